import { checkKeys, checkPositive, checkRange } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import type { ElevationSource } from "../elevation/ElevationSource.ts";
import { Terrain } from "../elevation/Terrain.ts";
import { Geodesic } from "../geo/Geodesic.ts";
import { wrapDegrees } from "../geo/latLon.ts";
import { LatLonPoint, type Place } from "../geo/LatLonPoint.ts";
import { Length } from "../geo/Length.ts";
import type { HeightReference } from "../geo/verticalReference.ts";
import { dropPerSquareMeter, eyeLevel, readHeight, type Refraction } from "./curvature.ts";
import { type GroundPiece, isVoidPiece } from "./ground/GroundPiece.ts";
import type { Leg } from "./ground/walkGround.ts";
import { surfaceAt, walkSurface, warnOfLowRays, type WaterOptions } from "./ground/water.ts";
import { finestSpacing, profile, type ProfilePoint } from "./profile.ts";
import { type GroundSpot, Ray } from "./Ray.ts";

/** The two ends of a line of sight. Lengths are metres, or text such as "500ft". */
export interface SightOptions extends WaterOptions {
  /** The observer. */
  from: Place;
  /** The target. */
  to: Place;
  /** The observer's height. The default is 2 m. */
  fromHeight?: number | string;
  /** The target's height. The default is 0. */
  toHeight?: number | string;
  /** What the observer's height is measured from. The default is "ground". */
  fromAbove?: HeightReference;
  /** What the target's height is measured from. The default is "ground". */
  toAbove?: HeightReference;
  /** The default is "optical". */
  refraction?: Refraction;
  /** In megahertz. It adds the first Fresnel zone. */
  frequency?: number;
  /** The longest step between the points returned. The verdict is exact, whatever this is. */
  step?: number | string;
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
const KEYS = [
  "from",
  "to",
  "fromHeight",
  "toHeight",
  "fromAbove",
  "toAbove",
  "refraction",
  "frequency",
  "step",
  "waterLevel",
  "onWarning",
] as const;

/**
 * Says whether two places see each other over the curved Earth.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { lineOfSight, openElevation } from "@hypso/hypso";
 *
 * const hills = await openElevation("builtin:sample");
 * const ends = { from: "36.5,-84.35", to: "36.65,-84.15" };
 * equal(lineOfSight(hills, ends).verdict, "hidden");
 * equal(lineOfSight(hills, { ...ends, fromHeight: "3000ft", toHeight: "3000ft" }).verdict, "visible");
 * ```
 */
export function lineOfSight(source: ElevationSource, options: SightOptions): LineOfSight {
  const terrain = Terrain.from(source);
  checkKeys(options, KEYS);
  const from = LatLonPoint.from(options.from);
  const to = LatLonPoint.from(options.to);
  const leg = Geodesic.between(from, to);
  if (leg.length < 0.001) throw new OptionError(`Cannot look from ${from} to the same place`);
  const observer = {
    role: "observer",
    at: from,
    height: readHeight("observer", options.fromHeight ?? 2, options.fromAbove),
  };
  const target = { role: "target", at: to, height: readHeight("target", options.toHeight ?? 0, options.toAbove) };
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
  const regular = profile(terrain, [from, to], { step: stepOf(terrain, leg, options.step) }).map((point) =>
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
  return frequency === undefined ? 0 : LIGHT_SPEED / checkRange("frequency in MHz", frequency, 0.001, 1e7);
}

/** The step between the points that are returned: as asked, or else half a post. */
function stepOf(source: Terrain, leg: Leg, asked: SightOptions["step"]): number {
  const step = asked === undefined ? finestSpacing(source, [leg]) / 2 : checkPositive("step", Length.parse(asked));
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
