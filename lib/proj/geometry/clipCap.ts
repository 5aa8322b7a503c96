import type { LatLon } from "../../geo/latLon.ts";
import { azimuthTo, destination, localDirection } from "../../geo/sphere.ts";
import type { Point } from "../../image/geometry.ts";
import { cos, RADIANS } from "../../math/mod.ts";
import type { Cap, Chart } from "./chart.ts";
import { circleCurve, joinPlaces, runsInside, type Vertex } from "./curves.ts";
import { trace } from "./trace.ts";

/** Clipping happens just inside the rim, so that an edge along it, such as the equator seen from a pole, is outside. */
const INSET = 1e-6;

/** A test for the places within a cap. */
export function insideCap({ center, radius }: Cap): (place: LatLon) => boolean {
  const least = cos((radius - INSET) * RADIANS);
  return (place) => localDirection(center, place).up > least;
}

/** Vertices along a circle, clockwise from an azimuth through some degrees. */
export function arcVertices(
  { center, radius }: Omit<Cap, "kind">,
  start: number,
  extent: number,
  steps?: number,
): Vertex[] {
  const count = steps ?? Math.max(1, Math.ceil(Math.abs(extent) / 10));
  const places = Array.from(
    { length: count + 1 },
    (_, i) => destination(center, radius, start + extent * i / count % 360),
  );
  return joinPlaces(places, steps === undefined ? circleCurve(center, radius) : null);
}

/** Projects the part of a dense, closed ring that lies in a cap, closed along the rim where `holds` says it is filled. */
export function fillInCap(
  chart: Chart,
  cap: Cap,
  ring: readonly Vertex[],
  holds: (place: LatLon) => boolean,
): Point[][] {
  const isInside = insideCap(cap);
  const rim = { center: cap.center, radius: cap.radius - INSET };
  // Three odd places vote, in case one lies on an edge of the ring.
  const fillsRim = (start: number, extent: number): boolean =>
    [0.2137, 0.4871, 0.7649].filter((t) => holds(destination(rim.center, rim.radius, start + t * extent))).length > 1;

  const runs = runsInside(ring, isInside);
  if (runs.length === 0 || (runs.length === 1 && isInside(ring[0]))) {
    return [...runs, ...fillsRim(0, 360) ? [arcVertices(rim, 0, 360)] : []].map((path) => trace(chart, path));
  }
  if (isInside(ring[0])) runs[0] = runs.pop()!.slice(0, -1).concat(runs[0]);

  // Run r has ends 2r and 2r + 1. Around the rim, the gaps between ends are filled and empty by turns.
  const azimuths = runs.flatMap((run) => [run[0], run[run.length - 1]]).map((end) => azimuthTo(cap.center, end));
  const order = azimuths.map((_, end) => end).sort((a, b) => azimuths[a] - azimuths[b] || a - b);
  const gaps = order.map((end, i) => (azimuths[order[i + 1]] ?? azimuths[order[0]] + 360) - azimuths[end]);
  const widest = gaps.reduce((best, gap, i) => gap > gaps[best] ? i : best, 0);
  const links: { end: number; extent: number }[] = [];
  for (let i = (widest + +!fillsRim(azimuths[order[widest]], gaps[widest])) % 2; i < order.length; i += 2) {
    const [from, to] = [order[i], order[(i + 1) % order.length]];
    links[from] = { end: to, extent: gaps[i] };
    links[to] = { end: from, extent: -gaps[i] };
  }

  const rings: Point[][] = [];
  const used = new Set<number>();
  for (let first = 0; first < runs.length; first++) {
    const parts: Point[][] = [];
    for (let end = 2 * first; !used.has(end >> 1); end = links[end ^ 1].end) {
      used.add(end >> 1);
      const points = trace(chart, runs[end >> 1]);
      parts.push(end & 1 ? points.reverse() : points);
      parts.push(trace(chart, arcVertices(rim, azimuths[end ^ 1], links[end ^ 1].extent)).slice(1, -1));
    }
    if (parts.length) rings.push([...parts.flat(), parts[0][0]]);
  }
  return rings;
}
