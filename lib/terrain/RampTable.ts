import { swapRedBlue } from "../image/color.ts";
import type { ColorRamp } from "./ColorRamp.ts";
import { kernels, memory } from "./kernels/mod.ts";

/** A ramp as a lookup table. Its step is a power of two, so whole metres get exactly the ramp's colours. */
export class RampTable {
  readonly #words: Int32Array;
  readonly #first: number;
  readonly #perUnit: number;

  constructor(ramp: ColorRamp) {
    // Ramps often end with a far stop that stands for "everything beyond".
    const [min, max] = [ramp.stops[0][0], ramp.stops[ramp.stops.length - 1][0]];
    const isWide = max - min > 65_536 && min < 32_768 && max > -32_768;
    const [from, to] = isWide ? [Math.max(min, -32_768), Math.min(max, 32_768)] : [min, max];
    let perUnit = 1;
    while ((to - from) * perUnit < 2048 && perUnit < 1e6) perUnit *= 2;
    while ((to - from) * perUnit > 65_536) perUnit /= 2;
    const first = Math.floor(from * perUnit) - 1;
    this.#words = new Int32Array(Math.ceil(to * perUnit) + 2 - first);
    for (let i = 0; i < this.#words.length; i++) this.#words[i] = swapRedBlue(ramp.colorAt((first + i) / perUnit));
    this.#first = first / perUnit;
    this.#perUnit = perUnit;
  }

  /** Colours a plane of values in the kernels' memory. */
  paint(values: number, pixels: number, count: number): void {
    const table = memory.allocate(this.#words.byteLength);
    new Int32Array(memory.buffer, table).set(this.#words);
    kernels.paintRamp(values, pixels, count, table, this.#first, this.#perUnit, this.#words.length - 1);
  }
}
