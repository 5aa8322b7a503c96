// Fills the rings of a panorama. A post that stands for several takes the highest, so that no summit is lost.
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { extentOf, subLattice } from "../../elevation/lattice.ts";
import { readPosts } from "../../elevation/readPosts.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { centerOf } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { surfaceAt, type Water } from "../ground/water.ts";
import { MARGIN_POSTS, planRings, type Ring, type RingPlan, type RingPosts } from "./rings.ts";
import type { PanoramaView } from "./view.ts";

/** Water is a level square that reaches this many posts from its middle, and all that joins it at the same height. */
const LEVEL_REACH = { sea: 1, lake: 3 };

/** A square of a ring that is read at once. */
interface Block {
  readonly column: number;
  readonly row: number;
  /** Each of its posts stands for this many a side. */
  readonly pool: number;
  /** The posts that are read for it. */
  readonly fine: Lattice;
}

const BLOCK_SIDE = 256;
/** Data that is finer still is sampled, since reading all of a distant survey would take minutes. */
const MAX_POOL = 8;

/** The ground that a view needs. */
export function readRings(terrain: Terrain, view: PanoramaView): Ring[] {
  const hints = readAhead(terrain);
  hints?.open(boundsAround(view.observer, view.radius));
  const plans = planRings(terrain, view).map((plan) => ({ plan, blocks: blocksOf(terrain, plan, view) }));
  for (const { fine } of plans.flatMap(({ blocks }) => blocks)) hints?.posts(fine);
  return plans.map(({ plan, blocks }) => {
    const count = plan.lattice.columns * plan.lattice.rows;
    const heights = new Float32Array(new SharedArrayBuffer(count * Float32Array.BYTES_PER_ELEMENT)).fill(NaN);
    const ring = { ...plan, heights, wet: new Uint8Array(new SharedArrayBuffer(count)) };
    readBlocks(terrain, blocks, ring);
    if (view.water) flood(ring, view.water);
    if (!ring.isCloseUp) findWater(ring, view.water?.level ?? 0);
    return { ...ring, ...extremesOf(heights) };
  });
}

/** The blocks of a ring that have data and lie between its distances. */
function blocksOf(terrain: Terrain, plan: RingPlan, view: PanoramaView): Block[] {
  const { lattice } = plan;
  const blocks: Block[] = [];
  for (let column = 0; column < lattice.columns; column += BLOCK_SIDE) {
    for (let row = 0; row < lattice.rows; row += BLOCK_SIDE) {
      const columns = Math.min(BLOCK_SIDE, lattice.columns - column);
      const rows = Math.min(BLOCK_SIDE, lattice.rows - row);
      const part = subLattice(lattice, column, row, columns, rows);
      if (!isInRing(part, plan, view)) continue;
      const [best] = terrain.gridsIn(extentOf(subLattice(part, -1, -1, columns + 2, rows + 2)));
      if (!best) continue;
      let pool = 1;
      while (pool < MAX_POOL && !best.isBackdrop && lattice.latStep / pool > 1.5 * best.latStep) pool *= 2;
      blocks.push({ column, row, pool, fine: refined(part, pool) });
    }
  }
  return blocks;
}

function isInRing(part: Lattice, { from, to }: RingPlan, { observer }: PanoramaView): boolean {
  const margins = 2 * MARGIN_POSTS;
  const box = extentOf(subLattice(part, -MARGIN_POSTS, -MARGIN_POSTS, part.columns + margins, part.rows + margins));
  if (Math.max(box.north, -box.south) >= 90) return true;
  const middle = centerOf(box);
  const reach = Math.max(
    ...[box.south, box.north].map((lat) => Geodesic.between(middle, { lat, lon: box.west }).length),
  );
  const distance = Geodesic.between(observer, middle).length;
  return distance + reach >= from && distance - reach <= to;
}

/** The finer posts that lie around those of a lattice, `pool` a side for each. */
function refined(lattice: Lattice, pool: number): Lattice {
  const finer = { ...lattice, lonStep: lattice.lonStep / pool, latStep: lattice.latStep / pool };
  const before = Math.floor(pool / 2);
  return subLattice(finer, -before, -before, lattice.columns * pool, lattice.rows * pool);
}

function readBlocks(terrain: Terrain, blocks: readonly Block[], { heights, lattice }: RingPosts): void {
  const scratch = new Float32Array(blocks.reduce((most, { fine }) => Math.max(most, fine.columns * fine.rows), 0));
  for (const { column, row, pool, fine } of blocks) {
    const posts = readPosts(terrain, fine, { into: scratch.subarray(0, fine.columns * fine.rows) });
    for (let x = 0; x < fine.columns / pool; x++) {
      const strip = posts.subarray(x * pool * fine.rows, (x + 1) * pool * fine.rows);
      const start = (column + x) * lattice.rows + row;
      if (pool === 1) heights.set(strip, start);
      else poolStrip(strip, pool, heights, start);
    }
  }
}

/** Writes the highest post of each square in a strip of `pool` columns. A square with a void is a void. */
function poolStrip(strip: Float32Array, pool: number, into: Float32Array, start: number): void {
  const rows = strip.length / pool;
  for (let row = 0, at = start; row < rows; row += pool, at++) {
    let highest = -Infinity;
    for (let first = row; first < strip.length; first += rows) {
      for (let post = first; post < first + pool; post++) highest = Math.max(highest, strip[post]);
    }
    into[at] = highest;
  }
}

function flood({ heights, lattice }: RingPosts, water: Water): void {
  const { west, south, lonStep, latStep, rows } = lattice;
  for (let post = 0; post < heights.length; post++) {
    if (!(heights[post] < water.level)) continue;
    const lat = south + post % rows * latStep;
    heights[post] = surfaceAt(water, heights[post], lat, west + Math.floor(post / rows) * lonStep);
  }
}

function extremesOf(heights: Float32Array): { lowest: number; highest: number } {
  let lowest = Infinity;
  let highest = -Infinity;
  for (let post = 0; post < heights.length; post++) {
    if (heights[post] < lowest) lowest = heights[post];
    if (heights[post] > highest) highest = heights[post];
  }
  return { lowest, highest };
}

/**
 * Marks the sea and the lakes of a ring. Elevation data shows water as ground that is exactly level, which measured
 * land hardly ever is.
 */
function findWater(ring: RingPosts, seaLevel: number): void {
  const { heights, wet, lattice: { columns, rows } } = ring;
  const edge = LEVEL_REACH.lake;
  for (let column = edge; column < columns - edge; column++) {
    for (let post = column * rows + edge; post < (column + 1) * rows - edge; post++) {
      const height = heights[post];
      if (height !== heights[post + 1] || wet[post]) continue;
      const reach = height === seaLevel ? LEVEL_REACH.sea : LEVEL_REACH.lake;
      if (isLevelAround(heights, post, rows, reach)) spread(ring, post);
    }
  }
}

function isLevelAround(heights: Float32Array, middle: number, rows: number, reach: number): boolean {
  for (let across = -reach; across <= reach; across++) {
    for (let up = -reach; up <= reach; up++) {
      if (heights[middle + across * rows + up] !== heights[middle]) return false;
    }
  }
  return true;
}

/** Marks the posts that join one at its height, a run of a column at a time. */
function spread({ heights, wet, lattice: { columns, rows } }: RingPosts, seed: number): void {
  const level = heights[seed];
  const waiting = [seed];
  while (waiting.length > 0) {
    const post = waiting.pop()!;
    if (wet[post]) continue;
    const bottom = post - post % rows;
    let first = post;
    let end = post + 1;
    while (first > bottom && heights[first - 1] === level) first--;
    while (end < bottom + rows && heights[end] === level) end++;
    wet.fill(1, first, end);
    for (const shift of [-rows, rows]) {
      if (bottom + shift < 0 || bottom + shift >= columns * rows) continue;
      let wasOpen = false;
      for (let beside = first + shift; beside < end + shift; beside++) {
        const isOpen = heights[beside] === level && !wet[beside];
        if (isOpen && !wasOpen) waiting.push(beside);
        wasOpen = isOpen;
      }
    }
  }
}
