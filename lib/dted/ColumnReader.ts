import { viewOf } from "../base/bytes.ts";
import { WasmMemory } from "../base/WasmMemory.ts";
import type { PostWindow } from "../elevation/ColumnStore.ts";
import { NULL_POST } from "../elevation/ElevationSource.ts";
import type { ByteSource } from "../io/byteSource.ts";
import { DTEDError } from "./DTEDError.ts";
import * as kernels from "./kernels/kernels.wasm";
import {
  COLUMN_AT,
  isNoChecksum,
  POST_BYTES,
  RECORD_HEAD,
  type RecordPlace,
  recordSize,
  scanRecords,
  SENTINEL,
} from "./records.ts";

/** What a reader must know of its cell. */
export interface CellLayout {
  readonly dataStart: number;
  readonly columns: number;
  readonly rows: number;
  /** Whether the DSI calls the cell complete. */
  readonly isComplete: boolean;
  readonly lenient: boolean;
  /** Hears the cause of each kind of warning once. */
  readonly warn: (cause: string) => void;
}

const WAY_OUT = "get the file again, or use the lenient option (--lenient) to read what is there";
const memory = new WasmMemory(kernels.memory);

/** Room in the kernels' memory for some records and their posts, which is good until the next call. */
function workspace(byteCount: number, postCount: number): { bytes: Uint8Array; posts: Int16Array } {
  return memory.scoped(() => {
    const bytesAddress = memory.allocate(byteCount);
    const postsAddress = memory.allocate(postCount * POST_BYTES);
    return {
      bytes: new Uint8Array(memory.buffer, bytesAddress, byteCount),
      posts: new Int16Array(memory.buffer, postsAddress, postCount),
    };
  });
}

/** Finds, checks and decodes the data records of one cell. */
export class ColumnReader {
  readonly #source: ByteSource;
  readonly #layout: CellLayout;
  readonly #warned = new Set<string>();
  /** Each column's record, unless they are simply one whole column after another. */
  #places: (RecordPlace | undefined)[] | undefined;
  #hasNoChecksums: boolean | undefined;

  /** Fails at once if the file is cut short. */
  constructor(source: ByteSource, layout: CellLayout) {
    this.#source = source;
    this.#layout = layout;
    if (source.size - layout.dataStart < layout.columns * recordSize(layout.rows)) this.#scan();
  }

  /** Checks the records of some columns, and decodes some of their rows. The result is good until the next call. */
  read(window: PostWindow): Int16Array | null {
    const { firstColumn, columns, firstRow, rows } = window;
    const { dataStart } = this.#layout;
    const size = recordSize(this.#layout.rows);
    const places = this.#places?.slice(firstColumn, firstColumn + columns);
    if (places?.every((place) => !place)) return null;
    const { bytes, posts } = workspace(columns * size, columns * rows);
    const view = viewOf(bytes);
    const whole: RecordPlace = { offset: 0, firstRow: 0, posts: this.#layout.rows, isCut: false };
    if (places) posts.fill(NULL_POST);
    else this.#source.read(dataStart + firstColumn * size, bytes);
    // Sound records need no step in JavaScript.
    const isPlain = !places && firstRow >= 0 && firstRow + rows <= this.#layout.rows;
    const sound = isPlain
      ? kernels.decodeSoundRecords(bytes.byteOffset, size, columns, firstColumn, firstRow, rows, posts.byteOffset)
      : 0;
    for (let i = sound; i < columns; i++) {
      const place = places ? places[i] : whole;
      if (!place) continue;
      const column = firstColumn + i;
      const at = i * size;
      if (places) {
        this.#source.read(dataStart + place.offset, bytes.subarray(at, at + recordSize(place.posts)));
      } else if (view.getUint16(at + COLUMN_AT) !== column) {
        this.#scan();
        return this.read(window);
      }
      if (place.isCut || this.#verify(column, place, view, at)) {
        this.#decode(place, window, bytes.byteOffset + at, posts.byteOffset + i * rows * POST_BYTES);
      } else {
        posts.fill(NULL_POST, i * rows, (i + 1) * rows);
      }
    }
    return posts;
  }

  /** Decodes the rows that a record shares with a window. The addresses are in the kernels' memory. */
  #decode(place: RecordPlace, window: PostWindow, recordAddress: number, columnAddress: number): void {
    const firstRow = Math.max(window.firstRow, place.firstRow);
    const endRow = Math.min(window.firstRow + window.rows, place.firstRow + place.posts);
    const from = recordAddress + RECORD_HEAD + (firstRow - place.firstRow) * POST_BYTES;
    const to = columnAddress + (firstRow - window.firstRow) * POST_BYTES;
    const hasComplements = kernels.decodePosts(from, endRow - firstRow, to);
    if (hasComplements) this.#warn("complement", "its negative heights are two's complements, and are read as such");
  }

  /** All the data records. The file's size bounds this, whatever the header claims. */
  #readData(): Uint8Array {
    const { dataStart, columns, rows } = this.#layout;
    const length = Math.min(this.#source.size - dataStart, columns * recordSize(rows));
    return this.#source.read(dataStart, new Uint8Array(length));
  }

  #scan(): void {
    const { columns, rows, isComplete } = this.#layout;
    const places = scanRecords(this.#readData(), columns, rows);
    const stored = places.filter(Boolean).length;
    if (stored === 0) throw new DTEDError(this.#source.name, "the file is cut short before column 0; get it again", 0);
    const cut = places.findIndex((place) => place?.isCut);
    // A file that ends between records may just be a partial cell, unless it says it is complete and starts in the west.
    const endsEarly = isComplete && stored < columns && places.indexOf(undefined) === stored;
    if (cut >= 0 || endsEarly) {
      const column = cut >= 0 ? cut : stored;
      this.#fail("cut", `the file is cut short at column ${column} of ${columns}`, column, "the rest is void");
    } else if (stored < columns) {
      this.#warn("partial", `it holds ${stored} of its ${columns} columns; the rest are void`);
    }
    this.#places = places;
  }

  /** Checks the record at an offset in the workspace. Returns false if reading is lenient and it is no record at all. */
  #verify(column: number, place: RecordPlace, records: DataView, at: number): boolean {
    const length = RECORD_HEAD + place.posts * POST_BYTES;
    const sum = kernels.sumBytes(records.byteOffset + at, length);
    const stored = records.getUint32(at + length);
    const sentinel = records.getUint8(at);
    // A download that was given its room and then stopped is all zeros, which sum to their own checksum.
    const isRight = sum > 0 && (stored === sum || stored === sum - sentinel + SENTINEL);
    if (isRight) {
      if (sentinel !== SENTINEL) this.#warn("sentinel", `column ${column} does not start with the byte AA`);
    } else if (isNoChecksum(stored, this.#layout.rows) && this.#isUnsealed()) {
      this.#warn("unsealed", "its producer wrote no checksums, so damage cannot be detected");
    } else if (sentinel !== SENTINEL) {
      const cause = `column ${column} is blank or out of step, with a wrong start and checksum`;
      this.#fail("lost", cause, column, "such columns are void");
    } else {
      const cause = `column ${column} has checksum ${stored}, but its bytes sum to ${sum}`;
      this.#fail("checksum", cause, column, "its heights, and those of other columns, may be wrong");
    }
    return isRight || sentinel === SENTINEL;
  }

  #isUnsealed(): boolean {
    this.#hasNoChecksums ??= this.#lacksAllChecksums();
    return this.#hasNoChecksums;
  }

  #lacksAllChecksums(): boolean {
    const data = this.#readData();
    const size = recordSize(this.#layout.rows);
    for (let at = 0; at + size <= data.length; at += size) {
      // A file of zeros is damaged, not unsealed.
      if (data[at] !== SENTINEL || !isNoChecksum(viewOf(data).getUint32(at + size - 4), this.#layout.rows)) {
        return false;
      }
    }
    return true;
  }

  #fail(kind: string, cause: string, column: number, consequence: string): void {
    if (!this.#layout.lenient) throw new DTEDError(this.#source.name, `${cause}; ${WAY_OUT}`, column);
    this.#warn(kind, `${cause}; ${consequence}`);
  }

  #warn(kind: string, cause: string): void {
    if (!this.#warned.has(kind)) this.#layout.warn(cause);
    this.#warned.add(kind);
  }
}
