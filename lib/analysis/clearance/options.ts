import { checkChoice, checkKeys, checkRange, show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import type { Route, Waypoint } from "../../formats/features/Route.ts";
import { checkPlace } from "../../geo/latLon.ts";
import { type Place, toLatLon } from "../../geo/LatLonPoint.ts";
import { Length } from "../../geo/Length.ts";
import { ALTITUDE_REFERENCES } from "../../geo/verticalReference.ts";
import type { ClearanceOptions } from "./clearance.ts";
import type { Band } from "./follow.ts";

const KEYS = [
  "corridor",
  "altitude",
  "above",
  "margin",
  "home",
  "homeHeight",
  "follow",
  "tolerance",
  "waterLevel",
  "onWarning",
  "onProgress",
] as const;
const MAX_CORRIDOR = 100_000;
const MAX_HEIGHT = 100_000;
const MIN_ALTITUDE = -12_000;
const MAX_WAYPOINTS = 1_000_000;
const USUAL_TOLERANCE = 30;

/** Checks the options, and reads their lengths and places. */
export function readClearanceOptions(options: ClearanceOptions) {
  checkKeys(options, KEYS);
  const band = bandOf(options);
  const { altitude, above, home } = options;
  return {
    band,
    corridor: meters("corridor", options.corridor ?? 0, 0, MAX_CORRIDOR),
    margin: meters("margin", options.margin ?? band?.follow ?? 0, 0, MAX_HEIGHT),
    altitude: altitude === undefined ? undefined : meters("altitude", altitude, MIN_ALTITUDE, MAX_HEIGHT),
    above: above === undefined ? undefined : checkChoice("altitude reference", above, ALTITUDE_REFERENCES),
    home: home === undefined ? undefined : checkPlace("home", toLatLon(home)),
  };
}

/** A route or a list of places as a route that has been checked. */
export function checkRoute(given: Route | readonly (Place | Waypoint)[]): Route {
  const route = (Array.isArray(given) ? { parts: [given] } : given) as Route;
  if (!Array.isArray(route?.parts)) {
    throw new OptionError(`Cannot use ${show(given)} as a route: give a list of places, or what readRoute returns`);
  }
  const parts = route.parts.map((part) => part.map(checkWaypoint)).filter((part) => part.length > 0);
  const count = parts.reduce((sum, part) => sum + part.length, 0);
  if (count < 2) throw new OptionError("Cannot check a route of fewer than 2 points");
  if (count > MAX_WAYPOINTS) throw new OptionError(`Cannot check a route of over ${groupDigits(MAX_WAYPOINTS)} points`);
  // A lone point between two pauses is a place where the aircraft was.
  return { ...route, parts: parts.map((part) => part.length === 1 ? [part[0], part[0]] : part) };
}

function checkWaypoint(given: Place | Waypoint): Waypoint {
  const { lat, lon } = checkPlace("waypoint", toLatLon(given));
  const { altitude, name } = given as Waypoint;
  if (altitude !== undefined) checkRange(`altitude at ${lat},${lon}`, altitude, MIN_ALTITUDE, MAX_HEIGHT);
  return { lat, lon, ...altitude !== undefined && { altitude }, ...name !== undefined && { name } };
}

function bandOf({ follow, tolerance, altitude, above }: ClearanceOptions): Band | undefined {
  if (follow === undefined) {
    if (tolerance === undefined) return undefined;
    throw new OptionError("Cannot use a tolerance without a height to follow the terrain at (--follow)");
  }
  if (altitude !== undefined || (above ?? "ground") !== "ground") {
    throw new OptionError("Cannot both follow the terrain and keep other altitudes: leave out --altitude and --above");
  }
  return {
    follow: meters("height to follow at", follow, 0, MAX_HEIGHT),
    tolerance: meters("tolerance", tolerance ?? USUAL_TOLERANCE, 1, MAX_HEIGHT),
  };
}

function meters(name: string, length: number | string, min: number, max: number): number {
  return checkRange(`${name} in metres`, Length.parse(length), min, max);
}
