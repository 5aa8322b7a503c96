import type { Question } from "../Question.ts";
import { HORIZON, horizonOf, type HorizonResult } from "./calculation.ts";
import type { HorizonSettings } from "./options.ts";
import { OUTPUT_HELP, OUTPUTS } from "./outputs.ts";
import { PANORAMA } from "./panoramaOutput.ts";
import { describeHorizon } from "./words.ts";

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
  server: { preview: () => ({}) },
};
