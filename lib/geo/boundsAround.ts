import { multiplesIn } from "../math/mod.ts";
import type { Bounds } from "./bounds.ts";
import { Geodesic } from "./Geodesic.ts";
import type { LatLon } from "./latLon.ts";

/** The degrees between the azimuths at which a rim is tried, at first and then around the best of those. */
const COARSE_STEP = 10;
const FINE_STEP = 0.5;
/** Makes up for what lies between those azimuths. */
const RIM_SLACK = 1.0001;

/** The box around a circle. Its longitudes do not wrap, and span 360° if it holds a pole. */
export function boundsAround(center: LatLon, radius: number): Bounds {
  const rimAt = (azimuth: number) => new Geodesic(center, azimuth).at(radius * RIM_SLACK);
  const reachAt = (azimuth: number) => Math.abs(rimAt(azimuth).lon - center.lon);
  const north = latitudeLimit(rimAt(0), center);
  const south = latitudeLimit(rimAt(180), center);
  const half = Math.max(north, -south) === 90 ? 180 : widest(reachAt);
  return { west: center.lon - half, south, east: center.lon + half, north };
}

/** A rim that lies on the far side of a pole holds that pole. */
function latitudeLimit(rim: LatLon, center: LatLon): number {
  return Math.abs(rim.lon - center.lon) > 90 ? Math.sign(rim.lat) * 90 : rim.lat;
}

/** The greatest reach at any half degree of azimuth. It has one peak, so a coarse search finds where to look. */
function widest(reachAt: (azimuth: number) => number): number {
  const coarse = multiplesIn(0, 180, COARSE_STEP).map(reachAt);
  const peak = coarse.indexOf(Math.max(...coarse)) * COARSE_STEP;
  return Math.max(...multiplesIn(peak - COARSE_STEP, peak + COARSE_STEP, FINE_STEP).map(reachAt));
}
