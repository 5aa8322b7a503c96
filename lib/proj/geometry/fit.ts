import { checkFinite } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import type { Point } from "../../image/geometry.ts";

/** The pixels across and down that a box may take. */
export interface Room {
  readonly width: number;
  readonly height: number;
}

/** Enough halvings to find a scale to the last digit that matters. */
const HALVINGS = 48;

/** The room between two corners. If they share a row or a column, only the other direction counts. */
export function roomBetween(first: Point | undefined, second: Point | undefined): Room {
  if (!first || !second) throw new OptionError("Cannot fit a box to one pixel: give two corners, or none");
  const width = Math.abs(checkFinite("corner x", second.x) - checkFinite("corner x", first.x));
  const height = Math.abs(checkFinite("corner y", second.y) - checkFinite("corner y", first.y));
  if (width === 0 && height === 0) throw new OptionError("Cannot fit a box to one pixel: give two corners that differ");
  return { width: width || Infinity, height: height || Infinity };
}

/**
 * The least scale at which a box fits on a map that shrinks by steps. `shareAt` gives the share of the room that the
 * box takes, and never rises between two of the `stops`. Past the first and the last, the answer goes in proportion.
 */
export function leastFittingScale(shareAt: (scale: number) => number, stops: readonly number[]): number {
  const shares = stops.map(shareAt);
  if (shares[0] <= 1) return stops[0] * shares[0];
  const wanted = Math.max(1, Math.min(...shares));
  const stop = shares.findIndex((share) => share <= wanted);
  let tooSmall = stops[Math.max(0, stop - 1)];
  let enough = stops[stop];
  for (let i = 0; i < HALVINGS; i++) {
    const middle = Math.sqrt(tooSmall * enough);
    if (shareAt(middle) <= wanted) enough = middle;
    else tooSmall = middle;
  }
  return enough * wanted;
}
