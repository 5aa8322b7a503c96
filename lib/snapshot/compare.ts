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
  const message = describePixels(found, after) ??
    `same pixels, other encoding (${actual.length} bytes, but was ${expected.length})`;
  const passed = tolerance !== undefined && found.differing <= allowedPixels;
  const failure = found.differing ? "pixels" : "encoding";
  return { ...found, outcome: passed ? "tolerated" : failure, passed, message };
}

type Differences = Pick<Comparison, "differing" | "largest" | "box" | "diff">;

/** Says how the pixels differ, if they do at all. */
function describePixels({ differing, largest, box }: Differences, picture: Canvas): string | undefined {
  if (!box) return largest ? `no channel differs by more than ${largest}` : undefined;
  const count = `${groupDigits(differing)} ${differing === 1 ? "pixel differs" : "pixels differ"}`;
  const share = formatNumber(100 * differing / (picture.width * picture.height), 3);
  const columns = `${box.left}-${box.left + box.width - 1}`;
  const rows = `${box.top}-${box.top + box.height - 1}`;
  return `${count} (${share}%), by up to ${largest} of 255, within x ${columns} and y ${rows}`;
}

/** The largest difference in any channel of two RGBA words. */
function largestStep(was: number, is: number): number {
  let step = 0;
  for (let shift = 0; was !== is && shift < 32; shift += 8) {
    step = Math.max(step, Math.abs((was >> shift & 255) - (is >> shift & 255)));
  }
  return step;
}

/** An opaque grey, at most a quarter as dark as a pixel's green. */
function paleGrey(word: number): number {
  const darkness = 255 - (word >> 8 & 255);
  const alpha = word >>> 24;
  const grey = 255 - (darkness * alpha >> 10);
  return 0xff000000 | grey * 0x010101;
}

function differences(before: Canvas, after: Canvas, allowedStep: number): Differences {
  const diff = new Canvas(Math.max(before.width, after.width), Math.max(before.height, after.height));
  const oldWords = wordsOf(before);
  const newWords = wordsOf(after);
  const out = wordsOf(diff);
  let differing = 0;
  let largest = 0;
  let left = Infinity;
  let top = Infinity;
  let right = 0;
  let bottom = 0;
  for (let y = 0; y < diff.height; y++) {
    for (let x = 0; x < diff.width; x++) {
      const isInBoth = x < before.width && x < after.width && y < before.height && y < after.height;
      // A pixel that only one picture has differs as much as any can.
      const was = isInBoth ? oldWords[y * before.width + x] : 0;
      const step = isInBoth ? largestStep(was, newWords[y * after.width + x]) : 255;
      largest = Math.max(largest, step);
      out[y * diff.width + x] = step > allowedStep ? MAGENTA : paleGrey(was);
      if (step <= allowedStep) continue;
      differing++;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = y;
    }
  }
  return {
    differing,
    largest,
    diff,
    box: differing ? { left, top, width: right - left + 1, height: bottom - top + 1 } : undefined,
  };
}
