// Turns a route's altitudes, whatever they are measured from, into metres above sea level.
import { elevationAt } from "../../elevation/heights.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { Route, Waypoint } from "../../formats/features/Route.ts";
import { loadedGeoid } from "../../geo/geoid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { AltitudeReference } from "../../geo/verticalReference.ts";
import { eyeLevel } from "../curvature.ts";
import { surfaceAt, type Water } from "../ground/water.ts";
import type { Fix } from "./Flight.ts";

/** The levels from which a flight's altitudes are measured. */
export interface Levels {
  /** The metres above sea level of a reference at a place. It is an error if that needs ground that is not known. */
  baseOf(above: AltitudeReference, place: LatLon): number;
  /** The surface at a place, or NaN. */
  groundAt(place: LatLon): number;
}

/** For laying out where a flight goes, before any ground is read. */
export const NO_LEVELS: Levels = { baseOf: () => NaN, groundAt: () => NaN };

/** The levels of a flight from a home. The geoid must be loaded for "ellipsoid". */
export function levelsOf(source: Terrain, home: LatLon, water: Water | undefined): Levels {
  const knownGroundAt = (role: string, at: LatLon) =>
    eyeLevel(source, { role, at, height: { meters: 0, reference: "ground" }, water });
  let takeoff: number | undefined;
  return {
    baseOf(above, place) {
      if (above === "ground") return knownGroundAt("waypoint", place);
      if (above === "ellipsoid") return -loadedGeoid().heightAt(place.lat, place.lon);
      return above === "takeoff" ? takeoff ??= knownGroundAt("take-off", home) : 0;
    },
    groundAt: ({ lat, lon }) => surfaceAt(water, elevationAt(source, { lat, lon }), lat, lon),
  };
}

/** What is said of a route's altitudes, besides what it says itself. */
export interface AskedAltitudes {
  /** One altitude in place of the route's own. */
  readonly altitude?: number;
  /** "mixed" if each waypoint has its own, and null if there are no altitudes. */
  readonly above: AltitudeReference | "mixed" | null;
}

/** A route's parts with their altitudes above sea level. */
export function fixesOf(route: Route, { altitude, above }: AskedAltitudes, levels: Levels): Fix[][] {
  const fixOf = ({ above: own, ...waypoint }: Waypoint): Fix => {
    const reference = above === "mixed" ? own ?? route.above : above;
    const level = reference ? (altitude ?? waypoint.altitude!) + levels.baseOf(reference, waypoint) : NaN;
    return { ...waypoint, altitude: level };
  };
  return route.parts.map((part) => part.map(fixOf));
}

/** All that a route's own altitudes say that they are measured from. */
export function referencesIn({ mission, parts, above }: Route): Set<AltitudeReference> {
  const stated = mission
    ? mission.steps.map((step) => "altitude" in step && step.altitude !== undefined ? step.above : undefined)
    : parts.flatMap((part) => part.map((waypoint) => waypoint.above ?? above));
  return new Set(stated.filter((reference) => reference !== undefined));
}
