// The items that Hypso adds to a mission, or makes one from.
import { roundTo } from "../../../base/text.ts";
import { type LatLon, wrapDegrees } from "../../../geo/latLon.ts";
import type { MissionPlan, PlannedWaypoint } from "../MissionWriter.ts";
import { COMMAND, FRAME } from "./commands.ts";
import type { Item } from "./ItemList.ts";

/** The altitude that stands for 0, which ArduPilot takes to mean "keep the present one". */
export const NEARLY_ZERO = 0.01;
/** The metres that a new mission climbs over home, even if its first waypoint is lower. */
const LEAST_TAKEOFF = 5;
/** MAVLink sends degrees times ten million. */
const DEGREE_DECIMALS = 7;
const GROUND_SPEED = 1;
const SAME_THROTTLE = -1;
/** In centimetres. It keeps an error of subtraction from being rounded up. */
const ROUNDING = 1e-6;

/** An altitude as it is written: rounded up to a centimetre, and never 0. */
export function writtenAltitude(meters: number): number {
  return Math.ceil(meters * 100 - ROUNDING) / 100 || NEARLY_ZERO;
}

/** A place as it is written. */
export function writtenPlace({ lat, lon }: LatLon): LatLon {
  const rounded = (degrees: number) => roundTo(degrees, DEGREE_DECIMALS);
  return { lat: rounded(lat), lon: rounded(Math.abs(lon) > 180 ? wrapDegrees(lon) : lon) };
}

/** A waypoint with no wait and no heading of its own. Its altitude is in its frame. */
export function newWaypoint(place: LatLon, altitude: number, frame: number): Item {
  return {
    kind: "item",
    command: COMMAND.waypoint,
    frame,
    params: [0, 0, 0, NaN],
    ...writtenPlace(place),
    altitude: writtenAltitude(altitude),
    autoContinue: true,
    isEdited: true,
  };
}

/** An order to fly at some metres a second. */
export function newSpeed(speed: number): Item {
  return {
    kind: "item",
    command: COMMAND.changeSpeed,
    frame: FRAME.mission,
    params: [GROUND_SPEED, speed, SAME_THROTTLE, 0],
    lat: 0,
    lon: 0,
    altitude: 0,
    autoContinue: true,
  };
}

/** A climb over home, and then some waypoints, all above take-off. It has no ending, since none was checked. */
export function newMissionItems(
  waypoints: readonly PlannedWaypoint[],
  takeoff: MissionPlan["takeoff"],
  speed: number | undefined,
): Item[] {
  const flown = waypoints.map((each) => newWaypoint(each, each.altitude - takeoff.elevation, FRAME.takeoff));
  const climb = newWaypoint(takeoff, Math.max(flown[0].altitude, LEAST_TAKEOFF), FRAME.takeoff);
  return [{ ...climb, command: COMMAND.takeoff }, ...speed === undefined ? [] : [newSpeed(speed)], ...flown];
}
