import { encodeRows, type Pixels } from "../png/encode.ts";
import { FlateStream } from "./FlateStream.ts";
import type { PDFWriter } from "./PDFWriter.ts";
import { dictionary, type Entries, reference } from "./syntax.ts";

/** Colour without alpha, as a PNG's kind of pixel. */
const RGB = 2;
/** Each row names its own PNG filter. */
const PNG_PREDICTOR = 15;
const OPAQUE = 255;

/** An image that is written as its rows come. PDF keeps alpha in a second image, which waits in memory, compressed. */
export class ImageStream {
  readonly #writer: PDFWriter;
  readonly #common: Entries;
  readonly #maskId: number | undefined;
  readonly #colors: FlateStream;
  readonly #maskParts: Uint8Array[] = [];
  readonly #mask = new FlateStream((bytes) => this.#maskParts.push(bytes));
  #alphas = new Uint8Array(0);
  #scratch = new Uint8Array(0);

  /** Starts the object of a reserved number. An image that is known to be opaque needs no mask. */
  constructor(writer: PDFWriter, id: number, { width, height }: { width: number; height: number }, isOpaque = false) {
    this.#writer = writer;
    this.#common = { Type: "/XObject", Subtype: "/Image", Width: width, Height: height, BitsPerComponent: 8 };
    this.#maskId = isOpaque ? undefined : writer.reserve();
    writer.beginStream({
      ...this.#common,
      ColorSpace: "/DeviceRGB",
      DecodeParms: dictionary({ Predictor: PNG_PREDICTOR, Colors: 3, Columns: width }),
      SMask: this.#maskId && reference(this.#maskId),
    }, id);
    this.#colors = new FlateStream((bytes) => writer.write(bytes));
  }

  /** Adds the next rows, and leaves their pixels changed. */
  add(rows: Pixels): void {
    const count = rows.width * rows.height;
    if (this.#alphas.length < count) {
      this.#alphas = new Uint8Array(count);
      this.#scratch = new Uint8Array(rows.data.length);
    }
    if (this.#maskId) this.#mask.write(takeAlphas(rows, this.#alphas.subarray(0, count)));
    this.#colors.writeRows(encodeRows(rows, RGB, this.#scratch));
  }

  /** Ends the image, and writes its mask. */
  finish(): void {
    const writer = this.#writer;
    this.#colors.finish();
    writer.endStream();
    if (!this.#maskId) return;
    this.#mask.finish();
    writer.beginStream({ ...this.#common, ColorSpace: "/DeviceGray" }, this.#maskId);
    for (const part of this.#maskParts) writer.write(part);
    writer.endStream();
  }
}

/** Moves each pixel's alpha out of it, and returns them. */
function takeAlphas({ data }: Pixels, alphas: Uint8Array): Uint8Array {
  for (let i = 0, at = 0; i < alphas.length; i++, at += 4) {
    const alpha = alphas[i] = data[at + 3];
    data[at + 3] = OPAQUE;
    // Viewers blend neighbours before they mask them, so hidden black would show as a dark fringe.
    if (alpha === 0) data[at] = data[at + 1] = data[at + 2] = OPAQUE;
  }
  return alphas;
}
