// What the model takes from a profile: each end's horizon and effective height, and the terrain's irregularity.
import { quickExp } from "../../math/quick.ts";
import { irregularityOf } from "./irregularity.ts";
import type { Medium } from "./medium.ts";
import type { Profile } from "./Profile.ts";

/** The metres over which the refractivity falls by e. */
const SCALE_HEIGHT = 9460;
/** The true Earth's, for each metre. */
const EARTH_CURVATURE = 157e-9;

/** The way from a profile's first point to another, with each antenna's metres above the ground. */
export interface Span {
  readonly last: number;
  readonly fromHeight: number;
  readonly toHeight: number;
}

/** The inner points that look highest from the transmitter, and from the receiver. They are 0 if there is none. */
export interface HorizonPoints {
  readonly fromHorizon: number;
  readonly toHorizon: number;
}

/** One end of a path. Lengths are metres, and angles radians. */
export interface End {
  /** The antenna's height above its ground. */
  readonly height: number;
  /** Its height above the trend of the ground before it. */
  readonly effectiveHeight: number;
  readonly horizonDistance: number;
  readonly horizonAngle: number;
  /** How far its horizon would be on a smooth Earth. */
  readonly smoothHorizon: number;
}

/** A path as the model sees it. */
export interface Geometry {
  readonly distance: number;
  readonly from: End;
  readonly to: End;
  readonly irregularity: number;
  readonly refractivity: number;
  readonly earthRadius: number;
  /** The sums of both ends' horizon distances. */
  readonly horizons: number;
  readonly smoothHorizons: number;
  /** The sum of their angles, but no lower than on a smooth Earth. */
  readonly bend: number;
  /** The decibels beyond free space that the path is known to cost at the median, whatever the model finds. */
  readonly leastAttenuation?: number;
}

/** Ground within this many antenna heights, or a tenth of the way to the horizon, is left out of the fits. */
const FOREGROUND_HEIGHTS = 15;

/** The angle above the level at which a point is seen, from its rise over the eye and its distance. */
function elevationOf(rise: number, distance: number, earthRadius: number): number {
  return rise / distance - distance / (2 * earthRadius);
}

/** Finds the horizons by looking at every point. Of equals, the one nearest the transmitter counts. */
export function horizonPointsOf(medium: Medium, profile: Profile, { last, fromHeight, toHeight }: Span): HorizonPoints {
  const { heights, step } = profile;
  const earthRadius = effectiveRadius(surfaceRefractivity(medium.seaLevelRefractivity, profile.middleHeight(last)));
  const highestFrom = (end: number, tip: number): number => {
    let horizon = 0;
    let steepest = -Infinity;
    for (let point = 1; point < last; point++) {
      const angle = elevationOf(heights[point] - tip, Math.abs(point - end) * step, earthRadius);
      if (angle > steepest) horizon = point;
      steepest = Math.max(steepest, angle);
    }
    return horizon;
  };
  return {
    fromHorizon: highestFrom(0, heights[0] + fromHeight),
    toHorizon: highestFrom(last, heights[last] + toHeight),
  };
}

/** The geometry of a span. */
export function geometryOf(
  medium: Medium,
  profile: Profile,
  span: Span & HorizonPoints,
): Geometry {
  const { heights, step } = profile;
  const { last, fromHeight, toHeight, fromHorizon, toHorizon } = span;
  const distance = last * step;
  const refractivity = surfaceRefractivity(medium.seaLevelRefractivity, profile.middleHeight(last));
  const earthRadius = effectiveRadius(refractivity);
  const fromTip = heights[0] + fromHeight;
  const toTip = heights[last] + toHeight;
  const fromAngle = elevationOf(heights[fromHorizon] - fromTip, fromHorizon * step, earthRadius);
  const isClear = fromHorizon === 0 || fromAngle <= elevationOf(toTip - fromTip, distance, earthRadius);

  // Lengths in tenths of a step are exact where a limit falls on a point.
  const fromSteps = isClear ? last : fromHorizon;
  const toSteps = isClear ? last : last - toHorizon;
  const nearTenths = Math.min(10 * FOREGROUND_HEIGHTS * fromHeight / step, fromSteps);
  const farTenths = 10 * last - Math.min(10 * FOREGROUND_HEIGHTS * toHeight / step, toSteps);
  const irregularity = irregularityOf(profile, nearTenths, farTenths);
  const near = Math.floor(nearTenths / 10);
  const far = Math.ceil(farTenths / 10);
  const fromTrend = profile.trendAt(0, near, isClear ? far : Math.ceil(9 * fromSteps / 10));
  const toTrend = profile.trendAt(last, isClear ? near : last - Math.ceil(9 * toSteps / 10), far);
  const fromEffective = fromHeight + Math.max(0, heights[0] - fromTrend);
  const toEffective = toHeight + Math.max(0, heights[last] - toTrend);

  let from: End;
  let to: End;
  if (isClear) {
    from = estimatedEnd(fromHeight, fromEffective, irregularity, earthRadius);
    to = estimatedEnd(toHeight, toEffective, irregularity, earthRadius);
    // The horizons of a clear path must overlap.
    const shortfall = distance / (from.horizonDistance + to.horizonDistance);
    if (shortfall >= 1) {
      from = estimatedEnd(fromHeight, fromEffective * shortfall * shortfall, irregularity, earthRadius);
      to = estimatedEnd(toHeight, toEffective * shortfall * shortfall, irregularity, earthRadius);
    }
  } else {
    const toAngle = elevationOf(heights[toHorizon] - toTip, toSteps * step, earthRadius);
    from = endOf(fromHeight, fromEffective, fromSteps * step, fromAngle, earthRadius);
    to = endOf(toHeight, toEffective, toSteps * step, toAngle, earthRadius);
  }
  const horizons = from.horizonDistance + to.horizonDistance;
  const smoothHorizons = from.smoothHorizon + to.smoothHorizon;
  const bend = Math.max(from.horizonAngle + to.horizonAngle, -horizons / earthRadius);
  return { distance, from, to, irregularity, refractivity, earthRadius, horizons, smoothHorizons, bend };
}

function endOf(
  height: number,
  effectiveHeight: number,
  horizonDistance: number,
  horizonAngle: number,
  earthRadius: number,
): End {
  return {
    height,
    effectiveHeight,
    horizonDistance,
    horizonAngle,
    smoothHorizon: Math.sqrt(2 * earthRadius * effectiveHeight),
  };
}

/** An end of a clear path has no real horizon, so it gets the one that is usual in such terrain. */
function estimatedEnd(height: number, effectiveHeight: number, irregularity: number, earthRadius: number): End {
  const smooth = Math.sqrt(2 * earthRadius * effectiveHeight);
  const distance = smooth * quickExp(-0.07 * Math.sqrt(irregularity / Math.max(effectiveHeight, 5)));
  const angle = (0.65 * irregularity * (smooth / distance - 1) - 2 * effectiveHeight) / smooth;
  return endOf(height, effectiveHeight, distance, angle, earthRadius);
}

/** The angle between the two horizon rays, if the ends were some metres apart. */
export function angleAt({ bend, earthRadius }: Geometry, distance: number): number {
  return bend + distance / earthRadius;
}

/** The refractivity at ground that is some metres above sea level. */
function surfaceRefractivity(atSeaLevel: number, meters: number): number {
  return atSeaLevel * quickExp(-meters / SCALE_HEIGHT);
}

/**
 * The metres of the radius of an Earth over which rays would be straight. The air bends rays toward the ground, as if
 * the Earth were larger.
 */
function effectiveRadius(refractivity: number): number {
  return 1 / (EARTH_CURVATURE * (1 - 0.04665 * quickExp(refractivity / 179.3)));
}
