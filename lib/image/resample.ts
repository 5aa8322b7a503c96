import { clamp } from "../math/mod.ts";
import { Canvas, wordsOf } from "./Canvas.ts";

/** How to resize a picture: by the nearest pixel, or by the average over each new pixel's area. */
export type ScaleMode = "fast" | "smooth";

/** A weighted sum of pixels. Colour counts by its alpha, so that clear pixels leave no dark fringe. */
const sum = new Float64Array(5);
const RED = 0;
const GREEN = 1;
const BLUE = 2;
const ALPHA = 3;
const WEIGHT = 4;

function addToSum(word: number, weight: number): void {
  const alpha = (word >>> 24) * weight;
  sum[RED] += (word & 255) * alpha;
  sum[GREEN] += (word >> 8 & 255) * alpha;
  sum[BLUE] += (word >> 16 & 255) * alpha;
  sum[ALPHA] += alpha;
  sum[WEIGHT] += weight;
}

function takeSum(): number {
  const red = sum[RED] / sum[ALPHA] + 0.5;
  const green = sum[GREEN] / sum[ALPHA] + 0.5;
  const blue = sum[BLUE] / sum[ALPHA] + 0.5;
  const alpha = sum[ALPHA] / sum[WEIGHT] + 0.5;
  for (let part = 0; part < sum.length; part++) sum[part] = 0;
  return alpha << 24 | blue << 16 | green << 8 | red;
}

/** A copy of a picture at another size. */
export function resize(picture: Canvas, width: number, height: number, mode: ScaleMode): Canvas {
  const resized = new Canvas(width, height);
  const from = wordsOf(picture);
  const to = wordsOf(resized);
  const across = picture.width;
  const down = picture.height;
  // In units of 1 / (old size × new size), every edge is a whole number.
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (mode === "fast") {
        to[y * width + x] =
          from[Math.floor((y + 0.5) * down / height) * across + Math.floor((x + 0.5) * across / width)];
        continue;
      }
      for (let row = Math.floor(y * down / height); row * height < (y + 1) * down; row++) {
        const tall = Math.min((row + 1) * height, (y + 1) * down) - Math.max(row * height, y * down);
        for (let column = Math.floor(x * across / width); column * width < (x + 1) * across; column++) {
          const wide = Math.min((column + 1) * width, (x + 1) * across) - Math.max(column * width, x * across);
          addToSum(from[row * across + column], wide * tall);
        }
      }
      to[y * width + x] = takeSum();
    }
  }
  return resized;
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
  addToSum(word, (1 - u) * (1 - v));
  addToSum(words[at + right], u * (1 - v));
  addToSum(words[at + below], (1 - u) * v);
  addToSum(words[at + below + right], u * v);
  return takeSum();
}
