import { type Bounds, intersects, lonSpan, normalizeBounds, padBounds, unionOf } from "../geo/bounds.ts";
import { type LatLon, nearTurn } from "../geo/latLon.ts";
import type { ElevationSource, ExpectedPosts, Lattice, PostGrid } from "./ElevationSource.ts";

/** Positions this close, in posts, are the same post. Files state their steps with limited precision. */
const POST_SLACK = 1e-4;
/** A grid whose posts stray less than this from a lattice's, in posts, lies on it. */
const LATTICE_SLACK = POST_SLACK * 10;
/** A step is finer than another only below this share of it. */
const FINER = 1 - 1e-9;
/** Columns that span more degrees than this go round the Earth. */
const FULL_TURN = 360 - 1e-6;

/** The box of a lattice's outer posts; its eastern edge may pass 180°. */
export function extentOf({ west, south, lonStep, latStep, columns, rows }: Lattice): Bounds {
  return { west, south, east: tidy(west + (columns - 1) * lonStep), north: tidy(south + (rows - 1) * latStep) };
}

/** Removes the noise that binary fractions leave in a sum of steps. */
export function tidy(degrees: number): number {
  // Adding 0 turns -0 into 0.
  return Math.round(degrees * 1e12) / 1e12 + 0;
}

/** The grid, if it comes within a post of an area. */
export function gridIfNear(grid: PostGrid, area: Bounds): PostGrid[] {
  return intersects(padBounds(extentOf(grid), grid.latStep, grid.lonStep), area) ? [grid] : [];
}

/** The footprint of one grid. One that lacks only its last step to go round the Earth does go round it. */
export function footprintOf(grid: Lattice): Bounds {
  const extent = extentOf(grid);
  return normalizeBounds(grid.columns * grid.lonStep > FULL_TURN ? { ...extent, west: -180, east: 180 } : extent);
}

/** The box around all of a source's posts, or undefined if it has none. */
export function boundsOf(source: ElevationSource): Bounds | undefined {
  return unionOf(source.footprints);
}

/** Whether a grid's posts, moved east by some degrees, fall on those of a lattice. */
export function isOnLattice(grid: Lattice, lattice: Lattice, shift = 0): boolean {
  const agrees = (start: number, step: number, count: number, origin: number, wanted: number): boolean => {
    const offset = (start - origin) / wanted;
    const drift = Math.abs(step / wanted - 1) * count;
    return drift < LATTICE_SLACK && Math.abs(offset - Math.round(offset)) < LATTICE_SLACK;
  };
  return agrees(grid.west + shift, grid.lonStep, grid.columns, lattice.west, lattice.lonStep) &&
    agrees(grid.south, grid.latStep, grid.rows, lattice.south, lattice.latStep);
}

/**
 * A lattice with the finest steps among some grids, given by its post nearest 0° N 0° E, so that it is the same for
 * every cell of an archive.
 */
export function finestLattice(all: readonly (Lattice & Pick<PostGrid, "isBackdrop">)[]): Lattice {
  const grids = all.every((grid) => grid.isBackdrop) ? all : all.filter((grid) => !grid.isBackdrop);
  const across = grids.reduce((best, grid) => grid.lonStep < best.lonStep * FINER ? grid : best);
  const up = grids.reduce((best, grid) => grid.latStep < best.latStep * FINER ? grid : best);
  const phase = (start: number, step: number) => tidy(start - Math.floor(start / step + POST_SLACK) * step);
  const { lonStep } = across;
  const { latStep } = up;
  return { west: phase(across.west, lonStep), south: phase(up.south, latStep), lonStep, latStep, columns: 1, rows: 1 };
}

/** The part of an endless lattice that covers a box, with its limits snapped outward to posts. */
export function latticeOver(lattice: Lattice, bounds: Bounds): Lattice {
  const { lonStep, latStep } = lattice;
  // All round the Earth, snapping outward would only repeat columns.
  const slack = lonSpan(bounds) === 360 ? 1 - POST_SLACK : POST_SLACK;
  const firstColumn = Math.floor((bounds.west - lattice.west) / lonStep + slack);
  const lastColumn = Math.ceil((bounds.west + lonSpan(bounds) - lattice.west) / lonStep - slack);
  const firstRow = Math.floor((bounds.south - lattice.south) / latStep + POST_SLACK);
  const lastRow = Math.ceil((bounds.north - lattice.south) / latStep - POST_SLACK);
  return subLattice(lattice, firstColumn, firstRow, lastColumn - firstColumn + 1, lastRow - firstRow + 1);
}

/** Some columns and rows of a lattice, which may reach beyond it. */
export function subLattice(lattice: Lattice, column: number, row: number, columns: number, rows: number): Lattice {
  const { lonStep, latStep } = lattice;
  return {
    west: tidy(lattice.west + column * lonStep),
    south: tidy(lattice.south + row * latStep),
    lonStep,
    latStep,
    columns,
    rows,
  };
}

/** Where the posts of one lattice lie among those of another with the same steps. */
export function placeOn(whole: Lattice, { west, south, columns, rows }: Lattice): ExpectedPosts {
  return {
    firstColumn: Math.round((west - whole.west) / whole.lonStep),
    firstRow: Math.round((south - whole.south) / whole.latStep),
    columns,
    rows,
  };
}

/** Hints at the posts of a grid that cover a box in its own coordinates, and at `margin` more on every side. */
export function expectPosts(grid: PostGrid, box: Bounds, margin: number): void {
  if (grid.expect) { for (const posts of postsOver(grid, box, margin)) grid.expect(posts); }
}

/** The posts of a lattice that cover a box, with `margin` more on every side: none, one rectangle or two. */
export function postsOver(grid: Lattice, box: Bounds, margin: number): ExpectedPosts[] {
  const { west, south, lonStep, latStep } = grid;
  const firstRow = Math.max(0, Math.floor((box.south - south) / latStep) - margin);
  const rows = Math.min(grid.rows, Math.ceil((box.north - south) / latStep) + margin + 1) - firstRow;
  const span = lonSpan(box);
  const start = nearTurn(box.west + span / 2, west + grid.columns * lonStep / 2) - span / 2 - west;
  // A box may meet both ends of a grid that goes round the Earth.
  return [start, start - 360, start + 360].flatMap((from) => {
    const firstColumn = Math.max(0, Math.floor(from / lonStep) - margin);
    const columns = Math.min(grid.columns, Math.ceil((from + span) / lonStep) + margin + 1) - firstColumn;
    return columns > 0 && rows > 0 ? { firstColumn, firstRow, columns, rows } : [];
  });
}

/** The box of some posts of a lattice. */
export function extentOfPosts(lattice: Lattice, { firstColumn, firstRow, columns, rows }: ExpectedPosts): Bounds {
  return extentOf(subLattice(lattice, firstColumn, firstRow, columns, rows));
}

/** The point at a column and a row of a lattice, which may be fractions or lie beyond it. */
export function pointOf({ west, south, lonStep, latStep }: Lattice, column: number, row: number): LatLon {
  return { lat: south + row * latStep, lon: west + column * lonStep };
}
