// Plans a route that follows the terrain.
import { DataError } from "../../base/DataError.ts";
import { OptionError } from "../../base/OptionError.ts";
import { stadium } from "../corridor/plots.ts";
import { formatDistance } from "../../base/measures.ts";
import { type GroundPiece, isVoidPiece, summitOf } from "../ground/GroundPiece.ts";
import type { Corridor } from "./Corridor.ts";
import { fewWaypoints, type Gate } from "./fewWaypoints.ts";
import { type Fix, fixAlong, type FlightLeg, lengthOf, stanceOn } from "./Flight.ts";
import { inEqualParts } from "./slices.ts";

/** The metres above the ground between which a route stays. */
export interface Band {
  readonly follow: number;
  readonly tolerance: number;
}

/** The ground that counts on a short step of a route. */
interface Step {
  readonly from: number;
  readonly to: number;
  /** The route stays above the highest, and as far as it can within the tolerance of the lowest. */
  readonly highest: number;
  readonly lowest: number;
  /** The lowest ground straight below, from which a ceiling is measured. */
  readonly under: number;
  /** The leg that it ends, if it is a leg's last. */
  readonly ends?: FlightLeg;
}

/** A gate of the band, with the altitude of the ceiling there. */
export interface GroundGate extends Gate {
  readonly ceiling: number;
}

/** A step is this share of the tolerance, so that even steep ground leaves most of the band free. */
const STEP_OF_TOLERANCE = 1 / 12;
const STEP_OF_REACH = 1 / 100;
/** A step is halved until its ground spans less than this share of the tolerance. */
const MAX_RISE = 1 / 3;
/** Where grids meet, the surface may jump, so no step is halved below this many metres. */
const LEAST_STEP = 0.05;
/** Nor below this share of the reach, since the rim is no truer. */
const LEAST_STEP_OF_REACH = 1 / 500;
/** Doubt about a steep rim takes at most this share of the band, or the route would need a waypoint at every step. */
const MAX_DOUBT = 2 / 3;
/** Files hold centimetres, so the route keeps this many metres inside its band. */
const ROUNDING = 0.05;
/** Round ends are a little wide, so the plan looks wider still, and passes its own check. */
const EXTRA_REACH = 1.006;
const MAX_STEPS = 3_000_000;
const CENTIMETRES = 100;

/** The waypoints of one part of a route, with its turns and as few more as keep it within a band. */
export function followTerrain(
  legs: readonly FlightLeg[],
  corridor: Corridor,
  band: Band,
  onProgress: (distance: number) => void,
): Fix[] {
  checkEffort(lengthOf(legs) - legs[0].start, corridor, band);
  const steps = legs.filter(({ length }) => length > 0).flatMap((leg) => stepsOf(leg, corridor, band, onProgress));
  if (steps.length === 0) throw goesNowhere();
  const gates = gatesOf(steps, band);
  return fewWaypoints(gates).map(({ gate, altitude }) => {
    const turn = gate === 0 ? legs[0].from : steps[gate - 1].ends?.to;
    return {
      ...turn ?? fixAlong(legs, gates[gate].distance),
      altitude: toCentimetres(altitude),
    };
  });
}

/** An altitude as files hold it. */
export function toCentimetres(altitude: number): number {
  return Math.round(altitude * CENTIMETRES) / CENTIMETRES;
}

/** The error of a route that has no length. */
export function goesNowhere(): DataError {
  return new DataError("Cannot follow the terrain: the route stays in one place");
}

/** Refuses to plan some metres of route in too many steps. */
export function checkEffort(length: number, corridor: Corridor, band: Band): void {
  if (length / longestStep(corridor, band) <= MAX_STEPS) return;
  throw new OptionError(
    "Cannot follow the terrain so closely for so far: give a larger tolerance, or a shorter route",
  );
}

function longestStep({ reach }: Corridor, { tolerance }: Band): number {
  return Math.max(STEP_OF_TOLERANCE * tolerance, STEP_OF_REACH * reach);
}

/** Cuts a leg that has some length into steps, on each of which the ground varies little. */
export function stepsOf(
  leg: FlightLeg,
  corridor: Corridor,
  band: Band,
  onProgress: (distance: number) => void,
): Step[] {
  const { tolerance } = band;
  const parts = inEqualParts(corridor.piecesUnder(leg), Math.ceil(leg.length / longestStep(corridor, band)));
  const steps = parts.flatMap((pieces) => {
    onProgress(leg.start + pieces[0].from);
    if (pieces.some(isVoidPiece)) throw unknownGround(leg, pieces[0].from);
    return corridor.reach === 0
      ? stepsUnder(pieces, MAX_RISE * tolerance)
      : stepsAround(leg, corridor, pieces, tolerance);
  });
  return steps.map((step, i) => {
    const ends = i === steps.length - 1 ? leg : undefined;
    return { ...step, from: leg.start + step.from, to: leg.start + step.to, ends };
  });
}

function stepsUnder(pieces: readonly GroundPiece[], maxRise: number): Step[] {
  const { from } = pieces[0];
  const { to } = pieces.at(-1)!;
  const highest = Math.max(...pieces.map((piece) => summitOf(piece).height));
  const lowest = lowestIn(pieces);
  if (highest - lowest <= maxRise || to - from < 2 * LEAST_STEP) return [{ from, to, highest, lowest, under: lowest }];
  return inEqualParts(pieces, 2).flatMap((half) => stepsUnder(half, maxRise));
}

function lowestIn(pieces: readonly GroundPiece[]): number {
  return -Math.max(...pieces.map((piece) => summitOf(upsideDown(piece)).height));
}

function upsideDown(piece: GroundPiece): GroundPiece {
  return { ...piece, start: -piece.start, middle: -piece.middle, end: -piece.end };
}

/** In a corridor, the ground that counts is the highest within its reach, in any direction. */
function stepsAround(leg: FlightLeg, corridor: Corridor, pieces: readonly GroundPiece[], tolerance: number): Step[] {
  const { from } = pieces[0];
  const { to } = pieces.at(-1)!;
  const { reach } = corridor;
  const length = to - from;
  const middle = from + length / 2;
  const { top, hasVoid } = corridor.examine(stadium(length, EXTRA_REACH * reach), stanceOn(leg, from), leg);
  if (hasVoid || !top) throw unknownGround(leg, from);
  const highest = top.elevation;
  // This circle is within reach of every place on the step, so the ground that counts is nowhere lower than its top.
  const radius = reach / EXTRA_REACH - length / 2;
  const shared = radius > 0 ? corridor.examine(stadium(0, radius), stanceOn(leg, middle), leg).top : undefined;
  const under = lowestIn(pieces);
  const lowest = Math.max(shared?.elevation ?? -Infinity, under);
  if (highest - lowest > MAX_RISE * tolerance && length > 2 * Math.max(LEAST_STEP, LEAST_STEP_OF_REACH * reach)) {
    return inEqualParts(pieces, 2).flatMap((half) => stepsAround(leg, corridor, half, tolerance));
  }
  return [{ from, to, highest, lowest: Math.max(lowest, highest - MAX_DOUBT * tolerance), under }];
}

/** The least altitude for circling a leg's start. All the ground inside counts, since a vehicle joins a circle anywhere. */
export function floorOfLoiter(leg: FlightLeg, radius: number, corridor: Corridor, { follow }: Band): number {
  const disc = stadium(0, EXTRA_REACH * (radius + corridor.reach));
  const { top, hasVoid } = corridor.examine(disc, stanceOn(leg, 0), leg);
  if (hasVoid || !top) throw unknownGround(leg, 0);
  return top.elevation + follow + ROUNDING;
}

function unknownGround(leg: FlightLeg, distance: number): DataError {
  const { lat, lon } = stanceOn(leg, distance);
  const where = `${formatDistance(leg.start + distance)} (${lat.toFixed(5)},${lon.toFixed(5)})`;
  return new DataError(
    `Cannot follow the terrain: the corridor has no heights at ${where}; add data, or use --fill-voids or --fill-sea`,
  );
}

/** A gate at each end of each step. A line through both of a step's gates is within the band all along it. */
export function gatesOf(steps: readonly Step[], { follow, tolerance }: Band, ceiling = Infinity): GroundGate[] {
  return Array.from({ length: steps.length + 1 }, (_, i) => {
    const before = steps[i - 1] ?? steps[i];
    const after = steps[i] ?? before;
    const low = Math.max(before.highest, after.highest) + follow + ROUNDING;
    const high = Math.min(before.lowest, after.lowest) + follow + tolerance - ROUNDING;
    // At a cliff both cannot hold, and the lower limit is the one that matters.
    return {
      distance: i === 0 ? after.from : before.to,
      low,
      high: Math.max(low, high),
      ceiling: Math.min(before.under, after.under) + ceiling - ROUNDING,
      isStop: i === 0 || !!before.ends,
    };
  });
}
