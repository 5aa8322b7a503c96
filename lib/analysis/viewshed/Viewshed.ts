import type { LatLon } from "../../geo/latLon.ts";
import { ResultGrid } from "../ResultGrid.ts";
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
export class Viewshed extends ResultGrid<ViewshedSummary> {}
