// What one tile holds: how it is filled, how it is halved for an overview, and how it is compressed.
import { viewOf } from "../../base/bytes.ts";
import { deflateBlock, deflateBound, deflateRows } from "../png/deflate.ts";
import { deflateMemory as memory } from "../png/encode.ts";
import { adler32 } from "../png/kernels/kernels.wasm";
import * as kernels from "./writing/kernels/kernels.wasm";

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
const FLOAT_BYTES = Float32Array.BYTES_PER_ELEMENT;
const ZLIB_HEADER = [0x78, 0x01];
const EMPTY_LAST_BLOCK = [0x03, 0x00];
const CHECKSUM_BYTES = 4;
/** The kernels read a little past the end of their input. */
const INPUT_SLACK = 64;

/** A tile with nothing on it: a new one, or one that is no longer needed. */
export function blankTile(type: SampleType, spare?: TileSamples): TileSamples {
  if (type === "rgba") return spare?.fill(0) ?? new Uint8ClampedArray(4 * AREA);
  return (spare ?? new Float32Array(AREA)).fill(NaN);
}

/** Copies samples into the kernels' memory, and returns their address. */
function stage(samples: ArrayBufferView): number {
  const address = memory.allocate(samples.byteLength);
  new Uint8Array(memory.buffer).set(new Uint8Array(samples.buffer, samples.byteOffset, samples.byteLength), address);
  return address;
}

/** Posts, column by column from the south-west. */
export interface PostColumns {
  readonly posts: Float32Array | Int16Array;
  readonly columns: number;
  readonly rows: number;
  /** What marks a void, besides NaN. */
  readonly noData: number;
}

/** Puts posts in the top left of a tile, and NaN in the rest. */
export function fillFromColumns(tile: Float32Array, { posts, columns, rows, noData }: PostColumns): void {
  const turn = posts instanceof Int16Array ? kernels.turnShorts : kernels.turnFloats;
  memory.scoped(() => {
    const from = stage(posts);
    const to = memory.allocate(tile.byteLength);
    const turned = new Float32Array(memory.buffer, to, AREA);
    if (columns * rows < AREA) turned.fill(NaN);
    turn(from, columns, rows, noData, to);
    tile.set(turned);
  });
}

/** The first number of a tile that is not whole, or is out of a range. */
export function firstMisfit(tile: Float32Array, { min, max }: { min: number; max: number }): number | undefined {
  const index = memory.scoped(() => kernels.firstMisfit(stage(tile), min, max));
  return index < 0 ? undefined : tile[index];
}

/** How four numbers become one. The greatest of them is unknown if any is. */
export type Merging = "mean" | "nearest" | "greatest";

const HALVINGS = { mean: kernels.halveByMean, nearest: kernels.halveByNearest, greatest: kernels.halveByGreatest };

/** Shrinks a tile into its quarter of the tile above, by the tile's own column and row. */
export function halveTile(tile: TileSamples, parent: TileSamples, x: number, y: number, merging: Merging): void {
  const corner = (y % 2 * TILE_SIDE + x % 2) * HALF;
  if (tile instanceof Float32Array) halveNumbers(tile, parent, corner, merging);
  else halveColors(tile, parent, corner);
}

function halveNumbers(tile: Float32Array, parent: TileSamples, corner: number, merging: Merging): void {
  memory.scoped(() => {
    const out = memory.allocate(HALF * HALF * FLOAT_BYTES);
    HALVINGS[merging](stage(tile), out);
    const halved = new Float32Array(memory.buffer, out, HALF * HALF);
    for (let row = 0; row < HALF; row++) {
      parent.set(halved.subarray(row * HALF, (row + 1) * HALF), corner + row * TILE_SIDE);
    }
  });
}

function halveColors(tile: TileSamples, parent: TileSamples, corner: number): void {
  for (let row = 0; row < HALF; row++) {
    for (let column = 0; column < HALF; column++) {
      averageColors(tile, 2 * (row * TILE_SIDE + column), parent, corner + row * TILE_SIDE + column);
    }
  }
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

const PREDICTORS = {
  rgba: kernels.predictColors,
  uint8: kernels.predictBytes,
  int16: kernels.predictShorts,
  float32: kernels.predictFloats,
};

/** A tile as a zlib stream of predicted samples. The bytes are valid until the next call. */
export function compressTile(tile: TileSamples, type: SampleType, noData: number): Uint8Array {
  const length = AREA * SAMPLE_TYPES[type].channels * SAMPLE_TYPES[type].bytes;
  return memory.scoped(() => {
    const input = memory.allocate(length + INPUT_SLACK);
    const out = memory.allocate(deflateBound(length) + INPUT_SLACK);
    PREDICTORS[type](stage(tile), noData, input);
    new Uint8Array(memory.buffer, input + length, INPUT_SLACK).fill(0);
    const checksum = adler32(input, length);
    const block = out + ZLIB_HEADER.length;
    const blockLength = type === "rgba"
      ? deflateBlock(memory, input, length, block)
      : deflateRows(memory, input, length, length / TILE_SIDE, block);
    const end = ZLIB_HEADER.length + blockLength;
    const stream = new Uint8Array(memory.buffer, out, end + EMPTY_LAST_BLOCK.length + CHECKSUM_BYTES);
    stream.set(ZLIB_HEADER);
    stream.set(EMPTY_LAST_BLOCK, end);
    viewOf(stream).setInt32(stream.length - CHECKSUM_BYTES, checksum);
    return stream;
  });
}
