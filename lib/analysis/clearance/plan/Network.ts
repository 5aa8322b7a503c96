// A flight as the planner sees it. It is no simple line, since the legs of jumps share waypoints with other legs.
import type { LatLon } from "../../../geo/latLon.ts";

/** A place whose altitude is to be chosen. */
export interface Stop {
  readonly at: LatLon;
  /** The lines that are flown level at its altitude, such as the way to where a take-off ends. */
  readonly levelPaths: LatLon[][];
  /** The metres from it at which the vehicle circles, at its altitude. */
  loiterRadius?: number;
  /** Home, if the vehicle returns from here: level, and no lower than its own return altitude. */
  returnsTo?: LatLon;
}

/** A leg from one stop to another. */
export interface Link {
  readonly from: Stop;
  readonly to: Stop;
  /** Whether no waypoint can be put on it, so that only its ends can lift it. */
  readonly isRigid: boolean;
  /** The most metres a second at which it is flown, if the route says. */
  speed?: number;
}

/** Stops, and the legs between them in about the order of flight. */
export interface Network {
  readonly stops: readonly Stop[];
  readonly links: readonly Link[];
  /** Adds a leg from a stop to a place on its way home, and returns from there. It says whether it could. */
  postponeReturn?(from: Stop, place: LatLon): boolean;
}
