import type { ReadOptions } from "../../base/listeners.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { Mission } from "./Mission.ts";

/** A place to fly through, at some metres above sea level. */
export interface PlannedWaypoint extends LatLon {
  readonly altitude: number;
  readonly name?: string;
}

/** What a plan changes at one step of a mission. */
export interface StepChange {
  /** Its new altitude, in metres above sea level. */
  readonly altitude?: number;
  /** The waypoints to put on the leg that leads to it, in order. */
  readonly before: readonly PlannedWaypoint[];
}

/** New altitudes for a mission. They are above sea level, and a writer puts them in the mission's own frame. */
export interface MissionPlan {
  /** Home, with the terrain's height there. */
  readonly takeoff: LatLon & { readonly elevation: number };
  /** By index in the mission's steps. */
  readonly changes: ReadonlyMap<number, StepChange>;
  /** Whether its legs must be flown straight, so that a frame which follows the ground cannot be kept. */
  readonly isStraight?: boolean;
  /** The metres above take-off at which it is planned to return, if they were given. */
  readonly returnAltitude?: number;
  /** The terrain's height at a place. */
  groundAt(place: LatLon): number;
}

/** A mission's file that is an archive. */
export interface PackedMission {
  readonly bytes: Uint8Array;
  /** The member that is flown. */
  readonly text: string;
}

/** Writes one format of missions. */
export interface MissionWriter {
  /** The most waypoints that a file may hold. */
  readonly maxWaypoints: number;
  /** A mission of its own format as the steps that a plan may change, if it has others. `rewrite` is given this. */
  forPlanning?(mission: Mission): Mission;
  /** A mission of its own format with a plan's changes, and all else in its right place. */
  rewrite(mission: Mission, plan: MissionPlan, listener?: Pick<ReadOptions, "onWarning">): string | PackedMission;
  /** A new mission through some waypoints, at a speed in metres per second, if the format can be made anew. */
  create?(waypoints: readonly PlannedWaypoint[], takeoff: MissionPlan["takeoff"], options: { speed?: number }): string;
}
