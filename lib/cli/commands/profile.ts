import type { HeightReference } from "../../analysis/curvature.ts";
import { describeSight } from "../../analysis/describeSight.ts";
import { type LineOfSight, lineOfSight, type SightPoint } from "../../analysis/lineOfSight.ts";
import { profile, type ProfilePoint } from "../../analysis/profile.ts";
import { profileChart } from "../../analysis/profileChart.ts";
import { OutputFile } from "../../base/OutputFile.ts";
import { extensionOf } from "../../base/paths.ts";
import { formatNumber, parseJSON } from "../../base/text.ts";
import { featuresOf, geoJSONError, MAX_JSON_BYTES } from "../../formats/features/geojson.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { encodeImage } from "../../image/codecs.ts";
import { imageFormatOf } from "../../scene/outputs/table.ts";
import type { Arguments } from "../Arguments.ts";
import type { Command } from "../Command.ts";
import { heightsFrom, READING, REFRACTION, refractionFrom, sightEndFrom, sizeFrom } from "../options.ts";
import { askAhead } from "../permissions.ts";
import { readTextInput } from "../piped.ts";
import { isJSONInput } from "../sceneFromArguments.ts";
import { print, say, warn } from "../terminal.ts";
import { parseFrequency } from "../typedValues.ts";

/** The profile command. */
export const command: Command = {
  usage: "profile INPUT... --from PLACE --to PLACE | profile INPUT... LINE.geojson",
  about:
    "Prints CSV of the heights along the shortest way between two places, or along a GeoJSON line. With a height or " +
    "a frequency it also says whether the ends see each other. Lengths are metres, or take a unit: 15km, 500ft, 8nm.",
  options: {
    "Path": {
      from: ["LAT,LON", "The start; also degrees-minutes-seconds, UTM or MGRS"],
      to: ["LAT,LON", "The end"],
      step: ["LENGTH", "The longest step; the default is the spacing of the posts"],
    },
    "Line of sight": {
      "from-height": ["LENGTH", "The observer's height; the default is 2 m"],
      "to-height": ["LENGTH", "The target's height; the default is 0"],
      "from-above": ["ground|sea", "What the observer's height is measured from; the default is ground"],
      "to-above": ["ground|sea", "The same for the target"],
      "frequency": ["MHZ", "Add the first Fresnel zone; also 2.4GHz"],
      ...REFRACTION,
    },
    "Output": {
      output: ["FILE", "A .csv file, or a .png, .jpg or .webp chart; the default is standard output"],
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
    const format = ["", ".csv", ".txt", ".json"].includes(extensionOf(output)) ? undefined : imageFormatOf(output);
    if (format && args.flag("json")) throw args.misuse(`Cannot write JSON to "${output}": name a .json file`);
    askAhead(args.requiredInputs("elevation files or folders"), [output]);
    const lines = args.inputs.filter(isJSONInput);
    const path = await pathFrom(args, lines);
    const source = await heightsFrom(args, args.inputs.filter((input) => !lines.includes(input)));
    const wantsSight = Object.keys(command.options["Line of sight"]).some((name) => args.flag(name));
    if (wantsSight && path.length > 2) {
      throw args.misuse(`A line of sight joins two places, but the line has ${path.length}`);
    }
    const sight = wantsSight ? lineOfSight(source, { from: path[0], to: path[1], ...sightOptions(args) }) : undefined;
    const points = sight?.points ?? profile(source, path, { step: args.text("step") });
    if (format) {
      const [width, height] = sizeFrom(args) ?? [];
      OutputFile.save(
        output,
        await encodeImage(profileChart(sight ?? points, { width, height, title: args.text("title") }), format),
      );
    } else if (args.flag("json") || extensionOf(output) === ".json") {
      OutputFile.save(output, `${JSON.stringify(sight ?? { points })}\n`);
    } else OutputFile.save(output, toCSV(points, sight));
    const missing = points.filter(({ elevation }) => Number.isNaN(elevation)).length / points.length;
    if (missing > 0.5) warn(`There is no height along ${Math.floor(100 * missing)}% of the way; check the places`);
    // The verdict keeps out of the way of CSV on standard output.
    for (const line of sight ? describeSight(sight) : []) output === "-" ? say(line) : print(`${line}\n`);
  },
};

async function pathFrom(args: Arguments, files: string[]): Promise<LatLon[]> {
  if (files.length === 0) return [sightEndFrom(args, "from", "from-height"), sightEndFrom(args, "to", "to-height")];
  if (files.length > 1 || args.flag("from") || args.flag("to")) {
    throw args.misuse("Give either one GeoJSON line, or --from and --to");
  }
  const json = parseJSON(await readTextInput(files[0], MAX_JSON_BYTES), "GeoJSON", files[0]);
  const lines = featuresOf(json, files[0]).flatMap((feature) => feature.lines);
  // A line that was cut at the dateline comes in parts that meet.
  const isBroken = lines.some((line, i) => {
    const end = lines[i - 1]?.at(-1);
    return end && (end.lat !== line[0].lat || (end.lon - line[0].lon) % 360 !== 0);
  });
  if (lines.length === 0 || isBroken) {
    throw geoJSONError(files[0], `it has ${lines.length} separate lines, and a profile follows one`);
  }
  return lines.flatMap((line, i) => line.slice(i ? 1 : 0));
}

function sightOptions(args: Arguments) {
  const typed = args.text("frequency");
  const frequency = typed === undefined ? undefined : parseFrequency(typed);
  if (Number.isNaN(frequency)) throw args.unreadable("frequency");
  return {
    fromHeight: args.text("from-height"),
    toHeight: args.text("to-height"),
    fromAbove: args.text("from-above") as HeightReference,
    toAbove: args.text("to-above") as HeightReference,
    refraction: refractionFrom(args),
    step: args.text("step"),
    frequency,
  };
}

function toCSV(points: readonly (ProfilePoint & Partial<SightPoint>)[], sight?: LineOfSight): string {
  const fields = [
    "distance",
    "lat",
    "lon",
    "elevation",
    ...sight ? ["ray", "clearance"] : [],
    ...sight?.fresnel ? ["fresnelRadius"] : [],
  ];
  const cell = (value: number, field: string) =>
    Number.isNaN(value) ? "" : formatNumber(value, field === "lat" || field === "lon" ? 7 : 2);
  const rows = points.map((point) => fields.map((field) => cell(point[field as keyof SightPoint]!, field)).join());
  return `${fields.join().replace("fresnelRadius", "fresnel_radius")}\n${rows.join("\n")}\n`;
}
