import { readInterval, traceContours } from "../../analysis/contours.ts";
import { OutputFile } from "../../base/OutputFile.ts";
import { extensionOf } from "../../base/paths.ts";
import { plural } from "../../base/text.ts";
import { toBounds } from "../../scene/viewOptions.ts";
import type { Command } from "../Command.ts";
import { bboxFrom, heightsFrom, READING } from "../options.ts";
import { askAhead } from "../permissions.ts";
import { progressBar, tell } from "../terminal.ts";

/** Text is gathered until it is this long, and then written. */
const CHARACTERS_AT_ONCE = 1e6;

/** The contours command. */
export const command: Command = {
  usage: "contours INPUT... --interval LENGTH [-o FILE.geojson]",
  about:
    `Traces contours as GeoJSON lines with an "elevation" property in metres. To draw them, use render --contours.`,
  options: {
    Options: {
      interval: ["LENGTH", "Between levels: metres, or with a unit such as 500ft"],
      base: ["LENGTH", "A height that is one of the levels; the default is 0"],
      bbox: ["W,S,E,N", "The box to trace; the default is all the inputs"],
      output: ["FILE.geojson", "The default is standard output"],
      ...READING,
    },
  },
  examples: ["contours dted/ --interval 100 -o contours.geojson"],
  async run(args) {
    const path = args.text("output") ?? "-";
    const bbox = bboxFrom(args);
    const interval = readInterval(args.required("interval"));
    if (!/^(\.(geo)?json)?$/.test(extensionOf(path))) {
      throw args.misuse(`Cannot write "${path}": contours writes .geojson; for a picture, use render --contours`);
    }
    askAhead(args.requiredInputs("elevation files or folders"), [path]);
    const options = {
      interval,
      base: args.text("base"),
      bounds: bbox && toBounds(bbox),
      onProgress: progressBar("Tracing"),
    };
    const features = traceContours(await heightsFrom(args), options);
    const count = writeCollection(path, features);
    tell(`Wrote ${plural(count, "contour")}`);
  },
};

/** Writes features as they come, one to a line. Returns their number. */
function writeCollection(path: string, features: Iterable<unknown>): number {
  using output = new OutputFile(path);
  let text = `{"type":"FeatureCollection","features":[`;
  let count = 0;
  for (const feature of features) {
    if (count > 0) text += ",";
    text += `\n${JSON.stringify(feature)}`;
    count++;
    if (text.length < CHARACTERS_AT_ONCE) continue;
    output.write(text);
    text = "";
  }
  output.write(`${text}\n]}\n`);
  output.commit();
  return count;
}
