import type { SegmentJoiner } from "./SegmentJoiner.ts";

/** The corners of a square of posts, anticlockwise from the south-west. Side i runs from corner i to the next. */
const CORNER_X = [0, 1, 1, 0, 0];
const CORNER_Y = [0, 0, 1, 1, 0];

/**
 * Marching squares: a line enters by a side that falls through the level, and leaves by one that rises through it.
 * `z` has the heights of the corners of the square at (x, y), anticlockwise from the south-west, and then the first again.
 */
export function addSegments(
  joiner: SegmentJoiner,
  rows: number,
  x: number,
  y: number,
  z: Float64Array,
  level: number,
): void {
  const vertexOn = (side: number): number => {
    const t = (level - z[side]) / (z[side + 1] - z[side]);
    const x0 = x + CORNER_X[side];
    const y0 = y + CORNER_Y[side];
    const x1 = x + CORNER_X[side + 1];
    const y1 = y + CORNER_Y[side + 1];
    // The two squares that share a side give it one key: its south-western post, and whether it runs north.
    const key = (Math.min(x0, x1) * rows + Math.min(y0, y1)) * 2 + side % 2;
    return joiner.vertex(key, x0 + t * (x1 - x0), y0 + t * (y1 - y0));
  };
  // At a saddle, the height of the middle says which corners belong together.
  const turn = (z[0] + z[1] + z[2] + z[3]) / 4 > level ? 1 : 3;
  for (let side = 0; side < 4; side++) {
    if (!(z[side] > level && z[side + 1] <= level)) continue;
    let exit = (side + turn) % 4;
    while (!(z[exit] <= level && z[exit + 1] > level)) exit = (exit + turn) % 4;
    joiner.link(vertexOn(side), vertexOn(exit));
  }
}
