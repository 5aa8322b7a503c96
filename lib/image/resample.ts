import { clamp } from "../math/mod.ts";
import { Canvas, wordsOf } from "./Canvas.ts";

/** How to resize a picture: by the nearest pixel, or by the average over each new pixel's area. */
export type ScaleMode = "fast" | "smooth";

/**
 * A picture whose pixels are worked out on demand, so that it can be shrunk without ever being held whole.
 *
 * @internal
 */
export interface LazyPicture {
  readonly width: number;
  readonly height: number;
  /** The RGBA words of a column, from the bottom up. They are good until the next call. */
  column(x: number): Int32Array;
  /** All its pixels. */
  whole(): Canvas;
}

/** The rows or the columns of a picture. */
interface Lines {
  readonly count: number;
  /** The pixels in each. */
  readonly length: number;
}

/** The parts of a weighted sum of pixels. Colour counts by its alpha, so that clear pixels leave no dark fringe. */
const RED = 0;
const GREEN = 1;
const BLUE = 2;
const ALPHA = 3;
const CHANNELS = 4;

/** The sum of the four pixels around a position. */
const blended = new Float64Array(CHANNELS);

/** Adds a pixel to the sum that starts at an index. */
function addWord(sums: Float64Array, at: number, word: number, weight: number): void {
  const alpha = (word >>> 24) * weight;
  sums[at + RED] += (word & 255) * alpha;
  sums[at + GREEN] += (word >> 8 & 255) * alpha;
  sums[at + BLUE] += (word >> 16 & 255) * alpha;
  sums[at + ALPHA] += alpha;
}

/** The pixel for the sum that starts at an index, whose weights add up to `weight`. */
function averageOf(sums: Float64Array, at: number, weight: number): number {
  const red = sums[at + RED] / sums[at + ALPHA] + 0.5;
  const green = sums[at + GREEN] / sums[at + ALPHA] + 0.5;
  const blue = sums[at + BLUE] / sums[at + ALPHA] + 0.5;
  const alpha = sums[at + ALPHA] / weight + 0.5;
  return alpha << 24 | blue << 16 | green << 8 | red;
}

/** A copy of a picture at another size. */
export function resize(picture: Canvas, width: number, height: number, mode: ScaleMode): Canvas {
  const resized = new Canvas(width, height);
  const from = wordsOf(picture);
  const to = wordsOf(resized);
  const across = picture.width;
  const down = picture.height;
  if (mode === "smooth") {
    const rowAt = (y: number) => from.subarray(y * across, (y + 1) * across);
    const averageAt = averager(rowAt, { count: down, length: across }, { count: height, length: width });
    for (let y = 0; y < height; y++) to.set(averageAt(y), y * width);
    return resized;
  }
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      to[y * width + x] = from[Math.floor((y + 0.5) * down / height) * across + Math.floor((x + 0.5) * across / width)];
    }
  }
  return resized;
}

/** A picture of either kind, averaged to a smaller size. */
export function shrink(picture: Canvas | LazyPicture, width: number, height: number): Canvas {
  if (picture instanceof Canvas) return resize(picture, width, height, "smooth");
  const shrunk = new Canvas(width, height);
  const to = wordsOf(shrunk);
  const columns = { count: picture.width, length: picture.height };
  const averageAt = averager((x) => picture.column(x), columns, { count: width, length: height });
  for (let x = 0; x < width; x++) {
    const words = averageAt(x);
    for (let up = 0; up < height; up++) to[(height - 1 - up) * width + x] = words[up];
  }
  return shrunk;
}

/**
 * Gives the lines of a picture at a new size, each pixel the average over its area. A line is good until the next call.
 * In units of 1 / (old size × new size) every edge is a whole number, so the sums are exact in any order, and rows give
 * the same picture as columns.
 */
function averager(lineAt: (index: number) => Int32Array, from: Lines, to: Lines): (index: number) => Int32Array {
  const sums = new Float64Array(to.length * CHANNELS);
  const words = new Int32Array(to.length);
  return (index) => {
    const start = index * from.count;
    const end = start + from.count;
    sums.fill(0);
    for (let line = Math.floor(start / to.count); line * to.count < end; line++) {
      addLine(sums, lineAt(line), Math.min((line + 1) * to.count, end) - Math.max(line * to.count, start));
    }
    for (let pixel = 0; pixel < to.length; pixel++) {
      words[pixel] = averageOf(sums, pixel * CHANNELS, from.count * from.length);
    }
    return words;
  };
}

/** Adds an old line to the sums of a new one, a run of like pixels at a time. */
function addLine(sums: Float64Array, line: Int32Array, weight: number): void {
  const oldLength = line.length;
  const newLength = sums.length / CHANNELS;
  for (let first = 0, next = 1; first < oldLength; first = next++) {
    const word = line[first];
    while (next < oldLength && line[next] === word) next++;
    if (word >>> 24 === 0) continue;
    const start = first * newLength;
    const end = next * newLength;
    for (let pixel = Math.floor(start / oldLength); pixel * oldLength < end; pixel++) {
      const overlap = Math.min((pixel + 1) * oldLength, end) - Math.max(pixel * oldLength, start);
      addWord(sums, pixel * CHANNELS, word, overlap * weight);
    }
  }
}

/** The RGBA word at a position among a picture's pixels, blended from the nearest four. Edges extend outward. */
export function sampleBilinear(words: Int32Array, width: number, x: number, y: number): number {
  const height = words.length / width;
  x = clamp(x - 0.5, 0, width - 1);
  y = clamp(y - 0.5, 0, height - 1);
  const column = Math.floor(x);
  const row = Math.floor(y);
  const u = x - column;
  const v = y - row;
  const at = row * width + column;
  const right = u > 0 ? 1 : 0;
  const below = v > 0 ? width : 0;
  const word = words[at];
  if (word === words[at + right] && word === words[at + below] && word === words[at + below + right]) {
    return word >>> 24 === 0 ? 0 : word;
  }
  const topLeft = (1 - u) * (1 - v);
  const topRight = u * (1 - v);
  const bottomLeft = (1 - u) * v;
  const bottomRight = u * v;
  for (let channel = 0; channel < CHANNELS; channel++) blended[channel] = 0;
  addWord(blended, 0, word, topLeft);
  addWord(blended, 0, words[at + right], topRight);
  addWord(blended, 0, words[at + below], bottomLeft);
  addWord(blended, 0, words[at + below + right], bottomRight);
  return averageOf(blended, 0, topLeft + topRight + bottomLeft + bottomRight);
}
