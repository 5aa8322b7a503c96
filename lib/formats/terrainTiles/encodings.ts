// The two codes for heights in colours, and how they are told from each other and from pictures.
import type { SourceOptions } from "../../elevation/sourceOptions.ts";

/** A code for heights. */
export type Encoding = NonNullable<SourceOptions["sourceEncoding"]>;

/** A height is the 24 bits of red, green and blue, less `zero`, in steps. */
const CODES = {
  "terrarium": { title: "Terrarium", zero: 0x800000, stepsPerMeter: 256 },
  "terrain-rgb": { title: "Terrain-RGB", zero: 100_000, stepsPerMeter: 10 },
};
const ENCODINGS = Object.keys(CODES) as Encoding[];

/** No sea is deeper and no summit higher. No colour is between these in both codes. */
const POSSIBLE = { lowest: -11_100, highest: 9000 };
/** Real sets have spikes, but in far fewer of a tile's pixels than the rest of this share. */
const LEAST_POSSIBLE_SHARE = 0.75;
/** Neighbours are a cliff apart if they differ by these metres, and by so many more for each metre between them. */
const CLIFF = { meters: 200, slope: 2 };
/** In a picture, each change of red reads as a cliff. No ground has them between more than this share of neighbours. */
const MAX_CLIFF_SHARE = 0.1;

/** What people call an encoding. */
export function titleOf(encoding: Encoding): string {
  return CODES[encoding].title;
}

/** The 24 bits of each of some RGBA pixels. Clear ones are 0, which like black stands for no data. */
export function codesOf(rgba: ArrayLike<number>, side: number, border: number): Int32Array {
  const size = side - 2 * border;
  const codes = new Int32Array(size * size);
  for (let y = 0, to = 0; y < size; y++) {
    for (let x = 0, at = 4 * ((y + border) * side + border); x < size; x++, at += 4) {
      codes[to++] = rgba[at + 3] === 0 ? 0 : rgba[at] << 16 | rgba[at + 1] << 8 | rgba[at + 2];
    }
  }
  return codes;
}

/** The encoding in which most codes are possible heights; "none" if there are only voids, and undefined if neither. */
export function encodingOf(codes: Int32Array): Encoding | "none" | undefined {
  const known = countWithin(codes, 1, Infinity);
  if (known === 0) return "none";
  return ENCODINGS.find((encoding) => {
    const { zero, stepsPerMeter } = CODES[encoding];
    const least = Math.max(1, zero + POSSIBLE.lowest * stepsPerMeter);
    return countWithin(codes, least, zero + POSSIBLE.highest * stepsPerMeter) >= LEAST_POSSIBLE_SHARE * known;
  });
}

/** Whether codes that are possible heights are still a picture: shades of grey, or colours that no ground would give. */
export function looksLikePicture(codes: Int32Array, encoding: Encoding, pixelMeters: number): boolean {
  const cliff = (CLIFF.meters + CLIFF.slope * pixelMeters) * CODES[encoding].stepsPerMeter;
  let cliffs = 0;
  let isGrey = true;
  let isVaried = false;
  for (let i = 1; i < codes.length; i++) {
    if (codes[i] === 0 || codes[i - 1] === 0) continue;
    if (Math.abs(codes[i] - codes[i - 1]) > cliff) cliffs++;
    isGrey &&= codes[i] % 0x010101 === 0;
    isVaried ||= codes[i] !== codes[i - 1];
  }
  return (isGrey && isVaried) || cliffs > MAX_CLIFF_SHARE * codes.length;
}

/** The metres of some codes, with NaN for no data and for impossible heights, which are counted. */
export function decodeHeights(codes: Int32Array, encoding: Encoding): { heights: Float32Array; impossible: number } {
  const { zero, stepsPerMeter } = CODES[encoding];
  const heights = new Float32Array(codes.length).fill(NaN);
  let impossible = 0;
  for (let i = 0; i < codes.length; i++) {
    // Terrarium marks no data by its red alone.
    if (codes[i] === 0 || (encoding === "terrarium" && codes[i] >> 16 === 0)) continue;
    const height = (codes[i] - zero) / stepsPerMeter;
    if (height >= POSSIBLE.lowest && height <= POSSIBLE.highest) heights[i] = height;
    else impossible++;
  }
  return { heights, impossible };
}

function countWithin(codes: Int32Array, least: number, greatest: number): number {
  let count = 0;
  for (let i = 0; i < codes.length; i++) if (codes[i] >= least && codes[i] <= greatest) count++;
  return count;
}
