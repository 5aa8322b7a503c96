// Traces some of a grid's posts into polygons. Edges run midway between a post that is in and one that is out, and cut
// every corner, so no two rings ever touch and each polygon is valid.
import { heartbeat } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { roundTo } from "../base/text.ts";
import { heightOfPost, type Lattice, type PostGrid } from "../elevation/ElevationSource.ts";
import type { LazyPolygons, Position } from "../geo/Feature.ts";
import type { Point } from "../image/geometry.ts";
import { clamp } from "../math/mod.ts";

/** A polygon's rings as GeoJSON has them: the outer one first and anticlockwise, then its holes. */
export type PolygonRings = [lon: number, lat: number][][];

/** Says whether a post is part of the shape. It is asked about posts beyond the grid too. */
type Membership = (column: number, row: number) => boolean;

/** The step to the next post in each heading, anticlockwise from east. */
const STEPS = [[1, 0], [0, 1], [-1, 0], [0, -1]] as const;
const EAST = 0;
const WEST = 2;
const MAX_RUNS = 15_000_000;
/** About a centimetre. */
const DECIMALS = 7;

/** The owner of a run whose southern edge is not yet traced. */
const NO_OWNER = -1;

/** The posts that pass a test, on one side of the dateline. Posts are numbered column by column from the south-west. */
interface Shape {
  readonly lattice: Lattice;
  readonly isIn: Membership;
  /** For each polygon, the post below which its outer ring starts, and then those above which its holes do. */
  readonly polygons: readonly (readonly number[])[];
}

/** The first and the last post of each unbroken run in a column, in order. */
interface Runs {
  readonly bottoms: number[];
  readonly tops: number[];
}

/** The side of a post that is in the shape, walked in a heading with that post on the left. */
interface Side {
  readonly column: number;
  readonly row: number;
  readonly heading: number;
}

/** The posts whose values pass a test, as polygons that are cut at the dateline. */
export function polygonsWhere(grid: PostGrid, holds: (value: number) => boolean): PolygonRings[] {
  const polygons = lazyPolygonsWhere(grid, holds);
  return Array.from(polygons, (rings) => Array.from(rings, (ring) => [...ring])) as PolygonRings[];
}

/** The same, holding only a bit for each post and the start of each ring. Corners are found as they are read. */
export function lazyPolygonsWhere(grid: PostGrid, holds: (value: number) => boolean): LazyPolygons {
  const shapes = [-360, 0, 360].flatMap((turn) => shapeOf(grid, turn, holds) ?? []);
  return {
    length: shapes.reduce((sum, { polygons }) => sum + polygons.length, 0),
    *[Symbol.iterator]() {
      for (const shape of shapes) for (const starts of shape.polygons) yield ringsOf(shape, starts);
    },
  };
}

/** The shape of the part of a grid that is on the map once it is moved east by some degrees, if any is. */
function shapeOf(grid: PostGrid, turn: number, holds: (value: number) => boolean): Shape | undefined {
  const { south, lonStep, latStep, columns, rows } = grid;
  const west = grid.west + turn;
  const first = Math.max(0, Math.ceil((-180 - west) / lonStep - 1e-6));
  const last = Math.min(columns - 1, Math.floor((180 - west) / lonStep + 1e-6));
  if (first > last) return undefined;
  const runs: Runs = { bottoms: [], tops: [] };
  for (let column = first; column <= last; column++) {
    heartbeat();
    addRuns(runs, grid.columnPart?.(column, 0, rows) ?? grid.column(column), column * rows, holds);
    if (runs.bottoms.length > MAX_RUNS) {
      throw new OptionError("Cannot trace so many polygons: take a smaller radius, or write a .tif");
    }
  }
  const lattice = { west, south, lonStep, latStep, columns, rows };
  const isIn = membershipOf(runs, lattice);
  return { lattice, isIn, polygons: findRings(runs, rows, isIn) };
}

/** Adds the runs among a column's values, which are those of the posts from `start` on. */
function addRuns(runs: Runs, values: ArrayLike<number>, start: number, holds: (value: number) => boolean): void {
  for (let row = 0, wasIn = false; row <= values.length; row++) {
    if ((row < values.length && holds(heightOfPost(values[row]))) === wasIn) continue;
    wasIn = !wasIn;
    if (wasIn) runs.bottoms.push(start + row);
    else runs.tops.push(start + row - 1);
  }
}

function membershipOf({ bottoms, tops }: Runs, { columns, rows }: Lattice): Membership {
  const bits = new Uint8Array(Math.ceil(columns * rows / 8));
  for (let run = 0; run < bottoms.length; run++) {
    for (let post = bottoms[run]; post <= tops[run]; post++) bits[post >>> 3] |= 1 << (post & 7);
  }
  return (column, row) => {
    if (column < 0 || column >= columns || row < 0 || row >= rows) return false;
    const post = column * rows + row;
    return (bits[post >>> 3] & 1 << (post & 7)) !== 0;
  };
}

/** Where the rings of each polygon start. */
function findRings({ bottoms, tops }: Runs, rows: number, isIn: Membership): number[][] {
  const polygons: number[][] = [];
  /** The polygon of each run whose southern edge has been traced. */
  const owners = new Int32Array(bottoms.length).fill(NO_OWNER);
  /** Whether its northern edge has. Every ring has both kinds. */
  const tracedTops = new Uint8Array(bottoms.length);
  const trace = (start: Side, owner: number): void => {
    heartbeat();
    let side = start;
    do {
      const post = side.column * rows + side.row;
      if (side.heading === EAST) owners[indexIn(bottoms, post)] = owner;
      if (side.heading === WEST) tracedTops[indexIn(tops, post)] = 1;
      side = neighborOf(side, isIn, 1);
    } while (!isSame(side, start));
  };
  // Going north, an untraced edge into the shape begins a polygon, and one out of it begins a hole in that polygon.
  for (let run = 0; run < bottoms.length; run++) {
    if (owners[run] === NO_OWNER) {
      polygons.push([bottoms[run]]);
      trace(sideOf(bottoms[run], rows, EAST), polygons.length - 1);
    }
    if (tracedTops[run]) continue;
    polygons[owners[run]].push(tops[run]);
    trace(sideOf(tops[run], rows, WEST), owners[run]);
  }
  return polygons;
}

/** The index of a post in an ordered list that has it. */
function indexIn(posts: readonly number[], post: number): number {
  let low = 0;
  for (let high = posts.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (posts[middle] < post) low = middle + 1;
    else high = middle;
  }
  return low;
}

function* ringsOf(shape: Shape, starts: readonly number[]): Generator<Iterable<Position>> {
  for (const [index, post] of starts.entries()) {
    yield cornersOf(shape, sideOf(post, shape.lattice.rows, index === 0 ? EAST : WEST));
  }
}

/** The middles of a ring's sides, without those at which it does not turn, closed. */
function* cornersOf({ lattice, isIn }: Shape, start: Side): Generator<Position> {
  let before = middleOf(lattice, neighborOf(start, isIn, -1));
  let here = middleOf(lattice, start);
  let first: Point | undefined;
  let side = start;
  do {
    side = neighborOf(side, isIn, 1);
    const after = middleOf(lattice, side);
    if (!isStraight(before, here, after)) {
      first ??= here;
      yield positionOf(lattice, here);
    }
    before = here;
    here = after;
  } while (!isSame(side, start));
  yield positionOf(lattice, first!);
}

function sideOf(post: number, rows: number, heading: number): Side {
  return { column: Math.floor(post / rows), row: post % rows, heading };
}

function isSame(a: Side, b: Side): boolean {
  return a.column === b.column && a.row === b.row && a.heading === b.heading;
}

/** The middle of a side, in columns and rows. */
function middleOf(lattice: Lattice, { column, row, heading }: Side): Point {
  const [outX, outY] = STEPS[(heading + 3) % 4];
  return onGlobe(lattice, { x: column + outX / 2, y: row + outY / 2 });
}

/** A point moved back to the dateline or a pole, if it is beyond them. */
function onGlobe({ west, south, lonStep, latStep }: Lattice, { x, y }: Point): Point {
  return {
    x: clamp(x, (-180 - west) / lonStep, (180 - west) / lonStep),
    y: clamp(y, (-90 - south) / latStep, (90 - south) / latStep),
  };
}

/** The next side of a ring, or with -1 the one before. Posts that meet only at a corner are kept apart. */
function neighborOf({ column, row, heading }: Side, isIn: Membership, way: 1 | -1): Side {
  const ahead = STEPS[heading];
  const right = STEPS[(heading + 3) % 4];
  const x = column + way * ahead[0];
  const y = row + way * ahead[1];
  if (!isIn(x, y)) return { column, row, heading: (heading + 4 + way) % 4 };
  if (!isIn(x + right[0], y + right[1])) return { column: x, row: y, heading };
  return { column: x + right[0], row: y + right[1], heading: (heading + 4 - way) % 4 };
}

function isStraight(a: Point, b: Point, c: Point): boolean {
  return (b.x - a.x) * (c.y - b.y) === (b.y - a.y) * (c.x - b.x);
}

function positionOf({ west, south, lonStep, latStep }: Lattice, { x, y }: Point): [lon: number, lat: number] {
  const rounded = (degrees: number, limit: number) => roundTo(clamp(degrees, -limit, limit), DECIMALS);
  return [rounded(west + x * lonStep, 180), rounded(south + y * latStep, 90)];
}
