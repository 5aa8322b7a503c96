import type { ColumnCache } from "../elevation/ColumnStore.ts";
import { correctedGrid, type Correction } from "../elevation/correctedGrid.ts";
import type { PostGrid, ProjectedPosts } from "../elevation/ElevationSource.ts";
import { placeOfPost } from "../elevation/projectedGrid.ts";
import type { Geoid } from "../geo/geoid.ts";
import { clamp, lerp } from "../math/mod.ts";

/** The geoid is looked up about this many metres apart along a column, and taken to be straight between. */
const METERS_PER_FIX = 250;
const METERS_PER_DEGREE = 111_000;

/** What takes a raster's own posts from the ellipsoid to the sea. `posts` gives their system, if any. */
export interface Lowering {
  correctionFor(grid: PostGrid, posts?: ProjectedPosts): Correction;
  lowered(own: PostGrid, posts?: ProjectedPosts): PostGrid;
}

/** The lowering by a geoid. The lowered heights are kept in a cache. */
export function loweringBy(geoid: Geoid, cache: ColumnCache): Lowering {
  const correctionFor = (grid: PostGrid, posts?: ProjectedPosts) => aboveSeaLevel(grid, geoid, posts);
  return { correctionFor, lowered: (own, posts) => correctedGrid(own, (grid) => correctionFor(grid, posts), cache) };
}

/** Turns a grid's heights above the WGS 84 ellipsoid into heights above sea level. `posts` gives its system, if any. */
function aboveSeaLevel(grid: PostGrid, geoid: Geoid, posts?: ProjectedPosts): Correction {
  const { west, south, lonStep, latStep } = grid;
  const metersPerDegree = (posts?.unitsPerDegree ?? 1) * (posts?.system.metersPerUnit ?? METERS_PER_DEGREE);
  const rowsPerFix = Math.max(1, Math.floor(METERS_PER_FIX / (latStep * metersPerDegree)));
  const fix = (column: number, row: number) => {
    if (!posts) return geoid.heightAt(clamp(south + row * latStep, -90, 90), west + column * lonStep);
    const place = placeOfPost(posts, grid, column, row);
    return place ? geoid.heightAt(place.lat, place.lon) : NaN;
  };
  // Fixes are counted from the first row, so that any part of a column gets the heights of the whole.
  return (heights, column, firstRow) => {
    const end = firstRow + heights.length;
    let start = firstRow - firstRow % rowsPerFix;
    for (let from = fix(column, start); start < end; start += rowsPerFix) {
      const to = fix(column, start + rowsPerFix);
      for (let row = Math.max(start, firstRow); row < Math.min(start + rowsPerFix, end); row++) {
        heights[row - firstRow] -= lerp(from, to, (row - start) / rowsPerFix);
      }
      from = to;
    }
  };
}
