import { concatBytes } from "../../base/bytes.ts";
import type { WasmMemory } from "../../base/WasmMemory.ts";
import { canonicalCodes, codeLengths, reverseBits } from "./huffman.ts";
import * as kernels from "./kernels/kernels.wasm";

const SYMBOLS = 286;
const DISTANCE_SYMBOLS = 30;
/** Where the kernels keep the first distance symbol. */
const DISTANCES = 288;
const END_OF_BLOCK = 256;
/** The room that the kernels need for their tables. */
const HASH_TABLE_BYTES = 32_768;
const COUNTS_BYTES = 8192;
const CODES_BYTES = 2048;
/** The order in which a block's header lists the codes for code lengths. */
const HEADER_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1];

/** The most bytes that deflating some bytes can take. */
export function deflateBound(length: number): number {
  return 2 * length + 256;
}

/**
 * Deflates bytes in the kernels' memory as one block that is not the last, ends on a byte boundary, and refers to
 * nothing before it. Returns the number of bytes written at `out`.
 */
export function deflateBlock(memory: WasmMemory, input: number, length: number, out: number): number {
  const hashes = memory.allocate(HASH_TABLE_BYTES);
  const matches = memory.allocate(2 * length + 24);
  const countsAt = memory.allocate(COUNTS_BYTES);
  const codesAt = memory.allocate(CODES_BYTES);
  kernels.findMatches(input, length, hashes, matches);
  kernels.countSymbols(input, matches, countsAt);
  const counts = new Uint32Array(memory.buffer, countsAt, DISTANCES + DISTANCE_SYMBOLS);
  const table = new Uint32Array(memory.buffer, codesAt, counts.length);
  // Some decoders refuse a lone distance code, so there are always two.
  for (const symbol of [END_OF_BLOCK, DISTANCES, DISTANCES + 1]) counts[symbol] ||= 1;
  const assignCodes = (first: number, end: number) => {
    const lengths = codeLengths(counts.subarray(first, end));
    const codes = canonicalCodes(lengths);
    for (let i = 0; i < lengths.length; i++) table[first + i] = codes[i] << 8 | lengths[i];
    return lengths;
  };
  const symbolLengths = assignCodes(0, SYMBOLS);
  const distanceLengths = assignCodes(DISTANCES, counts.length);

  const bytes = new Uint8Array(memory.buffer, out);
  let position = 0;
  const put = (value: number, count: number): void => {
    const at = position >> 3;
    const shifted = bytes[at] & (1 << (position & 7)) - 1 | value << (position & 7);
    bytes[at] = shifted;
    bytes[at + 1] = shifted >> 8;
    bytes[at + 2] = shifted >> 16;
    position += count;
  };
  writeHeader(put, concatBytes([symbolLengths, distanceLengths]));
  position = kernels.writeSymbols(input, matches, codesAt, out, position);
  put(table[END_OF_BLOCK] >> 8, symbolLengths[END_OF_BLOCK]);
  // An empty stored block brings the stream to a byte boundary.
  put(0, 3);
  put(0, -position & 7);
  put(0, 16);
  put(0xffff, 16);
  return position >> 3;
}

/** Lists the code lengths in a fixed four-bit code: 0 to 14 stand for themselves, and 15 for a run of zeros. */
function writeHeader(put: (value: number, count: number) => void, lengths: Uint8Array): void {
  put(0b100, 3);
  put(SYMBOLS - 257, 5);
  put(DISTANCE_SYMBOLS - 1, 5);
  put(HEADER_ORDER.length - 4, 4);
  for (const symbol of HEADER_ORDER) put(symbol === 16 || symbol === 17 ? 0 : 4, 3);
  for (let symbol = 0; symbol < lengths.length;) {
    let zeros = 0;
    while (zeros < 138 && lengths[symbol + zeros] === 0) zeros++;
    if (zeros >= 11) put(0b1111 | zeros - 11 << 4, 11);
    else put(reverseBits(lengths[symbol], 4), 4);
    symbol += zeros >= 11 ? zeros : 1;
  }
}
