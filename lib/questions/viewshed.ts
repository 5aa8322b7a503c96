import { loadGeoidFor } from "../analysis/curvature.ts";
import { formatArea } from "../analysis/describeSight.ts";
import { readObservers } from "../analysis/viewshed/observersFile.ts";
import { readViewshedOptions, VIEWSHED_RESULTS, type ViewshedOptions } from "../analysis/viewshed/options.ts";
import type { ViewshedArea } from "../analysis/viewshed/Tally.ts";
import type { Viewshed } from "../analysis/viewshed/Viewshed.ts";
import type { ProgressListener } from "../base/listeners.ts";
import { formatNumber } from "../base/text.ts";
import { Length } from "../geo/Length.ts";
import { HEIGHT_REFERENCES } from "../geo/verticalReference.ts";
import type { Layer } from "../scene/layers/table.ts";
import type { Arguments } from "./Arguments.ts";
import {
  choiceFrom,
  FURNITURE,
  given,
  LOOK,
  PICTURE,
  READING,
  readOptions,
  REFRACTION,
  refractionFrom,
  sightEndIn,
  VIEW,
  WATER,
} from "./options.ts";
import type { OptionTable } from "./OptionTable.ts";
import { resultOver, viewAround } from "./resultMap.ts";
import { type PlainScene, withOptions } from "./sceneFromArguments.ts";

/** The options of a viewshed, in groups. */
export const VIEWSHED_OPTIONS = {
  Sight: {
    "at": ["LAT,LON", "An observer; also degrees-minutes-seconds, UTM or MGRS. It may be repeated"],
    "observers": ["FILE", "A table or a file of points, with a height and a name for any of them"],
    "radius": ["LENGTH", "How far to look, up to 500km"],
    "height": ["LENGTH", "The observer's height; the default is 2 m"],
    "above": ["ground|sea|ellipsoid", "What that height is measured from; the default is ground"],
    "target-height": ["LENGTH", "The height of what is looked for; the default is 0"],
    "target-above": ["ground|sea|ellipsoid", "What that, or a least height, is measured from; the default is ground"],
    "inner-radius": ["LENGTH", "Leave out what is nearer"],
    "sector": ["FROM,TO", "Look only between two azimuths, clockwise"],
    ...REFRACTION,
    ...WATER,
  },
  Output: {
    result: ["NAME", "visible (the default), count of the observers that see it, or least-height to be seen"],
    ...PICTURE,
    output: ["FILE", "A .png, .jpg, .webp, .kmz or .pdf map, a .tif of the values, or .geojson or .kml polygons"],
    json: ["", "Print the areas as JSON; with no -o, draw nothing"],
    mask: [
      "",
      "Draw a pixel for each post: white if visible, black if hidden, transparent if unknown or out of range",
    ],
  },
  View: VIEW,
  Look: { ...LOOK, ...FURNITURE },
  Reading: READING,
} satisfies Record<string, OptionTable>;

/** What the options ask of a viewshed. */
export async function viewshedOptionsFrom(args: Arguments): Promise<ViewshedOptions> {
  const file = args.text("observers");
  args.requireEither("at", "observers");
  const above = choiceFrom(args, "above", HEIGHT_REFERENCES);
  const options = given({
    at: args.all("at").map((text) => sightEndIn(args, text, "at", "height")),
    radius: Length.parse(args.required("radius")),
    observers: file === undefined ? undefined : await readObservers(file, { ...readOptions(args), above }),
    height: args.text("height"),
    above,
    targetHeight: args.text("target-height"),
    targetAbove: choiceFrom(args, "target-above", HEIGHT_REFERENCES),
    innerRadius: args.text("inner-radius"),
    sector: args.numbers("sector", [2]) as [number, number] | undefined,
    refraction: refractionFrom(args),
    waterLevel: args.text("water-level"),
    result: choiceFrom(args, "result", VIEWSHED_RESULTS),
  });
  const { observers } = readViewshedOptions(options);
  await loadGeoidFor(above, options.targetAbove, ...observers.map((observer) => observer.above));
  return options;
}

/** The map of a viewshed, or its mask. */
export function viewshedScene(
  inputs: PlainScene,
  args: Arguments,
  options: ViewshedOptions,
  grid: Viewshed,
): PlainScene {
  const layer: Layer = { type: "viewshed", ...options, grid, look: "bold", mask: args.flag("mask") };
  const view = viewAround(grid.summary.observers, Length.parse(options.radius));
  if (!args.flag("mask")) return resultOver(inputs, args, view, layer);
  const hasOwnView = Object.keys(VIEW).some((name) => name !== "bbox" && args.flag(name));
  const isNative = !hasOwnView || args.text("size") === "native";
  const layers: Layer[] = [{ ...layer, source: args.inputs }];
  return withOptions({ view: isNative ? { size: "native" } : view, layers }, args);
}

const SAMPLE_TYPES = { "visible": "uint8", "count": "int16", "least-height": "float32" } as const;

/** Writes a viewshed's values as a GeoTIFF. */
export async function writeViewshedValues(path: string, seen: Viewshed, onProgress?: ProgressListener): Promise<void> {
  const { writeGridTIFF } = await import("../formats/tiff/writeGridTIFF.ts");
  await writeGridTIFF(path, seen, { sampleType: SAMPLE_TYPES[seen.summary.result], overviews: "nearest", onProgress });
}

/** A viewshed's areas in words. */
export function describeArea({ seen, hidden, unknown, share }: ViewshedArea, options: ViewshedOptions): string {
  const total = `the ${formatArea(seen + hidden + unknown)} in range that has heights`;
  const doubt = unknown > 0 ? `; ${formatArea(unknown)} is unknown, behind voids` : "";
  // The target would be at sea level, and so mostly underground.
  const hasNoTarget = options.targetHeight === undefined && (options.targetAbove ?? "ground") !== "ground";
  if (options.result === "least-height" && hasNoTarget) return `Least heights are given for ${total}${doubt}`;
  return `Seen: ${formatArea(seen)}, or ${formatNumber(100 * share, 1)}% of ${total}${doubt}`;
}
