// Where the posts of a wanted lattice, and the ground that each stands for, lie among a source's own posts.
import { nearTurn } from "../../geo/latLon.ts";
import type { Point } from "../../image/geometry.ts";
import { clamp, hypot, lerp } from "../../math/mod.ts";
import type { Lattice, ProjectedPosts } from "../ElevationSource.ts";
import { onSurface } from "../surfaces.ts";

/** Posts that each stand for a box of ground, one row high and `boxWidth` degrees wide. */
export interface BoxLattice extends Lattice {
  readonly boxWidth: number;
}

/** The shape of a box among a source's posts. Its own coordinates, u and v, run from -0.5 to 0.5 east and north. */
export interface BoxShape {
  /** What one column of the source adds to u and v. */
  readonly perColumn: Point;
  /** What one row adds. */
  readonly perRow: Point;
  /** The size of one of the source's pixels, in u and v. */
  readonly pixel: Point;
  /** The columns and rows from its middle within which a post can count. */
  readonly reach: Point;
}

/** Some rows of one column, which lie evenly along a straight line of the source's columns and rows. */
export interface BoxRun {
  readonly column: number;
  readonly firstRow: number;
  readonly rows: number;
  readonly start: Point;
  readonly step: Point;
  /** Undefined at a pole, where a box has no width. */
  readonly shape: BoxShape | undefined;
}

/** A meridian is straight to a centimetre, in any projection, for this many degrees. */
const STRAIGHT_DEGREES = 16 / 3600;
/** A box of fewer of the source's pixels than this has no area. */
const LEAST_AREA = 1e-9;

/** A source is finer than a box if its pixels are less than this share of it. Otherwise it is interpolated. */
export const FINER = 0.999;

const HALF = 0.5;

/** Places every post of a lattice on a source's lattice, leaving out those that its system does not reach. */
export function boxRuns(wanted: BoxLattice, own: Lattice, projected: ProjectedPosts | undefined): BoxRun[] {
  const locate = locator(wanted, own, projected);
  const length = projected ? Math.max(1, Math.floor(STRAIGHT_DEGREES / wanted.latStep)) : wanted.rows;
  const runs: BoxRun[] = [];
  for (let column = 0; column < wanted.columns; column++) {
    const lon = wanted.west + column * wanted.lonStep;
    for (let firstRow = 0; firstRow < wanted.rows; firstRow += length) {
      const rows = Math.min(length, wanted.rows - firstRow);
      const lat = wanted.south + firstRow * wanted.latStep;
      // At the North Pole the next row can only be to the south.
      const stride = rows > 1 ? rows - 1 : Math.sign(90 - wanted.latStep / 2 - lat);
      const start = locate(lat, lon);
      const step = stepBetween(start, locate(lat + stride * wanted.latStep, lon), stride);
      const east = stepBetween(start, locate(lat, lon + wanted.boxWidth), 1);
      if (Number.isFinite(step.x + step.y)) {
        runs.push({ column, firstRow, rows, start, step, shape: shapeOf(east, step) });
      }
    }
  }
  return runs;
}

function locator(
  wanted: Lattice,
  own: Lattice,
  projected: ProjectedPosts | undefined,
): (lat: number, lon: number) => Point {
  const isInDegrees = projected?.system.metersPerUnit === undefined;
  const middle = lerp(own.west, own.west + own.columns * own.lonStep, 0.5);
  // All the posts take the turn of the first, so that no run is torn at the dateline.
  const turn = nearTurn(onSurface({ projected }, wanted.south, wanted.west).lon, middle);
  return (lat, lon) => {
    const place = onSurface({ projected }, clamp(lat, -90, 90), lon);
    const x = isInDegrees ? nearTurn(place.lon, turn) : place.lon;
    return { x: (x - own.west) / own.lonStep, y: (place.lat - own.south) / own.latStep };
  };
}

function stepBetween(from: Point, to: Point, steps: number): Point {
  return { x: (to.x - from.x) / steps, y: (to.y - from.y) / steps };
}

/** The shape of the box that has two sides. */
function shapeOf(east: Point, north: Point): BoxShape | undefined {
  const area = east.x * north.y - east.y * north.x;
  if (!(Math.abs(area) > LEAST_AREA)) return undefined;
  const perColumn = { x: north.y / area, y: -east.y / area };
  const perRow = { x: -north.x / area, y: east.x / area };
  const pixel = { x: hypot(perColumn.x, perRow.x), y: hypot(perColumn.y, perRow.y) };
  const u = reachOf(pixel.x);
  const v = reachOf(pixel.y);
  const reach = {
    x: u * Math.abs(east.x) + v * Math.abs(north.x),
    y: u * Math.abs(east.y) + v * Math.abs(north.y),
  };
  return { perColumn, perRow, pixel, reach };
}

// What a source's post counts for in the mean of a box, along one axis and in widths of the box. The mean is that of the
// bilinear surface. Taking pixels as flat instead would move a slope by up to an eighth of a post.

/** How far from a box's middle a post counts, if its pixel has some size. */
export function reachOf(pixel: number): number {
  return pixel < FINER ? HALF + pixel : pixel;
}

/** The weight of a post that lies some way from a box's middle, and within reach. */
export function weightOf(distance: number, pixel: number): number {
  if (pixel >= FINER) return 1 - distance / pixel;
  if (distance + pixel <= HALF) return 1;
  return tentUpTo((HALF - distance) / pixel) - tentUpTo((-HALF - distance) / pixel);
}

/** The share of a post's influence that lies before a position, in posts from it. */
function tentUpTo(position: number): number {
  const rest = Math.max(0, 1 - Math.abs(position));
  return position < 0 ? rest * rest / 2 : 1 - rest * rest / 2;
}
