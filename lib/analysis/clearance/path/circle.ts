import { Geodesic } from "../../../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../../../geo/latLon.ts";
import { clamp } from "../../../math/mod.ts";

/** A side strays from its arc by no more than this many metres, on a circle of up to 10 km in radius. */
const MAX_SAG = 0.1;
const SIDES = { least: 16, most: 720 };

/** The corners of a polygon on a circle, from north and back to it. A negative radius goes anticlockwise. */
export function circleAround(centre: LatLon, radius: number): LatLon[] {
  const reach = Math.abs(radius);
  const needed = Math.PI * Math.sqrt(reach / (2 * MAX_SAG));
  const sides = clamp(Math.ceil(needed), SIDES.least, SIDES.most);
  const corners = Array.from({ length: sides }, (_, i) => {
    const { lat, lon } = new Geodesic(centre, Math.sign(radius) * 360 * i / sides).at(reach);
    return { lat, lon: wrapDegrees(lon) };
  });
  return [...corners, corners[0]];
}
