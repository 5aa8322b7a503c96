// How fast a route is flown, and how steeply.
import type { FlightLeg } from "../Flight.ts";
import { addBreach, type Breach, GRAZING } from "./breaches.ts";
import { allowedGradient, type Rate } from "./Limits.ts";

/** 1 for a climb, and -1 for a descent. */
export type Direction = 1 | -1;

/** A leg shorter than this many metres is straight up or down. */
const VERTICAL = 0.01;
/** A planned route's file holds places and altitudes to a centimetre, which may add this many metres to a leg's rise. */
const FILE_ROUNDING = 0.03;

/** The seconds that one pass of a leg takes: at a stated speed, else by a track's times or a mission's speed; or NaN. */
export function secondsOn(leg: FlightLeg, speed: number | undefined): number {
  if (speed !== undefined) return leg.length / speed;
  const recorded = (leg.to.time ?? NaN) - (leg.from.time ?? NaN);
  if (recorded >= 0) return recorded;
  return leg.length < VERTICAL ? 0 : leg.length / (leg.speed ?? NaN);
}

/** The seconds of the whole flight, with its repeats and waits; null if a speed is unknown or the flight never ends. */
export function durationOf(legs: readonly FlightLeg[], speed: number | undefined): number | null {
  let total = 0;
  for (const leg of legs) total += (leg.repeats ?? 1) * (secondsOn(leg, speed) + (leg.seconds ?? 0));
  return Number.isFinite(total) ? total : null;
}

/** The greatest rise or fall over run, or 0 if there is none. Vertical legs have no gradient, and are left out. */
export function steepestOf(legs: readonly FlightLeg[], direction: Direction): number {
  let steepest = 0;
  for (const leg of legs) {
    if (leg.length >= VERTICAL) steepest = Math.max(steepest, riseOf(leg, direction) / leg.length);
  }
  return steepest;
}

/** The stretches that are steeper than a rate allows, and the legs that it cannot judge for want of a speed. */
export function breachesOfRate(
  legs: readonly FlightLeg[],
  rate: Rate | undefined,
  { direction, speed }: { direction: Direction; speed: number | undefined },
): { breaches: Breach[]; untimed: FlightLeg[] } {
  const breaches: Breach[] = [];
  const untimed: FlightLeg[] = [];
  if (!rate) return { breaches, untimed };
  for (const leg of legs) {
    const rise = riseOf(leg, direction);
    const seconds = secondsOn(leg, speed);
    if (leg.length < VERTICAL && isOwnPace(leg, rate, seconds)) continue;
    const allowed = "gradient" in rate ? rate.gradient * leg.length : rate.metersPerSecond * seconds;
    if (Number.isNaN(allowed)) untimed.push(leg);
    const forgiven = leg.from.time === undefined ? FILE_ROUNDING : GRAZING;
    if (!(rise > allowed + forgiven)) continue;
    const limit = allowedGradient(rate, leg.length / seconds);
    const worst = { leg, along: 0, value: rise / leg.length, limit };
    addBreach(breaches, { from: leg.start, to: leg.start + leg.length, worst });
  }
  return { breaches, untimed };
}

/** Whether a vertical leg is left to the aircraft: over home, before a return, or at a rate that nothing records. */
function isOwnPace(leg: FlightLeg, rate: Rate, seconds: number): boolean {
  if (leg.role === "outbound" || leg.role === "return") return true;
  return "metersPerSecond" in rate && (leg.from.time === undefined || seconds === 0);
}

function riseOf({ from, to }: FlightLeg, direction: Direction): number {
  return direction * (to.altitude - from.altitude);
}
