import { lerp } from "../../math/mod.ts";

/** The horizon at a post on the edge of an inset. */
export interface EdgeHorizon {
  /** The metres east and north of the observer. */
  readonly east: number;
  readonly north: number;
  /** The steepest slope from the eye to the inset's ground, up to this post. */
  readonly slope: number;
}

/** The bins for each post's width at the farthest edge. A quarter turn spans at most about two such radii. */
const BINS_PER_POST = 16;

/** A number that grows from 0 to 1 as the azimuth does from 0° to 360°, and needs no trigonometry. */
export function turnOf(east: number, north: number): number {
  const cosine = north / (Math.abs(east) + Math.abs(north)) || 0;
  return (east >= 0 ? 1 - cosine : 3 + cosine) / 4;
}

/** What an inset hides beyond its edge: in each direction, where rays leave it and the horizon that they carry. */
export class Shadow {
  readonly #bins: number;
  readonly #slopes: Float64Array;
  readonly #exits: Float64Array;

  /** `edge` runs clockwise round the inset, whose posts are `spacing` metres apart. */
  constructor(edge: readonly EdgeHorizon[], spacing: number) {
    const farthest = edge.reduce((most, post) => Math.max(most, distanceOf(post) || 0), spacing);
    this.#bins = Math.ceil(BINS_PER_POST * farthest / spacing);
    this.#slopes = new Float64Array(this.#bins + 2).fill(NaN);
    this.#exits = new Float64Array(this.#bins + 2).fill(NaN);
    edge.forEach((post, i) => this.#addSide(post, edge[(i + 1) % edge.length]));
    this.#slopes.copyWithin(this.#bins, 0, 2);
    this.#exits.copyWithin(this.#bins, 0, 2);
  }

  /** The horizon that the inset sets for a place, or -Infinity if the place is not behind it. */
  slopeAt(turn: number, distance: number): number {
    const position = turn * this.#bins;
    const bin = Math.floor(position);
    if (!(distance > lerp(this.#exits[bin], this.#exits[bin + 1], position - bin))) return -Infinity;
    return lerp(this.#slopes[bin], this.#slopes[bin + 1], position - bin);
  }

  #addSide(from: EdgeHorizon, to: EdgeHorizon): void {
    // Rays leave by the sides along which the azimuth grows.
    const isExit = from.north * to.east > from.east * to.north;
    if (!isExit || Number.isNaN(from.slope + to.slope)) return;
    const first = turnOf(from.east, from.north) * this.#bins;
    let last = turnOf(to.east, to.north) * this.#bins;
    if (last < first - this.#bins / 4) last += this.#bins;
    for (let bin = Math.ceil(first); bin < last; bin++) {
      const share = (bin - first) / (last - first);
      this.#slopes[bin % this.#bins] = lerp(from.slope, to.slope, share);
      this.#exits[bin % this.#bins] = lerp(distanceOf(from), distanceOf(to), share);
    }
  }
}

function distanceOf({ east, north }: EdgeHorizon): number {
  return Math.sqrt(east * east + north * north);
}
