import { radioCoverage } from "../../analysis/radio/coverage.ts";
import { describeCoverage, describeLink } from "../../analysis/radio/describe.ts";
import { radioLink } from "../../analysis/radio/link.ts";
import { extensionOf } from "../../base/paths.ts";
import { encodeImage } from "../../image/codecs.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { warnOfBareRange } from "../../questions/bareRange.ts";
import { readOptions } from "../../requests/readingOptions.ts";
import { heightsAmongInputs } from "../../requests/resultMap.ts";
import { sceneOfInputs } from "../../requests/sceneFromOptions.ts";
import {
  chartOfLink,
  linkOptionsFrom,
  mapOptionsFrom,
  RADIO_OPTIONS,
  radioScene,
  writeRadioValues,
} from "../../requests/unconverted/radio.ts";
import type { TextArguments } from "../../requests/unconverted/TextArguments.ts";
import { imageFormatOf, outputFormatOf } from "../../scene/outputs/table.ts";
import type { Command } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { progressBar, warn } from "../terminal.ts";
import { report, warnOfMapOptions } from "../unconverted.ts";
import { unconverted } from "../unconvertedCommand.ts";
import { writeMap } from "../writeMap.ts";

/** The radio command. */
export const command: Command = unconverted({
  usage: "radio INPUT... --at PLACE --frequency MHZ (--to PLACE | --radius LENGTH) [OPTIONS]",
  about: "Predicts one link, or maps the signal around one or several transmitters, by default to map.png. It uses " +
    "the Longley-Rice model of NTIA/ITS, which knows nothing of buildings and trees. Lengths are metres, or take a unit.",
  options: RADIO_OPTIONS,
  examples: [
    "radio dted/ --at 28.3,-16.51 --height 30 --frequency 868 --power 25mW --to 28.47,-16.26 -o link.png",
    "radio dted/ --at 28.3,-16.51 --height 30 --frequency 145 --power 5W --sensitivity -116 --radius 40km",
    "radio dted/ --sites masts.csv --frequency 900 --radius 25km --result best-site -o sites.kmz",
  ],
  async run(args) {
    const files = [...args.requiredInputs("elevation files or folders"), ...args.all("sites"), ...args.all("pattern")];
    const path = args.text("output") ?? (args.flag("json") || args.flag("to") ? undefined : "map.png");
    askAhead(files, [path]);
    await (args.flag("to") ? runLink(args, path) : runMap(args, path));
  },
});

async function runLink(args: TextArguments, path: string | undefined): Promise<void> {
  const format = path === undefined ? undefined : imageFormatOf(path);
  const options = await linkOptionsFrom(args);
  const link = await radioLink(await heightsAmongInputs(args), { ...options, onWarning: warn });
  if (format) OutputFile.save(path!, await encodeImage(chartOfLink(args, link), format));
  report(args, link, describeLink(link));
}

async function runMap(args: TextArguments, path: string | undefined): Promise<void> {
  const isValues = /^\.tiff?$/.test(extensionOf(path ?? ""));
  if (path !== undefined) outputFormatOf(path);
  if (isValues) warnOfMapOptions(args, path!);
  const options = await mapOptionsFrom(args);
  const running = { threads: args.number("threads"), onWarning: warn, onProgress: progressBar("Predicting") };
  const terrain = await heightsAmongInputs(args);
  const map = await radioCoverage(terrain, { ...options, ...running });
  warnOfBareRange(map, map.summary, terrain, args.warn);
  if (isValues) await writeRadioValues(path!, map, progressBar("Writing"));
  else if (path !== undefined) {
    const inputs = await sceneOfInputs(args.inputs, readOptions(args));
    await writeMap(radioScene(inputs, args, options, map), args, path);
  }
  report(args, map, describeCoverage(map.summary));
}
