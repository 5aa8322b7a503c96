import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import type { Place } from "../geo/parsePlace.ts";
import { GRAPHIC_KEYS, type GraphicOptions } from "./OMGraphic.ts";
import { EDGE_KEYS, type EdgeOptions, OMPoly } from "./OMPoly.ts";

/** What {@link OMLine} takes. */
export interface LineOptions extends GraphicOptions, EdgeOptions {
  /** Where it starts. */
  from: Place;
  /** Where it ends. */
  to: Place;
}

const LINE_KEYS: KeysOf<LineOptions> = { ...GRAPHIC_KEYS, ...EDGE_KEYS, from: true, to: true };

/** The line between two places: a great circle unless `lineType` says otherwise. */
export class OMLine extends OMPoly {
  /** Makes a line. */
  constructor(options: LineOptions) {
    if (new.target === OMLine) warnOfUnknownKeys("OMLine", options, LINE_KEYS);
    super({ ...options, points: [options.from, options.to], closed: false });
  }
}
