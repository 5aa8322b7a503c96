import type { LatLon } from "../../geo/latLon.ts";
import type { AltitudeReference } from "../../geo/verticalReference.ts";
import type { Mission } from "../missions/Mission.ts";

/** A place on a route. */
export interface Waypoint extends LatLon {
  /** Metres above whatever its own `above` says, or else the route's. */
  readonly altitude?: number;
  /** What the file calls it. */
  readonly name?: string;
  /** What its altitude is measured from, where a route's waypoints differ in that. */
  readonly above?: AltitudeReference;
  /** Its number in a mission, as the pilot's program shows it. */
  readonly number?: number;
  /** When it was passed in a recorded track, in seconds. */
  readonly time?: number;
}

/** A planned route or a recorded track. */
export interface Route {
  /** What the file calls it. */
  readonly name?: string;
  /** The stretches between its pauses, each of at least two waypoints. */
  readonly parts: readonly (readonly Waypoint[])[];
  /** The named points that its file holds besides, such as a GPX file's waypoints, whether or not they lie on it. */
  readonly landmarks?: readonly Waypoint[];
  /** What its altitudes are measured from, if the file says so and they agree. */
  readonly above?: AltitudeReference;
  /** All that is flown, if the file is a ground station's mission. The parts then list its waypoints in order. */
  readonly mission?: Mission;
}
