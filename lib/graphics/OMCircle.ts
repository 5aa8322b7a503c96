import { warnOfUnknownKeys } from "../base/optionKeys.ts";
import { CIRCLE_KEYS, type CircleOptions, OMArc } from "./OMArc.ts";

/** All the places at one distance from a centre. */
export class OMCircle extends OMArc {
  /** Makes a circle. */
  constructor(options: CircleOptions) {
    if (new.target === OMCircle) warnOfUnknownKeys("OMCircle", options, CIRCLE_KEYS);
    super({ ...options, start: 0, extent: 360 });
  }
}
