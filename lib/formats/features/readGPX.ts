import { show } from "../../base/checks.ts";
import type { ReadOptions } from "../../base/listeners.ts";
import { attributeOf, childOf, childrenOf, textOf, walk, type XMLElement } from "../../codecs/xml/XMLElement.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { isSamePlace } from "../../geo/latLon.ts";
import { tryParseColor } from "../../image/color.ts";
import { namedProperties, type ParsedFeature } from "./FeatureFormat.ts";
import type { Waypoint } from "./Route.ts";
import { theShortWay } from "./shortWay.ts";
import { type WrittenPoint, XMLShapesFile } from "./XMLShapesFile.ts";

type Shape = Pick<ParsedFeature, "points" | "lines">;

/** The element in which each of these belongs. */
const PARENTS = new Map([
  ["wpt", "gpx"],
  ["rte", "gpx"],
  ["trk", "gpx"],
  ["rtept", "rte"],
  ["trkseg", "trk"],
  ["trkpt", "trkseg"],
]);

/** Reads the waypoints, routes and tracks of GPX 1.0 or 1.1, in the file's order. */
export function readGPX(bytes: Uint8Array, path: string, options: ReadOptions): ParsedFeature[] {
  const file = new XMLShapesFile("GPX", bytes, path, options);
  const { root } = file;
  if (root.name !== "gpx") throw file.fault(root.line, `it starts with ${show(root.tag)}, so it is not GPX`);
  rejectStrays(file, root);
  const stated = statedReference(root) ?? statedReference(childOf(root, "metadata"));
  return root.children.filter(({ name }) => PARENTS.get(name) === "gpx").map((element, i) => {
    const above = statedReference(element) ?? stated ?? (hasGeoidHeights(element) ? "sea" : undefined);
    const properties = { ...propertiesOf(element), ...above && { above } };
    return { number: i + 1, id: undefined, properties, polygons: [], ...shapeOf(file, element) };
  });
}

/** A point that is misplaced or misspelt would otherwise be lost in silence. */
function rejectStrays(file: XMLShapesFile, parent: XMLElement): void {
  for (const child of parent.children) {
    if (child.name === "extensions") {
      warnOfPlacesIn(file, child, parent);
      continue;
    }
    const home = PARENTS.get(child.name);
    if (home !== undefined && home !== parent.name) {
      file.reject(child.line, `${show(child.tag)} is in ${show(parent.tag)}, and belongs in "${home}"`);
    } else if (home === undefined && child.tag === child.name && attributeOf(child, "lat") !== undefined) {
      file.reject(child.line, `${show(child.tag)} is no kind of point in GPX`);
    } else rejectStrays(file, child);
  }
}

/** Of the places that extensions hold, only Garmin's along a route are read. */
function warnOfPlacesIn(file: XMLShapesFile, extensions: XMLElement, owner: XMLElement): void {
  walk(extensions, (each) => {
    const isRead = each.name === "rpt" && owner.name === "rtept";
    if (!isRead && attributeOf(each, "lat") !== undefined) file.warn(each.line, `${show(each.tag)} is not used`);
    return true;
  });
}

/** A route's points, each followed by the bends that Garmin's programs found on the way to the next. */
function routeOf(file: XMLShapesFile, route: XMLElement): Waypoint[] {
  const stops = childrenOf(route, "rtept").map((element) => ({ element, point: routePoint(file, element) }));
  let isEstimated = false;
  const waypoints = stops.flatMap(({ element, point }, i) => {
    const next = stops[i + 1]?.point;
    const bends = bendsAfter(file, element).filter((bend) => !isSamePlace(bend, point) && !isSamePlace(bend, next));
    if (!point) return bends;
    if (bends.length === 0 || point.altitude === undefined || next?.altitude === undefined) return [point, ...bends];
    isEstimated = true;
    return [point, ...climbingEvenly([point, ...bends, next], point.altitude, next.altitude).slice(1, -1)];
  });
  if (isEstimated) {
    file.warn(
      route.line,
      "the gpxx:rpt points have no altitudes, so an even climb is assumed; add waypoints where the climb changes",
    );
  }
  return waypoints;
}

function bendsAfter(file: XMLShapesFile, stop: XMLElement): Waypoint[] {
  const bends: Waypoint[] = [];
  walk(stop, (each) => {
    const bend = each.name === "rpt" ? file.waypoint(writtenPoint(each)) : undefined;
    if (bend && !isSamePlace(bend, bends.at(-1))) bends.push(bend);
    return true;
  });
  return bends;
}

function climbingEvenly(path: Waypoint[], from: number, to: number): Waypoint[] {
  let length = 0;
  const distances = path.map((place, i) => length += i === 0 ? 0 : Geodesic.between(path[i - 1], place).length);
  return path.map((place, i) => ({ ...place, altitude: from + (to - from) * distances[i] / length }));
}

function shapeOf(file: XMLShapesFile, element: XMLElement): Shape {
  if (element.name === "wpt") {
    const point = file.waypoint(writtenPoint(element));
    return { points: point ? [point] : [], lines: [] };
  }
  const parts = element.name === "rte"
    ? [routeOf(file, element)]
    : childrenOf(element, "trkseg").map((segment) => file.track(childrenOf(segment, "trkpt").map(writtenPoint)));
  return { points: [], lines: parts.filter((part) => part.length > 0).map(theShortWay) };
}

function routePoint(file: XMLShapesFile, element: XMLElement): Waypoint | undefined {
  const point = file.waypoint(writtenPoint(element));
  const { name } = namedProperties(textOf(element, "name"));
  return point && name ? { ...point, name } : point;
}

function writtenPoint(element: XMLElement): WrittenPoint {
  const lat = attributeOf(element, "lat");
  const lon = attributeOf(element, "lon");
  return { line: element.line, lat, lon, altitude: textOf(element, "ele") };
}

function propertiesOf(element: XMLElement): Record<string, unknown> {
  const extensions = childOf(element, "extensions")?.children ?? [];
  // ogr2ogr keeps a feature's other fields here.
  const fields = extensions.filter(({ tag }) => tag.startsWith("ogr:")).map(({ name, text }) => [name, text.trim()]);
  const description = textOf(element, "desc");
  const stroke = colorIn(extensions);
  return {
    ...Object.fromEntries(fields),
    ...namedProperties(textOf(element, "name")),
    ...description && { description },
    ...stroke && { stroke },
  };
}

/** A line's colour, as Garmin's extension or gpx_style gives it. */
function colorIn(extensions: XMLElement[]): string | undefined {
  const given = extensions.map((each) => textOf(each, "DisplayColor") ?? textOf(each, "color")).find(Boolean);
  const color = given?.toLowerCase().replace(/^[\da-f]{6}$/, "#$&");
  return color !== undefined && color !== "transparent" && tryParseColor(color) !== undefined ? color : undefined;
}

function statedReference(element: XMLElement | undefined): string | undefined {
  return childOf(element, "extensions")?.children.find(({ tag }) => tag === "hypso:above")?.text.trim();
}

/** A receiver that gives the geoid's height has taken it off its elevations. */
function hasGeoidHeights(element: XMLElement): boolean {
  let elevations = 0;
  let corrected = 0;
  walk(element, (each) => {
    if (textOf(each, "ele") === undefined) return each.name !== "extensions";
    elevations++;
    // One that knows no geoid writes a height of 0 for it.
    if (Number(textOf(each, "geoidheight"))) corrected++;
    return false;
  });
  return elevations > 0 && corrected === elevations;
}
