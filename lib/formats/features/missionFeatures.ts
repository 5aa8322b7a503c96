// A mission as a line, for all that takes a route or draws shapes.
import { DataError } from "../../base/DataError.ts";
import type { ReadOptions } from "../../base/listeners.ts";
import type { ParsedFeature } from "./FeatureFormat.ts";
import type { Route, Waypoint } from "./Route.ts";
import { theShortWay } from "./shortWay.ts";
import type { Mission } from "../missions/Mission.ts";

/** The one feature of a mission's file: the line through its waypoints, which carries the whole route. */
export function missionFeatures(mission: Mission, path: string, options: ReadOptions): ParsedFeature[] {
  const route = routeOfMission(mission, path);
  for (const reason of unbuiltIn(mission)) options.onWarning?.(`The line in "${path}" leaves out ${reason}`);
  const lines = route.parts.map((part) => theShortWay([...part]));
  return [{ number: 1, id: undefined, properties: {}, points: [], lines, polygons: [], route }];
}

/** The route through a mission's waypoints, in the file's order. With only one, it starts at home. */
export function routeOfMission(mission: Mission, path: string): Route {
  const waypoints = placedWaypoints(mission);
  const { home } = mission;
  if (waypoints.length === 1 && home) waypoints.unshift({ ...waypoints[0], lat: home.lat, lon: home.lon, number: 0 });
  if (waypoints.length < 2) {
    const [unbuilt] = unbuiltIn(mission);
    const cause = unbuilt ? `apart from ${unbuilt}, it has too few waypoints` : "it has too few waypoints";
    throw new DataError(`Cannot read a route from "${path}": ${cause}; it needs two, or one and a home`, { path });
  }
  const references = new Set(waypoints.flatMap(({ above }) => above ?? []));
  if (references.size !== 1) return { parts: [waypoints], mission };
  return { parts: [waypoints.map(({ above: _, ...waypoint }) => waypoint)], above: [...references][0], mission };
}

function unbuiltIn({ unchecked }: Mission): string[] {
  return unchecked.filter(({ isFlown }) => isFlown).map(({ reason }) => reason);
}

/** A step with no altitude of its own, such as a landing, is reached at the last one. */
function placedWaypoints({ steps }: Mission): Waypoint[] {
  const waypoints: Waypoint[] = [];
  let level: Pick<Waypoint, "altitude" | "above"> = {};
  for (const step of steps) {
    if ("altitude" in step && step.altitude !== undefined) level = { altitude: step.altitude, above: step.above };
    if (!("at" in step) || !step.at) continue;
    const name = step.kind === "waypoint" ? step.name : undefined;
    waypoints.push({ ...step.at, ...level, number: step.number, ...name && { name } });
  }
  return waypoints;
}
