import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { localDirection, placeToward } from "../geo/sphere.ts";
import type { Point } from "../image/geometry.ts";
import { clamp, cos, hypot, RADIANS, sin } from "../math/mod.ts";
import type { Domain } from "./geometry/chart.ts";
import { GeoProj } from "./GeoProj.ts";

/** A projection onto a plane that touches the sphere at the centre of the view. */
export abstract class Azimuth extends GeoProj {
  #seen: { center: LatLon; sine: number; cosine: number; rimUp: number } | undefined;

  /**
   * The degrees from the centre to the rim of the map.
   * @ignore
   */
  protected abstract horizon(): number;
  /**
   * How much the plane magnifies the sideways part of a unit vector that has this upward part.
   * @ignore
   */
  protected abstract spread(up: number): number;
  /**
   * The upward part of a vector whose sideways part is this distance on the plane; NaN off the map.
   * @ignore
   */
  protected abstract rise(distance: number): number;

  /** Whether a place is on the near side of the rim. */
  override isPlotable(lat: number, lon: number): boolean {
    return super.isPlotable(lat, lon) && localDirection(this.center, { lat, lon }).up >= this.#view().rimUp - 1e-15;
  }

  /** @ignore */
  protected project(lat: number, lon: number): Point {
    const { center, sine, cosine, rimUp } = this.#view();
    const phi = clamp(lat, -90, 90) * RADIANS, turn = (lon - center.lon) * RADIANS;
    const sinLat = sin(phi), cosLat = cos(phi), along = cosLat * cos(turn);
    const east = cosLat * sin(turn), up = sine * sinLat + cosine * along;
    let north = cosine * sinLat - sine * along;
    let k = this.planetRadius * this.spread(Math.max(up, rimUp));
    if (up < rimUp) {
      if (east === 0 && north === 0) north = 1;
      k *= Math.sqrt(1 - rimUp * rimUp) / hypot(east, north);
    }
    return { x: k * east, y: k * north };
  }

  /** @ignore */
  protected unproject(x: number, y: number): LatLon | null {
    const east = x / this.planetRadius, north = y / this.planetRadius;
    const up = this.rise(hypot(east, north));
    if (Number.isNaN(up)) return null;
    const { lat, lon } = placeToward(this.center, east, north, up);
    return { lat, lon: wrapDegrees(lon) };
  }

  /** @ignore */
  protected domain(): Domain {
    return { kind: "cap", center: this.center, radius: this.horizon() };
  }

  /** @ignore */
  protected override scaleLimits(): [number, number] {
    const rim = this.spread(cos(this.horizon() * RADIANS));
    return [1000, 2 * this.planetPixelRadius * rim * rim / Math.min(this.width, this.height)];
  }

  #view(): { center: LatLon; sine: number; cosine: number; rimUp: number } {
    const { center } = this;
    if (this.#seen?.center === center) return this.#seen;
    const [sine, cosine] = [sin(center.lat * RADIANS), cos(center.lat * RADIANS)];
    return this.#seen = { center, sine, cosine, rimUp: cos(this.horizon() * RADIANS) };
  }
}
