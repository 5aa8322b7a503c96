import type { Plane } from "../../elevation/kernels/mod.ts";
import { type Color, parseColor } from "../../image/color.ts";
import type { HeightBlock } from "./HeightBlock.ts";
import { applySea } from "./kernels/color.ts";

/** A shore is a pixel wide, but always narrower than a post. */
const MIN_SHORE_SHARPNESS = 1.25;

/** Lays the sea's colour, if it has one, over a block's pixels. */
export function paintSea(pixels: Plane, block: HeightBlock, color: Color | false): void {
  if (color === false) return;
  const shares = block.findSea();
  if (shares) applySea(pixels, shares, parseColor(color), Math.max(MIN_SHORE_SHARPNESS, block.zoom));
}
