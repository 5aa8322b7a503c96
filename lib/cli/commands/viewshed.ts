import { viewshed } from "../../analysis/viewshed/castViewshed.ts";
import { viewshedFeature, viewshedGeoJSON } from "../../analysis/viewshed/polygons.ts";
import type { Viewshed } from "../../analysis/viewshed/Viewshed.ts";
import { extensionOf } from "../../base/paths.ts";
import { saveFeatures } from "../../formats/features/saveFeatures.ts";
import { OutputFile } from "../../io/OutputFile.ts";
import { warnOfBareRange } from "../../questions/bareRange.ts";
import { readOptions } from "../../questions/options.ts";
import { heightsAmongInputs } from "../../questions/resultMap.ts";
import { sceneOfInputs } from "../../questions/sceneFromArguments.ts";
import {
  describeArea,
  VIEWSHED_OPTIONS,
  viewshedOptionsFrom,
  viewshedScene,
  writeViewshedValues,
} from "../../questions/viewshed.ts";
import { outputFormatOf } from "../../scene/outputs/table.ts";
import { warnOfMapOptions } from "../cautions.ts";
import type { Command } from "../Command.ts";
import { askAhead } from "../permissions.ts";
import { report, writeMap } from "../results.ts";
import { progressBar, warn } from "../terminal.ts";

/** KML's own look for a polygon is an opaque white. */
const KML_STYLE = { "fill": "#ffd000", "fill-opacity": 0.5, "stroke": "#7a5c00", "stroke-width": 1 };

/** The viewshed command. */
export const command: Command = {
  usage: "viewshed INPUT... --at PLACE --radius LENGTH [--height LENGTH] [OPTIONS]",
  about: "Maps the ground that one or several observers see, by default to map.png, and prints its area. Lengths are " +
    "metres, or take a unit: 15km, 500ft, 8nm.",
  options: VIEWSHED_OPTIONS,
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
    if (path !== undefined && kind !== "map") warnOfMapOptions(args, path);
    askAhead([...args.requiredInputs("elevation files or folders"), ...args.all("observers")], [path]);
    const options = await viewshedOptionsFrom(args);
    const listeners = { onWarning: warn, onProgress: progressBar("Looking") };
    const seen = viewshed(await heightsAmongInputs(args), { ...options, ...listeners });
    warnOfBareRange(args, options, seen);
    if (seen.parts.length > 0 && (kind === "values" || kind === "polygons" || args.flag("mask"))) {
      warn(
        "The finest heights were used, but this output has the spacing of the coarser ones; a smaller --radius gives finer",
      );
    }
    if (kind === "map") {
      const inputs = await sceneOfInputs(args.inputs, readOptions(args));
      await writeMap(viewshedScene(inputs, args, options, seen), args, path!);
    }
    if (kind === "values") await writeViewshedValues(path!, seen, progressBar("Writing"));
    if (kind === "polygons") await writePolygons(path!, seen);
    report(args, seen, [describeArea(seen.summary.area, options)]);
  },
};

function kindOfOutput(path: string | undefined): "map" | "values" | "polygons" | undefined {
  if (path === undefined) return undefined;
  if (/^\.tiff?$/.test(extensionOf(path))) return "values";
  if (/^\.(geojson|json|kml)$/.test(extensionOf(path))) return "polygons";
  outputFormatOf(path);
  return "map";
}

async function writePolygons(path: string, seen: Viewshed): Promise<void> {
  if (extensionOf(path) !== ".kml") return OutputFile.save(path, viewshedGeoJSON(seen));
  const { properties, geometry } = viewshedFeature(seen);
  await saveFeatures(path, [{ properties: { ...properties, ...KML_STYLE }, geometry }]);
}
