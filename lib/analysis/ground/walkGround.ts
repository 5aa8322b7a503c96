// The one way of walking the ground. Along a line, the bilinear surface is a parabola between each two crossings of a
// row or a column, so a list of those parabolas holds every crest exactly.
import type { PostGrid } from "../../elevation/ElevationSource.ts";
import { type GridPosition, isWithin, positionIn, postOf, RIM } from "../../elevation/gridHeight.ts";
import { heightAt } from "../../elevation/heights.ts";
import { onSurface } from "../../elevation/surfaces.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { Bounds } from "../../geo/bounds.ts";
import type { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn, wrapDegrees } from "../../geo/latLon.ts";
import { lerp, lerpPoint, RADIANS, tan } from "../../math/mod.ts";
import { isFineGrid } from "./fineGrids.ts";
import { type GroundPiece, heightOnPiece, isVoidPiece, pieceOf } from "./GroundPiece.ts";

/** A stretch of a geodesic, from its start. */
export interface Leg {
  readonly line: Geodesic;
  readonly length: number;
}

/** Some of a leg, in metres from its start. */
interface Part {
  readonly from: number;
  readonly to: number;
}

/** A part of a leg that is short enough to be straight in any grid. */
interface Stride extends Part {
  readonly line: Geodesic;
  readonly first: LatLon;
  readonly last: LatLon;
}

/** A stride in the columns and rows of one grid. */
interface Course {
  readonly grid: PostGrid;
  readonly fineGrid: PostGrid | undefined;
  readonly first: GridPosition;
  readonly last: GridPosition;
}

/** Over this many metres a geodesic leaves a straight line in degrees by about a millimetre, at 45°. */
const STRIDE_METERS = 250;
const LEAST_STRIDE_METERS = 2;
/** Crossings nearer each other than this many metres are one. */
const SAME_CROSSING = 1e-6;
/** A grid has no say in the ground that is more than this many posts beyond its outer ones. */
const SEAM_POSTS = 2;
/** A stride that turns through more degrees of longitude than this is beside a pole, and not straight in degrees. */
const POLAR_TURN = 1;

/** The ground along a leg, as pieces that cover it to its end, from its start or from some metres along it. */
export function walkGround(source: Terrain, leg: Leg, start = 0): GroundPiece[] {
  const pieces: GroundPiece[] = [];
  for (const stride of stridesOf(leg, start)) {
    const courses = source.gridsIn(boxOf(stride)).map((grid) => courseIn(grid, stride));
    const [best] = courses;
    const isInside = best && isWithin(best.grid, best.first, 0) && isWithin(best.grid, best.last, 0);
    if (isInside) addInside(pieces, source, stride, best, courses);
    else if (courses.some(({ fineGrid }) => fineGrid)) addAcrossEdges(pieces, source, stride, courses);
    else addSampled(pieces, source, stride, courses);
  }
  return pieces;
}

/** Adds a stride, or a part of one, that lies within its best grid. */
function addInside(
  pieces: GroundPiece[],
  source: Terrain,
  stride: Stride,
  best: Course,
  courses: readonly Course[],
  part: Part = stride,
): void {
  const breaks = isInOneSquare(best) ? [part.from, part.to] : breaksOf([best], stride, part);
  for (let i = 1; i < breaks.length; i++) {
    const piece = pieceInSquare(best, stride, breaks[i - 1], breaks[i]);
    if (isVoidPiece(piece)) addSampled(pieces, source, stride, courses, piece);
    else pieces.push(piece);
  }
}

/** Most legs of a recorded track are. */
function isInOneSquare({ first, last }: Course): boolean {
  return Math.floor(first.x) === Math.floor(last.x) && Math.floor(first.y) === Math.floor(last.y);
}

/** Adds a stride that enters or leaves a fine grid. Only the seams are sampled, since that is many times slower. */
function addAcrossEdges(
  pieces: GroundPiece[],
  source: Terrain,
  stride: Stride,
  courses: readonly Course[],
): void {
  const edges = distancesTo(courses, stride, stride, (posts) => [-SEAM_POSTS, 0, posts - 1, posts - 1 + SEAM_POSTS]);
  for (let i = 1; i < edges.length; i++) {
    const part = { from: edges[i - 1], to: edges[i] };
    const middleOn = (course: Course) => positionOn(course, stride, (part.from + part.to) / 2);
    const near = courses.filter((course) => isWithin(course.grid, middleOn(course), SEAM_POSTS));
    const [best] = near;
    if (best && isWithin(best.grid, middleOn(best), 0)) addInside(pieces, source, stride, best, near, part);
    else addSampled(pieces, source, stride, near, part);
  }
}

/** The heights at some rising distances along the pieces of a walk. */
export function heightsAlong(pieces: readonly GroundPiece[], distances: readonly number[]): number[] {
  let index = 0;
  return distances.map((distance) => {
    while (index < pieces.length - 1 && pieces[index].to < distance) index++;
    return heightOnPiece(pieces[index], distance);
  });
}

function* stridesOf({ line, length }: Leg, start: number): Generator<Stride> {
  let first = line.at(start);
  for (let from = start; from < length;) {
    // Meridians converge, and so bend a geodesic, by the tangent of the latitude.
    const bend = Math.max(1, Math.abs(tan(first.lat * RADIANS)));
    const reach = from + Math.max(LEAST_STRIDE_METERS, STRIDE_METERS / Math.sqrt(bend));
    const to = reach < length - LEAST_STRIDE_METERS / 2 ? reach : length;
    const { lat, lon } = line.at(to);
    const last = { lat, lon: nearTurn(lon, first.lon) };
    yield { line, from, to, first, last };
    from = to;
    first = last;
  }
}

function boxOf({ first, last }: Stride): Bounds {
  return {
    west: Math.min(first.lon, last.lon),
    south: Math.min(first.lat, last.lat),
    east: Math.max(first.lon, last.lon),
    north: Math.max(first.lat, last.lat),
  };
}

function courseIn(outer: PostGrid, stride: Stride): Course {
  const grid = outer.projected?.grid ?? outer;
  const start = onSurface(outer, stride.first.lat, stride.first.lon);
  const end = onSurface(outer, stride.last.lat, stride.last.lon);
  const first = positionIn(grid, start.lat, start.lon);
  // The end is found from the start, since a grid that goes round the Earth would wrap between them.
  const x = first.x + wrapDegrees(end.lon - start.lon) / grid.lonStep;
  return {
    grid,
    fineGrid: isFineGrid(outer) ? outer : undefined,
    first,
    last: { x, y: first.y + (end.lat - start.lat) / grid.latStep },
  };
}

function positionOn({ first, last }: Course, stride: Stride, distance: number): GridPosition {
  const share = (distance - stride.from) / (stride.to - stride.from);
  return lerpPoint(first, last, share);
}

/** The ends of a part of a stride, and the distances at which it crosses a row, a column or the rim of any grid. */
function breaksOf(courses: readonly Course[], stride: Stride, part: Part): number[] {
  return distancesTo(courses, stride, part, (posts, from, to) => {
    const lines: number[] = [];
    const highest = Math.min(posts, Math.max(from, to) + 1);
    for (let line = Math.max(-1, Math.floor(Math.min(from, to))); line <= highest; line++) {
      lines.push(line);
      if (line === -1) lines.push(-RIM);
      if (line === posts - 1) lines.push(line + RIM);
    }
    return lines;
  });
}

/** The same for the rising lines that `linesOf` picks on an axis, given its posts and the part's positions on it. */
function distancesTo(
  courses: readonly Course[],
  stride: Stride,
  { from, to }: Part,
  linesOf: (posts: number, from: number, to: number) => number[],
): number[] {
  let crossings: number[] = [];
  for (const course of courses) {
    const { grid, first, last } = course;
    const start = positionOn(course, stride, from);
    const end = positionOn(course, stride, to);
    const onColumns = crossingsOn(linesOf(grid.columns, start.x, end.x), first.x, last.x, stride);
    const onRows = crossingsOn(linesOf(grid.rows, start.y, end.y), first.y, last.y, stride);
    crossings = merged(crossings, merged(onColumns, onRows));
  }
  const breaks = [from];
  let previous = -Infinity;
  for (const distance of crossings) {
    if (distance <= from + SAME_CROSSING || distance >= to - SAME_CROSSING) continue;
    if (distance - previous > SAME_CROSSING) breaks.push(distance);
    previous = distance;
  }
  breaks.push(to);
  return breaks;
}

/** The rising distances at which a stride, which goes from one position to another on an axis, meets some lines. */
function crossingsOn(lines: readonly number[], first: number, last: number, stride: Stride): number[] {
  if (!(Math.abs(last - first) > 0)) return [];
  const distances = lines.map((line) => lerp(stride.from, stride.to, (line - first) / (last - first)));
  return last > first ? distances : distances.reverse();
}

/** Two rising lists as one. A radio map does this so often that sorting would be a tenth of its time. */
function merged(one: number[], other: number[]): number[] {
  if (one.length === 0) return other;
  const both: number[] = [];
  let next = 0;
  for (const value of one) {
    while (next < other.length && other[next] < value) both.push(other[next++]);
    both.push(value);
  }
  while (next < other.length) both.push(other[next++]);
  return both;
}

/** The ground within one square of a grid. It is void if any of the square's posts is. */
function pieceInSquare(course: Course, stride: Stride, from: number, to: number): GroundPiece {
  const { grid, fineGrid } = course;
  const middle = positionOn(course, stride, (from + to) / 2);
  const column = Math.min(Math.floor(middle.x), grid.columns - 2);
  const row = Math.min(Math.floor(middle.y), grid.rows - 2);
  if (column < 0 || row < 0) return pieceOf(from, to, () => NaN);
  const southWest = postOf(grid, column, row);
  const northWest = postOf(grid, column, row + 1);
  const southEast = postOf(grid, column + 1, row);
  const northEast = postOf(grid, column + 1, row + 1);
  const heightOf = ({ x, y }: GridPosition) =>
    lerp(lerp(southWest, northWest, y - row), lerp(southEast, northEast, y - row), x - column);
  const start = heightOf(positionOn(course, stride, from));
  const end = heightOf(positionOn(course, stride, to));
  return { from, to, start, middle: heightOf(middle), end, fineGrid };
}

/**
 * Where grids meet or have voids, each piece is found from three heights within it. Its ends are not asked, since the
 * surface may jump there.
 */
function addSampled(
  pieces: GroundPiece[],
  source: Terrain,
  stride: Stride,
  courses: readonly Course[],
  part: Part = stride,
): void {
  const { first, last } = stride;
  const breaks = breaksOf(courses, stride, part);
  const fineGrid = courses.find((course) => course.fineGrid)?.fineGrid;
  const isBesidePole = fineGrid && Math.abs(last.lon - first.lon) > POLAR_TURN;
  const sample = (distance: number): number => {
    if (isBesidePole) {
      const { lat, lon } = stride.line.at(distance);
      return heightAt(source, lat, lon, "bilinear");
    }
    const share = (distance - stride.from) / (stride.to - stride.from);
    return heightAt(source, lerp(first.lat, last.lat, share), lerp(first.lon, last.lon, share), "bilinear");
  };
  for (let i = 1; i < breaks.length; i++) {
    const from = breaks[i - 1];
    const to = breaks[i];
    const inner = pieceOf(lerp(from, to, 1 / 4), lerp(from, to, 3 / 4), sample);
    pieces.push(pieceOf(from, to, (distance) => heightOnPiece(inner, distance), fineGrid));
  }
}
