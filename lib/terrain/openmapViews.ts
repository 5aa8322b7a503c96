import { argb, channelsOf, swapRedBlue } from "../image/color.ts";
import type { Point } from "../image/geometry.ts";
import { clamp, modulo, pow } from "../math/mod.ts";
import { type HeightBlock, STRIDE } from "./HeightBlock.ts";
import { floats, memory } from "./kernels/mod.ts";

/** The views of OpenMap's DTED layer. */
export type OpenMapStyle = "openmap-slope" | "openmap-colored" | "openmap-meters" | "openmap-feet" | "openmap-boundary";

/** The ARGB colours of OpenMap's views. The first entry of each group is the water. */
export interface OpenMapPalette {
  /** From dark to light. */
  readonly greys: readonly number[];
  /** Three groups of 16 bands: on level ground, in shadow, and in the light. */
  readonly colors: readonly number[];
}

/** The settings of one of OpenMap's views. */
export interface OpenMapView {
  readonly style: OpenMapStyle;
  readonly palette: OpenMapPalette;
  readonly contrast: number;
  readonly bandHeight: number;
  /** The pixel from which subframes are counted. */
  readonly origin: Point;
}

/** The side of a subframe, in pixels. */
export const SUBFRAME = 200;

const WATER = 0x00bfefff;
const FEET_PER_METER = 1 / 0.3048;
const BAND_TOPS = [50, 100, 200, 400, 800, 1200, 1600, 2000, 3000, 4000, 6000, 8000, 10000, 12000, Infinity];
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
    colors: [6, 12, 0].flatMap((darker) => [WATER, ...group(darker)]),
  };
}

/** Colours a block's heights as one of OpenMap's views. */
export function paintOpenMapView(block: HeightBlock, pixels: number, view: OpenMapView): void {
  const { left, top, width, height } = block.box;
  const colorOf = colorRule(block, view);
  const [heights, words] = [floats().subarray(block.heights / 4), new Int32Array(memory.buffer, pixels)];
  const isBoundary = view.style === "openmap-boundary";
  for (let y = top; y < top + height; y++) {
    for (let x = left, at = block.offsetOf(x, y) / 4; x < left + width; x++, at++) {
      const z = heights[at];
      const [southEast, northWest] = [heights[at + STRIDE + 1], heights[at - STRIDE - 1]];
      // At an edge or a void, the rise is twice that on the known side.
      const known = southEast - northWest;
      const rise = Number.isNaN(known) ? 2 * (southEast - z || z - northWest || 0) : known;
      words[at] = Number.isNaN(z) || (z === 0 && !isBoundary) ? 0 : swapRedBlue(colorOf(z, rise, x, y));
    }
  }
}

function colorRule(block: HeightBlock, view: OpenMapView): (z: number, rise: number, x: number, y: number) => number {
  const { palette: { greys, colors }, contrast, bandHeight, origin } = view;
  const grey = (index: number) => greys[clamp(index, 1, greys.length - 1)];
  const bands = 4 + 2 * contrast;
  const band = (z: number) =>
    grey(6 + Math.floor(greys.length / bands) * (Math.floor(Math.abs(z) / bandHeight) % bands));
  switch (view.style) {
    case "openmap-meters":
      return band;
    case "openmap-feet":
      return (z) => band(Math.trunc(z * FEET_PER_METER));
    case "openmap-colored":
      return (z, rise) => {
        const feet = Math.trunc(z * FEET_PER_METER);
        return colors[(rise > 0 ? 32 : rise < 0 ? 16 : 0) + 1 + BAND_TOPS.findIndex((top) => top >= feet)];
      };
    case "openmap-boundary":
      return (_z, _rise, x, y) => {
        const [column, row] = [modulo(x - origin.x, SUBFRAME), modulo(y - origin.y, SUBFRAME)];
        return grey(column === 0 || row === 0 ? 1 : column === SUBFRAME - 1 || row === SUBFRAME - 1 ? 12 : 7);
      };
    case "openmap-slope": {
      const [across, up] = block.postsPerPixel;
      const seconds = block.lattice!.latStep * 3600;
      const softness = (seconds > 10 ? 0.4 : seconds > 2 ? 0.002 : 0.00001) * pow(10, 5 - contrast);
      // OpenMap takes its difference a whole number of posts away, and ours is one pixel away.
      const gain = Math.ceil(up - 1e-9) / up / Math.sqrt(softness * (across * across + up * up));
      return (_z, rise) => grey(Math.floor((greys.length >> 1) - 1 + rise * gain));
    }
  }
}
