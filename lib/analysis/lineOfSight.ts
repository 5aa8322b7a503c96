import type { WarningListener } from "../base/listeners.ts";
import { blamingOption, OptionError } from "../base/OptionError.ts";
import type { Terrain } from "../elevation/Terrain.ts";
import { Geodesic } from "../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { LatLonPoint } from "../geo/LatLonPoint.ts";
import type { HeightReference } from "../geo/verticalReference.ts";
import { dropPerSquareMeter, eyeLevel, readHeight, type Refraction } from "./curvature.ts";
import { type GroundPiece, isVoidPiece } from "./ground/GroundPiece.ts";
import type { Leg } from "./ground/walkGround.ts";
import { surfaceAt, walkSurface, warnOfLowRays } from "./ground/water.ts";
import { finestSpacing, type ProfilePoint, type Sampling, traceProfile } from "./profile.ts";
import { type GroundSpot, Ray } from "./Ray.ts";

/** The two ends of a line of sight. Heights are metres, by default above the ground. */
export interface Sight extends Sampling {
  readonly from: LatLon;
  readonly to: LatLon;
  readonly fromHeight: number;
  readonly toHeight: number;
  readonly fromAbove?: HeightReference;
  readonly toAbove?: HeightReference;
  readonly refraction: Refraction;
  /** Megahertz. */
  readonly frequency?: number;
  readonly onWarning?: WarningListener;
}

/** One place under a line of sight. */
export interface SightPoint extends ProfilePoint {
  /** The ray's metres above sea level, which sags as the Earth bulges beneath it. */
  readonly ray: number;
  /** The ray's metres above the ground; negative where it is blocked, and NaN over a void. */
  readonly clearance: number;
  /** The radius of the first Fresnel zone in metres; 0 without a frequency. */
  readonly fresnelRadius: number;
}

/** Whether two places see each other, and by how much. */
export interface LineOfSight {
  /** "unknown" if nothing known blocks the ray, but it crosses a void or leaves the data. */
  readonly verdict: "visible" | "hidden" | "unknown";
  /** Every place along the way, with both ends. */
  readonly points: readonly SightPoint[];
  /** Where between the ends the clearance is least, if any ground there is known. */
  readonly leastClearance: SightPoint | undefined;
  /** Where the ground first rises above the ray. */
  readonly firstObstruction: SightPoint | undefined;
  /** With a frequency, where clearance is the least share of the zone's radius. Planners want a share of 0.6. */
  readonly fresnel: { readonly point: SightPoint; readonly share: number } | undefined;
  /** The level of the water, if any was set or found. The points' elevations are then no lower. */
  readonly waterLevel?: number;
}

/** Metres per microsecond, which over megahertz gives the wavelength. */
const LIGHT_SPEED = 299.792458;

/** Follows the ray between two places over the curved Earth. The verdict is exact, whatever the step. */
export function traceSight(terrain: Terrain, options: Sight): LineOfSight {
  const from = LatLonPoint.from(options.from);
  const to = LatLonPoint.from(options.to);
  const leg = Geodesic.between(from, to);
  if (leg.length < 0.001) throw new OptionError(`Cannot look from ${from} to the same place`, { option: "to" });
  const observer = {
    role: "observer",
    at: from,
    height: blamingOption("fromHeight", () => readHeight("observer", options.fromHeight, options.fromAbove)),
  };
  const toHeight = blamingOption("toHeight", () => readHeight("target", options.toHeight, options.toAbove));
  const target = { role: "target", at: to, height: toHeight };
  const { pieces, water } = walkSurface(terrain, leg, options);
  const ray = new Ray({
    length: leg.length,
    start: eyeLevel(terrain, { ...observer, water, needsGround: true }),
    // An aircraft needs no ground under it.
    end: eyeLevel(terrain, { ...target, water }),
    drop: dropPerSquareMeter(options.refraction),
    wavelength: wavelengthOf(options.frequency),
  });
  if (!water && ray.dipsBelowSea(pieces)) warnOfLowRays(options);

  const pointAt = (spot: GroundSpot | undefined): SightPoint | undefined => {
    if (!spot) return undefined;
    const { lat, lon } = leg.line.at(spot.distance);
    return underRay(ray, { distance: spot.distance, lat, lon: wrapDegrees(lon), elevation: spot.elevation });
  };
  const leastClearance = pointAt(ray.leastClearance(pieces));
  const firstObstruction = pointAt(ray.firstObstruction(pieces));
  const tightest = options.frequency === undefined ? undefined : pointAt(ray.tightestInZone(pieces));
  const voids = middlesOfVoids(pieces).map((distance) => pointAt({ distance, elevation: NaN }));
  const sampling = { step: sightStepOf(terrain, leg, options.step), onProgress: options.onProgress };
  const regular = traceProfile(terrain, [[from, to]], sampling).map((point) =>
    underRay(ray, { ...point, elevation: surfaceAt(water, point.elevation, point.lat, point.lon) })
  );
  const unobstructed = voids.length > 0 ? "unknown" : "visible";
  return {
    verdict: firstObstruction ? "hidden" : unobstructed,
    points: inOrder([leastClearance, firstObstruction, tightest, ...voids, ...regular]),
    leastClearance,
    firstObstruction,
    fresnel: tightest && { point: tightest, share: tightest.clearance / tightest.fresnelRadius },
    ...water && { waterLevel: water.level },
  };
}

function wavelengthOf(frequency: number | undefined): number {
  return frequency === undefined ? 0 : LIGHT_SPEED / frequency;
}

/** The step between the points that are returned: as asked, or else half a post. */
export function sightStepOf(terrain: Terrain, leg: Leg, asked: number | undefined): number {
  const step = asked ?? finestSpacing(terrain, [leg]) / 2;
  return Math.min(step, leg.length / 2);
}

function underRay(ray: Ray, point: ProfilePoint): SightPoint {
  const height = ray.heightAt(point.distance);
  return {
    ...point,
    ray: height,
    clearance: height - point.elevation,
    fresnelRadius: ray.zoneRadiusAt(point.distance),
  };
}

/** A distance within each void, so that none goes unseen among the points. */
function middlesOfVoids(pieces: readonly GroundPiece[]): number[] {
  const firsts = pieces.filter((piece, i) => isVoidPiece(piece) && (i === 0 || !isVoidPiece(pieces[i - 1])));
  return firsts.map(({ from, to }) => (from + to) / 2);
}

/** The points by distance. Of several at one distance, the first is kept. */
function inOrder(points: readonly (SightPoint | undefined)[]): SightPoint[] {
  const sorted = points.filter((point) => point !== undefined).sort((a, b) => a.distance - b.distance);
  return sorted.filter((point, i) => i === 0 || point.distance > sorted[i - 1].distance);
}

/** Whether the observer sees the ground at each point of a line of sight; undefined where that cannot be known. */
export function groundInView(points: readonly SightPoint[]): (boolean | undefined)[] {
  let horizon = -Infinity;
  let hasCrossedVoid = false;
  return points.map(({ clearance, distance }) => {
    if (distance === 0) return true;
    if (Number.isNaN(clearance)) {
      hasCrossedVoid = true;
      return undefined;
    }
    // Measured from the ray, which is straight, a line of sight from the observer has a constant slope.
    const slope = -clearance / distance;
    if (slope < horizon) return false;
    horizon = slope;
    return hasCrossedVoid ? undefined : true;
  });
}
