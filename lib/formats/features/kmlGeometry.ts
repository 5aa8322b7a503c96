import { show } from "../../base/checks.ts";
import { childOf, childrenOf, textOf, type XMLElement } from "../../codecs/xml/XMLElement.ts";
import type { ParsedFeature } from "./FeatureFormat.ts";
import type { Waypoint } from "./Route.ts";
import { theShortWay } from "./shortWay.ts";
import type { WrittenPoint, XMLShapesFile } from "./XMLShapesFile.ts";

/** A placemark's shapes, and the altitude mode of its lines or, if it has none, of its points. */
export type KMLGeometry = Pick<ParsedFeature, "points" | "lines" | "polygons"> & { readonly altitudeMode: string };

const CLAMPED = "clampToGround";
const MODES = [CLAMPED, "clampToSeaFloor", "absolute", "relativeToGround", "relativeToSeaFloor"];
/** People put spaces after the commas. */
const TUPLE = /[^\s,]+(?:\s*,\s*[^\s,]*){0,3}|,/g;

/** Reads the shapes in a placemark. Those that lie on the ground have no altitudes. */
export function geometryOf(file: XMLShapesFile, placemark: XMLElement): KMLGeometry {
  const points: Waypoint[] = [];
  const lines: Waypoint[][] = [];
  const polygons: Waypoint[][][] = [];
  const pointModes = new Set<string>();
  const lineModes = new Set<string>();
  const add = (element: XMLElement, inherited: string): void => {
    const { name } = element;
    const mode = modeOf(file, element) ?? inherited;
    const placed = (places: Waypoint[]) => mode.startsWith("clamp") ? places.map(onGround) : places;
    if (name === "Point") {
      const found = coordinatesOf(file, element);
      for (const point of placed(found)) points.push(point);
      if (found.length > 0) pointModes.add(mode);
    } else if (name === "LineString" || name === "LinearRing" || name === "Track") {
      const line = name === "Track" ? trackOf(file, element) : coordinatesOf(file, element);
      if (line.length === 0) return;
      lines.push(theShortWay(placed(line)));
      lineModes.add(mode);
    } else if (name === "Polygon") {
      const rings = ringsOf(file, element);
      if (rings.length > 0) polygons.push(rings);
    } else if (name === "MultiGeometry" || name === "MultiTrack") {
      for (const member of element.children) add(member, name === "MultiTrack" ? mode : CLAMPED);
    } else if (name === "Model") {
      file.warn(element.line, "a 3D model is left out");
    } else if (name === "coordinates" || childOf(element, "coordinates") || childOf(element, "coord")) {
      file.reject(element.line, `${show(element.tag)} is no kind of shape in KML`);
    }
  };
  for (const child of placemark.children) add(child, CLAMPED);

  const modes = lines.length > 0 ? lineModes : pointModes;
  if (modes.size <= 1) return { points, lines, polygons, altitudeMode: [...modes][0] ?? CLAMPED };
  file.warn(placemark.line, "the parts of a placemark have different altitude modes, so its altitudes are not used");
  const grounded = lines.map((line) => line.map(onGround));
  return { points: points.map(onGround), lines: grounded, polygons, altitudeMode: CLAMPED };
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
