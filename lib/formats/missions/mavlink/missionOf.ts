// What a list of MAVLink items makes a vehicle do.
import type { LatLon } from "../../../geo/latLon.ts";
import type { AltitudeReference } from "../../../geo/verticalReference.ts";
import type { JumpStep, Mission, SpeedStep, Step, TakeoffStep, Unchecked, WaypointStep } from "../Mission.ts";
import { CAPTURES, COMMAND, FRAME_REFERENCES, PASSIVE_COMMANDS, UNBUILT_COMMANDS } from "./commands.ts";
import { type Entry, isOnEarth, type Item, type ItemList, type MAVLinkDocument, missionError } from "./ItemList.ts";

/** DO_CHANGE_SPEED's first parameter is 0 for airspeed and 1 for ground speed. Higher ones set vertical speeds. */
const GROUND_SPEED = 1;
const DEFAULT_SPEED = -2;
const FOR_EVER = -1;

/** The mission that some items make. It refuses an item that is broken or unknown. */
export function missionOf(list: ItemList): Mission {
  const steps: Step[] = [];
  const entryOfStep: number[] = [];
  const cameraWaypoints: number[] = [];
  /** For each item's number, the first step that is flown from there on. */
  const stepFrom = new Map<number | undefined, number>();
  const entries = withTagsResolved(list);
  entries.forEach((entry, index) => {
    stepFrom.set(entry.number, steps.length);
    if (entry.kind === "pattern") return;
    if (entry.command === COMMAND.delay) return addDelay(steps, entry.params[0]);
    const last = CAPTURES.has(entry.command) ? steps.findLast(({ kind }) => kind !== "speed") : undefined;
    if (last?.kind === "waypoint") cameraWaypoints.push(last.number);
    const step = stepOf(entry, list);
    if (!step) return;
    steps.push(step);
    entryOfStep.push(index);
  });
  const aimed = steps.map((step) => step.kind === "jump" ? aimedAtStep(step, stepFrom, list) : step);
  const document: MAVLinkDocument = { ...list, entries, entryOfStep };
  return {
    format: list.plan ? "plan" : "waypoints",
    ...list.home && { home: list.home },
    ...list.speed !== undefined && { speed: list.speed },
    steps: aimed,
    cameraWaypoints,
    unchecked: entries.flatMap((entry) => uncheckedIn(entry, list)),
    document,
  };
}

function itemError({ number, command }: Item, { path }: ItemList, cause: string): Error {
  return missionError(path, `item ${number} (command ${command}) ${cause}`);
}

/** Gives each DO_JUMP_TAG the number of the first JUMP_TAG that has its tag. */
function withTagsResolved(list: ItemList): Entry[] {
  const tags = list.entries.filter((entry): entry is Item =>
    entry.kind === "item" && entry.command === COMMAND.jumpTag
  );
  const byTag = Map.groupBy(tags, ({ params }) => params[0]);
  return list.entries.map((entry) => {
    if (entry.kind !== "item" || entry.command !== COMMAND.jumpToTag) return entry;
    const target = byTag.get(entry.params[0])?.[0].number;
    if (target === undefined) throw itemError(entry, list, `jumps to the tag ${entry.params[0]}, which no item has`);
    return { ...entry, target };
  });
}

/** Turns the item's number that a jump holds into an index in the steps. */
function aimedAtStep(jump: JumpStep, stepFrom: ReadonlyMap<unknown, number>, { path }: ItemList): JumpStep {
  const to = stepFrom.get(jump.to);
  if (to !== undefined) return { ...jump, to };
  const cause = jump.to === 0 ? "which is home and is not flown" : "which the mission does not have";
  throw missionError(path, `item ${jump.number} jumps to item ${jump.to}, ${cause}`);
}

/** A delay is a wait at the last waypoint. One of -1 lasts until a time of day, which says nothing of its length. */
function addDelay(steps: Step[], seconds: number): void {
  const index = steps.findLastIndex(({ kind }) => kind !== "speed");
  const last = steps[index];
  if (last?.kind === "waypoint" && seconds > 0) steps[index] = { ...last, seconds: (last.seconds ?? 0) + seconds };
}

function stepOf(item: Item, list: ItemList): Step | undefined {
  const { command } = item;
  const number = Number(item.number);
  switch (command) {
    case COMMAND.takeoff:
    case COMMAND.vtolTakeoff:
      return takeoffOf(item, list);
    case COMMAND.land:
    case COMMAND.vtolLand:
      return { kind: "land", number, ...placeOf(item, list) };
    case COMMAND.returnToLaunch:
      return { kind: "return", number };
    case COMMAND.jump:
    case COMMAND.jumpToTag:
      return jumpOf(item, list);
    case COMMAND.changeSpeed:
      return speedOf(item);
  }
  const manner = mannerOf(item);
  if (manner) return { ...waypointOf(item, list), ...manner };
  if (PASSIVE_COMMANDS.has(command) || UNBUILT_COMMANDS.has(command) || command === COMMAND.setHome) return undefined;
  throw itemError(item, list, "is unknown, so what it flies cannot be checked; remove it from a copy of the mission");
}

/** What the vehicle does at an item, if that is a kind of waypoint. */
function mannerOf({ command, params: [first, second, third] }: Item): Partial<WaypointStep> | undefined {
  const wait = first > 0 ? { seconds: first } : {};
  const circle = (radius: number) => radius ? { loiterRadius: radius } : {};
  switch (command) {
    case COMMAND.waypoint:
      return wait;
    case COMMAND.splineWaypoint:
      return { ...wait, isCurved: true };
    case COMMAND.loiterUnlimited:
      return { ...circle(third), isEndless: true };
    case COMMAND.loiterTurns:
      return { ...circle(third), ...first > 0 && { turns: first } };
    case COMMAND.loiterTime:
      return { ...circle(third), ...wait };
    case COMMAND.loiterToAltitude:
      return circle(second);
    case COMMAND.arcWaypoint:
    case COMMAND.payloadPlace:
    case COMMAND.gate:
      return {};
  }
}

function takeoffOf(item: Item, list: ItemList): TakeoffStep {
  const above = referenceOf(item, list);
  return {
    kind: "takeoff",
    number: Number(item.number),
    ...placeOf(item, list),
    altitude: altitudeOf(item, list),
    above,
  };
}

function waypointOf(item: Item, list: ItemList): WaypointStep {
  const above = referenceOf(item, list);
  const altitude = altitudeOf(item, list);
  return {
    kind: "waypoint",
    number: Number(item.number),
    ...placeOf(item, list),
    ...(altitude !== 0 || list.fliesToZero) && { altitude },
    above,
    ...above === "ground" && { followsGround: true },
  };
}

function referenceOf(item: Item, list: ItemList): AltitudeReference {
  const above = FRAME_REFERENCES.get(item.frame);
  if (above) return above;
  throw itemError(item, list, `is in frame ${item.frame}; use 0 (sea level), 3 (above home) or 10 (above terrain)`);
}

function altitudeOf(item: Item, list: ItemList): number {
  if (Number.isNaN(item.altitude)) throw itemError(item, list, "has no altitude; give it one");
  return item.altitude;
}

/** Zeros, or no numbers at all, mean wherever the vehicle is. */
function placeOf(item: Item, list: ItemList): { at?: LatLon } {
  const { lat, lon } = item;
  if (!lat && !lon) return {};
  referenceOf(item, list);
  if (isOnEarth(lat, lon)) return { at: { lat, lon } };
  throw itemError(item, list, `is at ${lat}, ${lon}, which is no latitude and longitude in degrees`);
}

/** Its `to` is still an item's number. A jump that is never taken is no step. */
function jumpOf(item: Item, list: ItemList): JumpStep | undefined {
  const repeats = item.params[1];
  if (!Number.isInteger(repeats) || repeats < FOR_EVER) {
    throw itemError(item, list, `repeats ${repeats} times; give a whole number, or ${FOR_EVER} for ever`);
  }
  if (repeats === 0) return undefined;
  const to = Number(item.target);
  return { kind: "jump", number: Number(item.number), to, repeats: repeats === FOR_EVER ? Infinity : repeats };
}

function speedOf({ number, params: [type, speed] }: Item): SpeedStep | undefined {
  if (type > GROUND_SPEED || !(speed > 0 || speed === DEFAULT_SPEED)) return undefined;
  return { kind: "speed", number: Number(number), speed: speed > 0 ? speed : undefined };
}

function uncheckedIn(entry: Entry, list: ItemList): Unchecked[] {
  const { number } = entry;
  const unbuilt = entry.kind === "pattern" ? entry.name : unbuiltName(entry, list);
  if (unbuilt) return [{ reason: `item ${number}, ${unbuilt}, whose path cannot be rebuilt`, number, isFlown: true }];
  if (entry.kind !== "item") return [];
  if (entry.command === COMMAND.payloadPlace) {
    return [{ reason: `the descent to place a payload at item ${number}`, number }];
  }
  if (entry.command === COMMAND.returnToLaunch && list.hasRallyPoints) {
    return [{ reason: `a return to a rally point in place of home, at item ${number}`, number }];
  }
  return [];
}

function unbuiltName({ command, params, lat, lon }: Item, { home }: ItemList): string | undefined {
  if (command === COMMAND.arcWaypoint) return "an arc";
  if (command !== COMMAND.setHome) return UNBUILT_COMMANDS.get(command);
  const staysPut = params[0] !== 1 && lat === home?.lat && lon === home.lon;
  return staysPut ? undefined : "a move of home, which shifts the later altitudes and the return";
}
