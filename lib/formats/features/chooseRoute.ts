import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { onceEach, type WarningListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import { wrapDegrees } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { ALTITUDE_REFERENCES, type AltitudeReference } from "../../geo/verticalReference.ts";
import { referenceNamed, unitNamed } from "../csv/altitudeHeading.ts";
import { describedAltitudes } from "../csv/altitudes.ts";
import { labelOf, MIXED_MODES, type ParsedFeature, type Shapes, UNSTATED_MODE } from "./FeatureFormat.ts";
import type { RouteOptions } from "./readRoute.ts";
import type { Route, Waypoint } from "./Route.ts";
import { geoJSONFormat } from "./table.ts";

/** A route that may be chosen, with the features that it is made of. */
interface Candidate {
  readonly name: string | undefined;
  readonly parts: Waypoint[][];
  readonly features: readonly ParsedFeature[];
}

const MAX_LISTED = 20;
/** KML's altitude modes, which ogr2ogr keeps as a property. "none" means that the altitudes are not to be used. */
const MODES = new Map<unknown, AltitudeReference | undefined | "none">([
  ["absolute", "sea"],
  ["relativeToGround", "ground"],
  ["clampToGround", "none"],
  ["clampToSeaFloor", "none"],
]);

/** The route in a file of shapes: its only line, the line that is asked for, or else the way through its points. */
export function chooseRoute(shapes: Shapes, options: RouteOptions): Route {
  const { path } = shapes;
  const warn = onceEach((cause) => options.onWarning?.(`In "${path}", ${cause}`));
  const isGeoJSON = shapes.format === geoJSONFormat;
  const all = isGeoJSON ? shapes.features.map((feature) => withStatedAltitudes(feature, warn)) : shapes.features;
  const candidates = candidatesIn({ ...shapes, features: all }, options.route !== undefined);
  const { name, parts, features } = chosen(candidates, options.route, path);
  if (features[0].route) return features[0].route;
  const lines = parts.filter((part) => part.length > 1).map((part) => part.map(withinDateline));
  if (lines.length === 0) throw routeError(path, "it has a single point, and a route needs at least two");
  const stray = parts.length - lines.length;
  if (stray > 0) options.onWarning?.(`The route in "${path}" has parts of a single point (${stray} left out)`);
  if (!options.above && hasOwnReferences(features, path)) return { parts: [withOwnReferences(features, path)] };
  const above = sharedReference(features, path, options);
  const landmarks = features[0].lines.length > 0 ? landmarksIn(all) : [];
  const named = { ...name !== undefined && { name }, ...landmarks.length > 0 && { landmarks } };
  if (above === "none") return { ...named, parts: lines.map(withoutAltitudes) };
  return { ...named, parts: lines, ...above && { above } };
}

/** The named points of a file, but for those that a check marked on its route. */
function landmarksIn(features: readonly ParsedFeature[]): Waypoint[] {
  return features.flatMap((feature) => {
    const name = nameOf(feature);
    if (name === undefined || feature.properties.annotates === "route") return [];
    return feature.points.map(({ lat, lon }) => withinDateline({ lat, lon, name }));
  });
}

/** Whether a route is made of points that all say what their altitudes are above, and differ in that. */
function hasOwnReferences(features: readonly ParsedFeature[], path: string): boolean {
  if (features.some(({ lines }) => lines.length > 0)) return false;
  const references = new Set(features.map((feature) => referenceOf(feature, path)));
  return references.size > 1 && !references.has(undefined) && !references.has("none");
}

function withOwnReferences(features: readonly ParsedFeature[], path: string): Waypoint[] {
  return features.flatMap((feature) => {
    const above = referenceOf(feature, path) as AltitudeReference;
    return throughPoints([feature], path).parts[0].map((point) => ({ ...withinDateline(point), above }));
  });
}

/** What all of a route's altitudes are above, or "none" if they are not to be used. */
function sharedReference(
  features: readonly ParsedFeature[],
  path: string,
  options: RouteOptions,
): Route["above"] | "none" {
  const hasMode = (mode: string) => features.some(({ properties }) => properties.altitudeMode === mode);
  const references = new Set(features.map((feature) => referenceOf(feature, path)));
  if (references.size > 1 || hasMode(MIXED_MODES)) {
    const cause = "are not all measured from the same level";
    if (options.above) throw routeError(path, `its altitudes ${cause}; leave out --above, or convert them to one`);
    options.onWarning?.(`The altitudes in "${path}" ${cause}, so they are not used; convert them to one`);
    return "none";
  }
  if (hasMode(UNSTATED_MODE) && !options.above) {
    options.onWarning?.(
      `The line in "${path}" has no altitudeMode, so its altitudes are not used; add one, or give clearance --above`,
    );
    return "none";
  }
  return [...references][0];
}

function routeError(path: string, cause: string): DataError {
  return new DataError(`Cannot read a route from "${path}": ${cause}`, { path });
}

function candidatesIn({ features, format, path }: Shapes, isChoosing: boolean): Candidate[] {
  // The stretches that a check marks on its route, such as lost sight, are not further routes.
  const lined = features.filter(({ lines, properties }) => lines.length > 0 && properties.annotates !== "route");
  if (lined.length === 0) return [throughPoints(features, path)];
  if (lined.length > 1 && format === geoJSONFormat && !isChoosing) {
    // Programs that cut a line at the dateline may give each piece a feature of its own.
    const parts = joined(lined.flatMap(({ lines }) => lines));
    if (parts.length === 1) return [{ name: nameOf(lined[0]), parts, features: lined }];
  }
  return lined.map((feature) => ({ name: nameOf(feature), parts: joined(namedLines(feature)), features: [feature] }));
}

/** GeoJSON has no names for vertices, so Hypso writes them in a list. */
function namedLines({ lines, properties: { names } }: ParsedFeature): Waypoint[][] {
  if (!Array.isArray(names) || names.length !== lines.flat().length) return lines;
  let index = 0;
  return lines.map((line) =>
    line.map((waypoint) => {
      const name = names[index++];
      return name ? { ...waypoint, name: String(name) } : waypoint;
    })
  );
}

function throughPoints(all: readonly ParsedFeature[], path: string): Candidate {
  const features = all.filter(({ points }) => points.length > 0);
  if (features.length === 0) throw routeError(path, "it holds no lines and no points");
  const waypoints = features.flatMap((feature) => {
    const name = nameOf(feature);
    return name === undefined ? feature.points : feature.points.map((point) => ({ ...point, name }));
  });
  return { name: undefined, parts: [waypoints], features };
}

function nameOf({ properties }: ParsedFeature): string | undefined {
  return String(properties.title ?? properties.name ?? properties.Name ?? "").trim() || undefined;
}

/** The lines, with each that starts where the last one ended made one with it. */
function joined(lines: readonly Waypoint[][]): Waypoint[][] {
  const parts: Waypoint[][] = [];
  for (const line of lines) {
    const last = parts.at(-1);
    const end = last?.at(-1);
    if (!last || !end || end.lat !== line[0].lat || (end.lon - line[0].lon) % 360 !== 0) {
      parts.push([...line]);
      continue;
    }
    // A climb on the spot is a leg too.
    for (const waypoint of line.slice(end.altitude === line[0].altitude ? 1 : 0)) last.push(waypoint);
  }
  return parts;
}

function chosen(candidates: Candidate[], choice: string | number | undefined, path: string): Candidate {
  if (choice === undefined) {
    if (candidates.length === 1) return candidates[0];
    const cause = `it has ${groupDigits(candidates.length)} separate lines; choose one with --route NAME or NUMBER`;
    throw routeError(path, `${cause}:${listOf(candidates)}`);
  }
  const matches = matching(candidates, choice);
  if (matches.length === 1) return matches[0];
  const cause = matches.length === 0 ? "there is no such route; it has" : "several have that name; give a number";
  throw new OptionError(`Cannot choose the route ${show(choice)} in "${path}": ${cause}:${listOf(candidates)}`);
}

/** A number in the list comes before a name, so that every route can be chosen. */
function matching(candidates: Candidate[], choice: string | number): Candidate[] {
  const text = String(choice).trim().normalize();
  const numbered = /^[1-9]\d*$/.test(text) ? candidates[Number(text) - 1] : undefined;
  if (numbered) return [numbered];
  const exact = candidates.filter(({ name }) => name?.normalize() === text);
  if (exact.length > 0) return exact;
  return candidates.filter(({ name }) => name?.normalize().toLowerCase() === text.toLowerCase());
}

function listOf(candidates: Candidate[]): string {
  const lines = candidates.slice(0, MAX_LISTED).map(({ name, parts }, i) => {
    const count = parts.reduce((sum, part) => sum + part.length, 0);
    return `\n  ${i + 1}  ${name === undefined ? "(no name)" : show(name)}, ${groupDigits(count)} points`;
  });
  const rest = candidates.length - MAX_LISTED;
  return lines.join("") + (rest > 0 ? `\n  and ${groupDigits(rest)} more` : "");
}

function referenceOf(feature: ParsedFeature, path: string): AltitudeReference | undefined | "none" {
  const { above, altitudeMode } = feature.properties;
  if ((above ?? "") === "") return MODES.get(altitudeMode);
  const reference = referenceNamed(String(above));
  if (reference) return reference;
  const hasAltitudes = [feature.points, ...feature.lines].flat().some(({ altitude }) => altitude !== undefined);
  if (!hasAltitudes) return undefined;
  throw routeError(
    path,
    `${labelOf(feature)} is above ${show(above)}; it must be one of ${ALTITUDE_REFERENCES.join(", ")}`,
  );
}

function withinDateline(waypoint: Waypoint): Waypoint {
  return Math.abs(waypoint.lon) > 180 ? { ...waypoint, lon: wrapDegrees(waypoint.lon) } : waypoint;
}

function withoutAltitudes(line: Waypoint[]): Waypoint[] {
  return line.map(({ altitude: _, ...place }) => place);
}

// What a GeoJSON feature's properties say of its third coordinates, which the standard has in metres.

/** The feature with its altitudes in metres, and with an `above` if any of its properties gives one. */
function withStatedAltitudes(feature: ParsedFeature, warn: WarningListener): ParsedFeature {
  const { properties, points, lines } = feature;
  if (![points, ...lines].some((part) => part.some(({ altitude }) => altitude !== undefined))) return feature;
  // KML's modes are read apart.
  const { altitudeMode: _, ...data } = properties;
  const headings = Object.keys(data);
  const cells = Object.values(data).map((value) => String(value ?? "").trim());
  const { units, references } = describedAltitudes({ headings, rows: [cells] }, warn);
  const unit = units ? unitOfAltitudes(units.heading, cells[units.index], warn) : Length.METER;
  const inMeters = (point: Waypoint) =>
    point.altitude === undefined ? point : { ...point, altitude: unit.toMeters(point.altitude) };
  return {
    ...feature,
    properties: { ...properties, above: properties.above ?? (references && cells[references.index]) },
    points: points.map(inMeters),
    lines: lines.map((line) => line.map(inMeters)),
  };
}

/** A property such as "units" may be that of a distance, so kilometres and miles are not taken for the altitudes'. */
function unitOfAltitudes(key: string, value: string, warn: WarningListener): Length {
  const unit = unitNamed(value);
  if (unit === Length.METER) return unit;
  const isFeet = unit === Length.FEET;
  warn(
    `${show(key)} is ${show(value)}, ${isFeet ? "so the altitudes are feet" : "but the altitudes are taken as metres"}`,
  );
  return isFeet ? Length.FEET : Length.METER;
}
