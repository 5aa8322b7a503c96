// QGroundControl's .plan: JSON that lists simple items, and complex ones such as surveys.
import { isRecord, show } from "../../../base/checks.ts";
import { decodeText } from "../../../base/decodeText.ts";
import { parseJSON } from "../../../base/text.ts";
import { COMMAND } from "./commands.ts";
import {
  checkCount,
  checkSize,
  type Entry,
  homeAt,
  type Item,
  type ItemList,
  missionError,
  type PlanRecord,
} from "./ItemList.ts";

const PX4 = 12;
/** The values of MAV_TYPE that cruise on wings: aeroplanes and each kind of VTOL. */
const WINGED_VEHICLES: readonly unknown[] = [1, 19, 20, 21, 22, 23, 24, 25];
const COMPLEX_ITEMS = new Map<unknown, string>([
  ["survey", "a survey with no stored waypoints"],
  ["CorridorScan", "a corridor scan with no stored waypoints"],
  ["StructureScan", "a structure scan"],
  ["fwLandingPattern", "a fixed-wing landing pattern"],
  ["vtolLandingPattern", "a VTOL landing pattern"],
]);

/** Reads the items of a .plan, with those of its surveys and corridor scans in their places. */
export function parsePlan(bytes: Uint8Array, path: string): ItemList {
  checkSize(bytes, path);
  const plan = parseJSON(decodeText(bytes, path), "the mission", path);
  if (!isRecord(plan) || plan.fileType !== "Plan") {
    throw missionError(path, `its "fileType" is not "Plan"; save it again from QGroundControl`);
  }
  if ((plan.version ?? 1) !== 1) throw missionError(path, `it is of version ${show(plan.version)}, and only 1 is read`);
  const { mission } = plan;
  if (!isRecord(mission) || !Array.isArray(mission.items)) {
    throw missionError(path, `it has no "mission" with a list of "items"`);
  }
  return {
    path,
    plan,
    home: homeOf(mission, path),
    entries: withTargets(entriesOf(mission.items, path), path),
    speed: speedOf(mission, path),
    fliesToZero: mission.firmwareType === PX4,
    hasRallyPoints: holdsAny(plan.rallyPoints),
  };
}

/** Whether a plan's `geoFence` or `rallyPoints` has anything in its lists. */
export function holdsAny(section: unknown): boolean {
  return isRecord(section) && Object.values(section).some((value) => Array.isArray(value) && value.length > 0);
}

/** The items that a survey or a corridor scan stores. */
function storedItemsOf({ TransectStyleComplexItem: transects }: PlanRecord): unknown[] {
  return isRecord(transects) && Array.isArray(transects.Items) ? transects.Items : [];
}

function homeOf({ plannedHomePosition: position }: PlanRecord, path: string): ItemList["home"] {
  if (position === undefined) return undefined;
  const [lat, lon, altitude = NaN] = numbersIn(position) ?? [];
  if (lon === undefined) throw missionError(path, `its "plannedHomePosition" is not a list of numbers`);
  return Number.isNaN(lat) && Number.isNaN(lon) ? undefined : homeAt(lat, lon, altitude, path);
}

function speedOf(mission: PlanRecord, path: string): number | undefined {
  const key = WINGED_VEHICLES.includes(mission.vehicleType) ? "cruiseSpeed" : "hoverSpeed";
  const speed = mission[key] ?? 0;
  if (typeof speed !== "number" || !Number.isFinite(speed) || speed < 0) {
    throw missionError(path, `its "${key}" is ${show(speed)}, which is not a speed`);
  }
  return speed || undefined;
}

/** A list of numbers, in which null stands for NaN. */
function numbersIn(value: unknown): number[] | undefined {
  if (!Array.isArray(value) || !value.every((each) => each === null || Number.isFinite(each))) return undefined;
  return value.map((each) => each ?? NaN);
}

function entriesOf(records: unknown[], path: string): Entry[] {
  const entries: Entry[] = [];
  const add = (entry: Entry) => checkCount(entries.push(entry), path);
  for (const record of records) {
    if (!isRecord(record) || record.type !== "ComplexItem") {
      add(itemOf(record, numberAfter(entries.at(-1), record), path));
      continue;
    }
    const number = numberAfter(entries.at(-1), record);
    const name = COMPLEX_ITEMS.get(record.complexItemType);
    if (!name) {
      throw missionError(path, `item ${number} is of the unknown complex type ${show(record.complexItemType)}`);
    }
    const stored = storedItemsOf(record);
    if (stored.length === 0) add({ kind: "pattern", number, name, record });
    for (const each of stored) add({ ...itemOf(each, numberAfter(entries.at(-1), each), path), survey: record });
  }
  return entries;
}

/** The number that QGroundControl shows. Only the next item's id tells how many numbers a pattern takes. */
function numberAfter(last: Entry | undefined, record: unknown): number {
  const next = (last?.number ?? 0) + 1;
  const id = isRecord(record) ? record.doJumpId : undefined;
  return last?.kind === "pattern" && isCode(id) ? Math.max(next, id) : next;
}

function isCode(value: unknown): value is number {
  return Number.isSafeInteger(value) && Number(value) >= 0;
}

function itemOf(record: unknown, number: number, path: string): Item {
  const fail = (cause: string) => missionError(path, `item ${number} ${cause}`);
  if (!isRecord(record)) throw fail(`is ${show(record)}, not an object`);
  const { type, command, frame, autoContinue } = record;
  if (type !== "SimpleItem") throw fail(`is of the unknown type ${show(type)}`);
  if (!isCode(command)) throw fail(`has the command ${show(command)}, which is not a whole number`);
  if (!isCode(frame)) throw fail(`has the frame ${show(frame)}, which is not a whole number`);
  const given = numbersIn(record.params) ?? [];
  // Early versions kept the last three apart.
  const all = given.length === 4 ? [...given, ...numbersIn(record.coordinate) ?? []] : given;
  if (all.length !== 7) throw fail(`needs seven numbers as its "params", and has ${show(record.params)}`);
  const [lat, lon, altitude] = all.slice(4);
  const params = all.slice(0, 4);
  return {
    kind: "item",
    number,
    command,
    frame,
    params,
    lat,
    lon,
    altitude,
    autoContinue: autoContinue !== false,
    record,
  };
}

/** A jump names its target by `doJumpId`, which need not be the target's place in the list. */
function withTargets(entries: Entry[], path: string): Entry[] {
  const byId = Map.groupBy(entries, (entry) => entry.record?.doJumpId);
  return entries.map((entry) => {
    if (entry.kind !== "item" || entry.command !== COMMAND.jump) return entry;
    const [id] = entry.params;
    const fail = (cause: string) => missionError(path, `item ${entry.number} jumps to the doJumpId ${id}, ${cause}`);
    const matches = byId.get(id) ?? [];
    if (matches.length === 0) throw fail("which no item has");
    const targets = matches.filter((each) => each.kind === "item" && !each.survey);
    if (targets.length === 0) throw fail("inside a complex item, which QGroundControl refuses; jump to a simple item");
    if (targets.length > 1) throw fail("which several items have");
    return { ...entry, target: targets[0].number };
  });
}
