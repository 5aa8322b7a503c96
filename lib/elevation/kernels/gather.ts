import type { PostGrid } from "../ElevationSource.ts";
import * as kernels from "./kernels.wasm";
import {
  type Address,
  addressIn,
  allocateFloats,
  FLOAT_BYTES,
  floats,
  type HeldPatch,
  memory,
  type Plane,
  setVoids,
} from "./mod.ts";

/** Heights as a grid stores them. */
export type Posts = ReturnType<PostGrid["column"]>;

/** For each row of some columns, the sum of the known heights and their number. */
export interface Totals {
  readonly sums: Address;
  readonly counts: Address;
}

/** The 16-bit posts of a patch, whose columns are `stride` posts apart. */
export interface HeldShorts extends HeldPatch {
  readonly stride: number;
}

/** The floats that a kernel takes at once. */
const LANES = 4;

/** The size of a 16-bit post. */
export const SHORT_BYTES = 2;

let shortView = new Int16Array(0);

/** The kernels' memory as 16-bit integers. Anything that allocates can outdate it, so ask again afterward. */
export function shorts(): Int16Array {
  if (shortView.length === 0) shortView = new Int16Array(memory.buffer);
  return shortView;
}

/** Copies posts into the kernels' memory. Returns the kernels' flag for whether they are 16-bit integers. */
function stagePosts(posts: Posts, stage: Address): number {
  if (posts instanceof Int16Array) {
    shorts().set(posts, stage / SHORT_BYTES);
    return 1;
  }
  floats().set(posts, stage / FLOAT_BYTES);
  return 0;
}

/** Copies posts to wherever `out` is still void. `stage` is room for as many floats. */
export function fillVoidsFromPosts(out: Address, posts: Posts, stage: Address): void {
  kernels.fillVoids(out, stage, posts.length, stagePosts(posts, stage));
}

/** Copies floats to wherever `out` is still void. */
export function fillVoidsFromFloats(out: Address, from: Address, count: number): void {
  kernels.fillVoids(out, from, count, 0);
}

/** Reserves totals for some rows. Clear them before use. */
export function allocateTotals(rows: number): Totals {
  return { sums: allocateFloats(rows), counts: allocateFloats(rows) };
}

/** Sets the totals of the first rows to 0. */
export function clearTotals({ sums, counts }: Totals, rows: number): void {
  kernels.fillBytes(sums, 0, rows * FLOAT_BYTES);
  kernels.fillBytes(counts, 0, rows * FLOAT_BYTES);
}

/** Adds the known heights of a column to the totals. */
export function addToTotals({ sums, counts }: Totals, column: Address, rows: number): void {
  kernels.accumulate(column, rows, 0, sums, counts);
}

/** Adds the known heights among some posts to the totals, from a row on. `stage` is room for as many floats. */
export function addPostsToTotals({ sums, counts }: Totals, firstRow: number, posts: Posts, stage: Address): void {
  const offset = firstRow * FLOAT_BYTES;
  kernels.accumulate(stage, posts.length, stagePosts(posts, stage), sums + offset, counts + offset);
}

/** Writes the mean of each bin of `binRows` totals. A bin with no height is void. */
export function writeMeans(out: Address, { sums, counts }: Totals, bins: number, binRows: number): void {
  kernels.averageRuns(sums, counts, bins, binRows, out);
}

/** The least and greatest height in some columns of `rows` posts; Infinity and -Infinity if all are void. */
export function extremesOf(columns: Iterable<Posts>, rows: number): { min: number; max: number } {
  return memory.scoped(() => {
    const stage = allocateFloats(rows);
    const extremes = allocateFloats(2 * LANES);
    const lows = extremes / FLOAT_BYTES;
    const highs = lows + LANES;
    floats().fill(Infinity, lows, highs);
    floats().fill(-Infinity, highs, highs + LANES);
    for (const column of columns) kernels.widenExtremes(stage, rows, stagePosts(column, stage), extremes);
    return {
      min: Math.min(...floats().subarray(lows, highs)),
      max: Math.max(...floats().subarray(highs, highs + LANES)),
    };
  });
}

/** Copies a patch to a plane, but for a margin on every side. The sides of what is left must divide by 4. */
export function copyToPlane(plane: Plane, { address, columns, rows }: HeldPatch, margin: number): void {
  const corner = address + (margin * rows + margin) * FLOAT_BYTES;
  kernels.transpose(corner, rows, columns - 2 * margin, rows - 2 * margin, plane.address);
}

/** The same for a patch of 16-bit posts. */
export function copyShortsToPlane(plane: Plane, { address, columns, rows, stride }: HeldShorts, margin: number): void {
  const corner = address + (margin * stride + margin) * SHORT_BYTES;
  kernels.transposeShorts(corner, stride, columns - 2 * margin, rows - 2 * margin, plane.address);
}

/** Fills a patch from the 16-bit posts of one with the same shape. */
export function widenShorts(patch: HeldPatch, { address, columns, rows, stride }: HeldShorts): void {
  setVoids(patch.address, columns * rows);
  for (let x = 0; x < columns; x++) {
    kernels.fillVoids(addressIn(patch, x, 0), address + x * stride * SHORT_BYTES, rows, 1);
  }
}

/** A new patch with 1 for sea and 0 for land, or undefined if there is no sea. The outer three posts are not judged. */
export function markSea({ address, columns, rows }: HeldPatch): HeldPatch | undefined {
  const marks = allocateFloats(columns * rows);
  return kernels.markSea(address, columns, rows, marks) ? { address: marks, columns, rows } : undefined;
}
