// The one way to change the heights of a grid and keep all else about it.
import type { ColumnCache } from "./ColumnStore.ts";
import { type ElevationSource, type ExpectedPosts, heightOfPost, hintsOf, type PostGrid } from "./ElevationSource.ts";

/** Changes some heights of a column in place. A void is NaN. */
export type Correction = (heights: Float32Array, column: number, firstRow: number) => void;

/** A column is corrected in runs of this many rows, so that one height is cheap and its neighbours are free. */
const RUN_ROWS = 256;
/** What a run costs the cache besides its heights. */
const RUN_BYTES = 256;

/** A grid in its own lattice, with corrected heights. `correctionFor` is asked for it, and for each of its overviews. */
export function correctedGrid(
  grid: PostGrid,
  correctionFor: (grid: PostGrid) => Correction,
  cache: ColumnCache,
): PostGrid {
  const { west, south, lonStep, latStep, columns, rows, hasRim, quantity, marking, verticalAccuracy } = grid;
  const runAt = correctedRuns(grid, correctionFor(grid), cache);
  const columnPart = (column: number, firstRow: number, count: number) => {
    const heights = new Float32Array(count);
    for (let done = 0; done < count;) {
      const skipped = (firstRow + done) % RUN_ROWS;
      const length = Math.min(RUN_ROWS - skipped, count - done);
      heights.set(runAt(column, firstRow + done).subarray(skipped, skipped + length), done);
      done += length;
    }
    return heights;
  };
  return {
    ...{ west, south, lonStep, latStep, columns, rows, hasRim, quantity, marking, verticalAccuracy },
    overviews: grid.overviews?.map((overview) => correctedGrid(overview, correctionFor, cache)),
    column: (column) => columnPart(column, 0, rows),
    columnPart,
    post: (column, row) => runAt(column, row)[row % RUN_ROWS],
    expect: grid.expect && ((posts) => grid.expect!(inWholeRuns(posts, rows))),
  };
}

/** Some posts with the rest of their runs, in a grid of so many rows. */
function inWholeRuns(posts: ExpectedPosts, gridRows: number): ExpectedPosts {
  const firstRow = posts.firstRow - posts.firstRow % RUN_ROWS;
  const end = Math.min(gridRows, Math.ceil((posts.firstRow + posts.rows) / RUN_ROWS) * RUN_ROWS);
  return { ...posts, firstRow, rows: end - firstRow };
}

/** A source whose grids are each changed once, since callers tell grids apart by identity. */
export function withEachGrid(source: ElevationSource, change: (grid: PostGrid) => PostGrid): ElevationSource {
  const changed = new WeakMap<PostGrid, PostGrid>();
  const changeOnce = (grid: PostGrid): PostGrid => {
    if (!changed.has(grid)) changed.set(grid, change(grid));
    return changed.get(grid)!;
  };
  return { ...hintsOf(source), footprints: source.footprints, gridsIn: (area) => source.gridsIn(area).map(changeOnce) };
}

/** Makes the function that gives the corrected run in which a post lies. */
function correctedRuns(
  grid: PostGrid,
  correct: Correction,
  cache: ColumnCache,
): (column: number, row: number) => Float32Array {
  const runs = new Map<number, Float32Array>();
  return (column, row) => {
    const firstRow = row - row % RUN_ROWS;
    const key = column * grid.rows + firstRow;
    const known = runs.get(key);
    if (known) return known;
    const count = Math.min(RUN_ROWS, grid.rows - firstRow);
    const posts = grid.columnPart?.(column, firstRow, count) ?? grid.column(column).subarray(firstRow);
    const run = new Float32Array(count);
    for (let i = 0; i < count; i++) run[i] = heightOfPost(posts[i]);
    correct(run, column, firstRow);
    const drop = () => void runs.delete(key);
    runs.set(key, run);
    cache.set(drop, drop, run.byteLength + RUN_BYTES);
    return run;
  };
}
