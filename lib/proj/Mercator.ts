import type { LatLon } from "../geo/latLon.ts";
import { mercatorLat, mercatorY } from "../geo/sphere.ts";
import type { Point } from "../image/geometry.ts";
import { RADIANS } from "../math/mod.ts";
import { Cylindrical } from "./Cylindrical.ts";

const MAX_LATITUDE = 90 - 0.01 / RADIANS;

/**
 * The Mercator projection of a sphere, as on web maps. Rhumb lines are straight.
 *
 * @example
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { Mercator } from "@hypso/hypso";
 *
 * const map = new Mercator({ center: { lat: 28.3, lon: -16.6 }, scale: 500_000, width: 800, height: 600 });
 * deepEqual(map.forward(28.3, -16.6), { x: 400, y: 300 });
 * ```
 */
export class Mercator extends Cylindrical {
  /** The kind of projection. */
  readonly name: string = "Mercator";

  /** @ignore */
  protected override maxLatitude(): number {
    return MAX_LATITUDE;
  }

  /** @ignore */
  protected project(lat: number, lon: number): Point {
    return { x: this.planetRadius * lon * RADIANS, y: this.planetRadius * mercatorY(this.normalizeLatitudeDeg(lat)) };
  }

  /** @ignore */
  protected unproject(x: number, y: number): LatLon | null {
    return this.ifOnMap(mercatorLat(y / this.planetRadius), x / this.planetRadius / RADIANS);
  }

  /** @ignore */
  protected crs(): string {
    return this.planetRadius === 6378137 ? "EPSG:3857" : `+proj=merc +R=${this.planetRadius}`;
  }
}
