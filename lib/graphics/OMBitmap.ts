import { DataError } from "../base/DataError.ts";
import { OptionError } from "../base/OptionError.ts";
import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import { Canvas, checkPictureSize, wordsOf } from "../image/Canvas.ts";
import { parseColor, swapRedBlue } from "../image/color.ts";
import { constructLike } from "./construct.ts";
import type { OMGraphic } from "./OMGraphic.ts";
import { checkByte } from "./OMRaster.ts";
import { OMRasterObject, RASTER_OBJECT_KEYS, type RasterObjectOptions } from "./OMRasterObject.ts";

/** What {@link OMBitmap} takes. */
export interface BitmapOptions extends RasterObjectOptions {
  /** Pixels across. */
  width: number;
  /** Pixels down. */
  height: number;
  /** Rows from the top, each padded to whole bytes, with the least significant bit leftmost. By default all 0. */
  bits?: ArrayLike<number>;
}

const BITMAP_KEYS: KeysOf<BitmapOptions> = { ...RASTER_OBJECT_KEYS, width: true, height: true, bits: true };

/**
 * A picture in two colours, laid out as an X bitmap. A 1 has the line colour, and a 0 the fill colour.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { OMBitmap } from "@hypso/hypso";
 *
 * const corner = new OMBitmap({ width: 2, height: 2, bits: [0b01, 0b11], lineColor: "red" });
 * equal(corner.image.getPixel(0, 0), 0xffff0000);
 * equal(corner.image.getPixel(1, 0), 0);
 * ```
 */
export class OMBitmap extends OMRasterObject {
  /** Pixels across the original. */
  readonly width: number;
  /** Pixels down the original. */
  readonly height: number;
  #bits: Uint8Array;

  /** Makes a bitmap from a copy of the bits. */
  constructor(options: BitmapOptions) {
    if (new.target === OMBitmap) warnOfUnknownKeys("OMBitmap", options, BITMAP_KEYS);
    super(options);
    checkPictureSize(options.width, options.height);
    this.width = options.width;
    this.height = options.height;
    this.#bits = new Uint8Array(Math.ceil(this.width / 8) * this.height);
    if (options.bits?.length) this.setBits(options.bits);
  }

  /** Reads the text of an .xbm file. `name` is what error messages call it. */
  static fromXBM(text: string, options: RasterObjectOptions & { name?: string } = {}): OMBitmap {
    const { name } = options;
    const fail = (cause: string) =>
      new DataError(`Cannot read X bitmap${name ? ` "${name}"` : ""}: ${cause}`, { path: name });
    const code = text.replace(/\/\*.*?(\*\/|$)/gs, " ");
    const defined = (side: string) => Number(code.match(`${side}[ \\t]+(\\d+)`)?.[1]);
    const width = defined("width");
    const height = defined("height");
    const open = code.indexOf("{");
    const close = code.indexOf("}");
    if (!(width > 0 && height > 0) || open < 0 || close < open) {
      throw fail("it must define a width and a height, and list its bytes between { and }");
    }
    const values = code.slice(open + 1, close).split(/[\s,]+/).filter(Boolean).map(Number);
    // X10 bitmaps list 16-bit words.
    const bytesEach = /\bshort\b/.test(code.slice(0, open)) ? 2 : 1;
    const perRow = Math.ceil(width / 8 / bytesEach);
    if (!values.every(Number.isInteger)) throw fail("one of its bytes is not a number");
    if (values.length !== perRow * height) {
      throw fail(`it lists ${values.length} values, but ${width} x ${height} needs ${perRow * height}`);
    }
    const bytes = values.flatMap((value) => [value & 255, value >> 8 & 255].slice(0, bytesEach));
    return new OMBitmap({
      ...options,
      width,
      height,
      bits: bytes.filter((_, i) => i % (perRow * bytesEach) < width / 8),
    });
  }

  /** A copy of the bits. */
  get bits(): Uint8Array {
    return this.#bits.slice();
  }

  /** Replaces the bits. */
  setBits(bits: ArrayLike<number>): void {
    if (bits.length !== this.#bits.length) {
      const needed = `${this.width} x ${this.height} needs ${this.#bits.length}, with each row padded to whole bytes`;
      throw new OptionError(`Cannot fill a bitmap from ${bits.length} bytes: ${needed}`);
    }
    this.#bits = Uint8Array.from(bits, checkByte);
    this.dataChanged();
  }

  /** As for any picture; from a bitmap, which must be of the same size, it also takes the bits. */
  override restore(source?: OMGraphic): void {
    if (source instanceof OMBitmap) {
      if (source.width !== this.width || source.height !== this.height) {
        const sizes = `of ${this.width} x ${this.height} from one of ${source.width} x ${source.height}`;
        throw new OptionError(`Cannot restore a bitmap ${sizes}: its size is fixed; clone the other instead`);
      }
      this.#bits = source.bits;
    }
    super.restore(source);
  }

  /** A blank bitmap of the same size. */
  protected override duplicate(): this {
    return constructLike(this, OMBitmap, { width: this.width, height: this.height });
  }

  /** The picture, in its present colours. */
  protected original(): Canvas {
    const image = new Canvas(this.width, this.height);
    const colors = [this.fillColor, this.displayColor].map((color) => swapRedBlue(parseColor(color)));
    const words = wordsOf(image);
    const rowBytes = Math.ceil(this.width / 8);
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        words[y * this.width + x] = colors[this.#bits[y * rowBytes + (x >> 3)] >> (x & 7) & 1];
      }
    }
    return image;
  }
}
