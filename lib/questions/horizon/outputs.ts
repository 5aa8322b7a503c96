// The files that a horizon can be written as.
import type { Output } from "../Question.ts";
import type { HorizonResult } from "./calculation.ts";
import type { HorizonSettings } from "./options.ts";

/** The help of -o. */
export const OUTPUT_HELP = "A file of the skyline";

/** The first that fits a name is written. */
export const OUTPUTS: readonly Output<HorizonSettings, HorizonResult>[] = [];
