import { crc32 } from "node:zlib";
import { viewOf } from "../../base/bytes.ts";
import { baseName } from "../../base/paths.ts";
import { fileError, readAt } from "../files.ts";
import { isFailure, type OpenFile, runtime } from "../runtime.ts";
import { discard, entriesOf, inFolder, publish, touch, unlessGone } from "./cacheFiles.ts";
import { type ByteRange, gapsIn, RANGE_FILE, rangeName, WHOLE_FOLDER } from "./layout.ts";
import { isIntact, WholeFileWriter } from "./WholeFileWriter.ts";

/** A claim that has not been renewed for this long is a dead process's. */
const CLAIM_LIFE_MS = 4000;
const CLAIM_RENEWAL_MS = 1000;
/** A part that is read all the time is marked as used only this often. */
const TOUCH_INTERVAL_MS = 20_000;

const CHUNK_BYTES = 16384;
const CHECKSUM_BYTES = 4;
const CHUNKS_AT_ONCE = 64;

let scratch: Uint8Array | undefined;

/**
 * What the cache has of one version of one remote file: any ranges of it, or all of it as a plain file. Another thread
 * or process may add to it or remove from it at any time.
 */
export class CachedVersion {
  readonly #folder: string;
  readonly #version: string;
  readonly #onStored: (bytes: number) => void;
  /** The parts when the folder was last listed. */
  #parts: ByteRange[] = [];
  readonly #touched = new Map<string, number>();

  /** Use `DownloadCache.version`. */
  constructor(folder: string, version: string, onStored: (bytes: number) => void) {
    this.#folder = folder;
    this.#version = version;
    this.#onStored = onStored;
  }

  /** Fills all of a buffer, or gives false if some bytes are not here. A damaged part is removed, and so is missing. */
  read(offset: number, into: Uint8Array): boolean {
    if (this.#readListed(offset, into)) return true;
    this.#parts = this.#list("part");
    return this.#readListed(offset, into);
  }

  /** The stretches of a range that are not here. */
  missing(range: ByteRange): ByteRange[] {
    this.#parts = this.#list("part");
    return gapsIn(range, this.#parts);
  }

  /** The stretches of a range that are not here, and that nobody is fetching. */
  unclaimed(range: ByteRange): ByteRange[] {
    // A part is written before its claim ends, so in this order no range is seen as neither.
    const claims = this.#list("claim").filter((claim) => this.#isLive(claim));
    return this.missing(range).flatMap((gap) => gapsIn(gap, claims));
  }

  /**
   * Tells others that this thread is fetching a range, until the result is disposed of or the process dies. Gives
   * undefined if another has just claimed the same. A claim only saves a download, and no result depends on it. It is
   * renewed by a timer, so the thread must not block. To claim a whole file, take its first byte.
   */
  claim(range: ByteRange): Disposable | undefined {
    const path = this.#pathOf(range, "claim");
    if (this.#isLive(range)) return undefined;
    try {
      inFolder(this.#folder, () => runtime.openSync(path, { write: true, createNew: true }).close());
    } catch (error) {
      if (isFailure(error, "AlreadyExists")) return undefined;
      throw fileError("write", this.#folder, error);
    }
    const renewal = setInterval(() => touch(path), CLAIM_RENEWAL_MS);
    return {
      [Symbol.dispose]() {
        clearInterval(renewal);
        discard(path);
      },
    };
  }

  /** Stores some bytes of the file. */
  write(offset: number, bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    const path = this.#pathOf({ offset, length: bytes.length }, "part");
    publish(this.#folder, baseName(path), [bytes, checksumsOf(bytes, this.#nameInCache(path))]);
    this.#onStored(bytes.length);
  }

  /** Starts to store all of the file as a plain one. It is apart from the ranges: `read` does not see it. */
  startWhole(): WholeFileWriter {
    return new WholeFileWriter(this.#folder, this.#version, this.#onStored);
  }

  /** The path of the plain copy, if there is one. All of it is checked at each call, and a damaged one is removed. */
  wholePath(): string | undefined {
    for (const { name } of entriesOf(this.#folder)) {
      const [, version, length, checksum] = name.match(WHOLE_FOLDER) ?? [];
      if (version !== this.#version) continue;
      const folder = `${this.#folder}/${name}`;
      touch(folder);
      for (const entry of entriesOf(folder)) {
        const path = `${folder}/${entry.name}`;
        if (isIntact(path, Number(length), Number(checksum))) return path;
        if (entry.isFile) discard(path);
      }
    }
    return undefined;
  }

  #readListed(offset: number, into: Uint8Array): boolean {
    const end = offset + into.length;
    let at = offset;
    for (const part of this.#parts) {
      if (at === end || part.offset > at) break;
      const stop = Math.min(end, part.offset + part.length);
      if (stop > at && this.#readPart(part, at, into.subarray(at - offset, stop - offset))) at = stop;
    }
    return at === end;
  }

  #readPart(part: ByteRange, offset: number, into: Uint8Array): boolean {
    const path = this.#pathOf(part, "part");
    const isSound = unlessGone(path, () => {
      using file = runtime.openSync(path);
      return readPart(file, this.#nameInCache(path), part.length, offset - part.offset, into);
    });
    if (isSound === false) discard(path);
    if (isSound && Date.now() - (this.#touched.get(path) ?? 0) > TOUCH_INTERVAL_MS) {
      this.#touched.set(path, Date.now());
      touch(path);
    }
    return isSound === true;
  }

  /** Whether a living thread has claimed just this range. A dead one's claim is removed. */
  #isLive(range: ByteRange): boolean {
    const path = this.#pathOf(range, "claim");
    const renewed = unlessGone(path, () => runtime.lstatSync(path))?.mtime;
    if (!renewed) return false;
    if (Math.abs(Date.now() - renewed.getTime()) < CLAIM_LIFE_MS) return true;
    discard(path);
    return false;
  }

  #list(wanted: "part" | "claim"): ByteRange[] {
    const ranges = entriesOf(this.#folder).flatMap(({ name, isFile }) => {
      const [, version, offset, length, kind] = name.match(RANGE_FILE) ?? [];
      const isWanted = isFile && version === this.#version && kind === wanted;
      return isWanted ? [{ offset: Number(offset), length: Number(length) }] : [];
    });
    return ranges.sort((a, b) => a.offset - b.offset);
  }

  #pathOf(range: ByteRange, kind: "part" | "claim"): string {
    return `${this.#folder}/${rangeName(this.#version, range, kind)}`;
  }

  #nameInCache(path: string): string {
    return `${baseName(this.#folder)}/${baseName(path)}`;
  }
}

// A part is some bytes of a remote file, and then a CRC-32 for each chunk of them, so that a small read checks little.

/** What follows a part's bytes. They start from the part's name, so that a file under a wrong name fails too. */
function checksumsOf(bytes: Uint8Array, name: string): Uint8Array {
  const count = Math.ceil(bytes.length / CHUNK_BYTES);
  const checksums = new Uint8Array(count * CHECKSUM_BYTES);
  const view = viewOf(checksums);
  const seed = crc32(name);
  for (let i = 0; i < count; i++) view.setUint32(i * CHECKSUM_BYTES, crc32(chunkOf(bytes, i), seed), true);
  return checksums;
}

/** Fills a buffer from an offset within a part of some length, and says whether the bytes are as they were written. */
function readPart(file: OpenFile, name: string, length: number, offset: number, into: Uint8Array): boolean {
  scratch ??= new Uint8Array(CHUNKS_AT_ONCE * CHUNK_BYTES);
  const end = offset + into.length;
  const chunksEnd = Math.min(length, Math.ceil(end / CHUNK_BYTES) * CHUNK_BYTES);
  for (let start = offset - offset % CHUNK_BYTES; start < end; start += scratch.length) {
    const chunks = scratch.subarray(0, chunksEnd - start);
    if (readAt(file, start, chunks).length < chunks.length) return false;
    const found = checksumsOf(chunks, name);
    const stored = readAt(file, length + start / CHUNK_BYTES * CHECKSUM_BYTES, new Uint8Array(found.length));
    if (!found.every((byte, i) => byte === stored[i])) return false;
    const from = Math.max(offset, start);
    into.set(chunks.subarray(from - start, end - start), from - offset);
  }
  return true;
}

function chunkOf(bytes: Uint8Array, index: number): Uint8Array {
  return bytes.subarray(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES);
}
