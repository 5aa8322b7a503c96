// From a block's decompressed bytes to its numbers: byte order, predictors and packed bits.
import { bytesIn } from "../../base/bytes.ts";
import { WasmMemory } from "../../base/WasmMemory.ts";
import * as kernels from "./kernels/kernels.wasm";

/** The numbers in a block. */
export type Samples =
  | Uint8Array
  | Int8Array
  | Uint16Array
  | Int16Array
  | Uint32Array
  | Int32Array
  | Float32Array
  | Float64Array;

/** How a block's samples are stored. */
export interface BlockShape {
  readonly width: number;
  readonly height: number;
  /** The samples of a pixel that lie together. */
  readonly bands: number;
  readonly bits: number;
  /** One of {@link SAMPLE_FORMATS}. */
  readonly format: number;
  readonly predictor: number;
  readonly isLittleEndian: boolean;
}

/** The values of the SampleFormat tag. */
export const SAMPLE_FORMATS = { unsigned: 1, signed: 2, float: 3 } as const;

const PREDICTORS = { none: 1, horizontal: 2, floatingPoint: 3 };
const WHOLE_SIZES = [8, 16, 32, 64];
const BATCH_BYTES = 64 * 1024;

/** The memory of TIFF's kernels. */
export const memory: WasmMemory = new WasmMemory(kernels.memory);

/** The bytes in a row of a block. */
export function rowBytesOf({ width, bands, bits }: Pick<BlockShape, "width" | "bands" | "bits">): number {
  return Math.ceil(width * bands * bits / 8);
}

/** Whether {@link samplesOf} can read such a block. */
export function isKnownSampleType({ bits, format, predictor }: BlockShape): boolean {
  if (!Object.values(PREDICTORS).includes(predictor)) return false;
  if (format === SAMPLE_FORMATS.float) return bits > 8 && WHOLE_SIZES.includes(bits);
  if (predictor === PREDICTORS.floatingPoint) return false;
  if (WHOLE_SIZES.includes(bits)) return format === SAMPLE_FORMATS.unsigned || format === SAMPLE_FORMATS.signed;
  const isPacked = Number.isInteger(bits) && bits >= 1 && bits < 32;
  return isPacked && format === SAMPLE_FORMATS.unsigned && predictor === PREDICTORS.none;
}

/** The numbers in whole rows of a block. The bytes are used up. */
export function samplesOf(stored: Uint8Array, shape: BlockShape): Samples {
  if (!WHOLE_SIZES.includes(shape.bits)) return unpackBits(stored, shape);
  const bytes = stored.byteOffset % 8 === 0 ? stored : new Uint8Array(stored);
  if (shape.predictor === PREDICTORS.floatingPoint) undoFloatPredictor(bytes, shape);
  else if (!shape.isLittleEndian && shape.bits > 8) swapBytes(bytes, shape.bits / 8);
  if (shape.predictor === PREDICTORS.horizontal) {
    inBatches(bytes, rowBytesOf(shape), (rows, count) => {
      kernels.sumRows(rows, count, rowBytesOf(shape), shape.bits / 8, shape.bands);
      return rows;
    });
  }
  return numbersIn(bytes, shape);
}

/**
 * Puts `filler` in place of each sample that is `unwanted`, or not strictly between `low` and `high`.
 * Returns a floor: no sample that stays is lower.
 */
export function replaceOutside(
  samples: Float32Array,
  { low, high, unwanted, filler }: { low: number; high: number; unwanted: number; filler: number },
): number {
  const size = samples.BYTES_PER_ELEMENT;
  let floor = high;
  inBatches(bytesIn(samples), size, (floats, count) => {
    floor = Math.min(floor, kernels.replaceOutside(floats, count * size, low, high, unwanted, filler));
    return floats;
  });
  return floor;
}

function numbersIn({ buffer, byteOffset, length }: Uint8Array, { bits, format }: BlockShape): Samples {
  const place = [buffer as ArrayBuffer, byteOffset, length / (bits / 8)] as const;
  if (format === SAMPLE_FORMATS.float) {
    if (bits === 16) return new Float32Array(new Float16Array(...place));
    return bits === 32 ? new Float32Array(...place) : new Float64Array(...place);
  }
  const isSigned = format === SAMPLE_FORMATS.signed;
  if (bits === 8) return isSigned ? new Int8Array(...place) : new Uint8Array(...place);
  if (bits === 16) return isSigned ? new Int16Array(...place) : new Uint16Array(...place);
  if (bits === 32) return isSigned ? new Int32Array(...place) : new Uint32Array(...place);
  return Float64Array.from<bigint>(isSigned ? new BigInt64Array(...place) : new BigUint64Array(...place), Number);
}

function swapBytes(bytes: Uint8Array, size: number): void {
  for (let at = 0; at < bytes.length; at += size) {
    for (let low = at, high = at + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** Each row holds its numbers' highest bytes, then the next highest and so on, each as a difference. */
function undoFloatPredictor(bytes: Uint8Array, shape: BlockShape): void {
  const rowBytes = rowBytesOf(shape);
  inBatches(bytes, rowBytesOf(shape), (rows, count) => {
    const joined = memory.allocate(count * rowBytes);
    kernels.sumRows(rows, count, rowBytes, 1, shape.bands);
    kernels.joinPlanes(rows, count, rowBytes, shape.bits / 8, joined);
    return joined;
  });
}

/** Passes rows through a kernel, few enough at once to stay in the processor's cache. `run` says where its result is. */
function inBatches(bytes: Uint8Array, rowBytes: number, run: (address: number, rows: number) => number): void {
  const step = Math.ceil(BATCH_BYTES / rowBytes) * rowBytes;
  for (let at = 0; at < bytes.length; at += step) {
    const batch = bytes.subarray(at, at + step);
    memory.scoped(() => {
      const address = memory.allocate(batch.length);
      new Uint8Array(memory.buffer).set(batch, address);
      const result = run(address, batch.length / rowBytes);
      batch.set(new Uint8Array(memory.buffer, result, batch.length));
    });
  }
}

/** Samples that are not whole bytes run from the highest bit, and each row starts a new byte. */
function unpackBits(bytes: Uint8Array, shape: BlockShape): Samples {
  const { bits } = shape;
  const rowBytes = rowBytesOf(shape);
  const perRow = shape.width * shape.bands;
  const samples = new (bits < 8 ? Uint8Array : Uint32Array)(bytes.length / rowBytes * perRow);
  for (let start = 0, i = 0; start < bytes.length; start += rowBytes) {
    for (let bit = 0; bit < perRow * bits; i++) {
      let value = 0;
      for (const end = bit + bits; bit < end; bit++) value = value << 1 | bytes[start + (bit >>> 3)] >> (~bit & 7) & 1;
      samples[i] = value;
    }
  }
  // GDAL writes 24 bits highest first, and libtiff then swaps the bytes in a big-endian file.
  if (bits !== 24 || shape.isLittleEndian) return samples;
  return samples.map((value) => value >> 16 | value & 0xff00 | (value & 0xff) << 16);
}
