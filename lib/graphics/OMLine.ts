import type { Place } from "../geo/LatLonPoint.ts";
import type { GraphicOptions } from "./OMGraphic.ts";
import { type EdgeOptions, OMPoly } from "./OMPoly.ts";

/** What {@link OMLine} takes. */
export interface LineOptions extends GraphicOptions, EdgeOptions {
  /** Where it starts. */
  from: Place;
  /** Where it ends. */
  to: Place;
}

/** The line between two places: a great circle unless `lineType` says otherwise. */
export class OMLine extends OMPoly {
  /** Makes a line. */
  constructor(options: LineOptions) {
    super({ ...options, points: [options.from, options.to], closed: false });
  }
}
