// Fills a patch from grids that lie on its own lattice.
import { NULL_POST, type PostGrid } from "./ElevationSource.ts";
import {
  addPostsToTotals,
  addToTotals,
  allocateTotals,
  clearTotals,
  fillVoidsFromFloats,
  fillVoidsFromPosts,
  type Posts,
  SHORT_BYTES,
  shorts,
  type Totals,
  writeMeans,
} from "./kernels/gather.ts";
import { type Address, addressIn, allocateFloats, FLOAT_BYTES, memory, setVoids } from "./kernels/mod.ts";
import type { Patch, PatchShape } from "./patch.ts";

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

/** The memory in which a column of bins is averaged. */
interface Workspace {
  readonly stage: Address;
  readonly line: Address;
  readonly totals: Totals;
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

/** Copies a grid's posts to a new patch of 16-bit integers, with one post to a bin. Undefined unless it holds such. */
export function copyShorts(shape: PatchShape, grid: PostGrid): Address | undefined {
  const placed = place(grid, 0, shape);
  if (!reaches(placed, shape)) return undefined;
  const { firstColumn, endColumn, firstRow, rows } = sharedPart(placed, shape);
  const count = shape.columns * shape.rows;
  const address = memory.allocate(count * SHORT_BYTES);
  const start = address / SHORT_BYTES;
  if ((endColumn - firstColumn) * rows < count) shorts().fill(NULL_POST, start, start + count);
  for (let x = firstColumn; x < endColumn; x++) {
    const posts = partOf(grid, x - placed.column, firstRow - placed.row, rows);
    if (!(posts instanceof Int16Array)) return undefined;
    shorts().set(posts, start + x * shape.rows + firstRow);
  }
  return address;
}

/** The columns and rows of a patch with one post to a bin that a grid covers. */
function sharedPart({ grid, column, row }: Placed, shape: PatchShape) {
  const firstRow = Math.max(0, row);
  return {
    firstColumn: Math.max(0, column),
    endColumn: Math.min(shape.columns, column + grid.columns),
    firstRow,
    rows: Math.min(shape.rows, row + grid.rows) - firstRow,
  };
}

function place(grid: PostGrid, turn: number, patch: PatchShape): Placed {
  return {
    grid,
    column: Math.round((grid.west + turn - patch.west) / patch.lonStep),
    row: Math.round((grid.south - patch.south) / patch.latStep),
  };
}

function reaches({ grid, column, row }: Placed, patch: PatchShape): boolean {
  const sharesColumns = column < patch.columns * patch.binColumns && column + grid.columns > 0;
  const sharesRows = row < patch.rows * patch.binRows && row + grid.rows > 0;
  return sharesColumns && sharesRows;
}

function copyEachPost(patch: Patch, placed: readonly Placed[], stage: Address): void {
  for (const each of placed) {
    const { grid, column, row } = each;
    const { firstColumn, endColumn, firstRow, rows } = sharedPart(each, patch);
    for (let x = firstColumn; x < endColumn; x++) {
      fillVoidsFromPosts(addressIn(patch, x, firstRow), partOf(grid, x - column, firstRow - row, rows), stage);
    }
  }
}

function averageBins(patch: Patch, placed: readonly Placed[], stage: Address): void {
  const rows = patch.rows * patch.binRows;
  const workspace = { stage, line: allocateFloats(rows), totals: allocateTotals(rows) };
  for (let bin = 0; bin < patch.columns; bin++) {
    const start = bin * patch.binColumns;
    const end = start + patch.binColumns;
    const here = placed.filter(({ grid, column }) => column < end && column + grid.columns > start);
    if (here.length > 0) averageColumn(patch, bin, here, workspace);
  }
}

/** Fills the voids in one column of bins from the grids that reach it. */
function averageColumn(patch: Patch, bin: number, placed: readonly Placed[], workspace: Workspace): void {
  const { binColumns, binRows } = patch;
  const { stage, totals } = workspace;
  const { firstColumn, columns, firstBin, bins } = coveredPart(patch, bin * binColumns, placed);
  const line = { address: workspace.line, firstRow: firstBin * binRows, rows: bins * binRows };
  const taps = Math.min(MAX_TAPS, columns);
  clearTotals(totals, line.rows);
  for (let tap = 0; tap < taps; tap++) {
    addColumn(line, placed, firstColumn + Math.floor((tap + 0.5) * columns / taps), workspace);
  }
  writeMeans(stage, totals, bins, binRows);
  fillVoidsFromFloats(addressIn(patch, bin, firstBin), stage, bins);
}

/** Adds the patch's column `x` to the totals. Several grids must first settle on the line which of them wins. */
function addColumn(line: Line, placed: readonly Placed[], x: number, { stage, totals }: Workspace): void {
  if (placed.length === 1) {
    const posts = postsOn(line, placed[0], x);
    if (posts) addPostsToTotals(totals, rowsBelow(line, placed[0]), posts, stage);
    return;
  }
  setVoids(line.address, line.rows);
  for (const each of placed) copyColumn(line, each, x, stage);
  addToTotals(totals, line.address, line.rows);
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
function copyColumn(line: Line, placed: Placed, x: number, stage: Address): void {
  const posts = postsOn(line, placed, x);
  if (posts) fillVoidsFromPosts(line.address + rowsBelow(line, placed) * FLOAT_BYTES, posts, stage);
}

/** The rows of a line that lie south of a grid. */
function rowsBelow(line: Line, { row }: Placed): number {
  return Math.max(0, row - line.firstRow);
}

/** A grid's posts on a line in the patch's column `x`, if it has any. */
function postsOn(line: Line, { grid, column, row }: Placed, x: number): Posts | undefined {
  const first = Math.max(line.firstRow, row);
  const length = Math.min(line.firstRow + line.rows, row + grid.rows) - first;
  const ownColumn = x - column;
  const ownRow = first - row;
  if (ownColumn < 0 || ownColumn >= grid.columns || length <= 0) return undefined;
  return partOf(grid, ownColumn, ownRow, length);
}

function partOf(grid: PostGrid, column: number, firstRow: number, rows: number): Posts {
  return grid.columnPart?.(column, firstRow, rows) ?? grid.column(column).subarray(firstRow, firstRow + rows);
}
