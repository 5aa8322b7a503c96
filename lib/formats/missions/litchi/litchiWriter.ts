// Writes Litchi's CSV. Every altitude is above take-off, since Litchi works out "above ground" on heights of its own.
import { DataError } from "../../../base/DataError.ts";
import { formatNumber, formatUpward } from "../../../base/text.ts";
import { formatCSV } from "../../../codecs/csv/formatCSV.ts";
import { type LatLon, wrapDegrees } from "../../../geo/latLon.ts";
import { Length } from "../../../geo/Length.ts";
import { arcBetween, azimuthTo } from "../../../geo/sphere.ts";
import type { Mission } from "../Mission.ts";
import type { MissionPlan, MissionWriter, PlannedWaypoint } from "../MissionWriter.ts";
import { type LitchiDocument, LitchiTable, MAX_ACTIONS, NONE, SHARP_TURN } from "./LitchiTable.ts";

/** A row to write. Its altitude is above sea level, and is not yet in its cells. */
interface Row extends PlannedWaypoint {
  readonly cells: string[];
  readonly isNew: boolean;
}

const MAX_WAYPOINTS = 99;
/** Metres above take-off. */
const ALTITUDES = { least: -200, greatest: 500 };
/** Metres a second. */
const MAX_SPEED = 15;
const PLACE_DECIMALS = 8;
const GIMBAL = { focusesOnPoint: 1, interpolates: 2 };
/** The curves at the two ends of a leg must not meet. */
const MAX_CURVE_SHARE = 0.45;

const ACTIONS = Array.from({ length: MAX_ACTIONS }, (_, i) => i + 1);
const HEADER = [
  ...["latitude", "longitude", "altitude(m)", "heading(deg)", "curvesize(m)", "rotationdir"],
  ...["gimbalmode", "gimbalpitchangle"],
  ...ACTIONS.flatMap((action) => [`actiontype${action}`, `actionparam${action}`]),
  ...["altitudemode", "speed(m/s)", "poi_latitude", "poi_longitude", "poi_altitude(m)", "poi_altitudemode"],
  ...["photo_timeinterval", "photo_distinterval"],
];

/** The writer of Litchi's CSV. */
export const litchiWriter: MissionWriter = { maxWaypoints: MAX_WAYPOINTS, rewrite, create };

function rewrite(mission: Mission, plan: MissionPlan): string {
  const { table, rows: original } = mission.document as LitchiDocument;
  const rows: Row[] = [];
  mission.steps.forEach((step, index) => {
    if (step.kind !== "waypoint" || !step.at) return;
    const change = plan.changes.get(index);
    const { at, above, altitude: height = 0 } = step;
    const altitude = change?.altitude ?? height + (above === "ground" ? plan.groundAt(at) : plan.takeoff.elevation);
    const to: Row = { ...at, altitude, cells: original[step.number - 1].map(withDecimalPoint), isNew: false };
    const from = rows.at(-1);
    for (const added of change?.before ?? []) {
      rows.push(from ? rowBetween(table, from, to, added) : rowOnApproach(table, to, added));
    }
    rows.push(to);
  });
  fitCurves(table, rows);
  return format(table, rows, plan.takeoff.elevation);
}

function create(
  waypoints: readonly PlannedWaypoint[],
  takeoff: MissionPlan["takeoff"],
  { speed = 0 }: { speed?: number },
): string {
  if (speed > MAX_SPEED) throw refusal(`it flies at ${MAX_SPEED} m/s at most; give a lower --speed`);
  const table = new LitchiTable(HEADER);
  const rows = waypoints.map((waypoint, i) => {
    const row = newRow(table, HEADER.map(() => "0"), waypoint);
    const legStart = Math.min(i, waypoints.length - 2);
    if (legStart >= 0) setHeading(table, row, azimuthTo(waypoints[legStart], waypoints[legStart + 1]));
    table.set(row.cells, "speed", formatNumber(speed, 2));
    stopPhotos(table, row);
    return row;
  });
  return format(table, rows, takeoff.elevation);
}

/** A sharp turn with no actions, and with the other settings of some cells. */
function newRow(table: LitchiTable, settings: readonly string[], waypoint: PlannedWaypoint): Row {
  const cells = [...settings];
  table.set(cells, "latitude", formatNumber(waypoint.lat, PLACE_DECIMALS));
  table.set(cells, "longitude", formatNumber(wrapDegrees(waypoint.lon), PLACE_DECIMALS));
  table.set(cells, "curvesize", formatNumber(SHARP_TURN / table.metersPerUnit("curvesize"), 2));
  for (const action of ACTIONS) {
    table.set(cells, `actiontype${action}`, NONE);
    table.set(cells, `actionparam${action}`, 0);
  }
  return { ...waypoint, cells, isNew: true };
}

/** A waypoint before the mission's first, where its speed and its photographs have not begun. */
function rowOnApproach(table: LitchiTable, first: Row, waypoint: PlannedWaypoint): Row {
  const row = newRow(table, first.cells, waypoint);
  table.set(row.cells, "speed", 0);
  stopPhotos(table, row);
  return row;
}

/** A waypoint on a leg. It keeps the leg's speed, intervals and point of interest, and its turn of heading and gimbal. */
function rowBetween(table: LitchiTable, from: Row, to: Row, waypoint: PlannedWaypoint): Row {
  const row = newRow(table, from.cells, waypoint);
  const flown = metersBetween(from, waypoint);
  const share = flown / (flown + metersBetween(waypoint, to)) || 0;
  const atEnds = (name: string) => [from, to].map(({ cells }) => table.numberIn(cells, name) ?? 0);

  const [lat, nextLat] = atEnds("poilatitude");
  const [lon, nextLon] = atEnds("poilongitude");
  const modes = atEnds("gimbalmode");
  const watchesOnePoint = modes.every((mode) => mode === GIMBAL.focusesOnPoint) &&
    lat === nextLat && lon === nextLon && (lat !== 0 || lon !== 0);
  const [heading, nextHeading] = atEnds("heading");
  const turned = heading + share * wrapDegrees(nextHeading - heading);
  setHeading(table, row, watchesOnePoint ? azimuthTo(waypoint, { lat, lon }) : turned);

  if (modes.every((mode) => mode === GIMBAL.interpolates)) {
    const [pitch, nextPitch] = atEnds("gimbalpitchangle");
    table.set(row.cells, "gimbalpitchangle", formatNumber(pitch + share * (nextPitch - pitch), 1));
  }
  return row;
}

/** Shrinks each curve that no longer fits between its neighbours. */
function fitCurves(table: LitchiTable, rows: readonly Row[]): void {
  rows.forEach((row, i) => {
    const neighbours = [rows[i - 1], rows[i + 1]].filter((other) => other?.isNew);
    if (row.isNew || neighbours.length === 0) return;
    const room = MAX_CURVE_SHARE * Math.min(...neighbours.map((other) => metersBetween(row, other)));
    const largest = Math.max(SHARP_TURN, room) / table.metersPerUnit("curvesize");
    const size = table.numberIn(row.cells, "curvesize") ?? 0;
    if (size > largest) table.set(row.cells, "curvesize", formatNumber(largest, 2));
  });
}

function format(table: LitchiTable, rows: readonly Row[], takeoffElevation: number): string {
  if (rows.length > MAX_WAYPOINTS) {
    throw refusal(`it needs ${rows.length} waypoints, and Litchi takes ${MAX_WAYPOINTS}; split the route`);
  }
  rows.forEach(({ cells, altitude }, i) => {
    const height = altitude - takeoffElevation;
    if (!(height >= ALTITUDES.least && height <= ALTITUDES.greatest)) {
      throw refusal(
        `waypoint ${i + 1} would be ${formatNumber(height, 1)} m above take-off, and Litchi takes ` +
          `${ALTITUDES.least} m to ${ALTITUDES.greatest} m; take off nearer to its level`,
      );
    }
    table.set(cells, "altitude", formatUpward(height / table.metersPerUnit("altitude")));
    table.set(cells, "altitudemode", 0);
  });
  return formatCSV([[...table.header], ...rows.map(({ cells }) => cells)]);
}

function setHeading(table: LitchiTable, { cells }: Row, degrees: number): void {
  table.set(cells, "heading", formatNumber((wrapDegrees(degrees) + 360) % 360, 1));
}

function stopPhotos(table: LitchiTable, { cells }: Row): void {
  table.set(cells, "phototimeinterval", NONE);
  table.set(cells, "photodistinterval", NONE);
}

/** A spreadsheet may have saved decimal commas, which Litchi does not read. */
function withDecimalPoint(cell: string): string {
  return cell.replace(/^([+-]?\d+),(\d+)$/, "$1.$2");
}

function metersBetween(from: LatLon, to: LatLon): number {
  return Length.DECIMAL_DEGREE.toMeters(arcBetween(from, to));
}

function refusal(cause: string): DataError {
  return new DataError(`Cannot write a Litchi mission: ${cause}`);
}
