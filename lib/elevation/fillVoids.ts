import { LRUCache } from "../base/LRUCache.ts";
import { padBounds } from "../geo/bounds.ts";
import { identityOf } from "../geo/CoordinateSystem.ts";
import { type ElevationSource, NULL_POST, type PostGrid } from "./ElevationSource.ts";
import { readPosts } from "./readPosts.ts";
import { extentOf, subLattice } from "./lattice.ts";
import { madeFrom } from "./origins.ts";
import { projectedGrid } from "./projectedGrid.ts";
import { sourceOfGrids } from "./surfaces.ts";

/** A hole is bridged where it is at most this many posts across. */
const REACH = 240;
const SMOOTHING_PASSES = 24;
/** Nothing farther than this affects a filled post, so strips and cells agree along their borders. */
const MARGIN = REACH + SMOOTHING_PASSES + 1;
const DIRECTIONS = [{ east: 1, north: 0 }, { east: 0, north: 1 }, { east: 1, north: 1 }, { east: 1, north: -1 }];
/** The columns that are filled at once. */
const STRIP = 512;
const CACHE_BYTES = 48 << 20;

type Strips = LRUCache<string, Float32Array>;

/**
 * A source whose voids are interpolated from the heights around them, across the borders of cells too. Heights that
 * exist are never changed. A void is filled only where heights lie on opposite sides of it, within 240 posts of each
 * other, so a void sea or a missing cell stays void.
 */
export function fillVoids(source: ElevationSource): ElevationSource {
  const strips = new LRUCache<string, Float32Array>(CACHE_BYTES);
  const filledGrids = new WeakMap<PostGrid, PostGrid>();

  function filled(grid: PostGrid): PostGrid {
    if (!filledGrids.has(grid)) filledGrids.set(grid, filledInOwnSystem(source, grid, strips));
    return filledGrids.get(grid)!;
  }

  const whole: ElevationSource = {
    footprints: source.footprints,
    gridsIn(area) {
      // A real height in any grid wins over a filled one.
      const all = source.gridsIn(area);
      const grids = all.filter((grid) => !grid.isBackdrop);
      return [...grids, ...grids.map(filled), ...all.filter((grid) => grid.isBackdrop)];
    },
  };
  return madeFrom(whole, [source]);
}

/** A grid whose columns are filled a strip at a time, when one with a void is first wanted. */
function filledInOwnSystem(source: ElevationSource, grid: PostGrid, strips: Strips): PostGrid {
  const { projected } = grid;
  if (!projected) return filledGrid(source, grid, strips, "");
  const identity = identityOf(projected.system);
  const near = source.gridsIn(padBounds(extentOf(grid), 2 * MARGIN * grid.latStep, 2 * MARGIN * grid.lonStep));
  const neighbours = near.flatMap((each) =>
    identityOf(each.projected?.system) === identity ? [each.projected!.grid] : []
  );
  const own = filledGrid(sourceOfGrids(neighbours), projected.grid, strips, identity);
  return projectedGrid({ ...projected, grid: own }, extentOf(grid));
}

function filledGrid(source: ElevationSource, grid: PostGrid, strips: Strips, crs: string): PostGrid {
  const lattice = subLattice(grid, 0, 0, grid.columns, grid.rows);
  const name = JSON.stringify([crs, lattice]);
  const rows = grid.rows + 2 * MARGIN;

  function stripFrom(first: number): Float32Array {
    const key = `${first} ${name}`;
    const kept = strips.get(key);
    if (kept) return kept;
    const posts = readPosts(source, subLattice(grid, first - MARGIN, -MARGIN, STRIP + 2 * MARGIN, rows));
    interpolateHoles(posts, rows);
    strips.set(key, posts, posts.byteLength);
    return posts;
  }

  return {
    ...lattice,
    column(index) {
      const own = grid.column(index);
      if (!own.includes(NULL_POST) && !own.includes(NaN)) return own;
      const first = index - index % STRIP;
      const start = (index - first + MARGIN) * rows + MARGIN;
      return stripFrom(first).subarray(start, start + grid.rows);
    },
  };
}

/** Bridges NaNs with straight lines in four directions, the shorter counting more, then smooths away their grain. */
function interpolateHoles(posts: Float32Array, rows: number): void {
  const sums = new Float32Array(posts.length);
  const weights = new Float32Array(posts.length);
  for (const direction of DIRECTIONS) addBridges(posts, rows, direction, sums, weights);
  const holes: number[] = [];
  for (let i = 0; i < posts.length; i++) {
    if (weights[i] === 0) continue;
    posts[i] = sums[i] / weights[i];
    holes.push(i);
  }
  smooth(posts, rows, holes, sums);
}

/** Adds every line in one direction that joins two heights across a hole to the weighted sums of the posts on it. */
function addBridges(
  posts: Float32Array,
  rows: number,
  { east, north }: { east: number; north: number },
  sums: Float32Array,
  weights: Float32Array,
): void {
  const columns = posts.length / rows;
  const step = east * rows + north;
  const stepSquared = east * east + north * north;
  for (let start = 0; start < posts.length; start++) {
    if (Number.isNaN(posts[start]) || !Number.isNaN(posts[start + step])) continue;
    const roomAcross = stepsToEdge(Math.floor(start / rows), east, columns);
    const room = Math.min(REACH, roomAcross, stepsToEdge(start % rows, north, rows));
    let span = 1;
    while (span <= room && Number.isNaN(posts[start + span * step])) span++;
    if (span > room) continue;
    const from = posts[start];
    const to = posts[start + span * step];
    for (let k = 1; k < span; k++) {
      // A line counts most near its ends, and fades out as it nears the greatest length.
      const weight = (1 - span / (REACH + 1)) / (k * (span - k) * stepSquared);
      sums[start + k * step] += weight * (from + (to - from) * k / span);
      weights[start + k * step] += weight;
    }
  }
}

function stepsToEdge(position: number, step: number, count: number): number {
  if (step === 0) return REACH;
  return step > 0 ? count - 1 - position : position;
}

/** Replaces each filled post, again and again, by its mean with its four neighbours. */
function smooth(posts: Float32Array, rows: number, holes: readonly number[], scratch: Float32Array): void {
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    for (const i of holes) {
      const mean = (posts[i] + posts[i - 1] + posts[i + 1] + posts[i - rows] + posts[i + rows]) / 5;
      scratch[i] = Number.isNaN(mean) ? posts[i] : mean;
    }
    for (const i of holes) posts[i] = scratch[i];
  }
}
