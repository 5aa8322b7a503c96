// What is found of a route's clearance.
import type { Waypoint } from "../../formats/features/Route.ts";
import type { Unchecked } from "../../formats/missions/Mission.ts";
import type { AltitudeReference } from "../../geo/verticalReference.ts";
import type { GroundPlace } from "../corridor/GroundSearch.ts";
import type { LegRole } from "./Flight.ts";
import type { HomeSight, Stretch } from "./homeSight.ts";
import type { Approach } from "./slices.ts";

/** What is known of one leg. */
export interface LegClearance {
  /** Its first waypoint, with any altitude in metres above sea level. */
  readonly from: Waypoint;
  /** Its last. */
  readonly to: Waypoint;
  /** Why it is flown, unless it simply leads from one waypoint to the next. */
  readonly role?: Exclude<LegRole, "route">;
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
  /** "unknown" if no conflict is known but the corridor has a void, the route has no altitudes, or an item cannot be rebuilt. */
  readonly verdict: "clear" | "conflict" | "unknown";
  /** Of the whole route. Gaps between its parts do not count. */
  readonly length: number;
  /** To each side. */
  readonly corridor: number;
  /** The least clearance that is no conflict. */
  readonly margin: number;
  /** What the given altitudes were taken to be above; "mixed" if the waypoints differ, and null if there were none. */
  readonly above: AltitudeReference | "mixed" | null;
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
  /** What may be flown but was not checked. Only an entry with `isFlown` changes the verdict. */
  readonly unchecked: readonly Unchecked[];
  /** What the operator sees, if there is a home. */
  readonly home?: HomeSight;
  /** The worst vertical accuracy, at 90% confidence, that the data under the route state; null if none does. */
  readonly accuracy: number | null;
  /** The level of the water, if any was set or found. */
  readonly waterLevel?: number;
}
