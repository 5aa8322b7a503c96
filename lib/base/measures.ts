// Distances and areas as messages and charts write them.
import { formatNumber, groupDigits } from "./text.ts";

/** The unit in which heights are told. */
export type HeightUnit = "m" | "ft";

/** A distance in metres or kilometres, whichever reads better. */
export function formatDistance(meters: number): string {
  return meters < 1000 ? `${formatNumber(meters, 0)} m` : `${formatNumber(meters / 1000, 2)} km`;
}

/** An area in square kilometres, to three digits or to a whole number. */
export function formatArea(squareKilometers: number): string {
  const rounded = squareKilometers >= 100 ? Math.round(squareKilometers) : Number(squareKilometers.toPrecision(3));
  return `${groupDigits(rounded)} km²`;
}
