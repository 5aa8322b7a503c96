// The slope of the ground at a survey's own posts, in true metres.
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { gatherPosts } from "../../elevation/gather.ts";
import { extentOf, pointOf, postsOver, subLattice } from "../../elevation/lattice.ts";
import { offSurface, sourceOfGrids, type Surface, type Survey } from "../../elevation/surfaces.ts";
import { padBounds } from "../../geo/bounds.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { clamp, cos, RADIANS, sin } from "../../math/mod.ts";

/** Columns and rows of a survey's lattice, from the first to the last. */
export interface PostRange {
  readonly west: number;
  readonly east: number;
  readonly south: number;
  readonly north: number;
}

/** The square of the ground's metres in a step along a row, and along a column, and the dot product of the two steps. */
export interface Metric {
  readonly across: number;
  readonly up: number;
  readonly skew: number;
}

/** Why a post has no slope. In place of a square, each is stored as its negative. */
export const VOID = 1;
export const OUTSIDE = 2;
/** A projected grid's scale is measured once in each square of this many posts on a side. */
const METRIC_SIDE = 16;
/** At a pole a degree of longitude has no length. */
const MAX_LATITUDE = 89.9999;
/** A row is at a pole within this many steps of it: one, less room for rounding. */
const POLAR_STEPS = 0.99;

/** The lattice of some of a survey's posts, with `border` more on every side. */
export function latticeOf({ grids }: Survey, { west, east, south, north }: PostRange, border = 0): Lattice {
  return subLattice(
    grids[0],
    west - border,
    south - border,
    east - west + 1 + 2 * border,
    north - south + 1 + 2 * border,
  );
}

/** The square of the rise per metre at each post of a window, column by column, by Horn's method. */
export function squaredSlopes(survey: Survey, window: PostRange): Float32Array {
  const lattice = latticeOf(survey, window);
  const { columns, rows } = lattice;
  const heights = gatherPosts(sourceOfGrids(survey.grids), latticeOf(survey, window, 1));
  const stride = rows + 2;
  const squares = gapsOf(survey, lattice);
  const metricsOf = columnMetrics(survey, lattice);
  const shifts = Int8Array.from({ length: rows }, (_, row) => shiftFromPole(survey, lattice, row));
  for (let column = 0; column < columns; column++) {
    const metrics = metricsOf(column);
    for (let row = 0, post = (column + 1) * stride + 1; row < rows; row++, post++) {
      if (Number.isNaN(heights[post])) continue;
      const beside = post + shifts[row];
      const x = beside === post
        ? risePerStep(heights, post, stride, 1)
        : (heights[beside + stride] - heights[beside - stride]) / 2;
      const y = risePerStep(heights, post, 1, stride);
      const { across, up, skew } = metrics[row];
      const square = (x * x * up - 2 * x * y * skew + y * y * across) / (across * up - skew * skew);
      squares[column * rows + row] = square >= 0 ? square : -VOID;
    }
  }
  return squares;
}

/**
 * The rows to go from a row to the one that gives its rise from west to east. That is 0, except within a step of a pole,
 * where a row has next to no length and Horn's method would mix it with a far longer one.
 */
function shiftFromPole({ projected }: Survey, lattice: Lattice, row: number): number {
  const { lat } = pointOf(lattice, 0, row);
  return !projected && 90 - Math.abs(lat) < POLAR_STEPS * lattice.latStep ? -Math.sign(lat) : 0;
}

/** What each post of a lattice is if it has no height: a void in one of the survey's grids, or outside them all. */
function gapsOf({ grids }: Survey, lattice: Lattice): Float32Array {
  const gaps = new Float32Array(lattice.columns * lattice.rows).fill(-OUTSIDE);
  for (const grid of grids) {
    // `postsOver` rounds outward.
    const inner = padBounds(extentOf(grid), -grid.latStep / 4, -grid.lonStep / 4);
    for (const { firstColumn, firstRow, columns, rows } of postsOver(lattice, inner, 0)) {
      for (let column = firstColumn; column < firstColumn + columns; column++) {
        const start = column * lattice.rows + firstRow;
        gaps.fill(-VOID, start, start + rows);
      }
    }
  }
  return gaps;
}

/** Horn's rise in one step `ahead`. Beside a void it comes from the differences that are known, and is NaN if none is. */
function risePerStep(heights: Float32Array, post: number, ahead: number, aside: number): number {
  const front = post + ahead;
  const back = post - ahead;
  const sides = heights[front - aside] - heights[back - aside] + heights[front + aside] - heights[back + aside];
  const rise = (sides + 2 * (heights[front] - heights[back])) / 8;
  if (!Number.isNaN(rise)) return rise;
  let sum = 0;
  let weights = 0;
  for (let line = -1; line <= 1; line++) {
    for (const from of [back + line * aside, post + line * aside]) {
      const difference = heights[from + ahead] - heights[from];
      if (Number.isNaN(difference)) continue;
      const weight = line === 0 ? 2 : 1;
      sum += weight * difference;
      weights += weight;
    }
  }
  return sum / weights;
}

/** Gives the metric at each row of a column of a lattice. Columns must be asked for in order. */
function columnMetrics(survey: Survey, lattice: Lattice): (column: number) => readonly Metric[] {
  const { west, south, lonStep, latStep, rows } = lattice;
  if (!survey.projected) {
    const metrics = Array.from({ length: rows }, (_, row) => {
      return metricAt(survey, lattice, pointOf(lattice, 0, row + shiftFromPole(survey, lattice, row)));
    });
    return () => metrics;
  }
  // Squares are counted from the system's origin, so that every window measures the same ones.
  const middleOf = (posts: number) => (Math.floor((posts + 0.25) / METRIC_SIDE) + 0.5) * METRIC_SIDE;
  const metrics = Array<Metric>(rows);
  let measured = NaN;
  return (column) => {
    const x = middleOf(west / lonStep + column);
    if (x === measured) return metrics;
    measured = x;
    for (let row = 0; row < rows; row++) {
      const y = middleOf(south / latStep + row);
      const isNew = row === 0 || y !== middleOf(south / latStep + row - 1);
      metrics[row] = isNew ? metricAt(survey, lattice, { lat: y * latStep, lon: x * lonStep }) : metrics[row - 1];
    }
    return metrics;
  };
}

/** How the steps of a lattice on a surface measure on the ellipsoid, at a point of that surface. */
export function metricAt(
  surface: Partial<Pick<Surface, "projected">>,
  { lonStep, latStep }: Lattice,
  point: LatLon,
): Metric {
  const here = offSurface(surface, point.lat, point.lon);
  const { north } = metersPerDegreeAt(here);
  const stepTo = (lat: number, lon: number) => {
    const there = offSurface(surface, lat, lon);
    const turn = (there.lon - here.lon) * RADIANS;
    // Near a pole, a parallel curves within one step.
    const radius = metersPerDegreeAt(there).east / RADIANS;
    const curve = radius * (1 - cos(turn)) * sin(here.lat * RADIANS);
    return { x: radius * sin(turn), y: (there.lat - here.lat) * north + curve };
  };
  const a = stepTo(point.lat, point.lon + lonStep);
  const b = stepTo(point.lat + latStep, point.lon);
  return { across: a.x * a.x + a.y * a.y, up: b.x * b.x + b.y * b.y, skew: a.x * b.x + a.y * b.y };
}

function metersPerDegreeAt({ lat }: LatLon): { east: number; north: number } {
  return Ellipsoid.WGS_84.metersPerDegree(clamp(lat, -MAX_LATITUDE, MAX_LATITUDE));
}
