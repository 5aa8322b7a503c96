import type { LatLon } from "../geo/latLon.ts";
import { clamp } from "../math/mod.ts";
import { EqualArc } from "./EqualArc.ts";
import type { Projection } from "./Projection.ts";

/** Longitude as x and latitude as y, at the same scale. The centre is held so that the view stays between the poles. */
export class LLXY extends EqualArc {
  /** The kind of projection. */
  readonly name: string = "LLXY";

  /** An LLXY view with the centre, scale and size of another projection. */
  static convertProjection(other: Projection): LLXY {
    const { center, scale, width, height } = other;
    return other instanceof LLXY ? other : new LLXY({ center, scale, width, height });
  }

  /** The pixels in 360° of longitude. */
  get xPixConstant(): number {
    // OpenMap's world is a whole number of pixels wide, and its degree a 32-bit float.
    return 360 * Math.fround(Math.max(1, Math.floor(this.planetPixelCircumference / this.scale + 1e-7)) / 360);
  }

  /** The pixels in 90° of latitude. */
  get yPixConstant(): number {
    return this.xPixConstant / 4;
  }

  /** @ignore */
  protected override holdCenter(center: LatLon): LatLon {
    const limit = Math.max(0, 90 - 90 * Math.floor(this.height / 2) / this.yPixConstant);
    return super.holdCenter({ lat: clamp(center.lat, -limit, limit) + 0, lon: center.lon });
  }
}
