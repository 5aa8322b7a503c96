import { atan, atan2, cos, exp, hypot, pow, RADIANS, sin } from "../math/mod.ts";
import { geodeticTangent, isometricLatitude } from "./conformal.ts";
import { Ellipsoid } from "./Ellipsoid.ts";
import type { LatLon } from "./latLon.ts";

/** The easting and the northing of a pole, in metres. */
export const POLE_OFFSET = 2_000_000;
const SCALE_AT_POLE = 0.994;

/** Converts Universal Polar Stereographic coordinates on WGS 84 to latitude and longitude. */
export function fromUPS(point: { northern: boolean; easting: number; northing: number }): LatLon {
  const { radius, eccentricity: e } = Ellipsoid.WGS_84;
  const sign = point.northern ? 1 : -1;
  const x = point.easting - POLE_OFFSET;
  const y = point.northing - POLE_OFFSET;
  if (x === 0 && y === 0) return { lat: sign * 90, lon: 0 };
  // The tangent of half the conformal angle from the pole.
  const t = hypot(x, y) * Math.sqrt(pow(1 + e, 1 + e) * pow(1 - e, 1 - e)) / (2 * radius * SCALE_AT_POLE);
  const tangent = geodeticTangent((1 / t - t) / 2, Ellipsoid.WGS_84);
  return { lat: sign * atan(tangent) / RADIANS, lon: atan2(x, -sign * y) / RADIANS };
}

/** The easting (x) and northing (y) of a place on the polar grid of one hemisphere. */
export function toUPS({ lat, lon }: LatLon, northern: boolean): { x: number; y: number } {
  const { radius, eccentricity: e } = Ellipsoid.WGS_84;
  const sign = northern ? 1 : -1;
  const t = sign * lat >= 90 ? 0 : exp(-isometricLatitude(sign * lat, Ellipsoid.WGS_84));
  const reach = 2 * radius * SCALE_AT_POLE * t / Math.sqrt(pow(1 + e, 1 + e) * pow(1 - e, 1 - e));
  return { x: POLE_OFFSET + reach * sin(lon * RADIANS), y: POLE_OFFSET - sign * reach * cos(lon * RADIANS) };
}
