// From a clearance's settings to its survey, with what the user must hear on the way.
import { referencesIn } from "../../analysis/clearance/altitudes.ts";
import { GRAZING } from "../../analysis/clearance/limits/breaches.ts";
import { homeOf } from "../../analysis/clearance/path/flownPath.ts";
import type { Slice } from "../../analysis/clearance/slices.ts";
import { type Survey, surveyRoute } from "../../analysis/clearance/survey.ts";
import { loadGeoidFor } from "../../analysis/curvature.ts";
import { isInDryBasin } from "../../analysis/ground/water.ts";
import { DataError } from "../../base/DataError.ts";
import { formatDistance } from "../../base/measures.ts";
import { OptionError } from "../../base/OptionError.ts";
import { covers, missingCell } from "../../elevation/heights.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { Route } from "../../formats/features/Route.ts";
import { loadGeoid } from "../../geo/geoid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { Warn } from "../../options/Option.ts";
import type { Context } from "../Question.ts";
import type { ClearanceSettings } from "./options.ts";
import { checkRoute, referenceOf } from "./route.ts";
import { roundedDown } from "./units.ts";

/** Many flight controllers take no more waypoints than this. */
const CONTROLLER_WAYPOINTS = 99;
/** Noise takes coasts a little below sea level, but not this far. */
const SUSPECT_DEPTH = -20;
/** Whole summits fit between posts that are more metres apart, and no stated accuracy covers that. */
const COARSE_SPACING = 250;
/** Two elevation models, or a model and a satellite fix, often differ by this many metres. */
const USUAL_HOME_ERROR = 10;
/** Files hold heights to this many metres. */
const FILE_ROUNDING = 0.01;

/** Surveys the route of some settings, or the one that they ask to have planned. */
export async function checkFlight(
  terrain: Terrain,
  settings: ClearanceSettings,
  context: Context,
  maxGroups?: number,
): Promise<Survey> {
  const { onWarning, onProgress } = context;
  const { follow, tolerance, margin = follow ?? 0 } = settings;
  const route = checkRoute(settings.waypoints, onWarning);
  if (settings.route !== undefined && Array.isArray(settings.waypoints)) {
    onWarning((spell) => `${spell("route")} has no effect with a list of waypoints, since it chooses from a file`);
  }
  const band = follow === undefined ? undefined : { follow, tolerance };
  const above = band ? "sea" : referenceOf(route, settings, onWarning);
  if (settings.home && !above) {
    throw new OptionError(
      (spell) => `Cannot look at a route that has no altitudes: give ${spell("altitude")}`,
      { option: "home" },
    );
  }
  if (settings.returnAltitude !== undefined && !above) {
    throw new OptionError(
      (spell) => `Cannot fly home from a route that has no altitudes: give ${spell("altitude")}`,
      { option: "returnAltitude" },
    );
  }
  await loadGeoidFor(...above === "mixed" ? referencesIn(route) : [above ?? undefined]);
  const survey = surveyRoute(terrain, route, { ...settings, margin, band, above, maxGroups, onWarning, onProgress });
  if (!survey) throw offTheData(terrain, route.parts[0]?.[0] ?? homeOf(route, settings));
  await warnOfHome(survey, route, settings, onWarning);
  warnOfLowReturn(survey, route, settings, onWarning);
  warnOfIdleOptions(survey, route, settings, onWarning);
  warnOfLongPlan(survey, onWarning);
  warnOfDepths(survey, onWarning);
  warnOfCoarseness(survey, onWarning);
  return survey;
}

/** The error of a route that is nowhere over the data. */
export function offTheData(source: Terrain, first: LatLon): DataError {
  const isSwapped = Math.abs(first.lon) <= 90 && covers(source, { lat: first.lon, lon: first.lat });
  const advice = isSwapped
    ? "its latitudes and longitudes seem to be swapped"
    : `add the cells under it: ${missingCell(source, first)}`;
  return new DataError(
    `Cannot check the route from ${first.lat},${first.lon}: all of it is outside the data; ${advice}`,
  );
}

/** The metres above sea level that a mission gives its home. */
async function statedHomeLevel({ mission }: Route): Promise<number | undefined> {
  const home = mission?.home;
  if (home?.ellipsoidHeight === undefined) return home?.altitude;
  return home.ellipsoidHeight - (await loadGeoid()).heightAt(home.lat, home.lon);
}

async function warnOfHome(
  { takeoff }: Survey,
  route: Route,
  { home }: ClearanceSettings,
  onWarning: Warn,
): Promise<void> {
  const stated = await statedHomeLevel(route);
  if (stated === undefined || !(Math.abs(stated - takeoff.elevation) > USUAL_HOME_ERROR)) return;
  onWarning((spell) =>
    `The mission's home is ${Math.round(stated)} m above sea level, but the terrain at ` +
    `${home ? spell("home") : "that place"} is ${Math.round(takeoff.elevation)} m; ` +
    "altitudes above take-off are measured from the terrain"
  );
}

/** The verdict is of the return from the flight's end, but a vehicle may turn for home anywhere. */
function warnOfLowReturn(survey: Survey, { mission }: Route, settings: ClearanceSettings, onWarning: Warn): void {
  const { summary: { safeReturnAltitude: safe, margin }, takeoff, legs } = survey;
  const height = settings.returnAltitude ?? mission?.returnAltitude;
  if (height === undefined || safe === null) return;
  // A vehicle that is above its return altitude stays as high as it is.
  const lowest = legs.reduce((least, { from, to }) => Math.min(least, from.altitude, to.altitude), Infinity);
  if (!(Math.max(lowest, takeoff.elevation + height) < safe - GRAZING)) return;
  const needed = Math.ceil(safe - takeoff.elevation - GRAZING);
  onWarning((spell) =>
    `${settings.returnAltitude === undefined ? "The mission's" : "The"} return altitude of ` +
    `${roundedDown(height, "m")} is under the safe one of ${needed} m above take-off, so a return from part-way, ` +
    `as on a lost signal or a low battery, may meet the ground${margin > 0 ? " or lose the margin" : ""}; ` +
    `set the vehicle to return that high, and give ${spell("returnAltitude")} ${needed}m`
  );
}

/** Whether a mission's file holds a return altitude, as nearly as it can. */
export function holdsReturnAltitude({ mission }: Route, height: number): boolean {
  return Math.abs((mission?.returnAltitude ?? NaN) - height) <= FILE_ROUNDING;
}

function warnOfIdleOptions({ legs }: Survey, route: Route, settings: ClearanceSettings, onWarning: Warn): void {
  if (settings.join && (route.mission || route.parts.length === 1)) {
    onWarning((spell) => `${spell("join")} has no effect, since the route has no gaps`);
  }
  const { returnAltitude } = settings;
  if (returnAltitude === undefined || holdsReturnAltitude(route, returnAltitude)) return;
  if (!legs.some(({ role }) => role === "return")) {
    onWarning((spell) => `${spell("returnAltitude")} has no effect, since the flight has no way home to fly`);
  }
}

/** Says if a plan has more waypoints than a controller may take. */
export function warnOfLongPlan({ band, waypointCount: count }: Survey, onWarning: Warn): void {
  if (!band || count <= CONTROLLER_WAYPOINTS) return;
  onWarning(`The route has ${count} waypoints, more than many controllers take; a larger tolerance gives fewer`);
}

function warnOfDepths({ summary, slices }: Survey, onWarning: Warn): void {
  const isSunken = ({ highest }: Slice) =>
    highest && highest.elevation < SUSPECT_DEPTH && !isInDryBasin(highest.lat, highest.lon);
  if (summary.waterLevel !== undefined || !slices.some(isSunken)) return;
  onWarning((spell) =>
    `The route is over ground below sea level, which is taken as dry; if it is water, give ${spell("waterLevel")}`
  );
}

function warnOfCoarseness({ widestSpacing }: Survey, onWarning: Warn): void {
  if (widestSpacing <= COARSE_SPACING) return;
  onWarning(
    `The posts under the route are up to ${formatDistance(widestSpacing)} apart, and a summit between them may be ` +
      "far higher than any of them; use finer data, or allow for that in the margin",
  );
}
