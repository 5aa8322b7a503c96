// Garmin's flight plan: a table of waypoints in any order, and a route that names them.
import { show } from "../../../base/checks.ts";
import type { ReadOptions } from "../../../base/listeners.ts";
import { groupDigits } from "../../../base/text.ts";
import { childOf, childrenOf, textOf, type XMLElement } from "../../../codecs/xml/XMLElement.ts";
import { Length } from "../../../geo/Length.ts";
import { namedProperties, type ParsedFeature } from "../FeatureFormat.ts";
import type { Waypoint } from "../Route.ts";
import { theShortWay } from "../shortWay.ts";
import { XMLShapesFile } from "../XMLShapesFile.ts";
import { numberOf, placeOf } from "../xmlValues.ts";

/** Garmin's own schema allows 3,000 in the table, and 300 in a route. */
const MAX_WAYPOINTS = 5000;

/** Reads each route of a flight plan as a line. Only ForeFlight's plans have altitudes, which are above sea level. */
export function readFPL(bytes: Uint8Array, path: string, options: ReadOptions): ParsedFeature[] {
  const file = new XMLShapesFile("FPL", bytes, path, options);
  const { root } = file;
  if (root.name !== "flight-plan") throw file.fault(root.line, `it starts with ${show(root.tag)}, not "flight-plan"`);
  const entries = listIn(file, childOf(root, "waypoint-table"), "waypoint");
  const table = Map.groupBy(entries, (entry) => textOf(entry, "identifier"));
  const cruise = numberOf(file, childOf(root, "flight-data"), "altitude-ft", "the flight") || undefined;
  const routes = childrenOf(root, "route");
  if (routes.length === 0) throw file.fault(root.line, "it has no route, so the order of its waypoints is unknown");

  return routes.map((route, i) => {
    const points = listIn(file, route, "route-point").map((point) => waypointOf(file, entryOf(file, point, table)));
    if (points.length < 2) throw file.fault(route.line, "the route has fewer than two points");
    if (cruise !== undefined && points.some(({ altitude }) => altitude === undefined)) {
      const level = `the cruising altitude of ${groupDigits(cruise)} ft`;
      file.warn(route.line, `waypoints with no altitude are taken at ${level}, with no climb or descent at an airport`);
    }
    const line = cruise === undefined ? points : points.map((point) => withCruise(point, cruise));
    const above = line.some(({ altitude }) => altitude !== undefined) ? "sea" : undefined;
    const properties = { ...namedProperties(textOf(route, "route-name")), above };
    return { number: i + 1, id: undefined, properties, points: [], lines: [theShortWay(line)], polygons: [] };
  });
}

function listIn(file: XMLShapesFile, parent: XMLElement | undefined, name: string): XMLElement[] {
  const list = childrenOf(parent, name);
  if (list.length <= MAX_WAYPOINTS) return list;
  throw file.fault(list[MAX_WAYPOINTS].line, `it has over ${groupDigits(MAX_WAYPOINTS)} waypoints; split it`);
}

/** An airport and a beacon may share an identifier, as may beacons in two countries. */
function entryOf(file: XMLShapesFile, point: XMLElement, table: Map<string | undefined, XMLElement[]>): XMLElement {
  const identifier = textOf(point, "waypoint-identifier");
  if (identifier === undefined) throw file.fault(point.line, "a point of the route has no waypoint-identifier");
  const agrees = (entry: XMLElement, key: string) => {
    const [wanted, given] = [textOf(point, `waypoint-${key}`), textOf(entry, key)];
    return wanted === undefined || given === undefined || wanted === given;
  };
  const matches = (table.get(identifier) ?? []).filter((each) => agrees(each, "type") && agrees(each, "country-code"));
  const named = `the route's waypoint ${show(identifier)}`;
  if (matches.length === 0) throw file.fault(point.line, `${named} is not in the waypoint-table`);
  const differs = (entry: XMLElement) =>
    ["lat", "lon", "altitude-ft"].some((key) => textOf(entry, key) !== textOf(matches[0], key));
  if (matches.some(differs)) throw file.fault(point.line, `${named} has differing entries in the table; rename one`);
  return matches[0];
}

/** An entry's `elevation` is that of the place, and no altitude to fly at. */
function waypointOf(file: XMLShapesFile, entry: XMLElement): Waypoint {
  const { name } = namedProperties(textOf(entry, "identifier"));
  const owner = `the waypoint ${show(name)}`;
  const place = placeOf(file, { line: entry.line, lat: textOf(entry, "lat"), lon: textOf(entry, "lon") }, owner);
  const feet = numberOf(file, entry, "altitude-ft", owner);
  return { ...place, name, ...feet !== undefined && { altitude: Length.FEET.toMeters(feet) } };
}

function withCruise(waypoint: Waypoint, feet: number): Waypoint {
  return { ...waypoint, altitude: waypoint.altitude ?? Length.FEET.toMeters(feet) };
}
