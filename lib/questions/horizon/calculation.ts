import { azimuthsOf } from "../../analysis/horizon/azimuths.ts";
import { namedPeaks } from "../../analysis/horizon/peaks/named.ts";
import { prominentPeaks } from "../../analysis/horizon/peaks/prominent.ts";
import { Skyline } from "../../analysis/horizon/Skyline.ts";
import { followSun, spansOf, type SunSighting } from "../../analysis/horizon/sunPeriods.ts";
import { formatTime, HOUR, MINUTE, type TimeSpan } from "../../base/time.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { dayAt } from "../../geo/sun.ts";
import type { Calculation, Context } from "../Question.ts";
import type { Horizon, HorizonSun, SunPathPoint, SunPeriod } from "./Horizon.ts";
import { HORIZON_OPTIONS, type HorizonSettings } from "./options.ts";

/** A horizon, with what its pictures need besides. */
export interface HorizonResult extends Horizon {
  /** The metres by which the ground falls away from a ray, for each square metre of distance. */
  readonly drop: number;
  readonly terrain: Terrain;
  /** It traces any other azimuth or place. */
  readonly skyline: Skyline;
}

const PATH_STEP = 5 * MINUTE;

/** How a horizon is worked out. */
export const HORIZON: Calculation<HorizonSettings, HorizonResult | Promise<HorizonResult>> = {
  name: "horizon",
  options: HORIZON_OPTIONS,
  run(terrain, settings, context) {
    const { onWarning, onProgress } = context;
    const { radius, sector, step, names, date: dates = [], zone } = settings;
    const skyline = new Skyline(terrain, { ...settings, onWarning });
    const horizon = azimuthsOf(step, sector).map((azimuth, done, { length }) => {
      const point = skyline.skylineAt(azimuth);
      onProgress?.(done + 1, length);
      return point;
    });
    const [sun, ...otherDays] = [...new Set(dates)].map((date) => sunOn(skyline, date, zone));
    const { observer, drop, water } = skyline;
    return {
      observer,
      radius,
      ...sector && { sector },
      ...water && { waterLevel: water.level },
      horizon,
      ...names
        ? namedPeaks(terrain, skyline, { names, sector, onProgress })
        : { peaks: showsPeaks(context) ? prominentPeaks(terrain, skyline, { sector, onProgress }) : [] },
      ...sun && { sun },
      ...otherDays.length > 0 && { otherDays },
      drop,
      terrain,
      skyline,
    };
  },
};

/** A command that writes only a table of the skyline leaves out the prominent peaks, which are slow to find. */
export function showsPeaks({ frontEnd, stated: { names, json, output } }: Context): boolean {
  const writesTable = frontEnd === "command" && /\.(csv|txt|hor)$/i.test(String(output));
  return !writesTable || names !== undefined || json !== undefined;
}

/** The part of a result that is plain data. */
export function horizonOf({ drop: _drop, terrain: _terrain, skyline: _skyline, ...horizon }: HorizonResult): Horizon {
  return horizon;
}

/** The direct sun on a date from `parseDate`, with times in a zone from `parseZone`, or else in UTC. */
function sunOn(skyline: Skyline, date: string, givenZone?: string): HorizonSun {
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
