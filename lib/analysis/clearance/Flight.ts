import type { ProgressListener } from "../../base/listeners.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import type { Stance } from "../corridor/plots.ts";

/** A waypoint with its metres above sea level, or NaN if the route has no altitudes. */
export interface Fix extends LatLon {
  readonly altitude: number;
  readonly name?: string;
}

/** The way from one waypoint to the next. It is a geodesic, on which the altitude changes evenly. */
export interface FlightLeg {
  readonly from: Fix;
  readonly to: Fix;
  readonly line: Geodesic;
  readonly length: number;
  /** The metres of the route before it. */
  readonly start: number;
}

/** The legs of a route's parts. A gap between two parts is not flown, and adds no distance. */
export function legsOf(parts: readonly (readonly Fix[])[]): FlightLeg[] {
  const legs: FlightLeg[] = [];
  for (const part of parts) {
    for (let i = 1; i < part.length; i++) {
      const { line, length } = Geodesic.between(part[i - 1], part[i]);
      legs.push({ from: part[i - 1], to: part[i], line, length, start: lengthOf(legs) });
    }
  }
  return legs;
}

/** The metres of all the legs. */
export function lengthOf(legs: readonly FlightLeg[]): number {
  const last = legs.at(-1);
  return last ? last.start + last.length : 0;
}

/** The metres that a leg climbs in each of its own. */
export function gradientOf({ from, to, length }: FlightLeg): number {
  return length > 0 ? (to.altitude - from.altitude) / length : 0;
}

/** The altitude some metres along a leg. One that is straight up or down is as low as its lower end. */
export function altitudeOn(leg: FlightLeg, distance: number): number {
  if (leg.length === 0) return Math.min(leg.from.altitude, leg.to.altitude);
  return leg.from.altitude + gradientOf(leg) * distance;
}

/** The place and the heading some metres along a leg. */
export function stanceOn({ line }: FlightLeg, distance: number): Stance {
  const { lat, lon } = line.at(distance);
  return { lat, lon: wrapDegrees(lon), azimuth: line.azimuthAt(distance) };
}

/** The place and the altitude some metres along the whole route. */
export function fixAlong(legs: readonly FlightLeg[], distance: number): Fix {
  const leg = legs[legIndexAt(legs, distance)];
  const { lat, lon } = stanceOn(leg, distance - leg.start);
  return { lat, lon, altitude: altitudeOn(leg, distance - leg.start) };
}

/** The last leg that starts no later than a distance. */
export function legIndexAt(legs: readonly FlightLeg[], distance: number): number {
  let low = 0;
  let high = legs.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (legs[middle].start <= distance) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Tells a listener how many metres of a route are done. */
export function progressAlong(legs: readonly FlightLeg[], listener?: ProgressListener): (distance: number) => void {
  const total = Math.ceil(lengthOf(legs));
  return (distance) => listener?.(Math.floor(distance), total);
}
