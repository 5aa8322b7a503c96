import type { LRUCache } from "../base/LRUCache.ts";

/** A cache that several stores share. Each value drops one run of columns. */
export type ColumnCache = LRUCache<() => void, () => void>;

/** The columns of a grid, read in runs when they are first wanted, and kept for as long as a shared cache allows. */
export class ColumnStore {
  readonly #runLength: number;
  readonly #read: (first: number) => Int16Array[];
  readonly #cache: ColumnCache | undefined;
  #runs: ({ columns: Int16Array[]; drop: () => void } | undefined)[] = [];
  #lastUsed = -1;

  /** `read` gives the run that starts at a column. Without a cache, runs are kept until {@link clear}. */
  constructor(runLength: number, read: (first: number) => Int16Array[], cache?: ColumnCache) {
    this.#runLength = runLength;
    this.#read = read;
    this.#cache = cache;
  }

  /** One column. */
  get(column: number): Int16Array {
    const index = Math.floor(column / this.#runLength);
    let run = this.#runs[index];
    if (!run) {
      const drop = () => void (this.#runs[index] = undefined);
      run = this.#runs[index] = { columns: this.#read(index * this.#runLength), drop };
      // Each column also costs the engine an object.
      this.#cache?.set(drop, drop, run.columns.length * (run.columns[0].byteLength + 128));
    } else if (index !== this.#lastUsed) this.#cache?.get(run.drop);
    this.#lastUsed = index;
    return run.columns[column % this.#runLength];
  }

  /** Forgets every column. */
  clear(): void {
    for (const run of this.#runs) if (run) this.#cache?.delete(run.drop);
    this.#runs = [];
  }
}
