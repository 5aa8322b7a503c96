// Brings the posts of any number of grids onto one lattice.
import { type Bounds, padBounds } from "../geo/bounds.ts";
import { copyPosts, copyShorts } from "./copyPosts.ts";
import type { ElevationSource, Lattice, PostGrid } from "./ElevationSource.ts";
import { addToTotals, allocateTotals, clearTotals, fillVoidsFromFloats, writeMeans } from "./kernels/gather.ts";
import { type Address, addressIn, allocateFloats, floatsIn, memory } from "./kernels/mod.ts";
import { resample } from "./kernels/resample.ts";
import { expectPosts, extentOf, finestLattice, isOnLattice } from "./lattice.ts";
import {
  allocatePatch,
  BILINEAR,
  type FilterChoice,
  LARGE_BIN_PARTS,
  MAX_SMALL_BIN,
  type Patch,
  type PatchShape,
  postsExtent,
  postsToBins,
  turnsOf,
  unbinned,
} from "./patch.ts";

/** Grids on one lattice. They are read together, so that averaging and filtering cross their borders. */
type Group = readonly PostGrid[];

/** About how many posts {@link gatherPosts} holds in the kernels' memory at once. */
const STRIP_POSTS = 1e6;
/** The most values in the finer patch where lattices meet. */
const MAX_JOINED_VALUES = 4e6;
/** Resampling reads up to this many bins beyond a patch. */
const FILTER_REACH = 4;

/** The columns of a patch, or its rows. */
interface Axis {
  /** The degrees of the first post. */
  readonly start: number;
  /** The degrees between posts. */
  readonly step: number;
  /** The posts in a bin. */
  readonly bin: number;
  readonly bins: number;
}

/** An axis of the grids' own patch, and where the wanted patch lies along it. */
interface SourceAxis extends Axis {
  readonly from: number;
  readonly to: number;
  /** Its bins in one wanted bin. */
  readonly pace: number;
}

/** The bins that the filter and the mending of edges need around what is sampled. */
const MARGIN_BEFORE = 4;
const MARGIN_AFTER = 6;
const LEAST_KNOWN = 0.25;

/** The heights at the posts of a lattice, column by column, from grids that are all in that lattice's system. */
export function gatherPosts(
  source: ElevationSource,
  lattice: Lattice,
  posts: Float32Array = new Float32Array(lattice.columns * lattice.rows),
): Float32Array {
  const { columns, rows } = lattice;
  const stripColumns = columnsPerStrip(source, lattice);
  for (let first = 0; first < columns; first += stripColumns) {
    const strip = {
      ...unbinned(lattice),
      west: lattice.west + first * lattice.lonStep,
      columns: Math.min(stripColumns, columns - first),
    };
    memory.scoped(() => {
      const patch = gather(source, strip, BILINEAR);
      posts.set(floatsIn(patch).subarray(0, patch.columns * rows), first * rows);
    });
  }
  return posts;
}

function columnsPerStrip(source: ElevationSource, lattice: Lattice): number {
  const grids = source.gridsIn(extentOf(lattice));
  const finest = grids.length ? finestLattice(grids) : lattice;
  // Thinning still passes every post through memory.
  const postsEach = Math.max(1, lattice.lonStep / finest.lonStep) * Math.max(1, lattice.latStep / finest.latStep);
  return Math.max(1, Math.floor(STRIP_POSTS / lattice.rows / postsEach));
}

/** Fills a new patch in the kernels' memory. Grids on another lattice are resampled with the given filter. */
export function gather(source: ElevationSource, shape: PatchShape, filter: FilterChoice): Patch {
  const groups = groupByLattice(source.gridsIn(areaUnder(shape)));
  const patch = allocatePatch(shape);
  const fill = groups.length > 1 ? joinThenAverage : fillFrom;
  memory.scoped(() => fill(patch, groups, filter));
  return patch;
}

/**
 * The posts of a patch with one to a bin as 16-bit integers, which are quicker to copy than floats. Undefined unless
 * they all come from one grid on its lattice that holds such.
 */
export function gatherShorts(source: ElevationSource, shape: PatchShape): Address | undefined {
  const grids = source.gridsIn(areaUnder(shape));
  const isPlainCopy = grids.length === 1 && isOnLattice(grids[0], shape) &&
    turnsOf(grids, shape).every((turn) => turn === 0);
  return isPlainCopy ? copyShorts(shape, grids[0]) : undefined;
}

/** Hints at the posts that {@link gather} reads for a patch. */
export function expectGather(source: ElevationSource, shape: PatchShape): void {
  const area = areaUnder(shape);
  for (const grid of source.gridsIn(area)) {
    const postsInBin = Math.max(
      shape.binColumns * shape.lonStep / grid.lonStep,
      shape.binRows * shape.latStep / grid.latStep,
    );
    expectPosts(grid, area, isOnLattice(grid, shape) ? 0 : FILTER_REACH * Math.ceil(postsInBin));
  }
}

function areaUnder(shape: PatchShape): Bounds {
  return padBounds(postsExtent(shape), shape.latStep / 2, shape.lonStep / 2);
}

/** Only neighbours in the list are grouped, since its order says which grid wins. */
function groupByLattice(grids: readonly PostGrid[]): Group[] {
  const groups: PostGrid[][] = [];
  for (const grid of grids) {
    const last = groups.at(-1);
    if (last && isOnLattice(grid, last[0])) last.push(grid);
    else groups.push([grid]);
  }
  return groups;
}

function fillFrom(patch: Patch, groups: readonly Group[], filter: FilterChoice): void {
  for (const grids of groups) {
    const turns = turnsOf(grids, patch);
    if (turns.every((turn) => isOnLattice(grids[0], patch, turn))) {
      memory.scoped(() => copyPosts(patch, grids, turns));
    } else {
      for (const turn of turns) memory.scoped(() => resamplePosts(patch, grids, turn, filter));
    }
  }
}

/** A bin on the border of two lattices must average both sides, or a seam would show. So they meet in smaller bins. */
function joinThenAverage(patch: Patch, groups: readonly Group[], filter: FilterChoice): void {
  const across = partsOfBin(patch.binColumns);
  const up = partsOfBin(patch.binRows);
  const columns = patch.columns * across;
  const rows = patch.rows * up;
  if (across * up === 1 || columns * rows > MAX_JOINED_VALUES) return fillFrom(patch, groups, filter);

  const binColumns = patch.binColumns / across;
  const binRows = patch.binRows / up;
  const fine = allocatePatch({ ...patch, columns, rows, binColumns, binRows });
  fillFrom(fine, groups, (coarseness) => filter(coarseness / Math.sqrt(across * up)));

  const totals = allocateTotals(rows);
  for (let x = 0; x < patch.columns; x++) {
    clearTotals(totals, rows);
    for (let part = 0; part < across; part++) addToTotals(totals, addressIn(fine, x * across + part, 0), rows);
    writeMeans(addressIn(patch, x, 0), totals, patch.rows, up);
  }
}

/** Into how many equal parts the side of a bin is split. */
function partsOfBin(posts: number): number {
  if (posts <= MAX_SMALL_BIN) return posts;
  return posts % LARGE_BIN_PARTS === 0 ? LARGE_BIN_PARTS : 1;
}

// Fills a patch from grids that lie on another lattice: they are copied to a patch of their own, which is filtered.

/** Fills a patch's voids from grids that share a lattice, moved east by `turn` degrees. */
function resamplePosts(patch: Patch, grids: readonly PostGrid[], turn: number, filter: FilterChoice): void {
  const { columns, rows } = patch;
  const own = finestLattice(grids);
  const averages = filter !== BILINEAR;
  const across = { start: patch.west, step: patch.lonStep, bin: patch.binColumns, bins: columns };
  const up = { start: patch.south, step: patch.latStep, bin: patch.binRows, bins: rows };
  const x = sourceAxis(across, own.west + turn, own.lonStep, averages);
  const y = sourceAxis(up, own.south, own.latStep, averages);
  const source = copyOwnPosts(grids, x, y);

  // A patch is held column by column, so the target's lines are its columns.
  const corners = [x.from, x.to].flatMap((column) => [y.from, y.to].map((row) => ({ column, row })));
  const target = { address: allocateFloats(columns * rows), stride: rows, width: rows, height: columns, corners };
  const smoothness = filter(1 / Math.sqrt(x.pace * y.pace));
  resample(source, { smoothness, leastKnown: LEAST_KNOWN }, [target]);
  fillVoidsFromFloats(patch.address, target.address, columns * rows);
}

/** Covers an axis with posts that lie `step` apart from `origin`. If it `averages`, its bins are about as large. */
function sourceAxis(wanted: Axis, origin: number, step: number, averages: boolean): SourceAxis {
  const postsPerBin = wanted.step * wanted.bin / step;
  const bin = averages ? Math.max(1, Math.round(postsPerBin)) : 1;
  const pace = postsPerBin / bin;
  const firstMiddle = wanted.start + (wanted.bin - 1) / 2 * wanted.step;
  const position = postsToBins((firstMiddle - origin) / step, bin);
  const firstBin = Math.floor(position) - MARGIN_BEFORE;
  const from = position - firstBin;
  const to = from + pace * wanted.bins;
  return { start: origin + firstBin * bin * step, step, bin, bins: Math.ceil(to) + MARGIN_AFTER, from, to, pace };
}

function copyOwnPosts(grids: readonly PostGrid[], x: Axis, y: Axis): Patch {
  const patch = allocatePatch({
    west: x.start,
    south: y.start,
    lonStep: x.step,
    latStep: y.step,
    columns: x.bins,
    rows: y.bins,
    binColumns: x.bin,
    binRows: y.bin,
  });
  const turns = turnsOf(grids, patch).filter((turn) => isOnLattice(grids[0], patch, turn));
  copyPosts(patch, grids, turns);
  return patch;
}
