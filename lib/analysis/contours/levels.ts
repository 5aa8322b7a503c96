import { checkRange } from "../../base/checks.ts";
import { Length } from "../../geo/Length.ts";
import { withoutMinusZero } from "../../math/mod.ts";

/** The heights that have contours, in metres. */
export interface Levels {
  readonly interval: number;
  readonly base: number;
}

/** The share of an interval by which rounding may move a level. */
const LEVEL_SLACK = 1e-9;

/** Reads the interval between contours. */
export function readInterval(interval: number | string): number {
  return checkRange("contour interval in metres", Length.parse(interval), 0.01, 100_000);
}

/** Whether an interval is written in feet. */
export function isInFeet(interval: number | string): boolean {
  return Length.named(String(interval).replace(/^[\d\s.+-]+/, "")) === Length.FEET;
}

/** The height of a level, rounded to a micrometre. Level 0 is the base. */
export function heightOfLevel({ interval, base }: Levels, index: number): number {
  return withoutMinusZero(Math.round((base + index * interval) * 1e6) / 1e6);
}

/** The index of the first level at or above a height. */
export function levelFrom({ interval, base }: Levels, height: number): number {
  return Math.ceil((height - base) / interval - LEVEL_SLACK);
}
