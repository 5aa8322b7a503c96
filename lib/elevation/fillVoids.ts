import { LRUCache } from "../base/LRUCache.ts";
import { type Bounds, centerOf, padBounds } from "../geo/bounds.ts";
import { identityOf, isSameSystem } from "../geo/CoordinateSystem.ts";
import { cos, RADIANS } from "../math/mod.ts";
import { type ElevationSource, hintsOf, type PostGrid, type ProjectedPosts } from "./ElevationSource.ts";
import { columnPartOf } from "./gridHeight.ts";
import { expectPosts, extentOf, extentOfPosts, gridIfNear, subLattice } from "./lattice.ts";
import { boundsOfProjected, projectedGrid } from "./projectedGrid.ts";
import { readPosts } from "./readPosts.ts";
import { readAhead } from "./Terrain.ts";

/** A hole is bridged where it is at most this many posts across. */
const REACH = 240;
const SMOOTHING_PASSES = 24;
/** Nothing farther than this affects a filled post, so blocks and cells agree along their borders. */
const MARGIN = REACH + SMOOTHING_PASSES + 1;
const DIRECTIONS = [{ east: 1, north: 0 }, { east: 0, north: 1 }, { east: 1, north: 1 }, { east: 1, north: -1 }];
/** The columns and the rows that are filled at once. */
const BLOCK = { columns: 512, rows: 2048 };
const CACHE_BYTES = 48 << 20;
/** The widest gap between files in different systems that is bridged, in degrees of latitude: about a kilometre. */
const MAX_GAP = 0.01;
/** Near a pole, a gap is taken to span no more than this many times as much longitude. */
const MAX_GAP_STRETCH = 64;

type Blocks = LRUCache<string, Float32Array>;

/**
 * A source whose voids are interpolated from the heights around them, across the borders of cells too. Heights that
 * exist are never changed. A void is filled only where heights lie on opposite sides of it, within 240 posts of each
 * other, so a void sea or a missing cell stays void.
 */
export function fillVoids(source: ElevationSource): ElevationSource {
  const blocks = new LRUCache<string, Float32Array>(CACHE_BYTES);
  const filledGrids = new WeakMap<PostGrid, PostGrid>();

  function filled(grid: PostGrid): PostGrid {
    if (!filledGrids.has(grid)) filledGrids.set(grid, filledInOwnSystem(source, grid, blocks));
    return filledGrids.get(grid)!;
  }

  /** The filled grids that reach into an area from a gap's width away. */
  function acrossGaps(area: Bounds, grids: readonly PostGrid[]): PostGrid[] {
    const beyond = source.gridsIn(withGap(area)).filter((grid) => grid.projected && !grids.includes(grid));
    return beyond.flatMap((grid) => gridIfNear(filled(grid), area));
  }

  return {
    ...hintsOf(source),
    metadata: source.metadata,
    footprints: source.footprints,
    gridsIn(area) {
      // A real height in any grid wins over a filled one.
      const all = source.gridsIn(area);
      const grids = all.filter((grid) => !grid.isBackdrop);
      const isCovered = grids.some((grid) => !grid.projected && surrounds(extentOf(grid), area));
      const reaching = isCovered ? [] : acrossGaps(area, grids);
      return [...grids, ...grids.map(filled), ...reaching, ...all.filter((grid) => grid.isBackdrop)];
    },
  };
}

function surrounds(outer: Bounds, inner: Bounds): boolean {
  const { west, south, east, north } = inner;
  return outer.west <= west && west <= east && east <= outer.east && outer.south <= south && north <= outer.north;
}

function withGap(area: Bounds): Bounds {
  const stretch = Math.min(MAX_GAP_STRETCH, 1 / Math.abs(cos(centerOf(area).lat * RADIANS)));
  return padBounds(area, MAX_GAP, MAX_GAP * stretch);
}

/** A projected grid is filled on its own posts. Beside a file in another system it grows, to close the gap between. */
function filledInOwnSystem(source: ElevationSource, grid: PostGrid, blocks: Blocks): PostGrid {
  const { projected } = grid;
  if (!projected) return filledGrid({ source, blocks }, grid, 0);
  const land: ElevationSource = {
    ...hintsOf(source),
    footprints: source.footprints,
    gridsIn: (area) => source.gridsIn(area).filter((each) => !each.isBackdrop),
  };
  const extent = extentOf(grid);
  const isAcrossGap = (other: PostGrid) =>
    !isSameSystem(other.projected?.system, projected.system) &&
    (other.projected || !surrounds(extentOf(other), extent));
  const hasGap = land.gridsIn(withGap(extent)).some(isAcrossGap);
  const apron = hasGap ? Math.min(REACH, Math.ceil(MAX_GAP / grid.latStep)) : 0;
  const posts = { ...projected, grid: filledGrid({ source: land, blocks, projected }, projected.grid, apron) };
  return projectedGrid(posts, hasGap && boundsOfProjected(posts) || extent);
}

/** A grid with `apron` more posts on every side. It is filled a block at a time, when a void in one is first wanted. */
function filledGrid(
  { source, blocks, projected }: { source: ElevationSource; blocks: Blocks; projected?: ProjectedPosts },
  grid: PostGrid,
  apron: number,
): PostGrid {
  const lattice = subLattice(grid, -apron, -apron, grid.columns + 2 * apron, grid.rows + 2 * apron);
  const name = JSON.stringify([identityOf(projected?.system), lattice]);

  function blockFrom(west: number, south: number, rows: number): Float32Array {
    const key = `${west} ${south} ${name}`;
    const kept = blocks.get(key);
    if (kept) return kept;
    const columns = Math.min(BLOCK.columns, lattice.columns - west) + 2 * MARGIN;
    const block = subLattice(lattice, west - MARGIN, south - MARGIN, columns, rows);
    // No job can foresee where the voids are.
    readAhead(source)?.posts(block, projected);
    const posts = readPosts(source, block, { projected });
    interpolateHoles(posts, rows);
    return blocks.set(key, posts, posts.byteLength);
  }

  /** The filled posts of a column, from a row to the northern edge of its block. */
  function filledRows(column: number, row: number): Float32Array {
    const west = column - column % BLOCK.columns;
    const south = row - row % BLOCK.rows;
    const rows = Math.min(BLOCK.rows, lattice.rows - south) + 2 * MARGIN;
    const start = (column - west + MARGIN) * rows;
    return blockFrom(west, south, rows).subarray(start + MARGIN + row - south, start + rows - MARGIN);
  }

  function columnPart(column: number, firstRow: number, rows: number): Float32Array {
    const heights = columnPartOf(grid, column - apron, firstRow - apron, rows);
    for (let i = 0; i < rows;) {
      if (!Number.isNaN(heights[i])) i++;
      else {
        const filled = filledRows(column, firstRow + i);
        for (let k = 0; k < filled.length && i < rows; k++, i++) if (Number.isNaN(heights[i])) heights[i] = filled[k];
      }
    }
    return heights;
  }

  return {
    ...lattice,
    hasRim: grid.hasRim,
    isFilled: true,
    columnPart,
    column: (index) => columnPart(index, 0, lattice.rows),
    post: (column, row) => columnPart(column, row, 1)[0],
    expect: grid.expect && ((posts) => expectPosts(grid, extentOfPosts(lattice, posts), 0)),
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
    const longestSpan = Math.min(REACH, roomAcross, stepsToEdge(start % rows, north, rows));
    let span = 1;
    while (span <= longestSpan && Number.isNaN(posts[start + span * step])) span++;
    if (span > longestSpan) continue;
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
