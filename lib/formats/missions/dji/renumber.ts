// Keeps each action of a DJI mission where it was, once waypoints are added.
import type { DataError } from "../../../base/DataError.ts";
import { formatNumber } from "../../../base/text.ts";
import type { EditableXML } from "../../../codecs/xml/EditableXML.ts";
import { lerp } from "../../../math/mod.ts";
import { type AddedWaypoint, fitTurns, type Folder, type Leg, placemarksOf, refusal } from "./placemarks.ts";

/** The greatest index that a waypoint may have. */
export const MAX_INDEX = 65_535;
const RANGE_OF_GROUP = ["actionGroupStartIndex", "actionGroupEndIndex"];
/** These go on all along their range, however many waypoints it has. */
const LASTING_TRIGGERS = ["multipleTiming", "multipleDistance", "betweenAdjacentPoints"];

/** Makes room for the new waypoints: in the indexes, in the ranges of actions, and between the turns. */
export function renumber(folders: readonly Folder[], legs: readonly Leg[]): void {
  const ids = folders.flatMap(({ element }) =>
    element.descendants("actionGroupId").map(({ text }) => Number(text) || 0)
  );
  let lastId = ids.reduce((most, id) => Math.max(most, id), 0);
  for (const folder of folders) {
    refuseOtherIndexes(folder);
    const first = folder.own[0].number("index");
    const pitches = pitchesOnLeaving(folder);
    const groups = folder.element.descendants("actionGroup");
    placemarksOf(folder).forEach((placemark, i) => placemark.update("index", first + i));
    const addedCount = folder.added.flat().length;
    for (const group of groups) {
      const [start, end] = RANGE_OF_GROUP.map((name) => group.number(name) - first);
      const indexOf = (old: number) => folder.own[old]?.number("index") ?? first + old + (old > 0 ? addedCount : 0);
      if (start >= 0) group.update("actionGroupStartIndex", Math.min(indexOf(start), MAX_INDEX));
      if (end >= 0) group.update("actionGroupEndIndex", Math.min(indexOf(end), MAX_INDEX));
      const isOverNewWaypoints = legs.slice(start + 1, end + 1).some(({ added }) => added.length > 0);
      if (!isOverNewWaypoints || isLasting(group)) continue;
      if (end !== start + 1 || !actionsOf(group).every(turnsGimbalEvenly)) {
        throw spreadActions(first + start, first + end);
      }
      splitGimbalTurn(group, pitches[start], folder.added[end], legs[end].added, () => ++lastId);
    }
    fitTurns(folder);
  }
}

/** An element that the specification lacks, and that may name a waypoint, would name another afterwards. */
function refuseOtherIndexes({ element }: Folder): void {
  const other = element.descendants().find(({ name }) =>
    /(point|start|end)Index$/i.test(name) && !RANGE_OF_GROUP.includes(name)
  );
  if (other) {
    throw refusal(`waypoints must be added, and its ${other.name} may name one by its number; choose another format`);
  }
}

function actionsOf(group: EditableXML): EditableXML[] {
  return group.children("action");
}

function turnsGimbalEvenly(action: EditableXML): boolean {
  return action.child("actionActuatorFunc")?.text === "gimbalEvenlyRotate";
}

function isLasting(group: EditableXML): boolean {
  const trigger = group.child("actionTrigger", "actionTriggerType")?.text ?? "";
  return LASTING_TRIGGERS.includes(trigger) && !actionsOf(group).some(turnsGimbalEvenly);
}

function spreadActions(startIndex: number, endIndex: number): DataError {
  return refusal(
    `one group of actions is for waypoints ${startIndex + 1} to ${endIndex + 1}, and would also run at those that ` +
      "must be added between them; give each waypoint its own actions in DJI's app",
  );
}

/** The gimbal's pitch as the aircraft leaves each of its own waypoints, or NaN until an action has set it. */
function pitchesOnLeaving({ element, own }: Folder): number[] {
  const after = (actions: readonly EditableXML[], pitch: number) => {
    const settings = actions.flatMap((action) => action.children("actionActuatorFuncParam"));
    const enabled = settings.filter((each) => each.number("gimbalPitchRotateEnable") !== 0);
    return enabled.map((each) => each.number("gimbalPitchRotateAngle")).findLast(Number.isFinite) ?? pitch;
  };
  let pitch = after(element.children("startActionGroup").flatMap(actionsOf), NaN);
  return own.map((placemark) => {
    const actions = placemark.children("actionGroup").flatMap(actionsOf);
    const onLeaving = after(actions.filter((action) => !turnsGimbalEvenly(action)), pitch);
    pitch = after(actions.filter(turnsGimbalEvenly), onLeaving);
    return onLeaving;
  });
}

/** An even turn of the gimbal runs from one waypoint to the next, so each piece of its leg gets a piece of it. */
function splitGimbalTurn(
  group: EditableXML,
  startPitch: number,
  placemarks: readonly EditableXML[],
  points: readonly AddedWaypoint[],
  newId: () => number,
): void {
  const pieces = placemarks.map((placemark) => {
    const piece = group.clone();
    piece.update("actionGroupId", newId());
    piece.update("actionGroupStartIndex", placemark.number("index"));
    const last = placemark.children().findLast(({ name }) => ["useStraightLine", "actionGroup"].includes(name));
    placemark.insertAfter(last ?? placemark.children().at(-1)!, [piece]);
    return piece;
  });
  [group, ...pieces].forEach((piece, i) => {
    piece.update("actionGroupEndIndex", piece.number("actionGroupStartIndex") + 1);
    if (i === points.length) return;
    for (const settings of piece.descendants("actionActuatorFuncParam")) {
      const pitch = lerp(startPitch, settings.number("gimbalPitchRotateAngle"), points[i].share);
      if (!Number.isNaN(pitch)) settings.update("gimbalPitchRotateAngle", formatNumber(pitch, 1));
    }
  });
}
