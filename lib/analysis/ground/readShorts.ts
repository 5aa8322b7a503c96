// Reads whole heights into the kernels' memory as 16-bit integers, which halves the room that they take.
import type { ProgressListener } from "../../base/listeners.ts";
import type { ElevationSource, Lattice, PostGrid } from "../../elevation/ElevationSource.ts";
import { extentOf, isOnLattice, subLattice } from "../../elevation/lattice.ts";
import { turnsOf, unbinned } from "../../elevation/patch.ts";
import { readPosts } from "../../elevation/readPosts.ts";
import { fillShortVoids, lowestOf, setShortVoids, SHORT_VOID, shorten, sightMemory } from "../kernels/mod.ts";

/** How the heights are read. */
interface Reading {
  readonly keepsObstacles?: boolean;
  /** Hears how many columns are read. */
  readonly onRead?: ProgressListener;
}

/** Strips have about this many posts, so that they stay in the processor's cache. */
const STRIP_POSTS = 200_000;
/** A lattice with more posts than this would crowd a cache of columns, so it is read past any. */
const UNCACHED_FROM_POSTS = 2_000_000;
const SHORT = Int16Array.BYTES_PER_ELEMENT;

/** Reads a lattice's posts to an address and returns the lowest, or gives up if they are not all whole. */
export function readShorts(
  source: ElevationSource,
  lattice: Lattice,
  address: number,
  { keepsObstacles, onRead }: Reading,
): number | undefined {
  const { columns, rows } = lattice;
  const grids = source.gridsIn(extentOf(lattice));
  if (!grids.every((grid) => grid.isBackdrop || (!grid.projected && isOnLattice(grid, lattice)))) return undefined;
  const turns = turnsOf(grids, unbinned(lattice));
  const isDirect = columns * rows > UNCACHED_FROM_POSTS &&
    grids.every((grid) => grid.readOnce && turns.every((turn) => isOnLattice(grid, lattice, turn)));

  const width = Math.ceil(STRIP_POSTS / rows);
  let lowest = Infinity;
  for (let first = 0; first < columns; first += width) {
    const strip = subLattice(lattice, first, 0, Math.min(width, columns - first), rows);
    const out = address + first * rows * SHORT;
    const least = sightMemory.scoped(() =>
      isDirect ? copyStrip(grids, turns, strip, out) : shortenStrip(source, strip, out, keepsObstacles)
    );
    if (least === undefined) return undefined;
    lowest = Math.min(lowest, least);
    onRead?.(first + strip.columns, columns);
  }
  return lowest;
}

/** Reads any source, by way of floats. */
function shortenStrip(source: ElevationSource, strip: Lattice, out: number, keepsObstacles?: boolean) {
  const count = strip.columns * strip.rows;
  const floats = sightMemory.allocate(count * Float32Array.BYTES_PER_ELEMENT);
  readPosts(source, strip, { keepsObstacles, into: new Float32Array(sightMemory.buffer, floats, count) });
  return shorten(floats, count, out) ? lowestOf(floats, count) : undefined;
}

/** Copies grids that have `readOnce`, each moved east by each of `turns` degrees. The first with a height wins. */
function copyStrip(grids: readonly PostGrid[], turns: readonly number[], strip: Lattice, out: number) {
  setShortVoids(out, strip.columns * strip.rows);
  const stage = sightMemory.allocate(strip.columns * strip.rows * SHORT);
  let lowest = SHORT_VOID;
  for (const grid of grids) {
    for (const turn of turns) {
      const across = overlap((grid.west + turn - strip.west) / strip.lonStep, grid.columns, strip.columns);
      const up = overlap((grid.south - strip.south) / strip.latStep, grid.rows, strip.rows);
      if (across.count <= 0 || up.count <= 0) continue;
      const posts = grid.readOnce!({
        firstColumn: across.own,
        columns: across.count,
        firstRow: up.own,
        rows: up.count,
      });
      if (!posts) continue;
      new Int16Array(sightMemory.buffer, stage).set(posts);
      for (let column = 0; column < across.count; column++) {
        const to = out + ((across.first + column) * strip.rows + up.first) * SHORT;
        const least = fillShortVoids(to, stage + column * up.count * SHORT, up.count);
        if (least === undefined) return undefined;
        lowest = Math.min(lowest, least);
      }
    }
  }
  return lowest;
}

/** The posts of a grid that lie on a strip, along one side: the first in the strip and in the grid, and how many. */
function overlap(offset: number, gridPosts: number, stripPosts: number) {
  const start = Math.round(offset);
  const first = Math.max(0, start);
  return { first, own: first - start, count: Math.min(stripPosts, start + gridPosts) - first };
}
