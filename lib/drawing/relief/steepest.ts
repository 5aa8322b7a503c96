// The slope of the ground at its own posts, and the steepest of them under each pixel. Unlike `findSlopes`, this never
// resamples a height, so no view can soften a slope.
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { gatherPosts } from "../../elevation/gather.ts";
import { floatsIn, type Plane } from "../../elevation/kernels/mod.ts";
import { extentOf, pointOf, postsOver, subLattice } from "../../elevation/lattice.ts";
import { offSurface, sourceOfGrids, type Surface, type Survey, surveysOf } from "../../elevation/surfaces.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { isWorldwide } from "../../elevation/worldwide.ts";
import { padBounds } from "../../geo/bounds.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { type Box, growBox, pixelsUnder } from "../../image/geometry.ts";
import { atan, clamp, cos, lerp, RADIANS, sin } from "../../math/mod.ts";
import { type MeshCell, meshOf } from "../../proj/mesh.ts";
import { areaOf, postsPerPixel } from "./blockPatch.ts";
import type { HeightBlock } from "./HeightBlock.ts";
import { cellsOnSurface, fringedArea, type PixelPlaces } from "./underlays.ts";

/** The steepest post under each pixel of a block. */
export interface Steepest {
  /** Its slope in degrees; NaN where no post has one. */
  readonly degrees: Plane;
  /** Whether the pixel at an index of that plane also covers ground whose slope is not known. */
  hasVoid(index: number): boolean;
}

/** What has been found for each pixel of a block so far. */
interface Tally {
  readonly block: HeightBlock;
  /** The greatest square of the rise per metre. */
  readonly squares: Float32Array;
  /** `VOID` and `OUTSIDE` as bits. */
  readonly gaps: Uint8Array;
}

/** Columns and rows of a survey's lattice, from the first to the last. */
interface PostRange {
  readonly west: number;
  readonly east: number;
  readonly south: number;
  readonly north: number;
}

/** The square of the ground's metres in a step along a row, and along a column, and the dot product of the two steps. */
export interface Metric {
  readonly across: number;
  readonly up: number;
  readonly skew: number;
}

/** Why a post has no slope. In place of a square, each is stored as its negative. */
const VOID = 1;
const OUTSIDE = 2;
const NO_SLOPE = -1;
/** A pixel takes the posts this many pixels from its centre: a half, and the error of a mesh, so that none is missed. */
const REACH = 0.55;
/** The most posts that are held at once. */
const MAX_WINDOW_POSTS = 1 << 18;
/** A projected grid's scale is measured once in each square of this many posts on a side. */
const METRIC_SIDE = 16;
/** At a pole a degree of longitude has no length. */
const MAX_LATITUDE = 89.9999;
/** A row is at a pole within this many steps of it: one, less room for rounding. */
const POLAR_STEPS = 0.99;
/** Heights of the whole world are not read for pixels that are more posts wide than this, and their slope is unknown. */
export const MAX_WORLDWIDE_POSTS = 24;

/** Finds the steepest post in each pixel of a block, or the nearest post where pixels are the smaller. */
export function findSteepest(source: Terrain, projection: PixelPlaces, block: HeightBlock): Steepest {
  const squares = new Float32Array(block.count).fill(NO_SLOPE);
  const gaps = new Uint8Array(block.count).fill(OUTSIDE);
  for (const { survey, cells, isTooFar } of surveysUnder(source, projection, block.box, block.cells)) {
    const own = { block, squares: squares.map(() => NO_SLOPE), gaps: new Uint8Array(block.count).fill(OUTSIDE) };
    for (const cell of cells) {
      const box = pixelsUnder(cell, block.box);
      if (box.width <= 0 || box.height <= 0) continue;
      setGaps(own, box, isTooFar ? VOID : 0);
      if (!isTooFar) tallyBox(own, survey, cell, box);
    }
    // A lesser survey counts only in the pixels that the better ones leave open.
    for (let i = 0; i < gaps.length; i++) {
      if (gaps[i] === 0) continue;
      squares[i] = Math.max(squares[i], own.squares[i]);
      gaps[i] = own.gaps[i] && gaps[i] | own.gaps[i];
    }
  }
  const degrees = block.newPlane();
  floatsIn(degrees).set(squares.map((square) => square < 0 ? NaN : atan(Math.sqrt(square)) / RADIANS));
  return { degrees, hasVoid: (index) => (gaps[index] & VOID) !== 0 };
}

/** Hints at the posts that {@link findSteepest} reads for some blocks. */
export function expectSteepest(source: Terrain, projection: PixelPlaces, blocks: readonly Box[]): void {
  for (const box of blocks) {
    const cells = meshOf(projection, growBox(box, 1));
    const isRead = surveysUnder(source, projection, box, cells).some(({ isTooFar }) => !isTooFar);
    if (isRead) readAhead(source)?.area(areaOf(cells), 1);
  }
}

/** The surveys near a block, best first, with the places of its pixels on each. Filled voids are guesses, so stay voids. */
function surveysUnder(source: Terrain, projection: PixelPlaces, box: Box, onEarth: readonly MeshCell[]) {
  if (onEarth.length === 0) return [];
  const area = fringedArea(onEarth);
  const near = source.gridsIn(area);
  const hasLimit = source.footprints.some(isWorldwide);
  return surveysOf(near.filter((grid) => !grid.isFilled)).map((survey) => {
    const { projected, grids: [lattice] } = survey;
    const cells = projected ? cellsOnSurface(projection, growBox(box, 1), projected, near, area) : onEarth;
    return { survey, cells, isTooFar: hasLimit && postsPerPixel(cells, lattice).up > MAX_WORLDWIDE_POSTS };
  });
}

function setGaps({ block, gaps }: Tally, { left, top, width, height }: Box, gap: number): void {
  for (let y = top; y < top + height; y++) gaps.fill(gap, block.indexOf(left, y), block.indexOf(left + width, y));
}

/** Tallies the posts under some pixels of a cell, in parts that fit in memory. */
function tallyBox(tally: Tally, survey: Survey, cell: MeshCell, box: Box): void {
  const { left, top, width, height } = box;
  const rangeAt = postRanges(survey.grids[0], cell);
  const corners = [left, left + width - 1].flatMap((x) => [top, top + height - 1].map((y) => rangeAt(x, y)));
  const range = {
    west: Math.min(...corners.map(({ west }) => west)),
    east: Math.max(...corners.map(({ east }) => east)),
    south: Math.min(...corners.map(({ south }) => south)),
    north: Math.max(...corners.map(({ north }) => north)),
  };
  if (!(countOf(range) < Infinity) || !touches(survey, range)) return setGaps(tally, box, OUTSIDE);
  if (countOf(range) > MAX_WINDOW_POSTS && width * height > 1) {
    for (const half of halvesOfBox(box)) tallyBox(tally, survey, cell, half);
    return;
  }

  function tallyWindow(window: PostRange): void {
    // Only a lone pixel has a window that is too large, or one that misses the survey.
    if (!touches(survey, window)) tally.gaps[tally.block.indexOf(left, top)] |= OUTSIDE;
    else if (countOf(window) > MAX_WINDOW_POSTS) halvesOfRange(window).forEach(tallyWindow);
    else tallyPixels(tally, box, rangeAt, window, squaredSlopes(survey, window));
  }
  tallyWindow(range);
}

function tallyPixels(
  { block, squares, gaps }: Tally,
  box: Box,
  rangeAt: (x: number, y: number) => PostRange,
  window: PostRange,
  posts: Float32Array,
): void {
  const rows = window.north - window.south + 1;
  for (let y = box.top; y < box.top + box.height; y++) {
    for (let x = box.left; x < box.left + box.width; x++) {
      const { west, east, south, north } = rangeAt(x, y);
      const pixel = block.indexOf(x, y);
      const firstRow = Math.max(south, window.south);
      const lastRow = Math.min(north, window.north);
      for (let column = Math.max(west, window.west); column <= Math.min(east, window.east); column++) {
        const start = (column - window.west) * rows - window.south;
        for (let row = firstRow; row <= lastRow; row++) {
          const square = posts[start + row];
          if (square < 0) gaps[pixel] |= -square;
          else if (square > squares[pixel]) squares[pixel] = square;
        }
      }
    }
  }
}

/** Gives the posts in the box around a pixel of a cell, which always include the one nearest its centre. */
function postRanges(lattice: Lattice, cell: MeshCell): (x: number, y: number) => PostRange {
  const columns = cell.corners.map(({ lon }) => (lon - lattice.west) / lattice.lonStep);
  const rows = cell.corners.map(({ lat }) => (lat - lattice.south) / lattice.latStep);
  const reachOf = ([a, b, c, d]: number[]) => {
    const rightward = Math.max(Math.abs(b - a), Math.abs(d - c)) / cell.width;
    const downward = Math.max(Math.abs(c - a), Math.abs(d - b)) / cell.height;
    return REACH * (rightward + downward);
  };
  const across = reachOf(columns);
  const up = reachOf(rows);
  return (x, y) => {
    const u = (x - cell.left) / cell.width;
    const v = (y - cell.top) / cell.height;
    const column = lerp(lerp(columns[0], columns[1], u), lerp(columns[2], columns[3], u), v);
    const row = lerp(lerp(rows[0], rows[1], u), lerp(rows[2], rows[3], u), v);
    return {
      west: Math.min(Math.round(column), Math.ceil(column - across)),
      east: Math.max(Math.round(column), Math.floor(column + across)),
      south: Math.min(Math.round(row), Math.ceil(row - up)),
      north: Math.max(Math.round(row), Math.floor(row + up)),
    };
  };
}

function countOf({ west, east, south, north }: PostRange): number {
  return (east - west + 1) * (north - south + 1);
}

function latticeOf({ grids }: Survey, { west, east, south, north }: PostRange, border = 0): Lattice {
  return subLattice(
    grids[0],
    west - border,
    south - border,
    east - west + 1 + 2 * border,
    north - south + 1 + 2 * border,
  );
}

function touches(survey: Survey, range: PostRange): boolean {
  const area = extentOf(latticeOf(survey, range));
  return survey.grids.some((grid) => postsOver(grid, area, 0).length > 0);
}

function halvesOfBox(box: Box): Box[] {
  const { left, top, width, height } = box;
  const half = Math.max(width, height) >> 1;
  if (width > height) return [{ ...box, width: half }, { ...box, left: left + half, width: width - half }];
  return [{ ...box, height: half }, { ...box, top: top + half, height: height - half }];
}

function halvesOfRange(range: PostRange): PostRange[] {
  const { west, east, south, north } = range;
  const column = Math.floor((west + east) / 2);
  const row = Math.floor((south + north) / 2);
  if (east - west > north - south) return [{ ...range, east: column }, { ...range, west: column + 1 }];
  return [{ ...range, north: row }, { ...range, south: row + 1 }];
}

/** The square of the rise per metre at each post of a window, column by column, by Horn's method. */
function squaredSlopes(survey: Survey, window: PostRange): Float32Array {
  const lattice = latticeOf(survey, window);
  const { columns, rows } = lattice;
  const heights = gatherPosts(sourceOfGrids(survey.grids), latticeOf(survey, window, 1));
  const stride = rows + 2;
  const squares = gapsOf(survey, lattice);
  const metricsOf = columnMetrics(survey, lattice);
  const shifts = Int8Array.from({ length: rows }, (_, row) => shiftFromPole(survey, lattice, row));
  for (let column = 0; column < columns; column++) {
    const metrics = metricsOf(column);
    for (let row = 0, post = (column + 1) * stride + 1; row < rows; row++, post++) {
      if (Number.isNaN(heights[post])) continue;
      const beside = post + shifts[row];
      const x = beside === post
        ? risePerStep(heights, post, stride, 1)
        : (heights[beside + stride] - heights[beside - stride]) / 2;
      const y = risePerStep(heights, post, 1, stride);
      const { across, up, skew } = metrics[row];
      const square = (x * x * up - 2 * x * y * skew + y * y * across) / (across * up - skew * skew);
      squares[column * rows + row] = square >= 0 ? square : -VOID;
    }
  }
  return squares;
}

/**
 * The rows to go from a row to the one that gives its rise from west to east. That is 0, except within a step of a pole,
 * where a row has next to no length and Horn's method would mix it with a far longer one.
 */
function shiftFromPole({ projected }: Survey, lattice: Lattice, row: number): number {
  const { lat } = pointOf(lattice, 0, row);
  return !projected && 90 - Math.abs(lat) < POLAR_STEPS * lattice.latStep ? -Math.sign(lat) : 0;
}

/** What each post of a lattice is if it has no height: a void in one of the survey's grids, or outside them all. */
function gapsOf({ grids }: Survey, lattice: Lattice): Float32Array {
  const gaps = new Float32Array(lattice.columns * lattice.rows).fill(-OUTSIDE);
  for (const grid of grids) {
    // `postsOver` rounds outward.
    const inner = padBounds(extentOf(grid), -grid.latStep / 4, -grid.lonStep / 4);
    for (const { firstColumn, firstRow, columns, rows } of postsOver(lattice, inner, 0)) {
      for (let column = firstColumn; column < firstColumn + columns; column++) {
        const start = column * lattice.rows + firstRow;
        gaps.fill(-VOID, start, start + rows);
      }
    }
  }
  return gaps;
}

/** Horn's rise in one step `ahead`. Beside a void it comes from the differences that are known, and is NaN if none is. */
function risePerStep(heights: Float32Array, post: number, ahead: number, aside: number): number {
  const front = post + ahead;
  const back = post - ahead;
  const sides = heights[front - aside] - heights[back - aside] + heights[front + aside] - heights[back + aside];
  const rise = (sides + 2 * (heights[front] - heights[back])) / 8;
  if (!Number.isNaN(rise)) return rise;
  let sum = 0;
  let weights = 0;
  for (let line = -1; line <= 1; line++) {
    for (const from of [back + line * aside, post + line * aside]) {
      const difference = heights[from + ahead] - heights[from];
      if (Number.isNaN(difference)) continue;
      const weight = line === 0 ? 2 : 1;
      sum += weight * difference;
      weights += weight;
    }
  }
  return sum / weights;
}

/** Gives the metric at each row of a column of a lattice. Columns must be asked for in order. */
function columnMetrics(survey: Survey, lattice: Lattice): (column: number) => readonly Metric[] {
  const { west, south, lonStep, latStep, rows } = lattice;
  if (!survey.projected) {
    const metrics = Array.from({ length: rows }, (_, row) => {
      return metricAt(survey, lattice, pointOf(lattice, 0, row + shiftFromPole(survey, lattice, row)));
    });
    return () => metrics;
  }
  // Squares are counted from the system's origin, so that every window measures the same ones.
  const middleOf = (posts: number) => (Math.floor((posts + 0.25) / METRIC_SIDE) + 0.5) * METRIC_SIDE;
  const metrics = Array<Metric>(rows);
  let measured = NaN;
  return (column) => {
    const x = middleOf(west / lonStep + column);
    if (x === measured) return metrics;
    measured = x;
    for (let row = 0; row < rows; row++) {
      const y = middleOf(south / latStep + row);
      const isNew = row === 0 || y !== middleOf(south / latStep + row - 1);
      metrics[row] = isNew ? metricAt(survey, lattice, { lat: y * latStep, lon: x * lonStep }) : metrics[row - 1];
    }
    return metrics;
  };
}

/** How the steps of a lattice on a surface measure on the ellipsoid, at a point of that surface. */
export function metricAt(
  surface: Partial<Pick<Surface, "projected">>,
  { lonStep, latStep }: Lattice,
  point: LatLon,
): Metric {
  const here = offSurface(surface, point.lat, point.lon);
  const { north } = metersPerDegreeAt(here);
  const stepTo = (lat: number, lon: number) => {
    const there = offSurface(surface, lat, lon);
    const turn = (there.lon - here.lon) * RADIANS;
    // Near a pole, a parallel curves within one step.
    const radius = metersPerDegreeAt(there).east / RADIANS;
    const curve = radius * (1 - cos(turn)) * sin(here.lat * RADIANS);
    return { x: radius * sin(turn), y: (there.lat - here.lat) * north + curve };
  };
  const a = stepTo(point.lat, point.lon + lonStep);
  const b = stepTo(point.lat + latStep, point.lon);
  return { across: a.x * a.x + a.y * a.y, up: b.x * b.x + b.y * b.y, skew: a.x * b.x + a.y * b.y };
}

function metersPerDegreeAt({ lat }: LatLon): { east: number; north: number } {
  return Ellipsoid.WGS_84.metersPerDegree(clamp(lat, -MAX_LATITUDE, MAX_LATITUDE));
}
