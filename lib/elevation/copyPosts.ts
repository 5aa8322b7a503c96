// Fills a patch from grids that lie on its own lattice.
import type { PostGrid } from "./ElevationSource.ts";
import {
  addToTotals,
  allocateTotals,
  clearTotals,
  fillVoidsFromFloats,
  fillVoidsFromPosts,
  writeMeans,
} from "./kernels/gather.ts";
import { type Address, addressIn, allocateFloats, FLOAT_BYTES, setVoids } from "./kernels/mod.ts";
import type { Patch } from "./patch.ts";

/** A grid, and the posts from the patch's first to its own. */
interface Placed {
  readonly grid: PostGrid;
  readonly column: number;
  readonly row: number;
}

/** Room for some rows of one column of a patch's posts. */
interface Line {
  readonly address: Address;
  readonly firstRow: number;
  readonly rows: number;
}

/** A bin is judged from at most this many of its columns, so that a map of the world need not read every post. */
const MAX_TAPS = 8;

/** Fills a patch's voids from some grids, each moved east by each of `turns` degrees. The first with a height wins. */
export function copyPosts(patch: Patch, grids: readonly PostGrid[], turns: readonly number[]): void {
  const placed = grids
    .flatMap((grid) => turns.map((turn) => place(grid, turn, patch)))
    .filter((each) => reaches(each, patch));
  const longestColumn = placed.reduce((most, { grid }) => Math.max(most, grid.rows), patch.rows);
  const stage = allocateFloats(longestColumn);
  if (patch.binColumns * patch.binRows === 1) copyEachPost(patch, placed, stage);
  else averageBins(patch, placed, stage);
}

function place(grid: PostGrid, turn: number, patch: Patch): Placed {
  return {
    grid,
    column: Math.round((grid.west + turn - patch.west) / patch.lonStep),
    row: Math.round((grid.south - patch.south) / patch.latStep),
  };
}

function reaches({ grid, column, row }: Placed, patch: Patch): boolean {
  const sharesColumns = column < patch.columns * patch.binColumns && column + grid.columns > 0;
  const sharesRows = row < patch.rows * patch.binRows && row + grid.rows > 0;
  return sharesColumns && sharesRows;
}

function copyEachPost(patch: Patch, placed: readonly Placed[], stage: Address): void {
  for (const each of placed) {
    const end = Math.min(patch.columns, each.column + each.grid.columns);
    for (let x = Math.max(0, each.column); x < end; x++) {
      copyColumn({ address: addressIn(patch, x, 0), firstRow: 0, rows: patch.rows }, each, x, stage);
    }
  }
}

function averageBins(patch: Patch, placed: readonly Placed[], stage: Address): void {
  const { binColumns, binRows } = patch;
  const lineAddress = allocateFloats(patch.rows * binRows);
  const totals = allocateTotals(patch.rows * binRows);
  for (let bin = 0; bin < patch.columns; bin++) {
    const start = bin * binColumns;
    const here = placed.filter(({ grid, column }) => column < start + binColumns && column + grid.columns > start);
    if (here.length === 0) continue;

    const { firstColumn, columns, firstBin, bins } = coveredPart(patch, start, here);
    const line = { address: lineAddress, firstRow: firstBin * binRows, rows: bins * binRows };
    const taps = Math.min(MAX_TAPS, columns);
    clearTotals(totals, line.rows);
    for (let tap = 0; tap < taps; tap++) {
      const x = firstColumn + Math.floor((tap + 0.5) * columns / taps);
      setVoids(line.address, line.rows);
      for (const each of here) copyColumn(line, each, x, stage);
      addToTotals(totals, line.address, line.rows);
    }
    writeMeans(stage, totals, bins, binRows);
    fillVoidsFromFloats(addressIn(patch, bin, firstBin), stage, bins);
  }
}

/** What grids cover of the column of bins that begins at post `start`: columns of posts, and rows of bins. */
function coveredPart({ rows, binColumns, binRows }: Patch, start: number, placed: readonly Placed[]) {
  let west = Infinity;
  let east = 0;
  let south = Infinity;
  let north = 0;
  for (const { grid, column, row } of placed) {
    west = Math.min(west, Math.max(start, column));
    east = Math.max(east, Math.min(start + binColumns, column + grid.columns));
    south = Math.min(south, Math.max(0, Math.floor(row / binRows)));
    north = Math.max(north, Math.min(rows, Math.ceil((row + grid.rows) / binRows)));
  }
  return { firstColumn: west, columns: east - west, firstBin: south, bins: north - south };
}

/** Fills the voids of a line with a grid's part of the patch's column `x`. */
function copyColumn(line: Line, { grid, column, row }: Placed, x: number, stage: Address): void {
  const first = Math.max(line.firstRow, row);
  const length = Math.min(line.firstRow + line.rows, row + grid.rows) - first;
  const ownColumn = x - column;
  const ownRow = first - row;
  if (ownColumn < 0 || ownColumn >= grid.columns || length <= 0) return;
  const posts = grid.columnPart?.(ownColumn, ownRow, length) ??
    grid.column(ownColumn).subarray(ownRow, ownRow + length);
  fillVoidsFromPosts(line.address + (first - line.firstRow) * FLOAT_BYTES, posts, stage);
}
