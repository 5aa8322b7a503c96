import type { PlainStop, RampOptions } from "../../formats/ramps/RampDefinition.ts";
import { lerp } from "../../math/mod.ts";
import { ColorRamp } from "./ColorRamp.ts";

/** A palette that runs from -1 or 0 to 1 only by convention, as GMT's do, and is stretched over the data. */
export class MasterRamp extends ColorRamp {
  readonly #hinge: number | undefined;

  /** `hinge` is the value in the data at which the palette's 0 must stay. */
  constructor(stops: readonly PlainStop[], options: RampOptions & { hinge?: number }) {
    super(stops, options);
    this.#hinge = options.hinge;
  }

  /** Always, since it has no range of its own. */
  override get isRelative(): boolean {
    return true;
  }

  /** The palette stretched from `min` to `max`, unless the data lies within it as it is. */
  override fit(min: number, max: number): ColorRamp {
    if (min >= this.stops[0][0] && max <= 1) return new ColorRamp(this.stops, this);
    // The range may come from a sample, so the ends hold: a peak that it missed must not get another colour.
    return new ColorRamp(stretch(this.stops, { min, max, hinge: this.#hinge }), { noData: this.noData });
  }
}

/**
 * Stretches sorted stops from `min` to `max`. With a hinge, the stops on each side of 0 are stretched apart and meet
 * at the hinge, and a side that the range does not reach is left out.
 */
export function stretch(
  stops: readonly PlainStop[],
  { min, max, hinge }: { min: number; max: number; hinge?: number },
): PlainStop[] {
  const first = stops[0][0];
  const last = stops[stops.length - 1][0];
  if (hinge === undefined || first >= 0 || last <= 0) {
    return stops.map(([value, color]) => [lerp(min, max, (value - first) / (last - first || 1)), color]);
  }
  const lower = stops.slice(0, stops.findIndex(([value]) => value >= 0) + 1);
  const upper = stops.slice(stops.findLastIndex(([value]) => value <= 0));
  if (min >= hinge) return stretch(upper, { min, max });
  if (max <= hinge) return stretch(lower, { min, max });
  return stops.map(([value, color]) => [
    value < 0 ? lerp(hinge, min, value / first) : lerp(hinge, max, value / last),
    color,
  ]);
}
