import { RADIANS, tan } from "../math/mod.ts";
import { Azimuth } from "./Azimuth.ts";

const HORIZON = 80;
const RIM = tan(HORIZON * RADIANS) + 1e-12;

/** The sphere as seen from its own centre, out to 80°. Great circles are straight. */
export class Gnomonic extends Azimuth {
  /** The kind of projection. */
  readonly name: string = "Gnomonic";

  /** @ignore */
  protected horizon(): number {
    return HORIZON;
  }

  /** @ignore */
  protected spread(up: number): number {
    return 1 / up;
  }

  /** @ignore */
  protected rise(distance: number): number {
    return distance <= RIM ? 1 : NaN;
  }

  /** @ignore */
  protected crs(): string {
    return `+proj=gnom +lat_0=${this.center.lat} +lon_0=${this.center.lon} +R=${this.planetRadius}`;
  }
}
