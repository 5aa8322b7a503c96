import { messageOf, show } from "../../../base/checks.ts";
import { DataError } from "../../../base/DataError.ts";
import { groupDigits } from "../../../base/text.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import type { AltitudeReference } from "../../../geo/verticalReference.ts";
import type { PointTable } from "../../csv/points.ts";
import type { Mission, Step, Unchecked, WaypointStep } from "../Mission.ts";
import { type LitchiDocument, LitchiTable, MAX_ACTIONS, NONE, SHARP_TURN } from "./LitchiTable.ts";

/** Litchi flies far fewer, but converters write long missions that are split later. */
const MAX_ROWS = 100_000;
/** By the value of `altitudemode`. */
const REFERENCES: readonly AltitudeReference[] = ["takeoff", "ground"];
/** The action that waits for some milliseconds. Types 1 to 5 work the camera or turn the aircraft on the spot. */
const STAY = 0;
const LAST_ACTION_TYPE = 5;
/** The actions that take a photograph and start to film. */
const CAMERA_ACTIONS = [1, 2];
/** Litchi writes sizes as 32-bit numbers, so that 0.2 becomes 0.2000000029. */
const ROUNDING = 0.05;
const METERS_A_SECOND = new Map([["m/s", 1], ["km/h", 1 / 3.6], ["mph", 0.44704], ["ft/s", 0.3048]]);

const FINISH: Unchecked = { reason: "the finish action, which a Litchi file does not hold" };
const UNEVEN_START: Unchecked = {
  reason: "a take-off that is not level with waypoint 1, which shifts Litchi's altitudes above ground by as much",
};

/** Reads the mission in a table with Litchi's headings, whose every row has a place. */
export function readLitchi(points: PointTable, path: string): Mission {
  const fail = (cause: string) => new DataError(`Cannot read the Litchi mission "${path}": ${cause}`, { path });
  const table = new LitchiTable(points.header ?? []);
  const count = points.lats.length;
  if (count === 0) throw fail("it has no waypoints");
  if (count > MAX_ROWS) throw fail(`it has over ${groupDigits(MAX_ROWS)} waypoints; split it`);
  if (table.indexOf("altitude") < 0) throw fail('it has no column "altitude(m)" or "altitude(ft)"');
  if (table.repeatedHeading) throw fail(`the column ${show(table.repeatedHeading)} is there twice; remove one`);

  const rows: string[][] = [];
  const steps: Step[] = [];
  let speed: number | undefined;
  points.forEachRow((cells, i, line) => {
    const number = i + 1;
    try {
      const isCurved = i > 0 && i < count - 1 && curvesAt(table, cells);
      steps.push({ ...waypointIn(table, cells, number, { lat: points.lats[i], lon: points.lons[i] }), isCurved });
      // A waypoint's speed is that of the leg which leaves it.
      const leaving = speedIn(table, cells);
      if (leaving !== speed) steps.push({ kind: "speed", number, speed: leaving });
      speed = leaving;
    } catch (error) {
      throw fail(`waypoint ${number}, on line ${line}: ${messageOf(error)}`);
    }
    rows.push(cells);
  });
  const usesGround = steps.some((step) => step.kind === "waypoint" && step.above === "ground");
  const document: LitchiDocument = { table, rows };
  const cameraWaypoints = rows.flatMap((cells, i) => usesCamera(table, cells) ? [i + 1] : []);
  const unchecked = usesGround ? [FINISH, UNEVEN_START] : [FINISH];
  return { format: "litchi", steps, cameraWaypoints, unchecked, document };
}

function waypointIn(table: LitchiTable, cells: string[], number: number, at: LatLon): WaypointStep {
  const altitude = table.numberIn(cells, "altitude");
  if (altitude === undefined) throw new Error("it has no altitude");
  const mode = table.indexOf("altitudemode") < 0 ? 0 : table.numberIn(cells, "altitudemode");
  const above = REFERENCES[mode ?? NaN];
  if (!above) throw new Error(`its altitudemode is ${mode ?? "blank"}; it must be 0 (take-off) or 1 (ground)`);
  const seconds = secondsOfStay(table, cells);
  const meters = altitude * table.metersPerUnit("altitude");
  return { kind: "waypoint", number, at, altitude: meters, above, ...seconds > 0 && { seconds } };
}

function usesCamera(table: LitchiTable, cells: string[]): boolean {
  for (let action = 1; action <= MAX_ACTIONS; action++) {
    if (CAMERA_ACTIONS.includes(table.numberIn(cells, `actiontype${action}`) ?? NONE)) return true;
  }
  return false;
}

function curvesAt(table: LitchiTable, cells: string[]): boolean {
  const size = Math.abs(table.numberIn(cells, "curvesize") ?? 0);
  return size * table.metersPerUnit("curvesize") > SHARP_TURN + ROUNDING;
}

/** Metres a second, or undefined for the cruising speed, which the file does not hold. */
function speedIn(table: LitchiTable, cells: string[]): number | undefined {
  const unit = table.unitOf("speed") ?? "m/s";
  const scale = METERS_A_SECOND.get(unit);
  if (!scale) throw new Error(`its speed is in ${show(unit)}; it must be in m/s`);
  const speed = table.numberIn(cells, "speed") ?? 0;
  if (speed < 0) throw new Error(`its speed is ${speed}; it must be positive, or 0 for the cruising speed`);
  return speed * scale || undefined;
}

function secondsOfStay(table: LitchiTable, cells: string[]): number {
  let milliseconds = 0;
  for (let action = 1; action <= MAX_ACTIONS; action++) {
    const type = table.numberIn(cells, `actiontype${action}`) ?? NONE;
    if (!Number.isInteger(type) || type < NONE || type > LAST_ACTION_TYPE) {
      throw new Error(`its action ${action} has the unknown type ${type}; it must be from -1 to ${LAST_ACTION_TYPE}`);
    }
    if (type === STAY) milliseconds += Math.max(0, table.numberIn(cells, `actionparam${action}`) ?? 0);
  }
  return milliseconds / 1000;
}
