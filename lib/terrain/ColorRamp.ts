import { checkChoice, checkFinite, checkInteger, show } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { parseNumber } from "../base/text.ts";
import { type Color, parseColor } from "../image/color.ts";
import { lerp } from "../math/mod.ts";

/** A value and its colour. The value is a number, or a percentage of the data's range such as "50%". */
export type RampStop = readonly [value: number | string, color: Color];

/** How a ramp colours what is not on a stop. */
export interface RampOptions {
  /** Blend between stops (the default), take the first stop at or above the value, or colour only exact matches. */
  mode?: "interpolated" | "discrete" | "exact";
  /** The colour of voids. The default is none. */
  noData?: Color;
  /** The colour of the sea, which is level ground at height 0. By default it is coloured like any other height. */
  sea?: Color;
  /** The colour of values under the first stop. The default is that stop's. */
  below?: Color;
  /** The colour of values over the last stop. The default is that stop's. */
  above?: Color;
}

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
    checkInteger("number of ramp stops", stops.length, 1, 65_536);
    this.#given = stops;
    this.stops = stops.map(([value, color]) => [valueOf(value, 0, 100), parseColor(color)] as const).sort((a, b) =>
      a[0] - b[0]
    );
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
    let next = 0;
    let end = stops.length;
    while (next < end) {
      const middle = next + end >> 1;
      if (stops[middle][0] < value) next = middle + 1;
      else end = middle;
    }
    const above = stops[Math.min(next, stops.length - 1)];
    if (mode === "exact") return above[0] === value ? above[1] : 0;
    if (mode === "discrete" || next === 0 || next === stops.length) return above[1];
    const below = stops[next - 1];
    const fraction = (value - below[0]) / (above[0] - below[0]);
    let color = 0;
    for (let shift = 0; shift < 32; shift += 8) {
      color |= lerp(below[1] >> shift & 255, above[1] >> shift & 255, fraction) + 0.5 << shift;
    }
    return color >>> 0;
  }
}

function valueOf(value: number | string, min: number, max: number): number {
  if (typeof value !== "string") return checkFinite("ramp value", value);
  const percent = value.endsWith("%") ? parseNumber(value.slice(0, -1)) : NaN;
  if (Number.isFinite(percent)) return lerp(min, max, percent / 100);
  throw new OptionError(`Cannot use ramp value ${show(value)}: write a number, or a percentage such as "50%"`);
}
