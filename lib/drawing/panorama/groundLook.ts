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
export const SOIL: Stops = [
  [0, [142, 150, 106]],
  [0.18, [138, 152, 102]],
  [0.4, [180, 168, 120]],
  [0.62, [194, 162, 122]],
  [0.84, [176, 146, 120]],
  [1, [208, 192, 168]],
];
/** What the air turns things to, from near to far. */
export const AIR: Stops = [[0, [132, 160, 200]], [0.55, [158, 182, 212]], [1, [208, 216, 226]]];
/** Steep ground. */
export const ROCK: Float64Array = Float64Array.of(170, 160, 150);
/** Water that is seen from straight above. */
export const DEEP_WATER: Float64Array = Float64Array.of(20, 66, 88);
/** The lines on ridges. */
export const INK: Float64Array = Float64Array.of(40, 42, 58);
/** The stripes that stand for unknown ground. */
export const STRIPES: readonly [RGB, RGB] = [[216, 214, 212], [176, 173, 174]];
/** The shares of each primary that the sun gives to ground that faces it. */
export const SUNLIGHT: Float64Array = Float64Array.of(0.92, 0.78, 0.56);
/** The same for the sky. */
export const SKYLIGHT: Float64Array = Float64Array.of(0.37, 0.44, 0.59);

/** Low hills do not get the tints of mountains: the tints span at least this many metres. */
const LEAST_TINT_SPAN = 1500;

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
  const low = Math.min(...rings.map(({ lowest }) => lowest));
  const high = Math.max(...rings.map(({ highest }) => highest));
  return { low, high: Math.max(high, low + LEAST_TINT_SPAN) };
}
