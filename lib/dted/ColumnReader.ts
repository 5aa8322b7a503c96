import { viewOf } from "../base/bytes.ts";
import { WasmMemory } from "../base/WasmMemory.ts";
import { NULL_POST } from "../terrain/ElevationSource.ts";
import type { ByteSource } from "./byteSource.ts";
import { DTEDError } from "./DTEDError.ts";
import * as kernels from "./kernels.wasm";
import { isNoChecksum, RECORD_HEAD, type RecordPlace, recordSize, scanRecords, SENTINEL } from "./records.ts";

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

/** Finds, checks and decodes the data records of one cell. */
export class ColumnReader {
  readonly #source: ByteSource;
  readonly #layout: CellLayout;
  readonly #warned = new Set<string>();
  /** Each column's record, unless they are simply one whole column after another. */
  #places: (RecordPlace | undefined)[] | undefined;
  #hasNoChecksums: boolean | undefined;
  #voidColumn: Int16Array | undefined;

  /** Fails at once if the file is cut short. */
  constructor(source: ByteSource, layout: CellLayout) {
    this.#source = source;
    this.#layout = layout;
    if (source.size - layout.dataStart < layout.columns * recordSize(layout.rows)) this.#scan();
  }

  /** Decodes `count` columns from `first` on, or as many as the cell has. */
  read(first: number, count: number): Int16Array[] {
    const { dataStart, columns, rows } = this.#layout;
    count = Math.min(count, columns - first);
    const size = recordSize(rows);
    const decoded = memory.scoped(() => {
      const [raw, out] = [memory.allocate(count * size), memory.allocate(count * rows * 2)];
      const bytes = new Uint8Array(memory.buffer, raw, count * size);
      const view = viewOf(bytes);
      if (this.#places) new Int16Array(memory.buffer, out, count * rows).fill(NULL_POST);
      else this.#source.read(dataStart + first * size, bytes);
      for (let i = 0; i < count; i++) {
        const place = this.#places ? this.#places[first + i] : { offset: 0, firstRow: 0, posts: rows };
        if (!place) continue;
        if (this.#places) {
          this.#source.read(dataStart + place.offset, bytes.subarray(i * size, i * size + recordSize(place.posts)));
        } else if (view.getUint16(i * size + 4) !== first + i) return undefined;
        let sum = kernels.decodePosts(raw + i * size + RECORD_HEAD, place.posts, out + 2 * (i * rows + place.firstRow));
        for (let k = 0; k < RECORD_HEAD; k++) sum += bytes[i * size + k];
        const sawTwosComplement = kernels.takeTwosComplement();
        if (!place.isCut) {
          this.#verify(first + i, sum, view.getUint32(i * size + RECORD_HEAD + 2 * place.posts), bytes[i * size]);
        }
        if (sawTwosComplement) {
          this.#warn("complement", "its negative heights are two's complements, and are read as such");
        }
      }
      const isEmpty = this.#places?.slice(first, first + count).every((place) => !place);
      return isEmpty ? null : new Int16Array(memory.buffer, out, count * rows).slice();
    });
    if (decoded === undefined) return this.#scan(), this.read(first, count);
    return Array.from({ length: count }, (_, i) => {
      return decoded?.subarray(i * rows, (i + 1) * rows) ?? (this.#voidColumn ??= new Int16Array(rows).fill(NULL_POST));
    });
  }

  /** All the data records. The file's size bounds this, whatever the header claims. */
  #readData(): Uint8Array {
    const { dataStart, columns, rows } = this.#layout;
    return this.#source.read(
      dataStart,
      new Uint8Array(Math.min(this.#source.size - dataStart, columns * recordSize(rows))),
    );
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

  #verify(column: number, sum: number, stored: number, sentinel: number): void {
    const { rows } = this.#layout;
    if (stored === sum || stored === sum - sentinel + SENTINEL) {
      if (sentinel !== SENTINEL) this.#warn("sentinel", `column ${column} does not start with the byte AA`);
    } else if (isNoChecksum(stored, rows) && (this.#hasNoChecksums ??= this.#lacksAllChecksums())) {
      this.#warn("unsealed", "its producer wrote no checksums, so damage cannot be detected");
    } else {
      const cause = `column ${column} has checksum ${stored}, but its bytes sum to ${sum}`;
      this.#fail("checksum", cause, column, "its heights, and those of other columns, may be wrong");
    }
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
