import { heightOfPost, type PostGrid } from "../../elevation/ElevationSource.ts";

/** A patch has 2ⁿ posts a side. */
const PATCH_BITS = 3;
const PATCH_SIDE = 1 << PATCH_BITS;
/** The patches that are kept. */
const SLOTS = 1024;
/** Spreads the patches along a ray over the slots, in whichever direction it runs. */
const SPREAD = 617;

/** The patches of a grid that were last read. Neighbouring rays read the same posts, and a grid is slow to give one. */
export class RecentPosts {
  readonly #grid: PostGrid;
  readonly #keys = new Float64Array(SLOTS).fill(-1);
  readonly #posts = new Float32Array(SLOTS * PATCH_SIDE * PATCH_SIDE);

  constructor(grid: PostGrid) {
    this.#grid = grid;
  }

  /** The height of a post as a 32-bit float, with NaN for a void. */
  at(column: number, row: number): number {
    const x = column >> PATCH_BITS;
    const y = row >> PATCH_BITS;
    const slot = (x * SPREAD + y) & (SLOTS - 1);
    const key = x * this.#grid.rows + y;
    if (this.#keys[slot] !== key) {
      this.#read(slot, x * PATCH_SIDE, y * PATCH_SIDE);
      this.#keys[slot] = key;
    }
    return this.#posts[(slot * PATCH_SIDE + column % PATCH_SIDE) * PATCH_SIDE + row % PATCH_SIDE];
  }

  #read(slot: number, firstColumn: number, firstRow: number): void {
    const grid = this.#grid;
    const columns = Math.min(PATCH_SIDE, grid.columns - firstColumn);
    const rows = Math.min(PATCH_SIDE, grid.rows - firstRow);
    for (let x = 0; x < columns; x++) {
      const column = firstColumn + x;
      const stored = grid.columnPart?.(column, firstRow, rows) ?? grid.column(column).subarray(firstRow);
      for (let y = 0; y < rows; y++) this.#posts[(slot * PATCH_SIDE + x) * PATCH_SIDE + y] = heightOfPost(stored[y]);
    }
  }
}
