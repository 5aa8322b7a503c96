// Where a void or the data's edge could hide something higher than the skyline.
import { HIGHEST_GROUND, type HorizonPoint } from "../../analysis/horizon/HorizonPoint.ts";
import { sectorOf } from "../../analysis/viewshed/options.ts";
import { formatDistance, type HeightUnit } from "../../base/measures.ts";
import { formatNumber } from "../../base/text.ts";
import { FILL_ADVICE, heightOf } from "../profile/words.ts";
import type { Horizon } from "./Horizon.ts";

/** Further runs of azimuths are only counted. */
const MOST_RUNS = 6;

/** Whether ground that has no heights could stand above the skyline. */
export function isInDoubt({ gap }: HorizonPoint): boolean {
  return gap !== undefined && gap.elevation < HIGHEST_GROUND;
}

/** A line on the ground that has no heights, if there is any. */
export function describeGaps({ horizon, sector }: Horizon, unit: HeightUnit = "m"): string[] {
  if (horizon.every(({ complete }) => complete)) return [];
  const gaps = horizon.filter(isInDoubt).map(({ gap }) => gap!);
  if (gaps.length === 0) return ["Some ground in range has no heights, but no mountain there could top the skyline"];
  const nearest = gaps.reduce((least, { distance }) => Math.min(least, distance), Infinity);
  const lowest = gaps.reduce((least, { elevation }) => Math.min(least, elevation), Infinity);
  const where = gaps.length === horizon.length
    ? "every azimuth"
    : listOf(runsOf(horizon, sectorOf(sector).extent === 360));
  const rise = lowest > 0 ? `if it is above ${heightOf(lowest, unit)}` : "even at sea level";
  return [
    `Unknown: something higher could stand at ${where}. The nearest ground with no heights is ` +
    `${formatDistance(nearest)} away, and some would show ${rise}; ${FILL_ADVICE}`,
  ];
}

/** The first and last azimuth of each run of points in doubt. */
function runsOf(horizon: readonly HorizonPoint[], isAllRound: boolean): [from: number, to: number][] {
  const runs: [number, number][] = [];
  horizon.forEach((point, i) => {
    if (!isInDoubt(point)) return;
    if (i > 0 && isInDoubt(horizon[i - 1])) runs.at(-1)![1] = point.azimuth;
    else runs.push([point.azimuth, point.azimuth]);
  });
  const crossesStart = isAllRound && isInDoubt(horizon[0]) && isInDoubt(horizon.at(-1)!);
  if (crossesStart) runs[0][0] = runs.pop()![0];
  return runs;
}

function listOf(runs: readonly (readonly [number, number])[]): string {
  const named = runs.slice(0, MOST_RUNS).map(([from, to]) =>
    from === to ? `${formatNumber(from, 2)}°` : `${formatNumber(from, 2)}° to ${formatNumber(to, 2)}°`
  );
  const more = runs.length > MOST_RUNS ? ` and ${runs.length - MOST_RUNS} more` : "";
  return `azimuth ${named.join(", ")}${more}`;
}
