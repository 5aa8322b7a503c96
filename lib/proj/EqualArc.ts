import type { LatLon } from "../geo/latLon.ts";
import type { Point } from "../image/geometry.ts";
import { Cylindrical } from "./Cylindrical.ts";
import type { Frame } from "./Proj.ts";

/** A projection in which every degree of longitude has one width, and every degree of latitude one height. */
export abstract class EqualArc extends Cylindrical {
  /** The pixels in 360° of longitude. */
  abstract readonly xPixConstant: number;
  /** The pixels in 90° of latitude. */
  abstract readonly yPixConstant: number;

  /** Whether a place is within the latitudes that the projection shows. */
  override isPlotable(lat: number, lon: number): boolean {
    return Math.abs(lat) <= this.maxLatitude() && Number.isFinite(lon);
  }

  /** The plane's coordinates for a place. */
  protected project(lat: number, lon: number): Point {
    return { x: lon, y: this.normalizeLatitudeDeg(lat) };
  }

  /** The place at a point of the plane, or null off the map. */
  protected unproject(x: number, y: number): LatLon | null {
    return this.ifOnMap(y, x);
  }

  /** Lays the plane on the screen. */
  protected override frame(): Frame {
    return { ...super.frame(), kx: this.xPixConstant / 360, ky: this.yPixConstant / 90 };
  }

  /** The plane's coordinate system. */
  protected crs(): string {
    return "EPSG:4326";
  }
}
