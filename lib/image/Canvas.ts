import { checkInteger } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import { groupDigits } from "../base/text.ts";
import { encodePNG } from "../codecs/png/encode.ts";
import { blend, type Color, parseColor, swapRedBlue } from "./color.ts";
import { type Box, type Path, pixelsUnder } from "./geometry.ts";
import { type FillRule, fillShape, shapeOfRings } from "./rasterize.ts";
import { checkStroke, MAX_STROKE_WIDTH, strokeShape, type StrokeStyle } from "./stroke.ts";

/** The longest side of a picture. */
export const MAX_SIDE = 65_535;
/** The most pixels in a picture that is held in memory whole. */
export const MAX_CANVAS_PIXELS = 1 << 28;

/** Lets the library reach a canvas's words without making them public. */
let readWords: (canvas: Canvas) => Int32Array;

/** Where a canvas lies in a larger picture, and the memory that it uses. */
export interface CanvasOptions {
  /** The x of its first column. The default is 0. */
  left?: number;
  /** The y of its first row. The default is 0. */
  top?: number;
  /** RGBA bytes to use, not to copy. By default they are new and transparent. */
  data?: Uint8Array | Uint8ClampedArray;
}

/** A whole box may be given for its corner. */
const CANVAS_KEYS: KeysOf<CanvasOptions & Box> = { left: true, top: true, data: true, width: true, height: true };

/**
 * A picture in memory, or a window on a larger one. Drawing is anti-aliased, and the same on every machine.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { Canvas } from "@hypso/hypso";
 *
 * const canvas = new Canvas(20, 10);
 * canvas.stroke([[{ x: 0, y: 5 }, { x: 20, y: 5 }]], "red", { width: 2 });
 * equal(canvas.getPixel(10, 4), 0xffff0000);
 * ```
 */
export class Canvas {
  /** Pixels in a row. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
  /** The x of the first column. */
  readonly left: number;
  /** The y of the first row. */
  readonly top: number;
  /** R, G, B and A for each pixel, row by row from the top. Alpha is not premultiplied. */
  readonly data: Uint8ClampedArray;
  readonly #words: Int32Array;

  static {
    readWords = (canvas) => canvas.#words;
  }

  /** Makes a canvas of at most 65,535 pixels a side and 268 million in all. */
  constructor(width: number, height: number, options: CanvasOptions = {}) {
    if (new.target === Canvas) warnOfUnknownKeys("Canvas", options, CANVAS_KEYS);
    checkPictureSize(width, height);
    const { left = 0, top = 0, data = new Uint8Array(width * height * 4) } = options;
    if (data.length !== width * height * 4) {
      const needed = `${width} x ${height} pixels need ${width * height * 4}`;
      throw new OptionError(`Cannot make a canvas from ${data.length} bytes: ${needed}`);
    }
    const { buffer, byteOffset } = data.byteOffset % 4 ? new Uint8Array(data) : data;
    this.width = width;
    this.height = height;
    this.left = left;
    this.top = top;
    this.data = new Uint8ClampedArray(buffer, byteOffset, data.length);
    this.#words = new Int32Array(buffer, byteOffset, data.length / 4);
  }

  /** The colour of a pixel as ARGB; 0 outside the canvas. */
  getPixel(x: number, y: number): number {
    return swapRedBlue(this.#words[this.#indexOf(x, y)] ?? 0);
  }

  /** Replaces a pixel. Returns false if it is outside the canvas. */
  setPixel(x: number, y: number, color: Color): boolean {
    const index = this.#indexOf(x, y);
    if (index >= 0) this.#words[index] = swapRedBlue(parseColor(color));
    return index >= 0;
  }

  /** Replaces every pixel, by default with transparency. */
  clear(color: Color = 0): void {
    this.#words.fill(swapRedBlue(parseColor(color)));
  }

  /** Fills what the rings enclose. By default a ring inside another is a hole. */
  fill(rings: readonly Path[], color: Color, rule: FillRule = "evenodd"): void {
    const word = swapRedBlue(parseColor(color));
    if (word >>> 24) fillShape(this.#words, this, shapeOfRings(rings), word, rule);
  }

  /** Draws lines along the paths. Where they overlap, the colour is laid only once. */
  stroke(paths: readonly Path[], color: Color, style: StrokeStyle = {}): void {
    const checked = checkStroke(style, MAX_STROKE_WIDTH);
    const word = swapRedBlue(parseColor(color));
    if (checked.width > 0 && word >>> 24) {
      fillShape(this.#words, this, strokeShape(paths, checked, this), word, "nonzero");
    }
  }

  /** Lays another canvas over this one, with its top left at the whole pixel nearest (x, y): by default, its own. */
  draw(picture: Canvas, x: number = picture.left, y: number = picture.top, opacity = 1): void {
    const left = Math.round(x);
    const top = Math.round(y);
    const box = pixelsUnder({ left, top, width: picture.width, height: picture.height }, this);
    const from = picture.#words;
    const to = this.#words;
    for (let row = box.top; row < box.top + box.height; row++) {
      const source = (row - top) * picture.width + box.left - left;
      const target = (row - this.top) * this.width + box.left - this.left;
      drawRow(from.subarray(source, source + box.width), to, target, opacity);
    }
  }

  /** Encodes the picture as a PNG whose bytes depend on the pixels alone. */
  toPNG(): Uint8Array<ArrayBuffer> {
    return encodePNG(this);
  }

  #indexOf(x: number, y: number): number {
    const column = Math.floor(x) - this.left;
    const row = Math.floor(y) - this.top;
    return column >= 0 && column < this.width && row >= 0 && row < this.height ? row * this.width + column : -1;
  }
}

/** Lays some pixels over others, from the index `target` on. */
function drawRow(from: Int32Array, to: Int32Array, target: number, opacity: number): void {
  for (let i = 0; i < from.length; i++) {
    const word = from[i];
    if (opacity === 1 && (word >> 24 === -1 || to[target + i] === 0)) to[target + i] = word;
    else if (word >> 24 !== 0) to[target + i] = blend(to[target + i], word, (word >>> 24) * opacity + 0.5 | 0);
  }
}

/** A canvas's pixels, one 32-bit word each. */
export function wordsOf(canvas: Canvas): Int32Array {
  const words = readWords(canvas);
  // What was drawn on a sheet's canvas in this way would be lost in silence.
  if (words.length !== canvas.width * canvas.height) throw new Error("A canvas in points has no pixels of its own");
  return words;
}

/** Refuses a size that cannot be held in memory. */
export function checkPictureSize(width: number, height: number): void {
  if (checkInteger("width", width, 1, MAX_SIDE) * checkInteger("height", height, 1, MAX_SIDE) <= MAX_CANVAS_PIXELS) {
    return;
  }
  const limit = `the limit is ${groupDigits(MAX_CANVAS_PIXELS)} pixels`;
  throw new OptionError(`Cannot hold a picture of ${width} x ${height} in memory: ${limit}`);
}
