// Every format of shapes is listed here, and nowhere else. Its parser and writer are loaded only when a file needs one.
import { DataError } from "../../base/DataError.ts";
import { decodeText } from "../../base/decodeText.ts";
import { extensionInName } from "../../dted/names.ts";
import { MAX_JSON_BYTES, readBytes } from "../../io/files.ts";
import { describeMarkup, refuseUnreadContent, refuseUnreadName } from "../../io/unreadFormats.ts";
import type { PlaceReading } from "../placement/NationalGrid.ts";
import type { FeatureFormat, Shapes } from "./FeatureFormat.ts";

/** The name of the first element, if a text starts as XML does. */
function rootOf(start: string): string | undefined {
  if (!start.trimStart().startsWith("<")) return undefined;
  return start.replace(/<!--.*?(-->|$)/gs, "").match(/<(?:[\w.-]+:)?([\w.-]+)/)?.[1];
}

/** GeoJSON, as in RFC 7946 and its forerunners. */
export const geoJSONFormat: FeatureFormat = {
  name: "GeoJSON",
  extensions: [".geojson", ".json", ".topojson"],
  looksLike: (start) => /^\s*\{/.test(start),
  read: async (...input) => (await import("./geojson.ts")).readGeoJSONFile(...input),
  write: async (...job) => (await import("./write/saveGeoJSON.ts")).saveGeoJSON(...job),
};

/** GPX 1.0 and 1.1. */
const gpxFormat: FeatureFormat = {
  name: "GPX",
  extensions: [".gpx"],
  looksLike: (start) => rootOf(start) === "gpx",
  read: async (...input) => (await import("./readGPX.ts")).readGPX(...input),
  write: async (...job) => (await import("./write/saveGPX.ts")).saveGPX(...job),
};

/** KML, with Google's tracks and DJI's missions. */
export const kmlFormat: FeatureFormat = {
  name: "KML",
  extensions: [".kml", ".wpml"],
  looksLike: (start) => rootOf(start) === "kml",
  read: async (...input) => (await import("./readKML.ts")).readKML(...input),
  write: async (...job) => (await import("./kmlFile.ts")).saveKML(...job),
};

/** KML in a zip archive. */
export const kmzFormat: FeatureFormat = {
  name: "KMZ",
  extensions: [".kmz"],
  looksLike: (start) => start.startsWith("PK\x03\x04") && /\.kml/i.test(start),
  read: async (...input) => (await import("./readKML.ts")).readKMZ(...input),
  write: async (...job) => (await import("./kmlFile.ts")).saveKML(...job),
};

/** A table of waypoints. */
const csvFormat: FeatureFormat = {
  name: "CSV",
  extensions: [".csv", ".tsv"],
  looksLike(start) {
    const [header] = start.trimStart().split("\n", 1);
    return !/^[[<]/.test(header) && /\blat(itude)?\b/i.test(header) && /\b(lon|lng|long|longitude)\b/i.test(header);
  },
  read: async (...input) => (await import("./readWaypoints.ts")).readWaypoints(...input),
  write: async (...job) => (await import("./write/saveCSV.ts")).saveCSV(...job),
};

/** QGroundControl's plan. Its keys may come in any order, so any that only a plan starts with will do. */
const planFormat: FeatureFormat = {
  name: "QGroundControl plan",
  extensions: [".plan"],
  looksLike: (start) =>
    /^\s*\{/.test(start) && /"fileType"\s*:\s*"Plan"|"(geoFence|doJumpId|plannedHomePosition)"\s*:/.test(start) &&
    !/"(features|geometry|layers)"\s*:/.test(start),
  read: async (...input) => (await import("./readMAVLink.ts")).readPlanFile(...input),
};

/** MAVLink's list of waypoints, as Mission Planner saves it. */
const waypointsFormat: FeatureFormat = {
  name: "QGC WPL",
  extensions: [".waypoints"],
  looksLike: (start) => /^[ \t"]*QGC\s+WPL\s+\d/im.test(start) && !/^\s*[<{]/.test(start),
  read: async (...input) => (await import("./readMAVLink.ts")).readWaypointsFile(...input),
};

/** Garmin's flight plan, which ForeFlight writes too. */
const fplFormat: FeatureFormat = {
  name: "Garmin FPL",
  extensions: [".fpl"],
  looksLike: (start) => rootOf(start) === "flight-plan",
  read: async (...input) => (await import("./garmin/readFPL.ts")).readFPL(...input),
};

/** A glider's flight log. It starts with its logger's A record, or else with a header. */
const igcFormat: FeatureFormat = {
  name: "IGC",
  extensions: [".igc"],
  looksLike: (start) => /^\s*[AH]/.test(start) && /^(H[FOP]DTE(DATE)?[: ]*\d{6}|B\d{13}[NS]\d{8}[EW])/m.test(start),
  read: async (...input) => (await import("./igc/readIGC.ts")).readIGC(...input),
};

/** Each format. Of two that a file looks like, the earlier is meant. */
export const FEATURE_FORMATS: readonly FeatureFormat[] = [
  planFormat,
  waypointsFormat,
  geoJSONFormat,
  gpxFormat,
  kmlFormat,
  kmzFormat,
  fplFormat,
  igcFormat,
  csvFormat,
];

/** The format of a file of shapes, by its first bytes or else by its name. A format that is not read is refused. */
export function featureFormatOf(path: string, start: Uint8Array): FeatureFormat | undefined {
  refuseUnreadContent(path, start);
  const text = decodeText(start);
  const recognised = FEATURE_FORMATS.find((format) => format.looksLike(text));
  if (recognised) return recognised;
  refuseUnreadName(path);
  return FEATURE_FORMATS.find(({ extensions }) => extensions.includes(extensionInName(path)));
}

/** The format in which to read bytes that must be shapes, even if they have no telling name, as in a pipe. */
export function formatToRead(path: string, bytes: Uint8Array): FeatureFormat {
  const start = bytes.subarray(0, SIGNATURE_BYTES);
  const known = featureFormatOf(path, start);
  if (known) return known;
  const text = decodeText(start);
  if (text.startsWith("PK\x03\x04")) return kmzFormat;
  const markup = describeMarkup(text);
  if (markup) throw new DataError(`Cannot read "${path}": ${markup}`, { path });
  return /^\s*[^\s[<].*[,;\t]/.test(text) ? csvFormat : geoJSONFormat;
}

/** Reads and checks a file of shapes in any format. */
export async function readShapes(path: string, options: PlaceReading = {}): Promise<Shapes> {
  return await parseShapes(readBytes(path, MAX_SHAPES_BYTES), path, options);
}

/** Checks the bytes of a file of shapes in any format. `path` is what messages call it. */
export async function parseShapes(bytes: Uint8Array, path: string, options: PlaceReading = {}): Promise<Shapes> {
  const format = formatToRead(path, bytes);
  return { path, format, features: await format.read(bytes, path, options) };
}

/** The largest file of shapes. */
export const MAX_SHAPES_BYTES: number = MAX_JSON_BYTES;

/** The bytes at the start of a file that tell its format. */
export const SIGNATURE_BYTES = 4096;
