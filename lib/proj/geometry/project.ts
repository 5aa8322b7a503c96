import { checkChoice, checkFinite, checkInteger, checkRange } from "../../base/checks.ts";
import { checkPlace, type LatLon } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { destination } from "../../geo/sphere.ts";
import type { Path, Point } from "../../image/geometry.ts";
import { clamp, cos, RADIANS, sin } from "../../math/mod.ts";
import type { Cap, Chart, Domain, Sheet } from "./chart.ts";
import { arcVertices, fillInCap, insideCap } from "./clipCap.ts";
import { clipToSheet, sheetEdge, staysOnSheet } from "./clipSheet.ts";
import {
  type Curve,
  CURVES,
  densify,
  divideEvenly,
  joinPlaces,
  LINE_TYPES,
  linear,
  type LineType,
  runsInside,
  type Vertex,
} from "./curves.ts";
import { closeOverPole, ringHolds } from "./rings.ts";
import { trace } from "./trace.ts";

/** How to project a shape. */
export interface ShapeOptions {
  /** The course of each edge. The default is "greatCircle". */
  lineType?: LineType;
  /** Draw each edge, or a whole arc, as this many straight lines. By default, as many as keep it within 1/4 pixel. */
  segments?: number;
  /** Give closed rings to fill by the even-odd rule, which follow the edge of the map where it cuts the shape. */
  filled?: boolean;
}

/** How to project a circle or an arc. */
export interface ArcOptions extends Omit<ShapeOptions, "lineType"> {
  /** The unit of the radius. The default is degrees of arc. */
  unit?: Length;
  /** The azimuth at which the arc starts, in degrees clockwise from north. The default is 0. */
  start?: number;
  /** The degrees that it runs clockwise. The default is 360. */
  extent?: number;
  /** Whether its ends stay open (the default), meet each other, or meet at the centre. */
  closure?: "open" | "chord" | "pie";
}

const MAX_SEGMENTS = 100_000;

/** Projects a line through places, or the polygon that it closes. */
export function projectPlaces(chart: Chart, places: readonly LatLon[], options: ShapeOptions): Path[] {
  const { lineType = "greatCircle", segments, filled = false } = options;
  const curve = CURVES[checkChoice("line type", lineType, LINE_TYPES)];
  if (places.length === 0) return [];
  if (filled && !isSamePlace(places[0], places[places.length - 1])) places = [...places, places[0]];
  if (chart.domain.kind === "plane") {
    return [places.map(({ lat, lon }) => chart.toPixel({ lat: checkFinite("y", lat), lon: checkFinite("x", lon) }))];
  }
  for (const place of places) checkRange("longitude", checkPlace("vertex", place).lon, -3600, 3600);
  const path = joinPlaces(places, curve);
  return projectPath(chart, segments === undefined ? path : divideEvenly(path, checkSegments(segments)), filled);
}

/** Projects a circle or a part of one. */
export function projectArc(chart: Chart, center: LatLon, size: number, options: ArcOptions): Path[] {
  const { unit = Length.DECIMAL_DEGREE, start = 0, filled = false } = options;
  const extent = clamp(checkFinite("extent", options.extent ?? 360), -360, 360);
  const closure = checkChoice("closure", options.closure ?? "open", ["open", "chord", "pie"]);
  const segments = options.segments === undefined ? undefined : checkSegments(options.segments);
  const isWhole = Math.abs(extent) === 360;
  const returnFrom = (first: LatLon): LatLon[] =>
    isWhole || (closure === "open" && !filled) ? [] : closure === "pie" ? [center, first] : [first];
  checkFinite("start", start);
  checkRange("radius", size, 0, Infinity);
  const radius = unit === Length.DECIMAL_DEGREE ? size : unit.toRadians(size) / RADIANS;

  if (chart.domain.kind === "plane") {
    const pixels = Math.abs(chart.toPixel({ lat: 0, lon: radius }).x - chart.toPixel({ lat: 0, lon: 0 }).x);
    const steps = segments ?? Math.ceil(clamp(8 * Math.sqrt(pixels), 16, MAX_SEGMENTS));
    const places = Array.from({ length: steps + 1 }, (_, i) => {
      const azimuth = (start + extent * i / steps % 360) * RADIANS;
      return { lat: center.lat + radius * cos(azimuth), lon: center.lon + radius * sin(azimuth) };
    });
    return projectPlaces(chart, [...places, ...returnFrom(places[0])], {});
  }
  checkRange("radius in degrees", radius, 0, 180);
  const arc = arcVertices({ center: checkPlace("centre", center), radius }, start, extent, segments);
  const path = [...arc.slice(0, -1), ...joinPlaces([arc[arc.length - 1], ...returnFrom(arc[0])], CURVES.greatCircle)];
  // The inside of a circle as large as a hemisphere need not be its smaller side.
  const within = radius > 89 ? destination(center, radius - 0.5, start + extent * 0.4871) : undefined;
  return projectPath(chart, path, filled, within);
}

/** The closed edge of all that a projection can show, as places; none for a plane. */
export function domainEdge(domain: Domain): Vertex[] {
  return domain.kind === "sheet" ? sheetEdge(domain) : domain.kind === "cap" ? arcVertices(domain, 0, 360, 720) : [];
}

/** The closed edge of all that a projection can show, in pixels; none for a plane. */
export function projectDomainEdge(chart: Chart): Point[] {
  return trace(chart, chart.domain.kind === "cap" ? arcVertices(chart.domain, 0, 360) : domainEdge(chart.domain));
}

function checkSegments(segments: number): number {
  return checkInteger("segments", segments, 1, MAX_SEGMENTS);
}

function isSamePlace(a: LatLon, b: LatLon): boolean {
  return a.lat === b.lat && a.lon === b.lon;
}

/** A line that is straight on the screen needs a course on the Earth once the edge of the map cuts it. */
function courseIfCut(domain: Sheet | Cap): (a: LatLon, b: LatLon) => Curve | null {
  if (domain.kind === "sheet") return (a, b) => staysOnSheet(domain, a, b) ? null : linear;
  const isInside = insideCap(domain);
  return (a, b) => isInside(a) && isInside(b) ? null : CURVES.greatCircle;
}

function projectPath(chart: Chart, vertices: readonly Vertex[], filled: boolean, within?: LatLon): Path[] {
  const domain = chart.domain as Sheet | Cap;
  const path = densify(vertices, courseIfCut(domain));
  if (!filled) {
    const runs = domain.kind === "sheet" ? clipToSheet(domain, path, false) : runsInside(path, insideCap(domain));
    return rejoin(runs).map((run) => closeIfMeeting(trace(chart, run)));
  }
  const ring = closeOverPole(path);
  const isInverted = within !== undefined && !ringHolds(ring, within);
  if (domain.kind === "cap") return fillInCap(chart, domain, path, (place) => ringHolds(ring, place) !== isInverted);
  const rings = clipToSheet(domain, ring, true).map((part) => trace(chart, part));
  return (isInverted ? [projectDomainEdge(chart), ...rings] : rings).map(closeIfMeeting);
}

/** Joins the last run of a closed path to its first, so that no caps show where the path happened to start. */
function rejoin(runs: Vertex[][]): Vertex[][] {
  if (runs.length !== 2) return runs;
  const meets = (a: Vertex[], b: Vertex[]) =>
    a[a.length - 1].lat === b[0].lat && Math.abs(a[a.length - 1].lon - b[0].lon) < 1e-9;
  const [a, b] = meets(runs[1], runs[0]) ? [runs[1], runs[0]] : runs;
  return meets(a, b) ? [a.slice(0, -1).concat(b)] : runs;
}

/** Makes ends that differ only by rounding equal, which is what marks a path as closed. */
function closeIfMeeting(points: Point[]): Path {
  const [first, last] = [points[0], points[points.length - 1]];
  if (Math.abs(first.x - last.x) + Math.abs(first.y - last.y) < 1e-6) points[points.length - 1] = first;
  return points;
}
