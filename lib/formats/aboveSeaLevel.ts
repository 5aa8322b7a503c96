import {
  type ElevationSource,
  heightOfPost,
  type PostGrid,
  type ProjectedPosts,
} from "../elevation/ElevationSource.ts";
import { placeOfPost } from "../elevation/projectedGrid.ts";
import { type Geoid, loadGeoid } from "../geo/geoid.ts";
import type { LatLon } from "../geo/latLon.ts";
import { clamp, lerp } from "../math/mod.ts";

type Locate = (grid: PostGrid, column: number, row: number) => LatLon | null;

/** The geoid is looked up about this many metres apart along a column, and taken to be straight between. */
const METERS_PER_FIX = 250;
const METERS_PER_DEGREE = 111_000;

/** A source whose heights are above the WGS 84 ellipsoid, as one whose heights are above sea level. */
export async function aboveSeaLevel(source: ElevationSource): Promise<ElevationSource> {
  const geoid = await loadGeoid();
  // Callers tell grids apart by identity.
  const converted = new WeakMap<PostGrid, PostGrid>();
  const convert = (grid: PostGrid): PostGrid => {
    const result = converted.get(grid) ?? gridAboveSea(grid, geoid);
    converted.set(grid, result);
    return result;
  };
  return {
    get footprints() {
      return source.footprints;
    },
    gridsIn: (area) => source.gridsIn(area).map(convert),
  };
}

function gridAboveSea(grid: PostGrid, geoid: Geoid): PostGrid {
  const onLattice: Locate = ({ west, south, lonStep, latStep }, column, row) => ({
    lat: clamp(south + row * latStep, -90, 90),
    lon: west + column * lonStep,
  });
  const result = lowered(grid, geoid, onLattice, METERS_PER_DEGREE);
  return grid.projected ? { ...result, projected: postsAboveSea(grid.projected, geoid) } : result;
}

function postsAboveSea(posts: ProjectedPosts, geoid: Geoid): ProjectedPosts {
  const locate: Locate = (grid, column, row) => placeOfPost(posts, grid, column, row);
  const metersPerDegree = posts.unitsPerDegree * (posts.system.metersPerUnit ?? METERS_PER_DEGREE);
  return { ...posts, grid: lowered(posts.grid, geoid, locate, metersPerDegree) };
}

function lowered(grid: PostGrid, geoid: Geoid, locate: Locate, metersPerDegree: number): PostGrid {
  const { west, south, lonStep, latStep, columns, rows, hasRim } = grid;
  const rowsPerFix = Math.max(1, Math.floor(METERS_PER_FIX / (latStep * metersPerDegree)));
  const fix = (column: number, row: number) => {
    const place = locate(grid, column, row);
    return place ? geoid.heightAt(place.lat, place.lon) : NaN;
  };
  // Fixes are counted from the first row, so that any part of a column gets the heights of the whole.
  const lower = (column: number, firstRow: number, posts: ArrayLike<number>) => {
    const heights = new Float32Array(posts.length);
    const end = firstRow + posts.length;
    let start = firstRow - firstRow % rowsPerFix;
    for (let from = fix(column, start); start < end; start += rowsPerFix) {
      const to = fix(column, start + rowsPerFix);
      for (let row = Math.max(start, firstRow); row < Math.min(start + rowsPerFix, end); row++) {
        heights[row - firstRow] = heightOfPost(posts[row - firstRow]) - lerp(from, to, (row - start) / rowsPerFix);
      }
      from = to;
    }
    return heights;
  };
  const partOf = (column: number, firstRow: number, count: number) =>
    grid.columnPart?.(column, firstRow, count) ?? grid.column(column).subarray(firstRow, firstRow + count);
  const lattice = { west, south, lonStep, latStep, columns, rows };
  return {
    ...lattice,
    hasRim,
    marking: grid.marking,
    verticalAccuracy: grid.verticalAccuracy,
    overviews: grid.overviews?.map((overview) => lowered(overview, geoid, locate, metersPerDegree)),
    column: (index) => lower(index, 0, grid.column(index)),
    columnPart: (index, firstRow, count) => lower(index, firstRow, partOf(index, firstRow, count)),
    post: (column, row) => lower(column, row, [grid.post?.(column, row) ?? partOf(column, row, 1)[0]])[0],
  };
}
