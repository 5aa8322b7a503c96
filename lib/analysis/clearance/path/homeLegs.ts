// How a flight leaves home, and comes back.
import { isSamePlace, type LatLon } from "../../../geo/latLon.ts";
import type { Levels } from "../altitudes.ts";
import { type Fix, type FlightLeg, legBetween } from "../Flight.ts";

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
