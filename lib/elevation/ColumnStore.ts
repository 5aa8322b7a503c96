import type { LRUCache } from "../base/LRUCache.ts";
import { NULL_POST } from "./ElevationSource.ts";

/** A cache that several stores share. Each value drops one run of columns. */
export type ColumnCache = LRUCache<() => void, () => void>;

/** Some rows of some columns. */
export interface PostWindow {
  readonly firstColumn: number;
  readonly columns: number;
  readonly firstRow: number;
  readonly rows: number;
}

/** Gives a window's posts, column by column, in memory that the store copies at once; null if all are void. */
export type WindowReader = (window: PostWindow) => Int16Array | null;

interface Run extends Omit<PostWindow, "columns"> {
  readonly posts: Int16Array | null;
  /** How often it has been read. */
  readonly loads: number;
  readonly drop: () => void;
}

/**
 * A picture is drawn from the north down, so of a tall grid only this many rows are kept at a time, and their memory is
 * reused. That is quicker than mapping memory for all of them, and lets the cache hold a wider archive. Two slabs
 * cover a level 2 cell, with room for the rows that they must share.
 */
const SLAB_ROWS = 1840;
/** A grid with no more rows than this is read whole. */
const MAX_WHOLE_ROWS = 2624;
/** The rows that a slab keeps north of those asked for. */
const SLAB_HEADROOM = 8;
/** A run that has been read this often is read whole. */
const MAX_SLAB_LOADS = 6;
/** What a run costs the cache besides its posts. */
const RUN_BYTES = 512;

/** The columns of a grid, read in runs when they are first wanted, and kept for as long as a shared cache allows. */
export class ColumnStore {
  readonly #size: { readonly columns: number; readonly rows: number };
  readonly #runLength: number;
  readonly #read: WindowReader;
  readonly #cache: ColumnCache | undefined;
  #runs: (Run | undefined)[] = [];
  #lastUsed = -1;
  #voids: Int16Array | undefined;

  /** Without a cache, runs are kept until {@link clear}. */
  constructor(size: { columns: number; rows: number }, runLength: number, read: WindowReader, cache?: ColumnCache) {
    this.#size = size;
    this.#runLength = runLength;
    this.#read = read;
    this.#cache = cache;
  }

  /** Some rows of a column. Unless they are all of it, they are good only until the next call. */
  get(column: number, firstRow = 0, rows: number = this.#size.rows): Int16Array {
    const run = this.#runWith(column, firstRow, rows);
    if (!run.posts) {
      this.#voids ??= new Int16Array(this.#size.rows).fill(NULL_POST);
      return this.#voids.subarray(0, rows);
    }
    const start = (column - run.firstColumn) * run.rows + firstRow - run.firstRow;
    return run.posts.subarray(start, start + rows);
  }

  /** One post. Its whole column is read, since a line goes on to others, in any direction. */
  post(column: number, row: number): number {
    const { columns, rows } = this.#size;
    if (!(column >= 0 && column < columns && row >= 0 && row < rows)) {
      throw new RangeError(`Cannot read post ${column},${row} of a grid of ${columns} x ${rows}`);
    }
    const { posts, firstColumn } = this.#runWith(column, 0, rows);
    return posts ? posts[(column - firstColumn) * rows + row] : NULL_POST;
  }

  /** Forgets every column. */
  clear(): void {
    for (const run of this.#runs) if (run) this.#cache?.delete(run.drop);
    this.#runs = [];
  }

  #runWith(column: number, firstRow: number, rows: number): Run {
    const index = Math.floor(column / this.#runLength);
    let run = this.#runs[index];
    if (!run || firstRow < run.firstRow || firstRow + rows > run.firstRow + run.rows) {
      run = this.#load(index, firstRow, rows);
    } else if (index !== this.#lastUsed) this.#cache?.get(run.drop);
    this.#lastUsed = index;
    return run;
  }

  #load(index: number, firstRow: number, rows: number): Run {
    const old = this.#runs[index];
    const size = this.#size;
    // Work that goes northward, or skips about, would read the same run over and over.
    const isSouthward = !old || (firstRow < old.firstRow && old.loads < MAX_SLAB_LOADS);
    const isSlab = isSouthward && size.rows > MAX_WHOLE_ROWS && rows < SLAB_ROWS / 2 && this.#runLength < size.columns;
    const firstColumn = index * this.#runLength;
    const window = {
      firstColumn,
      columns: Math.min(this.#runLength, size.columns - firstColumn),
      firstRow: isSlab ? Math.max(0, Math.min(size.rows, firstRow + rows + SLAB_HEADROOM) - SLAB_ROWS) : 0,
      rows: isSlab ? SLAB_ROWS : size.rows,
    };
    const read = this.#read(window);
    const reusable = isSlab ? old?.posts : undefined;
    const posts = read && copyOf(read, reusable);
    const drop = old?.drop ?? this.#dropperOf(index);
    // Objects that are spread from others may differ in shape, which would slow the reading of every post.
    const run = {
      firstColumn,
      firstRow: window.firstRow,
      rows: window.rows,
      posts,
      loads: (old?.loads ?? 0) + 1,
      drop,
    };
    this.#runs[index] = run;
    this.#cache?.set(drop, drop, (posts?.byteLength ?? 0) + RUN_BYTES);
    return run;
  }

  #dropperOf(index: number): () => void {
    return () => {
      this.#runs[index] = undefined;
    };
  }
}

function copyOf(posts: Int16Array, reusable: Int16Array | null | undefined): Int16Array {
  const copy = reusable ?? new Int16Array(posts.length);
  copy.set(posts);
  return copy;
}
