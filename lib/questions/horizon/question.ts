import { azimuthsOf } from "../../analysis/horizon/azimuths.ts";
import { blamingOption } from "../../base/OptionError.ts";
import { checkLimit } from "../limits.ts";
import type { Question } from "../Question.ts";
import { HORIZON, horizonOf, type HorizonResult } from "./calculation.ts";
import type { HorizonSettings } from "./options.ts";
import { OUTPUT_HELP, OUTPUTS } from "./outputs.ts";
import { PANORAMA } from "./panoramaOutput.ts";
import { describeHorizon } from "./words.ts";

/** The most that a server takes. */
const SERVED = { azimuths: 7200, names: 50_000 };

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
  ],
  activity: "Tracing",
  outputHelp: { output: `${OUTPUT_HELP}; or a panorama as .png, .jpg, .webp or .pdf`, json: "Print JSON" },
  outputs: [...OUTPUTS, PANORAMA],
  words: describeHorizon,
  json: ({ result }) => horizonOf(result),
  server: {
    checkWork(_terrain, { step, sector, names = [] }) {
      const azimuths = azimuthsOf(step, sector).length;
      blamingOption("step", () => checkLimit("number of azimuths", azimuths, SERVED.azimuths, "give a longer step"));
      blamingOption("names", () => checkLimit("number of names", names.length, SERVED.names, "give fewer"));
    },
    preview: async (answer, pane) => await (await import("./preview.ts")).previewHorizon(answer, pane),
  },
};
