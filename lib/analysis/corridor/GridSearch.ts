import type { Path, Point } from "../../image/geometry.ts";
import { lerp } from "../../math/mod.ts";
import { pieceOf, summitOf } from "../ground/GroundPiece.ts";
import { clip, cornersOf, leastOver, type Linear, mostOver, sidesOf, valueAt } from "./convex.ts";
import { type HeightPyramid, TOP_LEVEL } from "./HeightPyramid.ts";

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
  readonly #sides: readonly Linear[];
  readonly #options: SearchOptions;

  constructor(polygon: Path, options: SearchOptions) {
    this.#sides = sidesOf(polygon);
    this.#options = options;
    this.excess = options.excess;
  }

  /** Searches one part of the grid. */
  add(pyramid: HeightPyramid): void {
    this.#visit(pyramid, TOP_LEVEL, pyramid.column, pyramid.row, this.#sides);
  }

  #visit(pyramid: HeightPyramid, level: number, x: number, y: number, outerSides: readonly Linear[]): void {
    const size = 1 << level;
    const highest = pyramid.highest(level, x, y);
    const isVoidWanted = pyramid.hasVoid(level, x, y) && (this.#options.wantsEveryVoid || this.voids.length === 0);
    if (!isVoidWanted && highest - leastOver(this.#options.datum, x, y, size) <= this.excess) return;
    const sides = sidesAcross(outerSides, x, y, size);
    if (!sides) return;
    if (level > 0 && highest > -Infinity) return this.#visitQuarters(pyramid, level - 1, x, y, sides);
    const part = sides.reduce(clip, cornersOf({ minX: x, minY: y, maxX: x + size, maxY: y + size }));
    if (part.length === 0) return;
    if (!pyramid.hasVoid(level, x, y)) return this.#walkRim(pyramid, x, y, part);
    if (isVoidWanted) this.voids.push(part);
    // The known corners of a void square are ground all the same.
    for (const corner of part) {
      const isPost = Number.isInteger(corner.x) && Number.isInteger(corner.y);
      if (isPost) this.#consider({ ...corner, elevation: pyramid.post(corner.x, corner.y) });
    }
  }

  /** The highest quarter goes first, since what it finds rules out the most. */
  #visitQuarters(pyramid: HeightPyramid, level: number, x: number, y: number, sides: readonly Linear[]): void {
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
      this.#visit(pyramid, level, x + (quarter >> 1) * size, y + (quarter & 1) * size, sides);
    }
  }

  /** Along each edge of a part of one square, the surface is a parabola. */
  #walkRim(pyramid: HeightPyramid, column: number, row: number, part: Path): void {
    const southWest = pyramid.post(column, row);
    const northWest = pyramid.post(column, row + 1);
    const southEast = pyramid.post(column + 1, row);
    const northEast = pyramid.post(column + 1, row + 1);
    const surface = (x: number, y: number) =>
      lerp(lerp(southWest, northWest, y - row), lerp(southEast, northEast, y - row), x - column);
    const excessAt = (x: number, y: number) => surface(x, y) - valueAt(this.#options.datum, x, y);
    part.forEach((to, i) => {
      const from = part[i === 0 ? part.length - 1 : i - 1];
      const summit = summitOf(pieceOf(0, 1, (share) => excessAt(lerp(from.x, to.x, share), lerp(from.y, to.y, share))));
      if (!(summit.height > this.excess)) return;
      const x = lerp(from.x, to.x, summit.distance);
      const y = lerp(from.y, to.y, summit.distance);
      this.#consider({ x, y, elevation: surface(x, y) });
    });
  }

  #consider(spot: GridSpot): void {
    const excess = spot.elevation - valueAt(this.#options.datum, spot.x, spot.y);
    if (!(excess > this.excess)) return;
    this.excess = excess;
    this.best = spot;
  }
}

/** The sides that cut through a square, or undefined if it is outside any of them. */
function sidesAcross(sides: readonly Linear[], x: number, y: number, size: number): Linear[] | undefined {
  const across: Linear[] = [];
  for (const side of sides) {
    if (mostOver(side, x, y, size) < 0) return undefined;
    if (leastOver(side, x, y, size) < 0) across.push(side);
  }
  return across;
}
