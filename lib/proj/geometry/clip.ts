// Cuts paths to what a chart can show: a cap of the globe, or a sheet.
import type { LatLon } from "../../geo/latLon.ts";
import { azimuthTo, destination, localDirection } from "../../geo/sphere.ts";
import type { Point } from "../../image/geometry.ts";
import { cos, RADIANS } from "../../math/mod.ts";
import type { Cap, Chart, Sheet } from "./chart.ts";
import { circleCurve, densify, joinPlaces, linear, runsInside, type Vertex, vertexAt } from "./curves.ts";
import { trace } from "./trace.ts";

/** Clipping happens just inside the rim, so that an edge along it, such as the equator seen from a pole, is outside. */
const INSET = 1e-6;
/** The most degrees of azimuth between the vertices of an arc. */
const ARC_STEP = 10;
/** Three odd shares of a stretch of the rim vote on whether it is filled, in case one lies on an edge of the ring. */
const VOTERS = [0.2137, 0.4871, 0.7649];

/** Whether the rim is filled from an azimuth through some degrees. */
type FillsRim = (start: number, extent: number) => boolean;

/** The way along the rim from one end of a run to another. Run r has ends 2r and 2r + 1. */
interface Link {
  /** The azimuth at which it starts. */
  readonly start: number;
  /** The degrees that it runs clockwise. */
  readonly extent: number;
  /** The end that it reaches. */
  readonly end: number;
}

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
  const count = steps ?? Math.max(1, Math.ceil(Math.abs(extent) / ARC_STEP));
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
  const fillsRim: FillsRim = (start, extent) =>
    VOTERS.filter((share) => holds(destination(rim.center, rim.radius, start + share * extent))).length > 1;

  const runs = runsInside(ring, isInside);
  const isUncut = runs.length === 0 || (runs.length === 1 && isInside(ring[0]));
  if (isUncut) {
    if (fillsRim(0, 360)) runs.push(arcVertices(rim, 0, 360));
    return runs.map((path) => trace(chart, path));
  }
  // A ring that starts inside has one run split between its end and its start.
  if (isInside(ring[0])) runs[0] = runs.pop()!.slice(0, -1).concat(runs[0]);
  const azimuths = runs.flatMap((run) => [run[0], run[run.length - 1]]).map((end) => azimuthTo(cap.center, end));
  return joinRuns(chart, rim, runs, linkEnds(azimuths, fillsRim));
}

/** Pairs the ends of runs, given their azimuths. Around the rim, the gaps between ends are filled and empty by turns. */
function linkEnds(azimuths: readonly number[], fillsRim: FillsRim): Link[] {
  const order = azimuths.map((_, end) => end).sort((a, b) => azimuths[a] - azimuths[b] || a - b);
  const gaps = order.map((end, i) => (azimuths[order[i + 1]] ?? azimuths[order[0]] + 360) - azimuths[end]);
  const widest = gaps.reduce((best, gap, i) => gap > gaps[best] ? i : best, 0);
  const filledGap = fillsRim(azimuths[order[widest]], gaps[widest]) ? widest : widest + 1;
  const links: Link[] = [];
  for (let i = filledGap % 2; i < order.length; i += 2) {
    const from = order[i];
    const to = order[(i + 1) % order.length];
    links[from] = { start: azimuths[from], extent: gaps[i], end: to };
    links[to] = { start: azimuths[to], extent: -gaps[i], end: from };
  }
  return links;
}

/** Follows runs and the links between them until each ring closes. */
function joinRuns(chart: Chart, rim: Omit<Cap, "kind">, runs: readonly Vertex[][], links: readonly Link[]): Point[][] {
  const rings: Point[][] = [];
  const used = new Set<number>();
  const runOf = (end: number) => Math.floor(end / 2);
  for (let first = 0; first < runs.length; first++) {
    const parts: Point[][] = [];
    let entry = 2 * first;
    while (!used.has(runOf(entry))) {
      used.add(runOf(entry));
      const isBackward = entry % 2 === 1;
      const points = trace(chart, runs[runOf(entry)]);
      parts.push(isBackward ? points.reverse() : points);
      const link = links[isBackward ? entry - 1 : entry + 1];
      parts.push(trace(chart, arcVertices(rim, link.start, link.extent)).slice(1, -1));
      entry = link.end;
    }
    if (parts.length) rings.push([...parts.flat(), parts[0][0]]);
  }
  return rings;
}

/** Lets a line along the cut count as inside, despite rounding. */
const SLACK = 1e-9;

/** The closed edge of a sheet. */
export function sheetEdge({ middle, south, north }: Sheet): Vertex[] {
  const corners = [[north, -180], [north, 180], [south, 180], [south, -180], [north, -180]];
  return densify(corners.map(([lat, lon]) => ({ lat, lon: middle + lon, curve: linear })));
}

/** Whether a line between two places stays on one turn of a sheet. */
export function staysOnSheet({ middle, south, north }: Sheet, a: LatLon, b: LatLon): boolean {
  const turn = Math.round(((a.lon + b.lon) / 2 - middle) / 360);
  return [a, b].every(({ lat, lon }) => lat >= south && lat <= north && Math.abs(lon - middle - 360 * turn) <= 180);
}

/** The parts of a dense path, or of a closed ring to be filled, that lie on the sheet, from every turn that it makes. */
export function clipToSheet(sheet: Sheet, path: Vertex[], filled: boolean): Vertex[][] {
  let west = Infinity;
  let east = -Infinity;
  for (const { lon } of path) {
    west = Math.min(west, lon - sheet.middle);
    east = Math.max(east, lon - sheet.middle);
  }
  if (west > -180 && east < 180 && path.every(({ lat }) => lat >= sheet.south && lat <= sheet.north)) return [path];
  const sides = [
    (place: LatLon) => place.lon >= sheet.middle - 180 - SLACK,
    (place: LatLon) => place.lon <= sheet.middle + 180 + SLACK,
    (place: LatLon) => place.lat >= sheet.south - SLACK,
    (place: LatLon) => place.lat <= sheet.north + SLACK,
  ];
  // A path that only touches the cut belongs to one side; one that lies along it shows on both.
  const reach = east - west > 2 * SLACK ? 180 - SLACK : 180 + SLACK;
  const parts: Vertex[][] = [];
  for (let turn = Math.ceil((west - reach) / 360); turn <= (east + reach) / 360; turn++) {
    let pieces = [path.map((vertex) => turn ? { ...vertex, lon: vertex.lon - 360 * turn } : vertex)];
    for (const isInside of sides) pieces = pieces.flatMap((piece) => clipToSide(piece, isInside, filled));
    for (const piece of pieces) parts.push(piece);
  }
  return parts;
}

function clipToSide(path: Vertex[], isInside: (place: LatLon) => boolean, filled: boolean): Vertex[][] {
  if (path.every(isInside)) return [path];
  const runs = runsInside(path, isInside);
  if (!filled || runs.length === 0) return runs;
  // Sutherland and Hodgman: each run ends on the side, and goes along it to the next.
  const ring = runs.flat();
  return [densify([...ring, vertexAt(ring[0], null)])];
}
