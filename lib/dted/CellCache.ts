import { checkRange } from "../base/checks.ts";
import { onceEach, type ReadOptions } from "../base/listeners.ts";
import { LRUCache } from "../base/LRUCache.ts";
import type { ColumnCache } from "../elevation/ColumnStore.ts";
import type { ByteSource } from "../io/byteSource.ts";
import { MEGABYTE } from "../io/files.ts";
import { FileTree } from "../io/FileTree.ts";
import { DTEDCell } from "./DTEDCell.ts";

const MAX_HEADERS = 2048;

/** The cells of an archive that were used lately, with a bounded store of their columns. */
export class CellCache {
  /** Shared by every cell, and by grids of other formats in the same archive. */
  readonly columns: ColumnCache;
  /** Where the bytes of its files come from. */
  readonly files: FileTree = new FileTree();
  readonly #cells = new LRUCache<string, DTEDCell>(MAX_HEADERS);
  /** A cell that drops out and is opened again must still be the file that it was. */
  readonly #files = new Map<string, ByteSource>();
  readonly #options: ReadOptions;

  constructor({ cacheBytes = 64 * MEGABYTE, lenient, onWarning }: ReadOptions & { cacheBytes?: number }) {
    this.columns = new LRUCache(checkRange("cache size", cacheBytes, 0, Infinity), (drop) => drop());
    // A cell that drops out and is opened again would repeat itself.
    this.#options = { lenient, onWarning: onceEach(onWarning) };
  }

  /** How damage is treated. Readers are told nothing else that the user has said. */
  get options(): ReadOptions {
    return this.#options;
  }

  /** The cell in a file. */
  open(path: string): DTEDCell {
    const known = this.#cells.get(path);
    if (known) return known;
    const file = this.#files.get(path) ?? this.files.open(path);
    const cell = new DTEDCell(file, this.#options, this.columns);
    this.#files.set(path, file);
    return this.#cells.set(path, cell);
  }
}
