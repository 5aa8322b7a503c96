// From bytes to a block of deflate.
import { assignCodes, findCodeLengths, increase, reverseBits } from "./huffman";
import { addRepeat, endMatches } from "./matches";
import { findRepeats } from "./rows";

const HASH_BITS = 13;
const WINDOW: usize = 32768;
/** On filtered terrain a shorter match costs more bits than its literals would. */
const SHORTEST_MATCH: usize = 24;
/** Distance symbols follow the literal and length symbols, from this one on. */
const DISTANCES: u32 = 286;
const DISTANCE_SYMBOLS: u32 = 30;
const SYMBOLS = DISTANCES + DISTANCE_SYMBOLS;
const END_OF_BLOCK: u32 = 256;
/** From this many literals on, a sample of them makes as good a code as all. */
const MANY_LITERALS: usize = 32768;
/** It is odd, so that the sample meets each byte of a number, and each column, equally often. */
const SAMPLE_STRIDE: u32 = 11;
/** The bytes in two 16-bit numbers. */
const PAIR: u32 = 4;
/** Pairs are matched where the mean byte is smaller than this. They take time, and rough ground repeats fewer. */
const GENTLE_MEAN: f64 = 3;
/** It stands for the distance symbol of a pair that has no match. */
const UNMATCHED = DISTANCE_SYMBOLS;

// Tables at fixed addresses are quicker to reach. Together they must fit in the memory's first page.
const HASHES = memory.data(4 << HASH_BITS, 16);
const COUNTS_BYTES = 1280;
/** Counts end in the first of four tables; the others keep neighbouring bytes from waiting on each other. */
const COUNTS = memory.data(4 * COUNTS_BYTES, 16);
const LENGTHS = memory.data(SYMBOLS);
const CODES = memory.data(SYMBOLS * 8, 8);
/** The codes of both bytes of each 16-bit number from -128 to 127, by its low byte. */
const SHORT_CODES = memory.data(256 * 8, 8);
const PAIR_CODE_BYTES: u32 = 8;
/** By distance symbol: a word with both codes of a pair's match, then their length without and with the extra bits. */
const PAIR_CODES = memory.data(DISTANCE_SYMBOLS * PAIR_CODE_BYTES, 8);
/** The order in which a block's header lists the codes for code lengths. */
const HEADER_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1]);
const HEADER_CODES = 18;

/** Where the next whole byte goes, and the bits that are waiting to fill it. */
let outAt: usize = 0, pendingBits: u64 = 0, pendingCount: u64 = 0;

/** Writes one block, and then an empty stored one to reach a byte boundary. Returns the bytes written. */
export function deflateBlock(bytes: usize, length: i32, matches: usize, out: usize): u32 {
  findMatches(bytes, length, matches);
  countSymbols(bytes, matches);
  return writeBlock(bytes, matches, out, false, 0);
}

/**
 * The same, but sooner, for rows of numbers of `size` bytes. Literals suit small 16-bit numbers badly, since one code
 * must serve their high bytes and their low ones. There each pair of numbers refers to the last pair like it, and
 * `pairs` has room for a word about each.
 */
export function deflateRows(
  bytes: usize, length: i32, rowBytes: usize, size: i32, matches: usize, pairs: usize, out: usize,
): u32 {
  const literals = findRepeats(bytes, length, rowBytes, matches);
  if (literals < MANY_LITERALS) countSymbols(bytes, matches);
  else estimateSymbols(bytes, matches);
  if (size != 2 || literals < MANY_LITERALS || !isGentle(literals)) return writeBlock(bytes, matches, out, size == 2, 0);
  matchAndCount(bytes, matches, pairs);
  return writeBlock(bytes, matches, out, false, pairs);
}

/** Whether the literals that were counted, taken as signed, are small on average. */
function isGentle(literals: usize): bool {
  let sum: u32 = 0;
  for (let byte: u32 = 0; byte < 256; byte++) sum += load<u32>(COUNTS + byte * 4) * min(byte, 256 - byte);
  return <f64> sum < GENTLE_MEAN * <f64> literals;
}

/** `pairs` is 0 if none were matched. */
function writeBlock(bytes: usize, matches: usize, out: usize, hasShorts: bool, pairs: usize): u32 {
  keepCode(END_OF_BLOCK);
  // Some decoders refuse a lone distance code, so there are always two.
  keepCode(DISTANCES);
  keepCode(DISTANCES + 1);
  makeCodes(0, DISTANCES);
  makeCodes(DISTANCES, DISTANCE_SYMBOLS);
  if (hasShorts) makeShortCodes();
  if (pairs) makePairCodes();
  outAt = out;
  pendingBits = pendingCount = 0;
  writeHeader();
  writeSymbols(bytes, matches, hasShorts, pairs);
  putCode(codeOf(END_OF_BLOCK));
  put(0, 3);
  put(0, -<u32> pendingCount & 7);
  put(0xffff0000, 32);
  return <u32> (outAt - out);
}

function keepCode(symbol: u32): void {
  if (load<u32>(COUNTS + symbol * 4) == 0) tally(symbol);
}

function makeCodes(first: u32, symbols: u32): void {
  findCodeLengths(COUNTS + first * 4, symbols, LENGTHS + first);
  assignCodes(LENGTHS + first, symbols, CODES + first * 8);
}

function makeShortCodes(): void {
  for (let low: u32 = 0; low < 256; low++) {
    const first = codeOf(low), second = codeOf(low < 128 ? 0 : 255);
    store<u64>(low * 8, (first & ~0xff) >> second | second & ~0xff | (first + second) & 0xff, SHORT_CODES);
  }
}

function makePairCodes(): void {
  const first = codeOf(lengthSymbol(PAIR - 3));
  for (let symbol: u32 = 0; symbol < DISTANCE_SYMBOLS; symbol++) {
    const second = codeOf(DISTANCES + symbol), length = (first + second) & 0xff;
    const entry = symbol * PAIR_CODE_BYTES, extraBits = max(symbol >> 1, 1) - 1;
    store<u32>(entry, <u32> ((first >> second | second) >> -length), PAIR_CODES);
    store<u8>(entry, length, PAIR_CODES + 4);
    store<u8>(entry, length + extraBits, PAIR_CODES + 5);
  }
}

/** The table's entry for the 16 bytes at an address. */
function slotOf(at: usize): usize {
  return HASHES + <usize> ((load<u64>(at) ^ rotl(load<u64>(at, 8), 29)) * 0x9e3779b97f4a7c15 >> 64 - HASH_BITS) * 4;
}

/** Where the bytes from `at` on stop repeating those `distance` before them. */
function endOfRepeat(at: usize, distance: usize, end: usize): usize {
  while (at < end && load<u64>(at) == load<u64>(at - distance)) at += 8;
  return at >= end ? end : min(end, at + <usize> (ctz(load<u64>(at) ^ load<u64>(at - distance)) >> 3));
}

/**
 * Lists runs of zeros and long repeats. It looks up every eighth position and
 * remembers every ninth, so it costs little, yet meets any repeat of 90 bytes.
 */
function findMatches(bytes: usize, length: i32, matches: usize): void {
  const end = bytes + length;
  memory.fill(HASHES, 0, 4 << HASH_BITS);
  for (let at = bytes, matched = bytes, turn: usize = 0; at + 24 <= end;) {
    const eight = load<u64>(at);
    // An empty entry is address 0, which holds zeros. Testing the bytes first makes a branch that is seldom taken.
    const earlier = <usize> load<u32>(slotOf(at));
    if (eight == 0 || (load<u64>(earlier) == eight && at - earlier - 1 < WINDOW)) {
      const distance: usize = eight == 0 ? 1 : at - earlier;
      let start = eight == 0 ? at + 1 : at;
      const stop = endOfRepeat(start, distance, end);
      while (start > matched && start - distance > bytes && load<u8>(start - 1) == load<u8>(start - 1 - distance)) start--;
      if (eight == 0 || stop - start >= SHORTEST_MATCH) {
        matches = addRepeat(matches, start, stop, distance);
        at = matched = stop;
        continue;
      }
    }
    const remembered = at + (turn++ & 7);
    store<u32>(slotOf(remembered), remembered);
    at += 8;
  }
  endMatches(matches, end);
}

/** How many extra bits follow the symbol for a length's excess over 3. */
function lengthBits(excess: u32): u32 {
  return excess < 8 || excess == 255 ? 0 : 29 - clz(excess);
}

function lengthSymbol(excess: u32): u32 {
  return excess == 255 ? 285 : 257 + 4 * lengthBits(excess) + (excess >> lengthBits(excess));
}

/** How many extra bits follow the symbol for a distance's excess over 1. */
@inline function distanceBits(excess: u32): u32 {
  return 30 - clz(excess | 2);
}

@inline function distanceSymbol(excess: u32): u32 {
  return DISTANCES + 2 * distanceBits(excess) + (excess >> distanceBits(excess));
}

@inline function tally(symbol: u32): void {
  increase(COUNTS + symbol * 4);
}

function countSymbols(bytes: usize, matches: usize): void {
  memory.fill(COUNTS, 0, 4 * COUNTS_BYTES);
  for (;; matches += 12) {
    const stop = <usize> load<u32>(matches), length = load<u32>(matches, 4);
    countLiterals(bytes, stop);
    if (length == 0) break;
    tally(lengthSymbol(length - 3));
    tally(distanceSymbol(load<u32>(matches, 8) - 1));
    bytes = stop + length;
  }
  for (let at = COUNTS; at < COUNTS + 1024; at += 4) {
    store<u32>(at, load<u32>(at) + load<u32>(at, COUNTS_BYTES) + load<u32>(at, 2 * COUNTS_BYTES) + load<u32>(at, 3 * COUNTS_BYTES));
  }
}

/** Counts the matches, but only a sample of the literals. Any literal may occur, so all get a code. */
function estimateSymbols(bytes: usize, matches: usize): void {
  memory.fill(COUNTS, 0, COUNTS_BYTES);
  for (;; matches += 12) {
    const stop = <usize> load<u32>(matches), length = load<u32>(matches, 4);
    for (; bytes < stop; bytes += SAMPLE_STRIDE) tally(load<u8>(bytes));
    if (length == 0) break;
    tally(lengthSymbol(length - 3));
    tally(distanceSymbol(load<u32>(matches, 8) - 1));
    bytes += length;
  }
  for (let at = COUNTS; at < COUNTS + 1024; at += 4) store<u32>(at, max(1, load<u32>(at) * SAMPLE_STRIDE));
}

/** Matches the pairs that lie between the listed matches, and counts every symbol. */
function matchAndCount(bytes: usize, matches: usize, pairs: usize): void {
  const toPairs = pairs - bytes;
  memory.fill(HASHES, 0, 4 << HASH_BITS);
  memory.fill(COUNTS, 0, COUNTS_BYTES);
  for (;; matches += 12) {
    const stop = <usize> load<u32>(matches), length = load<u32>(matches, 4);
    if (bytes & 1 && bytes < stop) tally(load<u8>(bytes++));
    for (bytes = matchPairs(bytes, stop, toPairs); bytes < stop; bytes++) tally(load<u8>(bytes));
    if (length == 0) break;
    tally(lengthSymbol(length - 3));
    tally(distanceSymbol(load<u32>(matches, 8) - 1));
    bytes += length;
  }
}

@inline function pairSlot(pair: u32): usize {
  return (pair * 0x9e3779b1 >> 32 - HASH_BITS) * 4;
}

/** Notes the extra bits and the symbol of each pair's distance, `toPairs` bytes after it. Returns where it stopped. */
function matchPairs(at: usize, stop: usize, toPairs: usize): usize {
  let matched: u32 = 0;
  for (; at + PAIR <= stop; at += PAIR) {
    const pair = load<u32>(at), slot = pairSlot(pair);
    // An empty entry is address 0, which is farther back than the window reaches.
    const earlier = <usize> load<u32>(slot, HASHES), distance = <u32> (at - earlier);
    store<u32>(slot, at, HASHES);
    store<u32>(pairSlot(load<u32>(at, 2)), at + 2, HASHES);
    if (distance <= <u32> WINDOW && load<u32>(earlier) == pair) {
      const excess = distance - 1, extraBits = distanceBits(excess), symbol = 2 * extraBits + (excess >> extraBits);
      store<u16>(at + toPairs, excess & (1 << extraBits) - 1);
      store<u16>(at + toPairs, symbol, 2);
      store<u32>(symbol * 4, load<u32>(symbol * 4, COUNTS + DISTANCES * 4) + 1, COUNTS + DISTANCES * 4);
      matched++;
    } else {
      store<u16>(at + toPairs, UNMATCHED, 2);
      for (let i: u32 = 0; i < PAIR; i++) tally(load<u8>(at + i));
    }
  }
  const count = COUNTS + lengthSymbol(PAIR - 3) * 4;
  store<u32>(count, load<u32>(count) + matched);
  return at;
}

@inline function countLiterals(bytes: usize, stop: usize): void {
  for (; bytes + 4 <= stop; bytes += 4) {
    const a = <u32> load<u8>(bytes) * 4, b = <u32> load<u8>(bytes, 1) * 4;
    const c = <u32> load<u8>(bytes, 2) * 4, d = <u32> load<u8>(bytes, 3) * 4;
    store<u32>(a, load<u32>(a, COUNTS) + 1, COUNTS);
    store<u32>(b, load<u32>(b, COUNTS + COUNTS_BYTES) + 1, COUNTS + COUNTS_BYTES);
    store<u32>(c, load<u32>(c, COUNTS + 2 * COUNTS_BYTES) + 1, COUNTS + 2 * COUNTS_BYTES);
    store<u32>(d, load<u32>(d, COUNTS + 3 * COUNTS_BYTES) + 1, COUNTS + 3 * COUNTS_BYTES);
  }
  for (; bytes < stop; bytes++) tally(load<u8>(bytes));
}

@inline function codeOf(symbol: u32): u64 {
  return load<u64>(symbol * 8, CODES);
}

/** Writes up to 56 bits. */
function put(bits: u64, count: u64): void {
  pendingBits |= bits << pendingCount;
  pendingCount += count;
  store<u64>(outAt, pendingBits);
  outAt += <usize> (pendingCount >> 3);
  pendingBits >>= pendingCount & 56;
  pendingCount &= 7;
}

function putCode(code: u64): void {
  put(code >> 64 - (code & 0xff), code & 0xff);
}

/** Lists the code lengths in a fixed four-bit code: 0 to 14 stand for themselves, and 15 for a run of zeros. */
function writeHeader(): void {
  put(0b100, 3);
  put(DISTANCES - 257, 5);
  put(DISTANCE_SYMBOLS - 1, 5);
  put(HEADER_CODES - 4, 4);
  for (let i = 0; i < HEADER_CODES; i++) {
    const symbol = load<u8>(HEADER_ORDER + i);
    put(symbol == 16 || symbol == 17 ? 0 : 4, 3);
  }
  for (let symbol: u32 = 0; symbol < SYMBOLS;) {
    let zeros: u32 = 0;
    while (zeros < 138 && symbol + zeros < SYMBOLS && load<u8>(LENGTHS + symbol + zeros) == 0) zeros++;
    if (zeros >= 11) put(0b1111 | zeros - 11 << 4, 11);
    else put(reverseBits(load<u8>(LENGTHS + symbol), 4), 4);
    symbol += zeros >= 11 ? zeros : 1;
  }
}

/** Writes the symbols that were counted. */
function writeSymbols(bytes: usize, matches: usize, hasShorts: bool, pairs: usize): void {
  const toPairs = pairs - bytes;
  for (;; matches += 12) {
    const stop = <usize> load<u32>(matches), length = load<u32>(matches, 4);
    if (hasShorts) bytes = writeShorts(bytes, stop);
    if (pairs) bytes = writePairs(bytes, stop, toPairs);
    for (bytes = writeFours(bytes, stop); bytes < stop; bytes++) putCode(codeOf(load<u8>(bytes)));
    if (length == 0) break;
    const extraLength = length - 3, extraDistance = load<u32>(matches, 8) - 1;
    putWithExtra(codeOf(lengthSymbol(extraLength)), extraLength, lengthBits(extraLength));
    putWithExtra(codeOf(distanceSymbol(extraDistance)), extraDistance, distanceBits(extraDistance));
    bytes += length;
  }
}

function putWithExtra(code: u64, excess: u32, bits: u32): void {
  const count = code & 0xff;
  put(code >> 64 - count | <u64> (excess & (1 << bits) - 1) << count, count + bits);
}

/** Writes literals four at a time, as `put` would but with its state in registers. Returns where it stopped. */
function writeFours(bytes: usize, stop: usize): usize {
  let at = outAt, pending = pendingBits, count = pendingCount;
  for (; bytes + 4 <= stop; bytes += 4) {
    const a = codeOf(load<u8>(bytes)), b = codeOf(load<u8>(bytes, 1));
    const c = codeOf(load<u8>(bytes, 2)), d = codeOf(load<u8>(bytes, 3));
    // A shift looks only at the lowest bits of a code, which are its length.
    const joined = ((a >> b | b) >> c | c) >> d | d, length = a + b + c + d;
    pending |= joined >> -length << count;
    count += length & 0xff;
    store<u64>(at, pending);
    at += <usize> (count >> 3);
    pending >>= count & 56;
    count &= 7;
  }
  outAt = at;
  pendingBits = pending;
  pendingCount = count;
  return bytes;
}

/** Writes the same bits as `writeFours`, in half the steps if they are small 16-bit numbers at even addresses. */
function writeShorts(bytes: usize, stop: usize): usize {
  if (bytes & 1 && bytes < stop) putCode(codeOf(load<u8>(bytes++)));
  for (bytes = writeSmallShorts(bytes, stop); bytes + 8 <= stop; bytes = writeSmallShorts(bytes, stop)) {
    bytes = writeFours(bytes, bytes + 8);
  }
  return bytes;
}

@inline function shortCodeAt(at: usize, offset: usize): u64 {
  return load<u64>(<usize> load<u8>(at + offset) * 8, SHORT_CODES);
}

/** Writes four numbers at a time, until one is not small or their codes are too long. Returns where it stopped. */
@inline function writeSmallShorts(bytes: usize, stop: usize): usize {
  let at = outAt, pending = pendingBits, count = pendingCount;
  for (; bytes + 8 <= stop; bytes += 8) {
    const a = shortCodeAt(bytes, 0), b = shortCodeAt(bytes, 2), c = shortCodeAt(bytes, 4), d = shortCodeAt(bytes, 6);
    const joined = ((a >> b | b) >> c | c) >> d | d, length = a + b + c + d;
    // A number is small if its top nine bits are alike.
    const numbers = load<u64>(bytes);
    if ((numbers ^ numbers << 1) & 0xff00ff00ff00ff00 || (length & 0xff) > 56) break;
    pending |= joined >> -length << count;
    count += length & 0xff;
    store<u64>(at, pending);
    at += <usize> (count >> 3);
    pending >>= count & 56;
    count &= 7;
  }
  outAt = at;
  pendingBits = pending;
  pendingCount = count;
  return bytes;
}

/** Writes what `matchAndCount` found, with its state in registers too. Returns where it stopped. */
function writePairs(bytes: usize, stop: usize, toPairs: usize): usize {
  if (bytes & 1 && bytes < stop) putCode(codeOf(load<u8>(bytes++)));
  let at = outAt, pending = pendingBits, count = pendingCount;
  for (; bytes + PAIR <= stop; bytes += PAIR) {
    const symbol = <u32> load<u16>(bytes + toPairs, 2);
    if (symbol != UNMATCHED) {
      const entry = symbol * PAIR_CODE_BYTES, extra = load<u16>(bytes + toPairs);
      pending |= (<u64> load<u32>(entry, PAIR_CODES) | <u64> extra << load<u8>(entry, PAIR_CODES + 4)) << count;
      count += load<u8>(entry, PAIR_CODES + 5);
    } else {
      const a = codeOf(load<u8>(bytes)), b = codeOf(load<u8>(bytes, 1));
      const c = codeOf(load<u8>(bytes, 2)), d = codeOf(load<u8>(bytes, 3));
      const length = a + b + c + d;
      pending |= (((a >> b | b) >> c | c) >> d | d) >> -length << count;
      count += length & 0xff;
    }
    store<u64>(at, pending);
    at += <usize> (count >> 3);
    pending >>= count & 56;
    count &= 7;
  }
  outAt = at;
  pendingBits = pending;
  pendingCount = count;
  return bytes;
}
