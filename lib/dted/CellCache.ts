import type { ByteSource } from "../base/byteSource.ts";
import { checkRange } from "../base/checks.ts";
import { MEGABYTE } from "../base/files.ts";
import { FileTree } from "../base/FileTree.ts";
import { onceEach, type ReadOptions } from "../base/listeners.ts";
import { LRUCache } from "../base/LRUCache.ts";
import type { ColumnCache } from "../elevation/ColumnStore.ts";
import { DTEDCell } from "./DTEDCell.ts";

/** What files of heights do not say, or say wrongly. */
export interface SourceOptions {
  /** Whether the open sea is 0 m where there is no data. */
  fillSea?: boolean;
  /** The coordinate system of grids that state none, or a wrong one: an EPSG code, a PROJ string or WKT. */
  sourceCrs?: string;
  /** The unit of the heights, in place of what the files say. */
  sourceUnit?: "m" | "ft" | "us-ft";
  /** What the heights are measured from, in place of what the files say. */
  sourceAbove?: "sea" | "ellipsoid";
}

/** How to read an archive. */
export interface ArchiveOptions extends ReadOptions, SourceOptions {
  /** The most bytes of heights to keep in memory. The default is 64 MB. */
  cacheBytes?: number;
}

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
  readonly #options: ArchiveOptions;

  constructor({ cacheBytes = 64 * MEGABYTE, onWarning, ...options }: ArchiveOptions) {
    this.columns = new LRUCache(checkRange("cache size", cacheBytes, 0, Infinity), (drop) => drop());
    // A cell that drops out and is opened again would repeat itself.
    this.#options = { ...options, onWarning: onceEach(onWarning) };
  }

  /** How files are read. */
  get options(): ArchiveOptions {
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
