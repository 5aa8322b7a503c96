import { type ElevationSource, heightOfPost, type PostGrid } from "../../elevation/ElevationSource.ts";

/** The metres in each unit that heights may be in. */
export const METERS_PER_UNIT = { "m": 1, "ft": 0.3048, "us-ft": 1200 / 3937 } as const;

/** A source whose posts are in some unit, in metres. */
export function inMeters(source: ElevationSource, unit: keyof typeof METERS_PER_UNIT): ElevationSource {
  const factor = METERS_PER_UNIT[unit];
  if (factor === 1) return source;
  const scaled = new WeakMap<PostGrid, PostGrid>();
  const scale = (grid: PostGrid): PostGrid => {
    if (!scaled.has(grid)) scaled.set(grid, scaledGrid(grid, factor));
    return scaled.get(grid)!;
  };
  return { footprints: source.footprints, gridsIn: (area) => source.gridsIn(area).map(scale) };
}

function scaledGrid(grid: PostGrid, factor: number): PostGrid {
  const { west, south, lonStep, latStep, columns, rows } = grid;
  const scale = (post: number) => Math.fround(heightOfPost(post) * factor);
  const columnPart = (index: number, firstRow: number, count: number) => {
    const posts = grid.columnPart?.(index, firstRow, count) ?? grid.column(index).subarray(firstRow, firstRow + count);
    return new Float32Array(posts).map(scale);
  };
  return {
    west,
    south,
    lonStep,
    latStep,
    columns,
    rows,
    marking: grid.marking,
    verticalAccuracy: grid.verticalAccuracy,
    columnPart,
    column: (index) => columnPart(index, 0, rows),
    post: (column, row) => scale(grid.column(column)[row]),
  };
}
