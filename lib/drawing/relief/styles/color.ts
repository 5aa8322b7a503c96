import { paintLandAndSea } from "../sea.ts";
import type { Style } from "./Style.ts";

/** Colour by height alone. */
export const color: Style = {
  summary: "colour by height, unshaded",
  isSmooth: true,
  hasRamp: true,
  values: (block) => block.heights,
  paint(pixels, heights, block, { table, sea }) {
    paintLandAndSea(pixels, block, sea, () => table!.paint(pixels, heights));
  },
};
