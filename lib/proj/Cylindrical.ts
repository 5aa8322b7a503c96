import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import type { Domain } from "./geometry/chart.ts";
import { GeoProj } from "./GeoProj.ts";

const LEAST_SCALE = 62;
/** Lets the highest latitude count as on the map, despite rounding. */
const LATITUDE_SLACK = 1e-9;
const PIXELS_PAST_CUT = 1.6;

/** A projection whose meridians and parallels are straight lines at right angles. */
export abstract class Cylindrical extends GeoProj {
  /** The place at the first pixel. */
  override get upperLeft(): LatLon {
    return this.inverse(0, 0) ?? super.upperLeft;
  }

  /** The place at the last pixel. */
  override get lowerRight(): LatLon {
    return this.inverse(this.width - 1, this.height - 1) ?? super.lowerRight;
  }

  /** The projection's own least and greatest scale. */
  protected override scaleLimits(): [number, number] {
    return [LEAST_SCALE, this.planetPixelCircumference / this.width];
  }

  /** The part of the world that the projection shows. */
  protected domain(): Domain {
    return { kind: "sheet", middle: this.center.lon, south: -this.maxLatitude(), north: this.maxLatitude() };
  }

  /** The place, if it is on the map. The map runs on a little past its cut, so that shading has a neighbour there. */
  protected ifOnMap(lat: number, lon: number): LatLon | null {
    const beyond = Math.abs(lon - this.center.lon) - 180;
    if (Math.abs(lat) > this.maxLatitude() + LATITUDE_SLACK) return null;
    if (beyond > 0 && beyond * this.planetPixelCircumference / this.scale / 360 > PIXELS_PAST_CUT) return null;
    return { lat: this.normalizeLatitudeDeg(lat), lon: wrapDegrees(lon) };
  }
}
