import { padBounds } from "../geo/bounds.ts";
import { type ElevationSource, type Lattice, NULL_POST, type PostGrid } from "./ElevationSource.ts";
import { allocateVoids, floats, kernels, memory, mend, setVoids } from "./kernels/mod.ts";
import { extentOf, finestLattice, isOnLattice } from "./lattice.ts";

/** A window on a lattice, in which each value is the mean of `binColumns` × `binRows` posts. */
export interface Patch extends Lattice {
  readonly binColumns: number;
  readonly binRows: number;
}

/** Gives the cubic filter's B (see `useFilter` in the kernels) for a grid that is this many times coarser than a patch. */
export type FilterChoice = (coarseness: number) => number;

/** Straight lines between posts, with no averaging. */
export const BILINEAR: FilterChoice = () => -1;

/** A bin is judged from at most this many of its columns, so that a map of the world need not read every post. */
const MAX_TAPS = 8;

/** A grid, and the posts from the patch's first to its own. */
interface Placed {
  readonly grid: PostGrid;
  readonly column: number;
  readonly row: number;
}

/** The heights of a source at the posts of a lattice, column by column from the south-west, with NaN for voids. */
export function readPosts(source: ElevationSource, lattice: Lattice): Float32Array {
  const { columns, rows } = lattice;
  const posts = new Float32Array(columns * rows);
  const grids = source.gridsIn(extentOf(lattice));
  const finest = grids.length ? finestLattice(grids) : lattice;
  // Thinning still passes every post through memory.
  const postsEach = Math.max(1, lattice.lonStep / finest.lonStep) * Math.max(1, lattice.latStep / finest.latStep);
  const strip = Math.max(1, Math.floor(1e6 / rows / postsEach));
  for (let first = 0; first < columns; first += strip) {
    const west = lattice.west + first * lattice.lonStep;
    const patch = { ...lattice, west, columns: Math.min(strip, columns - first), binColumns: 1, binRows: 1 };
    memory.scoped(() => {
      const start = gather(source, patch, BILINEAR) / 4;
      posts.set(floats().subarray(start, start + patch.columns * rows), first * rows);
    });
  }
  return posts;
}

/**
 * Fills a new patch in the kernels' memory, and returns its address. `columns` and `rows` count bins, while the corner
 * and the steps are those of the posts. Grids on another lattice are resampled with the given filter.
 */
export function gather(source: ElevationSource, patch: Patch, filter: FilterChoice): number {
  const area = padBounds(postsExtent(patch), patch.latStep / 2, patch.lonStep / 2);
  // Neighbours on one lattice are read together, so that averaging and filtering cross their borders.
  const runs: PostGrid[][] = [];
  for (const grid of source.gridsIn(area)) {
    if (runs.length && isOnLattice(grid, runs[runs.length - 1][0])) runs[runs.length - 1].push(grid);
    else runs.push([grid]);
  }
  const address = allocateVoids(patch.columns * patch.rows);
  memory.scoped(() =>
    runs.length > 1 ? joinThenAverage(address, patch, runs, filter) : fillFrom(address, patch, runs, filter)
  );
  return address;
}

function fillFrom(address: number, patch: Patch, runs: readonly PostGrid[][], filter: FilterChoice): void {
  for (const run of runs) {
    const placed = place(run, patch);
    if (placed) memory.scoped(() => copyInto(address, patch, placed));
    else for (const turn of turnsOf(run, patch)) memory.scoped(() => resampleInto(address, patch, run, turn, filter));
  }
}

/** A bin on the border of two lattices must average both sides, or a seam would show. So they meet in smaller bins first. */
function joinThenAverage(address: number, patch: Patch, runs: readonly PostGrid[][], filter: FilterChoice): void {
  const [across, up] = [patch.binColumns, patch.binRows].map((bin) => bin <= 6 ? bin : bin % 4 ? 1 : 4);
  const [columns, rows] = [patch.columns * across, patch.rows * up];
  if (across * up === 1 || columns * rows > 4e6) return fillFrom(address, patch, runs, filter);
  const fine = allocateVoids(columns * rows);
  const finer = { ...patch, columns, rows, binColumns: patch.binColumns / across, binRows: patch.binRows / up };
  fillFrom(fine, finer, runs, (coarseness) => filter(coarseness / Math.sqrt(across * up)));
  const [sums, counts] = [memory.allocate(rows * 4), memory.allocate(rows * 4)];
  for (let x = 0; x < patch.columns; x++) {
    for (const totals of [sums, counts]) kernels.fillBytes(totals, 0, rows * 4);
    for (let i = 0; i < across; i++) kernels.accumulate(fine + (x * across + i) * rows * 4, rows, sums, counts);
    kernels.averageRuns(sums, counts, patch.rows, up, address + x * patch.rows * 4);
  }
}

function postsExtent(patch: Patch) {
  const { west, south, lonStep, latStep } = patch;
  return extentOf({
    west,
    south,
    lonStep,
    latStep,
    columns: patch.columns * patch.binColumns,
    rows: patch.rows * patch.binRows,
  });
}

/** The shifts by whole turns that bring any of the grids to the patch. */
function turnsOf(grids: readonly PostGrid[], patch: Patch): number[] {
  const { west, east } = postsExtent(patch);
  const turns = new Set<number>();
  for (const grid of grids) {
    const first = Math.ceil((west - grid.west - grid.columns * grid.lonStep) / 360);
    for (let turn = first; grid.west - grid.lonStep + 360 * turn <= east; turn++) turns.add(360 * turn + 0);
  }
  // Where a grid meets its own copy, the copy that has not moved wins.
  return [...turns].sort((a, b) => Math.abs(a) - Math.abs(b));
}

/** Each grid on each turn that reaches the patch, or undefined if their posts are not the patch's. */
function place(grids: readonly PostGrid[], patch: Patch, turns = turnsOf(grids, patch)): Placed[] | undefined {
  if (!turns.every((turn) => isOnLattice(grids[0], patch, turn))) return undefined;
  return grids.flatMap((grid) =>
    turns.map((turn) => ({
      grid,
      column: Math.round((grid.west + turn - patch.west) / patch.lonStep),
      row: Math.round((grid.south - patch.south) / patch.latStep),
    }))
  ).filter(({ grid, column, row }) =>
    column < patch.columns * patch.binColumns && column + grid.columns > 0 &&
    row < patch.rows * patch.binRows && row + grid.rows > 0
  );
}

function copyInto(address: number, patch: Patch, placed: readonly Placed[]): void {
  const { columns, rows, binColumns, binRows } = patch;
  const stage = memory.allocate(4 * placed.reduce((most, { grid }) => Math.max(most, grid.rows), rows));
  if (binColumns * binRows === 1) {
    for (const each of placed) {
      const end = Math.min(columns, each.column + each.grid.columns);
      for (let x = Math.max(0, each.column); x < end; x++) copyColumn(address + x * rows * 4, each, x, 0, rows, stage);
    }
    return;
  }
  const [line, sums, counts] = [0, 1, 2].map(() => memory.allocate(rows * binRows * 4));
  for (let bin = 0; bin < columns; bin++) {
    const [binStart, binEnd] = [bin * binColumns, (bin + 1) * binColumns];
    const here = placed.filter(({ grid, column }) => column < binEnd && column + grid.columns > binStart);
    if (here.length === 0) continue;
    let west = Infinity, east = 0, south = Infinity, north = 0;
    for (const { grid, column, row } of here) {
      west = Math.min(west, Math.max(binStart, column));
      east = Math.max(east, Math.min(binEnd, column + grid.columns));
      south = Math.min(south, Math.max(0, Math.floor(row / binRows)));
      north = Math.max(north, Math.min(rows, Math.ceil((row + grid.rows) / binRows)));
    }
    const count = (north - south) * binRows;
    const taps = Math.min(MAX_TAPS, east - west);
    kernels.fillBytes(sums, 0, count * 4);
    kernels.fillBytes(counts, 0, count * 4);
    for (let tap = 0; tap < taps; tap++) {
      const x = west + Math.floor((tap + 0.5) * (east - west) / taps);
      setVoids(line, count);
      for (const each of here) copyColumn(line, each, x, south * binRows, count, stage);
      kernels.accumulate(line, count, sums, counts);
    }
    kernels.averageRuns(sums, counts, north - south, binRows, stage);
    kernels.fillVoids(address + (bin * rows + south) * 4, stage, north - south, 0);
  }
}

/** Copies a grid's part of `count` rows of the patch's column `x`, from row `from`, into the voids at `out`. */
function copyColumn(
  out: number,
  { grid, column, row }: Placed,
  x: number,
  from: number,
  count: number,
  stage: number,
): void {
  const first = Math.max(from, row);
  const length = Math.min(from + count, row + grid.rows) - first;
  if (x < column || x >= column + grid.columns || length <= 0) return;
  const posts = grid.columnPart?.(x - column, first - row, length) ??
    grid.column(x - column).subarray(first - row, first - row + length);
  kernels.fillVoids(out + (first - from) * 4, stage, length, +stagePosts(posts, stage));
}

let shortView = new Int16Array(0);

/** Copies posts into the kernels' memory. Returns true if they are 16-bit integers, and false if floats. */
export function stagePosts(posts: ReturnType<PostGrid["column"]>, stage: number): boolean {
  if (!(posts instanceof Int16Array)) return floats().set(posts, stage / 4), false;
  if (!shortView.length) shortView = new Int16Array(memory.buffer);
  return shortView.set(posts, stage / 2), true;
}

function resampleInto(
  address: number,
  patch: Patch,
  grids: readonly PostGrid[],
  turn: number,
  filter: FilterChoice,
): void {
  const own = finestLattice(grids);
  const axis = (start: number, step: number, bin: number, count: number, origin: number, ownStep: number) => {
    const ownBin = filter === BILINEAR ? 1 : Math.max(1, Math.round(step * bin / ownStep));
    const position = ((start + (bin - 1) / 2 * step - origin) / ownStep - (ownBin - 1) / 2) / ownBin;
    const [first, pace] = [Math.floor(position) - 4, step * bin / ownStep / ownBin];
    const [from, to] = [position - first, position - first + pace * count];
    return { origin: origin + first * ownBin * ownStep, bin: ownBin, count: Math.ceil(to) + 6, from, to, pace };
  };
  const x = axis(patch.west, patch.lonStep, patch.binColumns, patch.columns, own.west + turn, own.lonStep);
  const y = axis(patch.south, patch.latStep, patch.binRows, patch.rows, own.south, own.latStep);
  const source = {
    ...own,
    west: x.origin,
    south: y.origin,
    columns: x.count,
    rows: y.count,
    binColumns: x.bin,
    binRows: y.bin,
  };
  const posts = allocateVoids(x.count * y.count);
  const onThisTurn = turnsOf(grids, source).filter((each) => isOnLattice(grids[0], source, each));
  copyInto(posts, source, place(grids, source, onThisTurn)!);
  const resampled = memory.allocate(patch.columns * patch.rows * 4);
  kernels.useFilter(filter(1 / Math.sqrt(x.pace * y.pace)), 0.25);
  // A patch is held column by column, so the kernel's rows are its columns.
  const corners = [x.from, y.from, x.from, y.to, x.to, y.from, x.to, y.to] as const;
  kernels.resample(
    posts,
    mend(posts, x.count, y.count),
    y.count,
    resampled,
    patch.rows,
    patch.rows,
    patch.columns,
    ...corners,
  );
  kernels.fillVoids(address, resampled, patch.columns * patch.rows, 0);
}

/** A stored post as a height, with NaN for a void. */
export function heightOfPost(post: number): number {
  return post === NULL_POST ? NaN : post;
}
