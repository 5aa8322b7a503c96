// A horizon as it is printed.
import type { HorizonPoint } from "../../analysis/horizon/HorizonPoint.ts";
import type { HorizonPeak, UnseenPeaks } from "../../analysis/horizon/peaks/HorizonPeak.ts";
import { sectorOf } from "../../analysis/viewshed/options.ts";
import { formatDistance, type HeightUnit } from "../../base/measures.ts";
import { formatNumber, groupDigits, plural } from "../../base/text.ts";
import { modulo } from "../../math/mod.ts";
import { heightOf } from "../profile/words.ts";
import type { Answer } from "../Question.ts";
import { type HorizonResult, showsPeaks } from "./calculation.ts";
import { describeGaps } from "./gapWords.ts";
import { daysOf, type Horizon } from "./Horizon.ts";
import type { HorizonSettings } from "./options.ts";
import { describeSun } from "./sunWords.ts";

/** Further peaks that have no names are only counted. */
const MOST_NAMELESS = 8;

/** A horizon in a few lines, with up to `mostNamed` of the named peaks in sight. */
export function describeHorizon(answer: Answer<HorizonSettings, HorizonResult>, mostNamed?: number): string[] {
  const { result, unit = "m" } = answer;
  const { observer, radius, horizon } = result;
  const highest = horizon.reduce((best, point) => point.angle > best.angle ? point : best);
  const lowest = horizon.reduce((best, point) => point.angle < best.angle ? point : best);
  const describe = ({ angle, azimuth, distance, elevation, lat, lon }: HorizonPoint) =>
    `${formatNumber(angle, 2)}° at azimuth ${formatNumber(azimuth, 2)}°, on ground ${heightOf(elevation, unit)} high ` +
    `and ${formatDistance(distance)} away (${lat.toFixed(5)},${lon.toFixed(5)})`;
  return [
    `Skyline within ${formatDistance(radius)}, from an eye at ${heightOf(observer.eye, unit)} above sea level`,
    `Highest: ${describe(highest)}`,
    `Lowest: ${describe(lowest)}`,
    ...describeGaps(result, unit),
    ...showsPeaks(answer) ? describePeaks(result, unit, mostNamed) : [],
    ...daysOf(result).flatMap((day) => describeSun(day, unit)),
  ];
}

/** A line that counts the peaks, and then a line for each, clockwise. Past `mostNamed`, those that stand highest. */
export function describePeaks(
  { peaks, unseenPeaks, sector }: Horizon,
  unit: HeightUnit = "m",
  mostNamed = Infinity,
): string[] {
  const listed = unseenPeaks ? highestOf(peaks, mostNamed) : peaks.slice(0, MOST_NAMELESS);
  const heading = unseenPeaks ? countNamed(peaks.length, unseenPeaks) : countProminent(peaks.length, listed.length);
  const turnTo = ({ azimuth }: HorizonPeak) => modulo(azimuth - sectorOf(sector).start, 360);
  const lines = listed.toSorted((a, b) => turnTo(a) - turnTo(b)).map((peak) => describePeak(peak, unit));
  const isCut = unseenPeaks && listed.length < peaks.length;
  const rest = isCut
    ? [`${groupDigits(peaks.length - listed.length)} more in sight, lower in the view, which --json lists`]
    : [];
  return [heading, ...lines, ...rest];
}

function highestOf(peaks: readonly HorizonPeak[], most: number): readonly HorizonPeak[] {
  return peaks.length <= most ? peaks : peaks.toSorted((a, b) => b.angle - a.angle).slice(0, most);
}

function countNamed(seen: number, { hidden, outOfRange, withoutHeights }: UnseenPeaks): string {
  const reasons = { "hidden": hidden, "out of range": outOfRange, "on ground with no heights": withoutHeights };
  const others = Object.entries(reasons).filter(([, count]) => count > 0)
    .map(([reason, count]) => `${groupDigits(count)} ${reason}`);
  const all = seen + hidden + outOfRange + withoutHeights;
  return `Peaks in sight: ${groupDigits(seen)} of ${groupDigits(all)}${others.length ? ` (${others.join(", ")})` : ""}`;
}

function countProminent(seen: number, listed: number): string {
  if (seen === 0) return "No prominent peak is in sight";
  return listed < seen ? `The ${listed} most striking peaks in sight:` : `${plural(seen, "prominent peak")} in sight:`;
}

function describePeak({ name, azimuth, angle, distance, elevation, lat, lon }: HorizonPeak, unit: HeightUnit): string {
  return `  ${name ?? `${lat.toFixed(5)},${lon.toFixed(5)}`}: ${heightOf(elevation, unit)}, ` +
    `${formatDistance(distance)} away at azimuth ${formatNumber(azimuth, 1)}°, angle ${formatNumber(angle, 2)}°`;
}
