import { DataError } from "../base/DataError.ts";
import { type Bounds, boundsAt, centerOf, intersects, lonSpan, padBounds } from "../geo/bounds.ts";
import { type ElevationSource, NULL_POST, type PostGrid } from "./ElevationSource.ts";
import { stagePosts } from "./gather.ts";
import { floats, kernels, memory } from "./kernels/mod.ts";

/** How the heights of some terrain are spread. */
export interface HeightSpread {
  readonly min: number;
  readonly max: number;
  /** A sorted sample of the heights above sea level. */
  readonly land?: Float32Array;
  /** Whether enough of it lies deeper than any land to show that it has the sea floor. */
  readonly hasSeaFloor?: boolean;
}

/** Up to this many posts are all read; of more, an even sample. */
const MAX_POSTS = 16e6;
const MAX_FOOTPRINTS = 256;
/** Columns are sampled in runs, since they are read in runs. */
const RUN = 64;
const SAMPLE_SIZE = 8000;
/** The shore of the Dead Sea is at about -440 m. */
const LOWEST_LAND = -500;

/** The spread of the grids that reach into an area; all 0 if there are none. Damaged files are left out. */
export function heightSpread(source: ElevationSource, area: Bounds): HeightSpread {
  const touched = source.footprints.filter((box) =>
    intersects(lonSpan(box) > 1e-5 ? padBounds(box, -1e-6, -1e-6) : box, area)
  );
  const grids = new Set<PostGrid>();
  const every = Math.ceil(touched.length / MAX_FOOTPRINTS);
  for (const footprint of touched.filter((_, i) => i % every === 0)) {
    unlessDamaged(() => source.gridsIn(boundsAt(centerOf(footprint))).forEach((grid) => grids.add(grid)));
  }
  const total = [...grids].reduce((sum, grid) => sum + grid.columns * grid.rows, 0);
  const runs = Math.ceil(total / MAX_POSTS);
  const stride = Math.ceil(Math.sqrt(total / runs / SAMPLE_SIZE));
  const sample: number[] = [];
  let [min, max] = [Infinity, -Infinity];
  for (const grid of grids) {
    unlessDamaged(() => {
      const [low, high] = survey(grid, runs, stride, sample);
      [min, max] = [Math.min(min, low), Math.max(max, high)];
    });
  }
  if (min > max) return { min: 0, max: 0 };
  const land = new Float32Array(sample.filter((height) => height > 0)).sort();
  return { min, max, land, hasSeaFloor: sample.filter((height) => height < LOWEST_LAND).length > sample.length / 100 };
}

/** Runs an operation that samples cells. The error of a damaged one comes again, to be reported, if it is drawn. */
export function unlessDamaged(operation: () => void): void {
  try {
    operation();
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
  }
}

/** The least and greatest height in one run of columns out of every few. Every `stride`th post each way joins `sample`. */
function survey(grid: PostGrid, every: number, stride: number, sample: number[]): [number, number] {
  return memory.scoped(() => {
    const [stage, extremes] = [memory.allocate(grid.rows * 4), memory.allocate(32)];
    floats().fill(Infinity, extremes / 4, extremes / 4 + 4).fill(-Infinity, extremes / 4 + 4, extremes / 4 + 8);
    const firstRun = Math.min(every, Math.ceil(grid.columns / RUN)) >> 1;
    for (let x = 0, seen = 0; x < grid.columns; x++) {
      if (Math.floor(x / RUN) % every !== firstRun) continue;
      const column = grid.column(x);
      kernels.widenExtremes(stage, grid.rows, +stagePosts(column, stage), extremes);
      if (seen++ % stride) continue;
      for (let y = stride >> 1; y < grid.rows; y += stride) if (column[y] > NULL_POST) sample.push(column[y]);
    }
    const found = floats().subarray(extremes / 4, extremes / 4 + 8);
    return [Math.min(...found.subarray(0, 4)), Math.max(...found.subarray(4))];
  });
}
