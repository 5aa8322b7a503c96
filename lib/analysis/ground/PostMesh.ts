import type { GridPosition } from "../../elevation/gridHeight.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { clamp, lerp, lerpPoint } from "../../math/mod.ts";
import { type Frame, placeOn } from "./Frame.ts";

/** The most posts, and the most degrees, between the places that are mapped exactly. */
const MAX_STRIDE = { posts: 32, degrees: 0.25 };

/** Maps every post of a frame to some other smooth coordinates: exactly at the knots of a mesh, and straight between. */
export class PostMesh {
  /** The coordinates of the posts of the column that was last visited. */
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly #stride: number;
  readonly #knots: GridPosition[][];

  constructor(frame: Frame, map: (place: LatLon) => GridPosition) {
    const stride = clamp(Math.floor(MAX_STRIDE.degrees / Math.max(frame.lonStep, frame.latStep)), 1, MAX_STRIDE.posts);
    const knotsOver = (posts: number) => Array.from({ length: Math.ceil(posts / stride) + 1 }, (_, i) => i * stride);
    const rows = knotsOver(frame.rows);
    this.#stride = stride;
    this.#knots = knotsOver(frame.columns).map((column) => rows.map((row) => map(placeOn(frame, column, row))));
    this.xs = new Float64Array((rows.length - 1) * stride);
    this.ys = new Float64Array(this.xs.length);
  }

  /** The coordinates of one post. */
  at(column: number, row: number): GridPosition {
    const stride = this.#stride;
    const onColumn = (knots: GridPosition[]) => {
      const knot = Math.floor(row / stride);
      return lerpPoint(knots[knot], knots[knot + 1], row % stride / stride);
    };
    const western = Math.floor(column / stride);
    return lerpPoint(onColumn(this.#knots[western]), onColumn(this.#knots[western + 1]), column % stride / stride);
  }

  /** Fills `xs` and `ys` for a column. */
  visit(column: number): void {
    const { xs, ys } = this;
    const stride = this.#stride;
    const western = this.#knots[Math.floor(column / stride)];
    const eastern = this.#knots[Math.floor(column / stride) + 1];
    const share = column % stride / stride;
    for (let knot = 0; knot < western.length - 1; knot++) {
      const x = lerp(western[knot].x, eastern[knot].x, share);
      const y = lerp(western[knot].y, eastern[knot].y, share);
      const xStep = (lerp(western[knot + 1].x, eastern[knot + 1].x, share) - x) / stride;
      const yStep = (lerp(western[knot + 1].y, eastern[knot + 1].y, share) - y) / stride;
      for (let i = 0; i < stride; i++) {
        xs[knot * stride + i] = x + i * xStep;
        ys[knot * stride + i] = y + i * yStep;
      }
    }
  }
}
