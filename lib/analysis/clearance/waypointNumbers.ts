// Waypoints by number: a mission's own, or counted from 1 along a plain route. Home is 0.
import { type FlightLeg, legIndexAt } from "./Flight.ts";

/** A stretch, in metres along the route. */
interface Extent {
  readonly from: number;
  readonly to: number;
}

/** A stretch that reaches no more metres than this into a leg is not on it. */
const TOUCHING = 1e-3;

/** The numbers of the last waypoint before a stretch, and of the first after it. */
export function waypointsAround(legs: readonly FlightLeg[], stretch: Extent): [from: number, to: number] {
  const [first, last] = legsUnder(legs, stretch);
  return [legs[first].waypoints![0], legs[last].waypoints![1]];
}

/** The numbers of the waypoints that are passed within a stretch, in order. */
export function waypointsWithin(legs: readonly FlightLeg[], stretch: Extent): number[] {
  return legs.slice(...legsUnder(legs, stretch)).map(({ waypoints }) => waypoints![1]);
}

/** The indices of a stretch's first and last legs. */
function legsUnder(legs: readonly FlightLeg[], { from, to }: Extent): [first: number, last: number] {
  let first = legIndexAt(legs, from + TOUCHING);
  const isOnePlace = to - from < TOUCHING;
  const before = legs[first - 1];
  if (isOnePlace && before && from - before.start < TOUCHING) first--;
  const last = Math.max(first, legIndexAt(legs, to - TOUCHING));
  return [first, last];
}
