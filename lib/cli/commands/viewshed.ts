import { HEIGHT_REFERENCES, loadGeoidFor } from "../../analysis/curvature.ts";
import { formatArea } from "../../analysis/describeSight.ts";
import { DOUBTFUL } from "../../analysis/valueClasses.ts";
import { castViewshed } from "../../analysis/viewshed/castViewshed.ts";
import { readObservers } from "../../analysis/viewshed/observersFile.ts";
import { readViewshedOptions, VIEWSHED_RESULTS, type ViewshedOptions } from "../../analysis/viewshed/options.ts";
import { viewshedFeature, viewshedGeoJSON } from "../../analysis/viewshed/polygons.ts";
import type { ViewshedArea } from "../../analysis/viewshed/Tally.ts";
import type { Viewshed } from "../../analysis/viewshed/Viewshed.ts";
import { OutputFile } from "../../base/OutputFile.ts";
import { extensionOf } from "../../base/paths.ts";
import { formatNumber } from "../../base/text.ts";
import { saveFeatures } from "../../formats/features/saveFeatures.ts";
import { Length } from "../../geo/Length.ts";
import type { Layer } from "../../scene/layers/table.ts";
import { outputFormatOf } from "../../scene/outputs/table.ts";
import { NULL_POST } from "../../terrain/ElevationSource.ts";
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
  REFRACTION,
  refractionFrom,
  sightEndIn,
  VIEW,
  WATER,
} from "../options.ts";
import { askAhead } from "../permissions.ts";
import { heightsAmongInputs, report, resultScene, viewAround } from "../resultMap.ts";
import { type PlainScene, withOptions, writeMap } from "../sceneFromArguments.ts";
import { progressBar, warn } from "../terminal.ts";

/** KML's own look for a polygon is an opaque white. */
const KML_STYLE = { "fill": "#ffd000", "fill-opacity": 0.5, "stroke": "#7a5c00", "stroke-width": 1 };

/** The viewshed command. */
export const command: Command = {
  usage: "viewshed INPUT... --at PLACE --radius LENGTH [--height LENGTH] [OPTIONS]",
  about: "Maps the ground that one or several observers see, by default to map.png, and prints its area. Lengths are " +
    "metres, or take a unit: 15km, 500ft, 8nm.",
  options: {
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
  },
  examples: [
    "viewshed dted/ --at 28.2724,-16.6425 --height 30 --radius 15km",
    "viewshed dted/ --observers masts.csv --radius 20km --result count -o seen.tif",
    "viewshed dted/ --at 28.48,-16.34 --height 20 --radius 100nm --target-height 3000ft --target-above sea --refraction radio -o ring.geojson",
    "viewshed dted/ --at 28.2724,-16.6425 --radius 15km --sector 300,60 --mask --georef -o seen.png",
  ],
  async run(args) {
    const path = args.text("output") ?? (args.flag("json") ? undefined : "map.png");
    const kind = kindOfOutput(path);
    if (kind !== "map" && args.flag("georef")) warn("--georef adds nothing here: it is for .png, .jpg and .webp maps");
    askAhead([...args.requiredInputs("elevation files or folders"), ...args.all("observers")], [path]);
    const options = await viewshedOptionsFrom(args);
    const listeners = { onWarning: warn, onProgress: progressBar("Looking") };
    const seen = castViewshed(
      await heightsAmongInputs(args),
      { ...options, ...listeners },
      kind === "map" ? DOUBTFUL : NULL_POST,
    );
    if (kind === "map") await writeMap(await viewshedScene(args, options, seen), args, path!);
    if (kind === "values") await writeValues(path!, seen);
    if (kind === "polygons") await writePolygons(path!, seen);
    report(args, seen, [describeArea(seen.summary.area)]);
  },
};

function kindOfOutput(path: string | undefined): "map" | "values" | "polygons" | undefined {
  if (path === undefined) return undefined;
  if (/^\.tiff?$/.test(extensionOf(path))) return "values";
  if (/^\.(geojson|json|kml)$/.test(extensionOf(path))) return "polygons";
  outputFormatOf(path);
  return "map";
}

/** What the options ask of a viewshed. */
export async function viewshedOptionsFrom(args: Arguments): Promise<ViewshedOptions> {
  const file = args.text("observers");
  if (file === undefined && !args.flag("at")) args.required("at");
  const options = given({
    at: args.all("at").map((text) => sightEndIn(text, "at", "height")),
    radius: Length.parse(args.required("radius")),
    observers: file === undefined ? undefined : await readObservers(file, readOptions(args)),
    height: args.text("height"),
    above: choiceFrom(args, "above", HEIGHT_REFERENCES),
    targetHeight: args.text("target-height"),
    targetAbove: choiceFrom(args, "target-above", HEIGHT_REFERENCES),
    innerRadius: args.text("inner-radius"),
    sector: args.numbers("sector", [2]) as [number, number] | undefined,
    refraction: refractionFrom(args),
    waterLevel: args.text("water-level"),
    result: choiceFrom(args, "result", VIEWSHED_RESULTS),
  });
  readViewshedOptions(options);
  await loadGeoidFor(options.above, options.targetAbove);
  return options;
}

/** The map of a viewshed, or its mask. */
export async function viewshedScene(args: Arguments, options: ViewshedOptions, grid: Viewshed): Promise<PlainScene> {
  const layer: Layer = { type: "viewshed", ...options, grid, look: "bold", mask: args.flag("mask") };
  const view = viewAround(grid.summary.observers, Length.parse(options.radius));
  if (!args.flag("mask")) return await resultScene(args, view, layer);
  const hasOwnView = Object.keys(VIEW).some((name) => name !== "bbox" && args.flag(name));
  const isNative = !hasOwnView || args.text("size") === "native";
  const layers: Layer[] = [{ ...layer, source: args.inputs }];
  return withOptions({ view: isNative ? { size: "native" } : view, layers }, args);
}

async function writePolygons(path: string, seen: Viewshed): Promise<void> {
  if (extensionOf(path) !== ".kml") return OutputFile.save(path, viewshedGeoJSON(seen));
  const { properties, geometry } = viewshedFeature(seen);
  await saveFeatures(path, [{ properties: { ...properties, ...KML_STYLE }, geometry }]);
}

async function writeValues(path: string, seen: Viewshed): Promise<void> {
  const { writeGridTIFF } = await import("../../formats/tiff/writeGridTIFF.ts");
  const sampleType =
    ({ "visible": "uint8", "count": "int16", "least-height": "float32" } as const)[seen.summary.result];
  await writeGridTIFF(path, seen, { sampleType, overviews: "nearest", onProgress: progressBar("Writing") });
}

function describeArea({ seen, hidden, unknown, share }: ViewshedArea): string {
  const total = formatArea(seen + hidden + unknown);
  const doubt = unknown > 0 ? `; ${formatArea(unknown)} is unknown, behind voids` : "";
  return `Seen: ${formatArea(seen)}, or ${
    formatNumber(100 * share, 1)
  }% of the ${total} in range that has heights${doubt}`;
}
