import { DataError } from "../base/DataError.ts";
import { type Bounds, boundsAt, lonSpan, padBounds } from "../geo/bounds.ts";
import { isSameSystem } from "../geo/CoordinateSystem.ts";
import type { Geodesic } from "../geo/Geodesic.ts";
import { nearTurn, wrapDegrees } from "../geo/latLon.ts";
import { cos, RADIANS } from "../math/mod.ts";
import type { ElevationSource, Lattice, PostGrid, ProjectedPosts } from "./ElevationSource.ts";
import { expectPosts, extentOf } from "./lattice.ts";
import { areaAround } from "./projectedGrid.ts";

/** A stretch of a geodesic, from its start. */
interface Line {
  readonly line: Geodesic;
  readonly length: number;
}

/** Interpolation, and the joining of neighbours, read this many posts beyond what was asked for. */
const MARGIN_POSTS = 3;
/** No degree of latitude has fewer metres. */
const LEAST_METERS_PER_DEGREE = 110_500;
/** Lines are followed in steps of at least this many metres, */
const LEAST_STEP = 200;
/** and in longer ones if there would be more than this many. */
const MAX_STEPS = 100_000;
/** Places are hinted together if they share a square of this many degrees, */
const LEAST_SQUARE = 1 / 256;
/** or a larger one, if there would be more than this many boxes. */
const MAX_BOXES = 4096;
/** Past this size, a square would span several of a file's blocks. */
const LARGEST_SQUARE = 1 / 32;
/** The files this many degrees beyond a box are opened too, since its margin of posts may reach them. */
const NEIGHBOUR_REACH = 1 / 1000;

/**
 * Tells a source what a job will read, so that it can fetch all of that at once. Get one from `readAhead(source)`.
 * Each call waits until the files that it touches are open, but not for their heights.
 */
export class ReadAhead {
  readonly #source: ElevationSource;

  constructor(source: ElevationSource) {
    this.#source = source;
  }

  /** Only starts to open the files in an area, for a job that must see their grids before it knows its posts. */
  open(area: Bounds): void {
    this.#source.expect?.(padBounds(area, NEIGHBOUR_REACH, NEIGHBOUR_REACH));
  }

  /** Every post in an area, and `morePosts` on every side. */
  area(area: Bounds, morePosts = 0): void {
    this.#visit([area], (grids) => grids.forEach((grid) => expectPosts(grid, area, MARGIN_POSTS + morePosts)));
  }

  /** What `readPosts` reads for a lattice, which is in the system of `projected` if that is given. */
  posts(lattice: Lattice, projected?: ProjectedPosts): void {
    const area = areaAround(lattice, projected);
    this.#visit([area], (grids) => {
      for (const grid of grids) {
        const own = grid.projected;
        if (own && isSameSystem(own.system, projected?.system)) expectPosts(own.grid, extentOf(lattice), MARGIN_POSTS);
        else expectPosts(grid, area, MARGIN_POSTS);
      }
    });
  }

  /** The ground under some lines, and within `reach` metres of them, for a reader that takes `morePosts` on every side. */
  lines(lines: readonly Line[], reach = 0, morePosts = 0): void {
    const total = lines.reduce((sum, { length }) => sum + length, 0);
    const step = Math.max(LEAST_STEP, reach / 2, total / MAX_STEPS);
    const places = lines.flatMap(({ line, length }) => {
      const steps = Math.ceil(length / step) || 1;
      return Array.from({ length: steps + 1 }, (_, i) => line.at(length * i / steps));
    });
    const boxes = boxesAround(places.map(({ lat }) => lat), places.map(({ lon }) => lon));
    this.#expectGround(boxes.map((box) => widen(box, reach + step / 2)), morePosts);
  }

  /** The heights at some places. A latitude of NaN is no place. */
  places(lats: readonly number[], lons: readonly number[]): void {
    this.#expectGround(boxesAround(lats, lons));
  }

  /** Grids that lie under a better one are read only at its voids, so they are left until then. */
  #expectGround(boxes: readonly Bounds[], morePosts = 0): void {
    this.#visit(boxes, (grids, box) => {
      for (const grid of grids) {
        expectPosts(grid, box, MARGIN_POSTS + morePosts);
        if (hides(grid, box)) return;
      }
    });
  }

  /** Opens the files of all the boxes together, and then gives the grids of each. */
  #visit(boxes: readonly Bounds[], use: (grids: readonly PostGrid[], box: Bounds) => void): void {
    for (const box of boxes) this.#source.expect?.(box);
    for (const box of boxes) {
      const grids = this.#gridsNear(box);
      if (!grids) return;
      use(grids, box);
    }
  }

  /** Undefined if a file cannot be opened. If the job does need that file, it will meet the same error. */
  #gridsNear(box: Bounds): readonly PostGrid[] | undefined {
    try {
      const grids = this.#source.gridsIn(box);
      const [best] = grids;
      if (!best || best.isBackdrop || hides(best, box)) return grids;
      return this.#source.gridsIn(padBounds(box, MARGIN_POSTS * best.latStep, MARGIN_POSTS * best.lonStep));
    } catch (error) {
      if (error instanceof DataError) return undefined;
      throw error;
    }
  }
}

/** Whether a box lies well inside a grid. A projected grid does not fill its own box, and so hides nothing. */
function hides(grid: PostGrid, box: Bounds): boolean {
  if (grid.projected) return false;
  const inner = padBounds(extentOf(grid), -MARGIN_POSTS * grid.latStep, -MARGIN_POSTS * grid.lonStep);
  const west = nearTurn(box.west, (inner.west + inner.east) / 2);
  return west >= inner.west && west + lonSpan(box) <= inner.east && box.south >= inner.south &&
    box.north <= inner.north;
}

/** Small boxes that hold some places, so that a great many places do not make as many hints. */
function boxesAround(lats: readonly number[], lons: readonly number[]): Bounds[] {
  for (let side = LEAST_SQUARE;; side *= 2) {
    const boxes = boxesBySquare(lats, lons, side, side < LARGEST_SQUARE ? MAX_BOXES : Infinity);
    if (boxes) return boxes;
  }
}

/** The box around the places in each square of some degrees; undefined if there are more than `most`. */
function boxesBySquare(
  lats: readonly number[],
  lons: readonly number[],
  side: number,
  most: number,
): Bounds[] | undefined {
  const boxes = new Map<number, { -readonly [Edge in keyof Bounds]: number }>();
  const squaresAround = 360 / side + 1;
  for (let i = 0; i < lats.length; i++) {
    const lat = lats[i];
    if (Number.isNaN(lat)) continue;
    const lon = wrapDegrees(lons[i]);
    const square = Math.floor(lat / side) * squaresAround + Math.floor(lon / side);
    const box = boxes.get(square);
    if (!box) {
      if (boxes.set(square, boundsAt({ lat, lon })).size > most) return undefined;
      continue;
    }
    box.west = Math.min(box.west, lon);
    box.south = Math.min(box.south, lat);
    box.east = Math.max(box.east, lon);
    box.north = Math.max(box.north, lat);
  }
  return [...boxes.values()];
}

/** A box with at least some metres more on every side. */
function widen(box: Bounds, meters: number): Bounds {
  const lat = meters / LEAST_METERS_PER_DEGREE;
  const poleward = Math.max(box.north, -box.south) + lat;
  return padBounds(box, lat, poleward >= 90 ? 180 : Math.min(180, lat / cos(poleward * RADIANS)));
}
