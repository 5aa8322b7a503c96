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

/** Says how much of some routes a sheet shows, unless that is all. */
export function warnIfRoutesAreCut(courses: readonly Course[], map: Projection, warn?: WarningListener): void {
  // A place on Earth is no further than this from a pole, but one on a plane may be.
  if (!warn || courses.some(({ places }) => places.some(({ lat }) => Math.abs(lat) > 90))) return;
  const routes = courses.map(legsOf);
  const total = lengthOf(routes.flat());
  if (total === 0) return;
  let hidden = 0;
  for (const legs of routes) {
    const places = placesAlong(legs, total / PROBES);
    // A box that is fitted exactly may have a route on its very edge.
    const missed = places.filter((place) => !shows(map, place, -1));
    if (missed.length > 0) hidden += lengthOf(legs) * missed.length / places.length;
  }
  if (hidden === 0) return;
  const subject = routes.length === 1 ? "the route" : `the ${groupDigits(routes.length)} routes`;
  const percent = Math.floor(100 * Math.max(0, 1 - hidden / total));
  warn(
    `The sheet shows only ${percent}% of ${subject}: ${kilometres(total - hidden)} of ${kilometres(total)} km. ` +
      `Give --pages with a --scale, or "pages": true in a scene's view, for a PDF of sheets that show it all`,
  );
}

function kilometres(meters: number): string {
  return formatNumber(Math.max(0, meters) / 1000, meters < 1000 ? 2 : 1);
}
