import type { Route, Waypoint } from "../../../formats/features/Route.ts";
import type { Mission, Step } from "../../../formats/missions/Mission.ts";
import type { MissionPlan } from "../../../formats/missions/MissionWriter.ts";
import { HOME_NUMBER } from "../Flight.ts";

/** A mission as it is flown with a plan's changes. Each new waypoint takes a number, and moves the later ones up. */
export function changedMission(route: Route, mission: Mission, { changes }: MissionPlan): Route {
  const steps: Step[] = [];
  let added = 0;
  const newIndices = mission.steps.map((step, index) => {
    const { altitude, before = [] } = changes.get(index) ?? {};
    for (const { lat, lon, altitude } of before) {
      steps.push({ kind: "waypoint", number: step.number + added, at: { lat, lon }, altitude, above: "sea" });
      added++;
    }
    const moved = step.number === HOME_NUMBER ? step : { ...step, number: step.number + added };
    return steps.push(altitude === undefined ? moved : atAltitude(moved, altitude)) - 1;
  });
  const linked = steps.map((step) => step.kind === "jump" ? { ...step, to: newIndices[step.to] } : step);
  return { ...route, parts: [linked.flatMap(waypointOf)], above: "sea", mission: { ...mission, steps: linked } };
}

function atAltitude(step: Step, altitude: number): Step {
  if (step.kind === "waypoint") return { ...step, altitude, above: "sea", followsGround: false };
  return step.kind === "takeoff" ? { ...step, altitude, above: "sea" } : step;
}

function waypointOf(step: Step): Waypoint[] {
  if ((step.kind !== "waypoint" && step.kind !== "takeoff") || !step.at) return [];
  return [{ ...step.at, altitude: step.altitude, above: step.above, number: step.number }];
}
