// Checks a route, and finds what its altitudes are measured from.
import { referencesIn } from "../../analysis/clearance/altitudes.ts";
import { checkChoice, checkRange, show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import type { Route, Waypoint } from "../../formats/features/Route.ts";
import { checkPlace } from "../../geo/latLon.ts";
import { parsePosition, type Place, toLatLon } from "../../geo/parsePlace.ts";
import { ALTITUDE_REFERENCES, type AltitudeReference } from "../../geo/verticalReference.ts";
import type { Warn } from "../../options/Option.ts";
import { ALTITUDE_RANGE, type ClearanceSettings } from "./options.ts";

const MAX_WAYPOINTS = 1_000_000;
const CHOICES = "--above sea, ground, takeoff or ellipsoid";

/** A route or a list of places as a route that has been checked. */
export function checkRoute(given: Route | readonly (Place | Waypoint)[], onWarning: Warn): Route {
  const route = (Array.isArray(given) ? { parts: [given] } : given) as Route;
  if (!Array.isArray(route?.parts)) {
    throw new OptionError(`Cannot use ${show(given)} as a route: give a list of places, or what readRoute returns`);
  }
  const parts = route.parts.map((part) => part.map(checkWaypoint)).filter((part) => part.length > 0);
  const count = parts.reduce((sum, part) => sum + part.length, 0);
  if (count < 2 && !route.mission) throw new OptionError("Cannot check a route of fewer than 2 points");
  if (count > MAX_WAYPOINTS) throw new OptionError(`Cannot check a route of over ${groupDigits(MAX_WAYPOINTS)} points`);
  if (route.parts.flat().some(isTextWithAltitude)) {
    onWarning("An altitude in the text of a waypoint is not used; give the waypoint as { lat, lon, altitude }");
  }
  // A lone point between two pauses is a place where the aircraft was.
  return { ...route, parts: parts.map((part) => part.length === 1 ? [part[0], part[0]] : part) };
}

function checkWaypoint(given: Place | Waypoint): Waypoint {
  const { lat, lon } = checkPlace("waypoint", toLatLon(given));
  const { altitude, name, above, number, time } = given as Waypoint;
  if (altitude !== undefined) checkRange(`altitude at ${lat},${lon}`, altitude, ...ALTITUDE_RANGE);
  return {
    lat,
    lon,
    ...altitude !== undefined && { altitude },
    ...name !== undefined && { name },
    ...above !== undefined && { above: checkChoice("waypoint's reference", above, ALTITUDE_REFERENCES) },
    ...Number.isFinite(number) && { number },
    ...Number.isFinite(time) && { time },
  };
}

function isTextWithAltitude(waypoint: Place | Waypoint): boolean {
  return typeof waypoint === "string" && parsePosition(waypoint).hasAltitude;
}

/** What a route's altitudes are measured from, or null if it has none. Where that is open, it is an error. */
export function referenceOf(
  route: Route,
  { altitude, above }: ClearanceSettings,
  onWarning: Warn,
): AltitudeReference | "mixed" | null {
  if (altitude !== undefined) {
    if (above) return above;
    throw new OptionError(`Cannot tell what the altitude is measured from: give ${CHOICES}`, { option: "above" });
  }
  const own = [...referencesIn(route)];
  if (route.mission) return ownReference(own, above);
  const waypoints = route.parts.flat();
  const bare = waypoints.findIndex((waypoint) => waypoint.altitude === undefined);
  if (waypoints.every((waypoint) => waypoint.altitude === undefined)) {
    if (!above) return null;
    throw new OptionError(`Cannot measure altitudes from the ${above}: the route has none; give --altitude`, {
      option: "altitude",
    });
  }
  if (bare >= 0) {
    throw new DataError(
      `Cannot check the route: point ${bare + 1} has no altitude, but others do; mend it, or give --altitude`,
    );
  }
  const unstated = waypoints.findIndex((waypoint) => !(waypoint.above ?? route.above));
  if (own.length > 0 && unstated >= 0 && !(own.length === 1 && own[0] === above)) {
    throw new DataError(
      `Cannot check the route: point ${unstated + 1} does not say what its altitude is above, but others do; mend it`,
    );
  }
  if (own.length > 1) return ownReference(own, above);
  if (above && own[0] && above !== own[0]) {
    onWarning(`The route says that its altitudes are above ${own[0]}, but they are taken as above ${above}`);
  }
  const reference = above ?? own[0];
  if (reference) return reference;
  throw new OptionError(
    `Cannot tell what the route's altitudes are measured from, since it does not say: give ${CHOICES}`,
    { option: "above" },
  );
}

/** A vehicle flies the references that its mission states, so no other can be asked for. */
function ownReference(
  own: readonly AltitudeReference[],
  asked: AltitudeReference | undefined,
): AltitudeReference | "mixed" {
  if (own.length === 0) throw new DataError("Cannot check the mission: none of its items has an altitude");
  const reference = own.length > 1 ? "mixed" : own[0];
  if (!asked || asked === reference) return reference;
  throw new OptionError(
    (spell) =>
      `Cannot take the altitudes as above ${asked}: the route says that they are above ${own.join(" and ")}; ` +
      `leave out ${spell("above")}, or replace them all with ${spell("altitude")}`,
    { option: "above" },
  );
}
