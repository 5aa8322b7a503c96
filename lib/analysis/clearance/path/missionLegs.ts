// The legs that a mission flies.
import { DataError } from "../../../base/DataError.ts";
import type { Mission, Step, WaypointStep } from "../../../formats/missions/Mission.ts";
import { Geodesic } from "../../../geo/Geodesic.ts";
import { isSamePlace, type LatLon, wrapDegrees } from "../../../geo/latLon.ts";
import { clamp } from "../../../math/mod.ts";
import type { Levels } from "../altitudes.ts";
import { type Fix, type FlightLeg, HOME_NUMBER, legBetween, type LegRole } from "../Flight.ts";
import type { Move, Visit } from "./visits.ts";

/** A side strays from its arc by no more than this many metres, on a circle of up to 10 km in radius. */
const MAX_SAG = 0.1;
const SIDES = { least: 16, most: 720 };

/** A mission, and what it is flown with. */
export interface Sortie {
  readonly mission: Mission;
  readonly home: LatLon;
  readonly levels: Levels;
  /** The least metres above take-off on the way home. */
  readonly returnAltitude: number | undefined;
}

/** The straight legs of some visits, and their circles. A leg that follows the ground is still in one piece. */
export function missionLegs(sortie: Sortie, visits: readonly Visit[]): FlightLeg[] {
  const legs = visits.flatMap((visit) => legsOfVisit(sortie, visit));
  const isLanding = (i: number) => isVerticalLanding(sortie, legs[i], legs[i + 1]);
  const moving = legs.filter((leg, i) => !isStill(leg) && !isVerticalTakeoff(leg) && !isLanding(i));
  if (moving.length > 0) return moving;
  if (legs.length === 0) throw new DataError("Cannot check the mission: it never leaves the ground");
  // A hop straight up and down is checked at its top.
  const top = legs.reduce((best, leg) => leg.to.altitude > best.to.altitude ? leg : best);
  return [{ ...top, from: top.to }];
}

function legsOfVisit(sortie: Sortie, visit: Visit): FlightLeg[] {
  const { steps } = sortie.mission;
  const step = steps[visit.step] as Move;
  const place = placeAfter(sortie, visit.placedBy);
  const isAirborne = visit.raisedBy >= 0 && steps[visit.raisedBy].kind !== "land";
  const givesAltitude = "altitude" in step && step.altitude !== undefined;
  if (!isAirborne && !givesAltitude) {
    if (step.kind === "waypoint" && step.at) throw noAltitudeYet(step);
    return [];
  }
  const target = "at" in step && step.at ? step.at : place;
  const raisedBy = givesAltitude ? visit.step : visit.raisedBy;
  const measuredAt = placeAfter(sortie, visit.measuredBy);
  const arrival = altitudeAt(sortie, raisedBy, givesAltitude || keepsHeight(step) ? target : measuredAt);
  const departure = isAirborne ? altitudeAt(sortie, visit.raisedBy, measuredAt) : altitudeAt(sortie, raisedBy, place);
  const to = fixOf(step, target, arrival);
  const start = fixOf(steps[visit.previous], place, departure);
  const from = isAirborne || keepsHeight(step) ? start : climbOver(start, to, sortie.levels);
  const shared = {
    step: visit.step,
    waypoints: [from.number ?? HOME_NUMBER, step.kind === "return" ? HOME_NUMBER : step.number] as const,
    ...visit.previous >= 0 && { fromStep: visit.previous },
    speed: visit.speed,
    ...visit.repeats !== 1 && { repeats: visit.repeats },
  };
  if (step.kind === "return") return [{ ...returnLeg(from, sortie), ...shared }];
  const leg = { ...legBetween(from, to, roleOf(sortie, visit)), ...shared };
  if (step.kind !== "waypoint") return [leg];
  const { followsGround } = step;
  const seconds = step.isEndless ? Infinity : step.seconds;
  const approach = { ...leg, followsGround, seconds };
  return step.loiterRadius ? [approach, ...loiterLegs(sortie, approach, step)] : [approach];
}

/** Whether a step's height over the ground, and not its altitude, holds on the way to it. */
function keepsHeight(step: Move): boolean {
  return step.kind === "takeoff" || (step.kind === "waypoint" && step.followsGround === true);
}

function placeAfter({ mission, home }: Sortie, placedBy: number): LatLon {
  const step = mission.steps[placedBy];
  return step && "at" in step && step.at ? step.at : home;
}

/** The metres above sea level that a step's altitude comes to at a place. */
function altitudeAt({ mission, levels }: Sortie, raisedBy: number, place: LatLon): number {
  const { altitude, above } = mission.steps[raisedBy] as WaypointStep;
  return altitude! + levels.baseOf(above, place);
}

function fixOf(step: Step | undefined, { lat, lon }: LatLon, altitude: number): Fix {
  if (!step) return { lat, lon, altitude };
  return { lat, lon, altitude, number: step.number, ..."name" in step && step.name && { name: step.name } };
}

/** All is outbound until the first waypoint that has a place. */
function roleOf(sortie: Sortie, { hasJumped, placedBy }: Visit): LegRole {
  if (hasJumped) return "jump";
  const firstAway = sortie.mission.steps.findIndex((step) => step.kind !== "takeoff" && "at" in step && step.at);
  return firstAway < 0 || placedBy < firstAway ? "outbound" : "route";
}

function loiterLegs({ levels }: Sortie, approach: FlightLeg, step: WaypointStep): FlightLeg[] {
  const { to: centre, followsGround, speed } = approach;
  const height = centre.altitude - levels.groundAt(centre);
  const rim = circleAround(centre, step.loiterRadius!).map((place) => ({
    ...place,
    altitude: followsGround ? height + levels.baseOf("ground", place) : centre.altitude,
  }));
  // The laps of a timed loiter take no time beyond the wait.
  const laps = approach.seconds ? 0 : (step.turns || 1) * (approach.repeats ?? 1);
  const number = centre.number ?? HOME_NUMBER;
  return rim.slice(1).map((to, i) => ({
    ...legBetween(rim[i], to, "loiter"),
    step: approach.step,
    waypoints: [number, number],
    isContinuation: i > 0,
    followsGround,
    speed,
    ...laps !== 1 && { repeats: laps },
  }));
}

function isStill({ from, to, length, seconds }: FlightLeg): boolean {
  return length === 0 && from.altitude === to.altitude && !seconds;
}

function isVerticalTakeoff({ role, from, to, seconds }: FlightLeg): boolean {
  return role === "outbound" && isSamePlace(from, to) && !(to.altitude < from.altitude) && !seconds;
}

/** Whether a leg is a descent on the spot to somewhere above the ground, after which the vehicle lands there. */
function isVerticalLanding({ mission, levels }: Sortie, leg: FlightLeg, next: FlightLeg | undefined): boolean {
  if (!next || mission.steps[next.step!].kind !== "land") return false;
  const isOnSpot = isSamePlace(leg.from, leg.to) && isSamePlace(leg.to, next.to);
  return isOnSpot && leg.to.altitude < leg.from.altitude && leg.to.altitude >= levels.groundAt(leg.to);
}

function noAltitudeYet({ number }: Move): DataError {
  return new DataError(
    `Cannot check the mission: item ${number} keeps the vehicle's altitude, but nothing has given it one; ` +
      "give that item an altitude, or put a take-off before it",
  );
}

/** The corners of a polygon on a circle, from north and back to it. A negative radius goes anticlockwise. */
function circleAround(centre: LatLon, radius: number): LatLon[] {
  const reach = Math.abs(radius);
  const needed = Math.PI * Math.sqrt(reach / (2 * MAX_SAG));
  const sides = clamp(Math.ceil(needed), SIDES.least, SIDES.most);
  const corners = Array.from({ length: sides }, (_, i) => {
    const { lat, lon } = new Geodesic(centre, Math.sign(radius) * 360 * i / sides).at(reach);
    return { lat, lon: wrapDegrees(lon) };
  });
  return [...corners, corners[0]];
}

/**
 * The top of the vertical climb from a place: as high as the next waypoint. Where that is
 * elsewhere and lower than the ground here, the flight starts from the ground.
 */
export function climbOver(start: Fix, next: Fix, levels: Levels): Fix {
  if (isSamePlace(start, next)) return start;
  const ground = levels.groundAt(start);
  return { ...start, altitude: ground > next.altitude ? ground : next.altitude };
}

/** The level leg home, after any climb on the spot to the return altitude, which is above take-off. */
export function returnLeg(
  last: Fix,
  { home, levels, returnAltitude }: { home: LatLon; levels: Levels; returnAltitude: number | undefined },
): FlightLeg {
  const least = returnAltitude === undefined ? -Infinity : returnAltitude + levels.baseOf("takeoff", home);
  const altitude = Math.max(last.altitude, least);
  return legBetween({ ...last, altitude }, { lat: home.lat, lon: home.lon, altitude }, "return");
}
