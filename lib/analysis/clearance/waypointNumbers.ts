// Waypoints by number: a mission's own, or counted from 1 along a plain route. Home is 0.
import { type FlightLeg, legIndexAt } from "./Flight.ts";

/** A stretch that reaches no more metres than this into a leg is not on it. */
const TOUCHING = 1e-3;

/** The numbers of the last waypoint before a stretch, and of the first after it. */
export function waypointsAround(
  legs: readonly FlightLeg[],
  { from, to }: { from: number; to: number },
): [from: number, to: number] {
  let first = legIndexAt(legs, from + TOUCHING);
  const isOnePlace = to - from < TOUCHING;
  const before = legs[first - 1];
  if (isOnePlace && before && from - before.start < TOUCHING) first--;
  const last = Math.max(first, legIndexAt(legs, to - TOUCHING));
  return [legs[first].waypoints![0], legs[last].waypoints![1]];
}
