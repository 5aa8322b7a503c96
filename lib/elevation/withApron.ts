import { padBounds } from "../geo/bounds.ts";
import type { ElevationSource, PostGrid } from "./ElevationSource.ts";
import { columnPartOf } from "./gridHeight.ts";
import { extentOf, pointOf, subLattice } from "./lattice.ts";
import { surveysOf } from "./surfaces.ts";
import { heldPost, ownPost, postAmong } from "./surveyHeights.ts";

/** The steps around a tile within which its neighbours are looked for. */
const NEIGHBOURHOOD = 2;

/**
 * A raster's own posts as a part of its survey. It has one more post on every side, and the source fills in the
 * missing posts beside its heights, so that its squares give the source's ground out to the edge of its pixels.
 */
export function withApron(source: ElevationSource, grid: PostGrid): PostGrid {
  const tile = grid.projected?.grid ?? grid;
  const area = padBounds(extentOf(grid), NEIGHBOURHOOD * grid.latStep, NEIGHBOURHOOD * grid.lonStep);
  const surveys = surveysOf(source.gridsIn(area));
  const survey = surveys.find(({ grids }) => grids.includes(tile)) ?? surveysOf([grid])[0];

  function missingPost(column: number, row: number, isBesideHeight: boolean): number {
    const post = pointOf(tile, column, row);
    if (!isBesideHeight) return survey.grids.length > 1 ? ownPost(survey, post) : NaN;
    const height = postAmong(surveys, survey, post);
    return Number.isNaN(height) ? heldPost(survey, tile, post) : height;
  }

  function columnPart(index: number, firstRow: number, rows: number): Float32Array {
    const [column, south] = [index - 1, firstRow - 1];
    const heights = columnPartOf(tile, column, south, rows);
    if (!heights.includes(NaN)) return heights;
    const around = [-1, 0, 1].map((offset) => columnPartOf(tile, column + offset, south - 1, rows + 2));
    for (let i = 0; i < rows; i++) {
      if (!Number.isNaN(heights[i])) continue;
      const isBesideHeight = around.some((posts) =>
        isKnown(posts[i]) || isKnown(posts[i + 1]) || isKnown(posts[i + 2])
      );
      heights[i] = missingPost(column, south + i, isBesideHeight);
    }
    return heights;
  }

  const lattice = subLattice(tile, -1, -1, tile.columns + 2, tile.rows + 2);
  return { ...lattice, columnPart, column: (index) => columnPart(index, 0, lattice.rows) };
}

function isKnown(height: number): boolean {
  return !Number.isNaN(height);
}
