// Fills a patch from grids that lie on another lattice: they are copied to a patch of their own, which is filtered.
import { copyPosts } from "./copyPosts.ts";
import type { PostGrid } from "./ElevationSource.ts";
import { fillVoidsFromFloats } from "./kernels/gather.ts";
import { allocateFloats } from "./kernels/mod.ts";
import { resample } from "./kernels/resample.ts";
import { finestLattice, isOnLattice } from "./lattice.ts";
import { allocatePatch, BILINEAR, type FilterChoice, type Patch, postsToBins, turnsOf } from "./patch.ts";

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

/** Fills a patch's voids from grids that share a lattice, moved east by `turn` degrees. */
export function resamplePosts(patch: Patch, grids: readonly PostGrid[], turn: number, filter: FilterChoice): void {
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
