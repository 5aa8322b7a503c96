import type { LatLon } from "../geo/latLon.ts";
import type { Point } from "../image/geometry.ts";
import type { Domain } from "./geometry/chart.ts";
import { Proj } from "./Proj.ts";

/** A flat world in any unit: `lat` is its y and `lon` its x. Nothing wraps, and every line is straight. */
export class Cartesian extends Proj {
  /** The kind of projection. */
  readonly name: string = "Cartesian";

  /** Text that is the same for two projections only if they are equal. */
  override get projectionID(): string {
    return this.ucuom ? `${super.projectionID}:${this.ucuom.toMeters(1)}` : super.projectionID;
  }

  /** @ignore */
  protected project(lat: number, lon: number): Point {
    return { x: lon, y: lat };
  }

  /** @ignore */
  protected unproject(x: number, y: number): LatLon {
    return { lat: y, lon: x };
  }

  /** @ignore */
  protected pixelsPerUnit(): number {
    return 1e8 / this.scale;
  }

  /** @ignore */
  protected scaleLimits(): [number, number] {
    return [1, Infinity];
  }

  /** @ignore */
  protected domain(): Domain {
    return { kind: "plane", unit: this.ucuom };
  }

  /** @ignore */
  protected crs(): string {
    return "EPSG:4326";
  }
}
