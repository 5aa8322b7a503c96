import { argb, channelsOf } from "../../image/color.ts";

/** The ARGB colours of OpenMap's views. The first entry of each group is the water. */
export interface OpenMapPalette {
  /** From dark to light. */
  readonly greys: readonly number[];
  /** Three groups of 16 bands: on level ground, in shadow, and in the light. */
  readonly colors: readonly number[];
}

/** The side of a subframe, in pixels. */
export const SUBFRAME = 200;

const WATER = 0x00bfefff;
/** How much darker the bands are on level ground, in shadow, and in the light. */
const DARKENINGS = [6, 12, 0];
const BAND_COLORS =
  "145f46 286650 3c8064 6e9982 8caf96 bec896 e1c89b b39e4d 9f8e33 a39833 b2a54d b9a570 d7cd8c d9d9d9 f3f3e6";

/** OpenMap's palette with some number of greys, and an opacity from 0 to 255. */
export function openMapPalette(greyCount: number, opacity: number): OpenMapPalette {
  const step = Math.floor(256 / greyCount);
  const grey = (i: number) => i * step + (step >> 1);
  const group = (darker: number) =>
    BAND_COLORS.split(" ").map((hex) => {
      const [red, green, blue] = channelsOf(parseInt(hex, 16));
      return argb(red - darker, green - darker, blue - darker, opacity);
    });
  return {
    greys: Array.from({ length: greyCount }, (_, i) => i ? argb(grey(i), grey(i), grey(i), opacity) : WATER),
    colors: DARKENINGS.flatMap((darker) => [WATER, ...group(darker)]),
  };
}
