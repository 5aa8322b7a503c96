import type { ElevationSource, Lattice } from "../../elevation/ElevationSource.ts";
import { readPosts } from "../../elevation/readPosts.ts";
import { extentOf, subLattice } from "../../elevation/lattice.ts";

/** The highest post in each bin of a lattice, column by column. */
export interface HighestPosts {
  /** The bins in a column. */
  readonly rows: number;
  /** NaN where a bin has only voids. */
  readonly heights: Float32Array;
  /** Where each of those posts is in the lattice. */
  readonly postColumns: Int32Array;
  readonly postRows: Int32Array;
}

/** The posts along the side of what is read at once. */
const PART = 1024;

/** Reads every post of a lattice, a part at a time, and keeps the highest in each of at most so many bins. */
export function highestPosts(source: ElevationSource, lattice: Lattice, across: number, up: number): HighestPosts {
  const binColumns = Math.ceil(lattice.columns / across);
  const binRows = Math.ceil(lattice.rows / up);
  const rows = Math.ceil(lattice.rows / binRows);
  const count = Math.ceil(lattice.columns / binColumns) * rows;
  const heights = new Float32Array(count).fill(-Infinity);
  const postColumns = new Int32Array(count);
  const postRows = new Int32Array(count);
  for (const { west, south, part } of partsWithData(source, lattice)) {
    const posts = readPosts(source, part);
    const binOfRow = Int32Array.from({ length: part.rows }, (_, y) => Math.floor((south + y) / binRows));
    for (let x = 0, at = 0; x < part.columns; x++) {
      const firstBin = Math.floor((west + x) / binColumns) * rows;
      for (let y = 0; y < part.rows; y++, at++) {
        const bin = firstBin + binOfRow[y];
        if (!(posts[at] > heights[bin])) continue;
        heights[bin] = posts[at];
        postColumns[bin] = west + x;
        postRows[bin] = south + y;
      }
    }
  }
  return { rows, postColumns, postRows, heights: heights.map((height) => height === -Infinity ? NaN : height) };
}

function* partsWithData(source: ElevationSource, lattice: Lattice) {
  for (let west = 0; west < lattice.columns; west += PART) {
    for (let south = 0; south < lattice.rows; south += PART) {
      const columns = Math.min(PART, lattice.columns - west);
      const part = subLattice(lattice, west, south, columns, Math.min(PART, lattice.rows - south));
      if (source.gridsIn(extentOf(part)).length > 0) yield { west, south, part };
    }
  }
}
