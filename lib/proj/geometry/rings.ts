import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import { RADIANS, sin } from "../../math/mod.ts";
import { densify, linear, type Vertex, vertexAt } from "./curves.ts";

/**
 * Makes a dense ring close in the plane of latitude and longitude. One that goes round the Earth is taken to hold the
 * pole on its smaller side, and gets a detour by way of that pole.
 */
export function closeOverPole(ring: Vertex[]): Vertex[] {
  const first = ring[0];
  const last = ring[ring.length - 1];
  if (Math.abs(last.lon - first.lon) < 180) return ring;
  let northness = 0;
  for (let i = 1; i < ring.length; i++) {
    northness += (ring[i].lon - ring[i - 1].lon) * sin((ring[i].lat + ring[i - 1].lat) / 2 * RADIANS);
  }
  const lat = northness / (last.lon - first.lon) >= 0 ? 90 : -90;
  const detour = [last, { lat, lon: last.lon }, { lat, lon: first.lon }, first].map((place) => vertexAt(place, linear));
  return ring.slice(0, -1).concat(densify(detour));
}

/** Whether a dense, closed ring holds a place: whether it crosses the meridian north of it an odd number of times. */
export function ringHolds(ring: readonly LatLon[], place: LatLon): boolean {
  let inside = false;
  for (let i = 1; i < ring.length; i++) {
    const a = ring[i - 1];
    const b = ring[i];
    const from = wrapDegrees(a.lon - place.lon);
    const to = from + (b.lon - a.lon);
    const crossesMeridian = (from > 0) !== (to > 0);
    if (crossesMeridian && a.lat + (b.lat - a.lat) * from / (from - to) > place.lat) inside = !inside;
  }
  return inside;
}
