// A horizon as it is printed.
import type { HorizonPoint } from "../../analysis/horizon/HorizonPoint.ts";
import { formatDistance } from "../../base/measures.ts";
import { formatNumber } from "../../base/text.ts";
import type { Answer } from "../Question.ts";
import { type HorizonResult, showsPeaks } from "./calculation.ts";
import { daysOf } from "./Horizon.ts";
import type { HorizonSettings } from "./options.ts";
import { describeGaps } from "./gapWords.ts";
import { describePeaks } from "./peakWords.ts";
import { describeSun } from "./sunWords.ts";
import { heightOf } from "../profile/words.ts";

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
