// A result on a finer lattice, so that its classes have smooth edges where a post covers several pixels.
import { KNOWN, UNKNOWN } from "../../analysis/resultStatus.ts";
import { clamp } from "../../math/mod.ts";
import { OMGrid } from "../relief/OMGrid.ts";
import type { ResultGrid } from "./ResultGrid.ts";
import { DOUBTFUL } from "./valueClasses.ts";

/** What stands for unknown ground between its stripes, which are `DOUBTFUL`. */
export const BETWEEN_STRIPES = DOUBTFUL - 1;

/** A grid with over a quarter of this many posts is about as fine as a picture already. */
const MAX_POSTS = 800_000;
const MAX_FACTOR = 16;
/** Along a grid's longer side. */
const STRIPES = 80;
const LEAST_STRIPE_PERIOD = 4;

/**
 * A result with more posts, and with stripes where it is unknown. Its own posts keep their values. Between them values
 * are interpolated, unless they are labels, such as the numbers of sites: then the label with most weight wins.
 */
export function refine(grid: ResultGrid, areLabels: boolean): OMGrid {
  const factor = clamp(Math.floor(Math.sqrt(MAX_POSTS / grid.data.length)), 1, MAX_FACTOR);
  if (factor === 1 && !grid.status.includes(UNKNOWN)) return grid;
  const columns = (grid.columns - 1) * factor + 1;
  const rows = (grid.rows - 1) * factor + 1;
  const period = Math.max(LEAST_STRIPE_PERIOD, Math.round(Math.max(columns, rows) / STRIPES));
  const valueAt = interpolator(grid, areLabels);
  const data = new Float32Array(columns * rows);
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) {
      const value = valueAt(column / factor, row / factor);
      const isBetweenStripes = value === DOUBTFUL && (column + row) % period >= period / 2;
      data[column * rows + row] = isBetweenStripes ? BETWEEN_STRIPES : value;
    }
  }
  const { west, south, lonStep, latStep } = grid;
  return new OMGrid({ west, south, lonStep: lonStep / factor, latStep: latStep / factor, columns, rows, data });
}

/** Gives the value at a column and a row that need not be whole: `DOUBTFUL` if it is unknown, and NaN out of range. */
function interpolator({ data, status, rows }: ResultGrid, areLabels: boolean): (x: number, y: number) => number {
  const valueOf = (post: number) => status[post] === UNKNOWN ? DOUBTFUL : data[post];
  const areAlike = (a: number, b: number) =>
    status[a] === status[b] && (!areLabels || status[a] !== KNOWN || data[a] === data[b]);
  const corners = new Int32Array(4);
  const weights = new Float64Array(4);
  return (x, y) => {
    const column = Math.floor(x);
    const row = Math.floor(y);
    const east = x - column;
    const north = y - row;
    if (east === 0 && north === 0) return valueOf(column * rows + row);
    for (let i = 0; i < 4; i++) {
      const isEastern = i >= 2;
      const isNorthern = i % 2 === 1;
      corners[i] = (isEastern ? Math.ceil(x) : column) * rows + (isNorthern ? Math.ceil(y) : row);
      weights[i] = (isEastern ? east : 1 - east) * (isNorthern ? north : 1 - north);
    }
    // Like corners pool their weights, and the heaviest pool gives the value.
    let heaviest = 0;
    let value = NaN;
    for (let i = 0; i < 4 && heaviest < 0.5; i++) {
      let weight = 0;
      let sum = 0;
      for (let j = i; j < 4; j++) {
        if (!areAlike(corners[i], corners[j])) continue;
        weight += weights[j];
        sum += weights[j] * data[corners[j]];
      }
      if (weight <= heaviest) continue;
      heaviest = weight;
      value = areLabels || status[corners[i]] !== KNOWN ? valueOf(corners[i]) : sum / weight;
    }
    return value;
  };
}
