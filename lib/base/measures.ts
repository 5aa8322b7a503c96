// Distances and areas as messages and charts write them.
import { formatNumber, groupDigits } from "./text.ts";

/** The unit in which heights are told. */
export type HeightUnit = "m" | "ft";

/** Smaller areas, in km², are told in square metres. */
const HECTARE = 0.01;

/** A distance in metres or kilometres, whichever reads better. */
export function formatDistance(meters: number): string {
  return meters < 1000 ? `${formatNumber(meters, 0)} m` : `${formatNumber(meters / 1000, 2)} km`;
}

/** An area in square kilometres, or square metres if it is small, to three digits or to a whole number. */
export function formatArea(squareKilometers: number): string {
  if (squareKilometers > 0 && squareKilometers < HECTARE) {
    return `${groupDigits(Math.max(1, Math.round(Number((1e6 * squareKilometers).toPrecision(3)))))} m²`;
  }
  const rounded = squareKilometers >= 100 ? Math.round(squareKilometers) : Number(squareKilometers.toPrecision(3));
  return `${groupDigits(rounded)} km²`;
}

/** A share from 0 to 1 as a percentage, which is 0% or 100% only if it is exactly that. */
export function formatShare(share: number): string {
  if (share > 0 && share < 0.001) return "under 0.1%";
  if (share > 0.999 && share < 1) return "over 99.9%";
  return `${formatNumber(100 * share, 1)}%`;
}
