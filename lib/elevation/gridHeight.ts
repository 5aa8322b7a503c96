// The height at a place from one grid alone.
import { show } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { wrapDegrees } from "../geo/latLon.ts";
import { clamp } from "../math/mod.ts";
import { heightOfPost, type Lattice, type PostGrid } from "./ElevationSource.ts";

/** How to find a height between posts. */
export type Interpolation = "bilinear" | "nearest";

/** A place in a grid: its column and row, as fractions. */
export interface GridPosition {
  readonly x: number;
  readonly y: number;
}

/** A place this close to a post, in posts, is on it. */
const ON_POST = 1e-7;
/** How far a grid of pixels reaches beyond its outer posts. */
export const RIM = 0.5;

/** Where a place lies in a lattice. */
export function positionIn(grid: Lattice, lat: number, lon: number): GridPosition {
  const half = (grid.columns - 1) * grid.lonStep / 2;
  const x = (half + wrapDegrees(lon - grid.west - half)) / grid.lonStep;
  return { x: snapToPost(x), y: snapToPost((lat - grid.south) / grid.latStep) };
}

/** A position that only rounding keeps from a post, moved onto it. */
export function snapToPost(position: number): number {
  const post = Math.round(position) + 0;
  return Math.abs(position - post) < ON_POST ? post : position;
}

/** Whether a position is no more than some posts beyond a lattice's outer ones. */
export function isWithin(grid: Lattice, { x, y }: GridPosition, margin: number): boolean {
  return x >= -margin && x <= grid.columns - 1 + margin && y >= -margin && y <= grid.rows - 1 + margin;
}

/** The height of one post of a grid, with NaN for a void. */
export function postOf(grid: PostGrid, column: number, row: number): number {
  return heightOfPost(grid.post ? grid.post(column, row) : grid.column(column)[row]);
}

/** A copy of some rows of a column, which may reach beyond the grid. It has NaN there, and for a void. */
export function columnPartOf(grid: PostGrid, column: number, firstRow: number, rows: number): Float32Array {
  const heights = new Float32Array(rows).fill(NaN);
  const first = Math.max(0, firstRow);
  const count = Math.min(grid.rows, firstRow + rows) - first;
  if (column < 0 || column >= grid.columns || count <= 0) return heights;
  const stored = grid.columnPart?.(column, first, count) ?? grid.column(column).subarray(first);
  for (let i = 0; i < count; i++) heights[first - firstRow + i] = heightOfPost(stored[i]);
  return heights;
}

/** Blends the posts around a position. Posts with no weight are not asked for, so a void beside a post does no harm. */
export function blendPosts(
  { x, y }: GridPosition,
  method: Interpolation,
  post: (column: number, row: number) => number,
): number {
  if (method === "nearest") return post(Math.round(x), Math.round(y));
  const column = Math.floor(x);
  const row = Math.floor(y);
  const along = (at: number) =>
    y === row ? post(at, row) : post(at, row) * (row + 1 - y) + post(at, row + 1) * (y - row);
  return x === column ? along(column) : along(column) * (column + 1 - x) + along(column + 1) * (x - column);
}

/** The height at a place: NaN outside the grid's outer posts, or if a post that counts is void. */
export function heightInGrid(grid: PostGrid, lat: number, lon: number, method: Interpolation): number {
  if (typeof lat !== "number" || typeof lon !== "number") {
    throw new OptionError(
      `Cannot find the height at ${show(lat)}, ${show(lon)}: give a latitude and a longitude as two numbers`,
    );
  }
  const position = positionIn(grid, lat, lon);
  return isWithin(grid, position, 0) ? blendPosts(position, method, (x, y) => postOf(grid, x, y)) : NaN;
}

/** The height at a place, with the outer posts holding theirs for `reach` posts beyond them. */
export function heightOnPixels(grid: PostGrid, lat: number, lon: number, reach: number = RIM): number {
  const position = positionIn(grid, lat, lon);
  if (!isWithin(grid, position, reach)) return NaN;
  const held = { x: clamp(position.x, 0, grid.columns - 1), y: clamp(position.y, 0, grid.rows - 1) };
  return blendPosts(held, "bilinear", (x, y) => postOf(grid, x, y));
}
