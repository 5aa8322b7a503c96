import type { Path, Point } from "../../image/geometry.ts";
import { lerp } from "../../math/mod.ts";
import { summitOf } from "../ground/GroundPiece.ts";
import { leastOver, type Linear, valueAt } from "./convex.ts";
import { type HeightPyramid, TOP_LEVEL } from "./HeightPyramid.ts";
import { Outline } from "./Outline.ts";

/** One search ends before the next begins, so they all use this. */
const outline = new Outline();
/** The excess at the start, the middle and the end of an edge. */
const samples = new Float64Array(3);
/** More metres than rounding can move a height. */
const ROUNDING = 1e-9;

/** A place in a grid's columns and rows, with its height. */
export interface GridSpot extends Point {
  readonly elevation: number;
}

/** What a search is told. */
interface SearchOptions {
  /** The level from which heights are measured. */
  readonly datum: Linear;
  /** The excess over it that was found elsewhere, which a place must beat. */
  readonly excess: number;
  /** Whether every void is wanted, as when another grid may fill it. Otherwise one is enough. */
  readonly wantsEveryVoid: boolean;
}

/**
 * Finds where, within a convex polygon, a grid's bilinear surface is highest above a plane. That surface has no peak
 * inside a square, so the answer is a post or lies on the polygon's rim.
 */
export class GridSearch {
  /** The best place so far, and its height above the datum. */
  best: GridSpot | undefined;
  excess: number;
  /** The parts of the polygon in which the grid has no surface. */
  readonly voids: Path[] = [];
  readonly #options: SearchOptions;

  constructor(polygon: Path, options: SearchOptions) {
    outline.trace(polygon);
    this.#options = options;
    this.excess = options.excess;
  }

  /** Searches one part of the grid. */
  add(pyramid: HeightPyramid): void {
    this.#visit(pyramid, TOP_LEVEL, pyramid.column, pyramid.row);
  }

  #visit(pyramid: HeightPyramid, level: number, x: number, y: number): void {
    const size = 1 << level;
    const highest = pyramid.highest(level, x, y);
    const isVoidWanted = pyramid.hasVoid(level, x, y) && (this.#options.wantsEveryVoid || this.voids.length === 0);
    if (!isVoidWanted && highest - leastOver(this.#options.datum, x, y, size) <= this.excess) return;
    if (!outline.enter(level, x, y)) return;
    if (level > 0 && highest > -Infinity) return this.#visitQuarters(pyramid, level - 1, x, y);
    const length = outline.cut(level, x, y);
    if (length === 0) return;
    if (!pyramid.hasVoid(level, x, y)) return this.#walkRim(pyramid, x, y, length);
    const part = outline.polygon(length);
    if (isVoidWanted) this.voids.push(part);
    // The known corners of a void square are ground all the same.
    for (const corner of part) {
      const isPost = Number.isInteger(corner.x) && Number.isInteger(corner.y);
      if (isPost) this.#consider({ ...corner, elevation: pyramid.post(corner.x, corner.y) });
    }
  }

  /** The highest quarter goes first, since what it finds rules out the most. */
  #visitQuarters(pyramid: HeightPyramid, level: number, x: number, y: number): void {
    const size = 1 << level;
    let first = 0;
    let top = -Infinity;
    for (let quarter = 0; quarter < 4; quarter++) {
      const highest = pyramid.highest(level, x + (quarter >> 1) * size, y + (quarter & 1) * size);
      if (highest > top) first = quarter;
      top = Math.max(top, highest);
    }
    for (let turn = 0; turn < 4; turn++) {
      const quarter = first ^ turn;
      this.#visit(pyramid, level, x + (quarter >> 1) * size, y + (quarter & 1) * size);
    }
  }

  /** Along each edge of a part of one square, the surface is a parabola. */
  #walkRim(pyramid: HeightPyramid, column: number, row: number, length: number): void {
    const southWest = pyramid.post(column, row);
    const northWest = pyramid.post(column, row + 1);
    const southEast = pyramid.post(column + 1, row);
    const northEast = pyramid.post(column + 1, row + 1);
    const { corners } = outline;
    const { datum } = this.#options;
    for (let to = 0; to < length; to += 2) {
      const from = (to === 0 ? length : to) - 2;
      for (let half = 0; half < samples.length; half++) {
        const x = lerp(corners[from], corners[to], half / 2);
        const y = lerp(corners[from + 1], corners[to + 1], half / 2);
        samples[half] = blend(southWest, northWest, southEast, northEast, x - column, y - row) - valueAt(datum, x, y);
      }
      const start = samples[0];
      const middle = samples[1];
      const end = samples[2];
      // A parabola rises above its higher end by no more than it bulges at its middle.
      if (Math.max(start, end) + Math.abs(middle - (start + end) / 2) < this.excess - ROUNDING) continue;
      const summit = summitOf({ from: 0, to: 1, start, middle, end });
      if (!(summit.height > this.excess)) continue;
      const x = lerp(corners[from], corners[to], summit.distance);
      const y = lerp(corners[from + 1], corners[to + 1], summit.distance);
      this.#consider({ x, y, elevation: blend(southWest, northWest, southEast, northEast, x - column, y - row) });
    }
  }

  #consider(spot: GridSpot): void {
    const excess = spot.elevation - valueAt(this.#options.datum, spot.x, spot.y);
    if (!(excess > this.excess)) return;
    this.excess = excess;
    this.best = spot;
  }
}

/** The bilinear surface, at some shares of the way across a square. */
function blend(
  southWest: number,
  northWest: number,
  southEast: number,
  northEast: number,
  x: number,
  y: number,
): number {
  return lerp(lerp(southWest, northWest, y), lerp(southEast, northEast, y), x);
}
