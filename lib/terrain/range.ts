import { DataError } from "../base/DataError.ts";
import { type Bounds, boundsAt, centerOf, intersects, padBounds } from "../geo/bounds.ts";
import type { ElevationSource, PostGrid } from "./ElevationSource.ts";
import { stagePosts } from "./gather.ts";
import { floats, kernels, memory, setVoids } from "./kernels/mod.ts";

/** Up to this many posts are all read; of more, an even sample. */
const MAX_POSTS = 16e6;
const MAX_FOOTPRINTS = 256;
/** Columns are sampled in runs, since they are read in runs. */
const RUN = 16;

/** The least and greatest height of the grids that touch an area; [0, 0] if there are none. Damaged files are left out. */
export function heightRange(source: ElevationSource, area: Bounds): [number, number] {
  const touched = source.footprints.filter((footprint) =>
    intersects(padBounds(footprint, -1e-6, 0), area) &&
    intersects({ ...footprint, west: footprint.west + 1e-6, east: footprint.east - 1e-6 }, area)
  );
  const grids = new Set<PostGrid>();
  const every = Math.ceil(touched.length / MAX_FOOTPRINTS);
  for (const footprint of touched.filter((_, i) => i % every === 0)) {
    unlessDamaged(() => source.gridsIn(boundsAt(centerOf(footprint))).forEach((grid) => grids.add(grid)));
  }
  const total = [...grids].reduce((sum, grid) => sum + grid.columns * grid.rows, 0);
  let [least, most] = [Infinity, -Infinity];
  for (const grid of grids) {
    unlessDamaged(() => {
      const [low, high] = extremesOf(grid, Math.ceil(total / MAX_POSTS));
      [least, most] = [Math.min(least, low), Math.max(most, high)];
    });
  }
  return least <= most ? [least, most] : [0, 0];
}

/** Runs an operation that samples cells. The error of a damaged one comes again, to be reported, if it is drawn. */
export function unlessDamaged(operation: () => void): void {
  try {
    operation();
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
  }
}

/** The least and greatest height in one run of columns out of every few. */
function extremesOf(grid: PostGrid, every: number): [number, number] {
  return memory.scoped(() => {
    const [stage, line, extremes] = [grid.rows * 4, grid.rows * 4, 32].map((bytes) => memory.allocate(bytes));
    floats().fill(Infinity, extremes / 4, extremes / 4 + 4).fill(-Infinity, extremes / 4 + 4, extremes / 4 + 8);
    const firstRun = Math.min(every, Math.ceil(grid.columns / RUN)) >> 1;
    for (let x = 0; x < grid.columns; x++) {
      if (Math.floor(x / RUN) % every !== firstRun % every) continue;
      setVoids(line, grid.rows);
      kernels.fillVoids(line, stage, grid.rows, +stagePosts(grid.column(x), stage));
      kernels.widenExtremes(line, grid.rows, extremes);
    }
    const found = floats().subarray(extremes / 4, extremes / 4 + 8);
    return [Math.min(...found.subarray(0, 4)), Math.max(...found.subarray(4))];
  });
}
