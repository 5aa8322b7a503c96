import { NULL_POST, type PostGrid } from "./ElevationSource.ts";

/** The least and greatest height of a grid (NaN if it has none), and its number of voids. */
export function gridStatistics(
  grid: Pick<PostGrid, "columns" | "rows" | "column">,
): { min: number; max: number; voids: number } {
  let min = Infinity;
  let max = -Infinity;
  let voids = 0;
  for (let x = 0; x < grid.columns; x++) {
    const column = grid.column(x);
    for (let y = 0; y < grid.rows; y++) {
      const post = column[y];
      if (post === NULL_POST || Number.isNaN(post)) voids++;
      else {
        if (post < min) min = post;
        if (post > max) max = post;
      }
    }
  }
  return min > max ? { min: NaN, max: NaN, voids } : { min, max, voids };
}
