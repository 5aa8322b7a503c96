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

/** Numbers that are in the kernels' memory already, laid out as {@link TileSamples} are. */
export interface HeldTile {
  readonly address: number;
}

/** A tile, wherever it is. */
export type Tile = TileSamples | HeldTile;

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

/** The address of samples in the kernels' memory. They are copied there if need be. */
function stage(samples: ArrayBufferView | HeldTile): number {
  if (!ArrayBuffer.isView(samples)) return samples.address;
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

/** Lends a tile that has some posts in its top left, and NaN in the rest. */
export function withTileOf<T>({ posts, columns, rows, noData }: PostColumns, use: (tile: HeldTile) => T): T {
  const turn = posts instanceof Int16Array ? kernels.turnShorts : kernels.turnFloats;
  return memory.scoped(() => {
    const address = memory.allocate(AREA * FLOAT_BYTES);
    if (columns * rows < AREA) new Float32Array(memory.buffer, address, AREA).fill(NaN);
    memory.scoped(() => turn(stage(posts), columns, rows, noData, address));
    return use({ address });
  });
}

/** The first number of a tile that is not whole, or is out of a range. */
export function firstMisfit({ address }: HeldTile, { min, max }: { min: number; max: number }): number | undefined {
  const index = kernels.firstMisfit(address, min, max);
  return index < 0 ? undefined : new Float32Array(memory.buffer, address)[index];
}

/** How four numbers become one. The greatest of them is unknown if any is. */
export type Merging = "mean" | "nearest" | "greatest";

const HALVINGS = { mean: kernels.halveByMean, nearest: kernels.halveByNearest, greatest: kernels.halveByGreatest };

/** Shrinks a tile into its quarter of the tile above, by the tile's own column and row. */
export function halveTile(tile: Tile, parent: TileSamples, x: number, y: number, merging: Merging): void {
  const corner = (y % 2 * TILE_SIDE + x % 2) * HALF;
  if (tile instanceof Uint8ClampedArray) halveColors(tile, parent, corner);
  else halveNumbers(tile, parent, corner, merging);
}

function halveNumbers(tile: Tile, parent: TileSamples, corner: number, merging: Merging): void {
  // One copy of all that lies between the quarter's corners is quicker than a copy of each row.
  const span = parent.subarray(corner, corner + (HALF - 1) * TILE_SIDE + HALF);
  memory.scoped(() => {
    const out = stage(span);
    HALVINGS[merging](stage(tile), out);
    span.set(new Float32Array(memory.buffer, out, span.length));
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
export function compressTile(tile: Tile, type: SampleType, noData: number): Uint8Array {
  const { channels, bytes } = SAMPLE_TYPES[type];
  const length = AREA * channels * bytes;
  return memory.scoped(() => {
    const input = memory.allocate(length + INPUT_SLACK);
    const out = memory.allocate(deflateBound(length) + INPUT_SLACK);
    PREDICTORS[type](stage(tile), noData, input);
    new Uint8Array(memory.buffer, input + length, INPUT_SLACK).fill(0);
    const checksum = adler32(input, length);
    const block = out + ZLIB_HEADER.length;
    const blockLength = type === "rgba"
      ? deflateBlock(memory, input, length, block)
      : deflateRows(memory, input, { rows: TILE_SIDE, rowBytes: length / TILE_SIDE, numberBytes: bytes }, block);
    const end = ZLIB_HEADER.length + blockLength;
    const stream = new Uint8Array(memory.buffer, out, end + EMPTY_LAST_BLOCK.length + CHECKSUM_BYTES);
    stream.set(ZLIB_HEADER);
    stream.set(EMPTY_LAST_BLOCK, end);
    viewOf(stream).setInt32(stream.length - CHECKSUM_BYTES, checksum);
    return stream;
  });
}
