import type { LatLon } from "./latLon.ts";

/** The system of a file's coordinates: a national grid, say, or degrees on another datum. */
export interface CoordinateSystem {
  /** For people, such as "OSGB36 / British National Grid". */
  readonly name: string;
  /** An EPSG code, as in "EPSG:27700", or else a PROJ string or WKT. Two systems with the same text are the same. */
  readonly crs: string;
  /** The metres in one unit of x and y; undefined if they are degrees. */
  readonly metersPerUnit: number | undefined;
  /** The coordinates of a WGS 84 place, x east and y north. They are NaN where the system does not reach. */
  forward(lat: number, lon: number): { x: number; y: number };
  /** The WGS 84 place at some coordinates, or null where there is none. */
  inverse(x: number, y: number): LatLon | null;
}
