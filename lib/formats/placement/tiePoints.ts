// A grid's place, from some of its pixels whose coordinates are known.
import type { PixelTransform } from "../raster/Raster.ts";

/** A place in a grid's pixels, and its coordinates. */
export interface TiePoint {
  readonly column: number;
  readonly row: number;
  readonly x: number;
  readonly y: number;
}

/** Points are on one line if the correlation of their columns and rows is within this of perfect. */
const COLLINEAR = 1e-9;

/** The even grid that fits some tie points best, and the most pixels by which it misses one. A line of them has none. */
export function fitTiePoints(points: readonly TiePoint[]): { transform: PixelTransform; miss: number } | undefined {
  const mean = (of: (point: TiePoint) => number) => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const middle = {
    column: mean(({ column }) => column),
    row: mean(({ row }) => row),
    x: mean(({ x }) => x),
    y: mean(({ y }) => y),
  };
  const covariance = (a: keyof TiePoint, b: keyof TiePoint) =>
    mean((point) => (point[a] - middle[a]) * (point[b] - middle[b]));
  const columns = covariance("column", "column");
  const rows = covariance("row", "row");
  const both = covariance("column", "row");
  const determinant = columns * rows - both * both;
  if (!(determinant > COLLINEAR * columns * rows)) return undefined;

  const leastSquares = (axis: "x" | "y") => {
    const perColumn = (covariance(axis, "column") * rows - covariance(axis, "row") * both) / determinant;
    const perRow = (covariance(axis, "row") * columns - covariance(axis, "column") * both) / determinant;
    return [middle[axis] - perColumn * middle.column - perRow * middle.row, perColumn, perRow] as const;
  };
  const transform: PixelTransform = [...leastSquares("x"), ...leastSquares("y")];
  const miss = points.reduce((most, point) => Math.max(most, pixelsOff(point, transform)), 0);
  return Number.isFinite(miss) ? { transform, miss } : undefined;
}

function pixelsOff({ column, row, x, y }: TiePoint, [left, across, skewX, top, skewY, down]: PixelTransform): number {
  const area = across * down - skewX * skewY;
  const fittedColumn = ((x - left) * down - (y - top) * skewX) / area;
  const fittedRow = ((y - top) * across - (x - left) * skewY) / area;
  return Math.max(Math.abs(fittedColumn - column), Math.abs(fittedRow - row));
}
