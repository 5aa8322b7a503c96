import { heightOfPost, type PostGrid } from "../../elevation/ElevationSource.ts";

/** The level of a whole pyramid. A block of level n is 2ⁿ squares of posts a side. */
export const TOP_LEVEL = 6;
/** The squares along a pyramid's side. */
export const PYRAMID_SIDE = 1 << TOP_LEVEL;

const POSTS = PYRAMID_SIDE + 1;

/** A part of a grid, with the highest post in each of its blocks, so that a search can pass over low ground. */
export class HeightPyramid {
  /** The grid's column and row of its first post. */
  readonly column: number;
  readonly row: number;
  readonly #posts = new Float32Array(POSTS * POSTS);
  /** By level, column by column. A block of voids alone has -Infinity. */
  readonly #highest: Float32Array[] = [];
  readonly #hasVoid: Uint8Array[] = [];

  constructor(grid: PostGrid, column: number, row: number) {
    this.column = column;
    this.row = row;
    this.#read(grid);
    this.#addSquares();
    for (let level = 1; level <= TOP_LEVEL; level++) this.#addLevel(level);
  }

  /** The height of a post, by the grid's column and row; NaN for a void. */
  post(column: number, row: number): number {
    return this.#posts[(column - this.column) * POSTS + row - this.row];
  }

  /** The highest known post of the block that begins at a column and a row of the grid. */
  highest(level: number, column: number, row: number): number {
    return this.#highest[level][this.#indexOf(level, column, row)];
  }

  /** Whether any post of that block is void. */
  hasVoid(level: number, column: number, row: number): boolean {
    return this.#hasVoid[level][this.#indexOf(level, column, row)] === 1;
  }

  #indexOf(level: number, column: number, row: number): number {
    return (column - this.column >> level << TOP_LEVEL - level) + (row - this.row >> level);
  }

  /** Past the grid's edge its last posts are repeated, which adds neither a height nor a void. */
  #read(grid: PostGrid): void {
    const rows = Math.min(POSTS, grid.rows - this.row);
    for (let x = 0; x < POSTS; x++) {
      const column = Math.min(this.column + x, grid.columns - 1);
      const stored = grid.columnPart?.(column, this.row, rows) ?? grid.column(column).subarray(this.row);
      for (let y = 0; y < POSTS; y++) this.#posts[x * POSTS + y] = heightOfPost(stored[Math.min(y, rows - 1)]);
    }
  }

  #addSquares(): void {
    const highest = new Float32Array(PYRAMID_SIDE * PYRAMID_SIDE);
    const hasVoid = new Uint8Array(highest.length);
    const posts = this.#posts;
    for (let square = 0; square < highest.length; square++) {
      const first = square + (square >> TOP_LEVEL);
      const top = Math.max(posts[first], posts[first + 1], posts[first + POSTS], posts[first + POSTS + 1]);
      hasVoid[square] = Number.isNaN(top) ? 1 : 0;
      highest[square] = Number.isNaN(top) ? this.#highestKnown(first) : top;
    }
    this.#highest.push(highest);
    this.#hasVoid.push(hasVoid);
  }

  #highestKnown(first: number): number {
    const corners = [0, 1, POSTS, POSTS + 1].map((offset) => this.#posts[first + offset]);
    return Math.max(...corners.filter((height) => !Number.isNaN(height)));
  }

  #addLevel(level: number): void {
    const side = PYRAMID_SIDE >> level;
    const highest = new Float32Array(side * side);
    const hasVoid = new Uint8Array(side * side);
    const tops = this.#highest[level - 1];
    const voids = this.#hasVoid[level - 1];
    for (let x = 0; x < side; x++) {
      for (let y = 0; y < side; y++) {
        const west = 4 * x * side + 2 * y;
        const east = west + 2 * side;
        highest[x * side + y] = Math.max(tops[west], tops[west + 1], tops[east], tops[east + 1]);
        hasVoid[x * side + y] = voids[west] | voids[west + 1] | voids[east] | voids[east + 1];
      }
    }
    this.#highest.push(highest);
    this.#hasVoid.push(hasVoid);
  }
}
