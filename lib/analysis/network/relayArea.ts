// The posts on which some polygons allow a relay.
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { isWithin, positionIn } from "../../elevation/gridHeight.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import { boxAround, type Path, type Point, ringsContain } from "../../image/geometry.ts";
import { type Polygons, roundedPlace } from "./relayTask.ts";

/** The posts of a lattice that some polygons hold. */
export interface AllowedPosts {
  /** 1 for each such post. */
  readonly mask: Uint8Array;
  /** A plot that lies between posts is given the nearest post, which then stands for this place inside the plot. */
  readonly standIns: ReadonlyMap<number, LatLon>;
}

/** A small plot's box is tried at this many points each way, to find one inside it. */
const TRIES_ACROSS = 15;

/** Finds the posts in some polygons, whose edges are straight in degrees. */
export function postsWithin(lattice: Lattice, polygons: Polygons): AllowedPosts {
  const { west, south, lonStep, latStep, columns, rows } = lattice;
  const mask = new Uint8Array(columns * rows);
  const standIns = new Map<number, LatLon>();
  const smallPlots: Path[][] = [];
  for (const polygon of polygons) {
    const rings = polygon.map((ring) => ringInPosts(lattice, ring));
    if (!markPosts(mask, lattice, rings)) smallPlots.push(rings);
  }
  for (const point of smallPlots.flatMap((rings) => pointInside(rings) ?? [])) {
    const place = roundedPlace({ lat: south + point.y * latStep, lon: west + point.x * lonStep });
    const position = positionIn(lattice, place.lat, place.lon);
    const post = Math.round(position.x) * rows + Math.round(position.y);
    if (!isWithin(lattice, position, 0) || mask[post]) continue;
    mask[post] = 1;
    standIns.set(post, place);
  }
  return { mask, standIns };
}

/** A ring in columns and rows, unbroken at the dateline. */
function ringInPosts({ west, south, lonStep, latStep, columns }: Lattice, ring: readonly LatLon[]): Path {
  const middle = west + (columns - 1) * lonStep / 2;
  let lon = ring[0].lon;
  const lons = ring.map((place) => lon = nearTurn(place.lon, lon));
  const center = (lons.reduce((a, b) => Math.min(a, b)) + lons.reduce((a, b) => Math.max(a, b))) / 2;
  const turn = nearTurn(center, middle) - center;
  return ring.map(({ lat }, i) => ({ x: (lons[i] + turn - west) / lonStep, y: (lat - south) / latStep }));
}

/** Marks the posts inside an odd number of rings, and says whether there were any. */
function markPosts(mask: Uint8Array, { columns, rows }: Lattice, rings: readonly Path[]): boolean {
  let hasPosts = false;
  for (const [column, crossings] of crossingsByColumn(rings, columns)) {
    crossings.sort((a, b) => a - b);
    for (let i = 0; i < crossings.length; i += 2) {
      const first = Math.max(0, Math.ceil(crossings[i]));
      const end = Math.min(rows, Math.ceil(crossings[i + 1]));
      if (first >= end) continue;
      mask.fill(1, column * rows + first, column * rows + end);
      hasPosts = true;
    }
  }
  return hasPosts;
}

/** The fractional rows at which the rings cross each column. */
function crossingsByColumn(rings: readonly Path[], columns: number): Map<number, number[]> {
  const crossings = new Map<number, number[]>();
  for (const ring of rings) {
    for (const [i, b] of ring.entries()) {
      const a = ring.at(i - 1)!;
      const end = Math.min(columns, Math.max(a.x, b.x));
      for (let column = Math.max(0, Math.ceil(Math.min(a.x, b.x))); column < end; column++) {
        if (!crossings.has(column)) crossings.set(column, []);
        crossings.get(column)!.push(a.y + (b.y - a.y) * (column - a.x) / (b.x - a.x));
      }
    }
  }
  return crossings;
}

/** The middle one of some evenly spread points that are inside the rings. */
function pointInside(rings: readonly Path[]): Point | undefined {
  const { left, top, width, height } = boxAround(rings);
  const shares = Array.from({ length: TRIES_ACROSS }, (_, i) => (i + 0.5) / TRIES_ACROSS);
  const points = shares.flatMap((across) => shares.map((up) => ({ x: left + across * width, y: top + up * height })));
  const inside = points.filter((point) => ringsContain(rings, point));
  return inside[inside.length >> 1];
}
