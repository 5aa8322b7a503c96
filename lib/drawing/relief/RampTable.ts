import { floatsIn, type Plane, wordsIn } from "../../elevation/kernels/mod.ts";
import { swapRedBlue } from "../../image/color.ts";
import type { ColorRamp } from "./ColorRamp.ts";
import { type ColorSteps, paintSteps } from "./kernels/color.ts";
import { coreOf } from "./ramps.ts";

const MIN_STEPS = 2048;
const MAX_STEPS = 65_536;
const MAX_PER_UNIT = 1e6;
/** No height lies further from 0. */
const HEIGHT_LIMIT = 32_768;

/**
 * A ramp as a lookup table. Its step is a power of two, so whole metres get exactly the ramp's colours. Where far
 * stops make that step coarse, the stops between them have a finer table of their own.
 */
export class RampTable {
  readonly #ramp: ColorRamp;
  readonly #whole: ColorSteps;
  /** Whether the ramp runs on past the ends of `#whole`. */
  readonly #isCut: boolean;
  readonly #core: (ColorSteps & { from: number; to: number }) | undefined;

  constructor(ramp: ColorRamp) {
    const values = ramp.stops.map(([value]) => value);
    const min = values[0];
    const max = values[values.length - 1];
    this.#ramp = ramp;
    this.#isCut = max - min > MAX_STEPS && min < HEIGHT_LIMIT && max > -HEIGHT_LIMIT;
    this.#whole = this.#isCut
      ? sample(ramp, Math.max(min, -HEIGHT_LIMIT), Math.min(max, HEIGHT_LIMIT))
      : sample(ramp, min, max);

    const core = coreOf(values);
    if (stepsPerUnit(core.max - core.min) <= this.#whole.perUnit) return;
    // The coarse entries that hold the core's ends reach up to a step past them.
    const margin = 1 / this.#whole.perUnit;
    this.#core = { ...sample(ramp, core.min, core.max), from: core.min - margin, to: core.max + margin };
  }

  /** Colours a plane of values in the kernels' memory. */
  paint(pixels: Plane, values: Plane): void {
    paintSteps(pixels, values, this.#whole);
    const plane = floatsIn(values).subarray(0, values.count);
    const colors = wordsIn(pixels);
    if (this.#isCut) this.#paintBeyondHeights(plane, colors);
    this.#paintCore(plane, colors);
  }

  #paintBeyondHeights(plane: Float32Array, colors: Int32Array): void {
    for (let i = 0; i < plane.length; i++) {
      if (Math.abs(plane[i]) > HEIGHT_LIMIT) colors[i] = swapRedBlue(this.#ramp.colorAt(plane[i]));
    }
  }

  #paintCore(plane: Float32Array, colors: Int32Array): void {
    if (!this.#core) return;
    const { words, first, perUnit, from, to } = this.#core;
    const last = words.length - 1;
    for (let i = 0; i < plane.length; i++) {
      const value = plane[i];
      if (!(value >= from && value <= to)) continue;
      const entry = Math.floor((value - first) * perUnit);
      colors[i] = words[Math.max(0, Math.min(last, entry))];
    }
  }
}

function stepsPerUnit(span: number): number {
  let perUnit = 1;
  while (span * perUnit < MIN_STEPS && perUnit < MAX_PER_UNIT) perUnit *= 2;
  while (span * perUnit > MAX_STEPS) perUnit /= 2;
  return perUnit;
}

/** The first and last entries lie beyond the values that they are made for. */
function sample(ramp: ColorRamp, from: number, to: number): ColorSteps {
  const perUnit = stepsPerUnit(to - from);
  const first = Math.floor(from * perUnit) - 1;
  const words = new Int32Array(Math.ceil(to * perUnit) + 2 - first);
  for (let i = 0; i < words.length; i++) words[i] = swapRedBlue(ramp.colorAt((first + i) / perUnit));
  // The entry that holds the first stop may start under it, and must not give that stop the colour for lower values.
  if (ramp.below !== undefined) words[1] = swapRedBlue(ramp.colorAt(from));
  return { words, first: first / perUnit, perUnit };
}
