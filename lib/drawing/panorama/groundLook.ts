// The colours of a panorama's land, water and air. All are red, green and blue from 0 to 255.
import type { Ring } from "../../analysis/panorama/rings.ts";
import { lerp } from "../../math/mod.ts";

/** A colour. */
export type RGB = readonly [red: number, green: number, blue: number];

/** Colours at rising shares from 0 to 1. */
type Stops = readonly (readonly [share: number, color: RGB])[];

/** The heights, in metres, that take the first and the last tint. */
export interface TintRange {
  readonly low: number;
  readonly high: number;
}

/** The entries in a table of colours. */
export const TABLE_SIZE = 1024;

/** From the horizon to the top of the picture. */
export const SKY: Stops = [
  [0, [250, 240, 222]],
  [0.14, [235, 235, 228]],
  [0.45, [194, 215, 230]],
  [1, [138, 177, 215]],
];
/** From the lowest ground to the highest. */
export const LAND: Stops = [
  [0, [122, 146, 96]],
  [0.2, [146, 158, 104]],
  [0.42, [190, 174, 120]],
  [0.64, [200, 160, 116]],
  [0.84, [182, 146, 124]],
  [1, [226, 214, 202]],
];
/** What the air turns things to, from near to far. */
export const AIR: Stops = [[0, [128, 156, 196]], [0.55, [160, 184, 212]], [1, [214, 220, 226]]];
export const ROCK: RGB = [172, 156, 142];
export const DEEP_WATER: RGB = [30, 78, 110];
export const INK: RGB = [40, 42, 58];
/** The stripes that stand for unknown ground. */
export const UNKNOWN: readonly [RGB, RGB] = [[216, 214, 212], [176, 173, 174]];
/** The shares of each primary that the sun and the sky give to ground that faces them. */
export const SUNLIGHT: RGB = [0.86, 0.75, 0.56];
export const SKYLIGHT: RGB = [0.37, 0.43, 0.56];

/** Low hills do not get the tints of mountains: the tints span at least this many metres. */
const LEAST_TINT_SPAN = 1500;
/** The range of heights is judged from every so many posts. */
const RANGE_STRIDE = 7;

/** The colours between some stops, as `TABLE_SIZE` triples. */
export function colorTable(stops: Stops): Float64Array {
  return Float64Array.from({ length: 3 * TABLE_SIZE }, (_, index) => {
    const share = Math.floor(index / 3) / (TABLE_SIZE - 1);
    const next = Math.max(1, stops.findIndex(([at]) => at >= share));
    const [[from, first], [to, last]] = [stops[next - 1], stops[next]];
    return lerp(first[index % 3], last[index % 3], (share - from) / (to - from));
  });
}

/** Where in a table the colour for a share begins. Shares beyond 0 and 1 take the ends. */
export function entryFor(share: number): number {
  return share > 0 ? 3 * (share < 1 ? (share * (TABLE_SIZE - 1)) | 0 : TABLE_SIZE - 1) : 0;
}

/** The heights over which the tints are spread. */
export function tintRangeOf(rings: readonly Ring[]): TintRange {
  let low = Infinity;
  let high = -Infinity;
  for (const { heights } of rings) {
    for (let post = 0; post < heights.length; post += RANGE_STRIDE) {
      if (heights[post] < low) low = heights[post];
      if (heights[post] > high) high = heights[post];
    }
  }
  return { low, high: Math.max(high, low + LEAST_TINT_SPAN) };
}
