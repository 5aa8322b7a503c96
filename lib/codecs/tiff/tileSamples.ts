// What one tile holds: how it is halved for an overview, and how it is compressed.
import { viewOf } from "../../base/bytes.ts";
import { deflateBlock, deflateBound } from "../png/deflate.ts";
import { deflateMemory } from "../png/encode.ts";
import * as kernels from "../png/kernels/kernels.wasm";

/** The side of a tile. */
export const TILE_SIDE = 256;

/** A whole tile, top row first: RGBA pixels, or numbers with NaN for none. Beyond the picture it is clear, or NaN. */
export type TileSamples = Uint8ClampedArray | Float32Array;

/** How samples are stored, with TIFF's numbers for their format and predictor. */
export const SAMPLE_TYPES = {
  rgba: { channels: 4, bytes: 1, format: 1, predictor: 2 },
  uint8: { channels: 1, bytes: 1, format: 1, predictor: 2 },
  int16: { channels: 1, bytes: 2, format: 2, predictor: 2 },
  float32: { channels: 1, bytes: 4, format: 3, predictor: 3 },
} as const;

/** The name of a way to store samples. */
export type SampleType = keyof typeof SAMPLE_TYPES;

const HALF = TILE_SIDE / 2;
const AREA = TILE_SIDE * TILE_SIDE;
const ZLIB_HEADER = [0x78, 0x01];
const EMPTY_LAST_BLOCK = [0x03, 0x00];
const CHECKSUM_BYTES = 4;
/** The kernels read a little past the end of their input. */
const INPUT_SLACK = 64;

/** A tile with nothing on it. */
export function blankTile(type: SampleType): TileSamples {
  return type === "rgba" ? new Uint8ClampedArray(4 * AREA) : new Float32Array(AREA).fill(NaN);
}

/** How four numbers become one. The greatest of them is unknown if any is. */
export type Merging = "mean" | "nearest" | "greatest";

const MERGES = { mean: averageNumbers, nearest: takeFirst, greatest: takeGreatest };

/** Shrinks a tile into its quarter of the tile above, by the tile's own column and row. */
export function halveTile(tile: TileSamples, parent: TileSamples, x: number, y: number, merging: Merging): void {
  const merge = tile instanceof Float32Array ? MERGES[merging] : averageColors;
  const corner = (y % 2 * TILE_SIDE + x % 2) * HALF;
  for (let row = 0; row < HALF; row++) {
    for (let column = 0; column < HALF; column++) {
      merge(tile, 2 * (row * TILE_SIDE + column), parent, corner + row * TILE_SIDE + column);
    }
  }
}

const SQUARE = [0, 1, TILE_SIDE, TILE_SIDE + 1];

function takeFirst(tile: TileSamples, from: number, parent: TileSamples, to: number): void {
  parent[to] = tile[from];
}

function takeGreatest(tile: TileSamples, from: number, parent: TileSamples, to: number): void {
  parent[to] = Math.max(tile[from], tile[from + 1], tile[from + TILE_SIDE], tile[from + TILE_SIDE + 1]);
}

function averageNumbers(tile: TileSamples, from: number, parent: TileSamples, to: number): void {
  let sum = 0;
  let count = 0;
  for (let i = 0; i < SQUARE.length; i++) {
    const value = tile[from + SQUARE[i]];
    if (Number.isNaN(value)) continue;
    sum += value;
    count++;
  }
  parent[to] = sum / count;
}

/** Colours are weighted by alpha, so that clear pixels do not darken an edge. */
function averageColors(tile: TileSamples, from: number, parent: TileSamples, to: number): void {
  const a = 4 * from;
  const b = a + 4;
  const c = a + 4 * TILE_SIDE;
  const d = c + 4;
  const weight = tile[a + 3] + tile[b + 3] + tile[c + 3] + tile[d + 3];
  if (weight === 0) return;
  for (let i = 0; i < 3; i++) {
    const upper = tile[a + i] * tile[a + 3] + tile[b + i] * tile[b + 3];
    const lower = tile[c + i] * tile[c + 3] + tile[d + i] * tile[d + 3];
    parent[4 * to + i] = (upper + lower) / weight;
  }
  parent[4 * to + 3] = weight / 4;
}

/** A tile as a zlib stream of predicted samples. The bytes are valid until the next call. */
export function compressTile(tile: TileSamples, type: SampleType, noData: number): Uint8Array {
  const memory = deflateMemory;
  const length = AREA * SAMPLE_TYPES[type].channels * SAMPLE_TYPES[type].bytes;
  return memory.scoped(() => {
    const input = memory.allocate(length + INPUT_SLACK);
    const out = memory.allocate(deflateBound(length) + INPUT_SLACK);
    const bytes = new Uint8Array(memory.buffer, input, length + INPUT_SLACK).fill(0, length);
    if (type === "rgba") predictColors(tile, bytes);
    else if (type === "float32") predictFloats(tile, noData, bytes);
    else predictIntegers(tile, noData, type === "int16" ? new Int16Array(memory.buffer, input, AREA) : bytes);
    const checksum = kernels.adler32(input, length);
    const end = ZLIB_HEADER.length + deflateBlock(memory, input, length, out + ZLIB_HEADER.length);
    const stream = new Uint8Array(memory.buffer, out, end + EMPTY_LAST_BLOCK.length + CHECKSUM_BYTES);
    stream.set(ZLIB_HEADER);
    stream.set(EMPTY_LAST_BLOCK, end);
    viewOf(stream).setInt32(stream.length - CHECKSUM_BYTES, checksum);
    return stream;
  });
}

function predictColors(tile: TileSamples, out: Uint8Array): void {
  const rowLength = 4 * TILE_SIDE;
  for (let start = 0; start < 4 * AREA; start += rowLength) {
    for (let i = start; i < start + 4; i++) out[i] = tile[i];
    for (let i = start + 4; i < start + rowLength; i++) out[i] = tile[i] - tile[i - 4];
  }
}

function predictIntegers(tile: TileSamples, noData: number, out: Uint8Array | Int16Array): void {
  for (let start = 0; start < AREA; start += TILE_SIDE) {
    let before = 0;
    for (let i = start; i < start + TILE_SIDE; i++) {
      const value = Number.isNaN(tile[i]) ? noData : Math.floor(tile[i] + 0.5);
      out[i] = value - before;
      before = value;
    }
  }
}

/** Each row is split into its four planes of bytes, the most significant first, and then differenced. */
function predictFloats(tile: TileSamples, noData: number, out: Uint8Array): void {
  const row = new Float32Array(TILE_SIDE);
  const words = new Int32Array(row.buffer);
  let at = 0;
  for (let start = 0; start < AREA; start += TILE_SIDE) {
    for (let i = 0; i < TILE_SIDE; i++) row[i] = Number.isNaN(tile[start + i]) ? noData : tile[start + i];
    let before = 0;
    for (let shift = 24; shift >= 0; shift -= 8) {
      for (let i = 0; i < TILE_SIDE; i++) {
        const byte = words[i] >> shift & 255;
        out[at++] = byte - before;
        before = byte;
      }
    }
  }
}
