import type { ProgressListener } from "../../base/listeners.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { Terrain } from "../../elevation/Terrain.ts";
import type { Route, Waypoint } from "../../formats/features/Route.ts";
import type { Place } from "../../geo/LatLonPoint.ts";
import type { AltitudeReference } from "../../geo/verticalReference.ts";
import type { GroundPlace } from "../corridor/GroundSearch.ts";
import type { WaterOptions } from "../ground/water.ts";
import type { HomeSight, Stretch } from "./homeSight.ts";
import type { Approach } from "./slices.ts";

/** What {@link clearance} takes. Lengths are metres, or text such as "5nm". */
export interface ClearanceOptions extends WaterOptions {
  /** How far to each side of the route the ground counts. The default is 0: only what is straight under it. */
  corridor?: number | string;
  /** One altitude for every waypoint, in place of the route's own. */
  altitude?: number | string;
  /** What the altitudes are measured from. It is needed unless the route says so itself. */
  above?: AltitudeReference;
  /** The least clearance that is no conflict. The default is 0, or `follow`. */
  margin?: number | string;
  /** Where the operator stands and the aircraft takes off. It adds where the route is out of sight. */
  home?: Place;
  /** The operator's eye above the ground. The default is 2 m. */
  homeHeight?: number | string;
  /** Plans new altitudes, at least this far above the ground in the corridor, and checks those. */
  follow?: number | string;
  /** How much higher than `follow` the planned route may be. The default is 30 m. */
  tolerance?: number | string;
  /** Hears how many metres of the route are done. */
  onProgress?: ProgressListener;
}

/** What is known of one leg. */
export interface LegClearance {
  /** Its first waypoint, with any altitude in metres above sea level. */
  readonly from: Waypoint;
  /** Its last. */
  readonly to: Waypoint;
  /** In metres, along the WGS 84 geodesic. */
  readonly length: number;
  /** The highest known ground in its corridor, round ends included; null if none is known. */
  readonly highest: GroundPlace | null;
  /** That height with the margin, above sea level; null if some of the corridor is not known. */
  readonly safeAltitude: number | null;
  /** Where it is nearest the known ground; null without altitudes. */
  readonly leastClearance: Approach | null;
}

/** A stretch on which a route is under its margin. */
export interface Conflict extends Stretch {
  /** Its worst place. */
  readonly leastClearance: Approach;
}

/** How close a route comes to the ground. Every length and height is in metres. */
export interface Clearance {
  /** "unknown" if no conflict is known but the corridor has a void, or if the route has no altitudes. */
  readonly verdict: "clear" | "conflict" | "unknown";
  /** Of the whole route. Gaps between its parts do not count. */
  readonly length: number;
  /** To each side. */
  readonly corridor: number;
  /** The least clearance that is no conflict. */
  readonly margin: number;
  /** What the given altitudes were taken to be above; null if there were none. */
  readonly above: AltitudeReference | null;
  /** The ground from which altitudes above take-off were measured. */
  readonly takeoff?: GroundPlace;
  /** Where the route is nearest the known ground; null without altitudes. */
  readonly leastClearance: Approach | null;
  /** From each waypoint to the next. */
  readonly legs: readonly LegClearance[];
  /** Where the route is under its margin. */
  readonly conflicts: readonly Conflict[];
  /** Where the corridor has a void, or leaves the data. */
  readonly voids: readonly Stretch[];
  /** What the operator sees, if there is a home. */
  readonly home?: HomeSight;
  /** The worst vertical accuracy, at 90% confidence, that the data under the route state; null if none does. */
  readonly accuracy: number | null;
  /** The level of the water, if any was set or found. */
  readonly waterLevel?: number;
}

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
  const { surveyRoute } = await import("./survey.ts");
  return (await surveyRoute(Terrain.from(source), route, options)).summary;
}
