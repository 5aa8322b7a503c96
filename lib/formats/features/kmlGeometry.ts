import { show } from "../../base/checks.ts";
import { parseNumber } from "../../base/text.ts";
import { childOf, childrenOf, textOf, type XMLElement } from "../../codecs/xml/XMLElement.ts";
import { type ParsedFeature, UNSTATED_MODE } from "./FeatureFormat.ts";
import type { Waypoint } from "./Route.ts";
import { theShortWay } from "./shortWay.ts";
import type { WrittenPoint, XMLShapesFile } from "./XMLShapesFile.ts";

/** A placemark's shapes, and the altitude mode of its lines or, if it has none, of its points. */
export type KMLGeometry = Pick<ParsedFeature, "points" | "lines" | "polygons"> & { readonly altitudeMode: string };

const CLAMPED = "clampToGround";
const MODES = [CLAMPED, "clampToSeaFloor", "absolute", "relativeToGround", "relativeToSeaFloor"];
/** What a point or a line may hold: elements that are read, and those that have no bearing on where it lies. */
const KNOWN_IN_SHAPE =
  /^(coordinates|coord|altitudeMode|altitudeOffset|extrude|tessellate|drawOrder|when|angles|Model|ExtendedData)$/;
/** People put spaces after the commas. */
const TUPLE = /[^\s,]+(?:\s*,\s*[^\s,]*){0,3}|,/g;

/** Reads the shapes in a placemark. Those that lie on the ground have no altitudes. */
export function geometryOf(file: XMLShapesFile, placemark: XMLElement): KMLGeometry {
  const points: Waypoint[] = [];
  const lines: Waypoint[][] = [];
  const polygons: Waypoint[][][] = [];
  const pointModes = new Set<string>();
  const lineModes = new Set<string>();
  const add = (element: XMLElement, inherited: string | undefined): void => {
    const { name } = element;
    const stated = modeOf(file, element) ?? inherited;
    const mode = stated ?? CLAMPED;
    if (name === "Point") {
      const found = placesOf(file, element);
      for (const point of placed(found, mode)) points.push(point);
      if (found.length > 0) pointModes.add(mode);
    } else if (name === "LineString" || name === "LinearRing" || name === "Track") {
      const line = placesOf(file, element);
      if (line.length === 0) return;
      const lineMode = !stated && line.some(({ altitude }) => altitude) ? UNSTATED_MODE : mode;
      lines.push(theShortWay(placed(line, lineMode)));
      lineModes.add(lineMode);
    } else if (name === "Polygon") {
      const rings = ringsOf(file, element);
      if (rings.length > 0) polygons.push(rings);
    } else if (name === "MultiGeometry" || name === "MultiTrack") {
      const first = lines.length;
      for (const member of element.children) add(member, name === "MultiTrack" ? stated : undefined);
      // Interpolated tracks are one, with a leg from the end of each to the start of the next.
      const isJoined = /^(1|true)$/i.test(textOf(element, "interpolate") ?? "");
      if (isJoined && lines.length > first) lines.push(theShortWay(lines.splice(first).flat()));
    } else if (name === "Model") {
      file.warn(element.line, "a 3D model is left out");
    } else if (name === "coordinates" || childOf(element, "coordinates") || childOf(element, "coord")) {
      file.reject(element.line, `${show(element.tag)} is no kind of shape in KML`);
    }
  };
  for (const child of placemark.children) add(child, undefined);

  const modes = lines.length > 0 ? lineModes : pointModes;
  if (modes.size <= 1) return { points, lines, polygons, altitudeMode: [...modes][0] ?? CLAMPED };
  file.warn(
    placemark.line,
    "the parts of a placemark have different altitude modes, so its altitudes are not used; give them all one mode",
  );
  const grounded = lines.map((line) => line.map(onGround));
  return { points: points.map(onGround), lines: grounded, polygons, altitudeMode: CLAMPED };
}

/** The places of a point or a line, raised by its offset. Any element in it that is not understood gets a warning. */
function placesOf(file: XMLShapesFile, shape: XMLElement): Waypoint[] {
  const places = shape.name === "Track" ? trackOf(file, shape) : coordinatesOf(file, shape);
  for (const { name, tag, line } of places.length > 0 ? shape.children : []) {
    if (!KNOWN_IN_SHAPE.test(name)) file.warn(line, `${show(tag)} is not used`);
  }
  const written = textOf(shape, "altitudeOffset") ?? "0";
  const offset = parseNumber(written);
  if (!Number.isFinite(offset)) file.reject(shape.line, `the altitude offset ${show(written)} is not a number`);
  return offset ? places.map((place) => ({ ...place, altitude: (place.altitude ?? 0) + offset })) : places;
}

function placed(places: Waypoint[], mode: string): Waypoint[] {
  return mode.startsWith("clamp") ? places.map(onGround) : places;
}

function onGround({ lat, lon }: Waypoint): Waypoint {
  return { lat, lon };
}

function modeOf(file: XMLShapesFile, element: XMLElement): string | undefined {
  const given = textOf(element, "altitudeMode");
  if (given === undefined) return undefined;
  // Early versions of Google Earth wrote "clampedToGround".
  const wanted = given.toLowerCase().replace("clamped", "clamp");
  return MODES.find((mode) => mode.toLowerCase() === wanted) ??
    file.reject(childOf(element, "altitudeMode")!.line, `the altitude mode ${show(given)} is unknown`);
}

function coordinatesOf(file: XMLShapesFile, shape: XMLElement): Waypoint[] {
  const lists = childrenOf(shape, "coordinates");
  if (lists.length === 0 && shape.children.length > 0) file.reject(shape.line, `${show(shape.tag)} has no coordinates`);
  return lists.flatMap((list) => tuplesIn(file, list)).flatMap((point) => file.waypoint(point) ?? []);
}

function tuplesIn(file: XMLShapesFile, { text, line, children }: XMLElement): WrittenPoint[] {
  if (children.length > 0) file.reject(children[0].line, `${show(children[0].tag)} is among the coordinates`);
  const tuples: WrittenPoint[] = [];
  let nextBreak = text.indexOf("\n");
  for (const { 0: tuple, index } of text.matchAll(TUPLE)) {
    for (; nextBreak >= 0 && nextBreak < index; line++) nextBreak = text.indexOf("\n", nextBreak + 1);
    const [lon, lat, altitude, extra] = tuple.split(",");
    if (lat !== undefined && !extra) tuples.push({ line, lon, lat, altitude: altitude?.trim() });
    else file.reject(line, `${show(tuple)} is not longitude,latitude or longitude,latitude,altitude`);
  }
  return tuples;
}

/** An empty coord is KML's way to say that nothing was recorded at some time. */
function trackOf(file: XMLShapesFile, track: XMLElement): Waypoint[] {
  const written = childrenOf(track, "coord").filter(({ text }) => text.trim()).flatMap(({ text, line }) => {
    const [lon, lat, altitude, extra] = text.trim().split(/\s+/);
    if (extra === undefined) return { line, lon, lat, altitude };
    return file.reject(line, `${show(text)} is not a longitude, a latitude and an altitude`) ?? [];
  });
  return file.track(written);
}

function ringsOf(file: XMLShapesFile, polygon: XMLElement): Waypoint[][] {
  const ringsIn = (side: string) =>
    childrenOf(polygon, side).flatMap((boundary) => childrenOf(boundary, "LinearRing")).flatMap((element) => {
      const ring = coordinatesOf(file, element);
      if (ring.length >= 3) return [theShortWay(ring.map(onGround))];
      if (ring.length > 0) file.reject(element.line, `a ring has ${ring.length} points, and needs at least 3`);
      return [];
    });
  const [outer] = ringsIn("outerBoundaryIs");
  if (!outer) return [];
  const middle = outer.reduce((sum, { lon }) => sum + lon, 0) / outer.length;
  // A hole may start on the other side of the dateline.
  const holes = ringsIn("innerBoundaryIs").map((hole) => {
    const shift = 360 * Math.round((middle - hole[0].lon) / 360);
    return hole.map(({ lat, lon }) => ({ lat, lon: lon + shift }));
  });
  return [outer, ...holes];
}
