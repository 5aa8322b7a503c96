import { checkKeys, checkPositive, checkRange } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { Geodesic } from "../geo/Geodesic.ts";
import { LatLonPoint, type Place } from "../geo/LatLonPoint.ts";
import { Length } from "../geo/Length.ts";
import type { ElevationSource } from "../terrain/ElevationSource.ts";
import { dropPerSquareMeter, eyeLevel, type HeightReference, type Refraction } from "./curvature.ts";
import { finestSpacing, profile, type ProfilePoint } from "./profile.ts";

/** The two ends of a line of sight. Lengths are metres, or text such as "500ft". */
export interface SightOptions {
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
  /** The longest step between the points returned. The verdict takes steps of half a post or less, whatever this is. */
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
}

/** Metres per microsecond, which over megahertz gives the wavelength. */
const LIGHT_SPEED = 299.792458;
/** Rounding must not hide level ground from an eye that lies on it. */
export const GRAZING = 1e-6;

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
  checkKeys(options, [
    "from",
    "to",
    "fromHeight",
    "toHeight",
    "fromAbove",
    "toAbove",
    "refraction",
    "frequency",
    "step",
  ]);
  const [from, to] = [LatLonPoint.from(options.from), LatLonPoint.from(options.to)];
  const drop = dropPerSquareMeter(options.refraction);
  const wavelength = options.frequency === undefined
    ? 0
    : LIGHT_SPEED / checkRange("frequency in MHz", options.frequency, 0.001, 1e7);
  const leg = Geodesic.between(from, to);
  const { length } = leg;
  if (length < 0.001) throw new OptionError(`Cannot look from ${from} to the same place`);
  const start = eyeLevel(source, "observer", from, options.fromHeight ?? 2, options.fromAbove);
  const end = eyeLevel(source, "target", to, options.toHeight ?? 0, options.toAbove);
  const wanted = options.step === undefined ? undefined : checkPositive("step", Length.parse(options.step));
  const step = Math.min(finestSpacing(source, [leg]) / 2, length / 2, wanted ?? Infinity);
  const points = profile(source, [from, to], { step }).map((point) => {
    const spread = Math.max(0, point.distance * (length - point.distance));
    const ray = start + (end - start) * point.distance / length - drop * spread;
    return { ...point, ray, clearance: ray - point.elevation, fresnelRadius: Math.sqrt(wavelength * spread / length) };
  });
  const known = points.slice(1, -1).filter(({ clearance }) => !Number.isNaN(clearance));
  const leastBy = (measure: (point: SightPoint) => number) =>
    known.reduce<SightPoint | undefined>(
      (best, point) => !best || measure(point) < measure(best) ? point : best,
      undefined,
    );
  const share = ({ clearance, fresnelRadius }: SightPoint) => clearance / fresnelRadius;
  const firstObstruction = known.find(({ clearance }) => clearance < -GRAZING);
  const tightest = wavelength ? leastBy(share) : undefined;
  const leastClearance = leastBy(({ clearance }) => clearance);
  const stride = Math.floor((wanted ?? step) / step);
  const notable = [leastClearance, firstObstruction, tightest, points[points.length - 1]];
  return {
    verdict: firstObstruction ? "hidden" : known.length < points.length - 2 ? "unknown" : "visible",
    // Thinning keeps the start and the end of every void, so that none goes unseen.
    points: points.filter((point, i) =>
      i % stride === 0 || notable.includes(point) ||
      Number.isNaN(point.elevation) !== Number.isNaN(points[i - 1].elevation)
    ),
    leastClearance,
    firstObstruction,
    fresnel: tightest && { point: tightest, share: share(tightest) },
  };
}

/** Whether the observer sees the ground at each point of a line of sight; undefined where that cannot be known. */
export function groundInView(points: readonly SightPoint[]): (boolean | undefined)[] {
  let [horizon, hasCrossedVoid] = [-Infinity, false];
  return points.map(({ clearance, distance }) => {
    if (distance === 0) return true;
    if (Number.isNaN(clearance)) return void (hasCrossedVoid = true);
    // Measured from the ray, which is straight, a line of sight from the observer has a constant slope.
    const slope = -clearance / distance;
    if (slope < horizon) return false;
    horizon = slope;
    return hasCrossedVoid ? undefined : true;
  });
}
