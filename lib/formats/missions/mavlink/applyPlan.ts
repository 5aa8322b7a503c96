// Puts a plan's altitudes and waypoints into a mission's items.
import type { LatLon } from "../../../geo/latLon.ts";
import type { Mission, Step } from "../Mission.ts";
import type { MissionPlan, StepChange } from "../MissionWriter.ts";
import { COMMAND, FRAME, FRAME_REFERENCES, MARKERS, SETTINGS } from "./commands.ts";
import { type Entry, type Item, type MAVLinkDocument, rewriteError } from "./ItemList.ts";
import { newWaypoint, writtenAltitude, writtenPlace } from "./newItems.ts";

/** Where the vehicle is sent by a step, and in which frame. */
interface Position {
  readonly place: LatLon;
  readonly frame: number;
}

/** A mission's entries after a plan's changes. Each that was there keeps its `number`, so that jumps still find it. */
export function applyPlan({ steps, document }: Mission, plan: MissionPlan): Entry[] {
  const { entries, entryOfStep, path } = document as MAVLinkDocument;
  const stepAt = new Map(entryOfStep.map((entry, step) => [entry, step]));
  const targets = new Set(entries.flatMap((entry) => entry.kind === "item" ? entry.target ?? [] : []));
  const written: Entry[] = [];
  /** The commands since the last step that moved the vehicle. They run as it leaves there. */
  let commands: Item[] = [];
  let position: Position = { place: plan.takeoff, frame: FRAME.takeoff };
  const append = (more: readonly Entry[]) => more.forEach((entry) => written.push(entry));

  for (const [index, entry] of entries.entries()) {
    const stepIndex = stepAt.get(index);
    const step = stepIndex === undefined ? undefined : steps[stepIndex];
    if (entry.kind === "item" && (!step || step.kind === "speed")) {
      commands.push(entry);
      continue;
    }
    const change = stepIndex === undefined ? undefined : plan.changes.get(stepIndex);
    if (step && entry.kind === "item") position = positionAfter(step, entry, position);
    if (plan.isStraight && FRAME_REFERENCES.get(position.frame) === "ground") {
      position = { ...position, frame: FRAME.takeoff };
    }
    if (!step || !change || entry.kind !== "item") {
      append([...commands, entry]);
    } else if (step.kind === "takeoff" && change.before.length > 0) {
      append([...commands, ...climbOverHome(entry, change, position, plan)]);
    } else {
      const moved = withAltitude(entry, step, change, position, plan);
      const survey = sharedSurvey(written.at(-1), entry);
      const waypoints = [...addedWaypoints(change, position, plan), ...beforeGate(moved, change)];
      const added = waypoints.map((item) => ({ ...item, survey }));
      append([...withWaypoints(commands, added, targets, entry, path), moved]);
    }
    commands = [];
  }
  append(commands);
  return written;
}

/** The survey that a leg lies within. The leg to its first waypoint is outside it. */
function sharedSurvey(from: Entry | undefined, to: Item): Item["survey"] {
  return from?.kind === "item" && from.survey === to.survey ? to.survey : undefined;
}

/** A landing, a return and a jump are reached in the frame that was last flown in. */
function positionAfter(step: Step, { frame }: Item, last: Position): Position {
  const place = ("at" in step && step.at) || last.place;
  return { place, frame: step.kind === "waypoint" || step.kind === "takeoff" ? frame : last.frame };
}

/** Turns metres above sea level into an altitude in a frame. */
function inFrame(altitude: number, { place, frame }: Position, plan: MissionPlan): number {
  const above = FRAME_REFERENCES.get(frame);
  if (above === "ground") return altitude - plan.groundAt(place);
  return above === "takeoff" ? altitude - plan.takeoff.elevation : altitude;
}

function withAltitude(item: Item, step: Step, change: StepChange, position: Position, plan: MissionPlan): Item {
  // A landing's altitude is that of the ground, and other steps have none.
  if (change.altitude === undefined || (step.kind !== "waypoint" && step.kind !== "takeoff")) return item;
  const altitude = writtenAltitude(inFrame(change.altitude, position, plan));
  const { frame } = position;
  return altitude === item.altitude && frame === item.frame ? item : { ...item, altitude, frame, isEdited: true };
}

function addedWaypoints({ before }: StepChange, { frame }: Position, plan: MissionPlan): Item[] {
  return before.map((place) => newWaypoint(place, inFrame(place.altitude, { place, frame }, plan), frame));
}

/** A gate is only crossed on the way to the next waypoint, so it takes a waypoint to bring the vehicle to it. */
function beforeGate(item: Item, { before }: StepChange): Item[] {
  const isNeeded = item.command === COMMAND.gate && (item.isEdited || before.length > 0);
  return isNeeded ? [newWaypoint(item, item.altitude, item.frame)] : [];
}

/** No waypoint may come before a take-off. So the take-off moves to home, and a waypoint takes its place. */
function climbOverHome(takeoff: Item, change: StepChange, position: Position, plan: MissionPlan): Item[] {
  const overHome = inFrame(change.before[0].altitude, { ...position, place: plan.takeoff }, plan);
  const atEnd = change.altitude === undefined ? takeoff.altitude : inFrame(change.altitude, position, plan);
  return [
    { ...takeoff, ...writtenPlace(plan.takeoff), altitude: writtenAltitude(overHome), isEdited: true },
    ...addedWaypoints(change, position, plan),
    newWaypoint(position.place, atEnd, position.frame),
  ];
}

/**
 * Puts waypoints among the commands that lead up to an item. They go last, so that each command still runs at its own
 * waypoint, with two exceptions. CONDITION_DISTANCE counts back from the item, and so stays next to it. And what enters
 * the mission at one of the commands comes from elsewhere, and must not fly the added waypoints.
 */
function withWaypoints(
  commands: Item[],
  added: Item[],
  targets: ReadonlySet<unknown>,
  item: Item,
  path: string,
): Item[] {
  if (added.length === 0) return commands;
  const condition = commands.findIndex(({ command }) => command === COMMAND.conditionDistance);
  const end = condition < 0 ? commands.length : condition;
  const lastAction = commands.slice(0, end).findLastIndex(({ command }) =>
    !SETTINGS.has(command) && !MARKERS.has(command)
  );
  const entrance = commands.slice(0, end).findIndex(({ number, command }, index) =>
    targets.has(number) || (MARKERS.has(command) && index > lastAction)
  );
  if (entrance >= 0 && entrance <= lastAction) {
    throw rewriteError(
      path,
      `a jump leads to item ${commands[entrance].number}, so the waypoints needed before item ${item.number} would ` +
        `part item ${commands[lastAction].number} from its waypoint; make the jump lead to item ${item.number}`,
    );
  }
  const split = entrance < 0 ? end : entrance;
  // The settings that now follow the added waypoints are also given before them, where they used to take effect.
  const repeated = commands.slice(split, end).filter(({ command }) => SETTINGS.has(command));
  const copies = repeated.map((each) => ({ ...each, number: undefined }));
  return [...commands.slice(0, split), ...copies, ...added, ...commands.slice(split)];
}
