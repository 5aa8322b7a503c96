import { describeSight } from "../../analysis/describeSight.ts";
import { profileFeatures } from "../../analysis/profileFeatures.ts";
import { extensionOf } from "../../base/paths.ts";
import type { Route } from "../../formats/features/Route.ts";
import { isFeatureOutput, saveFeatures } from "../../formats/features/saveFeatures.ts";
import { encodeImage } from "../../image/codecs.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { heightsFrom, READING } from "../../requests/readingOptions.ts";
import { isShapesInput } from "../../requests/sceneFromOptions.ts";
import {
  answerProfile,
  chartOfProfile,
  pathBetweenEnds,
  PROFILE_OPTIONS,
  profileCSV,
  profileJSON,
  warnIfMostlyVoid,
} from "../../requests/unconverted/profile.ts";
import type { TextArguments } from "../../requests/unconverted/TextArguments.ts";
import { imageFormatOf } from "../../scene/outputs/table.ts";
import type { Command } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { print, say } from "../terminal.ts";
import { ROUTE, routeFrom } from "../unconverted.ts";
import { unconverted } from "../unconvertedCommand.ts";

const TEXT_EXTENSIONS = ["", ".csv", ".txt", ".json"];

/** The profile command. */
export const command: Command = unconverted({
  usage: "profile INPUT... --from PLACE --to PLACE | profile INPUT... ROUTE",
  about: "Prints CSV of the heights along the shortest way between two places, or along a route in GPX, KML, KMZ, " +
    "CSV or GeoJSON. With a height or " +
    "a frequency it also says whether the ends see each other. Lengths are metres, or take a unit: 15km, 500ft, 8nm.",
  options: {
    "Path": { ...PROFILE_OPTIONS.ends, ...ROUTE, ...PROFILE_OPTIONS.along },
    "Line of sight": PROFILE_OPTIONS.sight,
    "Output": {
      output: [
        "FILE",
        "A .csv table, a .geojson, .gpx, .kml or .kmz line, or a .png, .jpg or .webp chart; the default is standard output",
      ],
      json: ["", "Write JSON, and not CSV"],
      ...PROFILE_OPTIONS.chart,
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
    const answer = await answerProfile(args, source, path);
    const isJSON = args.flag("json") || extensionOf(output) === ".json";
    if (format) OutputFile.save(output, await encodeImage(chartOfProfile(args, answer), format));
    else if (isText) OutputFile.save(output, isJSON ? profileJSON(answer) : profileCSV(answer));
    else await saveFeatures(output, profileFeatures(answer.points, answer.sight), { name: args.text("title") });
    warnIfMostlyVoid(args, answer.points);
    // The verdict keeps out of the way of CSV on standard output.
    for (const line of answer.sight ? describeSight(answer.sight) : []) {
      if (output === "-") say(line);
      else print(`${line}\n`);
    }
  },
});

async function pathFrom(args: TextArguments, files: string[]): Promise<Route> {
  if (files.length === 0) {
    if (args.flag("route")) throw args.misuse("--route chooses among the routes of a file; give one");
    return pathBetweenEnds(args);
  }
  if (files.length > 1 || args.flag("from") || args.flag("to")) {
    throw args.misuse("Give either one file with a route, or --from and --to");
  }
  return await routeFrom(args, files[0]);
}
