import { checkInteger } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { OptionError } from "../base/OptionError.ts";
import { groupDigits } from "../base/text.ts";
import { type Bounds, formatBox, lonSpan, padBounds } from "../geo/bounds.ts";
import { nearTurn } from "../proj/geometry/curves.ts";
import { type ElevationSource, type Lattice, NULL_POST, type PostGrid } from "./ElevationSource.ts";
import { readPosts } from "./gather.ts";
import { boundsOf, extentOf, finestLattice, latticeOver } from "./lattice.ts";
import { OMGrid } from "./OMGrid.ts";

/** The most posts in a grid that is held whole: a gigabyte of them. */
export const MAX_GRID_POSTS = 1 << 28;

/** What part of a source to take. */
export interface CropOptions {
  /** The box to cover, snapped outward to posts. By default, all of the source. */
  bounds?: Bounds;
  /** Keep every nth post each way. The default is 1. */
  sampleFactor?: number;
  /** Thin the rows to the spacing of the columns, where DTED has fewer columns. The default is false. */
  squareCells?: boolean;
}

/** The grids with posts inside a box, and not merely along its edge; failing those, the ones that touch it. */
export function gridsInside(source: ElevationSource, bounds: Bounds): readonly PostGrid[] {
  const inner = padBounds(bounds, -1e-7, -1e-7);
  const grids = inner.west < inner.east && inner.south < inner.north ? source.gridsIn(inner) : [];
  const found = grids.length ? grids : source.gridsIn(bounds);
  if (found.length) return found;
  const [asked, held] = [bounds, boundsOf(source)].map((box) => box && formatBox(box, 12));
  throw new DataError(`Cannot find any heights in the box ${asked}${held ? `: the data cover ${held}` : ""}`);
}

/** The posts of a source over a box, at its finest spacing there. */
export function nativeLattice(source: ElevationSource, bounds: Bounds): Lattice {
  return latticeOver(finestLattice(gridsInside(source, bounds)), bounds);
}

/** Crops, merges and thins a source into one grid in memory, with NaN for voids. */
export function cropGrid(source: ElevationSource, options: CropOptions = {}): OMGrid {
  const factor = checkInteger("sample factor", options.sampleFactor ?? 1, 1, 100_000);
  const whole = boundsOf(source);
  if (!whole) throw new DataError("Cannot crop a source that has no heights");
  const bounds = options.bounds ?? whole;
  const grids = gridsInside(source, bounds);
  const finest = finestLattice(grids);
  let { lonStep, latStep } = finest;
  if (options.squareCells) {
    const widest = grids.reduce(
      (most, grid) => grid.latStep < latStep * 1.001 ? Math.max(most, grid.lonStep) : most,
      0,
    );
    if (Math.abs(widest / latStep - Math.round(widest / latStep)) < 1e-6) lonStep = latStep = widest;
  }
  // Every nth post is counted from the south-west corner of the data.
  const half = lonSpan(whole) / 2;
  const middle = nearTurn(whole.west + half, bounds.west + lonSpan(bounds) / 2);
  const corner = latticeOver(finest, { ...whole, west: middle - half, east: middle + half });
  const snapped = latticeOver({ ...corner, lonStep: lonStep * factor, latStep: latStep * factor }, bounds);
  // Snapping must not carry a box that lies within the data past their edge.
  const [data, reach] = [extentOf(corner), extentOf(snapped)];
  const excess = (asked: number, edge: number, reached: number) => +(asked <= edge + 1e-9 && reached > edge + 1e-9);
  const columns = Math.max(1, snapped.columns - excess(bounds.west + lonSpan(bounds), data.east, reach.east));
  const lattice = {
    ...snapped,
    columns,
    rows: Math.max(1, snapped.rows - excess(bounds.north, data.north, reach.north)),
  };
  if (lattice.columns * lattice.rows > MAX_GRID_POSTS) {
    throw new OptionError(
      `Cannot hold ${lattice.columns} x ${lattice.rows} posts: the limit is ${groupDigits(MAX_GRID_POSTS)}; ` +
        `take a smaller box or a larger sample factor`,
    );
  }
  return new OMGrid({ ...lattice, data: readPosts(source, lattice) });
}

/** The least and greatest height of a grid (NaN if it has none), and its number of voids. */
export function gridStatistics(grid: PostGrid): { min: number; max: number; voids: number } {
  let min = Infinity, max = -Infinity, voids = 0;
  for (let x = 0; x < grid.columns; x++) {
    const column = grid.column(x);
    for (let y = 0; y < grid.rows; y++) {
      const post = column[y];
      if (post === NULL_POST || Number.isNaN(post)) voids++;
      else {
        if (post < min) min = post;
        if (post > max) max = post;
      }
    }
  }
  return min > max ? { min: NaN, max: NaN, voids } : { min, max, voids };
}
