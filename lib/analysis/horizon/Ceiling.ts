import { NULL_POST, type PostGrid } from "../../elevation/ElevationSource.ts";
import { SEA_FLOOR_DEPTH } from "../ground/water.ts";
import { RecentPosts } from "./RecentPosts.ts";

/** A block of level n has 2ⁿ posts a side. Those of the top level are the tiles, which are read whole. */
const LEAST_LEVEL = 3;
const TOP_LEVEL = 7;
/** The posts along a tile's side. */
export const TILE_SIDE = 1 << TOP_LEVEL;
/** A box with no more squares than this along a side is read post by post. */
const FEW_SQUARES = 4;

const VOID = 1;
const DEEP = 2;

/** The blocks of one level of a tile, column by column. */
interface Level {
  readonly highest: Float32Array;
  readonly marks: Uint8Array;
}

/**
 * Bounds the heights in any box of a grid's posts. It is a pyramid like the corridor's, but it keeps neither the posts
 * nor the small blocks, so that all the ground within a horizon fits in under a byte a post.
 */
export class Ceiling {
  /** No post in the box that was last measured is higher, but for rounding to 32 bits. It is -Infinity if none has a height. */
  highest = -Infinity;
  readonly grid: PostGrid;
  #marks = 0;
  #posts: RecentPosts | undefined;
  readonly #tiles = new Map<number, Level[]>();

  constructor(grid: PostGrid) {
    this.grid = grid;
  }

  /** Whether that box may have a void. */
  get mayHaveVoid(): boolean {
    return (this.#marks & VOID) !== 0;
  }

  /** Whether it may have a sea floor. */
  get mayBeDeep(): boolean {
    return (this.#marks & DEEP) !== 0;
  }

  /** Measures the posts from one column and row to another, which are all within the grid. */
  measure(west: number, south: number, east: number, north: number): void {
    this.highest = -Infinity;
    this.#marks = 0;
    const side = Math.max(east - west, north - south);
    if (side <= FEW_SQUARES) return this.#measurePosts(west, south, east, north);
    let level = LEAST_LEVEL;
    while (level < TOP_LEVEL && side > 2 << level) level++;
    const shift = TOP_LEVEL - level;
    const last = (1 << shift) - 1;
    for (let x = west >> level; x <= east >> level; x++) {
      for (let y = south >> level; y <= north >> level; y++) {
        const { highest, marks } = this.#tileAt(x >> shift, y >> shift)[level - LEAST_LEVEL];
        const block = ((x & last) << shift) + (y & last);
        if (highest[block] > this.highest) this.highest = highest[block];
        this.#marks |= marks[block];
      }
    }
  }

  #measurePosts(west: number, south: number, east: number, north: number): void {
    const posts = this.#posts ??= new RecentPosts(this.grid);
    for (let column = west; column <= east; column++) {
      for (let row = south; row <= north; row++) {
        const height = posts.at(column, row);
        if (height > this.highest) this.highest = height;
        if (!(height >= SEA_FLOOR_DEPTH)) this.#marks |= Number.isNaN(height) ? VOID : DEEP;
      }
    }
  }

  #tileAt(x: number, y: number): Level[] {
    const key = x * ((this.grid.rows >> TOP_LEVEL) + 1) + y;
    let levels = this.#tiles.get(key);
    if (!levels) {
      levels = [leastBlocksOf(this.grid, x * TILE_SIDE, y * TILE_SIDE)];
      for (let side = TILE_SIDE >> LEAST_LEVEL + 1; side >= 1; side >>= 1) levels.push(halved(levels.at(-1)!, side));
      this.#tiles.set(key, levels);
    }
    return levels;
  }
}

function emptyLevel(side: number): Level {
  return { highest: new Float32Array(side * side).fill(-Infinity), marks: new Uint8Array(side * side) };
}

function leastBlocksOf(grid: PostGrid, firstColumn: number, firstRow: number): Level {
  const side = TILE_SIDE >> LEAST_LEVEL;
  const level = emptyLevel(side);
  const columns = Math.min(TILE_SIDE, grid.columns - firstColumn);
  const rows = Math.min(TILE_SIDE, grid.rows - firstRow);
  for (let x = 0; x < columns; x++) {
    const column = firstColumn + x;
    const posts = grid.columnPart?.(column, firstRow, rows) ?? grid.column(column).subarray(firstRow);
    addColumn(level, (x >> LEAST_LEVEL) * side, posts, rows);
  }
  return level;
}

function addColumn({ highest, marks }: Level, firstBlock: number, posts: ArrayLike<number>, rows: number): void {
  for (let row = 0, block = firstBlock; row < rows; block++) {
    let top = highest[block];
    for (const end = Math.min(rows, row + (1 << LEAST_LEVEL)); row < end; row++) {
      const post = posts[row];
      if (!(post >= SEA_FLOOR_DEPTH)) {
        const isVoid = post === NULL_POST || Number.isNaN(post);
        marks[block] |= isVoid ? VOID : DEEP;
        if (isVoid) continue;
      }
      if (post > top) top = post;
    }
    highest[block] = top;
  }
}

/** The level above another, which has so many blocks a side. */
function halved(below: Level, side: number): Level {
  const { highest, marks } = emptyLevel(side);
  for (let x = 0; x < 2 * side; x++) {
    for (let y = 0; y < 2 * side; y++) {
      const block = (x >> 1) * side + (y >> 1);
      highest[block] = Math.max(highest[block], below.highest[2 * side * x + y]);
      marks[block] |= below.marks[2 * side * x + y];
    }
  }
  return { highest, marks };
}
