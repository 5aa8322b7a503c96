// Unpacks zlib's format. To load node:zlib would take a tenth of the time of a whole height query.
import { viewOf } from "../../base/bytes.ts";
import * as kernels from "./kernels/kernels.wasm";
import { memory } from "./samples.ts";

const HEADER_BYTES = 2;
const CHECKSUM_BYTES = 4;
/** A header's bits for the method, too wide a window and a preset dictionary, and their values for plain Deflate. */
const METHOD = { mask: 0x8f20, deflate: 0x0800 };
const HEADER_DIVISOR = 31;

/** The bytes in a zlib stream. It throws if that is damaged, or holds more than `most`. */
export function inflate(coded: Uint8Array, most: number): Uint8Array {
  const header = coded[0] << 8 | coded[1];
  const isDeflate = (header & METHOD.mask) === METHOD.deflate && header % HEADER_DIVISOR === 0;
  if (!isDeflate || coded.length < HEADER_BYTES + CHECKSUM_BYTES) throw new Error("its Deflate has a wrong header");
  return memory.scoped(() => {
    const start = memory.allocate(coded.length);
    const out = memory.allocate(most);
    const bytes = new Uint8Array(memory.buffer);
    bytes.set(coded, start);
    const length = kernels.inflate(start + HEADER_BYTES, coded.length - HEADER_BYTES - CHECKSUM_BYTES, out, most);
    if (length < 0) throw new Error("its Deflate is broken, or holds more than a block");
    const checksum = viewOf(bytes).getInt32(kernels.endOfInflated());
    if (checksum !== kernels.adler32(out, length)) throw new Error("its Deflate has a wrong checksum");
    return bytes.slice(out, out + length);
  });
}
