import type { PostGrid, ProjectedPosts } from "../../elevation/ElevationSource.ts";
import { placeOfPost } from "../../elevation/projectedGrid.ts";
import { onSurface } from "../../elevation/surfaces.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import type { Point } from "../../image/geometry.ts";

/** Wider grids than this many degrees may meet a small area at both their ends. */
const HALF_TURN = 180;

/** A grid's own posts, and the way between places and its columns and rows. */
export class GridFrame {
  /** The file's own posts, and not a resampling of them. */
  readonly posts: PostGrid;
  readonly #projected: ProjectedPosts | undefined;
  /** The whole turns, in degrees, from the places' longitudes to the grid's. */
  readonly #turn: number;

  constructor(grid: PostGrid, turn: number) {
    this.posts = grid.projected?.grid ?? grid;
    this.#projected = grid.projected;
    this.#turn = turn;
  }

  /** The frames of a grid for places near a longitude. A grid that goes round the Earth has one for each end. */
  static near(grid: PostGrid, lon: number): GridFrame[] {
    if (grid.projected) return [new GridFrame(grid, 0)];
    const width = (grid.columns - 1) * grid.lonStep;
    const middle = grid.west + width / 2;
    const turn = 360 * Math.round((middle - lon) / 360);
    const turns = width > HALF_TURN ? [turn, lon + turn > middle ? turn - 360 : turn + 360] : [turn];
    return turns.map((each) => new GridFrame(grid, each));
  }

  /** A place's column and row; NaN where the grid's system does not reach. */
  positionOf(place: LatLon): Point {
    const { west, south, lonStep, latStep } = this.posts;
    const { lat, lon } = onSurface({ projected: this.#projected }, place.lat, place.lon);
    return { x: (lon + this.#turn - west) / lonStep, y: (lat - south) / latStep };
  }

  /** The place at a column and a row, with its longitude near another. */
  placeOf({ x, y }: Point, nearLon: number): LatLon {
    const { west, south, lonStep, latStep } = this.posts;
    if (!this.#projected) return { lat: south + y * latStep, lon: west + x * lonStep - this.#turn };
    const { lat, lon } = placeOfPost(this.#projected, this.posts, x, y) ?? { lat: NaN, lon: NaN };
    return { lat, lon: nearTurn(lon, nearLon) };
  }
}
