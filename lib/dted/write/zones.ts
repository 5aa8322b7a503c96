// The standard's cells: their posts and their names.
import type { Lattice } from "../../elevation/ElevationSource.ts";
import type { LatLon } from "../../geo/latLon.ts";

/** The rows in a degree at levels 0, 1 and 2. */
const ROWS_PER_DEGREE = [120, 1200, 3600];
/** Up to each latitude, columns are this many rows apart. */
const ZONES = [
  { limit: 50, factor: 1 },
  { limit: 70, factor: 2 },
  { limit: 75, factor: 3 },
  { limit: 80, factor: 4 },
  { limit: Infinity, factor: 6 },
];

/** How many rows apart the columns are, in the cell north of a whole latitude. */
export function zoneFactor(south: number): number {
  return ZONES.find(({ limit }) => Math.abs(south + 0.5) < limit)!.factor;
}

/** The posts of the cell with a south-west corner. */
export function cellLattice({ lat, lon }: LatLon, level: number): Lattice {
  const up = ROWS_PER_DEGREE[level];
  const across = up / zoneFactor(lat);
  return { west: lon, south: lat, lonStep: 1 / across, latStep: 1 / up, columns: across + 1, rows: up + 1 };
}

/** A whole number with zeros before it. */
export function digits(value: number, length: number): string {
  return String(Math.abs(value)).padStart(length, "0");
}

/** A cell's path in a standard tree, such as w116/n33.dt1. */
export function cellName({ lat, lon }: LatLon, level: number): string {
  return `${lon < 0 ? "w" : "e"}${digits(lon, 3)}/${lat < 0 ? "s" : "n"}${digits(lat, 2)}.dt${level}`;
}
