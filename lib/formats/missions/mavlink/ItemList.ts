// A MAVLink mission as both of its file formats hold it.
import { DataError } from "../../../base/DataError.ts";
import { groupDigits } from "../../../base/text.ts";
import { MEGABYTE } from "../../../io/files.ts";
import type { Mission } from "../Mission.ts";

/** A JSON object in a .plan. */
export type PlanRecord = Readonly<Record<string, unknown>>;

/** A command with its parameters. One that is not given is NaN. */
export interface Item {
  readonly kind: "item";
  /** Its sequence number in the file that was read. An added item has none. */
  readonly number?: number;
  readonly command: number;
  readonly frame: number;
  /** Parameters 1 to 4. */
  readonly params: readonly number[];
  /** Parameters 5 to 7, which some commands use for other things. */
  readonly lat: number;
  readonly lon: number;
  readonly altitude: number;
  readonly autoContinue: boolean;
  /** For DO_JUMP, the `number` of the item that it leads to. */
  readonly target?: number;
  /** What a .plan holds for it. */
  readonly record?: PlanRecord;
  /** The survey or corridor scan that it is stored in. */
  readonly survey?: PlanRecord;
  /** Whether it was added, or its position changed, after it was read. */
  readonly isEdited?: boolean;
}

/** An item of a .plan that a ground station turns into waypoints, and whose waypoints are not stored. */
export interface Pattern {
  readonly kind: "pattern";
  readonly number: number;
  /** What messages call it, with its article. */
  readonly name: string;
  readonly record: PlanRecord;
}

/** A member of a mission. */
export type Entry = Item | Pattern;

/** A mission's items, in order and without home. */
export interface ItemList {
  /** What messages call its file. */
  readonly path: string;
  readonly home?: Mission["home"];
  readonly entries: readonly Entry[];
  /** The speed that the editor assumes, in m/s. */
  readonly speed?: number;
  /** Whether a waypoint's altitude of 0 is flown, as by PX4. ArduPilot keeps the present altitude. */
  readonly fliesToZero?: boolean;
  /** Whether it has rally points apart from its items. */
  readonly hasRallyPoints?: boolean;
  /** The whole of a .plan. */
  readonly plan?: PlanRecord;
}

/** The `document` of a MAVLink mission. */
export interface MAVLinkDocument extends ItemList {
  /** For each of the mission's steps, its index in `entries`. */
  readonly entryOfStep: readonly number[];
}

/** MAVLink counts items in 16 bits, and home is one of them. */
export const MAX_ITEMS = 65_534;

/** The largest file. QGroundControl takes about 700 bytes for an item of a survey. */
const MAX_BYTES = 64 * MEGABYTE;

/** The error for a mission that cannot be read. */
export function missionError(path: string, cause: string): DataError {
  return new DataError(`Cannot read the mission "${path}": ${cause}`, { path });
}

/** The error for a mission that cannot be written. */
export function rewriteError(path: string, cause: string): DataError {
  return new DataError(`Cannot rewrite the mission "${path}": ${cause}`, { path });
}

/** Refuses a file that is larger than any mission. */
export function checkSize(bytes: Uint8Array, path: string): void {
  if (bytes.length > MAX_BYTES) throw missionError(path, `it is larger than ${MAX_BYTES / MEGABYTE} MB; split it`);
}

/** Refuses more items than MAVLink can number. */
export function checkCount(count: number, path: string): void {
  if (count > MAX_ITEMS) throw missionError(path, `it has more than ${groupDigits(MAX_ITEMS)} items; split it`);
}

/** Checks the planned home. Ground stations write zeros when they have none. */
export function homeAt(lat: number, lon: number, altitude: number, path: string): Mission["home"] {
  if (lat === 0 && lon === 0) return undefined;
  if (!isOnEarth(lat, lon)) {
    throw missionError(path, `its home is at ${lat}, ${lon}, which is no latitude and longitude`);
  }
  return Number.isFinite(altitude) ? { lat, lon, altitude } : { lat, lon };
}

/** Whether two numbers are a latitude and a longitude. */
export function isOnEarth(lat: number, lon: number): boolean {
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
}
