// What the horizon question gives.
import type { HorizonPoint } from "../../analysis/horizon/HorizonPoint.ts";
import type { HorizonPeak, UnseenPeaks } from "../../analysis/horizon/peaks/HorizonPeak.ts";
import type { LatLon } from "../../geo/latLon.ts";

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

/** A stretch of time. */
export interface SunPeriod {
  /** Its start, in ISO 8601 with the zone's offset. */
  readonly from: string;
  /** Its end. */
  readonly to: string;
}

/** The centre of the sun at one moment. */
export interface SunPathPoint {
  /** Milliseconds since 1970 began in UTC. */
  readonly time: number;
  /** The clock's reading, as "14:00", at a whole hour. */
  readonly hour?: string;
  /** Degrees clockwise from true north. */
  readonly azimuth: number;
  /** Degrees above the level, as it is seen through the air. */
  readonly angle: number;
  /** Whether it shines on the observer, from this point to the next. */
  readonly isLit: boolean;
}

/** The direct sun at the observer's place on one day. It shines while its centre is above the skyline. */
export interface HorizonSun {
  /** The day, as 2025-06-21. */
  readonly date: string;
  /** The time zone of the times. */
  readonly zone: string;
  /** The zone's day, or with no zone the place's own, from midnight to midnight. */
  readonly day: SunPeriod;
  /** The hours of direct sun. */
  readonly hours: number;
  /** Each period of it. */
  readonly periods: readonly SunPeriod[];
  /** Set if the sun stays above, or below, the horizon of a sea all day. */
  readonly polar?: "day" | "night";
  /** Set if ground with no heights could hide the sun: when, and the least metres above sea level that would. */
  readonly unknown?: { readonly periods: readonly SunPeriod[]; readonly elevation: number };
  /** Set if the sun rises or sets beyond the radius or the data, where a horizon at sea level is assumed. */
  readonly assumesSeaHorizon?: true;
  /** The sun's way through the whole day: every five minutes, and where a period starts or ends. */
  readonly path: readonly SunPathPoint[];
}

/** The sun on each date that was given. */
export function daysOf({ sun, otherDays = [] }: Horizon): HorizonSun[] {
  return sun ? [sun, ...otherDays] : [];
}
