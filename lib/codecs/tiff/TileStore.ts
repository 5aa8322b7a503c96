import { MEGABYTE, readAt, removeIfExists, withFile, writeAll } from "../../io/files.ts";
import { exitIfInterrupted, guardDraft } from "../../io/interrupts.ts";
import { type OpenFile, runtime } from "../../io/runtime.ts";

/** Up to this size, which holds the floats of a level 2 cell, tiles reach the disk only once. */
const MAX_HELD_BYTES = 64 * MEGABYTE;

/** A tile's length, with its bytes or else their place in the scratch file. */
export type StoredTile = { readonly length: number } & ({ readonly bytes: Uint8Array } | { readonly offset: number });

/** Keeps compressed tiles until the last is known, since a cloud-optimized file starts with what is made last. */
export class TileStore implements Disposable {
  /** Undefined if no file may be made, and all must wait in memory. */
  readonly #path: string | undefined;
  #scratch: { file: OpenFile; guard: Disposable } | undefined;
  #heldBytes = 0;
  #spilledBytes = 0;

  constructor(scratchPath: string | undefined) {
    this.#path = scratchPath;
  }

  /** Whether no tile has gone to the scratch file. */
  get isInMemory(): boolean {
    return this.#spilledBytes === 0;
  }

  /** Keeps a copy of some bytes. All are added before any is read. */
  add(bytes: Uint8Array): StoredTile {
    exitIfInterrupted();
    const { length } = bytes;
    const path = this.#path;
    if (path === undefined || this.#heldBytes < MAX_HELD_BYTES) {
      this.#heldBytes += length;
      return { length, bytes: bytes.slice() };
    }
    withFile("write", path, () => writeAll(this.#open(path), bytes));
    this.#spilledBytes += length;
    return { length, offset: this.#spilledBytes - length };
  }

  /** The bytes that were added. */
  read(tile: StoredTile): Uint8Array {
    if ("bytes" in tile) return tile.bytes;
    return withFile("read", this.#path!, () => readAt(this.#scratch!.file, tile.offset, new Uint8Array(tile.length)));
  }

  [Symbol.dispose](): void {
    if (!this.#scratch) return;
    using _guard = this.#scratch.guard;
    this.#scratch.file.close();
    this.#scratch = undefined;
    removeIfExists(this.#path!);
  }

  #open(path: string): OpenFile {
    if (this.#scratch) return this.#scratch.file;
    const guard = guardDraft(path);
    try {
      this.#scratch = {
        guard,
        file: runtime.openSync(path, { read: true, write: true, createNew: true, mode: 0o600 }),
      };
      return this.#scratch.file;
    } catch (error) {
      guard[Symbol.dispose]();
      throw error;
    }
  }
}
