import type { PostGrid, ProjectedPosts } from "../../elevation/ElevationSource.ts";
import { RIM } from "../../elevation/gridHeight.ts";
import { placeOfPost } from "../../elevation/projectedGrid.ts";
import { onSurface } from "../../elevation/surfaces.ts";
import { withApron } from "../../elevation/withApron.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import type { Point } from "../../image/geometry.ts";
import type { Span } from "./convex.ts";

/** Wider grids than this many degrees may meet a small area at both their ends. */
const HALF_TURN = 180;
/** Rounding leaves slivers of up to this many posts between grids that share an edge. */
const SLIVER = 1e-6;
/** Projected coordinates are rounded to about a millimetre, so the slivers between such grids are this many metres. */
const PROJECTED_SLIVER = 0.005;
const METERS_PER_DEGREE = 111_000;

/** A grid's own posts, and the way between places and its columns and rows. */
export class GridFrame {
  /** The file's own posts, and not a resampling of them. A raster's have an apron. */
  readonly posts: PostGrid;
  /** The columns and rows within which the grid gives the ground. */
  readonly span: Span;
  readonly #projected: ProjectedPosts | undefined;
  /** The whole turns, in degrees, from the places' longitudes to the grid's. */
  readonly #turn: number;

  constructor(grid: PostGrid, posts: PostGrid, turn: number) {
    this.posts = posts;
    this.#projected = grid.projected;
    this.#turn = turn;
    const sliver = grid.projected ? Math.min(RIM, PROJECTED_SLIVER / (grid.latStep * METERS_PER_DEGREE)) : SLIVER;
    // The rim ends half way to the apron.
    const inset = ((grid.projected?.grid ?? grid).hasRim ? 1 - RIM : 0) - sliver;
    this.span = { minX: inset, minY: inset, maxX: posts.columns - 1 - inset, maxY: posts.rows - 1 - inset };
  }

  /** The posts that a grid's frames need. */
  static postsOf(source: Terrain, grid: PostGrid): PostGrid {
    const own = grid.projected?.grid ?? grid;
    return own.hasRim ? withApron(source, grid) : own;
  }

  /** The frames of a grid for places near a longitude. A grid that goes round the Earth has one for each end. */
  static near(grid: PostGrid, posts: PostGrid, lon: number): GridFrame[] {
    if (grid.projected) return [new GridFrame(grid, posts, 0)];
    const width = (grid.columns - 1) * grid.lonStep;
    const middle = grid.west + width / 2;
    const turn = 360 * Math.round((middle - lon) / 360);
    const turns = width > HALF_TURN ? [turn, lon + turn > middle ? turn - 360 : turn + 360] : [turn];
    return turns.map((each) => new GridFrame(grid, posts, each));
  }

  /** A place's column and row; NaN where the grid's system does not reach. */
  positionOf(place: LatLon): Point {
    const { west, south, lonStep, latStep } = this.posts;
    const { lat, lon } = this.#projected ? onSurface({ projected: this.#projected }, place.lat, place.lon) : place;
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
