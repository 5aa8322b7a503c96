import { LRUCache } from "../base/LRUCache.ts";
import { type ElevationSource, NULL_POST, type PostGrid } from "./ElevationSource.ts";
import { readPosts } from "./gather.ts";
import { subLattice } from "./lattice.ts";

/** A hole is bridged where it is at most this many posts across. */
const REACH = 240;
const SMOOTHING_PASSES = 24;
/** Nothing farther than this affects a filled post, so strips and cells agree along their borders. */
const MARGIN = REACH + SMOOTHING_PASSES + 1;
const STRIP = 512;
const CACHE_BYTES = 48 << 20;

/**
 * A source whose voids are interpolated from the heights around them, across the borders of cells too. Heights that
 * exist are never changed. A void is filled only where heights lie on opposite sides of it, within 240 posts of each
 * other, so a void sea or a missing cell stays void.
 */
export function fillVoids(source: ElevationSource): ElevationSource {
  const strips = new LRUCache<string, Float32Array>(CACHE_BYTES);
  const filled = new WeakMap<PostGrid, PostGrid>();

  const fill = (grid: PostGrid): PostGrid => {
    const lattice = subLattice(grid, 0, 0, grid.columns, grid.rows);
    const [name, rows] = [JSON.stringify(lattice), grid.rows + 2 * MARGIN];
    return {
      ...lattice,
      column(index) {
        const own = grid.column(index);
        if (!own.includes(NULL_POST) && !own.includes(NaN)) return own;
        const first = index - index % STRIP;
        let posts = strips.get(`${first} ${name}`);
        if (!posts) {
          posts = readPosts(source, subLattice(grid, first - MARGIN, -MARGIN, STRIP + 2 * MARGIN, rows));
          interpolateHoles(posts, rows);
          strips.set(`${first} ${name}`, posts, posts.byteLength);
        }
        const start = (index - first + MARGIN) * rows + MARGIN;
        return posts.subarray(start, start + grid.rows);
      },
    };
  };

  return {
    footprints: source.footprints,
    gridsIn(area) {
      const grids = source.gridsIn(area);
      return [...grids, ...grids.map((grid) => filled.get(grid) ?? filled.set(grid, fill(grid)).get(grid)!)];
    },
  };
}

/** Bridges NaNs with straight lines in four directions, the shorter counting more, then smooths away their grain. */
function interpolateHoles(posts: Float32Array, rows: number): void {
  const columns = posts.length / rows;
  const [sums, weights] = [new Float32Array(posts.length), new Float32Array(posts.length)];
  for (const [dx, dy] of [[1, 0], [0, 1], [1, 1], [1, -1]]) {
    const step = dx * rows + dy;
    for (let start = 0; start < posts.length; start++) {
      if (Number.isNaN(posts[start]) || !Number.isNaN(posts[start + step])) continue;
      const [column, row] = [Math.floor(start / rows), start % rows];
      const room = Math.min(REACH, dx ? columns - 1 - column : REACH, dy > 0 ? rows - 1 - row : dy < 0 ? row : REACH);
      let span = 1;
      while (span <= room && Number.isNaN(posts[start + span * step])) span++;
      if (span > room) continue;
      const [from, to] = [posts[start], posts[start + span * step]];
      for (let k = 1; k < span; k++) {
        // A line counts most near its ends, and fades out as it nears the greatest length.
        const weight = (1 - span / (REACH + 1)) / (k * (span - k) * (dx * dx + dy * dy));
        sums[start + k * step] += weight * (from + (to - from) * k / span);
        weights[start + k * step] += weight;
      }
    }
  }
  const holes: number[] = [];
  for (let i = 0; i < posts.length; i++) {
    if (weights[i] === 0) continue;
    posts[i] = sums[i] / weights[i];
    holes.push(i);
  }
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    for (const i of holes) {
      const mean = (posts[i] + posts[i - 1] + posts[i + 1] + posts[i - rows] + posts[i + rows]) / 5;
      sums[i] = Number.isNaN(mean) ? posts[i] : mean;
    }
    for (const i of holes) posts[i] = sums[i];
  }
}
