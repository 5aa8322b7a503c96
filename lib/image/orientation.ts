import { latin1, viewOf } from "../base/bytes.ts";
import { Canvas, wordsOf } from "./Canvas.ts";

const ORIENTATION_TAG = 0x0112;
const TAG_BYTES = 12;
const EXIF_HEADER = "Exif\0\0";

/** For each EXIF orientation but the upright one: which stored axes run backward, and whether they change places. */
const TURNS = new Map([
  [2, { flipsX: true, flipsY: false, swaps: false }],
  [3, { flipsX: true, flipsY: true, swaps: false }],
  [4, { flipsX: false, flipsY: true, swaps: false }],
  [5, { flipsX: false, flipsY: false, swaps: true }],
  [6, { flipsX: false, flipsY: true, swaps: true }],
  [7, { flipsX: true, flipsY: true, swaps: true }],
  [8, { flipsX: true, flipsY: false, swaps: true }],
]);

/** The orientation in the body of a JPEG's APP1 segment. Damaged EXIF data has none, as in a browser. */
export function orientationIn(segment: Uint8Array): number | undefined {
  if (latin1(segment, 0, EXIF_HEADER.length) !== EXIF_HEADER) return undefined;
  const tiff = segment.subarray(EXIF_HEADER.length);
  if (tiff.length < 8) return undefined;
  const view = viewOf(tiff);
  const isLittleEndian = latin1(tiff, 0, 2) === "II";
  const directory = view.getUint32(4, isLittleEndian);
  if (directory + 2 > tiff.length) return undefined;
  const end = Math.min(tiff.length, directory + 2 + TAG_BYTES * view.getUint16(directory, isLittleEndian));
  for (let at = directory + 2; at + TAG_BYTES <= end; at += TAG_BYTES) {
    if (view.getUint16(at, isLittleEndian) === ORIENTATION_TAG) return view.getUint16(at + 8, isLittleEndian);
  }
  return undefined;
}

/** A picture as it is meant to be seen, given its EXIF orientation. */
export function turnUpright(stored: Canvas, orientation = 1): Canvas {
  const turn = TURNS.get(orientation);
  if (!turn) return stored;
  const { width, height } = stored;
  const upright = turn.swaps ? new Canvas(height, width) : new Canvas(width, height);
  const from = wordsOf(stored);
  const to = wordsOf(upright);
  for (let y = 0; y < height; y++) {
    const row = turn.flipsY ? height - 1 - y : y;
    for (let x = 0; x < width; x++) {
      const column = turn.flipsX ? width - 1 - x : x;
      to[turn.swaps ? column * height + row : row * width + column] = from[y * width + x];
    }
  }
  return upright;
}
