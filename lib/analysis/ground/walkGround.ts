// The one way of walking the ground. Along a line, the bilinear surface is a parabola between each two crossings of a
// row or a column, so a list of those parabolas holds every crest exactly.
import type { ElevationSource, PostGrid } from "../../elevation/ElevationSource.ts";
import { type GridPosition, isWithin, positionIn, postOf, RIM } from "../../elevation/gridHeight.ts";
import { heightAt } from "../../elevation/heights.ts";
import { onSurface } from "../../elevation/surfaces.ts";
import type { Bounds } from "../../geo/bounds.ts";
import type { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn, wrapDegrees } from "../../geo/latLon.ts";
import { lerp, RADIANS, tan } from "../../math/mod.ts";
import { type GroundPiece, heightOnPiece, isVoidPiece, pieceOf } from "./GroundPiece.ts";

/** A stretch of a geodesic, from its start. */
export interface Leg {
  readonly line: Geodesic;
  readonly length: number;
}

/** A part of a leg that is short enough to be straight in any grid. */
interface Stride {
  readonly from: number;
  readonly to: number;
  readonly first: LatLon;
  readonly last: LatLon;
}

/** A stride in the columns and rows of one grid. */
interface Course {
  readonly grid: PostGrid;
  readonly first: GridPosition;
  readonly last: GridPosition;
}

/** Over this many metres a geodesic leaves a straight line in degrees by about a millimetre, at 45°. */
const STRIDE_METERS = 250;
const LEAST_STRIDE_METERS = 2;
/** Crossings nearer each other than this many metres are one. */
const SAME_CROSSING = 1e-6;

/** The ground along a leg, as pieces that cover it from end to end. */
export function walkGround(source: ElevationSource, leg: Leg): GroundPiece[] {
  const pieces: GroundPiece[] = [];
  for (const stride of stridesOf(leg)) {
    const courses = source.gridsIn(boxOf(stride)).map((grid) => courseIn(grid, stride));
    const [best] = courses;
    const isInside = best && isWithin(best.grid, best.first, 0) && isWithin(best.grid, best.last, 0);
    if (!isInside) {
      addSampled(pieces, source, stride, breaksOf(courses, stride));
      continue;
    }
    const breaks = breaksOf([best], stride);
    for (let i = 1; i < breaks.length; i++) {
      const piece = pieceInSquare(best, stride, breaks[i - 1], breaks[i]);
      if (isVoidPiece(piece)) addSampled(pieces, source, stride, breaksOf(courses, stride, piece.from, piece.to));
      else pieces.push(piece);
    }
  }
  return pieces;
}

/** The heights at some rising distances along the pieces of a walk. */
export function heightsAlong(pieces: readonly GroundPiece[], distances: readonly number[]): number[] {
  let index = 0;
  return distances.map((distance) => {
    while (index < pieces.length - 1 && pieces[index].to < distance) index++;
    return heightOnPiece(pieces[index], distance);
  });
}

function* stridesOf({ line, length }: Leg): Generator<Stride> {
  let first = line.at(0);
  for (let from = 0; from < length;) {
    // Meridians converge, and so bend a geodesic, by the tangent of the latitude.
    const bend = Math.max(1, Math.abs(tan(first.lat * RADIANS)));
    const reach = from + Math.max(LEAST_STRIDE_METERS, STRIDE_METERS / Math.sqrt(bend));
    const to = reach < length - LEAST_STRIDE_METERS / 2 ? reach : length;
    const { lat, lon } = line.at(to);
    const last = { lat, lon: nearTurn(lon, first.lon) };
    yield { from, to, first, last };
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
  return { grid, first, last: { x, y: first.y + (end.lat - start.lat) / grid.latStep } };
}

/** The distances, from one to another, at which a stride crosses a row, a column or the rim of any of its grids. */
function breaksOf(courses: readonly Course[], stride: Stride, from = stride.from, to = stride.to): number[] {
  const crossings: number[] = [];
  const addAxis = (first: number, last: number, posts: number): void => {
    const add = (line: number): void => {
      const distance = lerp(stride.from, stride.to, (line - first) / (last - first));
      if (distance > from + SAME_CROSSING && distance < to - SAME_CROSSING) crossings.push(distance);
    };
    const highest = Math.min(posts, Math.max(first, last));
    for (let line = Math.max(-1, Math.ceil(Math.min(first, last))); line <= highest; line++) add(line);
    add(-RIM);
    add(posts - 1 + RIM);
  };
  for (const { grid, first, last } of courses) {
    addAxis(first.x, last.x, grid.columns);
    addAxis(first.y, last.y, grid.rows);
  }
  crossings.sort((a, b) => a - b);
  return [from, ...crossings.filter((distance, i) => i === 0 || distance - crossings[i - 1] > SAME_CROSSING), to];
}

/** The ground within one square of a grid. It is void if any of the square's posts is. */
function pieceInSquare({ grid, first, last }: Course, stride: Stride, from: number, to: number): GroundPiece {
  const xAt = (distance: number) => lerp(first.x, last.x, (distance - stride.from) / (stride.to - stride.from));
  const yAt = (distance: number) => lerp(first.y, last.y, (distance - stride.from) / (stride.to - stride.from));
  const column = Math.min(Math.floor(xAt((from + to) / 2)), grid.columns - 2);
  const row = Math.min(Math.floor(yAt((from + to) / 2)), grid.rows - 2);
  if (column < 0 || row < 0) return pieceOf(from, to, () => NaN);
  const southWest = postOf(grid, column, row);
  const northWest = postOf(grid, column, row + 1);
  const southEast = postOf(grid, column + 1, row);
  const northEast = postOf(grid, column + 1, row + 1);
  return pieceOf(from, to, (distance) => {
    const up = yAt(distance) - row;
    return lerp(lerp(southWest, northWest, up), lerp(southEast, northEast, up), xAt(distance) - column);
  });
}

/**
 * Where grids meet or have voids, each piece is found from three heights within it. Its ends are not asked, since the
 * surface may jump there.
 */
function addSampled(pieces: GroundPiece[], source: ElevationSource, stride: Stride, breaks: readonly number[]): void {
  const { first, last } = stride;
  const sample = (distance: number): number => {
    const share = (distance - stride.from) / (stride.to - stride.from);
    return heightAt(source, lerp(first.lat, last.lat, share), lerp(first.lon, last.lon, share), "bilinear");
  };
  for (let i = 1; i < breaks.length; i++) {
    const from = breaks[i - 1];
    const to = breaks[i];
    const inner = pieceOf(lerp(from, to, 1 / 4), lerp(from, to, 3 / 4), sample);
    pieces.push(pieceOf(from, to, (distance) => heightOnPiece(inner, distance)));
  }
}
