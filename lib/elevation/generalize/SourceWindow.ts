import type { PostGrid } from "../ElevationSource.ts";
import { subLattice } from "../lattice.ts";
import { readPosts } from "../readPosts.ts";
import { sourceOfGrids } from "../surfaces.ts";
import { type BoxRun, type BoxShape, reachOf, weightOf } from "./postBoxes.ts";

/** What a source holds in one box. */
export interface BoxHeights {
  /** By area; NaN if all is void. */
  readonly mean: number;
  /** The highest post that lies in the box; -Infinity if none does. */
  readonly highest: number;
  /** The share of the box that has heights. */
  readonly known: number;
}

/** A position this close to a post, in posts, is on it. Files state their steps with limited precision. */
const ON_POST = 1e-4;
/** A post on the border of two boxes is in both. */
const HALF_BOX = 0.5 + 1e-6;

/** The posts of some grids on one lattice, as far as some boxes reach. Positions are on the first grid's lattice. */
export class SourceWindow {
  readonly #left: number;
  readonly #bottom: number;
  readonly #rows: number;
  readonly #posts: Float32Array;

  /** Reads the posts. There must be at least one run. */
  constructor(grids: readonly PostGrid[], runs: readonly BoxRun[]) {
    const box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
    for (const { start, step, rows, shape } of runs) {
      const reach = shape?.reach ?? { x: 0, y: 0 };
      for (const row of [0, rows - 1]) {
        box.left = Math.min(box.left, start.x + row * step.x - reach.x);
        box.right = Math.max(box.right, start.x + row * step.x + reach.x);
        box.bottom = Math.min(box.bottom, start.y + row * step.y - reach.y);
        box.top = Math.max(box.top, start.y + row * step.y + reach.y);
      }
    }
    this.#left = Math.floor(box.left) - 1;
    this.#bottom = Math.floor(box.bottom) - 1;
    this.#rows = Math.ceil(box.top) + 2 - this.#bottom;
    const columns = Math.ceil(box.right) + 2 - this.#left;
    this.#posts = readPosts(sourceOfGrids(grids), subLattice(grids[0], this.#left, this.#bottom, columns, this.#rows));
  }

  /** The bilinear height at a position; NaN if a post that counts is void. */
  heightAt(x: number, y: number): number {
    const column = Math.floor(x + ON_POST);
    const row = Math.floor(y + ON_POST);
    const at = this.#indexOf(column, row);
    const western = this.#along(at, y - row);
    if (x - column < ON_POST) return western;
    return western + (this.#along(at + this.#rows, y - row) - western) * (x - column);
  }

  /** Whether any of the four posts around a position has a height. */
  isNearHeights(x: number, y: number): boolean {
    const west = this.#indexOf(Math.floor(x), Math.floor(y));
    const east = west + this.#rows;
    const isVoid = (at: number) => Number.isNaN(this.#posts[at]) && Number.isNaN(this.#posts[at + 1]);
    return !isVoid(west) || !isVoid(east);
  }

  /** Sums up the box around a position. */
  heightsIn(x: number, y: number, { perColumn, perRow, pixel, reach }: BoxShape): BoxHeights {
    const reachU = reachOf(pixel.x);
    const reachV = reachOf(pixel.y);
    const firstRow = Math.ceil(y - reach.y);
    let sum = 0;
    let knownWeight = 0;
    let voidWeight = 0;
    let highest = -Infinity;
    for (let column = Math.ceil(x - reach.x); column <= x + reach.x; column++) {
      let at = this.#indexOf(column, firstRow);
      for (let row = firstRow; row <= y + reach.y; row++) {
        const height = this.#posts[at++];
        const u = Math.abs((column - x) * perColumn.x + (row - y) * perRow.x);
        const v = Math.abs((column - x) * perColumn.y + (row - y) * perRow.y);
        if (u >= reachU || v >= reachV) continue;
        const weight = weightOf(u, pixel.x) * weightOf(v, pixel.y);
        if (Number.isNaN(height)) {
          voidWeight += weight;
          continue;
        }
        sum += weight * height;
        knownWeight += weight;
        if (height > highest && u <= HALF_BOX && v <= HALF_BOX) highest = height;
      }
    }
    return { mean: sum / knownWeight, highest, known: knownWeight / (knownWeight + voidWeight) };
  }

  #indexOf(column: number, row: number): number {
    return (column - this.#left) * this.#rows + row - this.#bottom;
  }

  #along(at: number, share: number): number {
    const southern = this.#posts[at];
    return share < ON_POST ? southern : southern + (this.#posts[at + 1] - southern) * share;
  }
}
