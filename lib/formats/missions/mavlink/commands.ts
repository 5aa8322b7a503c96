// MAVLink's commands and frames, sorted by what they do to the path. The numbers are those of MAV_CMD and MAV_FRAME.
import type { AltitudeReference } from "../../../geo/verticalReference.ts";

/** The commands that are read or written one by one. */
export const COMMAND = {
  waypoint: 16,
  loiterUnlimited: 17,
  loiterTurns: 18,
  loiterTime: 19,
  returnToLaunch: 20,
  land: 21,
  takeoff: 22,
  loiterToAltitude: 31,
  arcWaypoint: 36,
  splineWaypoint: 82,
  vtolTakeoff: 84,
  vtolLand: 85,
  delay: 93,
  payloadPlace: 94,
  conditionDistance: 114,
  jump: 177,
  changeSpeed: 178,
  setHome: 179,
  jumpTag: 600,
  jumpToTag: 601,
  gate: 4501,
  rallyPoint: 5100,
} as const;

/** The frames that new items are written in. `mission` is that of a command with no position. */
export const FRAME = { sea: 0, mission: 2, takeoff: 3 } as const;

/** What the altitudes of each global frame are above. */
export const FRAME_REFERENCES: ReadonlyMap<number, AltitudeReference> = new Map([
  [0, "sea"],
  [5, "sea"],
  [3, "takeoff"],
  [6, "takeoff"],
  [10, "ground"],
  [11, "ground"],
]);

/** The commands that move the vehicle along a path that the file does not hold, with what messages call them. */
export const UNBUILT_COMMANDS: ReadonlyMap<number, string> = new Map([
  [23, "a landing in local coordinates"],
  [24, "a take-off in local coordinates"],
  [25, "an order to follow a target"],
  [30, "a change of altitude on the present course"],
  [32, "an order to follow a target"],
  [33, "an order to follow a target"],
  [34, "an orbit"],
  [35, "a figure of eight"],
  [81, "a path planned in flight"],
  [83, "a wait for an altitude"],
  [92, "a handover to another computer"],
  [113, "a change of altitude between waypoints"],
  [176, "a change of flight mode"],
  [185, "a termination of the flight"],
  [186, "a change of altitude between waypoints"],
  [190, "a landing at a rally point"],
  [191, "a go-around"],
  [192, "a repositioning"],
  [252, "an override of the mission"],
  [30001, "a payload drop"],
  ...[31000, 31001, 31002, 31003, 31004].map((command): [number, string] => [command, "a user-defined waypoint"]),
  [42702, "a scripted manoeuvre"],
  [42703, "a timed attitude"],
]);

const REGIONS_OF_INTEREST = [80, 195, 196, 197, 198, 201];
const GIMBAL_SETTINGS = [204, 205, 220, 1000, 1001];
const CAMERA_SETTINGS = [202, 214, 530, 531, 532, 533, 534];
const CAMERA_ACTIONS = [200, 203, 206, 260, 2000, 2001, 2003, 2004, 2005, 2010, 2500, 2501, 2502, 2503, 2800];
const PAYLOAD_ACTIONS = [181, 182, 183, 184, 187, 211, 216, 30002, 42000, 42600];
const VEHICLE_ACTIONS = [180, 193, 194, 207, 208, 210, 212, 213, 215, 217, 218, 222, 223, 224, 400, 2510, 2511, 3000];
const CONDITIONS = [112, COMMAND.conditionDistance, 115];
const FENCES = [5000, 5001, 5002, 5003, 5004];
const USER_ACTIONS = [31005, 31006, 31007, 31008, 31009, 31010, 31011, 31012, 31013, 31014];

/** DO_DIGICAM_CONTROL, IMAGE_START_CAPTURE, VIDEO_START_CAPTURE and PANORAMA_CREATE. */
export const CAPTURES: ReadonlySet<number> = new Set([203, 2000, 2500, 2800]);

/** The commands that only mark where a return, a landing or a jump enters the mission. */
export const MARKERS: ReadonlySet<number> = new Set([188, 189, COMMAND.jumpTag]);

/** The commands that do no more when they are given twice than when they are given once. */
export const SETTINGS: ReadonlySet<number> = new Set([
  ...REGIONS_OF_INTEREST,
  ...GIMBAL_SETTINGS,
  ...CAMERA_SETTINGS,
  COMMAND.changeSpeed,
]);

/** The commands that leave the path as it is, whether or not they name a place. */
export const PASSIVE_COMMANDS: ReadonlySet<number> = new Set([
  ...REGIONS_OF_INTEREST,
  ...GIMBAL_SETTINGS,
  ...CAMERA_SETTINGS,
  ...CAMERA_ACTIONS,
  ...PAYLOAD_ACTIONS,
  ...VEHICLE_ACTIONS,
  ...CONDITIONS,
  ...MARKERS,
  ...FENCES,
  ...USER_ACTIONS,
  COMMAND.rallyPoint,
]);
