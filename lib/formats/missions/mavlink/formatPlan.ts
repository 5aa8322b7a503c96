// Writes a .plan. What is flown is each item's frame and params; the editor's own keys are made to agree with them.
import { isRecord } from "../../../base/checks.ts";
import type { AltitudeReference } from "../../../geo/verticalReference.ts";
import { COMMAND, FRAME_REFERENCES } from "./commands.ts";
import type { Entry, Item, ItemList, PlanRecord } from "./ItemList.ts";
import { renumber } from "./renumber.ts";

/** QGroundControl's altitude modes. In mode 3 it would work an altitude out again from its own terrain. */
const ALTITUDE_MODES: Partial<Record<AltitudeReference, number>> = { takeoff: 1, sea: 2, ground: 4 };
const MIXED_MODE = 0;
const GENERIC_FIRMWARE = 0;
const ARDUPILOT = 3;
const QUADCOPTER = 2;
/** What QGroundControl assumes, in m/s. It only estimates times with them. */
const EDITOR_SPEEDS = { cruiseSpeed: 15, hoverSpeed: 5 };
const INDENT = 4;

/** The text of a .plan. Whatever the list's own plan holds besides its items is kept. */
export function formatPlan(list: ItemList): string {
  const plan = list.plan ?? emptyPlan(list);
  const mission = isRecord(plan.mission) ? plan.mission : {};
  const entries = renumber(list);
  const items = recordsOf(entries, editedSurveys(entries));
  const globalPlanAltitudeMode = globalModeOf(mission.globalPlanAltitudeMode, entries);
  // JSON has null for NaN, as a .plan wants.
  return JSON.stringify({ ...plan, mission: { ...mission, globalPlanAltitudeMode, items } }, null, INDENT) + "\n";
}

/** The surveys that must become simple items, since a ground station would rebuild them and lose the changes. */
export function editedSurveys(entries: readonly Entry[]): Set<PlanRecord> {
  return new Set(
    entries.flatMap((entry) => entry.kind === "item" && entry.isEdited && entry.survey ? [entry.survey] : []),
  );
}

function emptyPlan({ home, speed, fliesToZero }: ItemList): PlanRecord {
  return {
    fileType: "Plan",
    version: 1,
    groundStation: "Hypso",
    geoFence: { circles: [], polygons: [], version: 2 },
    rallyPoints: { points: [], version: 2 },
    mission: {
      version: 2,
      firmwareType: fliesToZero ? GENERIC_FIRMWARE : ARDUPILOT,
      vehicleType: QUADCOPTER,
      ...speed === undefined ? EDITOR_SPEEDS : { cruiseSpeed: speed, hoverSpeed: speed },
      globalPlanAltitudeMode: MIXED_MODE,
      plannedHomePosition: [home?.lat, home?.lon, home?.altitude],
    },
  };
}

function recordsOf(entries: readonly Entry[], edited: ReadonlySet<PlanRecord>): PlanRecord[] {
  const records: PlanRecord[] = [];
  const storedIn = new Map<PlanRecord, PlanRecord[]>();
  for (const entry of entries) {
    if (entry.kind === "pattern") {
      records.push(entry.record);
      continue;
    }
    const { survey } = entry;
    if (!survey || edited.has(survey)) {
      records.push({ ...simpleRecord(entry), ...editorKeys(entry) });
      continue;
    }
    const Items = storedIn.get(survey) ?? [];
    if (Items.length === 0) {
      records.push({
        ...survey,
        TransectStyleComplexItem: { ...survey.TransectStyleComplexItem as PlanRecord, Items },
      });
    }
    Items.push(simpleRecord(entry));
    storedIn.set(survey, Items);
  }
  return records;
}

function simpleRecord({ record, autoContinue, command, number, frame, params, lat, lon, altitude }: Item): PlanRecord {
  const { coordinate: _, ...kept } = record ?? {};
  const type = "SimpleItem";
  return { ...kept, autoContinue, command, doJumpId: number, frame, params: [...params, lat, lon, altitude], type };
}

/** The editor's keys for an item that lacks them, or whose altitude they no longer describe. */
function editorKeys(item: Item): PlanRecord {
  const mode = modeOf(item);
  const isAsSaved = item.record && !item.survey && !item.isEdited;
  if (mode === undefined || isAsSaved) return {};
  return { AMSLAltAboveTerrain: null, Altitude: item.altitude, AltitudeMode: mode };
}

/** Mission Planner gives a global frame even to commands that have no position, such as a jump. */
function modeOf({ frame, command, lat, lon }: Item): number | undefined {
  const above = FRAME_REFERENCES.get(frame);
  const hasAltitude = lat || lon || command === COMMAND.takeoff || command === COMMAND.waypoint;
  return above && hasAltitude ? ALTITUDE_MODES[above] : undefined;
}

/** The whole plan's mode stands only while every edited item is in it. */
function globalModeOf(mode: unknown, entries: readonly Entry[]): unknown {
  const differs = (entry: Entry) => entry.kind === "item" && entry.isEdited && modeOf(entry) !== mode;
  return mode !== undefined && entries.some(differs) ? MIXED_MODE : mode;
}
