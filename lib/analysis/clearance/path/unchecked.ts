// What a check of a flight leaves out.
import { formatDistance } from "../../../base/measures.ts";
import { plural } from "../../../base/text.ts";
import type { Route } from "../../../formats/features/Route.ts";
import type { Mission, Step, Unchecked } from "../../../formats/missions/Mission.ts";
import { Geodesic } from "../../../geo/Geodesic.ts";
import { isSamePlace, type LatLon } from "../../../geo/latLon.ts";
import type { PathOptions } from "./flownPath.ts";
import { visitsOf } from "./visits.ts";

const MAX_NUMBERS = 5;
/** A take-off item that is more metres from home than this is a place of its own. */
const NEAR_HOME = 10;

/** What may be flown on a route, but is not among its legs. */
export function uncheckedOf(route: Route, options: PathOptions): Unchecked[] {
  const { mission } = route;
  if (mission) return [...mission.unchecked, ...uncheckedSteps(mission, options)];
  return [...options.join ? [] : gapsIn(route), ...homeLegsOf(route, options)];
}

function gapsIn({ parts }: Route): Unchecked[] {
  const gaps = parts.slice(1).map((part, i) => Geodesic.between(parts[i].at(-1)!, part[0]).length)
    .filter((length) => length > 0);
  if (gaps.length === 0) return [];
  const total = formatDistance(gaps.reduce((sum, length) => sum + length));
  return [{ reason: `${plural(gaps.length, "gap")} of ${total} between the route's parts (--join flies them)` }];
}

function homeLegsOf({ parts }: Route, { home, returnAltitude }: PathOptions): Unchecked[] {
  if (!home || returnAltitude !== undefined) return [];
  if (isSamePlace(home, parts[0][0]) && isSamePlace(home, parts.at(-1)!.at(-1)!)) return [];
  return [{ reason: "the legs from and to home (--return-altitude adds them)" }];
}

function uncheckedSteps(mission: Mission, options: PathOptions): Unchecked[] {
  const { steps } = mission;
  const visited = new Set(visitsOf(mission).map(({ step }) => step));
  const flown = steps.filter((_, i) => visited.has(i));
  const unreached = steps.filter((step, i) => !visited.has(i) && step.kind !== "jump" && step.kind !== "speed");
  const curved = flown.filter((step) => step.kind === "waypoint" && step.isCurved);
  return [
    ...aboutSteps(curved, (items) => `the curved turns at ${items}, which are taken as straight legs`),
    ...aboutSteps(unreached, (items) => `${items}, which the mission never reaches`),
    ...wayOut(flown, options.home ?? mission.home),
    ...wayHome(flown, mission, options),
  ];
}

function wayOut([first]: readonly Step[], home: LatLon | undefined): Unchecked[] {
  const takeoff = first?.kind === "takeoff" ? first.at : undefined;
  if (!home) return takeoff ? [] : [{ reason: "the leg from home, which the file does not place (--home adds it)" }];
  if (!takeoff || Geodesic.between(home, takeoff).length <= NEAR_HOME) return [];
  const reason = "the straight way from home, which a vehicle takes if it ignores the take-off item's place";
  return [{ reason, number: first.number }];
}

function wayHome(flown: readonly Step[], mission: Mission, { returnAltitude }: PathOptions): Unchecked[] {
  const last = flown.at(-1);
  if (returnAltitude !== undefined || !last || last.kind === "land") return [];
  if (last.kind !== "return") {
    return [{ reason: "the way home, which the mission does not fly (--return-altitude adds it)" }];
  }
  if (mission.returnAltitude !== undefined) return [];
  const reason = "any climb for the return, whose altitude is a setting of the vehicle (--return-altitude gives it)";
  return [{ reason, number: last.number }];
}

function aboutSteps(steps: readonly Step[], phrase: (items: string) => string): Unchecked[] {
  const numbers = [...new Set(steps.map(({ number }) => number))];
  if (numbers.length === 0) return [];
  const rest = numbers.length > MAX_NUMBERS ? ` and ${numbers.length - MAX_NUMBERS} more` : "";
  const items = `${numbers.length > 1 ? "items" : "item"} ${numbers.slice(0, MAX_NUMBERS).join(", ")}${rest}`;
  return [{ reason: phrase(items), number: numbers[0] }];
}
