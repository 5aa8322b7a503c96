// Makes a mission's file, reads it back and checks it, so that the answer is that of the file.
import { levelsOf } from "../../analysis/clearance/altitudes.ts";
import type { Fix } from "../../analysis/clearance/Flight.ts";
import { breachesOfRate } from "../../analysis/clearance/limits/rates.ts";
import { homeOf } from "../../analysis/clearance/path/flownPath.ts";
import type { Survey } from "../../analysis/clearance/survey.ts";
import { type Water, waterFor } from "../../analysis/ground/water.ts";
import { DataError } from "../../base/DataError.ts";
import { formatDistance } from "../../base/measures.ts";
import { OptionError } from "../../base/OptionError.ts";
import { formatNumber, groupDigits, plural } from "../../base/text.ts";
import { chooseRoute } from "../../formats/features/chooseRoute.ts";
import type { Route } from "../../formats/features/Route.ts";
import { parseShapes } from "../../formats/features/table.ts";
import type { Mission } from "../../formats/missions/Mission.ts";
import type { MissionPlan, MissionWriter, PackedMission, StepChange } from "../../formats/missions/MissionWriter.ts";
import { lossOfCommands, MISSION_WRITERS, type MissionFormat, slowestSpeedOf } from "../../formats/missions/writers.ts";
import type { AltitudeReference } from "../../geo/verticalReference.ts";
import { checkFlight, holdsReturnAltitude } from "./checkFlight.ts";
import { checkPlanned, groundOf, plannedRoute, planOfMission, type Request } from "./followFlight.ts";
import { checkRoute, referenceOf } from "./route.ts";

/** The survey of a mission's file, with its bytes and the text that is flown. */
export interface WrittenSurvey extends Survey, PackedMission {}

/** A writer, with what messages call its format. */
interface Target extends MissionWriter {
  readonly label: string;
}

/** The metres by which arithmetic may miss the height to follow at. */
const GRAZING = 1e-3;
/** Files hold speeds to this many metres a second. */
const SPEED_ROUNDING = 0.01;

/** A flight as a mission of some format. It is an error if the file would not keep to its plan. */
export async function missionFile(format: MissionFormat, request: Request): Promise<WrittenSurvey> {
  const { label, extension, rewrites, load } = MISSION_WRITERS[format];
  const target = { ...await load(), label };
  const route = checkRoute(request.settings.waypoints, request.context.onWarning);
  const isMadeAnew = request.settings.altitude !== undefined && target.create;
  const kept = route.mission && rewrites.includes(route.mission.format) && !isMadeAnew ? route.mission : undefined;
  const content = kept ? rewritten(route, kept, target, request) : await created(route, target, request);
  const file = typeof content === "string" ? { text: content, bytes: new TextEncoder().encode(content) } : content;
  const written = chooseRoute(await parseShapes(file.bytes, `planned${extension}`), {});
  const survey = await checkPlanned(written, request);
  refuseIfBroken(survey, target);
  warnOfUnsavedReturn(written, request);
  if (kept) warnOfUnsavedSpeed(survey, request);
  return { ...survey, ...file };
}

function rewritten(route: Route, given: Mission, target: Target, request: Request): string | PackedMission {
  if (given.whyUnwritable) throw new DataError(`Cannot write ${target.label}: ${given.whyUnwritable}`);
  const mission = target.forPlanning?.(given) ?? given;
  const plan = request.settings.follow === undefined
    ? levelPlan(route, mission, request)
    : planOfMission(route, mission, request);
  const added = [...plan.changes.values()].reduce((sum, { before }) => sum + before.length, 0);
  refuseIfTooLong(route.parts.flat().length + added, target, request);
  return target.rewrite(mission, { ...plan, returnAltitude: request.settings.returnAltitude }, request.context);
}

/** The plan that gives every waypoint the altitude that was asked for, or else changes nothing. */
function levelPlan(route: Route, { steps }: Mission, request: Request): MissionPlan {
  const { terrain, settings, context } = request;
  const home = homeOf(route, settings);
  const water = statedWater(request);
  const changes = new Map<number, StepChange>();
  if (settings.altitude !== undefined) {
    const above = referenceOf(route, settings, context.onWarning) as AltitudeReference;
    const levels = levelsOf(terrain, home, water);
    for (const [index, step] of steps.entries()) {
      if (!("at" in step) || !step.at) continue;
      changes.set(index, { altitude: settings.altitude + levels.baseOf(above, step.at), before: [] });
    }
  }
  return { ...groundOf(terrain, home, water), changes };
}

async function created(route: Route, target: Target, request: Request): Promise<string> {
  const { terrain, settings, context } = request;
  if (!target.create) {
    throw new OptionError(
      `Cannot write ${target.label} from another kind of route, since it must name its aircraft and camera: ` +
        "plan it in the aircraft's app and correct the file that is saved there, or choose another format",
      { option: "format" },
    );
  }
  if (route.parts.length > 1 && !settings.join) {
    throw new OptionError((spell) =>
      `Cannot write ${target.label} from a route with gaps, since a vehicle would fly across them: give ${
        spell("join")
      }`
    );
  }
  if (route.mission) context.onWarning(lossOfCommands(target.label));
  const home = homeOf(route, settings);
  const planned = settings.follow === undefined ? undefined : plannedRoute(route, home, request);
  const waypoints = planned ? planned.route.parts[0] as Fix[] : await fixesAsGiven(route, request);
  refuseIfTooLong(waypoints.length, target, request);
  const water = planned ? planned.water : statedWater(request);
  return target.create(waypoints, groundOf(terrain, home, water).takeoff, {
    speed: settings.speed ?? slowestSpeedOf(route.mission),
  });
}

function statedWater({ settings: { waterLevel } }: Request): Water | undefined {
  return waterFor({ waterLevel }, () => false);
}

/** A route's waypoints above sea level. */
async function fixesAsGiven(route: Route, { terrain, settings, context }: Request): Promise<Fix[]> {
  const { parts, summary } = await checkFlight(terrain, { ...settings, waypoints: route }, context);
  if (summary.above) return parts.flat();
  throw new OptionError(
    (spell) =>
      `Cannot write a mission from a route that has no altitudes: give ${spell("follow")} or ${spell("altitude")}`,
    { option: "altitude" },
  );
}

function warnOfUnsavedReturn(written: Route, { settings: { returnAltitude }, context }: Request): void {
  if (returnAltitude === undefined || holdsReturnAltitude(written, returnAltitude)) return;
  context.onWarning((spell) =>
    `${spell("returnAltitude")} is not saved, since the mission holds none: the result is true only if you set ` +
    `the vehicle itself to return at ${formatNumber(returnAltitude, 2)} m above take-off`
  );
}

/** A mission that is rewritten keeps its own speeds, which may be chosen for its camera. */
function warnOfUnsavedSpeed({ legs }: Survey, { settings, context }: Request): void {
  const { speed, maxClimb, maxDescent } = settings;
  if (speed === undefined || legs.every((leg) => Math.abs((leg.speed ?? NaN) - speed) <= SPEED_ROUNDING)) return;
  const fastest = legs.reduce((most, leg) => Math.max(most, leg.speed ?? 0), 0);
  const steep = breachesOfRate(legs, maxClimb, { direction: 1, speed: undefined }).breaches.length +
    breachesOfRate(legs, maxDescent, { direction: -1, speed: undefined }).breaches.length;
  const own = fastest > 0 ? `its own speeds, of up to ${formatNumber(fastest, 2)} m/s` : "the vehicle's own speed";
  const harm = steep > 0 ? `, at which it climbs or descends too fast in ${plural(steep, "place")}` : "";
  context.onWarning((spell) =>
    `${spell("speed")} is not saved: the mission keeps ${own}${harm}; set ${formatNumber(speed, 2)} m/s ` +
    `throughout in your ground station${fastest > 0 ? `, or leave out ${spell("speed")}` : ""}`
  );
}

function refuseIfTooLong(count: number, { label, maxWaypoints }: Target, { settings }: Request): void {
  if (count <= maxWaypoints) return;
  throw new OptionError((spell) => {
    const room = settings.ceiling === undefined ? "" : ` and a higher ${spell("ceiling")}`;
    const advice = settings.follow === undefined ? "" : `give a larger ${spell("tolerance")}${room}, or `;
    return `Cannot write ${label} of ${groupDigits(count)} waypoints, since it holds ${groupDigits(maxWaypoints)}: ` +
      `${advice}split the route`;
  });
}

/** A return may be at the vehicle's own altitude, and the ceiling may have to give way. All else must be as it was planned. */
function refuseIfBroken({ summary: { legs, conflicts }, band }: Survey, { label }: Target): void {
  if (!band) return;
  const low = legs.find(({ role, leastClearance }) =>
    role !== "return" && leastClearance && leastClearance.clearance < band.follow - GRAZING
  )?.leastClearance;
  const steep = conflicts.find(({ kind }) => kind === "climb" || kind === "descent");
  if (!low && !steep) return;
  const fault = low
    ? `is only ${low.clearance.toFixed(2)} m above the ground after ${formatDistance(low.distance)}`
    : `has too steep a ${steep!.kind} after ${formatDistance(steep!.from)}`;
  throw new DataError(
    `Cannot write ${label}: read back, it ${fault}, so nothing is written; try a larger --tolerance, or another format`,
  );
}
