import type { ElevationSource, Lattice, PostGrid } from "../../elevation/ElevationSource.ts";
import { heightAt } from "../../elevation/heights.ts";
import { extentOf, isOnLattice, subLattice } from "../../elevation/lattice.ts";
import { METERS_PER_DEGREE } from "../../elevation/mixes.ts";
import { nativePosts } from "../../elevation/nativePosts.ts";
import { placeOfPost } from "../../elevation/projectedGrid.ts";
import { readPosts } from "../../elevation/readPosts.ts";
import { sourceOfGrids } from "../../elevation/surfaces.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { type Bounds, lonSpan, overlapOf, unionOf } from "../../geo/bounds.ts";
import { isSameSystem } from "../../geo/CoordinateSystem.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";

/** A post that stands above its surroundings. All lengths are in metres. */
export interface Summit extends LatLon {
  readonly elevation: number;
  /** As far as the area that was searched shows; the true one is no less. */
  readonly prominence: number;
  /** About how far apart the posts there are. */
  readonly spacing: number;
}

/** Where and how finely to look for summits. */
export interface SummitSearch {
  readonly area: Bounds;
  /** Cols are found among about this many bins each way. */
  readonly bins: number;
  /** The least prominence, where posts are so many metres apart. */
  readonly leastProminence: (spacing: number) => number;
}

/** A post that differs by more metres than this from the source's height lies under a better grid. */
const SAME_HEIGHT = 0.05;

/** A value of a grid that stands above its surroundings. */
export interface Prominent {
  readonly index: number;
  readonly prominence: number;
}

const DRY = -1;

/** The summits in an area. Each is a post of a file, with a height at every post around it. */
export function findSummits(source: Terrain, search: SummitSearch): Summit[] {
  const isUncovered = ({ lat, lon, elevation }: Summit) =>
    Math.abs(heightAt(source, lat, lon, "nearest") - elevation) < SAME_HEIGHT;
  readAhead(source)?.area(search.area);
  // Lattices are searched one by one, since resampling would lower their summits.
  return byLattice(source.gridsIn(search.area)).flatMap((grids) => summitsOf(grids, search)).filter(isUncovered);
}

function ownPosts(grid: PostGrid): PostGrid {
  return grid.projected?.grid ?? grid;
}

function byLattice(grids: readonly PostGrid[]): PostGrid[][] {
  const groups: PostGrid[][] = [];
  for (const grid of grids.filter(({ isBackdrop }) => !isBackdrop)) {
    const group = groups.find(([first]) =>
      isSameSystem(first.projected?.system, grid.projected?.system) && isOnLattice(ownPosts(grid), ownPosts(first))
    );
    if (group) group.push(grid);
    else groups.push([grid]);
  }
  return groups;
}

function summitsOf(grids: readonly PostGrid[], { area, bins, leastProminence }: SummitSearch): Summit[] {
  const shared = overlapOf(area, unionOf(grids.map(extentOf))!);
  if (!shared) return [];
  const { lattice, projected } = nativePosts({ footprints: [shared], gridsIn: () => grids }, shared);
  const own = sourceOfGrids(grids.map(ownPosts));
  const across = Math.ceil(bins * lonSpan(shared) / lonSpan(area));
  const up = Math.ceil(bins * (shared.north - shared.south) / (area.north - area.south));
  const { heights, rows, postColumns, postRows } = highestPosts(own, lattice, across, up);
  const spacing = grids[0].latStep * METERS_PER_DEGREE;
  return findProminent(heights, rows, leastProminence(spacing)).flatMap(({ index, prominence }) => {
    const column = postColumns[index];
    const row = postRows[index];
    const place = projected ? placeOfPost(projected, lattice, column, row) : placeOn(lattice, column, row);
    const isBesideVoid = readPosts(own, subLattice(lattice, column - 1, row - 1, 3, 3)).includes(NaN);
    if (!place || isBesideVoid) return [];
    return [{ lat: place.lat, lon: nearTurn(place.lon, 0), elevation: heights[index], prominence, spacing }];
  });
}

function placeOn(lattice: Lattice, column: number, row: number): LatLon {
  const { west, south } = subLattice(lattice, column, row, 1, 1);
  return { lat: south, lon: west };
}

/** The highest post in each bin of a lattice, column by column. */
interface HighestPosts {
  /** The bins in a column. */
  readonly rows: number;
  /** NaN where a bin has only voids. */
  readonly heights: Float32Array;
  /** Where each of those posts is in the lattice. */
  readonly postColumns: Int32Array;
  readonly postRows: Int32Array;
}

/** The posts along the side of what is read at once. */
const PART = 1024;

/** Reads every post of a lattice, a part at a time, and keeps the highest in each of at most so many bins. */
function highestPosts(source: ElevationSource, lattice: Lattice, across: number, up: number): HighestPosts {
  const binColumns = Math.ceil(lattice.columns / across);
  const binRows = Math.ceil(lattice.rows / up);
  const rows = Math.ceil(lattice.rows / binRows);
  const count = Math.ceil(lattice.columns / binColumns) * rows;
  const heights = new Float32Array(count).fill(-Infinity);
  const postColumns = new Int32Array(count);
  const postRows = new Int32Array(count);
  for (const { west, south, part } of partsWithData(source, lattice)) {
    const posts = readPosts(source, part);
    const binOfRow = Int32Array.from({ length: part.rows }, (_, y) => Math.floor((south + y) / binRows));
    for (let x = 0, at = 0; x < part.columns; x++) {
      const firstBin = Math.floor((west + x) / binColumns) * rows;
      for (let y = 0; y < part.rows; y++, at++) {
        const bin = firstBin + binOfRow[y];
        if (!(posts[at] > heights[bin])) continue;
        heights[bin] = posts[at];
        postColumns[bin] = west + x;
        postRows[bin] = south + y;
      }
    }
  }
  return { rows, postColumns, postRows, heights: heights.map((height) => height === -Infinity ? NaN : height) };
}

function* partsWithData(source: ElevationSource, lattice: Lattice) {
  for (let west = 0; west < lattice.columns; west += PART) {
    for (let south = 0; south < lattice.rows; south += PART) {
      const columns = Math.min(PART, lattice.columns - west);
      const part = subLattice(lattice, west, south, columns, Math.min(PART, lattice.rows - south));
      if (source.gridsIn(extentOf(part)).length > 0) yield { west, south, part };
    }
  }
}

/**
 * The summits of a grid, held column by column, with a prominence above 0 and of at least `least`. Prominence is the
 * least descent on a way to higher ground, or to the grid's edge or a void, where higher ground may lie. So it is never
 * more than the true one. Of two equal heights, the first counts as the higher.
 */
export function findProminent(heights: Float32Array, rows: number, least: number): Prominent[] {
  // The water falls, and islands appear and join. Each is known by its summit, until it joins the unknown.
  const unknown = heights.length;
  const parents = new Int32Array(unknown + 1).fill(DRY);
  parents[unknown] = unknown;
  const found: Prominent[] = [];
  const isHigher = (a: number, b: number) => a === unknown || (b !== unknown && (heights[a] - heights[b] || b - a) > 0);

  function join(col: number, neighbour: number): void {
    const own = rootOf(parents, col);
    const other = rootOf(parents, neighbour);
    if (own === other) return;
    const lower = isHigher(own, other) ? other : own;
    parents[lower] = lower === own ? other : own;
    const prominence = heights[lower] - heights[col];
    if (prominence > 0 && prominence >= least) found.push({ index: lower, prominence });
  }

  const steps = [-rows - 1, -rows, -rows + 1, -1, 1, rows - 1, rows, rows + 1];
  for (const at of fromHighest(heights)) {
    parents[at] = at;
    const row = at % rows;
    const isOnEdge = row === 0 || row === rows - 1 || at < rows || at >= unknown - rows;
    if (isOnEdge) join(at, unknown);
    for (const step of steps) {
      const next = at + step;
      const isOnGrid = !isOnEdge || (next >= 0 && next < unknown && Math.abs(next % rows - row) <= 1);
      if (!isOnGrid) continue;
      if (Number.isNaN(heights[next])) join(at, unknown);
      else if (parents[next] !== DRY) join(at, next);
    }
  }
  return found;
}

function fromHighest(heights: Float32Array): number[] {
  const order: number[] = [];
  for (let at = 0; at < heights.length; at++) if (!Number.isNaN(heights[at])) order.push(at);
  return order.sort((a, b) => heights[b] - heights[a] || a - b);
}

function rootOf(parents: Int32Array, start: number): number {
  let at = start;
  while (parents[at] !== at) {
    parents[at] = parents[parents[at]];
    at = parents[at];
  }
  return at;
}
