import { azimuthsOf } from "../../analysis/horizon/azimuths.ts";
import { blamingOption } from "../../base/OptionError.ts";
import { checkLimit } from "../limits.ts";
import type { ChartOutput, Question } from "../Question.ts";
import { HORIZON, horizonOf, type HorizonResult } from "./calculation.ts";
import { FILE_OUTPUTS } from "./fileOutputs.ts";
import type { HorizonSettings } from "./options.ts";
import { describeHorizon } from "./words.ts";

/** The most that a server takes. */
const SERVED = { azimuths: 7200, names: 50_000, dates: 12 };

/** A picture or a PDF of the view. */
const PANORAMA: ChartOutput<HorizonSettings, HorizonResult> = {
  kind: "chart",
  served: [".png", ".jpg", ".webp", ".pdf"],
  sizeHelp:
    "The panorama's size in pixels; by default 3600 wide, or 2400 for a sector of up to 180°, and as high as suits the land",
  draw: async (answer, options) => await (await import("./panorama.ts")).drawPanorama(answer, options),
  print: async (answer, options) => await (await import("./panorama.ts")).printPanorama(answer, options),
};

/** What stands against the sky around a place. */
export const question: Question<HorizonSettings, HorizonResult> = {
  ...HORIZON,
  usage: "horizon INPUT... --at PLACE [--height LENGTH] [--radius LENGTH] [OPTIONS]",
  about:
    "Finds the skyline at each azimuth, clockwise from true north, over the curved Earth. It says where a void or " +
    "the edge of the data could hide something higher. Lengths are metres, or take a unit: 15km, 500ft, 8nm.",
  examples: [
    "horizon builtin:sample --at 36.6,-84.25 --radius 10km",
    "horizon builtin:sample --at 36.6,-84.25 --radius 10km --sector 90,270 --step 30 --json",
    "horizon builtin:sample --at 36.586,-84.267 --height 30 --radius 12km --sector 100,260 --size 1200 -o view.png",
    "horizon builtin:sample --at 36.58,-84.29 --radius 9km --date 2026-12-21 --date 2026-06-21 --zone America/New_York",
  ],
  activity: "Tracing",
  outputHelp: {
    output: "The skyline as .csv, .json, .geojson, .kml or .kmz, or with --format as .txt, .hor or .zip; " +
      "or a panorama as .png, .jpg, .webp or .pdf",
    json: "Print JSON",
  },
  outputs: [...FILE_OUTPUTS, PANORAMA],
  words: describeHorizon,
  json: ({ result }) => horizonOf(result),
  server: {
    checkWork(_terrain, { step, sector, names = [], date = [] }) {
      const azimuths = azimuthsOf(step, sector).length;
      blamingOption("step", () => checkLimit("number of azimuths", azimuths, SERVED.azimuths, "give a longer step"));
      blamingOption("names", () => checkLimit("number of names", names.length, SERVED.names, "give fewer"));
      blamingOption("date", () => checkLimit("number of dates", date.length, SERVED.dates, "give fewer"));
    },
    preview: async (answer, pane) => await (await import("./preview.ts")).previewHorizon(answer, pane),
  },
};
