import { latticeAround, postsAround } from "../../analysis/ground/HeightWindow.ts";
import type { RadioLink } from "../../analysis/radio/link.ts";
import { leastSpacingFor } from "../../analysis/radio/mapGround.ts";
import { radioClasses, radioOverlay, radioTitle } from "../../drawing/overlays/radio.ts";
import { atOpacity } from "../../drawing/overlays/valueClasses.ts";
import { warnOfBareRange } from "../bareRange.ts";
import { checkReach } from "../checkReach.ts";
import type { Answer, Question } from "../Question.ts";
import { RADIO, transmittersOf } from "./calculation.ts";
import type { RadioSettings } from "./options.ts";
import { drawLink, printLink, writePolygons, writeValues } from "./outputs.ts";
import { RadioMap } from "./RadioMap.ts";
import { assumedOfRadio, describeCoverage, explainLink } from "./words.ts";

/** One radio link, or the signal around some transmitters. */
export const question: Question<RadioSettings, RadioLink | RadioMap> = {
  ...RADIO,
  usage: "radio INPUT... --at PLACE --frequency MHZ (--to PLACE | --radius LENGTH) [OPTIONS]",
  about: "Predicts one link, or maps the signal around one or several transmitters, by default to map.png. It uses " +
    "the Longley-Rice model of NTIA/ITS, and counts buildings and trees only as clutter. Lengths are metres, or take a unit.",
  examples: [
    "radio builtin:sample --at 36.586,-84.267 --to 36.6,-84.17 --frequency 868 --power 25mW -o link.png",
    "radio builtin:sample --at 36.586,-84.267 --height 30 --frequency 145 --power 5W --radius 8km",
    "radio builtin:sample --sites places.csv --frequency 900 --radius 5km --result best-site -o sites.kmz",
  ],
  activity: "Predicting",
  outputHelp: {
    output: "A .png, .jpg, .webp, .kmz or .pdf map, .mbtiles or .pmtiles tiles, " +
      "a .tif of the values, .geojson or .kml polygons, " +
      "or a link's chart as a picture or a .pdf, by default of 1024x560 pixels",
    json: "Print JSON; with no -o, draw nothing",
  },
  outputs: [
    { kind: "chart", modes: ["link"], served: [".png", ".pdf"], draw: drawLink, print: printLink },
    { kind: "values", modes: ["map"], extensions: [".tif", ".tiff"], served: [".tif"], write: writeValues },
    {
      kind: "features",
      modes: ["map"],
      extensions: [".geojson", ".json", ".kml"],
      served: [".geojson"],
      write: writePolygons,
    },
    {
      kind: "map",
      modes: ["map"],
      served: [".png", ".kmz"],
      defaultPath: "map.png",
      layerSettings: { look: "smooth" },
      frame: ({ result: { summary } }: Answer<RadioSettings, RadioMap>) => ({
        places: summary.sites,
        radius: summary.radius,
      }),
      endsWithData: true,
    },
  ],
  words: ({ result, unit }) =>
    result instanceof RadioMap ? describeCoverage(result.summary) : explainLink(result, unit),

  review({ result, onWarning }, terrain) {
    if (result instanceof RadioMap) warnOfBareRange(result, result.summary, terrain, onWarning);
  },

  layer: {
    given: { key: "grid", kind: RadioMap },
    async draw({ result, settings: { look, opacity } }: Answer<RadioSettings, RadioMap>, terrainBelow, isOverlay) {
      const classes = atOpacity(radioClasses(result, look), opacity, isOverlay);
      const overlay = look === "smooth"
        ? (await import("../../drawing/overlays/smoothRadio.ts")).smoothRadioOverlay
        : radioOverlay;
      return {
        graphic: overlay(result, classes, terrainBelow),
        keys: [{ name: radioTitle(result) }, ...classes],
        reach: result.summary,
        texts: result.summary.sites.map(({ name }) => name),
        lattice: result,
        footprints: result.footprints,
      };
    },
    assumed: ({ settings, result }: Answer<RadioSettings, RadioMap>) =>
      assumedOfRadio(settings, result.summary.warnings),
  },

  server: {
    checkWork(terrain, settings) {
      if (settings.radius === undefined) return;
      const places = transmittersOf(settings).map(({ at }) => at);
      checkReach(settings.radius, {
        postsAt: (radius) => postsAround(terrain, places, radius, leastSpacingFor(radius)),
        layOut: (radius) => latticeAround(terrain, places, radius, leastSpacingFor(radius)),
      });
    },
    preview: async (answer, chart) => (await import("./preview.ts")).preview(answer, chart),
  },
};
