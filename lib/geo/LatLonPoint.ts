import { Geodesic } from "./Geodesic.ts";
import { checkPlace, type LatLon, wrapDegrees } from "./latLon.ts";
import { Length } from "./Length.ts";
import { parsePlace, type Place, toLatLon } from "./parsePlace.ts";
import { modulo } from "../math/mod.ts";

/**
 * A place on the Earth, with distances and azimuths along the WGS 84 geodesic.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { LatLonPoint, Length } from "@hypso/hypso";
 *
 * const teide = LatLonPoint.parse(`28°16'21"N 16°38'33"W`);
 * equal(Math.round(teide.distance({ lat: 28.4636, lon: -16.2518 }, Length.KM)), 44);
 * ```
 */
export class LatLonPoint implements LatLon {
  /** Degrees north. */
  readonly lat: number;
  /** Degrees east, from -180 to 180. */
  readonly lon: number;

  /** Makes a point. The longitude is wrapped; a latitude past 90° is refused. */
  constructor(lat: number, lon: number) {
    checkPlace("place", { lat, lon });
    this.lat = lat;
    this.lon = wrapDegrees(lon);
  }

  /** Reads decimal degrees (latitude first), hemisphere letters, degrees-minutes-seconds, UTM, UPS or MGRS. */
  static parse(text: string): LatLonPoint {
    return LatLonPoint.from(parsePlace(text));
  }

  /** Makes a point from a place in any form. */
  static from(place: Place): LatLonPoint {
    const { lat, lon } = toLatLon(place);
    return new LatLonPoint(lat, lon);
  }

  /** The distance to another place, in metres unless a unit is given. */
  distance(to: LatLon, unit: Length = Length.METER): number {
    return unit.fromMeters(Geodesic.between(this, checkPlace("place", to)).length);
  }

  /** The direction in which to set out for another place, in degrees clockwise from north, from 0 to 360. */
  azimuth(to: LatLon): number {
    return modulo(Geodesic.between(this, checkPlace("place", to)).azimuth, 360);
  }

  /** The place some metres away in a direction. */
  destination(distance: number, azimuth: number): LatLonPoint {
    return LatLonPoint.from(new Geodesic(this, azimuth).at(distance));
  }

  /** Whether another place has the same coordinates. */
  equals(other: LatLon): boolean {
    return this.lat === other.lat && wrapDegrees(this.lon - other.lon) === 0;
  }

  /** The point as "LAT,LON". */
  toString(): string {
    return `${this.lat},${this.lon}`;
  }
}
