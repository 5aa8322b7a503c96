// The options of maps and tiles, which the commands that draw and the questions share.
import { checkChoice } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { RAMP_NAMES } from "../drawing/relief/ramps.ts";
import { LIT_STYLES, styleNamed, STYLES } from "../drawing/relief/styles.ts";
import type { Given } from "../options/Call.ts";
import { parseNumbers, parseScale } from "../options/kinds.ts";
import { inGroup, type Values } from "../options/Option.ts";
import { GRID_KINDS } from "../scene/grid/options.ts";
import type { LayerKeys } from "../scene/layers/table.ts";
import { PROJECTION_NAMES } from "../scene/view.ts";
import type { View } from "../scene/viewOptions.ts";
import { parseSize, SIZE, TITLE } from "./pictureOptions.ts";
import { given, heightsInputFrom, type READING } from "./readingOptions.ts";

const RAMP_STYLES = STYLES.filter((style) => styleNamed(style).hasRamp);
const HEIGHT_RAMP_STYLES = RAMP_STYLES.filter((style) => styleNamed(style).quantity === undefined);
const OF_LIGHT = { server: true, appliesTo: { styles: LIT_STYLES } } as const;

/** The options that choose a view. */
export const VIEW = inGroup("View", {
  projection: {
    kind: "choice",
    label: "Projection",
    help: "The map projection",
    choices: PROJECTION_NAMES,
    default: "mercator",
    server: true,
  },
  size: {
    ...SIZE,
    help: "The size in pixels; native is one for each height in the data. The default is 1024 on the long side",
    placeholder: "WxH|W|native",
    parse: (value) => String(value).toLowerCase() === "native" ? "native" as const : parseSize(value),
  },
  bbox: {
    kind: "box",
    label: "Box",
    help: "The box to show, or two corners in UTM or MGRS; W > E crosses the dateline. The default is all the inputs",
    server: true,
  },
  center: {
    kind: "place",
    label: "Centre",
    help: "The middle of the view; also degrees-minutes-seconds, UTM or MGRS",
    server: true,
  },
  scale: { kind: "number", label: "Scale", help: "The map scale 1:N", server: true, parse: readScale },
  rotate: { kind: "angle", label: "Rotation", help: "Turn the map clockwise", server: true },
  paper: {
    kind: "text",
    label: "Paper",
    help: "Make a sheet to print, with a margin, in UTM at a true scale; also A0 to A6, legal, tabloid",
    placeholder: "A4|letter|WxHmm",
  },
  landscape: { kind: "switch", label: "Landscape", help: "Turn the paper on its long side" },
  pages: {
    kind: "switch",
    label: "Pages",
    help: "Make a PDF of overlapping sheets at --scale, along the routes or over --bbox, with an index",
  },
  dpi: { kind: "number", label: "Dots to an inch", help: "The paper's dots to an inch", default: 300 },
  declination: {
    kind: "text",
    label: "Magnetic north on",
    help: "Add magnetic north to a sheet, as it is on a date from 2025 to 2029, such as 2026-06-21",
    placeholder: "DATE",
  },
});

/** The options that choose how terrain looks. */
export const LOOK = inGroup("Look", {
  style: {
    kind: "choice",
    label: "Style",
    help: "How terrain is drawn",
    choices: STYLES,
    default: "relief",
    server: true,
    appliesTo: { styles: STYLES },
    parse: (value) => checkChoice("style", String(value).replace("colour", "color"), STYLES),
  },
  ramp: {
    kind: "text",
    label: "Colours",
    help: `${RAMP_NAMES.join(", ")}, or a gdaldem, GMT or QGIS colour file`,
    placeholder: "NAME|FILE",
    server: { choices: RAMP_NAMES },
    appliesTo: { styles: RAMP_STYLES },
  },
  range: {
    kind: "pair",
    label: "Range of the colours",
    help: "The heights that the colours are fitted to; the default is those of the data",
    placeholder: "MIN,MAX",
    server: true,
    // The usual colours of slopes and aspects are fixed.
    appliesTo: { styles: RAMP_STYLES, needs: { ramp: true, style: HEIGHT_RAMP_STYLES } },
  },
  sea: {
    kind: "text",
    label: "Sea",
    help: "The colour of the sea, or off to draw height 0 as land",
    placeholder: "COLOR|off",
    server: true,
    appliesTo: { styles: [...HEIGHT_RAMP_STYLES, "avalanche"] },
  },
  azimuth: { ...OF_LIGHT, kind: "angle", label: "Light from", help: "Where the light comes from", default: 315 },
  altitude: { ...OF_LIGHT, kind: "angle", label: "Height of the light", help: "How high the light is", default: 45 },
  zFactor: {
    kind: "number",
    label: "Exaggeration",
    help: "Exaggerate heights for shading",
    server: true,
    appliesTo: { styles: [...LIT_STYLES, "slope"] },
  },
  multidirectional: { ...OF_LIGHT, kind: "switch", label: "Multidirectional", help: "Light from four directions" },
  shadows: { ...OF_LIGHT, kind: "switch", label: "Shadows", help: "Cast shadows, from ground outside the view too" },
  sun: {
    ...OF_LIGHT,
    kind: "text",
    label: "Sun at",
    help: "Take the light from the sun at a time, such as 2025-12-21T15:30-05:00",
    placeholder: "TIME",
  },
  background: {
    kind: "color",
    label: "Background",
    help: "The colour of holes in the data and of places beyond it; the default is transparent",
    server: true,
  },
  overlay: {
    kind: "switch",
    label: "Overlay",
    help: "Leave out the relief and the background, to lay the rest over other maps",
    server: true,
  },
  // It stays text, since its unit is also that of the labels.
  contours: {
    kind: "text",
    label: "Contours",
    help: "Draw contours, such as 100 or 500ft",
    placeholder: "INTERVAL",
    server: true,
  },
  label: {
    kind: "text",
    label: "Labels",
    help: "The property to write beside each shape, such as name; the default is title",
    placeholder: "PROPERTY",
  },
  peaks: {
    kind: "switch",
    label: "Peaks",
    help: "Mark the most prominent summits with their heights, in the contours' unit",
    server: true,
  },
  coastlines: { kind: "switch", label: "Coastlines", help: "Draw Natural Earth's coasts", server: true },
  graticule: { kind: "switch", label: "Graticule", help: "Draw meridians and parallels", server: true },
  grid: {
    kind: "choice",
    label: "Grid",
    help: "Draw a grid with its figures; mgrs adds the letters of zones and 100 km squares",
    choices: GRID_KINDS,
    server: true,
  },
});

/** The options that add to a page. */
export const FURNITURE = inGroup("Look", {
  title: TITLE,
  legend: { kind: "switch", label: "Legend", help: "Add a legend", server: true },
  notes: {
    kind: "switch",
    label: "Notes",
    help: "Print all that an answer such as a viewshed assumed: its options, defaults included, and its data",
  },
  scaleBar: {
    kind: "switch",
    label: "Scale bar",
    help: "Add a scale bar, true at the centre; a sheet always has one",
    server: true,
    appliesTo: { unless: { paper: true, pages: true } },
  },
});

/** The options of a command that writes a map. */
export const PICTURE = inGroup("Output", {
  output: {
    kind: "file",
    label: "Output",
    help: "A .png, .jpg, .webp, .tif, .kmz or .pdf file, or - for standard output",
  },
  georef: { kind: "switch", label: "World file", help: "Also write a world file and an .aux.xml, for GDAL and QGIS" },
  threads: {
    kind: "number",
    label: "Threads",
    help: "How many processor cores to use; the default is as many as speed the work up",
  },
});

/** The options of the commands that make tiles. */
export const TILING = inGroup("Tiles", {
  tileSize: { kind: "number", label: "Tile size", help: "Pixels on a side", placeholder: "256|512", default: 256 },
  threads: { kind: "number", label: "Threads", help: "How many processor cores to use; the default is all" },
});

/** The option that chooses the zooms of a tile set. */
export const ZOOM = {
  kind: "pair",
  label: "Zooms",
  help: "The zooms; the default runs from one tile for the data to a pixel for each post",
  placeholder: "A-B",
  parse: parseZooms,
} as const;

/** A call that has some of the options of a map. */
export type MapCall = Given<
  Values<typeof VIEW & typeof LOOK & typeof FURNITURE & typeof PICTURE & typeof READING & { zoom: typeof ZOOM }>
>;

/** What the options say of the view. */
export function viewFrom({ values }: MapCall): View {
  const { projection, size, bbox, center, scale, rotate, paper, landscape, pages, dpi, declination } = values;
  const sides = size === "native" || size?.length === 2 ? size as View["size"] : size?.[0];
  return given({ projection, size: sides, bbox, center, scale, rotate, paper, landscape, pages, dpi, declination });
}

/** What the options say of a terrain layer. */
export function lookFrom(call: MapCall): LayerKeys["terrain"] {
  const { style, ramp, range, azimuth, altitude, zFactor, multidirectional, shadows, sun } = call.values;
  const sea = call.values.sea === "off" ? false as const : call.values.sea;
  const light = { azimuth, altitude, zFactor, multidirectional, shadows, sun };
  return given({ style, ramp, range, sea, ...light, ...heightsInputFrom(call) });
}

function readScale(value: string | number): number {
  const scale = parseScale(String(value));
  if (Number.isNaN(scale)) throw new OptionError("Write it like 50000 or 1:50,000");
  return scale;
}

function parseZooms(value: string | number): [first: number, last: number] | undefined {
  const zooms = parseNumbers(String(value), [1, 2], /-|\.\.|,/);
  return zooms && [zooms[0], zooms[1] ?? zooms[0]];
}
