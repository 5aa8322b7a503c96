// Plans a whole flight within its limits, and says what the plan cannot do.
import { type Levels, levelsOf, referencesIn } from "../../analysis/clearance/altitudes.ts";
import { Corridor } from "../../analysis/clearance/Corridor.ts";
import { homeOf, withReturn } from "../../analysis/clearance/path/flownPath.ts";
import { changedMission } from "../../analysis/clearance/plan/changedMission.ts";
import { MissionNetwork } from "../../analysis/clearance/plan/MissionNetwork.ts";
import type { Network } from "../../analysis/clearance/plan/Network.ts";
import { legsIn, planNetwork, type RaisedReturn } from "../../analysis/clearance/plan/planNetwork.ts";
import { RouteNetwork } from "../../analysis/clearance/plan/RouteNetwork.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import { PYRAMID_SIDE } from "../../analysis/corridor/HeightPyramid.ts";
import { loadGeoidFor } from "../../analysis/curvature.ts";
import type { Water } from "../../analysis/ground/water.ts";
import { DataError } from "../../base/DataError.ts";
import { plural } from "../../base/text.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import type { Route, Waypoint } from "../../formats/features/Route.ts";
import type { Mission } from "../../formats/missions/Mission.ts";
import type { MissionPlan } from "../../formats/missions/MissionWriter.ts";
import { slowestSpeedOf } from "../../formats/missions/writers.ts";
import { isSamePlace, type LatLon } from "../../geo/latLon.ts";
import type { Warn } from "../../options/Option.ts";
import type { Context } from "../Question.ts";
import { checkFlight, offTheData, warnOfLongPlan } from "./checkFlight.ts";
import type { ClearanceSettings } from "./options.ts";
import { checkRoute } from "./route.ts";

/** A question about a flight, as it was asked. */
export interface Request {
  readonly terrain: Terrain;
  readonly settings: ClearanceSettings;
  readonly context: Context;
}

/** A camera that moves by fewer metres than this sees much the same. */
const SLIGHT_MOVE = 1;

/** Surveys the flight that some settings ask to have planned. */
export async function followFlight(request: Request): Promise<Survey> {
  const { terrain, settings, context } = request;
  const { ceiling, maxClimb, maxDescent, returnAltitude, join, home } = settings;
  const isLimited = [ceiling, maxClimb, maxDescent, returnAltitude].some((limit) => limit !== undefined);
  if (!isLimited && !join && !(settings.waypoints as Route).mission) {
    return await checkFlight(terrain, settings, context);
  }
  const route = checkRoute(settings.waypoints, context.onWarning);
  const { mission } = route;
  if (mission) await loadGeoidFor(...referencesIn(route));
  const planned = mission
    ? changedMission(route, mission, planOfMission(route, mission, request))
    : plannedRoute(route, returnAltitude === undefined ? undefined : home, request).route;
  return await checkPlanned(planned, request);
}

/** What a writer needs to know of the ground. */
export function groundOf(terrain: Terrain, home: LatLon, water: Water | undefined): Omit<MissionPlan, "changes"> {
  const levels = levelsOf(terrain, home, water);
  const takeoff = { ...home, elevation: levels.baseOf("takeoff", home) };
  return { takeoff, groundAt: (place) => levels.baseOf("ground", place) };
}

/** The changes that make a mission follow the terrain. */
export function planOfMission(route: Route, mission: Mission, request: Request): MissionPlan {
  const unknown = mission.unchecked.find(({ isFlown }) => isFlown);
  if (unknown) {
    throw new DataError(`Cannot follow the terrain past ${unknown.reason}; remove it, or replace it with waypoints`);
  }
  const home = homeOf(route, request.settings);
  const network = new MissionNetwork(withReturn(mission, request.settings), home);
  const { plan, water } = planOver(network, route, request);
  const { corridor, maxClimb, maxDescent } = request.settings;
  const isStraight = corridor > 0 || maxClimb !== undefined || maxDescent !== undefined;
  if (isStraight && mission.steps.some((step) => step.kind === "waypoint" && step.followsGround)) {
    request.context.onWarning(
      "Legs in the terrain frame copy the ground straight below, and so can keep to no corridor or rate; " +
        "they are planned as straight legs, with altitudes above take-off",
    );
  }
  const changes = network.changesFor(plan);
  warnOfMovedCameras(mission, changes, levelsOf(request.terrain, home, water), request.context.onWarning);
  return { ...groundOf(request.terrain, home, water), changes, isStraight };
}

/** A plain route that follows the terrain, from a start over home if one is given. */
export function plannedRoute(
  route: Route,
  home: LatLon | undefined,
  request: Request,
): { route: Route; water: Water | undefined } {
  const [first, ...rest] = request.settings.join ? [route.parts.flat()] : route.parts;
  const parts = [startingAt(home, first), ...rest];
  const returnsTo = request.settings.returnAltitude === undefined ? undefined : homeOf(route, request.settings);
  const network = new RouteNetwork(parts, slowestSpeedOf(route.mission), returnsTo);
  const { plan, water } = planOver(network, route, request);
  return { route: { name: route.name, parts: network.partsFor(plan), above: "sea" }, water };
}

function startingAt(home: LatLon | undefined, part: readonly Waypoint[]): readonly Waypoint[] {
  if (!home || isSamePlace(home, part[0])) return part;
  return [{ lat: home.lat, lon: home.lon }, ...part];
}

function planOver(network: Network, route: Route, { terrain, settings, context }: Request) {
  const options = { ...settings, follow: settings.follow!, onWarning: context.onWarning };
  const legs = legsIn(network);
  readAhead(terrain)?.lines(legs, settings.corridor, PYRAMID_SIDE);
  const corridor = new Corridor(terrain, legs, settings.corridor, options);
  if (legs.length > 0 && !corridor.touchesData) throw offTheData(terrain, legs[0].from);
  const home = homeOf(route, settings);
  const takeoff = levelsOf(terrain, home, corridor.water).groundAt(home);
  const returnAltitude = settings.returnAltitude ?? route.mission?.returnAltitude;
  const returnLevel = returnAltitude === undefined ? undefined : takeoff + returnAltitude;
  const planAsItIs = () => planNetwork(network, corridor, { ...options, returnLevel, onProgress: context.onProgress });
  const first = planAsItIs();
  // A waypoint may take a photograph, so it leaves its band only if the climb cannot come after it.
  const postponed = first.raisedReturns.filter(({ stop, rise, summit }) =>
    rise > settings.tolerance && summit && network.postponeReturn?.(stop, summit)
  );
  const plan = postponed.length > 0 ? planAsItIs() : first;
  warnOfReturns(first.raisedReturns, postponed, takeoff, context.onWarning);
  return { plan, water: corridor.water };
}

/** Surveys a route that has been planned or written, at its own altitudes. */
export async function checkPlanned(route: Route, { terrain, settings, context }: Request): Promise<Survey> {
  const { follow, tolerance, margin = follow } = settings;
  const asItIs = { follow: undefined, altitude: undefined, above: undefined, join: undefined };
  const survey = await checkFlight(terrain, { ...settings, ...asItIs, waypoints: route, margin }, context);
  if (follow === undefined) return survey;
  const planned = { ...survey, band: { follow, tolerance } };
  warnOfCeiling(planned, context.onWarning);
  warnOfLongPlan(planned, context.onWarning);
  return planned;
}

function warnOfCeiling({ summary, legs }: Survey, onWarning: Warn): void {
  const excesses = summary.conflicts.flatMap(({ kind, value, limit }) => kind === "ceiling" ? [value! - limit!] : []);
  if (excesses.length === 0) return;
  const most = Math.ceil(excesses.reduce((a, b) => Math.max(a, b)));
  const wayHome = legs.find(({ role }) => role === "return");
  const isOnWayHome = wayHome && summary.conflicts.some(({ kind, to }) => kind === "ceiling" && to > wayHome.start);
  const advice = isOnWayHome ? ". To follow it home, add a last waypoint over home and plan again" : "";
  onWarning(
    `The flight passes its ceiling in ${plural(excesses.length, "place")}, by up to ${most} m: ` +
      "the height to follow at and the rates come first, and a jump, a loiter or a return cannot follow the ground" +
      advice,
  );
}

/** Says what was done to clear the ground on the way home, and which return altitude would do instead. */
function warnOfReturns(
  all: readonly RaisedReturn[],
  postponed: readonly RaisedReturn[],
  takeoff: number,
  onWarning: Warn,
): void {
  const height = Math.ceil(Math.max(...all.map(({ floor }) => floor)) - takeoff);
  const warn = (cause: string, aim: string) =>
    onWarning((spell) =>
      Number.isNaN(height) ? cause : `${cause}; ${aim}, set the vehicle to return at least ${height} m ` +
        `above take-off, and give ${spell("returnAltitude")} ${height}m`
    );
  if (postponed.length > 0) {
    warn(
      "Waypoints are added after the mission's last, to climb to the highest ground on the way home before the return",
      "to do without them",
    );
  }
  const rises = all.filter((each) => !postponed.includes(each)).map(({ rise }) => rise);
  if (rises.length === 0) return;
  warn(
    `The waypoint before the return is raised ${Math.ceil(Math.max(...rises))} m more than its own ground needs, ` +
      "with any photograph that is taken there, so that the level way home clears the ground",
    "to keep it low",
  );
}

function warnOfMovedCameras(
  { steps, cameraWaypoints }: Mission,
  changes: MissionPlan["changes"],
  levels: Levels,
  onWarning: Warn,
): void {
  const numbers = new Set(cameraWaypoints);
  const moves = steps.flatMap((step, index) => {
    if (step.kind !== "waypoint" && step.kind !== "takeoff") return [];
    const planned = changes.get(index)?.altitude;
    if (!numbers.delete(step.number) || !step.at || step.altitude === undefined || planned === undefined) return [];
    const rise = planned - step.altitude - levels.baseOf(step.above, step.at);
    return Math.abs(rise) >= SLIGHT_MOVE ? [{ number: step.number, rise }] : [];
  });
  if (moves.length === 0) return;
  const { number, rise } = moves.reduce((a, b) => Math.abs(b.rise) > Math.abs(a.rise) ? b : a);
  onWarning(
    `The plan changes the height of ${plural(moves.length, "waypoint")} at which the camera is used, by up to ` +
      `${Math.round(Math.abs(rise))} m ${rise > 0 ? "upward" : "downward"} at the original's waypoint ${number}; ` +
      "check that the camera still sees its subject",
  );
}
