// Resampling lowers a crest that runs between the new posts. This raises those posts until they carry it again.
import { lerp } from "../math/mod.ts";
import type { PostPositions } from "./mapPosts.ts";

/** Resampled posts, column by column. */
interface Target {
  readonly rows: number;
  readonly heights: Float32Array;
  /** Begins as a copy of the heights, and takes the result. */
  readonly raised: Float32Array;
  /** For each post, the rank of the survey that gave it. */
  readonly ranks: Uint16Array;
}

/** A survey's own posts, with their positions among the target's. */
interface Original extends PostPositions {
  readonly rows: number;
  readonly heights: Float32Array;
  /** It never raises the posts of a survey with a lower rank, which lies over it. */
  readonly rank: number;
}

/** Fewer metres than this are rounding. */
const LEAST_DEFICIT = 0.002;

/** Raises a target at each original post, and wherever a line between two of them crosses one of its columns or rows. */
export function raiseToObstacles(target: Target, original: Original): void {
  const { xs, ys, heights, rows, rank } = original;
  const lastColumn = target.heights.length / target.rows - 1;
  const lastRow = target.rows - 1;

  function raiseAtCrossings(from: number, to: number, along: Float64Array, last: number): void {
    const end = Math.min(last, Math.max(along[from], along[to]));
    for (let line = Math.max(0, Math.ceil(Math.min(along[from], along[to]))); line < end; line++) {
      const share = (line - along[from]) / (along[to] - along[from]);
      raise(lerp(xs[from], xs[to], share), lerp(ys[from], ys[to], share), lerp(heights[from], heights[to], share));
    }
  }

  function raiseAlong(from: number, to: number): void {
    if (Number.isNaN(heights[to])) return;
    raiseAtCrossings(from, to, xs, lastColumn);
    raiseAtCrossings(from, to, ys, lastRow);
  }

  function raise(x: number, y: number, height: number): void {
    if (x >= 0 && y >= 0 && x < lastColumn && y < lastRow) raiseSquare(target, x, y, height, rank);
  }

  for (let i = 0; i < heights.length; i++) {
    if (Number.isNaN(heights[i])) continue;
    raise(xs[i], ys[i], heights[i]);
    if ((i + 1) % rows !== 0) raiseAlong(i, i + 1);
    if (i + rows < heights.length) raiseAlong(i, i + rows);
  }
}

/** Moves the lower corners of a square the same share of the way up to a height, until its surface passes through it. */
function raiseSquare({ rows, heights, raised, ranks }: Target, x: number, y: number, height: number, rank: number) {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const indexOf = (corner: number) => (column + (corner >> 1)) * rows + row + (corner & 1);
  const weightOf = (corner: number) =>
    (corner >> 1 ? x - column : column + 1 - x) * (corner & 1 ? y - row : row + 1 - y);
  let deficit = 0;
  let totalShortfall = 0;
  for (let corner = 0; corner < 4; corner++) {
    const shortfall = weightOf(corner) * (height - heights[indexOf(corner)]) || 0;
    deficit += shortfall;
    totalShortfall += Math.max(0, shortfall);
  }
  if (deficit < LEAST_DEFICIT) return;
  for (let corner = 0; corner < 4; corner++) {
    const index = indexOf(corner);
    if (ranks[index] < rank || !(heights[index] < height) || weightOf(corner) < 1e-9) continue;
    raised[index] = Math.max(raised[index], lerp(heights[index], height, deficit / totalShortfall));
  }
}
