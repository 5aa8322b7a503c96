import { HEIGHT_REFERENCES, loadGeoidFor } from "../../analysis/curvature.ts";
import { describeSight } from "../../analysis/describeSight.ts";
import { type LineOfSight, lineOfSight, type SightPoint } from "../../analysis/lineOfSight.ts";
import { profile, type ProfilePoint } from "../../analysis/profile.ts";
import { profileChart } from "../../analysis/profileChart.ts";
import { profileFeatures } from "../../analysis/profileFeatures.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { OutputFile } from "../../base/OutputFile.ts";
import { extensionOf } from "../../base/paths.ts";
import { isFeatureOutput, saveFeatures } from "../../formats/features/saveFeatures.ts";
import { formatNumber } from "../../base/text.ts";
import type { Route } from "../../formats/features/Route.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { encodeImage } from "../../image/codecs.ts";
import { imageFormatOf } from "../../scene/outputs/table.ts";
import type { ElevationSource } from "../../terrain/ElevationSource.ts";
import type { Arguments } from "../Arguments.ts";
import type { Command } from "../Command.ts";
import {
  choiceFrom,
  frequencyFrom,
  heightsFrom,
  READING,
  REFRACTION,
  refractionFrom,
  sightEndFrom,
  sizeFrom,
  WATER,
} from "../options.ts";
import type { OptionTable } from "../OptionTable.ts";
import { askAhead } from "../permissions.ts";
import { isShapesInput, ROUTE, routeFrom } from "../routeInput.ts";
import { print, say, warn } from "../terminal.ts";

/** The options that ask for a line of sight. */
const SIGHT: OptionTable = {
  "from-height": ["LENGTH", "The observer's height; the default is 2 m"],
  "to-height": ["LENGTH", "The target's height; the default is 0"],
  "from-above": ["ground|sea|ellipsoid", "What the observer's height is measured from; the default is ground"],
  "to-above": ["ground|sea|ellipsoid", "The same for the target"],
  "frequency": ["MHZ", "Add the first Fresnel zone; also 2.4GHz"],
  ...REFRACTION,
};
const TEXT_EXTENSIONS = ["", ".csv", ".txt", ".json"];

/** The heights along a path, and the line of sight over them if one was asked for. */
export interface ProfileAnswer {
  readonly points: readonly ProfilePoint[];
  readonly sight?: LineOfSight;
}

/** The profile command. */
export const command: Command = {
  usage: "profile INPUT... --from PLACE --to PLACE | profile INPUT... ROUTE",
  about: "Prints CSV of the heights along the shortest way between two places, or along a route in GPX, KML, KMZ, " +
    "CSV or GeoJSON. With a height or " +
    "a frequency it also says whether the ends see each other. Lengths are metres, or take a unit: 15km, 500ft, 8nm.",
  options: {
    "Path": {
      from: ["LAT,LON", "The start; also degrees-minutes-seconds, UTM or MGRS"],
      to: ["LAT,LON", "The end"],
      ...ROUTE,
      step: ["LENGTH", "The longest step; the default is the spacing of the posts"],
      ...WATER,
    },
    "Line of sight": SIGHT,
    "Output": {
      output: [
        "FILE",
        "A .csv table, a .geojson, .gpx, .kml or .kmz line, or a .png, .jpg or .webp chart; the default is standard output",
      ],
      json: ["", "Write JSON, and not CSV"],
      size: ["WxH", "The chart's size; the default is 1024x480"],
      title: ["TEXT", "The chart's heading"],
    },
    "Reading": READING,
  },
  examples: [
    "profile dted/ --from 28.1,-16.7 --to 28.5,-16.3",
    "profile dted/ route.geojson -o route.png",
    "profile dted/ --from 28.1,-16.7 --to 28.5,-16.3 --from-height 30 --to-height 100ft --frequency 900 --refraction radio",
  ],
  async run(args) {
    const output = args.text("output") ?? "-";
    const isText = TEXT_EXTENSIONS.includes(extensionOf(output));
    const format = isText || isFeatureOutput(output) ? undefined : imageFormatOf(output);
    if (!isText && args.flag("json")) throw args.misuse(`Cannot write JSON to "${output}": name a .json file`);
    askAhead(args.requiredInputs("elevation files or folders"), [output]);
    const lines = args.inputs.filter(isShapesInput);
    const path = await pathFrom(args, lines);
    const source = await heightsFrom(args, args.inputs.filter((input) => !lines.includes(input)));
    const answer = await answerProfile(args, source, path, warn);
    const isJSON = args.flag("json") || extensionOf(output) === ".json";
    if (format) OutputFile.save(output, await encodeImage(chartOfProfile(args, answer), format));
    else if (isText) OutputFile.save(output, isJSON ? profileJSON(answer) : toCSV(answer));
    else await saveFeatures(output, profileFeatures(answer.points, answer.sight), { name: args.text("title") });
    warnIfMostlyVoid(answer.points);
    // The verdict keeps out of the way of CSV on standard output.
    for (const line of answer.sight ? describeSight(answer.sight) : []) {
      if (output === "-") say(line);
      else print(`${line}\n`);
    }
  },
};

/** What the options ask of a path. */
export async function answerProfile(
  args: Arguments,
  source: ElevationSource,
  route: Route,
  onWarning: WarningListener,
): Promise<ProfileAnswer> {
  const along = { step: args.text("step"), waterLevel: args.text("water-level") };
  if (!Object.keys(SIGHT).some((name) => args.flag(name))) return { points: profile(source, route, along) };
  const path = route.parts.flat();
  if (path.length > 2) throw args.misuse(`A line of sight joins two places, but the line has ${path.length}`);
  const options = {
    fromHeight: args.text("from-height"),
    toHeight: args.text("to-height"),
    fromAbove: choiceFrom(args, "from-above", HEIGHT_REFERENCES),
    toAbove: choiceFrom(args, "to-above", HEIGHT_REFERENCES),
    refraction: refractionFrom(args),
    frequency: frequencyFrom(args),
  };
  await loadGeoidFor(options.fromAbove, options.toAbove);
  const sight = lineOfSight(source, { from: path[0], to: path[1], ...along, ...options, onWarning });
  return { points: sight.points, sight };
}

/** An answer as a chart. */
export function chartOfProfile(args: Arguments, { points, sight }: ProfileAnswer): Canvas {
  const [width, height] = sizeFrom(args) ?? [];
  return profileChart(sight ?? points, { width, height, title: args.text("title") });
}

/** An answer as JSON. */
export function profileJSON({ points, sight }: ProfileAnswer): string {
  return `${JSON.stringify(sight ?? { points })}\n`;
}

function warnIfMostlyVoid(points: readonly ProfilePoint[]): void {
  const missing = points.filter(({ elevation }) => Number.isNaN(elevation)).length / points.length;
  if (missing > 0.5) warn(`There is no height along ${Math.floor(100 * missing)}% of the way; check the places`);
}

async function pathFrom(args: Arguments, files: string[]): Promise<Route> {
  if (files.length === 0) {
    if (args.flag("route")) throw args.misuse("--route chooses among the routes of a file; give one");
    return { parts: [[sightEndFrom(args, "from", "from-height"), sightEndFrom(args, "to", "to-height")]] };
  }
  if (files.length > 1 || args.flag("from") || args.flag("to")) {
    throw args.misuse("Give either one file with a route, or --from and --to");
  }
  return await routeFrom(args, files[0]);
}

function toCSV({ points, sight }: ProfileAnswer): string {
  const fields: (keyof SightPoint)[] = ["distance", "lat", "lon", "elevation"];
  if (points[0].part !== undefined) fields.push("part");
  if (sight) fields.push("ray", "clearance");
  if (sight?.fresnel) fields.push("fresnelRadius");
  const cell = (value: number | undefined, field: string) => {
    const decimals = field === "lat" || field === "lon" ? 7 : 2;
    return value === undefined || Number.isNaN(value) ? "" : formatNumber(value, decimals);
  };
  const rows = points.map((point) => fields.map((field) => cell((point as SightPoint)[field], field)).join());
  return `${fields.join().replace("fresnelRadius", "fresnel_radius")}\n${rows.join("\n")}\n`;
}
