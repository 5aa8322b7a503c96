// How the formats of routes are recognised. Their parsers and writers are loaded only when a file needs one.
import type { FeatureFormat } from "./FeatureFormat.ts";

/** The name of the first element, if a text starts as XML does. */
function rootOf(start: string): string | undefined {
  if (!start.trimStart().startsWith("<")) return undefined;
  return start.replace(/<!--.*?(-->|$)/gs, "").match(/<(?:[\w.-]+:)?([\w.-]+)/)?.[1];
}

/** GPX 1.0 and 1.1. */
export const gpxFormat: FeatureFormat = {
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
export const csvFormat: FeatureFormat = {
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
export const planFormat: FeatureFormat = {
  name: "QGroundControl plan",
  extensions: [".plan"],
  looksLike: (start) =>
    /^\s*\{/.test(start) && /"fileType"\s*:\s*"Plan"|"(geoFence|doJumpId|plannedHomePosition)"\s*:/.test(start) &&
    !/"(features|geometry|layers)"\s*:/.test(start),
  read: async (...input) => (await import("./readMAVLink.ts")).readPlanFile(...input),
};

/** MAVLink's list of waypoints, as Mission Planner saves it. */
export const waypointsFormat: FeatureFormat = {
  name: "QGC WPL",
  extensions: [".waypoints"],
  looksLike: (start) => /^[ \t"]*QGC\s+WPL\s+\d/im.test(start) && !/^\s*[<{]/.test(start),
  read: async (...input) => (await import("./readMAVLink.ts")).readWaypointsFile(...input),
};

/** Garmin's flight plan, which ForeFlight writes too. */
export const fplFormat: FeatureFormat = {
  name: "Garmin FPL",
  extensions: [".fpl"],
  looksLike: (start) => rootOf(start) === "flight-plan",
  read: async (...input) => (await import("./garmin/readFPL.ts")).readFPL(...input),
};

/** A glider's flight log. It starts with its logger's A record, or else with a header. */
export const igcFormat: FeatureFormat = {
  name: "IGC",
  extensions: [".igc"],
  looksLike: (start) => /^\s*[AH]/.test(start) && /^(H[FOP]DTE(DATE)?[: ]*\d{6}|B\d{13}[NS]\d{8}[EW])/m.test(start),
  read: async (...input) => (await import("./igc/readIGC.ts")).readIGC(...input),
};
