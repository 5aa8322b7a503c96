import { checkChoice, checkFinite, checkInteger, show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { type KeysOf, warnOfUnknownKeys } from "../../base/optionKeys.ts";
import { parseNumber } from "../../base/text.ts";
import type { RampOptions, RampStop } from "../../formats/ramps/RampDefinition.ts";
import { parseColor } from "../../image/color.ts";
import { lerp } from "../../math/mod.ts";

const MAX_STOPS = 65_536;

const RAMP_KEYS: KeysOf<RampOptions> = { mode: true, noData: true, sea: true, below: true, above: true };

/**
 * Colours for values. By default the ends hold beyond the range, and a repeated value makes a hard step.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { ColorRamp } from "@hypso/hypso";
 *
 * const ramp = new ColorRamp([["0%", "black"], ["100%", "white"]]).fit(0, 2000);
 * equal(ramp.colorAt(1000), 0xff808080);
 * ```
 */
export class ColorRamp {
  /** The stops in order, with colours as ARGB. Until {@link fit} is called, percentages are of 0 to 100. */
  readonly stops: readonly (readonly [value: number, color: number])[];
  /** How values between stops are coloured. */
  readonly mode: "interpolated" | "discrete" | "exact";
  /** The colour of voids as ARGB. */
  readonly noData: number;
  /** The colour of the sea as ARGB, if it has its own. */
  readonly sea: number | undefined;
  /** The colour of values under the first stop as ARGB, if they have their own. */
  readonly below: number | undefined;
  /** The colour of values over the last stop as ARGB, if they have their own. */
  readonly above: number | undefined;
  readonly #given: readonly RampStop[];

  /** Makes a ramp from up to 65,536 stops in any order. */
  constructor(stops: readonly RampStop[], options: RampOptions = {}) {
    if (new.target === ColorRamp) warnOfUnknownKeys("ColorRamp", options, RAMP_KEYS);
    checkInteger("number of ramp stops", stops.length, 1, MAX_STOPS);
    this.#given = stops;
    const parsed = stops.map(([value, color]) => [valueOf(value, 0, 100), parseColor(color)] as const);
    this.stops = parsed.sort(([a], [b]) => a - b);
    this.mode = checkChoice("ramp mode", options.mode ?? "interpolated", ["interpolated", "discrete", "exact"]);
    this.noData = parseColor(options.noData ?? 0);
    this.sea = options.sea === undefined ? undefined : parseColor(options.sea);
    this.below = options.below === undefined ? undefined : parseColor(options.below);
    this.above = options.above === undefined ? undefined : parseColor(options.above);
  }

  /** Whether any stop is a percentage. */
  get isRelative(): boolean {
    return this.#given.some(([value]) => typeof value === "string");
  }

  /** The ramp with its percentages turned into values between `min` and `max`. */
  fit(min: number, max: number): ColorRamp {
    return new ColorRamp(this.#given.map(([value, color]) => [valueOf(value, min, max), color]), this);
  }

  /** The colour of a value as ARGB. */
  colorAt(value: number): number {
    const { stops, mode } = this;
    if (Number.isNaN(value)) return this.noData;
    if (this.below !== undefined && value < stops[0][0]) return this.below;
    if (this.above !== undefined && value > stops[stops.length - 1][0]) return this.above;
    const next = firstStopFrom(stops, value);
    // A table takes thousands of colours before this is compiled, and until then an array pattern is slow.
    const { 0: upperValue, 1: upperColor } = stops[Math.min(next, stops.length - 1)];
    if (mode === "exact") return upperValue === value ? upperColor : 0;
    if (mode === "discrete" || next === 0 || next === stops.length) return upperColor;
    const { 0: lowerValue, 1: lowerColor } = stops[next - 1];
    return blend(lowerColor, upperColor, (value - lowerValue) / (upperValue - lowerValue));
  }
}

/** The index of the first stop at or above a value, or the number of stops if there is none. */
function firstStopFrom(stops: ColorRamp["stops"], value: number): number {
  let start = 0;
  let end = stops.length;
  while (start < end) {
    const middle = (start + end) >> 1;
    if (stops[middle][0] < value) start = middle + 1;
    else end = middle;
  }
  return start;
}

/** Mixes two ARGB colours, channel by channel. */
function blend(from: number, to: number, fraction: number): number {
  let color = 0;
  for (let shift = 0; shift < 32; shift += 8) {
    const channel = lerp((from >> shift) & 255, (to >> shift) & 255, fraction);
    color |= Math.trunc(channel + 0.5) << shift;
  }
  return color >>> 0;
}

function valueOf(value: number | string, min: number, max: number): number {
  if (typeof value !== "string") return checkFinite("ramp value", value);
  const percent = value.endsWith("%") ? parseNumber(value.slice(0, -1)) : NaN;
  if (Number.isFinite(percent)) return lerp(min, max, percent / 100);
  throw new OptionError(`Cannot use ramp value ${show(value)}: write a number, or a percentage such as "50%"`);
}
