import type { Refraction } from "../analysis/curvature.ts";
import { checkChoice, show } from "../base/checks.ts";
import { parseFrequency } from "../base/frequency.ts";
import type { ReadOptions } from "../base/listeners.ts";
import { parseFraction } from "../base/text.ts";
import { RAMP_NAMES } from "../drawing/relief/ramps.ts";
import { STYLES } from "../drawing/relief/styles.ts";
import type { Terrain } from "../elevation/Terrain.ts";
import { openElevation } from "../formats/openElevation.ts";
import type { LatLon } from "../geo/latLon.ts";
import { parsePosition } from "../geo/parsePlace.ts";
import type { HeightsInput } from "../scene/layers/LayerContext.ts";
import type { LayerKeys } from "../scene/layers/table.ts";
import { PROJECTION_NAMES } from "../scene/view.ts";
import type { BBox, View } from "../scene/viewOptions.ts";
import type { Arguments } from "./Arguments.ts";
import { commonFileOptions, withOwnOptions } from "./inputOptions.ts";
import type { OptionTable } from "./OptionTable.ts";
import { parseScale } from "./typedValues.ts";

/** The options of every command that reads heights. */
export const READING: OptionTable = {
  "fill-voids": ["", "Interpolate holes in the data"],
  "fill-sea": ["", "Take the open sea as 0 m where there is no data"],
  "source-crs": [
    "CRS",
    "The coordinate system of grids that state none or a wrong one, such as EPSG:27700; INPUT=CRS is for one input",
  ],
  "source-unit": [
    "m|ft|us-ft",
    "The unit of the heights, in place of what the files say; lidar.tif=ft is for one input",
  ],
  "source-above": [
    "sea|ellipsoid",
    "What the heights are measured from, in place of what the files say; also for one input",
  ],
  "lenient": ["", "Read what can be read of a damaged file, with a warning"],
};

/** The options that choose a view. */
export const VIEW: OptionTable = {
  "projection": ["NAME", `${PROJECTION_NAMES.join(", ")}; the default is mercator`],
  "size": ["WxH|W|native", "Pixels; native is one for each post. The default is 1024 on the long side"],
  "bbox": ["W,S,E,N", "The box to show; W > E crosses the dateline. The default is all the inputs"],
  "center": ["LAT,LON", "The middle of the view; also degrees-minutes-seconds, UTM or MGRS"],
  "scale": ["N", "The map scale 1:N"],
  "rotate": ["DEGREES", "Turn the map clockwise"],
  "paper": [
    "A4|letter|WxHmm",
    "Make a sheet to print, with a margin, in UTM at a true scale; also A0 to A6, legal, tabloid",
  ],
  "landscape": ["", "Turn the paper on its long side"],
  "dpi": ["N", "The paper's dots to an inch; the default is 300"],
};

/** The options that choose how terrain looks. */
export const LOOK: OptionTable = {
  "style": ["NAME", `${STYLES.join(", ")}; the default is relief`],
  "ramp": ["NAME|FILE", `${RAMP_NAMES.join(", ")}, or a gdaldem, GMT or QGIS colour file`],
  "range": ["MIN,MAX", "The heights that the ramp is fitted to; the default is those of the data"],
  "sea": ["COLOR|off", "The colour of the sea, or off to draw height 0 as land"],
  "azimuth": ["DEGREES", "Where the light comes from; the default is 315"],
  "altitude": ["DEGREES", "How high the light is; the default is 45"],
  "z-factor": ["N", "Exaggerate heights for shading"],
  "multidirectional": ["", "Light from four directions"],
  "background": ["COLOR", "The colour of voids and of places without data; the default is transparent"],
  "contours": ["INTERVAL", "Draw contours, such as 100 or 500ft"],
  "label": ["PROPERTY", "The property to write beside each shape, such as name; the default is title"],
  "peaks": ["", "Mark the most prominent summits with their heights, in the contours' unit"],
  "coastlines": ["", "Draw Natural Earth's coasts"],
  "graticule": ["", "Draw meridians and parallels"],
  "grid": ["utm|mgrs", "Draw a grid with its figures; mgrs adds the letters of zones and 100 km squares"],
};

/** The options that add to a page. */
export const FURNITURE: OptionTable = {
  "title": ["TEXT", "Add a heading"],
  "legend": ["", "Add a legend"],
  "scale-bar": ["", "Add a scale bar, true at the centre"],
};

/** The options of a command that writes a map. */
export const PICTURE: OptionTable = {
  "output": ["FILE", "A .png, .jpg, .webp, .tif, .kmz or .pdf file, or - for standard output"],
  "georef": ["", "Also write a world file and an .aux.xml, for GDAL and QGIS"],
  "threads": ["N", "The default is as many as help"],
};

/** The options of the commands that make tiles. */
export const TILING: OptionTable = {
  "tile-size": ["256|512", "The default is 256"],
  "threads": ["N", "The default is one for each core"],
};

/** The option for the bending of rays. */
export const REFRACTION: OptionTable = {
  "refraction": [
    "KIND",
    "optical (the default), radio, none, flat, an Earth radius as in K=4/3, or a share of the curvature as in 6/7",
  ],
};

/** The option for the surface of the water. */
export const WATER: OptionTable = {
  "water-level": ["LENGTH", "Lower ground is under water; by default 0 m if the heights include a sea floor"],
};

/** The object without its undefined values, so that spreading it overrides only what was given. */
export function given<T extends object>(values: T): T {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as T;
}

/** How files are to be read. */
export function readOptions(args: Arguments): ReadOptions {
  return { lenient: args.flag("lenient"), onWarning: args.warn };
}

/** What the options say of the heights, as the keys of a layer. */
export function heightsInputFrom(args: Arguments): Omit<HeightsInput, "source"> {
  return given({
    fillVoids: args.flag("fill-voids"),
    fillSea: args.flag("fill-sea"),
    ...commonFileOptions(args),
  });
}

/** The value of an option that is one of some names, in any letter case. */
export function choiceFrom<Name extends string>(
  args: Arguments,
  option: string,
  names: readonly Name[],
): Name | undefined {
  const text = args.text(option);
  return text === undefined ? undefined : checkChoice(`--${option}`, text, names);
}

/** The inputs as one surface. */
export async function heightsFrom(args: Arguments, inputs: readonly string[] = args.inputs): Promise<Terrain> {
  if (inputs.length === 0) throw args.misuse("No input has heights: name elevation files or folders");
  return await openElevation(withOwnOptions(inputs, args), { ...readOptions(args), ...heightsInputFrom(args) });
}

/** The value of --bbox. */
export function bboxFrom(args: Arguments): BBox | undefined {
  return args.numbers("bbox", [4]) as BBox | undefined;
}

/** The place of one end of a sight. An altitude typed after it is not its height, so a warning names what is. */
export function sightEndFrom(args: Arguments, name: string, heightOption: string): LatLon {
  return sightEndIn(args, args.required(name), name, heightOption);
}

/** The same for one of the values of an option that may be repeated. */
export function sightEndIn(args: Arguments, text: string, name: string, heightOption: string): LatLon {
  const { place, hasAltitude } = parsePosition(text);
  if (hasAltitude) args.warn(`The altitude in --${name} is not used; a height is given with --${heightOption}`);
  return place;
}

/** The width in --size, and the height if it is given. */
export function sizeFrom(args: Arguments): number[] | undefined {
  // This is a width with its thousands parted, more likely than a picture a few pixels wide.
  if (/^\d[, ]\d{3}$/.test(args.text("size") ?? "")) throw args.unreadable("size");
  return args.numbers("size", [1, 2], /[x×,]/i);
}

function scaleFrom(args: Arguments): number | undefined {
  const text = args.text("scale");
  if (text === undefined) return undefined;
  const scale = parseScale(text);
  if (!Number.isNaN(scale)) return scale;
  throw args.misuse(`Cannot read --scale ${show(text)}: write it like 50000 or 1:50,000`);
}

/** The value of --frequency, in megahertz. */
export function frequencyFrom(args: Arguments): number | undefined {
  const text = args.text("frequency");
  const frequency = text === undefined ? undefined : parseFrequency(text);
  if (Number.isNaN(frequency)) throw args.unreadable("frequency");
  return frequency;
}

/** The value of --refraction. */
export function refractionFrom(args: Arguments): Refraction | undefined {
  const text = args.text("refraction");
  const share = parseFraction(text ?? "");
  return Number.isFinite(share) ? share : text as Refraction | undefined;
}

function viewSizeFrom(args: Arguments): View["size"] {
  if (args.text("size")?.toLowerCase() === "native") return "native";
  const [width, height] = sizeFrom(args) ?? [];
  return height === undefined ? width : [width, height];
}

/** What the options say of the view. */
export function viewFrom(args: Arguments): View {
  const projection = args.text("projection");
  return given({
    projection: projection === undefined ? undefined : checkChoice("projection", projection, PROJECTION_NAMES),
    size: viewSizeFrom(args),
    bbox: bboxFrom(args),
    center: args.text("center"),
    scale: scaleFrom(args),
    rotate: args.number("rotate"),
    paper: args.text("paper"),
    landscape: args.flag("landscape"),
    dpi: args.number("dpi"),
  });
}

/** What the options say of a terrain layer. */
export function lookFrom(args: Arguments): LayerKeys["terrain"] {
  const style = args.text("style");
  const sea = args.text("sea");
  return given({
    style: style === undefined ? undefined : checkChoice("style", style.replace("colour", "color"), STYLES),
    ramp: args.text("ramp"),
    range: args.numbers("range", [2]) as [number, number] | undefined,
    sea: sea === "off" ? false : sea,
    azimuth: args.number("azimuth"),
    altitude: args.number("altitude"),
    zFactor: args.number("z-factor"),
    multidirectional: args.flag("multidirectional"),
    ...heightsInputFrom(args),
  });
}
