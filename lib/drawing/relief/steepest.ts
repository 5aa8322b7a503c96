// The steepest post under each pixel. Unlike `findSlopes`, this never resamples a height, so no view can soften a slope.
import type { Lattice } from "../../elevation/ElevationSource.ts";
import { floatsIn, type Plane } from "../../elevation/kernels/mod.ts";
import { extentOf, postsOver } from "../../elevation/lattice.ts";
import { type Survey, surveysOf } from "../../elevation/surfaces.ts";
import { readAhead, type Terrain } from "../../elevation/Terrain.ts";
import { isWorldwide } from "../../elevation/worldwide.ts";
import { type Box, growBox, pixelsUnder } from "../../image/geometry.ts";
import { atan, lerp, RADIANS } from "../../math/mod.ts";
import { type MeshCell, meshOf } from "../../proj/mesh.ts";
import { areaOf, postsPerPixel } from "./blockPatch.ts";
import type { HeightBlock } from "./HeightBlock.ts";
import { latticeOf, OUTSIDE, type PostRange, squaredSlopes, VOID } from "./postSlopes.ts";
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

const NO_SLOPE = -1;
/** A pixel takes the posts this many pixels from its centre: a half, and the error of a mesh, so that none is missed. */
const REACH = 0.55;
/** The most posts that are held at once. */
const MAX_WINDOW_POSTS = 1 << 18;
/** Heights of the whole world are not read for pixels that are more posts wide than this, and their slope is unknown. */
export const MAX_WORLDWIDE_POSTS = 24;

/** Finds the steepest post in each pixel of a block, or the nearest post where pixels are the smaller. */
export function findSteepest(source: Terrain, projection: PixelPlaces, block: HeightBlock): Steepest {
  const { squares, gaps } = emptyTally(block);
  for (const { survey, cells, isTooFar } of surveysUnder(source, projection, block.box, block.cells)) {
    const own = emptyTally(block);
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

/** A tally in which every pixel is outside the data. */
function emptyTally(block: HeightBlock): Tally {
  const squares = new Float32Array(block.count).fill(NO_SLOPE);
  return { block, squares, gaps: new Uint8Array(block.count).fill(OUTSIDE) };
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
