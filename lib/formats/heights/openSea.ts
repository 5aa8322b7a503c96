import { onceEach, type WarningListener } from "../../base/listeners.ts";
import { LRUCache } from "../../base/LRUCache.ts";
import { type ElevationSource, NULL_POST, type PostGrid } from "../../elevation/ElevationSource.ts";
import { heightAt } from "../../elevation/heights.ts";
import { extentOf } from "../../elevation/lattice.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import { clamp, cos, lerp, modulo, RADIANS } from "../../math/mod.ts";
import { loadLandRings } from "../features/coastlines.ts";

/** The sea's posts in a degree. */
const POSTS_PER_DEGREE = 120;
/** Natural Earth's coasts are generalised, so what lies within this many degrees of latitude of them is left alone. */
const COAST_MARGIN = 0.02;
/** Farther south, floating ice stands tens of metres high, and is not among Natural Earth's land. */
const SOUTHERN_LIMIT = -63;
/** The only water in Natural Earth's land, which lies 28 m below the sea. */
const CASPIAN = { west: 46, south: 36, east: 55.5, north: 48 };
const CACHED_COLUMNS = 4096;
/** Heights above this many metres are land, and not a radar's noise on the water. */
const LEAST_LAND = 10;
/** Such land spares the voids within this many of the sea's posts. */
const ISLAND_REACH = 2;
const ISLANDS_WARNING =
  "The open sea is filled in by Natural Earth's coasts, which lack some islands, even high ones " +
  "several kilometres wide; unless the files hold them, they are taken as 0 m";

/** A stretch of a meridian. */
type Span = readonly [south: number, north: number];

interface Edge {
  readonly from: LatLon;
  readonly to: LatLon;
}

/** A source with 0 m on the open sea around some heights, and voids on land and along coasts. Any other source wins over it. */
export async function openSea(heights: ElevationSource, onWarning?: WarningListener): Promise<ElevationSource> {
  const warn = onceEach(onWarning);
  const edges = edgesByDegree(await loadLandRings());
  const spans = new LRUCache<number, Span[]>(CACHED_COLUMNS);
  const step = 1 / POSTS_PER_DEGREE;
  const size = { columns: 360 * POSTS_PER_DEGREE + 1, rows: 180 * POSTS_PER_DEGREE + 1 };

  function columnPart(index: number, firstRow: number, rows: number): Int16Array {
    const posts = new Int16Array(rows);
    const rowOf = (lat: number) => (lat + 90) * POSTS_PER_DEGREE - firstRow;
    for (const [south, north] of spans.get(index) ?? spans.set(index, landAlong(edges, index * step - 180))) {
      posts.fill(NULL_POST, Math.max(0, Math.floor(rowOf(south))), Math.max(0, Math.ceil(rowOf(north)) + 1));
    }
    spareIslands(heights, posts, { lat: firstRow * step - 90, lon: index * step - 180 });
    if (posts.includes(0)) warn(ISLANDS_WARNING);
    return posts;
  }

  const grid: PostGrid = {
    west: -180,
    south: -90,
    lonStep: step,
    latStep: step,
    ...size,
    isBackdrop: true,
    columnPart,
    column: (index) => columnPart(index, 0, size.rows),
    post: (column, row) => columnPart(column, row, 1)[0],
  };
  return { footprints: [], gridsIn: () => [grid] };
}

/** Makes void those posts of a column, northward from a place, that are on land which only the heights show. */
function spareIslands(heights: ElevationSource, posts: Int16Array, { lat: south, lon }: LatLon): void {
  if (!posts.includes(0)) return;
  const step = 1 / POSTS_PER_DEGREE;
  const north = south + (posts.length - 1) * step;
  // A void post leaves a void on all sides, which must not reach past the grid.
  const interiors = heights.gridsIn({ west: lon, south, east: lon, north }).map(extentOf).filter(({ west, east }) =>
    Math.abs(nearTurn(lon, (west + east) / 2) - (west + east) / 2) <= (east - west) / 2 - step
  );
  for (let row = 0; row < posts.length; row++) {
    const lat = south + row * step;
    const isInside = interiors.some((extent) => lat >= extent.south + step && lat <= extent.north - step);
    if (posts[row] === 0 && isInside && isLand(heights, lat, lon)) posts[row] = NULL_POST;
  }
}

/** A void is land if there is land near it. */
function isLand(heights: ElevationSource, lat: number, lon: number): boolean {
  const heightBeside = (north: number, east: number) =>
    heightAt(heights, lat + north / POSTS_PER_DEGREE, lon + east / POSTS_PER_DEGREE, "nearest");
  const own = heightBeside(0, 0);
  if (!Number.isNaN(own)) return own > LEAST_LAND;
  for (let east = -ISLAND_REACH; east <= ISLAND_REACH; east++) {
    for (let north = -ISLAND_REACH; north <= ISLAND_REACH; north++) {
      if (heightBeside(north, east) > LEAST_LAND) return true;
    }
  }
  return false;
}

/** For each degree of longitude from 180° W, the edges of the land that come near it. */
function edgesByDegree(rings: readonly LatLon[][]): Edge[][] {
  const degrees = Array.from({ length: 360 }, (): Edge[] => []);
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const from = ring[i - 1];
      const to = { lat: ring[i].lat, lon: nearTurn(ring[i].lon, from.lon) };
      const edge = { from, to };
      const margin = marginAt(from.lat);
      const last = Math.floor(Math.max(from.lon, to.lon) + margin);
      for (let lon = Math.floor(Math.min(from.lon, to.lon) - margin); lon <= last; lon++) {
        degrees[modulo(lon + 180, 360)].push(edge);
      }
    }
  }
  return degrees;
}

/** The degrees of longitude that are about as long as the margin. */
function marginAt(lat: number): number {
  return COAST_MARGIN / Math.max(cos(lat * RADIANS), 0.1);
}

/** The stretches of a meridian that are land, or near it. */
function landAlong(edges: readonly Edge[][], meridian: number): Span[] {
  const spans: Span[] = [[-90, SOUTHERN_LIMIT]];
  if (meridian >= CASPIAN.west && meridian <= CASPIAN.east) spans.push([CASPIAN.south, CASPIAN.north]);
  const crossings: number[] = [];
  // Land is cut at the dateline, so the line itself is judged from just beside it.
  const inland = clamp(meridian, -179.999, 179.999);
  for (const { from, to } of edges[Math.floor(inland) + 180]) {
    const lon = nearTurn(inland, from.lon);
    if (from.lon > lon !== to.lon > lon) crossings.push(lerp(from.lat, to.lat, (lon - from.lon) / (to.lon - from.lon)));
    const margin = marginAt(from.lat);
    if (lon < Math.min(from.lon, to.lon) - margin || lon > Math.max(from.lon, to.lon) + margin) continue;
    spans.push([Math.min(from.lat, to.lat) - COAST_MARGIN, Math.max(from.lat, to.lat) + COAST_MARGIN]);
  }
  // The North Pole is at sea, so going south, land begins at every other crossing.
  crossings.sort((a, b) => b - a);
  for (let i = 0; i < crossings.length; i += 2) spans.push([crossings[i + 1] ?? -90, crossings[i]]);
  return spans;
}
