// When the sun shines on one observer. The skyline is traced at the sun's own azimuth, so no step or sector limits it.
import { DAY, MINUTE, SECOND, type TimeSpan } from "../../base/time.ts";
import { shiningAngle, sunPosition } from "../../geo/sun.ts";
import { atan, clamp, RADIANS, tan } from "../../math/mod.ts";
import { HIGHEST_GROUND, type HorizonGap } from "./HorizonPoint.ts";
import type { Skyline } from "./Skyline.ts";

/** What following the sun needs of a skyline. */
type Outlook = Pick<Skyline, "observer" | "drop" | "radius" | "skylineAt">;

/** The sun at one moment. */
export interface SunSighting {
  readonly time: number;
  readonly azimuth: number;
  /** Degrees above the level, as it is seen. */
  readonly angle: number;
  /** Degrees above the skyline. */
  readonly clearance: number;
  readonly isLit: boolean;
  /** Whether it is above the horizon that a sea all round would make. */
  readonly isUp: boolean;
  /** Whether the known ground within the radius is all below that horizon, which then stands in for the skyline. */
  readonly isOverOpenSea: boolean;
  /** If ground with no heights could hide a sun that shines, the least metres above sea level that would. */
  readonly hiddenBy?: number;
}

/** The sun is sighted at least this often. It moves by half its own width in that time. */
const LONGEST_STEP = MINUTE;
/** A peak or a notch is looked for until two sightings are this close. */
const SHORTEST_SEARCH = 4 * SECOND;
/** The search allows for a skyline that rises by this many degrees in one: a flank of 87°. */
const STEEPEST_FLANK = 20;
const DEGREES_PER_MILLISECOND = 360 / DAY;
/** Angles within this many degrees are one: the sun crosses it in a few seconds. */
const SAME_ANGLE = 0.01;

/** Sightings through a day, in order: one every minute, and one on each side of every change, a second apart. */
export function followSun(outlook: Outlook, day: TimeSpan): SunSighting[] {
  const sightings = [sightSun(outlook, day.start)];
  const advanceTo = (next: SunSighting): void => {
    const last = sightings.at(-1)!;
    if (!mayChangeBetween(last, next)) return void sightings.push(next);
    const halfway = last.time + Math.floor((next.time - last.time) / SECOND / 2) * SECOND;
    advanceTo(sightSun(outlook, halfway));
    advanceTo(next);
  };
  for (let time = day.start + LONGEST_STEP; time <= day.end; time += LONGEST_STEP) advanceTo(sightSun(outlook, time));
  return sightings;
}

/** The spans over which something holds. Each runs from the first sighting with it to the first without. */
export function spansOf(sightings: readonly SunSighting[], holds: (sighting: SunSighting) => boolean): TimeSpan[] {
  const spans: TimeSpan[] = [];
  for (let i = 0; i + 1 < sightings.length; i++) {
    if (!holds(sightings[i])) continue;
    const [start, end] = [sightings[i].time, sightings[i + 1].time];
    const last = spans.at(-1);
    if (last?.end === start) last.end = end;
    else spans.push({ start, end });
  }
  return spans;
}

function mayChangeBetween(first: SunSighting, second: SunSighting): boolean {
  const interval = second.time - first.time;
  const differInDoubt = (first.hiddenBy === undefined) !== (second.hiddenBy === undefined);
  if (first.isLit !== second.isLit || differInDoubt) return interval > SECOND;
  if (interval <= SHORTEST_SEARCH || !(first.isUp || second.isUp)) return false;
  const reach = STEEPEST_FLANK * interval * DEGREES_PER_MILLISECOND;
  return Math.abs(first.clearance) + Math.abs(second.clearance) < reach;
}

function sightSun(outlook: Outlook, time: number): SunSighting {
  const sun = sunPosition(time, outlook.observer, outlook.observer.eye);
  const seen = { time, azimuth: sun.azimuth, angle: sun.apparentAltitude };
  const shining = shiningAngle(sun);
  const sea = seaHorizon(outlook);
  if (shining <= sea) return { ...seen, clearance: shining - sea, isLit: false, isUp: false, isOverOpenSea: false };

  const { angle, gap } = outlook.skylineAt(sun.azimuth);
  const clearance = shining - Math.max(angle, sea);
  const isLit = clearance > 0;
  const hiddenBy = isLit && gap ? lowestRayOver(gap, shining, outlook) : Infinity;
  return {
    ...seen,
    clearance,
    isLit,
    isUp: true,
    isOverOpenSea: angle < sea - SAME_ANGLE,
    ...hiddenBy < HIGHEST_GROUND && { hiddenBy },
  };
}

/** The angle of a sea's horizon. The Earth hides a lower sun, even where the radius or the data ends short of that. */
function seaHorizon({ observer: { eye, ground }, drop }: Outlook): number {
  const height = Math.max(0, eye - Math.min(0, ground));
  return -atan(2 * Math.sqrt(height * Math.max(0, drop))) / RADIANS;
}

/** The least metres above sea level of the ray to the sun, from where a gap begins to the radius. */
function lowestRayOver(gap: HorizonGap, angle: number, { observer, drop, radius }: Outlook): number {
  const slope = tan(angle * RADIANS);
  const distance = slope >= 0 ? gap.distance : clamp(-slope / (2 * drop), gap.distance, radius);
  return Math.max(gap.elevation, observer.eye + distance * (slope + drop * distance));
}
