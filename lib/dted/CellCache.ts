import { checkRange } from "../base/checks.ts";
import { onceEach, type ReadOptions } from "../base/listeners.ts";
import { LRUCache } from "../base/LRUCache.ts";
import { isURL } from "../base/paths.ts";
import type { ColumnCache } from "../elevation/ColumnStore.ts";
import type { ArchiveOptions } from "../elevation/sourceOptions.ts";
import type { ByteSource } from "../io/byteSource.ts";
import { MEGABYTE } from "../io/files.ts";
import { FileTree } from "../io/FileTree.ts";
import type { Network } from "../io/http/Network.ts";
import { DTEDCell } from "./DTEDCell.ts";

const MAX_HEADERS = 2048;

/** The cells of an archive that were used lately, with a bounded store of their columns. */
export class CellCache {
  /** Shared by every cell, and by grids of other formats in the same archive. */
  readonly columns: ColumnCache;
  /** Where the bytes of its files come from. */
  readonly files: FileTree = new FileTree();
  /** All that the user has said, for sources that are not one file. */
  readonly given: ArchiveOptions;
  readonly #cells = new LRUCache<string, DTEDCell>(MAX_HEADERS);
  /** A cell that drops out and is opened again must still be the file that it was. */
  readonly #files = new Map<string, ByteSource>();
  readonly #options: ReadOptions;
  #network: Promise<Network> | undefined;

  constructor(given: ArchiveOptions) {
    const { cacheBytes = 64 * MEGABYTE, lenient, onWarning } = given;
    this.given = given;
    this.columns = new LRUCache(checkRange("cache size", cacheBytes, 0, Infinity), (drop) => drop());
    // A cell that drops out and is opened again would repeat itself.
    this.#options = { lenient, onWarning: onceEach(onWarning) };
  }

  /** How damage is treated. Readers of files are told nothing else that the user has said. */
  get options(): ReadOptions {
    return this.#options;
  }

  /** What fetches its remote files. No code for the network is loaded before this is called. */
  network(): Promise<Network> {
    return this.#network ??= import("../io/http/Network.ts")
      .then(({ Network }) => new Network({ ...this.given, onWarning: this.#options.onWarning }));
  }

  /** Resolves when all that its remote files were told to expect has come or failed. */
  async settled(): Promise<void> {
    await (await this.#network)?.settled();
  }

  /** The path by which `files` reads a location. A URL starts to open, and a path stays as it is. */
  async reach(location: string): Promise<string> {
    if (!isURL(location)) return location;
    return await this.files.mountURL(location, await this.network(), this.#options.onWarning);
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
