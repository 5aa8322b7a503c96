import { type LatLon, wrapDegrees } from "../geo/latLon.ts";
import { localDirection, placeToward } from "../geo/sphere.ts";
import type { Point } from "../image/geometry.ts";
import { clamp, cos, hypot, RADIANS, sin } from "../math/mod.ts";
import type { Domain } from "./geometry/chart.ts";
import { GeoProj } from "./GeoProj.ts";

/** What follows from the centre, kept until it moves. */
interface Viewpoint {
  readonly center: LatLon;
  /** The sine of its latitude. */
  readonly sine: number;
  readonly cosine: number;
  /** The upward part of a unit vector to the rim. */
  readonly rimUp: number;
}

const LEAST_SCALE = 1000;
/** Lets a place on the rim count as inside, despite rounding. */
const RIM_SLACK = 1e-15;

/**
 * A projection onto a plane that touches the sphere at the centre of the view. A subclass supplies `name`, `horizon`,
 * `spread`, `rise` and `crs`.
 */
export abstract class Azimuth extends GeoProj {
  #seen: Viewpoint | undefined;

  /** The degrees from the centre to the rim of the map. */
  protected abstract horizon(): number;
  /**
   * How far out a place is drawn. For one at an arc c from the centre, `up` is cos c, and its distance on the plane
   * is `spread(up)` × sin c, in radii of the planet.
   */
  protected abstract spread(up: number): number;
  /**
   * The reverse of `spread`: for a point this many radii from the centre of the plane, `spread(up)` × `up`. It must
   * be NaN beyond the horizon.
   */
  protected abstract rise(distance: number): number;

  /** Whether a place is on the near side of the rim. */
  override isPlotable(lat: number, lon: number): boolean {
    return super.isPlotable(lat, lon) && localDirection(this.center, { lat, lon }).up >= this.#view().rimUp - RIM_SLACK;
  }

  /** The plane's coordinates for a place. */
  protected project(lat: number, lon: number): Point {
    const { center, sine, cosine, rimUp } = this.#view();
    const phi = clamp(lat, -90, 90) * RADIANS;
    const turn = (lon - center.lon) * RADIANS;
    const sinLat = sin(phi);
    const cosLat = cos(phi);
    const along = cosLat * cos(turn);
    const east = cosLat * sin(turn);
    const up = sine * sinLat + cosine * along;
    let north = cosine * sinLat - sine * along;
    let k = this.planetRadius * this.spread(Math.max(up, rimUp));
    if (up < rimUp) {
      // A hidden place goes on the rim. The antipode lies in every direction, and is put in the north.
      if (east === 0 && north === 0) north = 1;
      k *= Math.sqrt(1 - rimUp * rimUp) / hypot(east, north);
    }
    return { x: k * east, y: k * north };
  }

  /** The place at a point of the plane, or null off the map. */
  protected unproject(x: number, y: number): LatLon | null {
    const east = x / this.planetRadius;
    const north = y / this.planetRadius;
    const up = this.rise(hypot(east, north));
    if (Number.isNaN(up)) return null;
    const { lat, lon } = placeToward(this.center, east, north, up);
    return { lat, lon: wrapDegrees(lon) };
  }

  /** The part of the world that the projection shows. */
  protected domain(): Domain {
    return { kind: "cap", center: this.center, radius: this.horizon() };
  }

  /** The projection's own least and greatest scale. */
  protected override scaleLimits(): [number, number] {
    const rim = this.spread(cos(this.horizon() * RADIANS));
    return [LEAST_SCALE, 2 * this.planetPixelRadius * rim * rim / Math.min(this.width, this.height)];
  }

  #view(): Viewpoint {
    const { center } = this;
    if (this.#seen?.center === center) return this.#seen;
    const sine = sin(center.lat * RADIANS);
    const cosine = cos(center.lat * RADIANS);
    this.#seen = { center, sine, cosine, rimUp: cos(this.horizon() * RADIANS) };
    return this.#seen;
  }
}
