import { Azimuth } from "./Azimuth.ts";

/** The globe as seen from far away. It shows one hemisphere. */
export class Orthographic extends Azimuth {
  /** The kind of projection. */
  readonly name: string = "Orthographic";

  /** @ignore */
  protected horizon(): number {
    return 90;
  }

  /** @ignore */
  protected spread(): number {
    return 1;
  }

  /** @ignore */
  protected rise(distance: number): number {
    return distance <= 1 + 1e-12 ? Math.sqrt(Math.max(0, 1 - distance * distance)) : NaN;
  }

  /** @ignore */
  protected crs(): string {
    return `+proj=ortho +lat_0=${this.center.lat} +lon_0=${this.center.lon} +R=${this.planetRadius}`;
  }
}
