// Heights, gradients, times and places as a clearance tells them.
import type { HeightUnit } from "../../base/measures.ts";
import { formatNumber, groupDigits } from "../../base/text.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";

/** What is within this share of a unit of a whole number is that number, and not the next. */
const WHOLE = 0.005;

function inUnit(meters: number, unit: HeightUnit): number {
  return unit === "ft" ? Length.FEET.fromMeters(meters) : meters;
}

/** A height in whole units, never lower than it is. */
export function roundedUp(meters: number, unit: HeightUnit): string {
  return `${groupDigits(Math.ceil(inUnit(meters, unit) - WHOLE) + 0)} ${unit}`;
}

/** A height in whole units, never higher than it is. */
export function roundedDown(meters: number, unit: HeightUnit): string {
  return `${groupDigits(Math.floor(inUnit(meters, unit) + WHOLE))} ${unit}`;
}

/** A place, to about a metre. */
export function placeName({ lat, lon }: LatLon): string {
  return `${lat.toFixed(5)},${lon.toFixed(5)}`;
}

/** Rise over run as a percentage with one decimal, rounded up unless it is a limit. */
export function gradientName(gradient: number, { isLimit = false } = {}): string {
  const tenths = isLimit ? Math.floor(1000 * gradient + WHOLE) : Math.ceil(1000 * gradient - WHOLE);
  return `${formatNumber(tenths / 10, 1)}%`;
}

/** A time as "45 s", "12 min 5 s" or "2 h 10 min". */
export function durationName(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  const minutes = Math.round(seconds / 60);
  return `${groupDigits(Math.floor(minutes / 60))} h ${minutes % 60} min`;
}
