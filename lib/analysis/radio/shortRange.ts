// Longley-Rice begins at 1 km. Nearer, the loss is that of free space, and of the worst obstacle as a knife edge.
import { hypot } from "../../math/mod.ts";
import { freeSpaceLoss, lg } from "../itm/decibels.ts";
import type { Span } from "../itm/geometry.ts";

/** The metres from which the model is used. */
export const MODEL_RANGE = 1000;

/** Metres a microsecond, which over megahertz gives the wavelength. */
const LIGHT_SPEED = 299.792458;
/** An edge that is farther below the ray than this Fresnel-Kirchhoff parameter costs nothing. */
const CLEAR_DEPTH = -0.78;
/** No two antennas are taken as nearer than this many metres, where the formula for free space fails. */
const NEAREST = 1;

/** The loss over a short span of some heights, by ITU-R P.526's approximation for one knife edge. */
export function shortRangeLoss(frequency: number, heights: ArrayLike<number>, step: number, span: Span): number {
  const { last, fromHeight, toHeight } = span;
  const fromTip = heights[0] + fromHeight;
  const rise = heights[last] + toHeight - fromTip;
  const wavelength = LIGHT_SPEED / frequency;
  let depth = CLEAR_DEPTH;
  for (let point = 1; point < last; point++) {
    const above = heights[point] - fromTip - rise * point / last;
    depth = Math.max(depth, above * Math.sqrt(2 * last / (wavelength * step * point * (last - point))));
  }
  const forEdge = depth === CLEAR_DEPTH ? 0 : 6.9 + 20 * lg(hypot(depth - 0.1, 1) + depth - 0.1);
  return freeSpaceLoss(frequency, Math.max(NEAREST, hypot(last * step, rise))) + forEdge;
}
