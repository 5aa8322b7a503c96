import { escapeMarkup, formatNumber } from "../../base/text.ts";
import type { Geometry, LazyPolygons, Position } from "../../geo/Feature.ts";
import { wrapDegrees } from "../../geo/latLon.ts";
import { swapRedBlue } from "../../image/color.ts";

/** A tenth of a millimetre. */
const DEGREE_DECIMALS = 9;
const METER_DECIMALS = 3;
/** XML cannot hold these, even escaped. */
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** An element around markup. */
export function element(name: string, ...content: (string | number)[]): string {
  return `<${name}>${content.join("")}</${name}>`;
}

/** Text as XML, whatever characters it has. */
export function xmlText(text: string): string {
  return escapeMarkup(text.replace(NOT_IN_XML, "\ufffd"));
}

/** An angle as KML writes it. */
export function degrees(angle: number): string {
  return angle.toFixed(DEGREE_DECIMALS).replace(/\.?0+$/, "").replace(/^-0$/, "0");
}

/** An ARGB colour in KML's order: alpha, blue, green, red. */
export function colorElement(color: number): string {
  return element("color", (swapRedBlue(color) >>> 0).toString(16).padStart(8, "0"));
}

/** A geometry as KML, or nothing if it is empty. `mode` is the altitude mode of the parts that have altitudes. */
export function geometryMarkup(geometry: Geometry | null | undefined, mode: string): string {
  const parts = partsOf(geometry, mode).filter((part) => part !== "");
  return parts.length > 1 ? element("MultiGeometry", parts.join("")) : parts.join("");
}

/** The same for polygons on the ground, a piece at a time. */
export function* polygonsMarkup(polygons: LazyPolygons): Generator<string> {
  if (polygons.length > 1) yield "<MultiGeometry>";
  for (const rings of polygons) yield* polygonPieces(rings, false, "");
  if (polygons.length > 1) yield "</MultiGeometry>";
}

function partsOf(geometry: Geometry | null | undefined, mode: string): string[] {
  if (!geometry) return [];
  const type = geometry.type.toLowerCase();
  if (type === "geometrycollection") return (geometry.geometries ?? []).flatMap((member) => partsOf(member, mode));
  const coordinates = geometry.coordinates ?? [];
  const members = type.startsWith("multi") ? coordinates as unknown[][] : [coordinates];
  return members.filter((member) => member.length > 0).map((member) => {
    if (type.endsWith("point")) return point(member as Position, mode);
    if (type.endsWith("linestring")) return line(member as Position[], mode);
    return polygon(member as Position[][], mode);
  });
}

function point(position: Position, mode: string): string {
  const isAloft = hasAltitudes([position]);
  return element("Point", isAloft ? element("altitudeMode", mode) : "", coordinatesOf([position], isAloft));
}

function line(positions: readonly Position[], mode: string): string {
  if (positions.length === 1) return point(positions[0], mode);
  const isAloft = hasAltitudes(positions);
  return element("LineString", placing(isAloft, mode), coordinatesOf(positions, isAloft));
}

function polygon(given: readonly Position[][], mode: string): string {
  const rings = given.filter((ring) => ring.length > 0).map(closed);
  if (rings.length === 0) return "";
  return [...polygonPieces(rings, rings.every(hasAltitudes), mode)].join("");
}

function* polygonPieces(rings: Iterable<Iterable<Position>>, isAloft: boolean, mode: string): Generator<string> {
  yield `<Polygon>${placing(isAloft, mode)}`;
  let boundary = "outerBoundaryIs";
  for (const ring of rings) {
    yield element(boundary, element("LinearRing", coordinatesOf(ring, isAloft)));
    boundary = "innerBoundaryIs";
  }
  yield "</Polygon>";
}

function closed(ring: Position[]): Position[] {
  const [first, last] = [ring[0], ring.at(-1)!];
  return first[0] === last[0] && first[1] === last[1] ? ring : [...ring, first];
}

/** A missing altitude would be read as 0, so a part has all of them or none. */
function hasAltitudes(positions: readonly Position[]): boolean {
  return positions.every((position) => Number.isFinite(position[2]));
}

/** Without tessellation, a line on the ground would pass through hills. */
function placing(isAloft: boolean, mode: string): string {
  return isAloft ? element("altitudeMode", mode) : element("tessellate", 1);
}

function coordinatesOf(positions: Iterable<Position>, isAloft: boolean): string {
  const tuples = Array.from(positions, ([lon, lat, altitude]) => {
    const place = `${degrees(Math.abs(lon) <= 180 ? lon : wrapDegrees(lon))},${degrees(lat)}`;
    return isAloft ? `${place},${formatNumber(altitude, METER_DECIMALS)}` : place;
  });
  return element("coordinates", tuples.join(" "));
}
