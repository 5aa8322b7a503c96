import { warnOfUnknownKeys } from "../base/optionKeys.ts";
import { RADIANS, tan } from "../math/mod.ts";
import { Azimuth } from "./Azimuth.ts";
import { GEO_PROJ_KEYS, type GeoProjOptions } from "./GeoProj.ts";

const HORIZON = 80;
/** The radius of the map, with room for rounding. */
const RIM = tan(HORIZON * RADIANS) + 1e-12;

/** The sphere as seen from its own centre, out to 80°. Great circles are straight. */
export class Gnomonic extends Azimuth {
  /** The kind of projection. */
  readonly name: string = "Gnomonic";

  /** Makes a view. */
  constructor(options: GeoProjOptions) {
    if (new.target === Gnomonic) warnOfUnknownKeys("Gnomonic", options, GEO_PROJ_KEYS);
    super(options);
  }

  /** The degrees from the centre to the rim. */
  protected horizon(): number {
    return HORIZON;
  }

  /** How much the plane magnifies the sideways part of a unit vector. */
  protected spread(up: number): number {
    return 1 / up;
  }

  /** The upward part of the vector to a point of the plane; NaN off the map. */
  protected rise(distance: number): number {
    return distance <= RIM ? 1 : NaN;
  }

  /** The plane's coordinate system. */
  protected crs(): string {
    return `+proj=gnom +lat_0=${this.center.lat} +lon_0=${this.center.lon} +R=${this.planetRadius}`;
  }
}
