import { LRUCache } from "../base/LRUCache.ts";
import { type ElevationSource, NULL_POST, type PostGrid } from "./ElevationSource.ts";
import { readPosts } from "./gather.ts";
import { subLattice } from "./lattice.ts";

/** A void is filled from heights up to this many posts away, as in gdal_fillnodata. */
const REACH = 100;
const SMOOTHING_PASSES = 24;
/** Nothing farther than this affects a filled post, so strips and cells agree along their borders. */
const MARGIN = REACH + SMOOTHING_PASSES + 1;
const STRIP = 256;
const CACHE_BYTES = 48 << 20;

/**
 * A source whose voids are interpolated from the heights around them, across the borders of cells too. Heights that
 * exist are never changed. The middle of a hole more than 200 posts wide stays void.
 */
export function fillVoids(source: ElevationSource): ElevationSource {
  const strips = new LRUCache<string, Float32Array | null>(CACHE_BYTES);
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

/** Fills NaNs by inverse distance from the nearest height in eight directions, then smooths away the rays that leaves. */
function interpolateHoles(posts: Float32Array, rows: number): void {
  const columns = posts.length / rows;
  const [sums, weights] = [new Float32Array(posts.length), new Float32Array(posts.length)];
  const gaps = new Uint8Array(posts.length);
  for (const [dx, dy] of [[1, 0], [0, 1], [1, 1], [1, -1]]) {
    for (const sign of [1, -1]) {
      const step = sign * (dx * rows + dy);
      const length = Math.sqrt(dx * dx + dy * dy);
      // gaps[i] is the number of steps back to a height, or 255 if that is out of reach.
      for (let n = 0, i = sign > 0 ? 0 : posts.length - 1; n < posts.length; n++, i += sign) {
        if (!Number.isNaN(posts[i])) continue;
        const [fromColumn, fromRow] = [Math.floor(i / rows) - sign * dx, i % rows - sign * dy];
        const isOutside = fromColumn < 0 || fromColumn >= columns || fromRow < 0 || fromRow >= rows;
        const gap = gaps[i] = isOutside || gaps[i - step] >= REACH ? 255 : gaps[i - step] + 1;
        if (gap === 255) continue;
        sums[i] += posts[i - gap * step] / (gap * length);
        weights[i] += 1 / (gap * length);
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
