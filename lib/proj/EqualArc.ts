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

  /** @ignore */
  protected project(lat: number, lon: number): Point {
    return { x: lon, y: this.normalizeLatitudeDeg(lat) };
  }

  /** @ignore */
  protected unproject(x: number, y: number): LatLon | null {
    return this.ifOnMap(y, x);
  }

  /** @ignore */
  protected override frame(): Frame {
    return { ...super.frame(), kx: this.xPixConstant / 360, ky: this.yPixConstant / 90 };
  }

  /** @ignore */
  protected crs(): string {
    return "EPSG:4326";
  }
}
