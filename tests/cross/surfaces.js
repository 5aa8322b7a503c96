// The shapes of ground. `u` and `v` count posts along a grid's rows and columns from its middle, and a height counts
// thirtieths of a post's spacing, so that slopes are the same in lidar as in DTED.

/** The column of posts that the wall stands on. */
export const WALL = 10;

/**
 * - `height(u, v)` is the shape.
 * - `bend` is the most by which a bilinear surface through its posts departs from it. For the cone that is beside the
 *   apex, where the corners of a square are on average 0.147 posts farther out than its middle.
 * - `slope` is its steepest rise from post to post, apart from the wall.
 * - `isThin` marks a shape that only a grid with posts on it can hold.
 */
export const SURFACES = {
  "a tilted plane": { height: (u, v) => 2 * u + v, bend: 0, slope: Math.hypot(2, 1) },
  "a cone": { height: (u, v) => 120 - 3 * Math.hypot(u, v), bend: 0.5, slope: 3 },
  "a wall one post thick": { height: (u) => 90 * Math.max(0, 1 - Math.abs(u - WALL)), bend: 0, slope: 0, isThin: true },
};
