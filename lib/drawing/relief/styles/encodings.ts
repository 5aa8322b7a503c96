// The styles whose pixels are heights in code.
import { encodeHeights } from "../kernels/color.ts";
import type { Style } from "./Style.ts";

/** Heights in steps of 0.1 m, from -10,000 m. */
export const terrainRGB: Style = {
  name: "Terrain-RGB heights",
  summary: "heights in Mapbox's Terrain-RGB code, to 0.1 m",
  isSmooth: false,
  hasRamp: false,
  encoding: "mapbox",
  values: (block) => block.heights,
  paint: (pixels, heights) => encodeHeights(pixels, heights, { stepsPerMeter: 10, zero: 100_000 }),
};

/** Heights in steps of 1/256 m, from -32,768 m. */
export const terrarium: Style = {
  name: "Terrarium heights",
  summary: "heights in the Terrarium code, to 1/256 m",
  isSmooth: false,
  hasRamp: false,
  encoding: "terrarium",
  values: (block) => block.heights,
  paint: (pixels, heights) => encodeHeights(pixels, heights, { stepsPerMeter: 256, zero: 0x800000 }),
};
