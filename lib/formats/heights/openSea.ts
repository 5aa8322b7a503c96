import { LRUCache } from "../../base/LRUCache.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { clamp, cos, lerp, modulo, RADIANS } from "../../math/mod.ts";
import { nearTurn } from "../../proj/geometry/curves.ts";
import { type ElevationSource, NULL_POST, type PostGrid } from "../../terrain/ElevationSource.ts";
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

/** A stretch of a meridian. */
type Span = readonly [south: number, north: number];

interface Edge {
  readonly from: LatLon;
  readonly to: LatLon;
}

/** A source with 0 m on the open sea, and voids on land and along coasts. Any other source wins over it. */
export async function openSea(): Promise<ElevationSource> {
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
