import { concatBytes, viewOf } from "../../base/bytes.ts";
import { WasmMemory } from "../../base/WasmMemory.ts";
import { deflateBlock, deflateBound } from "./deflate.ts";
import * as kernels from "./kernels/kernels.wasm";

/** Rows of RGBA pixels, top row first, with alpha not premultiplied. */
export interface Pixels {
  /** Pixels in a row. */
  readonly width: number;
  /** The number of rows. */
  readonly height: number;
  /** Four bytes to a pixel. */
  readonly data: Uint8Array | Uint8ClampedArray;
}

/** What a picture needs beyond grey levels: bit 0 for alpha, bit 1 for colour. One more is its number of channels. */
export type PixelKind = number;

/** Opaque grey. */
export const GREY: PixelKind = 0;
/** Grey with alpha. */
export const GREY_WITH_ALPHA: PixelKind = 1;

/** Rows of opaque grey pixels, a byte to each. */
export interface Greys extends Omit<Pixels, "data"> {
  readonly greys: Uint8Array;
}

/** Rows of a PNG, compressed with no reference to any other rows. */
export interface EncodedRows {
  readonly kind: PixelKind;
  /** Whole IDAT chunks. */
  readonly chunks: Uint8Array[];
  /** The checksum of the rows before compression. */
  readonly checksum: Checksum;
}

/** The two Adler-32 sums of some bytes, with how many there were. */
export interface Checksum {
  readonly low: number;
  readonly high: number;
  readonly length: number;
}

/** The checksum of no bytes. */
export const EMPTY_CHECKSUM: Checksum = { low: 1, high: 0, length: 0 };

/** The colour type in a PNG's header, for each kind. */
const COLOR_TYPES = [0, 4, 2, 6];
const COLOR_TYPE_AT = 25;
const ALPHA_BIT = 4;
/** Colour with alpha. */
const WIDEST_KIND = 3;
const ADLER_MODULUS = 65521;
/** The room that the CRC kernel needs beyond that of its bytes. */
const CRC_REACH = 1200;
const memory = new WasmMemory(kernels.memory);
let crcTables = 0;
/** Room for the chunks of a tile until they are joined. */
const TILE_SCRATCH_BYTES = 1 << 18;
let tileScratch: Uint8Array | undefined;

/** The memory of the kernels, for other formats that deflate. */
export const deflateMemory: WasmMemory = memory;

/** The checksum of one run of bytes followed by another. */
export function joinChecksums(a: Checksum, b: Checksum): Checksum {
  // Each low sum starts at 1, which must be counted only once.
  const lowOfA = a.low + ADLER_MODULUS - 1;
  return {
    low: (lowOfA + b.low) % ADLER_MODULUS,
    high: (a.high + b.high + b.length % ADLER_MODULUS * lowOfA) % ADLER_MODULUS,
    length: a.length + b.length,
  };
}

/**
 * Compresses rows as the narrowest kind that holds them and is no narrower than `least`. They must start at a multiple
 * of 256 rows into the picture, so that blocks fall in the same places however the picture is divided. The chunks
 * go in `scratch` while they fit, since reusing memory is much faster than mapping more. {@link Greys} can be
 * compressed only as {@link GREY}.
 */
export function encodeRows(
  picture: Pixels | Greys,
  least: PixelKind,
  scratch: Uint8Array = new Uint8Array(0),
): EncodedRows {
  const { width, height } = picture;
  const isPacked = "greys" in picture;
  const data = isPacked ? picture.greys : picture.data;
  const rowBytes = isPacked ? width : width * 4;
  const blockRows = width <= 512 ? 256 : 64;
  crcTables ||= prepareCRC();
  let kind = least;
  let checksum = EMPTY_CHECKSUM;
  let chunks: Uint8Array[] = [];
  for (let top = 0; top < height;) {
    const rows = Math.min(blockRows, height - top);
    memory.scoped(() => {
      const pixels = copyIn(data.subarray(top * rowBytes, (top + rows) * rowBytes));
      const needed = isPacked || kind === WIDEST_KIND ? kind : kind | kernels.classify(pixels, width * rows);
      const mustStartAgain = needed !== kind && top > 0;
      kind = needed;
      if (mustStartAgain) {
        top = 0;
        chunks = [];
        checksum = EMPTY_CHECKSUM;
        return;
      }
      const block = encodeBlock(pixels, rowBytes, width, rows, kind + 1);
      const { length } = block.chunk;
      if (length <= scratch.length) scratch.set(block.chunk);
      chunks.push(length <= scratch.length ? scratch.subarray(0, length) : block.chunk.slice());
      scratch = scratch.subarray(length);
      checksum = joinChecksums(checksum, block.checksum);
      top += rows;
    });
  }
  return { kind, chunks, checksum };
}

function encodeBlock(pixels: number, rowBytes: number, width: number, rows: number, channels: number) {
  const length = rows * (1 + width * channels);
  const row = memory.allocate(16 + width * 4) + 16;
  const above = memory.allocate(16 + width * 4) + 16;
  const filtered = memory.allocate(length);
  const chunk = memory.allocate(12 + deflateBound(length));
  kernels.filterRows(pixels, rowBytes, width, rows, channels, row, above, filtered);
  const adler = kernels.adler32(filtered, length);
  const size = memory.scoped(() => deflateBlock(memory, filtered, length, chunk + 8));
  return { chunk: sealChunk(chunk, "IDAT", size), checksum: { low: adler & 0xffff, high: adler >>> 16, length } };
}

function prepareCRC(): number {
  const tables = memory.allocate(8192);
  kernels.prepareCRC(tables);
  return tables;
}

function copyIn(bytes: ArrayLike<number>, offset = 0): number {
  const address = memory.allocate(offset + bytes.length);
  // Copying between arrays of one type is a plain memory move.
  const Same = bytes instanceof Uint8ClampedArray ? Uint8ClampedArray : Uint8Array;
  new Same(memory.buffer).set(bytes, address + offset);
  return address;
}

/** Puts the length, type and CRC around data that lies 8 bytes after `address`, and returns a view of the chunk. */
function sealChunk(address: number, type: string, size: number): Uint8Array {
  const scratch = memory.allocate(size + 4 + CRC_REACH);
  const chunk = new Uint8Array(memory.buffer, address, size + 12);
  viewOf(chunk).setUint32(0, size);
  for (let i = 0; i < 4; i++) chunk[4 + i] = type.charCodeAt(i);
  viewOf(chunk).setInt32(size + 8, kernels.crc32(address + 4, size + 4, crcTables, scratch));
  return chunk;
}

function makeChunk(type: string, bytes: number[]): Uint8Array {
  crcTables ||= prepareCRC();
  return memory.scoped(() => sealChunk(copyIn(bytes, 8), type, bytes.length).slice());
}

function bigEndian(value: number): number[] {
  return [value >>> 24, value >> 16 & 255, value >> 8 & 255, value & 255];
}

/** All that comes before a PNG's rows. */
export function pngStart(
  width: number,
  height: number,
  kind: PixelKind,
  { dotsPerInch, copyright }: { dotsPerInch?: number; copyright?: string } = {},
): Uint8Array {
  return concatBytes([
    Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a),
    makeChunk("IHDR", [...bigEndian(width), ...bigEndian(height), 8, COLOR_TYPES[kind], 0, 0, 0]),
    ...dotsPerInch ? [resolutionChunk(dotsPerInch)] : [],
    ...copyright ? [copyrightChunk(copyright)] : [],
    makeChunk("IDAT", [0x78, 0x01]),
  ]);
}

/** A chunk that states a copyright in UTF-8. */
function copyrightChunk(text: string): Uint8Array {
  // The keyword ends with a zero; the text is not compressed, and has no language and no translated keyword.
  return makeChunk("iTXt", [...new TextEncoder().encode(`Copyright\0\0\0\0\0${text}`)]);
}

function resolutionChunk(dotsPerInch: number): Uint8Array {
  const perMeter = bigEndian(Math.round(dotsPerInch / 0.0254));
  // The last byte says that the unit is the metre.
  return makeChunk("pHYs", [...perMeter, ...perMeter, 1]);
}

/** All that comes after a PNG's rows: an empty last block, the checksum and the end marker. */
export function pngEnd({ low, high }: Checksum): Uint8Array {
  return concatBytes([makeChunk("IDAT", [0x03, 0x00, ...bigEndian(high << 16 | low)]), makeChunk("IEND", [])]);
}

/** Whether a PNG has a channel of alpha. */
export function hasAlpha(png: Uint8Array): boolean {
  return (png[COLOR_TYPE_AT] & ALPHA_BIT) !== 0;
}

/** Encodes a PNG whose bytes depend on the pixels alone. Grey is written as grey, and opaque without alpha. */
export function encodePNG(pixels: Pixels | Greys): Uint8Array<ArrayBuffer> {
  tileScratch ??= new Uint8Array(TILE_SCRATCH_BYTES);
  const { kind, chunks, checksum } = encodeRows(pixels, GREY, tileScratch);
  return concatBytes([pngStart(pixels.width, pixels.height, kind), ...chunks, pngEnd(checksum)]);
}
