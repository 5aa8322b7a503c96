import { withoutKeys } from "../../base/paths.ts";
import { type ByteRange, type ByteSource, fileSource } from "../byteSource.ts";
import type { CachedVersion } from "../cache/CachedVersion.ts";
import type { Ranges } from "./Downloader.ts";
import { downloadError } from "./failures.ts";
import { BLOCK_BYTES, endOf, mergeRanges } from "./ranges.ts";
import type { FoundFile } from "./remoteFiles.ts";

/** What a source asks of its network. */
interface Supplier {
  expect(ranges: readonly ByteRange[]): void;
  beforeRead(): void;
  /** Blocks until a range is in the cache. */
  fetch(range: ByteRange): FoundFile;
}

/** Another process may trim the cache between a download and its read. */
const MAX_FETCHES = 3;
/** After this many misses in sequence, each fetches as much again as all those before it. */
const MISSES_BEFORE_READ_AHEAD = 3;
const MAX_READ_AHEAD_BYTES = 8 << 20;

/** One version of a remote file, read from the cache, which is filled as it is found wanting. */
export class RemoteSource implements ByteSource {
  readonly name: string;
  readonly size: number;
  readonly #url: string;
  readonly #file: FoundFile;
  readonly #parts: CachedVersion;
  readonly #supplier: Supplier;
  #wholeCopy: ByteSource | undefined;
  /** What hints have sent for. */
  #hinted: ByteRange[] = [];
  /** The latest misses that followed one another through the file. */
  #sequence = { start: 0, end: 0, misses: 0 };

  constructor(url: string, file: FoundFile, parts: CachedVersion, supplier: Supplier) {
    this.name = withoutKeys(url);
    this.size = file.size;
    this.#url = url;
    this.#file = file;
    this.#parts = parts;
    this.#supplier = supplier;
    if (file.path) this.#wholeCopy = fileSource(file.path);
  }

  read(offset: number, into: Uint8Array): Uint8Array {
    this.#supplier.beforeRead();
    const wanted = into.subarray(0, Math.max(0, this.size - offset));
    for (let fetches = 0; !this.#wholeCopy; fetches++) {
      if (this.#parts.read(offset, wanted)) return wanted;
      if (fetches === MAX_FETCHES) {
        throw downloadError(this.#url, "the cache loses it as fast as it comes; give the cache more room");
      }
      const { path } = this.#supplier.fetch(this.#withReadAhead({ offset, length: wanted.length }));
      if (path) this.#wholeCopy = fileSource(path);
    }
    return this.#wholeCopy.read(offset, into);
  }

  expect(ranges: readonly ByteRange[]): void {
    if (!this.#wholeCopy) this.#supplier.expect(ranges);
  }

  /** What must be fetched for some ranges to be read, if anything. */
  lacking(hinted: readonly ByteRange[]): Ranges | undefined {
    const isLacking = (range: ByteRange) => this.#parts.missing(range).length > 0;
    const ranges = mergeRanges(hinted, this.size, 0).filter(isLacking);
    this.#hinted = mergeRanges([...this.#hinted, ...ranges], this.size, 0);
    return ranges.length > 0 ? { url: this.#url, file: this.#file, ranges } : undefined;
  }

  /** Reads ahead only where no hint has told what will be read. */
  #withReadAhead(range: ByteRange): ByteRange {
    if (this.#isHinted(range)) return range;
    const last = this.#sequence;
    const follows = range.offset >= last.start && range.offset <= last.end + BLOCK_BYTES;
    const { start, misses } = follows ? last : { start: range.offset, misses: 0 };
    const ahead = misses < MISSES_BEFORE_READ_AHEAD ? 0 : Math.min(range.offset - start, MAX_READ_AHEAD_BYTES);
    const widened = { offset: range.offset, length: Math.max(BLOCK_BYTES, range.length + ahead) };
    this.#sequence = { start, end: endOf(widened), misses: misses + 1 };
    return widened;
  }

  #isHinted(range: ByteRange): boolean {
    return this.#hinted.some((hint) => hint.offset <= range.offset && endOf(range) <= endOf(hint));
  }
}
