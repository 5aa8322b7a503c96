// Colour by height, light on the slopes, and the two together.
import type { HeightSpread } from "../../../elevation/range.ts";
import { clamp } from "../../../math/mod.ts";
import { metersPerPixel } from "../../../proj/groundScale.ts";
import type { Projection } from "../../../proj/Projection.ts";
import { paintGrey } from "../kernels/color.ts";
import { findLight, shadePixels } from "../lighting.ts";
import { paintLandAndSea } from "../sea.ts";
import type { Style } from "./Style.ts";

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
