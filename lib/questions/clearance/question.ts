import type { Survey } from "../../analysis/clearance/survey.ts";
import { extensionOf } from "../../base/paths.ts";
import type { Route } from "../../formats/features/Route.ts";
import { normalizeBounds, unionOf } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import type { Answer, Assumed, Question } from "../Question.ts";
import { CLEARANCE } from "./calculation.ts";
import type { ClearanceSettings } from "./options.ts";
import { drawChart, heightUnitOf, placesOf, printChart, surveyForFile, writeRoute } from "./outputs.ts";
import { roundedUp } from "./units.ts";
import { assumptionsOf, briefingOf, describeClearance, referenceOf } from "./words.ts";

/** A map shows at least this share of the route's length around it. */
const MAP_MARGIN = 0.06;

/** How close a route comes to the ground. */
export const question: Question<ClearanceSettings, Survey> = {
  ...CLEARANCE,
  usage: "clearance INPUT... ROUTE [--corridor LENGTH] [--altitude LENGTH --above sea] [OPTIONS]",
  about: "Says how close a route comes to the ground under and beside it. ROUTE is a GPX, KML, KMZ, CSV, GeoJSON, " +
    "Garmin FPL or IGC file, or a mission: QGroundControl .plan, Mission Planner .waypoints, Litchi CSV or DJI .kmz. " +
    "Lengths are metres, or take a unit: 15km, 500ft, 8nm. Any option of a map, such as --contours, draws a map in " +
    "place of the chart.",
  examples: [
    "clearance builtin:sample places.csv --corridor 1nm --margin 1000ft --altitude 5000ft --above sea",
    "clearance builtin:sample places.csv --corridor 200 --altitude 120 --above takeoff -o chart.png",
    "clearance builtin:sample places.csv --corridor 30 --follow 100 -o flight.gpx",
  ],
  activity: "Checking",
  outputHelp: {
    output: "A .png, .jpg or .webp chart, by default of 1024x480 pixels; a .pdf or .tif map; " +
      ".mbtiles or .pmtiles tiles; with --chart, a .pdf chart; or the route as " +
      ".geojson, .gpx, .kml, .kmz or .csv, or as a mission: .plan, .waypoints, or see --format",
    json: "Print JSON, in metres",
  },
  unwritten: {
    ".wpml": "a wayline is only part of a DJI mission; with the mission's .kmz, give --format dji -o mission.kmz",
    ".kmz": "a DJI mission holds no map; leave out --overlay, or leave out --format for a map in Google Earth",
    ".zip": "a DJI mission is an archive, but is named .kmz; with such a mission, give --format dji -o mission.kmz",
    ".fpl": "Garmin's flight plans have no place for the altitudes to fly at; to keep those, give -o route.gpx",
    ".igc": "an IGC file is a logger's signed record of a past flight; for a route to fly, give -o route.gpx",
  },
  outputs: [
    {
      kind: "features",
      extensions: [".geojson", ".gpx", ".kml", ".csv", ".plan", ".waypoints"],
      served: [".geojson", ".gpx", ".kml", ".csv", ".plan", ".waypoints"],
      run: surveyForFile,
      write: writeRoute,
    },
    {
      kind: "features",
      extensions: [".kmz"],
      served: [".kmz"],
      when: (values, wantsMap) => values.format === "dji" || asksForNoMap(values, wantsMap),
      run: surveyForFile,
      write: writeRoute,
    },
    { kind: "chart", served: [".png"], when: asksForNoMap, draw: drawChart },
    { kind: "chart", extensions: [".pdf"], when: ({ chart }) => chart === true, draw: drawChart, print: printChart },
    {
      kind: "map",
      served: [".png", ".pdf"],
      // A map must never be taken for the mission that was asked for.
      when: ({ format, output }) => format !== "dji" || extensionOf(String(output)) !== ".kmz",
      frame({ result }) {
        const { corridor, length } = result.summary;
        return { places: placesOf(result), radius: corridor + MAP_MARGIN * length + 1 };
      },
    },
  ],
  words: (answer) => describeClearance(answer.result, heightUnitOf(answer)),
  json: ({ result }) => result.summary,
  hint({ result, settings }, output) {
    if (!result.band || output === "features") return undefined;
    const { mission } = settings.waypoints as Route;
    if (mission?.format === "wpml" && !mission.whyUnwritable) {
      return "To keep the corrected mission, give --format dji -o mission.kmz";
    }
    return "To keep the planned route, give -o route.gpx, .kml, .csv or .geojson, or a .plan or .waypoints; " +
      "for a DJI aircraft, give --format litchi -o mission.csv";
  },

  layer: {
    async draw({ result }) {
      const { clearanceOverlay } = await import("../../drawing/overlays/clearance.ts");
      const boxes = placesOf(result).map((place) => normalizeBounds(boundsAround(place, result.summary.corridor)));
      const texts = result.parts.flat().map(({ name }) => name);
      return { ...clearanceOverlay(result), shapeBounds: [unionOf(boxes)!], texts };
    },
    assumed,
  },

  server: {
    checkWork: async (terrain, settings) => (await import("./serverLimits.ts")).checkWork(terrain, settings),
    preview: async (answer, chart) => (await import("./preview.ts")).preview(answer, chart),
  },
};

function asksForNoMap({ map }: Readonly<Record<string, unknown>>, wantsMap: boolean): boolean {
  return !map && !wantsMap;
}

/** What the notes of its map say besides its options. */
function assumed(answer: Answer<ClearanceSettings, Survey>): Assumed {
  const { result, settings, stated } = answer;
  const unit = heightUnitOf(answer);
  const { corridor, margin } = result.summary;
  const withUnit = (rate: unknown) => /^[\d.,\s]+$/.test(String(rate)) ? `${rate} m/s` : undefined;
  return {
    unit,
    result: briefingOf(result, unit),
    method: [
      "Clearance over the highest ground within the corridor, to each side of the route",
      assumptionsOf(result, unit).at(-1)!,
    ],
    values: {
      route: settings.route ?? result.name,
      corridor: corridor > 0 ? undefined : "none, so only the ground straight below counts",
      altitude: settings.altitude === undefined && result.summary.above ? "the route's own" : undefined,
      above: referenceOf(result, unit).replace(/^above /, ""),
      margin: settings.margin === undefined ? roundedUp(margin, unit) : undefined,
      speed: withUnit(stated.speed),
      maxClimb: withUnit(stated.maxClimb),
      maxDescent: withUnit(stated.maxDescent),
    },
  };
}
