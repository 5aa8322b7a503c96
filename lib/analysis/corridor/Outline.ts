import type { Path, Point } from "../../image/geometry.ts";
import { lerp } from "../../math/mod.ts";
import { type Span, spanOf } from "./convex.ts";
import { TOP_LEVEL } from "./HeightPyramid.ts";

/** Shorter sides than this have no direction that can be trusted. */
const LEAST_SIDE = 1e-7;
/** A rectangle's. */
const BOX_SIDES = 4;
/** A side is three numbers, as a `Linear` is: per x, per y and at the origin. */
const SIDE = 3;
/** The level whose sides are all of them. */
const WHOLE = TOP_LEVEL + 1;

/**
 * The sides of a convex polygon, as they cut ever smaller blocks of a grid. A long track asks this millions of times,
 * so it keeps its numbers in arrays that serve one polygon after another.
 */
export class Outline {
  /** The corners of what was last cut out, as x and y in turn. */
  corners = new Float64Array(0);
  #spare = new Float64Array(0);
  #sides = new Float64Array(0);
  /** For each level, where in #sides those are that cross its current block, and how many they are. */
  #crossing = new Int32Array(0);
  readonly #counts = new Int32Array(WHOLE + 1);
  /** For each level, the level whose list serves it. */
  readonly #lists = new Int32Array(WHOLE + 1).fill(WHOLE);
  /** The sides that there is room for. */
  #room = 0;
  #span: Span = { minX: 0, minY: 0, maxX: 0, maxY: 0 };

  /** Takes a polygon's sides, and those of its rectangle. A block misses it only if wholly outside one of these. */
  trace(polygon: Path): void {
    const { minX, minY, maxX, maxY } = this.#span = spanOf(polygon);
    if (polygon.length + BOX_SIDES > this.#room) this.#makeRoom(2 * (polygon.length + BOX_SIDES));
    this.#counts[WHOLE] = 0;
    this.#add(1, 0, -minX);
    this.#add(-1, 0, maxX);
    this.#add(0, 1, -minY);
    this.#add(0, -1, maxY);
    const turn = turnOf(polygon);
    let from = polygon[polygon.length - 1];
    for (const to of polygon) {
      const perX = turn * (from.y - to.y);
      const perY = turn * (to.x - from.x);
      if (Math.abs(perX) + Math.abs(perY) >= LEAST_SIDE) this.#add(perX, perY, -perX * from.x - perY * from.y);
      from = to;
    }
  }

  /** Moves into a block of the last one entered at the level above. It is false if the polygon misses the block. */
  enter(level: number, x: number, y: number): boolean {
    const size = 1 << level;
    const { minX, minY, maxX, maxY } = this.#span;
    if (x > maxX || y > maxY || x + size < minX || y + size < minY) return false;
    // Every side crosses a block that holds the whole polygon.
    if (x < minX && y < minY && x + size > maxX && y + size > maxY) {
      this.#lists[level] = WHOLE;
      return true;
    }
    const sides = this.#sides;
    const crossing = this.#crossing;
    const outer = this.#lists[level + 1] * this.#room;
    const end = outer + this.#counts[this.#lists[level + 1]];
    const own = level * this.#room;
    let count = 0;
    for (let i = outer; i < end; i++) {
      const at = crossing[i];
      const perX = sides[at];
      const perY = sides[at + 1];
      const most = perX * (perX > 0 ? x + size : x) + perY * (perY > 0 ? y + size : y) + sides[at + 2];
      if (most < 0) return false;
      const least = perX * (perX < 0 ? x + size : x) + perY * (perY < 0 ? y + size : y) + sides[at + 2];
      if (least < 0) crossing[own + count++] = at;
    }
    this.#counts[level] = count;
    this.#lists[level] = level;
    return true;
  }

  /** Puts the polygon's part of the block just entered in `corners`, and gives how many numbers that is. */
  cut(level: number, x: number, y: number): number {
    const { corners } = this;
    corners[0] = corners[6] = x;
    corners[1] = corners[3] = y;
    corners[2] = corners[4] = x + (1 << level);
    corners[5] = corners[7] = y + (1 << level);
    let length = 8;
    const list = this.#lists[level];
    for (let i = 0; i < this.#counts[list] && length > 0; i++) {
      length = this.#clip(length, this.#crossing[list * this.#room + i]);
    }
    return length;
  }

  /** The first numbers of `corners`, as a polygon. */
  polygon(length: number): Point[] {
    return Array.from({ length: length / 2 }, (_, i) => ({ x: this.corners[2 * i], y: this.corners[2 * i + 1] }));
  }

  #makeRoom(sides: number): void {
    this.#room = sides;
    this.corners = new Float64Array(4 * sides);
    this.#spare = new Float64Array(4 * sides);
    this.#sides = new Float64Array(SIDE * sides);
    this.#crossing = new Int32Array((WHOLE + 1) * sides);
  }

  #add(perX: number, perY: number, atOrigin: number): void {
    const index = this.#counts[WHOLE]++;
    this.#sides[SIDE * index] = perX;
    this.#sides[SIDE * index + 1] = perY;
    this.#sides[SIDE * index + 2] = atOrigin;
    this.#crossing[WHOLE * this.#room + index] = SIDE * index;
  }

  #clip(length: number, side: number): number {
    const { corners } = this;
    const kept = this.#spare;
    const perX = this.#sides[side];
    const perY = this.#sides[side + 1];
    const atOrigin = this.#sides[side + 2];
    let count = 0;
    let from = length - 2;
    let before = perX * corners[from] + perY * corners[from + 1] + atOrigin;
    for (let to = 0; to < length; to += 2) {
      const after = perX * corners[to] + perY * corners[to + 1] + atOrigin;
      if (before < 0 !== after < 0) {
        const share = before / (before - after);
        kept[count++] = lerp(corners[from], corners[to], share);
        kept[count++] = lerp(corners[from + 1], corners[to + 1], share);
      }
      if (after >= 0) {
        kept[count++] = corners[to];
        kept[count++] = corners[to + 1];
      }
      from = to;
      before = after;
    }
    this.#spare = corners;
    this.corners = kept;
    return count;
  }
}

/** 1 if a polygon runs anticlockwise, and otherwise -1. */
function turnOf(polygon: Path): number {
  const { x, y } = polygon[0];
  let area = 0;
  for (let i = 2; i < polygon.length; i++) {
    area += (polygon[i - 1].x - x) * (polygon[i].y - y) - (polygon[i].x - x) * (polygon[i - 1].y - y);
  }
  return area < 0 ? -1 : 1;
}
