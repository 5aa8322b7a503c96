import { isRecord, messageOf, show, suggest } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { decodeText } from "../../base/decodeText.ts";
import { parseJSON } from "../../base/text.ts";
import { CRS_ADVICE, type LatLon, whyNotDegrees } from "../../geo/latLon.ts";
import { codeIn, systemNamed } from "../placement/crsName.ts";
import type { NationalGrid, PlaceReading } from "../placement/NationalGrid.ts";
import { labelOf, type ParsedFeature } from "./FeatureFormat.ts";
import type { Waypoint } from "./Route.ts";

const GEOMETRIES = [
  "Point",
  "MultiPoint",
  "LineString",
  "MultiLineString",
  "Polygon",
  "MultiPolygon",
  "GeometryCollection",
];
const ALTITUDE_MEMBERS = ["above", "unit", "units", "altitude_unit", "altitude_units", "altitudeUnit", "altitudeUnits"];
const MAX_COLLECTION_DEPTH = 16;
const REPROJECT = "convert it with ogr2ogr -t_srs EPSG:4326";

function geoJSONError(path: string, cause: string): DataError {
  return new DataError(`Cannot read GeoJSON "${path}": ${cause}`, { path });
}

/** Reads and checks the bytes of a GeoJSON file. */
export function readGeoJSONFile(bytes: Uint8Array, path: string, options: PlaceReading): Promise<ParsedFeature[]> {
  return readGeoJSON(parseJSON(decodeText(bytes, path), "GeoJSON", path), path, options);
}

/** Checks a GeoJSON object that may be in a grid: the one that it states, or else that of the options. */
export async function readGeoJSON(json: unknown, path: string, options: PlaceReading): Promise<ParsedFeature[]> {
  const stated = isRecord(json) ? crsNameOf(json.crs) : undefined;
  const { crs, onWarning } = options;
  if (stated !== undefined) return featuresOf(json, path, await statedGrid(stated, path, options));
  const [x, y] = crs ? firstPosition(json) ?? [] : [];
  if (x === undefined || !crs?.takesForDegrees(x, y)) return featuresOf(json, path, crs);
  onWarning?.(`"${path}" is read as longitudes and latitudes, since its numbers are too small for --crs`);
  return featuresOf(json, path);
}

/** The grid that a "crs" member names; undefined for degrees, and for a system that cannot be used. */
async function statedGrid(stated: string, path: string, options: PlaceReading): Promise<NationalGrid | undefined> {
  if (systemNamed(stated)?.kind === "degrees") return undefined;
  const { crs, onWarning } = options;
  const code = codeIn(stated);
  if (crs && code !== undefined && code === codeIn(crs.crs)) return crs;
  const { gridFor } = await import("../placement/loadCrs.ts");
  const own = await gridFor(stated, onWarning).catch(() => undefined);
  if (own && crs) onWarning?.(`"${path}" is read in ${show(stated)}, which it states, and not in --crs`);
  return own;
}

function firstPosition(json: unknown, depth = 0): number[] | undefined {
  if (depth > 2 * MAX_COLLECTION_DEPTH) return undefined;
  if (isRecord(json)) {
    return firstPosition(json.features ?? json.geometry ?? json.geometries ?? json.coordinates, depth + 1);
  }
  if (!Array.isArray(json)) return undefined;
  if (typeof json[0] === "number") return json;
  return json.values().map((part) => firstPosition(part, depth + 1)).find(Boolean);
}

/** Checks a GeoJSON object, which is in degrees unless a grid is given. `path` is what messages call it. */
export function featuresOf(json: unknown, path: string, grid?: NationalGrid): ParsedFeature[] {
  if (!isRecord(json)) throw geoJSONError(path, "it must be an object with a type");
  const crs = crsNameOf(json.crs);
  if (!grid && crs !== undefined && systemNamed(crs)?.kind !== "degrees") {
    throw geoJSONError(path, `its coordinate system is ${show(crs)}, not longitude and latitude; ${REPROJECT}`);
  }
  const type = String(json.type).toLowerCase();
  if (type === "topology") throw geoJSONError(path, "it is TopoJSON; convert it with topo2geo");
  const members = type === "featurecollection" ? json.features : [json];
  if (!Array.isArray(members)) throw geoJSONError(path, `its "features" must be a list`);
  const shared = [json, json.properties, json.metadata].flatMap(altitudeMembers);
  return members.map((member: unknown, index) => {
    const wrapper = isRecord(member) && String(member.type).toLowerCase() === "feature" ? member : undefined;
    const own = isRecord(wrapper?.properties) ? wrapper.properties : {};
    const inherited = [...shared, ...altitudeMembers(wrapper)];
    const properties = inherited.length > 0 ? { ...Object.fromEntries(inherited), ...own } : own;
    const feature: ParsedFeature = {
      number: index + 1,
      id: wrapper?.id,
      properties,
      points: [],
      lines: [],
      polygons: [],
    };
    const geometry = wrapper ? wrapper.geometry : member;
    if (geometry !== null || !wrapper) {
      const fail = (cause: string) => geoJSONError(path, `${labelOf(feature)} ${cause}`);
      addGeometry(feature, geometry, 0, { fail, grid });
    }
    return feature;
  });
}

/** The members that describe altitudes, which people also put on a collection, or beside a feature's properties. */
function altitudeMembers(holder: unknown): [string, unknown][] {
  return isRecord(holder) ? ALTITUDE_MEMBERS.filter((key) => key in holder).map((key) => [key, holder[key]]) : [];
}

/** The name in a "crs" member, which the format's first versions gave as a name, a code, a URN or a link. */
function crsNameOf(crs: unknown): string | undefined {
  // Bare text is in no version of the format, so it counts only where it holds a code.
  if (typeof crs === "string") return codeIn(crs) === undefined ? undefined : crs;
  if (!isRecord(crs) || !isRecord(crs.properties)) return undefined;
  const { name, code, urn, href } = crs.properties;
  const given = name ?? code ?? urn ?? href;
  return given === undefined ? undefined : String(given);
}

/** Whether coordinates hold no position: programs write `[]` or `[[]]` for what clipping has left empty. */
function isEmpty(coordinates: unknown): boolean {
  return Array.isArray(coordinates) && coordinates.every((part) => Array.isArray(part) && part.length === 0);
}

/** How the positions of one feature are read. */
interface Reading {
  readonly grid: NationalGrid | undefined;
  fail(cause: string): Error;
}

function placeAt(x: number, y: number, position: unknown, { grid, fail }: Reading): LatLon {
  const failAs = (cause: string) => fail(`has the position ${show(position)}${cause}`);
  try {
    if (grid) return grid.placeAt(x, y);
  } catch (error) {
    throw failAs(`: ${messageOf(error).replace(/^T/, "t")}`);
  }
  // Rounding in other programs leaves a pole a hair past 90°.
  if (Math.abs(y) <= 90.000001 && Math.abs(x) <= 540) return { lat: Math.max(-90, Math.min(90, y)), lon: x };
  if (Math.abs(x) <= 90 && Math.abs(y) <= 180) throw failAs(", whose latitude is past 90°; longitude comes first");
  throw failAs(`, which is projected: ${whyNotDegrees(x, y) ?? CRS_ADVICE}`);
}

function addGeometry(feature: ParsedFeature, geometry: unknown, depth: number, reading: Reading): void {
  const { fail } = reading;
  if (!isRecord(geometry)) throw fail("has no geometry");
  const type = GEOMETRIES.find((each) => each === geometry.type) ??
    GEOMETRIES.find((each) => each.toLowerCase() === String(geometry.type).toLowerCase());
  if (!type) throw fail(`has the unknown type ${show(geometry.type)}; ${suggest(String(geometry.type), GEOMETRIES)}`);

  const list = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw fail(`has ${show(value)} where a ${type} needs a list; check how deeply its coordinates are nested`);
  };
  const position = (value: unknown): Waypoint => {
    const lon = list(value)[0], lat = list(value)[1];
    if (typeof lon !== "number" || typeof lat !== "number") {
      throw fail(`has the position ${show(value)}, which is not two numbers`);
    }
    const place = placeAt(lon, lat, value, reading);
    const altitude = list(value)[2];
    return typeof altitude === "number" ? { lat: place.lat, lon: place.lon, altitude } : place;
  };
  const path = (least: number) => (value: unknown): LatLon[] => {
    const places = list(value).map(position);
    if (places.length >= least) return places;
    throw fail(`has a ${least === 2 ? "line" : "ring"} of ${places.length} positions; it needs at least ${least}`);
  };

  const polygon = (value: unknown): LatLon[][] => {
    if (isEmpty(list(value)[0])) throw fail("has a polygon with holes and an empty outer ring");
    return list(value).filter((ring) => !isEmpty(ring)).map(path(3));
  };

  if (type === "GeometryCollection") {
    if (depth >= MAX_COLLECTION_DEPTH) throw fail(`nests collections more than ${MAX_COLLECTION_DEPTH} deep`);
    for (const member of list(geometry.geometries)) addGeometry(feature, member, depth + 1, reading);
    return;
  }
  const coordinates = list(geometry.coordinates);
  for (const part of type.startsWith("Multi") ? coordinates : [coordinates]) {
    if (isEmpty(part)) continue;
    if (type.endsWith("Point")) feature.points.push(position(part));
    else if (type.endsWith("LineString")) feature.lines.push(path(2)(part));
    else feature.polygons.push(polygon(part));
  }
}
