// Waypoints by number: a mission's own, or counted from 1 along a plain route. Home is 0.
import { type FlightLeg, legIndexAt } from "./Flight.ts";

/** A stretch that reaches no more metres than this into a leg is not on it. */
const TOUCHING = 1e-3;

const countsByRoute = new WeakMap<readonly FlightLeg[], Int32Array>();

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
  return [endsOf(legs, first)[0], endsOf(legs, last)[1]];
}

function endsOf(legs: readonly FlightLeg[], index: number): readonly [number, number] {
  const { waypoints, role } = legs[index];
  if (waypoints) return waypoints;
  if (role === "outbound") return [0, 1];
  if (!countsByRoute.has(legs)) countsByRoute.set(legs, countsAlong(legs));
  const from = countsByRoute.get(legs)![index];
  return [from, role === "return" ? 0 : from + 1];
}

/** The number of the waypoint at which each leg of a plain route begins. */
function countsAlong(legs: readonly FlightLeg[]): Int32Array {
  const counts = new Int32Array(legs.length).fill(1);
  for (let i = 1; i < legs.length; i++) {
    const { from, role, isContinuation } = legs[i];
    const before = legs[i - 1];
    const isAfterWaypoint = !isContinuation && before.role !== "outbound" && before.role !== "return";
    const isAfterGap = role === "route" && before.role === "route" && from !== before.to;
    counts[i] = counts[i - 1] + Number(isAfterWaypoint) + Number(isAfterGap);
  }
  return counts;
}
