import { paintGrey } from "../kernels/color.ts";
import { findLight } from "../lighting.ts";
import type { Style } from "./Style.ts";

/** gdaldem's hillshade. Its values are light from 0 to 1, and a grey level is 1 + 254 × light. */
export const hillshade: Style = {
  summary: "grey light and shadow",
  isSmooth: true,
  hasRamp: false,
  quantity: "light",
  values: (block, painting) => findLight(block, painting),
  paint: (pixels, light, block) => paintGrey(pixels, light, block.heights),
};
