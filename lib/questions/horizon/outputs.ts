// The files that a horizon can be written as.
import type { Output } from "../Question.ts";
import type { HorizonResult } from "./calculation.ts";
import { FILE_OUTPUTS } from "./fileOutputs.ts";
import type { HorizonSettings } from "./options.ts";

/** The help of -o. */
export const OUTPUT_HELP = "The skyline as .csv, .json, .geojson, .kml or .kmz, or with --format as .txt, .hor or .zip";

/** The first that fits a name is written. */
export const OUTPUTS: readonly Output<HorizonSettings, HorizonResult>[] = [...FILE_OUTPUTS];
