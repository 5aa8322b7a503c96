// The panorama among a horizon's outputs. Its drawing is loaded only when one is asked for.
import type { ChartOutput } from "../Question.ts";
import type { HorizonResult } from "./calculation.ts";
import type { HorizonSettings } from "./options.ts";

/** A picture or a PDF of the view. */
export const PANORAMA: ChartOutput<HorizonSettings, HorizonResult> = {
  kind: "chart",
  served: [".png", ".jpg", ".webp", ".pdf"],
  sizeHelp:
    "The panorama's size in pixels; by default 3600 wide, or 2400 for a sector of up to 180°, and as high as suits the land",
  draw: async (answer, options) => await (await import("./panorama.ts")).drawPanorama(answer, options),
  print: async (answer, options) => await (await import("./panorama.ts")).printPanorama(answer, options),
};
