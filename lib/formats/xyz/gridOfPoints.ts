// Finds the even grid on which points lie, in whatever order they come.
import { groupDigits } from "../../base/text.ts";
import type { PixelTransform } from "../raster/Raster.ts";
import type { Fault } from "./layout.ts";
import { CONVERT } from "./RowReader.ts";

/** Heights in rows from the north, with NaN for a hole. */
export interface Grid {
  readonly width: number;
  readonly height: number;
  readonly transform: PixelTransform;
  readonly samples: Float32Array;
}

/** Evenly spaced coordinates. A single one has no step. */
interface Axis {
  readonly first: number;
  readonly step?: number;
  readonly count: number;
}

const MAX_POSTS = 1 << 27;
const MAX_SIDE = 1 << 20;
/** Coordinates this close are one, written with different rounding. */
const SAME = 1e-8;
/** Rounding may move a coordinate by this share of a step. */
const ROUNDING = 0.05;
/** Points with coarse coordinates all lie on some fine grid, but few of them have a neighbour on it. */
const LEAST_WITH_NEIGHBOURS = 0.5;
const MAX_POSTS_PER_POINT = 10_000;

/** The grid of some points, given as x, y and z in turn. */
export function gridOfPoints(points: Float64Array, fail: Fault): Grid {
  const scattered = () =>
    fail("its points are scattered, and not on an even grid", "make a grid of them first, as with gdal_grid");
  const [across, up] = [axisOf(points, 0), axisOf(points, 1)];
  if (!across || !up) throw scattered();
  const [dx, dy] = [across.step ?? up.step, up.step ?? across.step];
  if (!dx || !dy) throw fail("it has only one point, which gives no spacing", "join it to a neighbouring file");
  const [width, height] = [across.count, up.count];
  if (width * height > MAX_POSTS_PER_POINT * points.length / 3) throw scattered();
  if (width * height > MAX_POSTS) {
    throw fail(`its grid of ${width} x ${height} is over the limit of ${groupDigits(MAX_POSTS)} posts`, CONVERT);
  }

  const samples = new Float32Array(width * height).fill(NaN);
  const isGiven = new Uint8Array(width * height);
  for (let i = 0; i < points.length; i += 3) {
    const row = height - 1 - Math.round((points[i + 1] - up.first) / dy);
    const post = row * width + Math.round((points[i] - across.first) / dx);
    if (isGiven[post] && !Object.is(samples[post] + 0, Math.fround(points[i + 2]) + 0)) {
      const both = `${Number(samples[post].toPrecision(7))} and ${points[i + 2]}`;
      throw fail(`it gives two heights, ${both}, at ${points[i]} ${points[i + 1]}`, "remove the wrong one");
    }
    samples[post] = points[i + 2];
    isGiven[post] = 1;
  }
  if (shareWithNeighbours(isGiven, width) < LEAST_WITH_NEIGHBOURS) throw scattered();
  const transform = [across.first - dx / 2, dx, 0, up.first + (height - 0.5) * dy, 0, -dy] as const;
  return { width, height, transform, samples };
}

/** The even steps on which one coordinate of all the points lies, if there are any. */
function axisOf(points: Float64Array, coordinate: number): Axis | undefined {
  const distinct = new Set<number>();
  for (let i = coordinate, last = NaN; i < points.length; last = points[i], i += 3) {
    if (points[i] !== last && distinct.add(points[i]).size > MAX_SIDE) return undefined;
  }
  const values = Float64Array.from(distinct).sort().filter((value, i, all) => i === 0 || value - all[i - 1] > SAME);
  const [first] = values;
  if (values.length === 1) return { first, count: 1 };
  const gaps = values.subarray(1).map((value, i) => value - values[i]);
  // The mean of the single steps is exact enough to count those across a wide hole.
  const least = gaps.reduce((a, b) => Math.min(a, b));
  const singles = gaps.filter((gap) => gap < 1.5 * least);
  const rough = singles.reduce((a, b) => a + b) / singles.length;
  const steps = gaps.reduce((sum, gap) => sum + Math.round(gap / rough), 0);
  const step = (values.at(-1)! - first) / steps;
  const isOnStep = (value: number) => Math.abs((value - first) / step - Math.round((value - first) / step)) <= ROUNDING;
  return values.every(isOnStep) ? { first, step, count: steps + 1 } : undefined;
}

function shareWithNeighbours(isGiven: Uint8Array, width: number): number {
  let given = 0;
  let joined = 0;
  for (let i = 0; i < isGiven.length; i++) {
    if (!isGiven[i]) continue;
    given++;
    if ((i % width > 0 && isGiven[i - 1]) || ((i + 1) % width > 0 && isGiven[i + 1])) joined++;
    else if (isGiven[i - width] || isGiven[i + width]) joined++;
  }
  return joined / given;
}
