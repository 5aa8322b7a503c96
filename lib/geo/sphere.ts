import { atan, atan2, clamp, cos, hypot, log, RADIANS, sin, sinh } from "../math/mod.ts";
import { tabulate } from "../math/tabulate.ts";
import { type LatLon, wrapDegrees } from "./latLon.ts";

// Every angle here is in degrees, and azimuths run clockwise from north.

/** A sideways part of a unit vector that is this short is only rounding. */
const NO_DIRECTION = 1e-14;
/** Latitudes this close are too close to divide by the difference of their northings. */
const SAME_PARALLEL = 1e-6;

/** Where `to` lies as seen from `from`: a unit vector with parts toward the east, the north and the zenith. */
export function localDirection(from: LatLon, to: LatLon): { east: number; north: number; up: number } {
  const sinFrom = sin(from.lat * RADIANS);
  const cosFrom = cos(from.lat * RADIANS);
  const sinTo = sin(to.lat * RADIANS);
  const cosTo = cos(to.lat * RADIANS);
  const turn = (to.lon - from.lon) * RADIANS;
  const along = cosTo * cos(turn);
  return { east: cosTo * sin(turn), north: cosFrom * sinTo - sinFrom * along, up: sinFrom * sinTo + cosFrom * along };
}

/** The reverse of {@link localDirection}, for a vector of any length. The longitude is within 180° of `from`'s. */
export function placeToward(from: LatLon, east: number, north: number, up: number): LatLon {
  const sinFrom = sin(from.lat * RADIANS);
  const cosFrom = cos(from.lat * RADIANS);
  const along = up * cosFrom - north * sinFrom;
  return {
    lat: atan2(up * sinFrom + north * cosFrom, hypot(east, along)) / RADIANS,
    lon: from.lon + atan2(east, along) / RADIANS,
  };
}

/** The arc of the great circle between two places. */
export function arcBetween(from: LatLon, to: LatLon): number {
  const { east, north, up } = localDirection(from, to);
  return atan2(hypot(east, north), up) / RADIANS;
}

/** The azimuth at which the great circle to a place sets out, from -180° to 180°. */
export function azimuthTo(from: LatLon, to: LatLon): number {
  const { east, north } = localDirection(from, to);
  return atan2(east, north) / RADIANS;
}

/** The place at the end of an arc of a great circle. */
export function destination(from: LatLon, arc: number, azimuth: number): LatLon {
  const out = sin(arc * RADIANS);
  return placeToward(from, out * sin(azimuth * RADIANS), out * cos(azimuth * RADIANS), cos(arc * RADIANS));
}

/** The place a fraction of the way along a great circle. */
export function alongGreatCircle(from: LatLon, to: LatLon, fraction: number): LatLon {
  const { east, north, up } = localDirection(from, to);
  const across = hypot(east, north);
  const arc = atan2(across, up) * fraction;
  // Between antipodes every way is as short; go north.
  if (across < NO_DIRECTION) return placeToward(from, 0, sin(arc), cos(arc));
  return placeToward(from, east / across * sin(arc), north / across * sin(arc), cos(arc));
}

/** Functions of latitude are tabulated up to here. Nearer the poles they bend too fast. */
export const TABULATED_LATITUDE = 78;

const northernMercatorY = tabulate((lat) => log((1 + sin(lat * RADIANS)) / cos(lat * RADIANS)), TABULATED_LATITUDE);

/** The northing of a latitude on a Mercator map of the unit sphere. */
export function mercatorY(lat: number): number {
  return lat < 0 ? -northernMercatorY(-lat) : northernMercatorY(lat);
}

/** The reverse of {@link mercatorY}. */
export function mercatorLat(y: number): number {
  return atan(sinh(y)) / RADIANS;
}

/** How much a degree of longitude shrinks, on average, along a rhumb line between two latitudes. */
function rhumbShrink(from: number, to: number): number {
  if (Math.abs(to - from) < SAME_PARALLEL) return cos((from + to) / 2 * RADIANS);
  return (to - from) * RADIANS / (mercatorY(to) - mercatorY(from));
}

/** The arc of the rhumb line between two places. */
export function rhumbArc(from: LatLon, to: LatLon): number {
  return hypot(to.lat - from.lat, wrapDegrees(to.lon - from.lon) * rhumbShrink(from.lat, to.lat));
}

/** The place at the end of an arc of a rhumb line. A line that reaches a pole stops there, on its first meridian. */
export function rhumbDestination(from: LatLon, arc: number, azimuth: number): LatLon {
  const lat = clamp(from.lat + arc * cos(azimuth * RADIANS), -90, 90);
  if (Math.abs(lat) === 90) return { lat, lon: from.lon };
  return { lat, lon: wrapDegrees(from.lon + arc * sin(azimuth * RADIANS) / rhumbShrink(from.lat, lat)) };
}

/** The place a fraction of the way along a rhumb line, as a Mercator map measures it. Longitudes are not wrapped. */
export function alongRhumb(from: LatLon, to: LatLon, fraction: number): LatLon {
  const y = mercatorY(from.lat);
  return { lat: mercatorLat(y + (mercatorY(to.lat) - y) * fraction), lon: from.lon + (to.lon - from.lon) * fraction };
}
