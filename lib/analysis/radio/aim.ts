// Where a signal leaves one antenna and reaches the other.
import { atan, RADIANS } from "../../math/mod.ts";
import { dropPerSquareMeter } from "../curvature.ts";
import type { RayEnds } from "./ray.ts";

function angleOf(slope: number): number {
  return atan(slope) / RADIANS;
}

/**
 * The elevation in degrees from the first antenna of a profile to the other or, if that is hidden, to the radio
 * horizon. The masts are metres above the ground. It is NaN over a void.
 */
export function aimAlong(heights: readonly number[], distance: number, ownMast: number, otherMast: number): number {
  const drop = dropPerSquareMeter("radio");
  const last = heights.length - 1;
  const tip = heights[0] + ownMast;
  let steepest = (heights[last] + otherMast - tip) / distance - drop * distance;
  for (let point = 1; point < last; point++) {
    const away = distance * point / last;
    steepest = Math.max(steepest, (heights[point] - tip) / away - drop * away);
  }
  return angleOf(steepest);
}

/** A ray of a map, with a receiver at any of its points. */
export interface AimedRay {
  /** The height of each point for a path that passes over it. */
  readonly tops: ArrayLike<number>;
  /** The ground on which an antenna stands there. */
  readonly grounds: ArrayLike<number>;
  readonly step: number;
  readonly ends: RayEnds;
}

/** The transmitter's elevation for a receiver at each point of a ray, as {@link aimAlong} has it. */
export function departureAngles(ray: AimedRay): Float64Array {
  const { levels, eyes, mastTip } = straightened(ray);
  const angles = new Float64Array(levels.length);
  angles[0] = 90 * Math.sign(eyes[0] - mastTip);
  let horizon = -Infinity;
  for (let point = 1; point < levels.length; point++) {
    const away = point * ray.step;
    angles[point] = angleOf(Math.max(horizon, (eyes[point] - mastTip) / away));
    horizon = Math.max(horizon, (levels[point] - mastTip) / away);
  }
  return angles;
}

/** The elevation from a receiver at each point of a ray, back to the transmitter or to its own horizon. */
export function arrivalAngles(ray: AimedRay): Float64Array {
  const { levels, eyes, mastTip, drop } = straightened(ray);
  const angles = new Float64Array(levels.length);
  angles[0] = 90 * Math.sign(mastTip - eyes[0]);
  levels[0] = mastTip;
  // The horizon of the ground at each point. From above that point, the horizon is further along the same chain.
  const horizons = new Int32Array(levels.length);
  const horizonFrom = (point: number, level: number) => {
    const slopeTo = (earlier: number) => (levels[earlier] - level) / (point - earlier);
    let horizon = point - 1;
    while (horizon > 0 && slopeTo(horizons[horizon]) >= slopeTo(horizon)) horizon = horizons[horizon];
    return horizon;
  };
  for (let point = 1; point < levels.length; point++) {
    horizons[point] = horizonFrom(point, levels[point]);
    const horizon = horizonFrom(point, eyes[point]);
    const slope = (levels[horizon] - eyes[point]) / ((point - horizon) * ray.step);
    const ownLevel = 2 * drop * point * ray.step;
    angles[point] = angleOf(slope - ownLevel);
  }
  return angles;
}

/** Heights over the transmitter's level plane, on which rays are straight. */
function straightened({ tops, grounds, step, ends }: AimedRay) {
  const drop = dropPerSquareMeter("radio");
  const levels = new Float64Array(tops.length);
  const eyes = new Float64Array(tops.length);
  for (let point = 0; point < tops.length; point++) {
    const fall = drop * point * step * point * step;
    levels[point] = tops[point] - fall;
    eyes[point] = (ends.isAloft ? 0 : grounds[point]) + ends.toHeight - fall;
  }
  return { levels, eyes, mastTip: grounds[0] + ends.fromHeight, drop };
}
