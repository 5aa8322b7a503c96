import { log } from "./exponentials.ts";

/** The gain of a half-wave dipole in dBi, which is what turns dBd into dBi. */
export const DIPOLE_GAIN = 2.15;

/** A ratio of powers in decibels. */
export function decibelsOf(ratio: number): number {
  return 10 * log(ratio) / Math.LN10;
}
