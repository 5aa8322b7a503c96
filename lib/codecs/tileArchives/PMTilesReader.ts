import { brotliDecompressSync, gunzipSync, zstdDecompressSync } from "node:zlib";
import { DataError } from "../../base/DataError.ts";
import { LRUCache } from "../../base/LRUCache.ts";
import { parseJSON } from "../../base/text.ts";
import { MAX_ZOOM, type Tile, tileFromID, tileID } from "../../geo/tileGrid.ts";
import type { ByteSource } from "../../io/byteSource.ts";
import { MEGABYTE } from "../../io/files.ts";
import { type Entry, type Header, HEADER_SIZE, type Section, unpackDirectory, unpackHeader } from "./pmtilesLayout.ts";

/** The most that a tile, a directory or the metadata may take, packed or not. */
const MAX_PART_BYTES = 32 * MEGABYTE;
/** The root, and the levels of leaves below it. */
const MAX_DEPTH = 4;
const CACHED_ENTRIES = 500_000;
const LAST_TILE_ID = tileID({ z: MAX_ZOOM + 1, x: 0, y: 0 }) - 1;
const LIMIT = { maxOutputLength: MAX_PART_BYTES };
/** By the numbers that the header gives them. 0 stands for "unknown", which writers use for none. */
const UNPACKERS: readonly ((packed: Uint8Array) => Uint8Array)[] = [
  (packed) => packed,
  (packed) => packed,
  (packed) => gunzipSync(packed, LIMIT),
  (packed) => brotliDecompressSync(packed, LIMIT),
  (packed) => zstdDecompressSync(packed, LIMIT),
];

/** A PMTiles version 3 archive, of which only the parts that are asked for are read. */
export class PMTilesReader {
  readonly header: Header;
  readonly #file: ByteSource;
  /** By their offsets in the file. */
  readonly #directories = new LRUCache<number, Entry[]>(CACHED_ENTRIES);
  /** Hinted tiles whose leaf directories are still on their way. */
  #awaitingLeaves: Tile[] = [];

  constructor(file: ByteSource) {
    this.#file = file;
    const header = unpackHeader(this.#read({ offset: 0, length: HEADER_SIZE }));
    if (!header) throw this.#fail("it is not PMTiles version 3; an older archive can be updated with pmtiles convert");
    if (header.data.offset + header.data.length > file.size) throw this.#damaged();
    this.header = header;
  }

  /** The JSON that describes the set. */
  metadata(): unknown {
    const { metadata, directoryCompression } = this.header;
    if (metadata.length === 0) return {};
    const bytes = this.#unpack(this.#read(metadata), directoryCompression);
    return parseJSON(new TextDecoder().decode(bytes), "PMTiles", this.#file.name);
  }

  /** A tile's bytes, if the archive has it. */
  tile(tile: Tile): Uint8Array | undefined {
    // The leaves come together, so all the tiles that they list can be asked for before the first is waited for.
    const awaited = this.#awaitingLeaves.splice(0).flatMap((each) => this.#locate(each, true)?.section ?? []);
    if (awaited.length > 0) this.#file.expect?.(awaited);
    const found = this.#locate(tile, true);
    return found && this.#unpack(this.#read(found.section), this.header.tileCompression);
  }

  /** A hint that some tiles will be read. */
  expect(tiles: readonly Tile[]): void {
    const sections = new Map<number, Section>();
    for (const tile of tiles) {
      const found = this.#locate(tile, false);
      if (found) sections.set(found.section.offset, found.section);
      if (found?.isDirectory) this.#awaitingLeaves.push(tile);
    }
    this.#file.expect?.([...sections.values()]);
  }

  /** Every tile, in the order of their IDs. */
  tiles(): Generator<{ tile: Tile; bytes: Uint8Array }> {
    return this.#walk(this.header.root, 1);
  }

  *#walk(directory: Section, depth: number): Generator<{ tile: Tile; bytes: Uint8Array }> {
    if (depth > MAX_DEPTH) throw this.#damaged();
    for (const entry of this.#directory(directory)) {
      if (entry.run === 0) {
        yield* this.#walk(this.#sectionOf(entry), depth + 1);
        continue;
      }
      if (entry.id + entry.run - 1 > LAST_TILE_ID) throw this.#fail(`it has tiles beyond zoom ${MAX_ZOOM}`);
      const bytes = this.#unpack(this.#read(this.#sectionOf(entry)), this.header.tileCompression);
      for (let i = 0; i < entry.run; i++) yield { tile: tileFromID(entry.id + i), bytes };
    }
  }

  /** Where a tile lies or, unless it `mayRead`, the first directory on the way that is not in memory. */
  #locate(tile: Tile, mayRead: boolean): { section: Section; isDirectory: boolean } | undefined {
    const id = tileID(tile);
    let section = this.header.root;
    for (let depth = 1; depth <= MAX_DEPTH; depth++) {
      if (!mayRead && !this.#directories.get(section.offset)) return { section, isDirectory: true };
      const entry = lastEntryUpTo(this.#directory(section), id);
      if (!entry) return undefined;
      section = this.#sectionOf(entry);
      if (entry.run > 0) return id < entry.id + entry.run ? { section, isDirectory: false } : undefined;
    }
    throw this.#damaged();
  }

  #sectionOf({ run, offset, length }: Entry): Section {
    const within = run === 0 ? this.header.leaves : this.header.data;
    if (offset + length > within.length) throw this.#damaged();
    return { offset: within.offset + offset, length };
  }

  #directory(section: Section): Entry[] {
    const known = this.#directories.get(section.offset);
    if (known) return known;
    const entries = unpackDirectory(this.#unpack(this.#read(section), this.header.directoryCompression));
    if (!entries) throw this.#damaged();
    return this.#directories.set(section.offset, entries, entries.length);
  }

  #read({ offset, length }: Section): Uint8Array {
    if (length > MAX_PART_BYTES || offset + length > this.#file.size) throw this.#damaged();
    return this.#file.read(offset, new Uint8Array(length));
  }

  #unpack(packed: Uint8Array, compression: number): Uint8Array {
    try {
      return UNPACKERS[compression](packed);
    } catch {
      throw this.#damaged();
    }
  }

  #damaged(): DataError {
    return this.#fail("it is not a whole PMTiles archive; get it again");
  }

  #fail(cause: string): DataError {
    return new DataError(`Cannot read "${this.#file.name}": ${cause}`, { path: this.#file.name });
  }
}

function lastEntryUpTo(entries: readonly Entry[], id: number): Entry | undefined {
  let low = 0;
  let high = entries.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (entries[middle].id <= id) low = middle + 1;
    else high = middle;
  }
  return entries[low - 1];
}
