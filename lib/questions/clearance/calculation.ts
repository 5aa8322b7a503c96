import type { Clearance } from "../../analysis/clearance/clearance.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import type { Route, Waypoint } from "../../formats/features/Route.ts";
import type { Place } from "../../geo/LatLonPoint.ts";
import { ask } from "../ask.ts";
import type { Calculation } from "../Question.ts";
import { CLEARANCE_OPTIONS, type ClearanceOptions, type ClearanceSettings } from "./options.ts";

/** How a clearance is worked out. */
export const CLEARANCE: Calculation<ClearanceSettings, Promise<Survey>> = {
  name: "clearance",
  options: CLEARANCE_OPTIONS,
  async run(terrain, settings, context) {
    const { checkFlight } = await import("./checkFlight.ts");
    return await checkFlight(terrain, settings, context);
  },
};

/**
 * Finds how close a route comes to the ground under and beside it. The heights hold no masts, wires or trees.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { clearance, openElevation } from "@hypso/hypso";
 *
 * const hills = await openElevation("builtin:sample");
 * const route = ["36.55,-84.33", "36.65,-84.2"];
 * const found = await clearance(hills, route, { corridor: "1km", altitude: "3000ft", above: "sea", margin: 150 });
 * equal(found.verdict, "conflict");
 * ```
 */
export async function clearance(
  source: ElevationSource,
  route: Route | readonly (Place | Waypoint)[],
  options: ClearanceOptions = {},
): Promise<Clearance> {
  const run: typeof CLEARANCE.run = (terrain, settings, context) =>
    CLEARANCE.run(terrain, { ...settings, waypoints: route as Route }, context);
  const survey = await ask<ClearanceSettings, Survey>({ ...CLEARANCE, run }, source, options);
  return survey.summary;
}
