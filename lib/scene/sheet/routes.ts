// Routes as places at even steps, and how much of them a sheet shows.
import type { WarningListener } from "../../base/listeners.ts";
import { formatNumber, groupDigits } from "../../base/text.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import { type Course, CURVES, densify, joinPlaces, linear } from "../../proj/geometry/curves.ts";
import type { Projection } from "../../proj/Projection.ts";

/** A route is looked at in this many places, to find the share that a sheet shows. */
const PROBES = 5000;

/** A short stretch of a route. */
export interface Leg {
  /** In metres. */
  readonly length: number;
  /** The place a share of the way along it. */
  at(share: number): LatLon;
}

/** The legs of a route, on the curves that it is drawn with. */
export function legsOf({ places, lineType }: Course): Leg[] {
  const vertices = densify(joinPlaces(places, CURVES[lineType] ?? CURVES.rhumb));
  return vertices.slice(1).map((to, i) => {
    const from = vertices[i];
    const curve = from.curve ?? linear;
    return { length: Geodesic.between(from, to).length, at: (share) => wrapped(curve(from, to, share)) };
  });
}

function wrapped({ lat, lon }: LatLon): LatLon {
  return { lat, lon: wrapDegrees(lon) };
}

/** The metres along some legs. */
export function lengthOf(legs: readonly Leg[]): number {
  return legs.reduce((sum, { length }) => sum + length, 0);
}

/** The two ends of a route, and a place at each `step` of metres between them. */
export function placesAlong(legs: readonly Leg[], step: number): LatLon[] {
  if (legs.length === 0) return [];
  const places = [legs[0].at(0)];
  let next = step;
  for (const { length, at } of legs) {
    for (; next < length; next += step) places.push(at(next / length));
    next -= length;
  }
  places.push(legs.at(-1)!.at(1));
  return places;
}

/** Whether a map shows a place at least `inset` pixels from its edges. */
export function shows(map: Projection, { lat, lon }: LatLon, inset = 0): boolean {
  const { x, y } = map.forward(lat, lon);
  return Math.min(x, y, map.width - x, map.height - y) >= inset && map.isPlotable(lat, lon);
}

/** Says how much of some routes a sheet shows, unless that is all. Returns whether it shows any. */
export function warnIfRoutesAreCut(courses: readonly Course[], map: Projection, warn: WarningListener): boolean {
  const isOnPlane = courses.some(({ places }) => places.some(({ lat }) => Math.abs(lat) > 90));
  const routes = isOnPlane ? [] : courses.map(legsOf);
  const total = lengthOf(routes.flat());
  if (total === 0) return false;
  let shown = 0;
  let isCut = false;
  for (const legs of routes.filter(({ length }) => length > 0)) {
    const places = placesAlong(legs, total / PROBES);
    // A box that is fitted exactly may have a route on its very edge.
    const inside = places.filter((place) => shows(map, place, -1));
    shown += lengthOf(legs) * inside.length / places.length;
    isCut ||= inside.length < places.length;
  }
  if (!isCut) return true;
  const subject = routes.length === 1 ? "the route" : `the ${groupDigits(routes.length)} routes`;
  const part = `only ${Math.floor(100 * shown / total)}% of ${subject}: ${kilometres(shown)} of ${
    kilometres(total)
  } km`;
  warn(
    `The sheet shows ${shown > 0 ? part : `none of the ${kilometres(total)} km of ${subject}`}. ` +
      `Give --pages with a --scale, or "pages": true in a scene's view, for a PDF of sheets that show it all`,
  );
  return shown > 0;
}

function kilometres(meters: number): string {
  return formatNumber(meters / 1000, meters < 1000 ? 2 : 1);
}
