// Where the posts of one lattice lie on another, without projecting each of them.
import { lerp } from "../math/mod.ts";
import type { GridPosition } from "./gridHeight.ts";

/** A column and a row on the other lattice for each post, column by column. They are NaN where there are none. */
export interface PostPositions {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
}

/** Positions are interpolated across at most this many posts. */
const MAX_SPAN = 32;
/** How far an interpolated position may be out, in posts. Some systems round to a millimetre, so it cannot be less. */
const TOLERANCE = 0.005;

/** The positions of some columns and rows of posts. `exact` is asked only as often as its bends demand. */
export function mapPosts(
  { columns, rows }: { readonly columns: number; readonly rows: number },
  exact: (column: number, row: number) => GridPosition,
): PostPositions {
  const xs = new Float64Array(columns * rows);
  const ys = new Float64Array(columns * rows);

  function fillSquare(west: number, south: number, span: number): void {
    if (west >= columns || south >= rows) return;
    const east = Math.min(west + span, columns);
    const north = Math.min(south + span, rows);
    const positionAt = span > 2 ? interpolation(exact, west, south, span) : exact;
    if (!positionAt) {
      const half = span / 2;
      for (const x of [west, west + half]) for (const y of [south, south + half]) fillSquare(x, y, half);
      return;
    }
    for (let column = west; column < east; column++) {
      const first = positionAt(column, south);
      const next = positionAt(column, south + 1);
      for (let row = south; row < north; row++) {
        xs[column * rows + row] = first.x + (row - south) * (next.x - first.x);
        ys[column * rows + row] = first.y + (row - south) * (next.y - first.y);
      }
    }
  }

  for (let west = 0; west < columns; west += MAX_SPAN) {
    for (let south = 0; south < rows; south += MAX_SPAN) fillSquare(west, south, MAX_SPAN);
  }
  return { xs, ys };
}

/** Interpolates between the corners of a square, or is undefined if that would be out. */
function interpolation(
  exact: (column: number, row: number) => GridPosition,
  west: number,
  south: number,
  span: number,
): ((column: number, row: number) => GridPosition) | undefined {
  const [southWest, northWest] = [exact(west, south), exact(west, south + span)];
  const [southEast, northEast] = [exact(west + span, south), exact(west + span, south + span)];
  const between = (column: number, row: number): GridPosition => {
    const across = (column - west) / span;
    const up = (row - south) / span;
    return {
      x: lerp(lerp(southWest.x, northWest.x, up), lerp(southEast.x, northEast.x, up), across),
      y: lerp(lerp(southWest.y, northWest.y, up), lerp(southEast.y, northEast.y, up), across),
    };
  };
  const isRightAt = (column: number, row: number): boolean => {
    const [wanted, got] = [exact(column, row), between(column, row)];
    return Math.abs(wanted.x - got.x) < TOLERANCE && Math.abs(wanted.y - got.y) < TOLERANCE;
  };
  // In a conformal map the bends along the two axes cancel in the middle, so the sides are tried.
  return isRightAt(west + span / 2, south) && isRightAt(west, south + span / 2) ? between : undefined;
}
