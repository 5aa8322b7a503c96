import { floatsIn } from "../../elevation/kernels/mod.ts";
import { type HeightBlock, STRIDE } from "../relief/HeightBlock.ts";

/** A pixel with more than this share of sea is on the shore. */
const SHORE_SHARE = 0.02;

/** A block's heights with the shore made void, since the sea's own colour draws that; or else raised to `floor`. */
export function heightsOnLand(block: HeightBlock, interval: number, floor = NaN): Float32Array {
  const sea = block.findSea();
  const heights = floatsIn(block.heights);
  if (!sea) return heights;
  const shares = floatsIn(sea);
  for (let i = 0; i < block.count + STRIDE; i++) {
    if (shares[i] > SHORE_SHARE && heights[i] < interval / 2) heights[i] = Math.max(heights[i], floor);
  }
  return heights;
}

/** The height of a contour. It lies a hair above its level, so that a lake exactly on one has a shore and no stripes. */
export function levelOf(index: number, interval: number): number {
  return index * interval + Math.min(0.25, interval / 200);
}

/** The rise per pixel in one direction of a plane, from one side only if the other is void. */
export function riseAt(heights: Float32Array, at: number, step: number): number {
  const rise = (heights[at + step] - heights[at - step]) / 2;
  if (!Number.isNaN(rise)) return rise;
  return heights[at + step] - heights[at] || heights[at] - heights[at - step];
}
