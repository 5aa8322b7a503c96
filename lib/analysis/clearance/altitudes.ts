// Turns a route's altitudes, whatever they are measured from, into metres above sea level.
import type { Terrain } from "../../elevation/Terrain.ts";
import type { Route, Waypoint } from "../../formats/features/Route.ts";
import { loadedGeoid } from "../../geo/geoid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { AltitudeReference } from "../../geo/verticalReference.ts";
import type { GroundPlace } from "../corridor/GroundSearch.ts";
import { eyeLevel } from "../curvature.ts";
import type { Water } from "../ground/water.ts";
import type { Fix } from "./Flight.ts";

/** What is said of a route's altitudes, besides what it says itself. */
interface Asked {
  readonly altitude?: number;
  readonly above?: AltitudeReference;
  readonly home?: LatLon;
  readonly water?: Water;
}

/** A route's parts with their altitudes above sea level, and the ground at take-off if they were measured from that. */
export function fixesOf(
  source: Terrain,
  route: Route,
  { altitude, above, home, water }: Asked,
): { parts: Fix[][]; takeoff?: GroundPlace } {
  const groundAt = (role: string, at: LatLon) =>
    eyeLevel(source, { role, at, height: { meters: 0, reference: "ground" }, water });
  const { lat, lon } = home ?? route.parts[0][0];
  const takeoff = above === "takeoff" ? { elevation: groundAt("take-off", { lat, lon }), lat, lon } : undefined;
  const baseOf = (waypoint: Waypoint): number => {
    if (above === "ground") return groundAt("waypoint", waypoint);
    if (above === "ellipsoid") return -loadedGeoid().heightAt(waypoint.lat, waypoint.lon);
    return takeoff?.elevation ?? 0;
  };
  const fixOf = (waypoint: Waypoint): Fix => {
    return { ...waypoint, altitude: above ? (altitude ?? waypoint.altitude!) + baseOf(waypoint) : NaN };
  };
  return { parts: route.parts.map((part) => part.map(fixOf)), takeoff };
}
