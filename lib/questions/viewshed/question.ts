import { layOut, postsInRange } from "../../analysis/viewshed/layout.ts";
import { atOpacity } from "../../drawing/overlays/valueClasses.ts";
import { viewshedClasses, viewshedMask, viewshedOverlay, viewshedTitle } from "../../drawing/overlays/viewshed.ts";
import { warnOfBareRange } from "../bareRange.ts";
import { checkReach } from "../checkReach.ts";
import type { Question } from "../Question.ts";
import { observersOf, runLeavingRoom, VIEWSHED } from "./calculation.ts";
import type { ViewshedSettings } from "./options.ts";
import { assumed, describeArea, writePolygons, writeValues } from "./outputs.ts";
import { Viewshed } from "./Viewshed.ts";

/** What one or several observers see. */
export const question: Question<ViewshedSettings, Viewshed> = {
  ...VIEWSHED,
  usage: "viewshed INPUT... --at PLACE --radius LENGTH [--height LENGTH] [OPTIONS]",
  about: "Maps the ground that one or several observers see, by default to map.png, and prints its area. Lengths are " +
    "metres, or take a unit: 15km, 500ft, 8nm.",
  examples: [
    "viewshed builtin:sample --at 36.586,-84.267 --height 30 --radius 10km",
    "viewshed builtin:sample --observers places.csv --radius 5km --result count -o seen.tif",
    "viewshed builtin:sample --at 36.6,-84.25 --radius 8km --target-height 3000ft --target-above sea -o seen.kml",
    "viewshed builtin:sample --at 36.586,-84.267 --radius 10km --sector 300,60 --mask --georef -o seen.png",
  ],
  activity: "Looking",
  outputHelp: {
    output: "A .png, .jpg, .webp, .kmz or .pdf map, .mbtiles or .pmtiles tiles, " +
      "a .tif of the values, or .geojson or .kml polygons",
    json: "Print the areas as JSON; with no -o, draw nothing",
  },
  outputs: [
    { kind: "values", extensions: [".tif", ".tiff"], served: [".tif"], write: writeValues },
    {
      kind: "features",
      extensions: [".geojson", ".json", ".kml"],
      served: [".geojson"],
      run: runLeavingRoom,
      write: writePolygons,
    },
    {
      kind: "map",
      served: [".png", ".kmz"],
      defaultPath: "map.png",
      run: runLeavingRoom,
      layerSettings: { look: "bold" },
      frame: ({ result, settings }) => ({ places: result.summary.observers, radius: settings.radius }),
      endsWithData: true,
      isBare: ({ mask }) => mask === true,
    },
  ],
  words: describeArea,

  review({ result, settings, onWarning }, terrain, output) {
    warnOfBareRange(result, { ...settings, sites: result.summary.observers }, terrain, onWarning);
    const hasOneSpacing = output === "values" || output === "features" || (output === "map" && settings.mask);
    if (result.parts.length === 0 || !hasOneSpacing) return;
    onWarning((spell) =>
      "The finest heights were used, but this output has the spacing of the coarser ones; " +
      `a smaller ${spell("radius")} gives a finer one`
    );
  },

  layer: {
    given: { key: "grid", kind: Viewshed },
    draw({ result, settings }, terrainBelow, isOverlay) {
      const extent = { lattice: result, footprints: result.footprints };
      if (settings.mask) return { graphic: viewshedMask(result), ...extent };
      const hasOwnColors = (settings.visibleColor ?? settings.hiddenColor) !== undefined;
      const usual = viewshedClasses(result, settings, settings.targetAbove);
      const classes = atOpacity(usual, settings.opacity, isOverlay && !hasOwnColors);
      const title = viewshedTitle(result, settings.targetAbove);
      return {
        graphic: viewshedOverlay(result, classes, settings, terrainBelow),
        keys: title ? [{ name: title }, ...classes] : classes,
        reach: { sites: result.summary.observers, radius: settings.radius, sector: settings.sector },
        texts: result.summary.observers.map(({ name }) => name),
        ...extent,
      };
    },
    assumed,
  },

  server: {
    checkWork(terrain, settings) {
      const places = observersOf(settings).map(({ at }) => at);
      checkReach(settings.radius, {
        postsAt: (radius) => postsInRange(terrain, places, radius),
        layOut: (radius) => layOut(terrain, places, radius),
      });
    },
    async preview({ result, settings }) {
      const { sectorEdges } = await import("./sectorEdges.ts");
      const { targetAbove } = settings;
      const classes = viewshedClasses(result, { look: "bold" }, targetAbove);
      return {
        overlay: { grid: result, classes, title: viewshedTitle(result, targetAbove) },
        features: sectorEdges(result.summary.observers, settings),
      };
    },
  },
};
