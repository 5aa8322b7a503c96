import { deflateBlock, deflateBound } from "../png/deflate.ts";
import {
  type Checksum,
  deflateMemory as memory,
  EMPTY_CHECKSUM,
  type EncodedRows,
  joinChecksums,
} from "../png/encode.ts";
import { adler32 } from "../png/kernels/kernels.wasm";

const BLOCK_BYTES = 1 << 17;
const ZLIB_HEADER = Uint8Array.of(0x78, 0x01);
const EMPTY_LAST_BLOCK = [0x03, 0x00];
/** The bytes of a PNG's chunk that lie around its data. */
const CHUNK = { head: 8, tail: 4 };

/** A zlib stream that is handed on as it is made, and is the same on every machine. */
export class FlateStream {
  readonly #send: (bytes: Uint8Array) => void;
  #checksum: Checksum = EMPTY_CHECKSUM;

  constructor(send: (bytes: Uint8Array) => void) {
    this.#send = send;
    send(ZLIB_HEADER);
  }

  /** Compresses some bytes. */
  write(bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length; start += BLOCK_BYTES) {
      this.#send(memory.scoped(() => this.#deflate(bytes.subarray(start, start + BLOCK_BYTES))));
    }
  }

  /** Adds rows that were compressed for a PNG, whose filters PDF shares. */
  writeRows({ chunks, checksum }: EncodedRows): void {
    for (const chunk of chunks) this.#send(chunk.subarray(CHUNK.head, -CHUNK.tail));
    this.#checksum = joinChecksums(this.#checksum, checksum);
  }

  /** Ends the stream. */
  finish(): void {
    const { high, low } = this.#checksum;
    this.#send(Uint8Array.of(...EMPTY_LAST_BLOCK, high >> 8, high & 255, low >> 8, low & 255));
  }

  #deflate(part: Uint8Array): Uint8Array {
    const { length } = part;
    const input = memory.allocate(length);
    const out = memory.allocate(deflateBound(length));
    new Uint8Array(memory.buffer).set(part, input);
    const sums = adler32(input, length);
    this.#checksum = joinChecksums(this.#checksum, { low: sums & 0xffff, high: sums >>> 16, length });
    const size = deflateBlock(memory, input, length, out);
    return new Uint8Array(memory.buffer, out, size).slice();
  }
}
