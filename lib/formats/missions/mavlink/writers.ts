// The writers of .plan and .waypoints. Each takes a mission that was read from either.
import type { ReadOptions } from "../../../base/listeners.ts";
import { plural } from "../../../base/text.ts";
import { isSamePlace } from "../../../geo/latLon.ts";
import type { Mission } from "../Mission.ts";
import type { MissionPlan, MissionWriter, PlannedWaypoint } from "../MissionWriter.ts";
import { applyPlan } from "./applyPlan.ts";
import { editedSurveys, formatPlan } from "./formatPlan.ts";
import { formatWaypoints } from "./formatWaypoints.ts";
import { type Entry, type ItemList, type MAVLinkDocument, MAX_ITEMS, rewriteError } from "./ItemList.ts";
import { NEARLY_ZERO, newMissionItems, newSpeed, writtenPlace } from "./newItems.ts";
import { holdsAny } from "./parsePlan.ts";

type Listener = Pick<ReadOptions, "onWarning">;

/** A new mission has a take-off and a speed besides its waypoints. */
const MAX_WAYPOINTS = MAX_ITEMS - 2;

/** Writes QGroundControl's .plan. */
export const planWriter: MissionWriter = {
  maxWaypoints: MAX_WAYPOINTS,
  create: (waypoints, takeoff, { speed }) => formatPlan(newList(waypoints, takeoff, speed)),
  rewrite(mission: Mission, plan: MissionPlan, listener: Listener = {}) {
    const list = changedList(mission, plan);
    warnOfSurveys(editedSurveys(list.entries).size, list, listener);
    return formatPlan({ ...list, home: { ...homeOf(plan.takeoff), ...list.home } });
  },
};

/** Writes QGC WPL 110. */
export const waypointsWriter: MissionWriter = {
  maxWaypoints: MAX_WAYPOINTS,
  create: (waypoints, takeoff, { speed }) => {
    const list = newList(waypoints, takeoff, speed);
    return formatWaypoints({ ...list, entries: list.entries.map(withZeroHeading) });
  },
  rewrite(mission: Mission, plan: MissionPlan, listener: Listener = {}) {
    const list = changedList(mission, plan);
    const entries = list.plan ? fromPlan(list, mission, listener) : list.entries;
    const home = { ...homeOf(plan.takeoff), ...list.home };
    return formatWaypoints({ ...list, home, entries: entries.map(withZeroHeading) });
  },
};

function homeOf(takeoff: MissionPlan["takeoff"]): NonNullable<ItemList["home"]> {
  return { ...writtenPlace(takeoff), altitude: Math.round(takeoff.elevation * 100) / 100 };
}

function newList(waypoints: readonly PlannedWaypoint[], takeoff: MissionPlan["takeoff"], speed?: number): ItemList {
  const entries = newMissionItems(waypoints, takeoff, speed);
  // It has no altitude of 0, so it suits either firmware.
  return { path: "(new)", home: homeOf(takeoff), entries, speed, fliesToZero: true };
}

function changedList(mission: Mission, plan: MissionPlan): ItemList {
  if (mission.format !== "plan" && mission.format !== "waypoints") {
    throw new TypeError(`A mission of the format ${mission.format} has no MAVLink items to rewrite`);
  }
  const list = mission.document as MAVLinkDocument;
  return { ...withHome(list, plan.takeoff), entries: applyPlan(mission, plan) };
}

/** The altitudes were worked out for a take-off at one place, so the file must name that place as home. */
function withHome(list: ItemList, takeoff: MissionPlan["takeoff"]): ItemList {
  if (isSamePlace(takeoff, list.home)) return list;
  const home = homeOf(takeoff);
  if (!list.plan) return { ...list, home };
  const mission = { ...list.plan.mission as object, plannedHomePosition: [home.lat, home.lon, home.altitude] };
  return { ...list, home, plan: { ...list.plan, mission } };
}

/** A plan's entries, with what only a plan can say put into items. It refuses what would be lost. */
function fromPlan(list: ItemList, mission: Mission, listener: Listener): Entry[] {
  const { entries, plan, path, speed } = list;
  const lost = [...holdsAny(plan?.geoFence) ? ["geofence"] : [], ...list.hasRallyPoints ? ["rally points"] : []];
  if (lost.length > 0) throw rewriteError(path, `.waypoints cannot hold its ${lost.join(" and ")}; write a .plan`);
  const surveys = new Set(entries.flatMap((entry) => entry.kind === "item" ? entry.survey ?? [] : []));
  warnOfSurveys(surveys.size, list, listener);

  const zeros = new Set(
    mission.steps.flatMap((step) => step.kind === "waypoint" && step.altitude === 0 ? step.number : []),
  );
  const items = entries.map((entry) => {
    const isZero = entry.kind === "item" && entry.altitude === 0 && zeros.has(Number(entry.number));
    return isZero ? { ...entry, altitude: NEARLY_ZERO } : entry;
  });
  const firstStep = mission.steps.find(({ kind }) => kind !== "takeoff");
  if (speed === undefined || firstStep?.kind === "speed") return items;
  const startsOnGround = mission.steps[0].kind === "takeoff";
  const start = startsOnGround ? items.findIndex(({ number }) => number === mission.steps[0].number) + 1 : 0;
  return items.toSpliced(start, 0, newSpeed(speed));
}

/** Mission Planner writes 0, not NaN, for a waypoint with no heading, and added items do as it does. */
function withZeroHeading(entry: Entry): Entry {
  const isAdded = entry.kind === "item" && entry.number === undefined && entry.isEdited;
  return isAdded ? { ...entry, params: entry.params.map((value) => value || 0) } : entry;
}

function warnOfSurveys(count: number, { path }: ItemList, { onWarning }: Listener): void {
  if (count === 0) return;
  onWarning?.(
    `The waypoints and camera commands of ${plural(count, "survey")} in "${path}" are written as plain items, ` +
      "so that a ground station cannot rebuild them at other altitudes; keep the original to edit the outline",
  );
}
