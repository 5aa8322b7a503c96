// What an aircraft or the law allows of a flight, and how those limits are typed.
import { OptionError } from "../../../base/OptionError.ts";
import { quantityOf } from "../../../base/text.ts";

/** How steeply an aircraft may climb or descend: as rise over run, or in metres a second. */
export type Rate = { readonly gradient: number } | { readonly metersPerSecond: number };

/** The limits of a flight, besides its margin. */
export interface Limits {
  /** The most metres above the ground directly below. */
  readonly ceiling?: number;
  readonly maxClimb?: Rate;
  readonly maxDescent?: Rate;
  /** Metres a second over the ground, in place of the route's own speeds. */
  readonly speed?: number;
}

const FOOT = 0.3048;
const HOUR = 3600;
/** The metres a second of each unit, by its spellings. */
const SPEED_UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(m\/s|mps|)$/, 1],
  [/^(km\/h|kmh|kph)$/, 1000 / HOUR],
  [/^(kts?|kn|knots?)$/, 1852 / HOUR],
  [/^(mph|mi\/h)$/, 5280 * FOOT / HOUR],
  [/^(ft\/s|fps)$/, FOOT],
  [/^(ft\/min|fpm)$/, FOOT / 60],
  [/^m\/min$/, 1 / 60],
];

/** A speed in metres a second. A bare number is that already. */
export function parseSpeed(value: string | number): number {
  const speed = metersPerSecondOf(value);
  if (speed > 0 && speed < Infinity) return speed;
  throw new OptionError("Give a speed above 0 in m/s, km/h, kt or mph, as in 12 or 90kt");
}

/** A rate of climb or descent, from metres a second, another speed such as "500ft/min", or a gradient such as "20%". */
export function parseRate(value: string | number): Rate {
  const { amount, unit } = quantityOf(value);
  if (amount > 0 && amount < Infinity) {
    if (unit === "%") return { gradient: amount / 100 };
    const metersPerSecond = metersPerSecondOf(value);
    if (metersPerSecond > 0) return { metersPerSecond };
  }
  throw new OptionError("Give a rate above 0 in m/s or ft/min, or a gradient, as in 3, 500ft/min or 20%");
}

function metersPerSecondOf(value: string | number): number {
  const { amount, unit } = quantityOf(value);
  const [, size = NaN] = SPEED_UNITS.find(([spelling]) => spelling.test(unit)) ?? [];
  return amount * size;
}

/** The rise over run that a rate allows at a speed. It is Infinity with no rate, and NaN if the speed is needed but unknown. */
export function allowedGradient(rate: Rate | undefined, speed: number | undefined): number {
  if (!rate) return Infinity;
  return "gradient" in rate ? rate.gradient : rate.metersPerSecond / (speed ?? NaN);
}
