import { checkChoice, checkFinite, checkInteger, checkRange } from "../../base/checks.ts";
import { checkPlace, isSamePlace, type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { destination } from "../../geo/sphere.ts";
import type { Path, Point } from "../../image/geometry.ts";
import { clamp, cos, RADIANS, sin } from "../../math/mod.ts";
import type { Cap, Chart, Domain, Sheet } from "./chart.ts";
import { arcVertices, clipToSheet, fillInCap, insideCap, sheetEdge, staysOnSheet } from "./clip.ts";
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
  vertexAt,
} from "./curves.ts";
import { radiusOn } from "./radius.ts";
import { trace } from "./trace.ts";

/** How to project a shape. */
export interface ShapeOptions {
  /** The course of each edge. The default is "greatCircle". */
  lineType?: LineType;
  /**
   * Draw each edge, or a whole arc, as this many straight lines. By default, or below 1, as many as keep it within a
   * quarter pixel.
   */
  segments?: number;
  /** Give closed rings to fill by the even-odd rule, which follow the edge of the map where it cuts the shape. */
  filled?: boolean;
}

/** How to project a circle or an arc. */
export interface ArcOptions extends Omit<ShapeOptions, "lineType"> {
  /** The unit of the radius. The default is degrees of arc, or on a plane its own unit. It does not apply to the angles. */
  unit?: Length;
  /** The azimuth at which the arc starts, in degrees clockwise from north. The default is 0. */
  start?: number;
  /** The degrees that it runs clockwise. The default is 360. */
  extent?: number;
  /** Whether its ends stay open (the default), meet each other, or meet at the centre. */
  closure?: "open" | "chord" | "pie";
}

const MIN_SEGMENTS = 16;
const MAX_SEGMENTS = 100_000;
const SEGMENTS_AT_ONE_PIXEL = 8;
const RIM_SEGMENTS = 720;
/** A path may wind ten times round the Earth. */
const MAX_LONGITUDE = 3600;
// Ends that are this close differ only by rounding.
const SAME_DEGREES = 1e-9;
const SAME_PIXELS = 1e-6;
/** Where a witness stands: a share of the arc's extent, and degrees from its centre. Odd numbers miss the poles. */
const WITNESS = { share: 0.4871, within: 41.37, behind: 87.31, beyond: 162.69 };
/** A radius stops this short of the antipode, which lies in every direction and so would lose the sides of a pie. */
const MAX_RADIUS = 180 - 1e-6;
/** Up to this radius, the inside of a circle is plainly its smaller side. */
const SMALL_RADIUS = 89;

/** A place well clear of a shape's edge, and the side that it is on. */
interface Witness {
  readonly place: LatLon;
  readonly isInside: boolean;
}

/** Projects a line through places, or the polygon that it closes. */
export function projectPlaces(chart: Chart, places: readonly LatLon[], options: ShapeOptions): Path[] {
  const { lineType = "greatCircle", filled = false } = options;
  const curve = CURVES[checkChoice("line type", lineType, LINE_TYPES)];
  if (places.length === 0) return [];
  if (filled && !isSamePlace(places[0], places[places.length - 1])) places = [...places, places[0]];
  if (chart.domain.kind === "plane") {
    return [places.map(({ lat, lon }) => chart.toPixel({ lat: checkFinite("y", lat), lon: checkFinite("x", lon) }))];
  }
  for (const place of places) checkRange("longitude", checkPlace("vertex", place).lon, -MAX_LONGITUDE, MAX_LONGITUDE);
  const path = joinPlaces(places, curve);
  const segments = fixedSegments(options);
  return projectPath(chart, segments === undefined ? path : divideEvenly(path, segments), filled);
}

/** Projects a circle or a part of one. */
export function projectArc(chart: Chart, center: LatLon, size: number, options: ArcOptions): Path[] {
  const { unit = Length.DECIMAL_DEGREE, start = 0, filled = false } = options;
  const extent = clamp(checkFinite("extent", options.extent ?? 360), -360, 360);
  const closure = checkChoice("closure", options.closure ?? "open", ["open", "chord", "pie"]);
  const segments = fixedSegments(options);
  const staysOpen = Math.abs(extent) === 360 || (closure === "open" && !filled);
  const returnFrom = (first: LatLon): LatLon[] => {
    if (staysOpen) return [];
    return closure === "pie" ? [center, first] : [first];
  };
  checkFinite("start", start);
  checkRange("radius", size, 0, Infinity);
  const radius = radiusOn(chart, { center, size, unit });

  if (chart.domain.kind === "plane") {
    const places = arcOnPlane({ center, radius }, start, extent, segments ?? segmentsOnPlane(chart, radius));
    return projectPlaces(chart, [...places, ...returnFrom(places[0])], {});
  }
  checkRange("radius in degrees", radius, 0, 180);
  const circle = { center: checkPlace("centre", center), radius: Math.min(radius, MAX_RADIUS) };
  const arc = arcVertices(circle, start, extent, segments);
  const path = [...arc.slice(0, -1), ...joinPlaces([arc[arc.length - 1], ...returnFrom(arc[0])], CURVES.greatCircle)];
  const witness = radius > SMALL_RADIUS ? witnessOf(circle, { start, extent, closure }) : undefined;
  return projectPath(chart, path, filled, witness);
}

/** Enough segments for a circle on a plane to look round. Their error falls with the square of their number. */
function segmentsOnPlane(chart: Chart, radius: number): number {
  const pixels = Math.abs(chart.toPixel({ lat: 0, lon: radius }).x - chart.toPixel({ lat: 0, lon: 0 }).x);
  return Math.ceil(clamp(SEGMENTS_AT_ONE_PIXEL * Math.sqrt(pixels), MIN_SEGMENTS, MAX_SEGMENTS));
}

function arcOnPlane({ center, radius }: Omit<Cap, "kind">, start: number, extent: number, steps: number): LatLon[] {
  return Array.from({ length: steps + 1 }, (_, i) => {
    const azimuth = (start + extent * i / steps % 360) * RADIANS;
    return { lat: center.lat + radius * cos(azimuth), lon: center.lon + radius * sin(azimuth) };
  });
}

/** Tells the inside of a large arc, which need not be its smaller side. */
function witnessOf(
  { center, radius }: Omit<Cap, "kind">,
  { start, extent, closure }: Required<Pick<ArcOptions, "start" | "extent" | "closure">>,
): Witness {
  const middle = start + extent * WITNESS.share;
  const toward = (arc: number, azimuth: number) => destination(center, arc, azimuth);
  if (closure === "pie" && Math.abs(extent) <= 180) {
    return { place: toward(WITNESS.behind, middle + 180), isInside: false };
  }
  // Within a hemisphere, a chord may cut off a mere sliver. In a larger circle it runs outside, and cuts off nothing.
  const isCut = closure !== "pie" && Math.abs(extent) < 360 && radius <= 90;
  return isCut
    ? { place: toward(WITNESS.beyond, middle), isInside: false }
    : { place: toward(WITNESS.within, middle), isInside: true };
}

/** The closed edge of all that a projection can show, as places; none for a plane. */
export function domainEdge(domain: Domain): Vertex[] {
  if (domain.kind === "plane") return [];
  return domain.kind === "sheet" ? sheetEdge(domain) : arcVertices(domain, 0, 360, RIM_SEGMENTS);
}

/** The closed edge of all that a projection can show, in pixels; none for a plane. */
export function projectDomainEdge(chart: Chart): Point[] {
  return trace(chart, chart.domain.kind === "cap" ? arcVertices(chart.domain, 0, 360) : domainEdge(chart.domain));
}

/** The number of segments that was asked for; none if it is left to the curve. */
function fixedSegments({ segments }: ShapeOptions): number | undefined {
  if (segments === undefined || checkFinite("segments", segments) < 1) return undefined;
  return checkInteger("segments", segments, 1, MAX_SEGMENTS);
}

/** A line that is straight on the screen needs a course on the Earth once the edge of the map cuts it. */
function courseIfCut(domain: Sheet | Cap): (a: LatLon, b: LatLon) => Curve | null {
  if (domain.kind === "sheet") return (a, b) => staysOnSheet(domain, a, b) ? null : linear;
  const isInside = insideCap(domain);
  return (a, b) => isInside(a) && isInside(b) ? null : CURVES.greatCircle;
}

function projectPath(chart: Chart, vertices: readonly Vertex[], filled: boolean, witness?: Witness): Path[] {
  const domain = chart.domain as Sheet | Cap;
  const path = densify(vertices, courseIfCut(domain));
  if (!filled) {
    const runs = domain.kind === "sheet" ? clipToSheet(domain, path, false) : runsInside(path, insideCap(domain));
    return rejoin(runs).map((run) => closeIfMeeting(trace(chart, run)));
  }
  const ring = closeOverPole(path);
  const isInverted = witness !== undefined && ringHolds(ring, witness.place) !== witness.isInside;
  if (domain.kind === "cap") return fillInCap(chart, domain, path, (place) => ringHolds(ring, place) !== isInverted);
  const rings = clipToSheet(domain, ring, true).map((part) => trace(chart, part));
  return (isInverted ? [projectDomainEdge(chart), ...rings] : rings).map(closeIfMeeting);
}

/** Joins the last run of a closed path to its first, so that no caps show where the path happened to start. */
function rejoin(runs: Vertex[][]): Vertex[][] {
  if (runs.length !== 2) return runs;
  const meets = (a: Vertex[], b: Vertex[]) =>
    a[a.length - 1].lat === b[0].lat && Math.abs(a[a.length - 1].lon - b[0].lon) < SAME_DEGREES;
  const [a, b] = meets(runs[1], runs[0]) ? [runs[1], runs[0]] : runs;
  return meets(a, b) ? [a.slice(0, -1).concat(b)] : runs;
}

/** Makes ends that differ only by rounding equal, which is what marks a path as closed. */
function closeIfMeeting(points: Point[]): Path {
  const first = points[0];
  const last = points[points.length - 1];
  if (Math.abs(first.x - last.x) + Math.abs(first.y - last.y) < SAME_PIXELS) points[points.length - 1] = first;
  return points;
}

/**
 * Makes a dense ring close in the plane of latitude and longitude. One that goes round the Earth is taken to hold the
 * pole on its smaller side, and gets a detour by way of that pole.
 */
function closeOverPole(ring: Vertex[]): Vertex[] {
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
function ringHolds(ring: readonly LatLon[], place: LatLon): boolean {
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
