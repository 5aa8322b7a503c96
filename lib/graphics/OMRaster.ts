import { checkInteger } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import { Canvas, checkPictureSize, wordsOf } from "../image/Canvas.ts";
import { type Color, parseColor, swapRedBlue } from "../image/color.ts";
import { constructLike } from "./construct.ts";
import type { OMGraphic } from "./OMGraphic.ts";
import { OMRasterObject, RASTER_OBJECT_KEYS, type RasterObjectOptions } from "./OMRasterObject.ts";

/** What {@link OMRaster} takes: `pixels`, or `bytes` with `colors`, or an `image`, or only a size to fill in later. */
export interface RasterOptions extends RasterObjectOptions {
  /** Pixels across. An image brings its own size. */
  width?: number;
  /** Pixels down. */
  height?: number;
  /** A colour for each pixel, row by row from the top. If it is empty, every pixel is clear. */
  pixels?: ArrayLike<Color>;
  /** An index into `colors` for each pixel, row by row from the top. An index past the table is clear. Empty is all 0. */
  bytes?: ArrayLike<number>;
  /** Up to 256 colours. */
  colors?: readonly Color[];
  /** A picture, such as one from {@link decodeImage}. */
  image?: Canvas;
  /** From 0 (clear) to 255 (opaque, the default); see {@link OMRaster.setTransparent}. */
  transparent?: number;
}

const ALPHA = 0xff000000;

/** Counts the changes to all rasters, so that no two sets of pixels get the same number. */
let editions = 0;

const RASTER_KEYS: KeysOf<RasterOptions> = {
  ...RASTER_OBJECT_KEYS,
  width: true,
  height: true,
  pixels: true,
  bytes: true,
  colors: true,
  image: true,
  transparent: true,
};

/**
 * A picture in colour, placed by pixel, by place or by both.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { OMRaster } from "@hypso/hypso";
 *
 * const flag = new OMRaster({ at: "28.27,-16.64", width: 2, height: 1, bytes: [0, 1], colors: ["white", "blue"] });
 * flag.scaleTo(20, 10, "fast");
 * equal(flag.image.getPixel(19, 9), 0xff0000ff);
 * ```
 */
export class OMRaster extends OMRasterObject {
  #model: "direct" | "indexed" | "image" = "direct";
  #width = 1;
  #height = 1;
  /** ARGB colours before the transparency is applied, or indexes. */
  #values: Uint32Array | Uint8Array = new Uint32Array(1);
  #colors: number[] = [];
  #transparent = 255;
  #edition = 0;

  /** Makes a raster from a copy of the data. */
  constructor(options: RasterOptions = {}) {
    if (new.target === OMRaster) warnOfUnknownKeys("OMRaster", options, RASTER_KEYS);
    super(options);
    const { width = 1, height = 1, pixels, bytes, colors, image, transparent = 255 } = options;
    if ([pixels, bytes ?? colors, image].filter(Boolean).length > 1) {
      throw new OptionError("Cannot make a raster: give only one of pixels, bytes with colors, and image");
    }
    this.setSize(width, height);
    if (image) this.setImage(image);
    if (pixels?.length) this.setPixels(pixels);
    if (bytes || colors) this.setBits(bytes?.length ? bytes : new Uint8Array(width * height));
    if (colors) this.setColors(colors);
    this.setTransparent(transparent);
  }

  /** Pixels across the original. */
  get width(): number {
    return this.#width;
  }

  /** Pixels down the original. */
  get height(): number {
    return this.#height;
  }

  /** How the pixels are held. */
  get colorModel(): "direct" | "indexed" | "image" {
    return this.#model;
  }

  /** The table of an indexed raster as ARGB, with the transparency applied. */
  get colors(): number[] {
    return this.#colors.map((color) => this.#capAlpha(color));
  }

  /** From 0 (clear) to 255 (opaque). */
  get transparent(): number {
    return this.#transparent;
  }

  /** A copy of the colour of each pixel as ARGB, row by row from the top. */
  get pixels(): Uint32Array {
    const { colors } = this;
    if (this.#model === "indexed") return new Uint32Array(this.#values).map((index) => colors[index] ?? 0);
    return new Uint32Array(this.#values).map((color) => this.#capAlpha(color));
  }

  /** A copy of the indexes of an indexed raster. */
  get bits(): Uint8Array {
    return new Uint8Array(this.#indexes("get the bytes"));
  }

  /** Makes the raster blank, at a new size. */
  setSize(width: number, height: number): void {
    checkPictureSize(width, height);
    this.#width = width;
    this.#height = height;
    this.#use(this.#model, new (this.#model === "indexed" ? Uint8Array : Uint32Array)(width * height));
  }

  /** Replaces every pixel, and makes the raster direct. */
  setPixels(pixels: ArrayLike<Color>): void {
    this.#use("direct", Uint32Array.from(this.#checkLength(pixels, "pixels"), (color) => parseColor(color)));
  }

  /** Replaces every index, and makes the raster indexed. */
  setBits(bytes: ArrayLike<number>): void {
    this.#use("indexed", Uint8Array.from(this.#checkLength(bytes, "bytes"), checkByte));
  }

  /** Replaces the picture and its size. */
  setImage(image: Canvas): void {
    this.#width = image.width;
    this.#height = image.height;
    this.#use("image", new Uint32Array(wordsOf(image)).map(swapRedBlue));
  }

  /** Replaces the table of an indexed raster. */
  setColors(colors: readonly Color[]): void {
    checkInteger("number of colours", colors.length, 0, 256);
    this.#colors = colors.map(parseColor);
    this.#edited();
  }

  /**
   * Sets the transparency, from 0 (clear) to 255 (opaque). In an indexed or image raster no pixel is more opaque than
   * this. In a direct raster a new value replaces the alpha of every pixel that is not clear; pixels that are set later
   * are no more opaque than it.
   */
  setTransparent(value: number): void {
    if (checkInteger("transparency", value, 0, 255) === this.#transparent) return;
    this.#transparent = value;
    // Capping an opaque pixel gives it exactly the new value.
    if (this.#model === "direct") this.#values = this.#values.map((color) => color & ALPHA ? color | ALPHA : color);
    this.dataChanged();
  }

  /** The colour of a pixel of the original as ARGB; 0 outside it. */
  getPixel(x: number, y: number): number {
    const value = this.#values[this.#indexOf(x, y)];
    if (value === undefined) return 0;
    return this.#capAlpha(this.#model === "indexed" ? this.#colors[value] ?? 0 : value);
  }

  /** Sets a pixel of a direct or image raster. Returns false if it is outside. */
  setPixel(x: number, y: number, color: Color): boolean {
    if (this.#model === "indexed") throw new OptionError("Cannot set a colour in an indexed raster: use setByte");
    return this.#set(this.#values, x, y, parseColor(color));
  }

  /** The index at a pixel of an indexed raster; 0 outside it. */
  getByte(x: number, y: number): number {
    return this.#indexes("get a byte")[this.#indexOf(x, y)] ?? 0;
  }

  /** Sets an index of an indexed raster. Returns false if it is outside. */
  setByte(x: number, y: number, index: number): boolean {
    return this.#set(this.#indexes("set a byte"), x, y, checkByte(index));
  }

  /** As for any picture; from a raster it also takes the size, pixels, colours and transparency. */
  override restore(source?: OMGraphic): void {
    if (source instanceof OMRaster) {
      this.#model = source.#model;
      this.#width = source.#width;
      this.#height = source.#height;
      this.#values = source.#values.slice();
      this.#colors = [...source.#colors];
      this.#transparent = source.#transparent;
      this.#edition = source.#edition;
    }
    super.restore(source);
  }

  /** A number that changes whenever the pixels or colours are set. */
  protected get edition(): number {
    return this.#edition;
  }

  /** A blank raster. */
  protected override duplicate(): this {
    return constructLike(this, OMRaster);
  }

  /** The picture. */
  protected original(): Canvas {
    return new Canvas(this.#width, this.#height, { data: new Uint8Array(this.pixels.map(swapRedBlue).buffer) });
  }

  /** Draws the picture, with a frame while it is selected. */
  protected override paint(canvas: Canvas): void {
    this.paintInside(canvas);
    super.paint(canvas);
    if (this.selected) canvas.stroke(this.figure.lines, this.selectColor, { width: 2 * this.lineWidth, join: "miter" });
  }

  #use(model: OMRaster["colorModel"], values: Uint32Array | Uint8Array): void {
    this.#model = model;
    this.#values = values;
    this.#edited();
  }

  #edited(): void {
    this.#edition = ++editions;
    this.dataChanged();
  }

  #set(values: Uint32Array | Uint8Array, x: number, y: number, value: number): boolean {
    const index = this.#indexOf(x, y);
    if (index >= 0) values[index] = value;
    this.#edited();
    return index >= 0;
  }

  #indexOf(x: number, y: number): number {
    return x >= 0 && x < this.#width && y >= 0 && y < this.#height ? Math.floor(y) * this.#width + Math.floor(x) : -1;
  }

  #indexes(action: string): Uint8Array {
    if (this.#values instanceof Uint8Array) return this.#values;
    throw new OptionError(`Cannot ${action} of a raster that is not indexed: its colour model is "${this.#model}"`);
  }

  #capAlpha(color: number): number {
    return (Math.min(color >>> 24, this.#transparent) << 24 | color & 0xffffff) >>> 0;
  }

  #checkLength<T>(values: ArrayLike<T>, what: string): ArrayLike<T> {
    const width = this.#width;
    const height = this.#height;
    if (values.length === width * height) return values;
    throw new OptionError(
      `Cannot fill a raster from ${values.length} ${what}: ${width} x ${height} needs ${width * height}`,
    );
  }
}

/** Java's bytes are signed, so -1 means 255. */
export function checkByte(value: number): number {
  return checkInteger("byte", value, -128, 255) & 255;
}
