// What the horizon question gives.
import type { HorizonPoint } from "../../analysis/horizon/HorizonPoint.ts";
import type { HorizonPeak, UnseenPeaks } from "../../analysis/horizon/peaks/HorizonPeak.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { HorizonSun } from "./HorizonSun.ts";

/** What {@link horizon} gives. */
export interface Horizon {
  /** The place, with its eye and its ground in metres above sea level. */
  readonly observer: LatLon & { readonly eye: number; readonly ground: number };
  /** The metres within which the ground was searched. */
  readonly radius: number;
  /** The azimuths from which and to which it runs, clockwise, unless it goes all round. */
  readonly sector?: readonly [from: number, to: number];
  /** The level of the water, if any was set or found. */
  readonly waterLevel?: number;
  /** The skyline, clockwise from north or from the start of the sector. */
  readonly horizon: readonly HorizonPoint[];
  /** The peaks in sight: named ones from the highest, or else up to 30 prominent ones from the most striking. */
  readonly peaks: readonly HorizonPeak[];
  /** A count of the other peaks that were named, if any names were given. */
  readonly unseenPeaks?: UnseenPeaks;
  /** The direct sun, if a date was given. Of several dates, this is the first. */
  readonly sun?: HorizonSun;
  /** The same for each of the other dates, if there are any. */
  readonly otherDays?: readonly HorizonSun[];
}

/** The sun on each date that was given. */
export function daysOf({ sun, otherDays = [] }: Horizon): HorizonSun[] {
  return sun ? [sun, ...otherDays] : [];
}
