import type { Color } from "../../image/color.ts";

/** A value and its colour. The value is a number, or a percentage of the data's range such as "50%". */
export type RampStop = readonly [value: number | string, color: Color];

/** A stop whose value is a number and whose colour is ARGB. */
export type PlainStop = readonly [value: number, color: number];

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

/** A palette whose values stand for others, as in GMT. */
export interface ScaledPalette {
  readonly stops: readonly PlainStop[];
  readonly options: RampOptions;
  /** The values that it is stretched over, or "data" if the file leaves that to whatever is drawn. */
  readonly range: { readonly min: number; readonly max: number } | "data";
  /** The value at which the palette's 0 must stay. */
  readonly hinge: number | undefined;
}

/** What a ramp file holds. */
export type RampDefinition = { readonly stops: readonly RampStop[]; readonly options: RampOptions } | ScaledPalette;
