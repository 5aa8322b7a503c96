import type { HeightUnit } from "../../analysis/describeSight.ts";
import { CLIMATE_NAMES } from "../../analysis/itm/climates.ts";
import { POLARIZATIONS } from "../../analysis/itm/medium.ts";
import { readMapOptions } from "../../analysis/radio/coverage.ts";
import { describeLink } from "../../analysis/radio/describe.ts";
import { RADIO_RESULTS } from "../../analysis/radio/options.ts";
import type { RadioLink, RadioLinkOptions, RadioMapOptions, RadioOptions } from "../../analysis/radio/radio.ts";
import type { RadioMap } from "../../analysis/radio/RadioMap.ts";
import { readTransmitters } from "../../analysis/radio/sitesFile.ts";
import type { ProgressListener } from "../../base/listeners.ts";
import { formatNumber, parseWithDecimalComma } from "../../base/text.ts";
import { sectionChart } from "../../drawing/charts/profileChart.ts";
import { readPattern } from "../../formats/antennaPattern.ts";
import { HEIGHT_REFERENCES } from "../../geo/verticalReference.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { FURNITURE, LOOK, PICTURE, VIEW } from "../mapOptions.ts";
import { given, READING, readOptions } from "../readingOptions.ts";
import { resultOver, viewAround } from "../resultMap.ts";
import type { PlainScene } from "../sceneFromOptions.ts";
import { sightEndFrom, sightEndIn, sizeFrom, WATER } from "./options.ts";
import { choiceFrom, type OptionTable, type TextArguments } from "./TextArguments.ts";

/** A link's chart has more lines of words than a profile's. */
const CHART_HEIGHT = 560;

/** The options of a link or a map, in groups. */
export const RADIO_OPTIONS = {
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
} satisfies Record<string, OptionTable>;

/** What the options ask of a link. */
export async function linkOptionsFrom(args: TextArguments): Promise<RadioLinkOptions> {
  const ofMaps = ["radius", "sites", "result"].find((name) => args.flag(name));
  if (ofMaps) throw args.misuse(`Give either --to for one link, or --${ofMaps} for a map`);
  if (args.all("at").length > 1) throw args.misuse("A link has one transmitter: give --at once");
  const ends = { at: sightEndFrom(args, "at", "height"), to: sightEndFrom(args, "to", "target-height") };
  return { ...await commonOptionsFrom(args), ...ends };
}

/** What the options ask of a map. */
export async function mapOptionsFrom(args: TextArguments): Promise<RadioMapOptions> {
  const file = args.text("sites");
  args.requireEither("at", "sites");
  if (!args.flag("radius")) throw args.misuse("Give --to PLACE for one link, or --radius LENGTH for a map");
  const common = await commonOptionsFrom(args);
  const options = given({
    ...common,
    at: args.all("at").map((text) => sightEndIn(args, text, "at", "height")),
    sites: file === undefined ? undefined : await readTransmitters(file, { ...readOptions(args), above: common.above }),
    radius: args.required("radius"),
    result: choiceFrom(args, "result", RADIO_RESULTS),
  });
  readMapOptions(options);
  return options;
}

async function commonOptionsFrom(args: TextArguments): Promise<RadioOptions> {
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
function percentFrom(args: TextArguments, name: string): number | undefined {
  const text = args.text(name)?.trim();
  if (text === undefined) return undefined;
  const percent = parseWithDecimalComma(text.replace(/\s*%$/, ""));
  if (Number.isNaN(percent)) throw args.unreadable(name);
  if (percent <= 0 || percent >= 1 || text.endsWith("%")) return percent;
  throw args.misuse(`--${name} is a percentage: write ${formatNumber(100 * percent, 6)}, or ${text}% if that is meant`);
}

/** A link as a chart. */
export function chartOfLink(args: TextArguments, link: RadioLink, unit?: HeightUnit): Canvas {
  const [width, height = CHART_HEIGHT] = sizeFrom(args) ?? [];
  const [heading, ...captions] = [...args.all("title").slice(-1), ...describeLink(link, unit)];
  return sectionChart(link.sight, { width, height, heading, captions, unit });
}

/** The map of a signal. */
export function radioScene(
  inputs: PlainScene,
  args: TextArguments,
  { frequency }: RadioMapOptions,
  grid: RadioMap,
): PlainScene {
  const { sites, radius } = grid.summary;
  return resultOver(inputs, args, viewAround(sites, radius), { type: "radio", frequency, radius, grid });
}

/** Writes a map's values as a GeoTIFF. */
export async function writeRadioValues(path: string, map: RadioMap, onProgress?: ProgressListener): Promise<void> {
  const { writeGridTIFF } = await import("../../formats/tiff/writeGridTIFF.ts");
  const sampleType = map.summary.result === "best-site" ? "int16" : "float32";
  await writeGridTIFF(path, map, { sampleType, onProgress });
}
