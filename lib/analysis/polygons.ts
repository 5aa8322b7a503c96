// Traces some of a grid's posts into polygons. Edges run midway between a post that is in and one that is out, and cut
// every corner, so no two rings ever touch and each polygon is valid.
import { heartbeat } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { roundTo } from "../base/text.ts";
import type { Lattice } from "../elevation/ElevationSource.ts";
import type { Point } from "../image/geometry.ts";
import { clamp } from "../math/mod.ts";

/** A polygon's rings as GeoJSON has them: the outer one first and anticlockwise, then its holes. */
export type PolygonRings = [lon: number, lat: number][][];

/** Says whether a post is part of the shape. It is asked about posts beyond the grid too. */
type Membership = (column: number, row: number) => boolean;

/** The step to the next post in each heading, anticlockwise from east. */
const STEPS = [[1, 0], [0, 1], [-1, 0], [0, -1]] as const;
const EAST = 0;
const MAX_EDGES = 15_000_000;
/** About a centimetre. */
const DECIMALS = 7;

/** Values on a lattice. `get` gives NaN beyond it. */
interface Grid extends Lattice {
  get(column: number, row: number): number;
}

/** The posts whose values pass a test, as polygons that are cut at the dateline. */
export function polygonsWhere(grid: Grid, holds: (value: number) => boolean): PolygonRings[] {
  return [-360, 0, 360].flatMap((turn) => {
    const west = grid.west + turn;
    const first = Math.max(0, Math.ceil((-180 - west) / grid.lonStep - 1e-6));
    const last = Math.min(grid.columns - 1, Math.floor((180 - west) / grid.lonStep + 1e-6));
    const isIn: Membership = (column, row) => column >= first && column <= last && holds(grid.get(column, row));
    return tracePolygons({ ...grid, west }, { first, last }, isIn);
  });
}

function tracePolygons(lattice: Lattice, columns: { first: number; last: number }, isIn: Membership): PolygonRings[] {
  const polygons: PolygonRings[] = [];
  /** The polygon of each post whose southern edge has been traced. */
  const owners = new Map<number, PolygonRings>();
  /** The same for northern edges. Every ring has both kinds. */
  const tracedTops = new Set<number>();
  for (let column = columns.first; column <= columns.last; column++) {
    heartbeat();
    let polygon: PolygonRings = [];
    for (let row = 0, wasIn = false; row <= lattice.rows; row++) {
      if (isIn(column, row) === wasIn) continue;
      wasIn = !wasIn;
      const post = column * lattice.rows + (wasIn ? row : row - 1);
      // Going north, an untraced edge into the shape begins a polygon, and one out of it begins a hole in that polygon.
      if (wasIn) polygon = owners.get(post) ?? [];
      if (wasIn ? polygon.length > 0 : tracedTops.has(post)) continue;
      if (wasIn) polygons.push(polygon);
      const owner = polygon;
      const start = wasIn ? { column, row, heading: EAST } : { column, row: row - 1, heading: EAST + 2 };
      const middles = traceRing(start, isIn, (edge) => {
        if (edge.heading === EAST) owners.set(edge.column * lattice.rows + edge.row, owner);
        if (edge.heading === EAST + 2) tracedTops.add(edge.column * lattice.rows + edge.row);
      });
      owner.push(cornersOf(middles.map((middle) => onGlobe(lattice, middle))).map((at) => positionOf(lattice, at)));
      if (owners.size > MAX_EDGES) {
        throw new OptionError("Cannot trace so many polygons: take a smaller radius, or write a .tif");
      }
    }
  }
  return polygons;
}

/** The side of a post that is in the shape, walked in a heading with that post on the left. */
interface Side {
  readonly column: number;
  readonly row: number;
  readonly heading: number;
}

/** The middle of each side of a ring, in columns and rows. */
function traceRing(start: Side, isIn: Membership, visit: (side: Side) => void): Point[] {
  const middles: Point[] = [];
  let side = start;
  do {
    visit(side);
    const [outX, outY] = STEPS[(side.heading + 3) % 4];
    middles.push({ x: side.column + outX / 2, y: side.row + outY / 2 });
    side = nextSide(side, isIn);
  } while (side.column !== start.column || side.row !== start.row || side.heading !== start.heading);
  return middles;
}

/** A point moved back to the dateline or a pole, if it is beyond them. */
function onGlobe({ west, south, lonStep, latStep }: Lattice, { x, y }: Point): Point {
  return {
    x: clamp(x, (-180 - west) / lonStep, (180 - west) / lonStep),
    y: clamp(y, (-90 - south) / latStep, (90 - south) / latStep),
  };
}

/** A ring without the points at which it does not turn, closed. */
function cornersOf(middles: readonly Point[]): Point[] {
  const corners = middles.filter((point, i) =>
    !isStraight(middles.at(i - 1)!, point, middles[(i + 1) % middles.length])
  );
  return [...corners, corners[0]];
}

/** Posts that meet only at a corner are kept apart. */
function nextSide({ column, row, heading }: Side, isIn: Membership): Side {
  const [aheadX, aheadY] = STEPS[heading];
  const right = (heading + 3) % 4;
  const ahead = { column: column + aheadX, row: row + aheadY };
  if (!isIn(ahead.column, ahead.row)) return { column, row, heading: (heading + 1) % 4 };
  const beyond = { column: ahead.column + STEPS[right][0], row: ahead.row + STEPS[right][1] };
  return isIn(beyond.column, beyond.row) ? { ...beyond, heading: right } : { ...ahead, heading };
}

function isStraight(a: Point, b: Point, c: Point): boolean {
  return (b.x - a.x) * (c.y - b.y) === (b.y - a.y) * (c.x - b.x);
}

function positionOf({ west, south, lonStep, latStep }: Lattice, { x, y }: Point): [lon: number, lat: number] {
  const rounded = (degrees: number, limit: number) => roundTo(clamp(degrees, -limit, limit), DECIMALS);
  return [rounded(west + x * lonStep, 180), rounded(south + y * latStep, 90)];
}
