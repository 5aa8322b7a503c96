// A decoder of Deflate (RFC 1951). The input and the output must each have 64 spare bytes after them.
//
// A table has an entry for each value of the next TABLE_BITS bits, then the count of the codes of each length, then
// the entries of all symbols in the order of their codes. An entry is its value << 16, its kind, its extra bits << 4
// and its code's length. It is 0 in the first part where the code is longer, or where there is none.

const TABLE_BITS = 11;
const TABLE_MASK = (1 << TABLE_BITS) - 1;
const LONGEST_CODE = 15;
const COUNTS_AT: usize = 4 << TABLE_BITS;
const SORTED_AT: usize = COUNTS_AT + 4 * (LONGEST_CODE + 1);
const LITERAL = 1 << 8;
const MATCH = 1 << 9;
const END = 1 << 10;

const END_SYMBOL = 256;
const MOST_LITERALS = 288;
const MOST_DISTANCES = 32;
const LENGTH_SYMBOLS = 19;
const TABLE_BYTES: i32 = 9408;

const LITERAL_TABLE = memory.data(TABLE_BYTES, 16);
const DISTANCE_TABLE = memory.data(TABLE_BYTES, 16);
const CODE_LENGTHS = memory.data(MOST_LITERALS + MOST_DISTANCES);
const NEXT_PLACES = memory.data(4 * (LONGEST_CODE + 1), 4);
const LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

const enum Alphabet {
  Literals,
  Distances,
  CodeLengths,
}

/** The next bit to read, counted from the start of memory. */
let nextBit: u64 = 0;
let endBit: u64 = 0;
let outStart: usize = 0;
let outAt: usize = 0;
let outEnd: usize = 0;

/** Decodes a stream, and returns how many bytes it held, or -1 if it is damaged or holds more than `most`. */
export function inflate(coded: usize, length: i32, out: usize, most: i32): i32 {
  nextBit = u64(coded) << 3;
  endBit = u64(coded + length) << 3;
  outStart = out;
  outAt = out;
  outEnd = out + most;
  let isLast = false;
  while (!isLast) {
    isLast = take(1) == 1;
    if (!readBlock(take(2)) || nextBit > endBit || outAt > outEnd) return -1;
  }
  return i32(outAt - out);
}

/** The address of the first byte after the stream that was decoded last. */
export function endOfInflated(): usize {
  return usize((nextBit + 7) >> 3);
}

function readBlock(kind: i32): bool {
  if (kind == 0) return copyStored();
  if (kind == 1) return makeFixedTables() && decodeSymbols();
  return kind == 2 && readTables() && decodeSymbols();
}

/** At least 57 bits from some bit on. */
@inline function bitsAt(bit: u64): u64 {
  return load<u64>(usize(bit >> 3)) >> (bit & 7);
}

function take(count: i32): i32 {
  const bits = i32(bitsAt(nextBit)) & ((1 << count) - 1);
  nextBit += count;
  return bits;
}

function copyStored(): bool {
  nextBit = (nextBit + 7) & ~7;
  const length = take(16);
  if (take(16) != (length ^ 0xffff)) return false;
  const from = usize(nextBit >> 3);
  nextBit += 8 * length;
  if (nextBit > endBit || outAt + length > outEnd) return false;
  memory.copy(outAt, from, length);
  outAt += length;
  return true;
}

function makeFixedTables(): bool {
  memory.fill(CODE_LENGTHS, 8, MOST_LITERALS);
  memory.fill(CODE_LENGTHS + 144, 9, 112);
  memory.fill(CODE_LENGTHS + 256, 7, 24);
  memory.fill(CODE_LENGTHS + MOST_LITERALS, 5, MOST_DISTANCES);
  return makeTables(MOST_LITERALS, MOST_DISTANCES);
}

function readTables(): bool {
  const literals = take(5) + 257;
  const distances = take(5) + 1;
  const stated = take(4) + 4;
  memory.fill(CODE_LENGTHS, 0, LENGTH_SYMBOLS);
  for (let i = 0; i < stated; i++) store<u8>(CODE_LENGTHS + load<u8>(LENGTH_ORDER + i), take(3));
  if (!makeTable(LITERAL_TABLE, CODE_LENGTHS, LENGTH_SYMBOLS, Alphabet.CodeLengths)) return false;
  return readCodeLengths(literals + distances) && makeTables(literals, distances);
}

/** Symbols up to 15 are lengths; 16 repeats the last length, and 17 and 18 are runs of zeros. */
function readCodeLengths(count: i32): bool {
  for (let done = 0; done < count;) {
    const entry = entryFor(LITERAL_TABLE, bitsAt(nextBit));
    if (entry == 0 || nextBit > endBit) return false;
    nextBit += entry & 15;
    const symbol = entry >>> 16;
    let length = symbol <= LONGEST_CODE ? symbol : 0;
    let run = 1;
    if (symbol == 16) {
      if (done == 0) return false;
      length = load<u8>(CODE_LENGTHS + done - 1);
      run = 3 + take(2);
    } else if (symbol == 17) run = 3 + take(3);
    else if (symbol == 18) run = 11 + take(7);
    if (done + run > count) return false;
    for (const end = done + run; done < end; done++) store<u8>(CODE_LENGTHS + done, length);
  }
  return true;
}

function makeTables(literals: i32, distances: i32): bool {
  return makeTable(LITERAL_TABLE, CODE_LENGTHS, literals, Alphabet.Literals) &&
    makeTable(DISTANCE_TABLE, CODE_LENGTHS + literals, distances, Alphabet.Distances);
}

/** Returns false if the lengths ask for more codes than there are. */
function makeTable(table: usize, lengths: usize, symbols: i32, alphabet: Alphabet): bool {
  memory.fill(table, 0, SORTED_AT);
  for (let symbol = 0; symbol < symbols; symbol++) {
    const counter = table + COUNTS_AT + 4 * load<u8>(lengths + symbol);
    store<i32>(counter, load<i32>(counter) + 1);
  }
  let unused = 1;
  let used = 0;
  for (let length = 1; length <= LONGEST_CODE; length++) {
    const count = load<i32>(table + COUNTS_AT + 4 * length);
    unused = 2 * unused - count;
    if (unused < 0) return false;
    store<i32>(NEXT_PLACES + 4 * length, used);
    used += count;
  }
  for (let symbol = 0; symbol < symbols; symbol++) {
    const length = i32(load<u8>(lengths + symbol));
    if (length == 0) continue;
    const place = load<i32>(NEXT_PLACES + 4 * length);
    store<i32>(NEXT_PLACES + 4 * length, place + 1);
    store<i32>(table + SORTED_AT + 4 * place, meaningOf(symbol, alphabet) | length);
  }
  spreadShortCodes(table, used);
  return true;
}

/** Codes are read from their highest bit, so a code's entries lie where the low bits are its reverse. */
function spreadShortCodes(table: usize, codes: i32): void {
  let reversed = 0;
  for (let place = 0; place < codes; place++) {
    const entry = load<i32>(table + SORTED_AT + 4 * place);
    const length = entry & 15;
    if (length > TABLE_BITS) return;
    for (let bits = reversed; bits <= TABLE_MASK; bits += 1 << length) store<i32>(table + 4 * bits, entry);
    // Adds one to the code, carrying downward.
    let carry = 1 << (length - 1);
    for (; reversed & carry; carry >>= 1) reversed ^= carry;
    reversed |= carry;
  }
}

/** A symbol's entry, but for its code's length. A symbol that the format leaves unused has no kind. */
function meaningOf(symbol: i32, alphabet: Alphabet): i32 {
  if (alphabet == Alphabet.Distances) return symbol < 30 ? rangeOf(symbol, 1, 1) : 0;
  if (symbol < END_SYMBOL) return symbol << 16 | LITERAL;
  if (symbol == END_SYMBOL) return END;
  if (symbol < 285) return rangeOf(symbol - END_SYMBOL - 1, 2, 3);
  return symbol == 285 ? 258 << 16 | MATCH : 0;
}

/** Lengths and distances count from `least` in groups of 2^`groupBits` symbols, each with one more extra bit. */
function rangeOf(index: i32, groupBits: i32, least: i32): i32 {
  const group = 1 << groupBits;
  const extraBits = max(0, (index >> groupBits) - 1);
  const first = index < group ? index : (group | index & (group - 1)) << extraBits;
  return (first + least) << 16 | MATCH | extraBits << 4;
}

@inline function entryFor(table: usize, bits: u64): i32 {
  const entry = load<i32>(table + 4 * (i32(bits) & TABLE_MASK));
  return entry != 0 ? entry : longEntryFor(table, i32(bits));
}

/** The codes of each length are consecutive numbers, so a code is found by adding a bit at a time. */
function longEntryFor(table: usize, bits: i32): i32 {
  let amongLength = 0;
  let shorter = 0;
  for (let length = 1; length <= LONGEST_CODE; length++) {
    amongLength = 2 * amongLength + (bits >> (length - 1) & 1);
    const count = load<i32>(table + COUNTS_AT + 4 * length);
    if (amongLength < count) return load<i32>(table + SORTED_AT + 4 * (shorter + amongLength));
    amongLength -= count;
    shorter += count;
  }
  return 0;
}

/** An entry's value, plus the extra bits that follow its code. */
@inline function valueOf(entry: i32, bits: u64): i32 {
  return (entry >>> 16) + (i32(bits >> (entry & 15)) & ((1 << (entry >> 4 & 15)) - 1));
}

@inline function bitsOf(entry: i32): i32 {
  return (entry & 15) + (entry >> 4 & 15);
}

function decodeSymbols(): bool {
  const lastBit = endBit;
  const start = outStart;
  const end = outEnd;
  let bit = nextBit;
  let at = outAt;
  while (bit <= lastBit && at <= end) {
    let bits = bitsAt(bit);
    let entry = entryFor(LITERAL_TABLE, bits);
    if (entry & LITERAL) {
      // The bits in hand are enough for a long code and three short ones.
      const lastInHand = at + 4;
      do {
        store<u8>(at++, entry >>> 16);
        bits >>= entry & 15;
        bit += entry & 15;
        entry = load<i32>(LITERAL_TABLE + 4 * (i32(bits) & TABLE_MASK));
      } while (entry & LITERAL && at < lastInHand);
      continue;
    }
    if (!(entry & MATCH)) {
      nextBit = bit + (entry & 15);
      outAt = at;
      return (entry & END) != 0;
    }
    const length = valueOf(entry, bits);
    bits >>= bitsOf(entry);
    const far = entryFor(DISTANCE_TABLE, bits);
    const distance = usize(valueOf(far, bits));
    bit += bitsOf(entry) + bitsOf(far);
    if (!(far & MATCH) || distance > at - start || at + length > end) return false;
    repeat(at, distance, length);
    at += length;
  }
  return false;
}

/** Repeats earlier output, which may run into the bytes that it writes. It may write 15 bytes too many. */
@inline function repeat(at: usize, distance: usize, length: i32): void {
  const end = at + length;
  if (distance == 1) {
    const same = v128.load_splat<u8>(at - 1);
    for (; at < end; at += 16) v128.store(at, same);
  } else {
    // Of each 16 bytes, only those that had been written before count.
    const step = min<usize>(distance, 16);
    for (; at < end; at += step) v128.store(at, v128.load(at - distance));
  }
}
