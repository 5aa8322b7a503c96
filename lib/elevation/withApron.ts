import { padBounds } from "../geo/bounds.ts";
import type { ElevationSource, PostGrid } from "./ElevationSource.ts";
import { columnPartOf } from "./gridHeight.ts";
import { extentOf, pointOf, subLattice } from "./lattice.ts";
import { surveysOf } from "./surfaces.ts";
import { heldPost, ownPost, postAmong } from "./surveyHeights.ts";

/** The steps around a tile within which its neighbours are looked for. */
const NEIGHBOURHOOD = 2;

/**
 * A raster's own posts as a part of its survey. The survey's other tiles fill its voids, and it has one more post on
 * every side, so that its squares give the source's heights out to the edge of its pixels.
 */
export function withApron(source: ElevationSource, grid: PostGrid): PostGrid {
  const tile = grid.projected?.grid ?? grid;
  const area = padBounds(extentOf(grid), NEIGHBOURHOOD * grid.latStep, NEIGHBOURHOOD * grid.lonStep);
  const surveys = surveysOf(source.gridsIn(area));
  const survey = surveys.find(({ grids }) => grids.includes(tile)) ?? surveysOf([grid])[0];

  function missingPost(column: number, row: number): number {
    const post = pointOf(tile, column, row);
    const isInside = column >= 0 && column < tile.columns && row >= 0 && row < tile.rows;
    if (isInside) return survey.grids.length > 1 ? ownPost(survey, post) : NaN;
    const height = postAmong(surveys, survey, post);
    return Number.isNaN(height) ? heldPost(survey, tile, post) : height;
  }

  function columnPart(index: number, firstRow: number, rows: number): Float32Array {
    const [column, south] = [index - 1, firstRow - 1];
    const heights = columnPartOf(tile, column, south, rows);
    for (let i = 0; i < rows; i++) if (Number.isNaN(heights[i])) heights[i] = missingPost(column, south + i);
    return heights;
  }

  const lattice = subLattice(tile, -1, -1, tile.columns + 2, tile.rows + 2);
  return { ...lattice, columnPart, column: (index) => columnPart(index, 0, lattice.rows) };
}
