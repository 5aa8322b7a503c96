// The heights of any source at the posts of any lattice, in any coordinate system.
import { isSameSystem } from "../geo/CoordinateSystem.ts";
import type { ElevationSource, Lattice, ProjectedPosts } from "./ElevationSource.ts";
import { gatherPosts } from "./gather.ts";
import { isOnLattice, subLattice } from "./lattice.ts";
import { PostBlock } from "./PostBlock.ts";
import { areaAround } from "./projectedGrid.ts";
import { sourceOfGrids, type Survey, surveysOf } from "./surfaces.ts";

/** How posts are read. */
export interface ReadPostsOptions {
  /** The coordinate system that the lattice is in, if it is not latitude and longitude. */
  readonly projected?: ProjectedPosts;
  /** Where the heights go, in place of a new array. */
  readonly into?: Float32Array;
  /**
   * Whether posts are raised wherever a raster on another lattice would otherwise be lowered, as a thin wall would.
   * A plane is not changed, and nothing is raised above the ground beside it.
   */
  readonly keepsObstacles?: boolean;
}

/** The posts along a side of the largest block that is resampled at once. */
const BLOCK_SIDE = 256;

/** The heights of a source at the posts of a lattice, column by column from the south-west, with NaN for voids. */
export function readPosts(source: ElevationSource, lattice: Lattice, options: ReadPostsOptions = {}): Float32Array {
  const { projected, keepsObstacles, into = new Float32Array(lattice.columns * lattice.rows) } = options;
  const surveysUnder = (part: Lattice) => surveysOf(source.gridsIn(areaAround(part, projected)));
  const surveys = surveysUnder(lattice);
  if (surveys.every((survey) => canGather(survey, lattice, options))) {
    return gatherPosts(projected ? sourceOfGrids(surveys.flatMap(({ grids }) => grids)) : source, lattice, into);
  }

  // An obstacle raises the posts on both sides of it, so a block must see past its edges.
  const margin = keepsObstacles ? 1 : 0;
  function readBlock(column: number, row: number, side: number): void {
    const columns = Math.min(side, lattice.columns - column);
    const rows = Math.min(side, lattice.rows - row);
    if (columns <= 0 || rows <= 0) return;
    const part = subLattice(lattice, column - margin, row - margin, columns + 2 * margin, rows + 2 * margin);
    const block = new PostBlock(source, part, projected);
    if (!block.fill(surveysUnder(part), { maySplit: side > 1 })) {
      const half = side / 2;
      for (const x of [column, column + half]) for (const y of [row, row + half]) readBlock(x, y, half);
      return;
    }
    const heights = keepsObstacles ? block.withObstacles() : block.heights;
    for (let x = 0; x < columns; x++) {
      const start = (x + margin) * part.rows + margin;
      into.set(heights.subarray(start, start + rows), (column + x) * lattice.rows + row);
    }
  }

  for (let column = 0; column < lattice.columns; column += BLOCK_SIDE) {
    for (let row = 0; row < lattice.rows; row += BLOCK_SIDE) readBlock(column, row, BLOCK_SIDE);
  }
  return into;
}

/** Whether the kernels alone can bring a survey onto a lattice. They know one system, and nothing of a raster's rim. */
function canGather(survey: Survey, lattice: Lattice, { projected }: ReadPostsOptions): boolean {
  if (!isSameSystem(survey.projected?.system, projected?.system)) return false;
  const [first] = survey.grids;
  return isOnLattice(first, lattice) || !(projected || first.hasRim);
}
