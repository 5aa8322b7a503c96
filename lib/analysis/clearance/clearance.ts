// What is found of a route's clearance.
import type { Waypoint } from "../../formats/features/Route.ts";
import type { Unchecked } from "../../formats/missions/Mission.ts";
import type { LatLon } from "../../geo/latLon.ts";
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

/** The limit that a conflict passes: the margin over the terrain, the ceiling, or a rate. */
export type ConflictKind = "terrain" | "ceiling" | "climb" | "descent";

/** A stretch on which a route is under its margin or passes a limit. Its `lat` and `lon` are of its worst place. */
export interface Conflict extends Stretch, LatLon {
  /** Which limit it passes. */
  readonly kind: ConflictKind;
  /** The numbers of the last waypoint before it and the first after it. A plain route counts from 1, and home is 0. */
  readonly waypoints: readonly [from: number, to: number];
  /** The clearance at its worst place. For a rate, that is where the worst leg begins; it is NaN over a void. */
  readonly leastClearance: Approach;
  /** The height above the ground there, or the rise or fall over run. A conflict with the terrain has none. */
  readonly value?: number;
  /** The most that the value may be there. */
  readonly limit?: number;
}

/** Where a route is highest above the ground directly below it. */
export interface GreatestHeight extends LatLon {
  /** Metres above that ground. */
  readonly height: number;
  /** Metres from the start of the route. */
  readonly distance: number;
}

/** What a flight asks of the aircraft and of its pilot. */
export interface FlightFigures {
  /** The greatest height above the ground that is no conflict, if one was set. */
  readonly ceiling?: number;
  /** Where the route is highest above the known ground; null without altitudes. */
  readonly greatestHeight: GreatestHeight | null;
  /** The greatest rise over run of a leg that is not vertical, or 0; null without altitudes. */
  readonly steepestClimb: number | null;
  /** The greatest fall over run, likewise. */
  readonly steepestDescent: number | null;
  /** In seconds, with repeats and waits but no vertical take-off or landing; null if a speed is unknown or it never ends. */
  readonly duration: number | null;
  /**
   * The least altitude above sea level at which a straight return from anywhere on the route keeps the margin over its
   * corridor. It is null if there is no home or take-off, or if some of that ground is unknown.
   */
  readonly safeReturnAltitude: number | null;
}

/** How close a route comes to the ground. Every length and height is in metres. */
export interface Clearance extends FlightFigures {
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
  /** Where the route is under its margin, then over its ceiling, then too steep. */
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
