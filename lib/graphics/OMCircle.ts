import { type CircleOptions, OMArc } from "./OMArc.ts";

/** All the places at one distance from a centre. */
export class OMCircle extends OMArc {
  /** Makes a circle. */
  constructor(options: CircleOptions) {
    super({ ...options, start: 0, extent: 360 });
  }
}
