// Cast shadows along lines of heights that run with the light. Each line is swept once, and carries the point that
// casts the highest shadow so far.
import { MEAN_RADIUS } from "../../geo/Ellipsoid.ts";

/** Half the Earth's curvature, per metre, less the seventh that refraction takes away, as in lines of sight. */
const DROP = 6 / 7 / (2 * MEAN_RADIUS);

/** Lines of equal length, one after another. Each starts at the end nearer the light. */
export interface Lines {
  /** NaN marks a void, which casts no shadow. */
  readonly heights: Float32Array;
  /** The heights in a line. */
  readonly length: number;
  /** The metres between them. */
  readonly step: number;
}

/** For each line, the point that casts a shadow on some place in it. */
export interface Casters {
  /** Minus infinity where there is none. */
  readonly heights: Float64Array;
  /** The metres from each to that place. */
  readonly distances: Float64Array;
}

/** What some lines mean to those that continue them. */
export interface Outline {
  /** Those of the points that would follow their last. */
  readonly casters: Casters;
  /** Their least height; infinity if they have none. */
  readonly lowest: number;
}

/** The metres that a shadow's top falls over a distance. `slope` is the tangent of the light's altitude at its end. */
function fallOver(distance: number, slope: number): number {
  return distance * (slope + distance * DROP);
}

/** The length of the shadow that a height casts on level ground. */
export function shadowLength(height: number, slope: number): number {
  return (Math.sqrt(slope * slope + 4 * DROP * height) - slope) / (2 * DROP);
}

/** Casters for lines with nothing before them. */
export function noCasters(count: number): Casters {
  return { heights: new Float64Array(count).fill(-Infinity), distances: new Float64Array(count) };
}

/** Finds the shadows that leave some lines, which is less work than a sweep. */
export function outlineOf({ heights, length, step }: Lines, slope: number): Outline {
  const casters = noCasters(heights.length / length);
  const falls = new Float64Array(length);
  for (let i = 0; i < length; i++) falls[i] = fallOver((length - i) * step, slope);
  let lowest = Infinity;
  for (let line = 0, start = 0; start < heights.length; line++, start += length) {
    let top = -Infinity;
    let best = -1;
    for (let i = length - 1; i >= 0; i--) {
      const height = heights[start + i];
      if (height < lowest) lowest = height;
      if (height - falls[i] > top) {
        top = height - falls[i];
        best = i;
      }
    }
    if (best < 0) continue;
    casters.heights[line] = heights[start + best];
    casters.distances[line] = (length - best) * step;
  }
  return { casters, lowest };
}

/** Takes into `casters` each of `others`, which lie `gap` metres farther off, that casts a higher shadow. */
export function keepHigher(casters: Casters, others: Casters, gap: number, slope: number): void {
  const { heights, distances } = casters;
  for (let line = 0; line < heights.length; line++) {
    const distance = others.distances[line] + gap;
    if (others.heights[line] - fallOver(distance, slope) > heights[line] - fallOver(distances[line], slope)) {
      heights[line] = others.heights[line];
      distances[line] = distance;
    }
  }
}

/**
 * Fills `depths` with the metres by which each point lies under the shadow of those before it: negative in the light,
 * and NaN for a void. `casters` are those of the lines' first points. `depths` may be the heights' own array.
 */
export function sweep({ heights, length, step }: Lines, slope: number, casters: Casters, depths: Float32Array): void {
  // Ground with nothing before it is as well lit as a plain.
  const openDepth = -fallOver(step, slope);
  for (let line = 0; line < casters.heights.length; line++) {
    let caster = casters.heights[line];
    let distance = casters.distances[line];
    const end = (line + 1) * length;
    for (let at = line * length; at < end; at++) {
      const height = heights[at];
      const depth = caster - fallOver(distance, slope) - height;
      depths[at] = depth === -Infinity ? openDepth : depth;
      if (depth <= 0) {
        caster = height;
        distance = 0;
      }
      distance += step;
    }
  }
}
