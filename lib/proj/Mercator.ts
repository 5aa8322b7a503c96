import { warnOfUnknownKeys } from "../base/optionKeys.ts";
import { Ellipsoid } from "../geo/Ellipsoid.ts";
import type { LatLon } from "../geo/latLon.ts";
import { mercatorLat, mercatorY } from "../geo/sphere.ts";
import type { Point } from "../image/geometry.ts";
import { RADIANS } from "../math/mod.ts";
import { Cylindrical } from "./Cylindrical.ts";
import { GEO_PROJ_KEYS, type GeoProjOptions } from "./GeoProj.ts";

/** The poles are infinitely far away, so the map ends a hundredth of a radian short of them. */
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

  /** Makes a view. */
  constructor(options: GeoProjOptions) {
    if (new.target === Mercator) warnOfUnknownKeys("Mercator", options, GEO_PROJ_KEYS);
    super(options);
  }

  /** The highest latitude that the projection shows. */
  protected override maxLatitude(): number {
    return MAX_LATITUDE;
  }

  /** The plane's coordinates for a place. */
  protected project(lat: number, lon: number): Point {
    return { x: this.planetRadius * lon * RADIANS, y: this.planetRadius * mercatorY(this.normalizeLatitudeDeg(lat)) };
  }

  /** The place at a point of the plane, or null off the map. */
  protected unproject(x: number, y: number): LatLon | null {
    return this.ifOnMap(mercatorLat(y / this.planetRadius), x / this.planetRadius / RADIANS);
  }

  /** The plane's coordinate system. */
  protected crs(): string {
    return this.planetRadius === Ellipsoid.WGS_84.radius ? "EPSG:3857" : `+proj=merc +R=${this.planetRadius}`;
  }
}
