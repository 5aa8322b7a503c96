import { checkKeys } from "../../base/checks.ts";
import type { ReadOptions } from "../../base/listeners.ts";
import { NETWORK_KEYS } from "../../base/networkOptions.ts";
import { fetchInput } from "../../io/fetchedFiles.ts";
import { gridFor } from "../placement/loadCrs.ts";
import type { NationalGrid } from "../placement/NationalGrid.ts";
import type { Route } from "./Route.ts";

/** What {@link readRoute} takes. */
export interface RouteOptions extends ReadOptions {
  /** Which of several routes to read: its name, or its number from 1. */
  route?: string | number;
  /**
   * What the altitudes will be taken to be above. Those of a KML line with no altitude mode are then kept, and a file
   * that mixes references is refused.
   */
  above?: Route["above"];
  /** The system of a table or of GeoJSON that states none, such as "EPSG:27700". */
  crs?: string | NationalGrid;
}

/**
 * Reads a route or a track from GPX, KML, KMZ, CSV or GeoJSON, or a ground station's mission. A file that holds only
 * points is one route through them, in order. If it holds several routes and none is chosen, the error lists them.
 */
export async function readRoute(path: string | URL, options: RouteOptions = {}): Promise<Route> {
  checkKeys(options, ["route", "above", "crs", "lenient", "onWarning", ...NETWORK_KEYS]);
  const { readShapes } = await import("./table.ts");
  const { chooseRoute } = await import("./chooseRoute.ts");
  const crs = options.crs === undefined ? undefined : await gridFor(options.crs, options.onWarning);
  const shapes = await readShapes(await fetchInput(path, options), { ...options, crs });
  crs?.reportIfUnused();
  return chooseRoute(shapes, options);
}
