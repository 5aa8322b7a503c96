import { HEIGHT_REFERENCES } from "../../analysis/curvature.ts";
import { CLIMATE_NAMES } from "../../analysis/itm/climates.ts";
import { POLARIZATIONS } from "../../analysis/itm/medium.ts";
import { sectionChart } from "../../analysis/profileChart.ts";
import { radioCoverage, readMapOptions } from "../../analysis/radio/coverage.ts";
import { describeCoverage, describeLink } from "../../analysis/radio/describe.ts";
import { radioLink } from "../../analysis/radio/link.ts";
import { RADIO_RESULTS } from "../../analysis/radio/options.ts";
import type { RadioLink, RadioLinkOptions, RadioMapOptions, RadioOptions } from "../../analysis/radio/radio.ts";
import type { RadioMap } from "../../analysis/radio/RadioMap.ts";
import { readTransmitters } from "../../analysis/radio/sitesFile.ts";
import { DOUBTFUL } from "../../analysis/valueClasses.ts";
import { OutputFile } from "../../base/OutputFile.ts";
import { extensionOf } from "../../base/paths.ts";
import { formatNumber, parseWithDecimalComma } from "../../base/text.ts";
import { readPattern } from "../../formats/antennaPattern.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { encodeImage } from "../../image/codecs.ts";
import { imageFormatOf, outputFormatOf } from "../../scene/outputs/table.ts";
import type { Arguments } from "../Arguments.ts";
import type { Command } from "../Command.ts";
import {
  choiceFrom,
  FURNITURE,
  given,
  LOOK,
  PICTURE,
  READING,
  readOptions,
  sightEndFrom,
  sightEndIn,
  sizeFrom,
  VIEW,
  WATER,
} from "../options.ts";
import { askAhead } from "../permissions.ts";
import { heightsAmongInputs, report, resultScene, viewAround } from "../resultMap.ts";
import { type PlainScene, writeMap } from "../sceneFromArguments.ts";
import { progressBar, warn } from "../terminal.ts";

/** A link's chart has more lines of words than a profile's. */
const CHART_HEIGHT = 560;

/** The radio command. */
export const command: Command = {
  usage: "radio INPUT... --at PLACE --frequency MHZ (--to PLACE | --radius LENGTH) [OPTIONS]",
  about: "Predicts one link, or maps the signal around one or several transmitters, by default to map.png. It uses " +
    "the Longley-Rice model of NTIA/ITS, which knows nothing of buildings and trees. Lengths are metres, or take a unit.",
  options: {
    Transmitter: {
      "at": ["LAT,LON", "Its place; also degrees-minutes-seconds, UTM or MGRS. For a map it may be repeated"],
      "sites": ["FILE", "A table or a file of points, with a name, height, power or antenna for any of them"],
      "frequency": ["MHZ", "From 20 to 20,000; also 2.4GHz"],
      "height": ["LENGTH", "The antenna's height; the default is 10 m"],
      "above": ["ground|sea|ellipsoid", "What that height is measured from; the default is ground"],
      "power": ["POWER", "Such as 5W, 25mW or 30dBm; the default is 1W"],
      "gain": ["DBI", "The antenna's peak gain; also 3dBd. The default is 0"],
      "cable-loss": ["DB", "The default is 0"],
      "bearing": ["DEGREES", "Where the antenna points, clockwise from true north"],
      "beam-width": ["DEGREES", "Between the antenna's half-power directions"],
      "pattern": ["FILE", "The antenna's gain at each azimuth, as a table, .msi or .az"],
    },
    Receiver: {
      "to": ["LAT,LON", "Its place, for one link"],
      "radius": ["LENGTH", "How far to map, up to 500km"],
      "target-height": ["LENGTH", "The antenna's height; the default is 2 m"],
      "target-above": ["ground|sea|ellipsoid", "What that height is measured from; the default is ground"],
      "target-gain": ["DBI", "The default is 0"],
      "target-cable-loss": ["DB", "The default is 0"],
      "sensitivity": ["DBM", "The least power that it needs; the default is -100"],
    },
    Model: {
      "polarization": ["vertical|horizontal", "The default is vertical"],
      "climate": ["NAME", `${CLIMATE_NAMES.join(", ")}; the default is continental-temperate`],
      "refractivity": ["N", "Of the air at sea level, from 250 to 400; the default is 301"],
      "permittivity": ["N", "Of the ground; the default is 15"],
      "conductivity": ["S/M", "Of the ground; the default is 0.005"],
      "time": ["PERCENT", "The share of the time for which the signal is at least so strong; the default is 50"],
      "location": ["PERCENT", "The same, of like places; the default is 50"],
      "situation": ["PERCENT", "The confidence; the default is 50"],
      ...WATER,
    },
    Output: {
      result: ["NAME", "What a map holds: power (the default), loss, or best-site"],
      ...PICTURE,
      output: ["FILE", "A .png, .jpg, .webp, .kmz or .pdf map, a .tif of the values, or a link's chart"],
      json: ["", "Print JSON; with no -o, draw nothing"],
    },
    View: VIEW,
    Look: { ...LOOK, ...FURNITURE },
    Reading: READING,
  },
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
};

async function runLink(args: Arguments, path: string | undefined): Promise<void> {
  const format = path === undefined ? undefined : imageFormatOf(path);
  const options = await linkOptionsFrom(args);
  const link = await radioLink(await heightsAmongInputs(args), { ...options, onWarning: warn });
  if (format) OutputFile.save(path!, await encodeImage(chartOfLink(args, link), format));
  report(args, link, describeLink(link));
}

async function runMap(args: Arguments, path: string | undefined): Promise<void> {
  const isValues = /^\.tiff?$/.test(extensionOf(path ?? ""));
  if (path !== undefined) outputFormatOf(path);
  const options = await mapOptionsFrom(args);
  const running = { threads: args.number("threads"), onWarning: warn, onProgress: progressBar("Predicting") };
  const map = await radioCoverage(
    await heightsAmongInputs(args),
    { ...options, ...running },
    isValues ? NaN : DOUBTFUL,
  );
  if (isValues) await writeValues(path!, map);
  else if (path !== undefined) await writeMap(await radioScene(args, options, map), args, path);
  report(args, map, describeCoverage(map.summary));
}

/** What the options ask of a link. */
export async function linkOptionsFrom(args: Arguments): Promise<RadioLinkOptions> {
  const ofMaps = ["radius", "sites", "result"].find((name) => args.flag(name));
  if (ofMaps) throw args.misuse(`Give either --to for one link, or --${ofMaps} for a map`);
  if (args.all("at").length > 1) throw args.misuse("A link has one transmitter: give --at once");
  const ends = { at: sightEndFrom(args, "at", "height"), to: sightEndFrom(args, "to", "target-height") };
  return { ...await commonOptionsFrom(args), ...ends };
}

/** What the options ask of a map. */
export async function mapOptionsFrom(args: Arguments): Promise<RadioMapOptions> {
  const file = args.text("sites");
  if (file === undefined && !args.flag("at")) args.required("at");
  if (!args.flag("radius")) throw args.misuse("Give --to PLACE for one link, or --radius LENGTH for a map");
  const options = given({
    ...await commonOptionsFrom(args),
    at: args.all("at").map((text) => sightEndIn(text, "at", "height")),
    sites: file === undefined ? undefined : await readTransmitters(file, readOptions(args)),
    radius: args.required("radius"),
    result: choiceFrom(args, "result", RADIO_RESULTS),
  });
  readMapOptions(options);
  return options;
}

async function commonOptionsFrom(args: Arguments): Promise<RadioOptions> {
  const pattern = args.text("pattern");
  return given({
    frequency: args.required("frequency"),
    height: args.text("height"),
    above: choiceFrom(args, "above", HEIGHT_REFERENCES),
    power: args.text("power"),
    gain: args.text("gain"),
    cableLoss: args.text("cable-loss"),
    bearing: args.number("bearing"),
    beamWidth: args.number("beam-width"),
    pattern: pattern === undefined ? undefined : await readPattern(pattern, readOptions(args)),
    targetHeight: args.text("target-height"),
    targetAbove: choiceFrom(args, "target-above", HEIGHT_REFERENCES),
    targetGain: args.text("target-gain"),
    targetCableLoss: args.text("target-cable-loss"),
    sensitivity: args.text("sensitivity"),
    polarization: choiceFrom(args, "polarization", POLARIZATIONS),
    climate: choiceFrom(args, "climate", CLIMATE_NAMES),
    refractivity: args.number("refractivity"),
    permittivity: args.number("permittivity"),
    conductivity: args.number("conductivity"),
    time: percentFrom(args, "time"),
    location: percentFrom(args, "location"),
    situation: percentFrom(args, "situation"),
    waterLevel: args.text("water-level"),
  });
}

/** Other programs take these as fractions, so a value below 1 must have its sign. */
function percentFrom(args: Arguments, name: string): number | undefined {
  const text = args.text(name)?.trim();
  if (text === undefined) return undefined;
  const percent = parseWithDecimalComma(text.replace(/\s*%$/, ""));
  if (Number.isNaN(percent)) throw args.unreadable(name);
  if (percent <= 0 || percent >= 1 || text.endsWith("%")) return percent;
  throw args.misuse(`--${name} is a percentage: write ${formatNumber(100 * percent, 6)}, or ${text}% if that is meant`);
}

/** A link as a chart. */
export function chartOfLink(args: Arguments, link: RadioLink): Canvas {
  const [width, height = CHART_HEIGHT] = sizeFrom(args) ?? [];
  const [heading, ...captions] = [...args.all("title").slice(-1), ...describeLink(link)];
  return sectionChart(link.sight, { width, height, heading, captions });
}

/** The map of a signal. */
export async function radioScene(args: Arguments, { frequency }: RadioMapOptions, grid: RadioMap): Promise<PlainScene> {
  const { sites, radius } = grid.summary;
  return await resultScene(args, viewAround(sites, radius), { type: "radio", frequency, radius, grid });
}

async function writeValues(path: string, map: RadioMap): Promise<void> {
  const { writeGridTIFF } = await import("../../formats/tiff/writeGridTIFF.ts");
  const sampleType = map.summary.result === "best-site" ? "int16" : "float32";
  await writeGridTIFF(path, map, { sampleType, overviews: "nearest", onProgress: progressBar("Writing") });
}
