import { warnOfUnknownKeys } from "../base/optionKeys.ts";
import type { LatLon } from "../geo/latLon.ts";
import type { Point } from "../image/geometry.ts";
import type { Domain } from "./geometry/chart.ts";
import { Proj, PROJ_KEYS, type ProjOptions } from "./Proj.ts";

/** The pixels in a unit at a scale of 1. */
const PIXELS_AT_FULL_SCALE = 1e8;

/** A flat world in any unit: `lat` is its y and `lon` its x. Nothing wraps, and every line is straight. */
export class Cartesian extends Proj {
  /** The kind of projection. */
  readonly name: string = "Cartesian";

  /** Makes a view. */
  constructor(options: ProjOptions) {
    if (new.target === Cartesian) warnOfUnknownKeys("Cartesian", options, PROJ_KEYS);
    super(options);
  }

  /** Text that is the same for two projections only if they are equal. */
  override get projectionID(): string {
    return this.ucuom ? `${super.projectionID}:${this.ucuom.toMeters(1)}` : super.projectionID;
  }

  /** The plane's coordinates for a place. */
  protected project(lat: number, lon: number): Point {
    return { x: lon, y: lat };
  }

  /** The place at a point of the plane. */
  protected unproject(x: number, y: number): LatLon {
    return { lat: y, lon: x };
  }

  /** The pixels in one unit of the plane. */
  protected pixelsPerUnit(): number {
    return PIXELS_AT_FULL_SCALE / this.scale;
  }

  /** The projection's own least and greatest scale. */
  protected scaleLimits(): [number, number] {
    return [1, Infinity];
  }

  /** The part of the world that the projection shows. */
  protected domain(): Domain {
    return { kind: "plane", unit: this.ucuom };
  }

  /** The plane's coordinate system. */
  protected crs(): string {
    return "EPSG:4326";
  }
}
