import type { Bounds } from "../geo/bounds.ts";
import type { Lattice } from "./ElevationSource.ts";
import { allocateVoids, type HeldPatch } from "./kernels/mod.ts";
import { extentOf } from "./lattice.ts";

/**
 * A window on a lattice, in which each value is the mean of a bin of `binColumns` × `binRows` posts. `columns` and
 * `rows` count bins, while the corner and the steps are those of the posts.
 */
export interface PatchShape extends Lattice {
  readonly binColumns: number;
  readonly binRows: number;
}

/** A patch and its values. */
export interface Patch extends PatchShape, HeldPatch {}

/** Gives the smoothness of the filter for a grid that is this many times coarser than a patch. */
export type FilterChoice = (coarseness: number) => number;

/** Straight lines between posts, with no averaging. */
export const BILINEAR: FilterChoice = () => -1;

/** Where two lattices meet, a bin of up to this many posts a side is split into single posts. */
export const MAX_SMALL_BIN = 6;
/** A larger one is split into this many parts a side, so its side should divide by it. */
export const LARGE_BIN_PARTS = 4;

/** The shape with one post in each bin. */
export function unbinned({ west, south, lonStep, latStep, columns, rows }: Lattice): PatchShape {
  return { west, south, lonStep, latStep, columns, rows, binColumns: 1, binRows: 1 };
}

/** Reserves a patch, all void. */
export function allocatePatch(shape: PatchShape): Patch {
  const { west, south, lonStep, latStep, columns, rows, binColumns, binRows } = shape;
  return { west, south, lonStep, latStep, columns, rows, binColumns, binRows, address: allocateVoids(columns * rows) };
}

/** The box of the outer posts of a patch's outer bins. */
export function postsExtent({ west, south, lonStep, latStep, columns, rows, binColumns, binRows }: PatchShape): Bounds {
  return extentOf({ west, south, lonStep, latStep, columns: columns * binColumns, rows: rows * binRows });
}

/** The shifts by whole turns, in degrees, that bring any of the grids to a patch. */
export function turnsOf(grids: readonly Lattice[], patch: PatchShape): number[] {
  const { west, east } = postsExtent(patch);
  const turns = new Set<number>();
  for (const grid of grids) {
    const first = Math.ceil((west - grid.west - grid.columns * grid.lonStep) / 360);
    for (let turn = first; grid.west - grid.lonStep + 360 * turn <= east; turn++) turns.add(360 * turn);
  }
  // Where a grid meets its own copy, the copy that has not moved wins.
  return [...turns].sort((a, b) => Math.abs(a) - Math.abs(b));
}

/** A position that is counted in posts from the first of a patch, counted instead in bins from the middle of the first. */
export function postsToBins(posts: number, bin: number): number {
  return (posts - (bin - 1) / 2) / bin;
}
