// The stretches on which a route passes a limit.
import type { FlightLeg } from "../Flight.ts";
import type { Stretch } from "../homeSight.ts";

/** Rounding must not make a conflict of a route that is exactly at a limit, so this many metres are forgiven. */
export const GRAZING = 1e-3;

/** A height or a gradient, some metres along a leg. */
export interface Reading {
  readonly leg: FlightLeg;
  readonly along: number;
  readonly value: number;
}

/** A stretch on which a limit is passed. */
export interface Breach extends Stretch {
  readonly worst: Reading & { readonly limit: number };
}

/** Adds a stretch to those before it. If it touches the last of them, the two become one. */
export function addBreach(breaches: Breach[], next: Breach): void {
  const before = breaches.at(-1);
  if (!before || next.from - before.to >= GRAZING) {
    breaches.push(next);
    return;
  }
  const worst = excessOf(next) > excessOf(before) ? next.worst : before.worst;
  breaches[breaches.length - 1] = { from: before.from, to: next.to, worst };
}

function excessOf({ worst }: Breach): number {
  return worst.value - worst.limit;
}
