// From a route or a mission to the legs that are really flown.
import { DataError } from "../../../base/DataError.ts";
import type { Route } from "../../../formats/features/Route.ts";
import type { Mission, Step } from "../../../formats/missions/Mission.ts";
import { isSamePlace, type LatLon } from "../../../geo/latLon.ts";
import { type AskedAltitudes, fixesOf, type Levels } from "../altitudes.ts";
import { type Fix, type FlightLeg, HOME_NUMBER, inSequence, legBetween, legsOf } from "../Flight.ts";
import { climbOver, missionLegs, returnLeg } from "./missionLegs.ts";
import { visitsOf } from "./visits.ts";

/** How a route is flown, besides what it says itself. */
export interface PathOptions extends AskedAltitudes {
  /** Where it takes off, in place of a mission's own home. */
  readonly home?: LatLon;
  /** The least metres above take-off on the way home. It adds that way if the route has none. */
  readonly returnAltitude?: number;
  /** Whether the gaps between its parts are flown. */
  readonly join?: boolean;
}

/** Where a flight takes off: where it is said to, or else at its first place. */
export function homeOf({ mission, parts }: Route, { home }: Pick<PathOptions, "home">): LatLon {
  const firstPlace = mission?.steps.map((step) => "at" in step ? step.at : undefined).find(Boolean);
  const place = home ?? mission?.home ?? firstPlace ?? parts[0]?.[0];
  if (!place) throw new DataError("Cannot check the mission: it has no home, and no item with a place; give --home");
  return { lat: place.lat, lon: place.lon };
}

/** The legs of a route or a mission. One that follows the ground is still in one piece: see `overGround`. */
export function flownLegs(route: Route, options: PathOptions, levels: Levels): FlightLeg[] {
  const home = homeOf(route, options);
  if (!route.mission) return plainLegs(fixesOf(route, options, levels), { ...options, home }, levels);
  const mission = withReturn(withAltitude(route.mission, options), options);
  const returnAltitude = options.returnAltitude ?? mission.returnAltitude;
  const isLitchi = mission.format === "litchi" && options.altitude === undefined;
  const sortie = { mission, home, returnAltitude, levels: isLitchi ? litchiLevels(route, home, levels) : levels };
  return inSequence(missionLegs(sortie, visitsOf(mission)));
}

/** The legs of a plain route's parts, with those across its gaps and from and to home if they are asked for. */
export function plainLegs(
  parts: readonly (readonly Fix[])[],
  { home, returnAltitude, join }: PathOptions & { home: LatLon },
  levels: Levels,
): FlightLeg[] {
  const legs = legsOf(parts, join);
  if (returnAltitude === undefined) return legs;
  const first = legs[0];
  const last = legs.at(-1)!;
  const start = climbOver({ ...home, altitude: first.from.altitude }, first.from, levels);
  const outbound: FlightLeg = { ...legBetween(start, first.from, "outbound"), waypoints: [HOME_NUMBER, 1] };
  const back: FlightLeg = {
    ...returnLeg(last.to, { home, levels, returnAltitude }),
    waypoints: [last.waypoints![1], HOME_NUMBER],
  };
  return inSequence([...outbound.length > 0 ? [outbound] : [], ...legs, ...back.length > 0 ? [back] : []]);
}

/** The unbroken lines that some legs make. A climb on the spot between two legs breaks no line. */
export function linesOf(legs: readonly FlightLeg[]): Fix[][] {
  const lines: Fix[][] = [];
  for (const { from, to } of legs) {
    const end = lines.at(-1)?.at(-1);
    if (!end || !isSamePlace(end, from)) lines.push([from]);
    else if (!Object.is(end.altitude, from.altitude)) lines.at(-1)!.push(from);
    lines.at(-1)!.push(to);
  }
  return lines;
}

/** The mission with one altitude for all its steps, if one is asked for. */
function withAltitude(mission: Mission, { altitude, above }: AskedAltitudes): Mission {
  if (altitude === undefined || !above || above === "mixed") return mission;
  const steps = mission.steps.map((step): Step => {
    if (step.kind === "takeoff") return { ...step, altitude, above };
    if (step.kind !== "waypoint") return step;
    return { ...step, altitude, above, followsGround: step.followsGround && above === "ground" };
  });
  return { ...mission, steps };
}

/** The mission with a return from where it would stay in the air, if a return altitude is given. */
export function withReturn(mission: Mission, { returnAltitude }: Pick<PathOptions, "returnAltitude">): Mission {
  if (returnAltitude === undefined) return mission;
  return { ...mission, steps: [...mission.steps, { kind: "return", number: HOME_NUMBER }] };
}

/** Litchi works out heights above the ground as if take-off were level with the first waypoint. */
function litchiLevels({ parts }: Route, home: LatLon, levels: Levels): Levels {
  const shift = () => levels.baseOf("takeoff", home) - levels.baseOf("ground", parts[0][0]);
  return { ...levels, baseOf: (above, place) => levels.baseOf(above, place) + (above === "ground" ? shift() : 0) };
}
