import type { LatLon } from "../../geo/latLon.ts";
import type { AltitudeReference } from "../../geo/verticalReference.ts";

/** A place on a route. */
export interface Waypoint extends LatLon {
  /** Metres above whatever the route's `above` says. */
  readonly altitude?: number;
  /** What the file calls it. */
  readonly name?: string;
}

/** A planned route or a recorded track. */
export interface Route {
  /** What the file calls it. */
  readonly name?: string;
  /** The stretches between its pauses, each of at least two waypoints. */
  readonly parts: readonly (readonly Waypoint[])[];
  /** What its altitudes are measured from, if the file says so. */
  readonly above?: AltitudeReference;
}
