import { sameBytes } from "../base/bytes.ts";
import { checkInteger } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { formatNumber, groupDigits } from "../base/text.ts";
import { Canvas, wordsOf } from "../image/Canvas.ts";
import { decodeImage } from "../image/codecs.ts";
import type { Box } from "../image/geometry.ts";

/** How far a picture may stray from its golden image. With any tolerance, another encoding of the same pixels passes. */
export interface Tolerance {
  /** A pixel differs only if a channel is off by more than this, from 0 to 255. The default is 0. */
  channel?: number;
  /** This many pixels may differ. The default is 0. */
  pixels?: number;
}

/** How a picture compares with its golden image. */
export interface Comparison {
  /** "encoding" means the same pixels in other bytes; "unreadable" that the golden image is no picture. */
  readonly outcome: "identical" | "tolerated" | "encoding" | "pixels" | "size" | "unreadable";
  /** Whether it is identical or tolerated. */
  readonly passed: boolean;
  /** The outcome in words. */
  readonly message: string;
  /** The number of pixels that differ. */
  readonly differing: number;
  /** The largest difference in any channel. */
  readonly largest: number;
  /** The box around the pixels that differ. */
  readonly box?: Box;
  /** The golden image in pale grey, with what differs in magenta. */
  readonly diff?: Canvas;
}

const MAGENTA = 0xffc800ff | 0;

/** Compares two PNGs byte for byte, and if they differ, pixel by pixel to say how. */
export async function comparePNGs(
  expected: Uint8Array,
  actual: Uint8Array,
  tolerance?: Tolerance,
): Promise<Comparison> {
  const allowedStep = checkInteger("channel tolerance", tolerance?.channel ?? 0, 0, 255);
  const allowedPixels = checkInteger("pixel tolerance", tolerance?.pixels ?? 0, 0, Infinity);
  const same = { differing: 0, largest: 0 };
  if (sameBytes(expected, actual)) return { ...same, outcome: "identical", passed: true, message: "identical" };
  const after = await decodeImage(actual);
  const before = await decodeImage(expected).catch((error) =>
    error instanceof DataError ? error : Promise.reject(error)
  );
  if (before instanceof DataError) {
    return {
      ...same,
      outcome: "unreadable",
      passed: false,
      message: before.message.replace("Cannot read the picture", "the golden image cannot be read"),
    };
  }
  const found = differences(before, after, allowedStep);
  if (before.width !== after.width || before.height !== after.height) {
    const message = `the size is ${after.width} x ${after.height}, but was ${before.width} x ${before.height}`;
    return { ...found, outcome: "size", passed: false, message };
  }
  const { differing, largest, box } = found;
  const share = formatNumber(100 * differing / (after.width * after.height), 3);
  const message = box
    ? `${groupDigits(differing)} ${
      differing === 1 ? "pixel differs" : "pixels differ"
    } (${share}%), by up to ${largest} of 255, ` +
      `within x ${box.left}-${box.left + box.width - 1} and y ${box.top}-${box.top + box.height - 1}`
    : largest
    ? `no channel differs by more than ${largest}`
    : `same pixels, other encoding (${actual.length} bytes, but was ${expected.length})`;
  const passed = tolerance !== undefined && differing <= allowedPixels;
  return { ...found, outcome: passed ? "tolerated" : differing ? "pixels" : "encoding", passed, message };
}

function differences(
  before: Canvas,
  after: Canvas,
  allowedStep: number,
): Pick<Comparison, "differing" | "largest" | "box" | "diff"> {
  const diff = new Canvas(Math.max(before.width, after.width), Math.max(before.height, after.height));
  const [a, b, out] = [before, after, diff].map(wordsOf);
  let differing = 0, largest = 0, left = Infinity, top = Infinity, right = 0, bottom = 0;
  for (let y = 0; y < diff.height; y++) {
    for (let x = 0; x < diff.width; x++) {
      const isInBoth = x < before.width && x < after.width && y < before.height && y < after.height;
      const [was, is] = isInBoth ? [a[y * before.width + x], b[y * after.width + x]] : [0, -1];
      let step = 0;
      for (let shift = 0; was !== is && shift < 32; shift += 8) {
        step = Math.max(step, Math.abs((was >> shift & 255) - (is >> shift & 255)));
      }
      largest = Math.max(largest, step);
      const grey = 255 - ((255 - (was >> 8 & 255)) * (was >>> 24) >> 10);
      out[y * diff.width + x] = step > allowedStep ? MAGENTA : 0xff000000 | grey * 0x010101;
      if (step <= allowedStep) continue;
      differing++;
      [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x), y];
    }
  }
  return {
    differing,
    largest,
    diff,
    box: differing ? { left, top, width: right - left + 1, height: bottom - top + 1 } : undefined,
  };
}
