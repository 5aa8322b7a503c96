import type { WasmMemory } from "../../base/WasmMemory.ts";
import { canonicalCodes, codeLengths, reverseBits } from "./huffman.ts";
import * as kernels from "./kernels.wasm";

const SYMBOLS = 286;
const END_OF_BLOCK = 256;
/** The order in which a block's header lists the codes for code lengths. */
const HEADER_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1];

/** The most bytes that deflating some bytes can take. */
export function deflateBound(length: number): number {
  return 2 * length + 256;
}

/** How many extra bits follow the symbol for a match of `excess` + 3 bytes. */
function extraBits(excess: number): number {
  return excess < 8 || excess === 255 ? 0 : 29 - Math.clz32(excess);
}

function matchSymbol(excess: number): number {
  return excess === 255 ? 285 : 257 + 4 * extraBits(excess) + (excess >> extraBits(excess));
}

/**
 * Deflates bytes in the kernels' memory as one block that is not the last, ends on a byte boundary, and refers to
 * nothing before it. It codes literals and runs of zeros only: on filtered terrain, longer matches gain nothing.
 * Returns the number of bytes written at `out`.
 */
export function deflateBlock(memory: WasmMemory, input: number, length: number, out: number): number {
  const countsAt = memory.allocate(8192);
  const codesAt = memory.allocate(4096);
  kernels.countTokens(input, length, countsAt);
  const tokenCounts = new Uint32Array(memory.buffer, countsAt, 512);
  const counts = new Uint32Array(SYMBOLS);
  counts.set(tokenCounts.subarray(0, 256));
  counts[END_OF_BLOCK] = 1;
  for (let excess = 0; excess < 256; excess++) {
    if (!tokenCounts[256 + excess]) continue;
    counts[0] += tokenCounts[256 + excess];
    counts[matchSymbol(excess)] += tokenCounts[256 + excess];
  }
  const lengths = codeLengths(counts);
  const codes = canonicalCodes(lengths);
  fillTokenCodes(new Uint32Array(memory.buffer, codesAt, 1024), tokenCounts, lengths, codes);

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
  writeHeader(put, lengths);
  position = kernels.writeTokens(input, length, codesAt, out, position);
  put(codes[END_OF_BLOCK], lengths[END_OF_BLOCK]);
  // An empty stored block brings the stream to a byte boundary.
  put(0, 3);
  put(0, -position & 7);
  put(0, 16);
  put(0xffff, 16);
  return position >> 3;
}

/** Each entry is 64 bits, written as two halves: the token's bits shifted left by 8, over their number. */
function fillTokenCodes(table: Uint32Array, tokenCounts: Uint32Array, lengths: Uint8Array, codes: Uint16Array): void {
  for (let token = 0; token < 512; token++) {
    if (!tokenCounts[token]) continue;
    let bits = codes[token < 256 ? token : 0];
    let count = lengths[token < 256 ? token : 0];
    if (token >= 256) {
      const symbol = matchSymbol(token - 256);
      const extra = extraBits(token - 256);
      bits += (codes[symbol] | (token & (1 << extra) - 1) << lengths[symbol]) * (1 << count);
      // The distance is always 1, whose code is a single 0 bit.
      count += lengths[symbol] + extra + 1;
    }
    table[2 * token] = bits * 256 + count;
    table[2 * token + 1] = bits / 0x1000000;
  }
}

/** Lists the code lengths in a fixed four-bit code: 0 to 14 stand for themselves, and 15 for a run of zeros. */
function writeHeader(put: (value: number, count: number) => void, lengths: Uint8Array): void {
  put(0b100, 3);
  put(SYMBOLS - 257, 5);
  put(1, 5);
  put(HEADER_ORDER.length - 4, 4);
  for (const symbol of HEADER_ORDER) put(symbol === 16 || symbol === 17 ? 0 : 4, 3);
  for (let symbol = 0; symbol < SYMBOLS;) {
    let zeros = 0;
    while (zeros < 138 && lengths[symbol + zeros] === 0) zeros++;
    if (zeros >= 11) put(0b1111 | zeros - 11 << 4, 11);
    else put(reverseBits(lengths[symbol], 4), 4);
    symbol += zeros >= 11 ? zeros : 1;
  }
  // Two distance codes of one bit each, since some decoders refuse a lone code.
  put(0b1000_1000, 8);
}
