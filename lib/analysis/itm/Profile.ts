/** Heights at even steps from a transmitter. It keeps running sums, so that any stretch's mean or trend costs nothing. */
export class Profile {
  readonly heights: Float64Array;
  /** In metres. */
  readonly step: number;
  /** Entry i sums the heights before point i, and those heights times their indices. */
  readonly #sums: Float64Array;
  readonly #moments: Float64Array;

  constructor(heights: Float64Array, step: number) {
    this.heights = heights;
    this.step = step;
    this.#sums = new Float64Array(heights.length + 1);
    this.#moments = new Float64Array(heights.length + 1);
    for (let i = 0; i < heights.length; i++) {
      this.#sums[i + 1] = this.#sums[i] + this.heights[i];
      this.#moments[i + 1] = this.#moments[i] + i * this.heights[i];
    }
  }

  /** The mean height of the way to a point, without its first and last tenth. */
  middleHeight(last: number): number {
    const tenth = Math.floor(last / 10);
    return (this.#sums[last - tenth + 1] - this.#sums[tenth]) / (last - 2 * tenth + 1);
  }

  /** The value at a point of the least-squares line through a stretch, whose two ends count half. */
  trendAt(point: number, first: number, last: number): number {
    const { heights } = this;
    const sum = this.#sums[last + 1] - this.#sums[first] - (heights[first] + heights[last]) / 2;
    const moment = this.#moments[last + 1] - this.#moments[first] - (first * heights[first] + last * heights[last]) / 2;
    const steps = last - first;
    const center = (first + last) / 2;
    return sum / steps + (point - center) * trendSlope(moment - center * sum, steps);
  }
}

/** The slope of such a line, from its values' weighted moment about their centre. */
export function trendSlope(moment: number, steps: number): number {
  return 12 * moment / (steps * (steps * steps + 2));
}
