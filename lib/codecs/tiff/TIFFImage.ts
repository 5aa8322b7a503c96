import { messageOf } from "../../base/checks.ts";
import { isDamage } from "../../base/DownloadError.ts";
import { MEGABYTE } from "../../io/files.ts";
import { type Decoder, type DecoderFinder, decoderOf } from "./codings.ts";
import { type BlockShape, isKnownSampleType, rowBytesOf, type Samples, samplesOf } from "./samples.ts";
import { TAGS, type TIFFDirectory } from "./TIFFDirectory.ts";

const MAX_BLOCK_BYTES = 1024 * MEGABYTE;
const MAX_BLOCK_PIXELS = 1 << 28;
const MAX_BANDS = 65_535;
const MAX_TIFF_SIDE = 0x7fff_ffff;
/** An uncompressed image in one strip is read in pieces of about this size. */
const PIECE_BYTES = 256 * 1024;
const UNCOMPRESSED = 1;
const SEPARATE_PLANES = 2;
/** The kinds of extra sample that are alpha. */
const ALPHA = { premultiplied: 1, plain: 2 };

/** The pixels of one image in a TIFF, read a strip or a tile at a time. */
export class TIFFImage {
  /** Its tags. */
  readonly tags: TIFFDirectory;
  /** Its size in pixels. */
  readonly width: number;
  readonly height: number;
  /** The samples in a pixel. */
  readonly bands: number;
  /** The size and the sample type of every block. */
  readonly block: BlockShape;
  readonly #isTiled: boolean;
  readonly #isInPieces: boolean;
  #decode: Decoder | undefined;
  #stored: { index: number; samples: Samples | null } | undefined;

  /** Reads an image's layout, and loads the decoder that it needs. */
  static async open(tags: TIFFDirectory): Promise<TIFFImage> {
    const image = new TIFFImage(tags);
    image.#decode = await decoderOf(tags, image.block);
    return image;
  }

  /** As {@link open}, with decoders that are loaded already. */
  static openNow(tags: TIFFDirectory, decoders: DecoderFinder): TIFFImage {
    const image = new TIFFImage(tags);
    image.#decode = decoders(tags, image.block);
    return image;
  }

  /** Reads an image's layout alone, which is enough for {@link codedBlock}. */
  constructor(tags: TIFFDirectory) {
    this.tags = tags;
    this.width = this.#size(TAGS.width, MAX_TIFF_SIDE);
    this.height = this.#size(TAGS.height, MAX_TIFF_SIDE);
    this.bands = this.#size(TAGS.samplesPerPixel, MAX_BANDS, 1);
    this.#isTiled = tags.count(TAGS.tileWidth) > 0;
    const row = {
      width: this.#isTiled ? this.#size(TAGS.tileWidth, MAX_TIFF_SIDE) : this.width,
      bands: tags.number(TAGS.planarConfiguration) === SEPARATE_PLANES ? 1 : this.bands,
      bits: tags.number(TAGS.bitsPerSample) ?? 1,
      format: tags.number(TAGS.sampleFormat) ?? 1,
      predictor: this.compression === UNCOMPRESSED ? 1 : tags.number(TAGS.predictor) ?? 1,
      isLittleEndian: tags.file.isLittleEndian,
    };
    const height = this.#isTiled
      ? this.#size(TAGS.tileHeight, MAX_TIFF_SIDE)
      : Math.min(this.#size(TAGS.rowsPerStrip, Infinity, this.height), this.height);
    this.#isInPieces = !this.#isTiled && this.compression === UNCOMPRESSED && height === this.height;
    const pieceHeight = Math.min(height, Math.ceil(PIECE_BYTES / rowBytesOf(row)));
    this.block = { ...row, height: this.#isInPieces ? pieceHeight : height };
    this.#check();
  }

  /** The number of its coding. */
  get compression(): number {
    return this.tags.number(TAGS.compression) ?? UNCOMPRESSED;
  }

  /** The band that holds opacity, if one does. */
  get alpha(): { band: number; isPremultiplied: boolean } | undefined {
    const extras = this.tags.numbers(TAGS.extraSamples);
    const index = extras.findIndex((kind) => kind === ALPHA.premultiplied || kind === ALPHA.plain);
    const band = this.bands - extras.length + index;
    return index >= 0 && band > 0 ? { band, isPremultiplied: extras[index] === ALPHA.premultiplied } : undefined;
  }

  /** The rows that a block holds: the last strip may be short. */
  rowsIn(down: number): number {
    return this.#isTiled ? this.block.height : Math.min(this.block.height, this.height - down * this.block.height);
  }

  /** Some bands of a block, each row by row, for the caller to keep or change. A block that was left out is null. */
  readBands(across: number, down: number, bands: readonly number[]): (Samples | null)[] {
    const stride = this.block.bands;
    if (stride === 1) return bands.map((band) => this.#samples(across, down, band));
    const all = this.#samples(across, down, 0);
    return bands.map((band) => all && everyNth(all, band, stride));
  }

  /** Calls `visit` with the place of each pixel of a window where the first band, as a mask, is 0. */
  eachMasked(left: number, top: number, width: number, height: number, visit: (index: number) => void): void {
    const { width: blockWidth, height: blockHeight } = this.block;
    const right = Math.min(left + width, this.width);
    const bottom = Math.min(top + height, this.height);
    for (let y0 = top - top % blockHeight; y0 < bottom; y0 += blockHeight) {
      for (let x0 = left - left % blockWidth; x0 < right; x0 += blockWidth) {
        const mask = this.#maskBlock(x0 / blockWidth, y0 / blockHeight);
        const end = Math.min(right, x0 + blockWidth);
        for (let y = Math.max(top, y0); y < Math.min(bottom, y0 + blockHeight); y++) {
          for (let x = Math.max(left, x0); x < end; x++) {
            if (!mask?.[(y - y0) * blockWidth + x - x0]) visit((y - top) * width + x - left);
          }
        }
      }
    }
  }

  /** A block's bytes as they are in the file, or null if it was left out. */
  codedBlock(across: number, down: number, plane: number): Uint8Array | null {
    const range = this.#rangeOf(across, down, plane);
    return range && this.tags.file.source.read(range.offset, new Uint8Array(range.length));
  }

  /** Where the blocks of some bands under some pixels are in the file. `right` and `bottom` are just outside them. */
  rangesOf(
    { left, top, right, bottom }: { left: number; top: number; right: number; bottom: number },
    bands: readonly number[],
  ): { offset: number; length: number }[] {
    const { width, height } = this.block;
    const ranges = [];
    for (const plane of this.block.bands === 1 ? bands : [0]) {
      for (let down = Math.floor(top / height); down * height < Math.min(bottom, this.height); down++) {
        for (let across = Math.floor(left / width); across * width < Math.min(right, this.width); across++) {
          try {
            ranges.push(this.#rangeOf(across, down, plane));
          } catch (error) {
            // A damaged block is a fault only if it is read.
            if (!isDamage(error)) throw error;
            return ranges.filter((range) => range !== null);
          }
        }
      }
    }
    return ranges.filter((range) => range !== null);
  }

  #rangeOf(across: number, down: number, plane: number): { offset: number; length: number } | null {
    const { source, damaged } = this.tags.file;
    const index = this.#isInPieces ? plane : this.#indexOf(across, down, plane);
    const start = this.tags.number(this.#offsetsTag, index)!;
    const stated = this.tags.number(this.#isTiled ? TAGS.tileByteCounts : TAGS.stripByteCounts, index);
    if (stated === 0) return null;
    const rowBytes = rowBytesOf(this.block);
    const offset = this.#isInPieces ? start + down * this.block.height * rowBytes : start;
    const length = this.compression === UNCOMPRESSED ? this.rowsIn(down) * rowBytes : stated ?? 0;
    if (!(Number.isInteger(offset) && offset >= 8 && length > 0 && offset + length <= source.size)) {
      throw damaged(`block ${index} lies outside it`);
    }
    if (length > 2 * this.block.height * rowBytes + MEGABYTE) throw damaged(`block ${index} is too long`);
    return { offset, length };
  }

  get #offsetsTag(): number {
    return this.#isTiled ? TAGS.tileOffsets : TAGS.stripOffsets;
  }

  #indexOf(across: number, down: number, plane: number): number {
    const blocksDown = Math.ceil(this.height / this.block.height);
    return (plane * blocksDown + down) * Math.ceil(this.width / this.block.width) + across;
  }

  /** A mask's block may cover many blocks of its image, so the last is kept. */
  #maskBlock(across: number, down: number): Samples | null {
    const index = this.#indexOf(across, down, 0);
    if (this.#stored?.index !== index) this.#stored = { index, samples: this.readBands(across, down, [0])[0] };
    return this.#stored.samples;
  }

  #samples(across: number, down: number, plane: number): Samples | null {
    const coded = this.codedBlock(across, down, plane);
    if (!coded) return null;
    const rowBytes = rowBytesOf(this.block);
    const length = this.rowsIn(down) * rowBytes;
    try {
      const bytes = this.#decode!(coded, length, this.block.height * rowBytes);
      if (bytes.length < length) throw new Error("it is too short");
      return samplesOf(bytes.subarray(0, length), this.block);
    } catch (error) {
      throw this.tags.file.damaged(`block ${this.#indexOf(across, down, plane)}: ${messageOf(error)}`);
    }
  }

  #size(tag: number, most: number, fallback?: number): number {
    const size = this.tags.number(tag) ?? fallback ?? 0;
    if (Number.isInteger(size) && size >= 1 && size <= most) return size;
    throw this.tags.file.damaged(`tag ${tag} gives a size of ${size}`);
  }

  #check(): void {
    const { tags, block } = this;
    const { fail, damaged } = tags.file;
    if (!isKnownSampleType(block) || tags.numbers(TAGS.bitsPerSample).some((bits) => bits !== block.bits)) {
      const type = `${block.bits} bits, format ${block.format}, predictor ${block.predictor}`;
      throw fail(`its kind of sample (${type}) is not read; convert it with gdal_translate -ot Float32`);
    }
    if ((tags.number(TAGS.fillOrder) ?? 1) !== 1) throw fail("its bits are reversed; convert it with gdal_translate");
    if (block.height * rowBytesOf(block) > MAX_BLOCK_BYTES || block.width * block.height > MAX_BLOCK_PIXELS) {
      const size = `${block.width} x ${block.height}`;
      throw fail(`its blocks of ${size} are past the limit of 2^28 pixels or 1 GB; use gdal_translate -co TILED=YES`);
    }
    const planes = this.bands / block.bands;
    const blocks = this.#isInPieces ? planes : this.#indexOf(0, 0, planes);
    if (tags.count(this.#offsetsTag) < blocks) throw damaged("it lists too few blocks");
    // A list that runs past the end is found now, and so no small file can claim a vast number of blocks.
    const last = tags.number(this.#offsetsTag, blocks - 1)!;
    if (last >= tags.file.source.size) throw damaged("its last block lies past its end");
  }
}

function everyNth(all: Samples, first: number, stride: number): Samples {
  const picked = all.slice(0, all.length / stride);
  for (let i = 0; i < picked.length; i++) picked[i] = all[first + i * stride];
  return picked;
}
