// Colour by height, light on the slopes, and the two together.
import { type Plane, wordsIn } from "../../../elevation/kernels/mod.ts";
import type { HeightSpread } from "../../../elevation/range.ts";
import { type Color, parseColor, swapRedBlue } from "../../../image/color.ts";
import { clamp } from "../../../math/mod.ts";
import { metersPerPixel } from "../../../proj/groundScale.ts";
import type { Projection } from "../../../proj/Projection.ts";
import type { HeightBlock } from "../HeightBlock.ts";
import { applySea, isAtLeast, paintGrey } from "../kernels/color.ts";
import { findLight, shadePixels } from "../lighting.ts";
import type { Style } from "./Style.ts";

/** A shore is a pixel wide, but always narrower than a post. */
const MIN_SHORE_SHARPNESS = 1.25;
/** A pixel with this share of sea lies beyond even the widest shore. */
const OPEN_SEA_SHARE = 0.95;

/** Colour by height alone. */
export const color: Style = {
  name: "Height colours",
  summary: "colour by height, unshaded",
  isSmooth: true,
  hasRamp: true,
  values: (block) => block.heights,
  paint(pixels, heights, block, { table, sea }) {
    paintLandAndSea(pixels, block, sea, () => table!.paint(pixels, heights));
  },
};

/** gdaldem's hillshade. Its values are light from 0 to 1, and a grey level is 1 + 254 × light. */
export const hillshade: Style = {
  name: "Hillshade",
  summary: "grey light and shadow",
  howToRead: "Pale slopes face the light, and dark ones face away. The greys say nothing of height",
  isSmooth: true,
  hasRamp: false,
  quantity: "light",
  values: (block, painting) => findLight(block, painting),
  paint: (pixels, light, block) => paintGrey(pixels, light, block.heights),
};

/** Land whose heights span this many metres needs no steepening. */
const MOUNTAIN_SPAN = 2500;
const MAX_LOWLAND_FACTOR = 3;
/** In pixels of more metres than this, averaging flattens the slopes. */
const FINE_PIXEL = 100;

/** Colour by height, shaded. */
export const relief: Style = {
  name: "Shaded relief",
  summary: "colour by height, shaded",
  isSmooth: true,
  hasRamp: true,
  defaultZFactor: exaggeration,
  values: (block) => block.heights,
  paint(pixels, heights, block, painting) {
    paintLandAndSea(pixels, block, painting.sea, () => {
      painting.table!.paint(pixels, heights);
      shadePixels(pixels, block, painting);
    });
    const sea = painting.shadows && painting.sea !== false && block.findSea();
    if (sea) painting.shadows?.dimSea(pixels, sea, block);
  },
};

/** How much to steepen the ground: more where averaging has flattened it, and where it is low. */
function exaggeration(projection: Projection, spread: HeightSpread | undefined): number {
  const forScale = Math.max(1, Math.sqrt(metersPerPixel(projection) / FINE_PIXEL));
  if (!spread) return forScale;
  const forLowland = clamp(Math.sqrt(MOUNTAIN_SPAN / (spread.max - spread.min + 1)), 1, MAX_LOWLAND_FACTOR);
  return forLowland * forScale;
}

/** Paints a block's land, unless none of it would show, and lays the sea's colour over it, if the sea has one. */
function paintLandAndSea(pixels: Plane, block: HeightBlock, color: Color | false, paintLand: () => void): void {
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
