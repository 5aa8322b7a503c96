// Reads a cell from west to east in strips, past its cache, so that each of its columns is read and checked only once.
import { padBounds } from "../geo/bounds.ts";
import { type ElevationSource, type Lattice, NULL_POST, type PostGrid } from "./ElevationSource.ts";
import { extentOf, isOnLattice, placeOn } from "./lattice.ts";

/** So few columns stay in the processor's cache while they are checked and decoded. Eight runs fill a picture's strip. */
const COLUMNS_AT_ONCE = 34;

/**
 * The grid that has all the posts of a lattice, if it can be read in strips and no other grid comes within `margin`
 * posts of them.
 */
export function cellHolding(source: ElevationSource, lattice: Lattice, margin = 0): PostGrid | undefined {
  const reach = margin + 0.5;
  const grids = source.gridsIn(padBounds(extentOf(lattice), reach * lattice.latStep, reach * lattice.lonStep));
  const [grid] = grids;
  if (grids.length !== 1 || !grid.readOnce || !isOnLattice(grid, lattice)) return undefined;
  const { firstColumn, firstRow, columns, rows } = placeOn(grid, lattice);
  const holdsColumns = firstColumn >= 0 && firstColumn + columns <= grid.columns;
  const holdsRows = firstRow >= 0 && firstRow + rows <= grid.rows;
  const meetsItself = (grid.columns + margin) * grid.lonStep > 360;
  return holdsColumns && holdsRows && !meetsItself ? grid : undefined;
}

/** Reads a strip of a cell's lattice, column by column from the south-west. Beyond the cell it is void. */
export function readStrip(cell: PostGrid, strip: Lattice, into: Int16Array): void {
  const place = placeOn(cell, strip);
  const firstRow = Math.max(0, place.firstRow);
  const rows = Math.min(cell.rows, place.firstRow + strip.rows) - firstRow;
  const endColumn = Math.min(cell.columns, place.firstColumn + strip.columns);
  let filled = 0;
  for (let firstColumn = Math.max(0, place.firstColumn); firstColumn < endColumn; firstColumn += COLUMNS_AT_ONCE) {
    const columns = Math.min(COLUMNS_AT_ONCE, endColumn - firstColumn);
    const posts = cell.readOnce!({ firstColumn, columns, firstRow, rows });
    for (let x = 0; posts && x < columns; x++) {
      const start = (firstColumn + x - place.firstColumn) * strip.rows + firstRow - place.firstRow;
      into.fill(NULL_POST, filled, start);
      into.set(posts.subarray(x * rows, (x + 1) * rows), start);
      filled = start + rows;
    }
  }
  into.fill(NULL_POST, filled, strip.columns * strip.rows);
}
