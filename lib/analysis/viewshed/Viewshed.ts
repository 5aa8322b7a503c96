import { type GridOptions, OMGrid } from "../../drawing/relief/OMGrid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { ViewshedResult } from "./options.ts";
import type { ViewshedArea } from "./Tally.ts";

/** What a viewshed says besides its posts. */
export interface ViewshedSummary {
  /** What each post holds. */
  readonly result: ViewshedResult;
  /** The ground that is seen, and that is not. */
  readonly area: ViewshedArea;
  /** Each observer, with its eye in metres above sea level. */
  readonly observers: readonly (LatLon & { readonly eye: number; readonly name?: string })[];
  /** The level of the water, if any was set or found. */
  readonly waterLevel?: number;
}

/** What some observers see: a grid with a result at each of the source's posts, and a summary. */
export class Viewshed extends OMGrid {
  /** What it says besides its posts. */
  readonly summary: ViewshedSummary;

  /** {@link viewshed} makes it. */
  constructor(grid: GridOptions, summary: ViewshedSummary) {
    super(grid);
    this.summary = summary;
  }

  /** As JSON it is its summary, since its posts may be millions. */
  toJSON(): ViewshedSummary {
    return this.summary;
  }
}
