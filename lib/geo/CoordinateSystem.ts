import type { LatLon } from "./latLon.ts";

/** The system of a file's coordinates: a national grid, say, or degrees on another datum. */
export interface CoordinateSystem {
  /** For people, such as "OSGB36 / British National Grid". */
  readonly name: string;
  /** An EPSG code, as in "EPSG:27700", or else a PROJ string or WKT. */
  readonly crs: string;
  /** The Helmert shift to WGS 84, as in PROJ's `towgs84`. That of an old datum may differ from region to region. */
  readonly shift?: readonly number[];
  /** For a grid that runs past the edge of a cylindrical projection, the x near which `forward` gives its results. */
  readonly middleX?: number;
  /** The metres in one unit of x and y; undefined if they are degrees. */
  readonly metersPerUnit: number | undefined;
  /** For arc-minutes or arc-seconds: the same system in degrees, which is undefined on or near WGS 84. @ignore */
  readonly inDegrees?: { readonly system: CoordinateSystem | undefined; readonly unitsPerDegree: number };
  /** The coordinates of a WGS 84 place, x east and y north. They are NaN where the system does not reach. */
  forward(lat: number, lon: number): { x: number; y: number };
  /** The WGS 84 place at some coordinates, or null where there is none. */
  inverse(x: number, y: number): LatLon | null;
}

/** Text that is the same for two systems only if they are the same. It is empty for WGS 84 degrees. */
export function identityOf(system: CoordinateSystem | undefined): string {
  return system ? `${system.crs} ${system.shift ?? ""} ${system.middleX ?? ""}` : "";
}

/** Whether two systems put the same coordinates at the same place. */
export function isSameSystem(a: CoordinateSystem | undefined, b: CoordinateSystem | undefined): boolean {
  return a === b || identityOf(a) === identityOf(b);
}
