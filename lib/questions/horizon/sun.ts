// The sun's part of a horizon.
import type { Skyline } from "../../analysis/horizon/Skyline.ts";
import { followSun, spansOf, type SunSighting } from "../../analysis/horizon/sunPeriods.ts";
import { formatTime, HOUR, MINUTE, type TimeSpan } from "../../base/time.ts";
import { dayAt } from "../../geo/sun.ts";
import type { HorizonSun, SunPathPoint, SunPeriod } from "./HorizonSun.ts";

const PATH_STEP = 5 * MINUTE;

/** The direct sun on a date from `parseDate`, with times in a zone from `parseZone`, or else in UTC. */
export function sunOn(skyline: Skyline, date: string, givenZone?: string): HorizonSun {
  const day = dayAt(skyline.observer, date, givenZone);
  const zone = givenZone ?? "UTC";
  const periodOf = ({ start, end }: TimeSpan): SunPeriod => ({
    from: formatTime(start, zone),
    to: formatTime(end, zone),
  });
  const sightings = followSun(skyline, day);
  const lit = spansOf(sightings, ({ isLit }) => isLit);
  const doubtful = spansOf(sightings, ({ hiddenBy }) => hiddenBy !== undefined);
  const elevation = sightings.reduce((least, { hiddenBy }) => Math.min(least, hiddenBy ?? Infinity), Infinity);
  const polar = polarSeason(sightings);
  return {
    date,
    zone,
    day: periodOf(day),
    hours: lit.reduce((sum, { start, end }) => sum + end - start, 0) / HOUR,
    periods: lit.map(periodOf),
    ...polar && { polar },
    ...doubtful.length > 0 && { unknown: { periods: doubtful.map(periodOf), elevation } },
    ...crossesOpenSea(sightings) && { assumesSeaHorizon: true },
    path: pathOf(sightings, day, zone),
  };
}

function polarSeason(sightings: readonly SunSighting[]): HorizonSun["polar"] {
  if (sightings.every(({ isUp }) => isUp)) return "day";
  return sightings.some(({ isUp }) => isUp) ? undefined : "night";
}

/** Whether the sun rises or sets where no known ground makes the skyline. */
function crossesOpenSea(sightings: readonly SunSighting[]): boolean {
  const isDown = (i: number) => sightings[i]?.isUp === false;
  return sightings.some(({ isOverOpenSea }, i) => isOverOpenSea && (isDown(i - 1) || isDown(i + 1)));
}

function pathOf(sightings: readonly SunSighting[], day: TimeSpan, zone: string): SunPathPoint[] {
  const isKept = ({ time, isLit }: SunSighting, i: number) =>
    (time - day.start) % PATH_STEP === 0 || isLit !== sightings[i - 1].isLit;
  return sightings.filter(isKept).map(({ time, azimuth, angle, isLit }) => {
    const hour = time < day.end ? /T(\d\d:00):00/.exec(formatTime(time, zone))?.[1] : undefined;
    return { time, ...hour && { hour }, azimuth, angle, isLit };
  });
}
