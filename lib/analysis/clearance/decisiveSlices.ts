// A table gives only the highest ground and the least clearance of a group of legs, and most legs can have neither.
import { DataError } from "../../base/DataError.ts";
import { stadium } from "../corridor/plots.ts";
import type { Corridor } from "./Corridor.ts";
import { type FlightLeg, legIndexAt, lengthOf, stanceOn } from "./Flight.ts";
import { type Slice, slicesOf } from "./slices.ts";

/** One disc is searched for a run of legs that is this share of the reach long, or these metres if they are more. */
const RUN = { ofReach: 1 / 2, least: 200 };
/** The plots of a corridor are larger than it is, by less than this share of the reach and these metres together. */
const OVERHANG = { ofReach: 1 / 50, meters: 50 };
/** More metres than rounding can move a height. */
const ROUNDING = 0.01;
/** A disc pays for itself only if it holds this many legs. */
const LEAST_LEGS = 3;
/** Lower ground than this many metres is always searched, since the user may have to be warned of it. */
const LOW_GROUND = -10;

/** Some legs that follow each other, with what they cannot pass. Both limits are infinite if they must be searched. */
interface Run {
  readonly legs: readonly FlightLeg[];
  readonly mostHeight: number;
  readonly leastClearance: number;
}

/**
 * Those slices of some legs, in order, that may have their highest ground or their least clearance, or a conflict, a
 * void or ground below sea level. Each is exactly as `slicesOf` gives it.
 */
export function decisiveSlices(
  legs: readonly FlightLeg[],
  corridor: Corridor,
  margin: number,
  onProgress: () => void,
): Slice[] {
  const runs = inRuns(legs, Math.max(RUN.least, RUN.ofReach * corridor.reach)).map((run) => bounded(run, corridor));
  const searched = new Map<Run, Slice[]>();
  let height = -Infinity;
  let clearance = Infinity;
  const search = (run: Run) => {
    if (searched.has(run)) return;
    const slices = run.legs.flatMap((leg) => slicesOf(leg, corridor, onProgress));
    for (const { highest, nearest } of slices) {
      if (highest && highest.elevation > height) height = highest.elevation;
      if (nearest && nearest.clearance < clearance) clearance = nearest.clearance;
    }
    searched.set(run, slices);
  };
  // The likeliest go first, since what they find rules out the most.
  for (const run of runs.toSorted((a, b) => b.mostHeight - a.mostHeight || 0)) {
    if (run.mostHeight >= height) search(run);
  }
  for (const run of runs.toSorted((a, b) => a.leastClearance - b.leastClearance || 0)) {
    if (run.leastClearance < Math.max(clearance, margin)) search(run);
  }
  return runs.flatMap((run) => searched.get(run) ?? []);
}

/** The legs in runs that have no gap, and are no longer than some metres unless one leg is. */
function inRuns(legs: readonly FlightLeg[], meters: number): FlightLeg[][] {
  const runs: FlightLeg[][] = [];
  for (const leg of legs) {
    const last = runs.at(-1);
    if (last && last.at(-1)!.to === leg.from && leg.start + leg.length - last[0].start <= meters) last.push(leg);
    else runs.push([leg]);
  }
  return runs;
}

function bounded(legs: readonly FlightLeg[], corridor: Corridor): Run {
  const isWorthIt = legs.length >= LEAST_LEGS && corridor.isAbove(legs, LOW_GROUND);
  const mostHeight = isWorthIt ? mostHeightAround(legs, corridor) : Infinity;
  let lowest = Infinity;
  for (const { from, to } of legs) {
    if (from.altitude < lowest) lowest = from.altitude;
    if (to.altitude < lowest) lowest = to.altitude;
  }
  return { legs, mostHeight, leastClearance: lowest - mostHeight };
}

/** A height that nothing in the corridors of some legs passes. It is infinite if there may be a void. */
function mostHeightAround(legs: readonly FlightLeg[], corridor: Corridor): number {
  const halfLength = (lengthOf(legs) - legs[0].start) / 2;
  const middle = legs[0].start + halfLength;
  const leg = legs[legIndexAt(legs, middle)];
  const disc = stadium(0, halfLength + corridor.reach * (1 + OVERHANG.ofReach) + OVERHANG.meters);
  try {
    const { top, hasVoid } = corridor.examine(disc, stanceOn(leg, middle - leg.start), leg);
    return top && !hasVoid ? Math.max(top.elevation, corridor.water?.level ?? -Infinity) + ROUNDING : Infinity;
  } catch (error) {
    // The disc may reach a damaged file that the corridor does not. If both do, the corridor's own search says so.
    if (error instanceof DataError) return Infinity;
    throw error;
  }
}
