import { type Plane, wordsIn } from "../../elevation/kernels/mod.ts";
import { type Color, parseColor, swapRedBlue } from "../../image/color.ts";
import type { HeightBlock } from "./HeightBlock.ts";
import { applySea, isAtLeast } from "./kernels/color.ts";

/** A shore is a pixel wide, but always narrower than a post. */
const MIN_SHORE_SHARPNESS = 1.25;
/** A pixel with this share of sea lies beyond even the widest shore. */
const OPEN_SEA_SHARE = 0.95;

/** Paints a block's land, unless none of it would show, and lays the sea's colour over it, if the sea has one. */
export function paintLandAndSea(pixels: Plane, block: HeightBlock, color: Color | false, paintLand: () => void): void {
  const shares = color !== false && block.findSea();
  if (!shares) return paintLand();
  const sea = parseColor(color);
  const { box } = block;
  if (isAtLeast(shares, block.offsetOf(box.left, box.top), box, OPEN_SEA_SHARE)) return fillWithSea(pixels, sea);
  paintLand();
  applySea(pixels, shares, sea, Math.max(MIN_SHORE_SHARPNESS, block.zoom));
}

function fillWithSea(pixels: Plane, color: number): void {
  const isClear = color >>> 24 === 0;
  wordsIn(pixels).fill(isClear ? 0 : swapRedBlue(color), 0, pixels.count);
}
