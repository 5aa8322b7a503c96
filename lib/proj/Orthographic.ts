import { warnOfUnknownKeys } from "../base/optionKeys.ts";
import { Azimuth } from "./Azimuth.ts";
import { GEO_PROJ_KEYS, type GeoProjOptions } from "./GeoProj.ts";

/** The radius of the map, with room for rounding. */
const RIM = 1 + 1e-12;

/** The globe as seen from far away. It shows one hemisphere. */
export class Orthographic extends Azimuth {
  /** The kind of projection. */
  readonly name: string = "Orthographic";

  /** Makes a view. */
  constructor(options: GeoProjOptions) {
    if (new.target === Orthographic) warnOfUnknownKeys("Orthographic", options, GEO_PROJ_KEYS);
    super(options);
  }

  /** The degrees from the centre to the rim. */
  protected horizon(): number {
    return 90;
  }

  /** How much the plane magnifies the sideways part of a unit vector. */
  protected spread(): number {
    return 1;
  }

  /** The upward part of the vector to a point of the plane; NaN off the map. */
  protected rise(distance: number): number {
    return distance <= RIM ? Math.sqrt(Math.max(0, 1 - distance * distance)) : NaN;
  }

  /** The plane's coordinate system. */
  protected crs(): string {
    return `+proj=ortho +lat_0=${this.center.lat} +lon_0=${this.center.lon} +R=${this.planetRadius}`;
  }
}
