import type { ProgressListener } from "../../base/listeners.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import type { Stance } from "../corridor/plots.ts";

/** A waypoint with its metres above sea level, or NaN if the route has no altitudes. */
export interface Fix extends LatLon {
  readonly altitude: number;
  readonly name?: string;
  /** Its number in a mission. Home, and the places at which a leg is cut into pieces, have none. */
  readonly number?: number;
  /** When it was passed in a recorded track, in seconds. */
  readonly time?: number;
}

/**
 * Why a leg is flown: "outbound" is from home to the first waypoint, and "joined" is across a gap between parts.
 * @internal
 */
export type LegRole = "route" | "outbound" | "jump" | "loiter" | "return" | "joined";

/** The way from one waypoint to the next. It is a geodesic, on which the altitude changes evenly. */
export interface FlightLeg {
  readonly from: Fix;
  readonly to: Fix;
  readonly line: Geodesic;
  readonly length: number;
  /** The metres of the route before it. */
  readonly start: number;
  readonly role: LegRole;
  /** The index of the mission's step that it leads to. The pieces of a circle, or of a leg over the ground, share one. */
  readonly step?: number;
  /** The index of the step that it leaves, unless it leaves home. */
  readonly fromStep?: number;
  /** The numbers of the waypoints that it lies between. A plain route's count from 1, and home is 0. */
  readonly waypoints?: readonly [from: number, to: number];
  /** Whether it goes on from the leg before, as a further piece of one circle or of one leg over the ground. */
  readonly isContinuation?: boolean;
  /** Whether it is a piece of a leg that keeps its height over the ground. */
  readonly followsGround?: boolean;
  /** Metres a second, if the mission says. */
  readonly speed?: number;
  /** How many times it is flown in all, if not once. It is Infinity in an endless loop, and 0 on a timed circle. */
  readonly repeats?: number;
  /** How long the vehicle waits at its end, each time. */
  readonly seconds?: number;
}

/** What stands for home among the numbers of waypoints. */
export const HOME_NUMBER = 0;

/** The legs of a route's parts. Unless they are joined, a gap between two is not flown, and adds no distance. */
export function legsOf(parts: readonly (readonly Fix[])[], isJoined = false): FlightLeg[] {
  const legs: FlightLeg[] = [];
  let previous: Fix | undefined;
  let count = 0;
  for (const part of parts) {
    part.forEach((to, i) => {
      if (previous && (i > 0 || isJoined)) {
        const { line, length } = Geodesic.between(previous, to);
        const role = i > 0 ? "route" : "joined";
        const waypoints = [previous.number ?? count, to.number ?? count + 1] as const;
        legs.push({ from: previous, to, line, length, start: lengthOf(legs), role, waypoints });
      }
      previous = to;
      count++;
    });
  }
  return legs;
}

/** A leg that has no place in a route yet. */
export function legBetween(from: Fix, to: Fix, role: LegRole): FlightLeg {
  const { line, length } = Geodesic.between(from, to);
  return { from, to, line, length, start: 0, role };
}

/** The legs, each starting at the distance at which the one before it ends. */
export function inSequence(legs: readonly FlightLeg[]): FlightLeg[] {
  const placed: FlightLeg[] = [];
  for (const leg of legs) placed.push({ ...leg, start: lengthOf(placed) });
  return placed;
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
