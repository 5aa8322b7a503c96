import { isSameSystem } from "../geo/CoordinateSystem.ts";
import { type LatLon, nearTurn } from "../geo/latLon.ts";
import type { ElevationSource, Lattice, ProjectedPosts } from "./ElevationSource.ts";
import { gatherPosts } from "./gather.ts";
import { blendPosts, type GridPosition, snapToPost } from "./gridHeight.ts";
import { heightAt } from "./heights.ts";
import { isOnLattice, pointOf, subLattice } from "./lattice.ts";
import { mapPosts, type PostPositions } from "./mapPosts.ts";
import { raiseToObstacles } from "./obstacles.ts";
import { betweenSurfaces, offSurface, sourceOfGrids, type Survey } from "./surfaces.ts";

/** The posts of a survey on another lattice that lie under a block. */
interface ForeignWindow {
  readonly survey: Survey;
  readonly rank: number;
  readonly lattice: Lattice;
  readonly heights: Float32Array;
}

/** The most posts of one survey that are read for one block. */
const MAX_WINDOW_POSTS = 2e6;

/** A block of a lattice, filled from surveys in any system. Each post gets the height that {@link heightAt} gives. */
export class PostBlock {
  /** Column by column from the south-west, with NaN for voids. */
  readonly heights: Float32Array;
  readonly #source: ElevationSource;
  readonly #lattice: Lattice;
  readonly #surface: { readonly projected?: ProjectedPosts };
  /** For each post, the rank of the survey that gave its height. The best has 0. */
  readonly #ranks: Uint16Array;
  readonly #windows: ForeignWindow[] = [];

  constructor(source: ElevationSource, lattice: Lattice, projected: ProjectedPosts | undefined) {
    this.#source = source;
    this.#lattice = lattice;
    this.#surface = { projected };
    this.heights = new Float32Array(lattice.columns * lattice.rows).fill(NaN);
    this.#ranks = new Uint16Array(this.heights.length);
  }

  /** Fills the block from surveys, best first. If it `maySplit`, it returns false when too many posts lie under it. */
  fill(surveys: readonly Survey[], { maySplit }: { maySplit: boolean }): boolean {
    for (const [rank, survey] of surveys.entries()) {
      if (!this.heights.includes(NaN)) break;
      const isSame = isSameSystem(survey.projected?.system, this.#surface.projected?.system);
      if (isSame && isOnLattice(survey.grids[0], this.#lattice)) this.#copy(survey, rank);
      else if (!this.#resample(survey, rank, maySplit ? MAX_WINDOW_POSTS : Infinity)) return false;
    }
    return true;
  }

  /** The heights, raised so that no raster on another lattice stands above them. */
  withObstacles(): Float32Array {
    const raised = this.heights.slice();
    for (const { survey, rank, lattice, heights } of this.#windows) {
      if (!survey.projected && !this.#surface.projected && !survey.grids[0].hasRim) continue;
      const positions = mapPosts(lattice, positioner(survey, lattice, this.#surface, this.#lattice));
      const target = { rows: this.#lattice.rows, heights: this.heights, raised, ranks: this.#ranks };
      raiseToObstacles(target, { rows: lattice.rows, heights, rank, ...positions });
    }
    return raised;
  }

  #copy(survey: Survey, rank: number): void {
    const { heights } = this;
    const own = gatherPosts(sourceOfGrids(survey.grids), this.#lattice);
    for (let i = 0; i < heights.length; i++) {
      if (!Number.isNaN(heights[i])) continue;
      heights[i] = own[i];
      this.#ranks[i] = rank;
    }
  }

  #resample(survey: Survey, rank: number, maxPosts: number): boolean {
    const [first] = survey.grids;
    const positions = mapPosts(this.#lattice, positioner(this.#surface, this.#lattice, survey, first));
    const { column, row, columns, rows } = postsUnder(positions);
    if (!(columns > 0)) return true;
    if (columns * rows > maxPosts) return false;
    const lattice = subLattice(first, column, row, columns, rows);
    const own = gatherPosts(sourceOfGrids(survey.grids), lattice);
    this.#windows.push({ survey, rank, lattice, heights: own });

    const { heights } = this;
    const post = (x: number, y: number) => own[x * rows + y];
    for (let i = 0; i < heights.length; i++) {
      if (!Number.isNaN(heights[i])) continue;
      const position = { x: snapToPost(positions.xs[i] - column), y: snapToPost(positions.ys[i] - row) };
      heights[i] = blendPosts(position, "bilinear", post);
      if (Number.isNaN(heights[i]) && isBesideHeight(position, post)) heights[i] = this.#heightAtEdge(i);
      this.#ranks[i] = rank;
    }
    return true;
  }

  /** At the edge of a survey, or of a void in it, its neighbours count too. */
  #heightAtEdge(index: number): number {
    const { rows } = this.#lattice;
    const point = pointOf(this.#lattice, Math.floor(index / rows), index % rows);
    const { lat, lon } = offSurface(this.#surface, point.lat, point.lon);
    return Number.isNaN(lat) ? NaN : heightAt(this.#source, lat, lon, "bilinear");
  }
}

function isBesideHeight({ x, y }: GridPosition, post: (column: number, row: number) => number): boolean {
  const hasHeightIn = (column: number) =>
    post(column, Math.floor(y)) > -Infinity || post(column, Math.ceil(y)) > -Infinity;
  return hasHeightIn(Math.floor(x)) || hasHeightIn(Math.ceil(x));
}

/** Gives the position on one lattice of a post of another. Longitudes run on over the dateline, without a jump. */
function positioner(
  fromSurface: { readonly projected?: ProjectedPosts },
  from: Lattice,
  toSurface: { readonly projected?: ProjectedPosts },
  to: Lattice,
): (column: number, row: number) => GridPosition {
  const moved = (column: number, row: number): LatLon =>
    betweenSurfaces(fromSurface, toSurface, pointOf(from, column, row));
  const middleOfTarget = pointOf(to, (to.columns - 1) / 2, 0).lon;
  const middle = nearTurn(moved((from.columns - 1) / 2, (from.rows - 1) / 2).lon, middleOfTarget) || middleOfTarget;
  return (column, row) => {
    const { lat, lon } = moved(column, row);
    return { x: (nearTurn(lon, middle) - to.west) / to.lonStep, y: (lat - to.south) / to.latStep };
  };
}

/** The columns and rows of the squares that hold some positions. */
function postsUnder({ xs, ys }: PostPositions): { column: number; row: number; columns: number; rows: number } {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let i = 0; i < xs.length; i++) {
    if (!Number.isFinite(xs[i] + ys[i])) continue;
    west = Math.min(west, xs[i]);
    east = Math.max(east, xs[i]);
    south = Math.min(south, ys[i]);
    north = Math.max(north, ys[i]);
  }
  const [column, row] = [Math.floor(west), Math.floor(south)];
  return { column, row, columns: Math.ceil(east) - column + 1, rows: Math.ceil(north) - row + 1 };
}
