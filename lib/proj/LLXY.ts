import { warnOfUnknownKeys } from "../base/optionKeys.ts";
import type { LatLon } from "../geo/latLon.ts";
import { clamp, withoutMinusZero } from "../math/mod.ts";
import { EqualArc } from "./EqualArc.ts";
import { GEO_PROJ_KEYS, type GeoProjOptions } from "./GeoProj.ts";
import type { Projection } from "./Projection.ts";

/** Keeps rounding from taking a pixel off a whole width. */
const PIXEL_SLACK = 1e-7;

/** Longitude as x and latitude as y, at the same scale. The centre is held so that the view stays between the poles. */
export class LLXY extends EqualArc {
  /** The kind of projection. */
  readonly name: string = "LLXY";

  /** Makes a view. */
  constructor(options: GeoProjOptions) {
    if (new.target === LLXY) warnOfUnknownKeys("LLXY", options, GEO_PROJ_KEYS);
    super(options);
  }

  /** An LLXY view with the centre, scale and size of another projection. */
  static convertProjection(other: Projection): LLXY {
    const { center, scale, width, height } = other;
    return other instanceof LLXY ? other : new LLXY({ center, scale, width, height });
  }

  /** The pixels in 360° of longitude. */
  get xPixConstant(): number {
    // OpenMap's world is a whole number of pixels wide, and its degree a 32-bit float.
    const worldWidth = Math.floor(this.planetPixelCircumference / this.scale + PIXEL_SLACK);
    return 360 * Math.fround(Math.max(1, worldWidth) / 360);
  }

  /** The pixels in 90° of latitude. */
  get yPixConstant(): number {
    return this.xPixConstant / 4;
  }

  /** The nearest centre that the projection allows. */
  protected override holdCenter(center: LatLon): LatLon {
    const limit = Math.max(0, 90 - 90 * Math.floor(this.height / 2) / this.yPixConstant);
    return super.holdCenter({ lat: withoutMinusZero(clamp(center.lat, -limit, limit)), lon: center.lon });
  }
}
