import type { ClearanceOptions } from "../../analysis/clearance/clearance.ts";
import { describeClearance, type HeightUnit } from "../../analysis/clearance/describe.ts";
import { readClearanceOptions } from "../../analysis/clearance/options.ts";
import { type Survey, surveyRoute } from "../../analysis/clearance/survey.ts";
import { isInFeet } from "../../analysis/contours/levels.ts";
import { extensionOf } from "../../base/paths.ts";
import { clearanceChart } from "../../drawing/charts/clearanceChart.ts";
import { conflictFeatures, routeFeatures } from "../../drawing/overlays/clearanceShapes.ts";
import { isFeatureOutput, saveFeatures } from "../../formats/features/saveFeatures.ts";
import { ALTITUDE_REFERENCES } from "../../geo/verticalReference.ts";
import { encodeImage } from "../../image/codecs.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { FURNITURE, LOOK, PICTURE, VIEW } from "../../requests/mapOptions.ts";
import { given, heightsFrom, READING, readOptions } from "../../requests/readingOptions.ts";
import { resultOver, viewAround } from "../../requests/resultMap.ts";
import { isShapesInput, sceneOfInputs } from "../../requests/sceneFromOptions.ts";
import { sightEndFrom, sizeFrom, WATER } from "../../requests/unconverted/options.ts";
import { choiceFrom, type OptionTable, type TextArguments } from "../../requests/unconverted/TextArguments.ts";
import { imageFormatOf, outputFormatOf } from "../../scene/outputs/table.ts";
import type { Command } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { progressBar, tell, warn } from "../terminal.ts";
import { report, ROUTE, routeFrom } from "../unconverted.ts";
import { unconverted } from "../unconvertedCommand.ts";
import { writeMap } from "../writeMap.ts";

/** A map shows at least this share of the route's length around it. */
const MAP_MARGIN = 0.06;
/** Here --altitude is the route's, and not the light's. */
const { altitude: _ofLight, ...MAP_LOOK } = { ...LOOK, ...FURNITURE } as OptionTable;

/** The clearance command. */
export const command: Command = unconverted({
  usage: "clearance INPUT... ROUTE [--corridor LENGTH] [--altitude LENGTH --above sea] [OPTIONS]",
  about: "Says how close a route comes to the ground under and beside it. ROUTE is a GPX, KML, KMZ, CSV or GeoJSON " +
    "file. Lengths are metres, or take a unit: 15km, 500ft, 8nm.",
  options: {
    Route: {
      ...ROUTE,
      "corridor": ["LENGTH", "How far to each side the ground counts; the default is 0"],
      "altitude": ["LENGTH", "One altitude for every waypoint, in place of the file's"],
      "above": ["sea|ground|takeoff|ellipsoid", "What the altitudes are measured from, if the file does not say"],
      "margin": ["LENGTH", "The least clearance that is no conflict; the default is 0"],
      "home": ["LAT,LON", "The operator and the take-off; adds where the route is out of sight"],
      "home-height": ["LENGTH", "The operator's eye above the ground; the default is 2 m"],
      "follow": ["LENGTH", "Plan a route at least this high above the corridor's ground, and write it to -o"],
      "tolerance": ["LENGTH", "How much higher that route may be; the default is 30 m"],
      ...WATER,
    },
    Output: {
      ...PICTURE,
      output: [
        "FILE",
        "A .png, .jpg or .webp chart, a .pdf or .tif map, or the route as .geojson, .gpx, .kml, .kmz or .csv",
      ],
      map: ["", "Draw a map, and not a chart"],
      unit: ["m|ft", "For the table and the chart; the default is feet if a height is typed in feet"],
      json: ["", "Print JSON, in metres"],
    },
    "View of a map": VIEW,
    "Look of a map": MAP_LOOK,
    Reading: READING,
  },
  examples: [
    "clearance dted/ route.gpx --corridor 5nm --margin 1000ft",
    "clearance dted/ route.kml --corridor 200 --altitude 120 --above takeoff --home 28.12,-16.72 -o chart.png",
    "clearance dted/ survey.csv --corridor 30 --follow 100 --tolerance 30 -o flight.gpx",
  ],
  async run(args) {
    const path = args.text("output");
    const kind = kindOfOutput(args, path);
    askAhead(args.requiredInputs("elevation files or folders, and a route"), [path]);
    const options = optionsFrom(args);
    const unit = unitFrom(args);
    const [file, other] = args.inputs.filter(isShapesInput);
    if (file === undefined || other !== undefined) {
      throw args.misuse("Give one route: a GPX, KML, KMZ, CSV or GeoJSON file");
    }
    const route = await routeFrom(args, file);
    const heights = args.inputs.filter((input) => input !== file);
    const listeners = { onWarning: warn, onProgress: progressBar("Checking") };
    const survey = await surveyRoute(await heightsFrom(args, heights), route, { ...options, ...listeners });
    if (kind === "route") await writeRoute(survey, path!);
    if (kind === "chart") await writeChart(survey, args, path!, unit);
    if (kind === "map") await drawMap(survey, args, heights, path!);
    if (survey.band && kind !== "route" && !args.flag("json")) {
      tell("To keep the planned route, give -o route.gpx, .kml, .csv or .geojson");
    }
    report(args, survey.summary, describeClearance(survey, unit));
  },
});

function kindOfOutput(args: TextArguments, path: string | undefined): "route" | "chart" | "map" | undefined {
  const mapOptions = { ...VIEW, ...MAP_LOOK, map: [], georef: [] };
  const isMap = Object.keys(mapOptions).some((name) => !["size", "title"].includes(name) && args.flag(name));
  if (path === undefined) {
    if (isMap) throw args.misuse("A map needs a file: give -o map.png");
    return undefined;
  }
  if (isFeatureOutput(path) && !isMap) return "route";
  // A chart lies nowhere on the Earth, so a PDF or a GeoTIFF can only be the map.
  return outputFormatOf(path).image && !isMap ? "chart" : "map";
}

function optionsFrom(args: TextArguments): ClearanceOptions {
  const options = given({
    corridor: args.text("corridor"),
    altitude: args.text("altitude"),
    above: choiceFrom(args, "above", ALTITUDE_REFERENCES),
    margin: args.text("margin"),
    home: args.flag("home") && sightEndFrom(args, "home", "home-height"),
    homeHeight: args.text("home-height"),
    follow: args.text("follow"),
    tolerance: args.text("tolerance"),
    waterLevel: args.text("water-level"),
  });
  readClearanceOptions(options);
  return options;
}

function unitFrom(args: TextArguments): HeightUnit {
  const isFeet = ["altitude", "margin", "follow"].some((name) => isInFeet(args.text(name) ?? 0));
  return choiceFrom(args, "unit", ["m", "ft"]) ?? (isFeet ? "ft" : "m");
}

/** A controller would fly to any other point in a GPX or CSV file, so only files for maps get the conflicts. */
async function writeRoute(survey: Survey, path: string): Promise<void> {
  const isForFlying = [".gpx", ".csv"].includes(extensionOf(path));
  await saveFeatures(path, [...routeFeatures(survey), ...isForFlying ? [] : conflictFeatures(survey)], {
    name: survey.name,
  });
}

async function writeChart(survey: Survey, args: TextArguments, path: string, unit: HeightUnit): Promise<void> {
  const [width, height] = sizeFrom(args) ?? [];
  const chart = clearanceChart(survey, { width, height, unit, title: args.text("title") });
  OutputFile.save(path, await encodeImage(chart, imageFormatOf(path)));
}

async function drawMap(survey: Survey, args: TextArguments, heights: readonly string[], path: string): Promise<void> {
  const { corridor, home, length } = survey.summary;
  const view = viewAround([...survey.parts.flat(), ...home ? [home] : []], corridor + MAP_MARGIN * length + 1);
  await writeMap(
    resultOver(await sceneOfInputs(heights, readOptions(args)), args, view, {
      type: "clearance",
      waypoints: [],
      survey,
    }),
    args,
    path,
  );
}
