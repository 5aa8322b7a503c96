// From bytes to deflate's symbols. A match is three words: its position, its length and its distance.

const HASH_BITS = 13;
const WINDOW: usize = 32768;
/** On filtered terrain a shorter match costs more bits than its literals would. */
const SHORTEST_MATCH: usize = 24;
/** Distance symbols follow the literal and length symbols, from this one on. */
const DISTANCES: u32 = 288;

/** The table's entry for the 16 bytes at an address. */
function slotOf(table: usize, at: usize): usize {
  return table + <usize> ((load<u64>(at) ^ rotl(load<u64>(at, 8), 29)) * 0x9e3779b97f4a7c15 >> 64 - HASH_BITS) * 4;
}

/** Where the bytes from `at` on stop repeating those `distance` before them. */
function endOfRepeat(at: usize, distance: usize, end: usize): usize {
  while (at < end && load<u64>(at) == load<u64>(at - distance)) at += 8;
  return at >= end ? end : min(end, at + <usize> (ctz(load<u64>(at) ^ load<u64>(at - distance)) >> 3));
}

/**
 * Lists runs of zeros and long repeats. It looks up every eighth position and
 * remembers every ninth, so it costs little, yet meets any repeat of 90 bytes. `table` is 32 KB of scratch.
 */
export function findMatches(bytes: usize, length: i32, table: usize, matches: usize): void {
  const end = bytes + length;
  memory.fill(table, 0, 4 << HASH_BITS);
  for (let at = bytes, matched = bytes, turn: usize = 0; at + 24 <= end;) {
    const eight = load<u64>(at);
    // An empty entry is address 0, which holds zeros. Testing the bytes first makes a branch that is seldom taken.
    const earlier = <usize> load<u32>(slotOf(table, at));
    if (eight == 0 || (load<u64>(earlier) == eight && at - earlier - 1 < WINDOW)) {
      const distance: usize = eight == 0 ? 1 : at - earlier;
      let start = eight == 0 ? at + 1 : at;
      const stop = endOfRepeat(start, distance, end);
      while (start > matched && start - distance > bytes && load<u8>(start - 1) == load<u8>(start - 1 - distance)) start--;
      if (eight == 0 || stop - start >= SHORTEST_MATCH) {
        for (let part: usize = 0; start < stop; start += part, matches += 12) {
          // A match holds 3 to 258 bytes, so the last but one may have to leave some over.
          part = stop - start <= 258 ? stop - start : min(258, stop - start - 3);
          store<u32>(matches, start);
          store<u32>(matches, part, 4);
          store<u32>(matches, distance, 8);
        }
        at = matched = stop;
        continue;
      }
    }
    const remembered = at + (turn++ & 7);
    store<u32>(slotOf(table, remembered), remembered);
    at += 8;
  }
  // A last match of no length marks the end of the literals.
  store<u32>(matches, end);
  store<u32>(matches, 0, 4);
}

/** How many extra bits follow the symbol for a length's excess over 3. */
function lengthBits(excess: u32): u32 {
  return excess < 8 || excess == 255 ? 0 : 29 - clz(excess);
}

function lengthSymbol(excess: u32): u32 {
  return excess == 255 ? 285 : 257 + 4 * lengthBits(excess) + (excess >> lengthBits(excess));
}

/** How many extra bits follow the symbol for a distance's excess over 1. */
function distanceBits(excess: u32): u32 {
  return excess < 4 ? 0 : 30 - clz(excess);
}

function distanceSymbol(excess: u32): u32 {
  return DISTANCES + 2 * distanceBits(excess) + (excess >> distanceBits(excess));
}

function tally(counts: usize, symbol: u32): void {
  store<u32>(counts + symbol * 4, load<u32>(counts + symbol * 4) + 1);
}

/** Counts symbols into the first of four tables of 512; the others keep neighbouring bytes from waiting on each other. */
export function countSymbols(bytes: usize, matches: usize, counts: usize): void {
  memory.fill(counts, 0, 8192);
  for (;; matches += 12) {
    const stop = <usize> load<u32>(matches), length = load<u32>(matches, 4);
    for (; bytes + 4 <= stop; bytes += 4) {
      tally(counts, load<u8>(bytes));
      tally(counts + 2048, load<u8>(bytes, 1));
      tally(counts + 4096, load<u8>(bytes, 2));
      tally(counts + 6144, load<u8>(bytes, 3));
    }
    for (; bytes < stop; bytes++) tally(counts, load<u8>(bytes));
    if (length == 0) break;
    tally(counts, lengthSymbol(length - 3));
    tally(counts, distanceSymbol(load<u32>(matches, 8) - 1));
    bytes += length;
  }
  for (let at = counts; at < counts + 1024; at += 4) {
    store<u32>(at, load<u32>(at) + load<u32>(at, 2048) + load<u32>(at, 4096) + load<u32>(at, 6144));
  }
}

/** A symbol's code: its bits, shifted left by 8, over their number. */
function codeOf(codes: usize, symbol: u32): u64 {
  return load<u32>(codes + symbol * 4);
}

/** Two codes as one, of up to 56 bits. */
function join(first: u64, second: u64): u64 {
  return first + (second & 0xff) + ((second & ~0xff) << first);
}

function withExtra(code: u64, excess: u32, bits: u32): u64 {
  return join(code, <u64> (excess & (1 << bits) - 1) << 8 | bits);
}

/** Writes the symbols that were counted, from a bit position in `out`. Returns the position after them. */
export function writeSymbols(bytes: usize, matches: usize, codes: usize, out: usize, position: u32): u32 {
  let at = out + (position >> 3);
  let pending = <u64> load<u8>(at);
  let count = <u64> (position & 7);
  for (let stop = <usize> load<u32>(matches);;) {
    let code: u64;
    if (bytes + 4 <= stop) {
      // Four literals fit in one code, since none is longer than 14 bits.
      const firstPair = join(codeOf(codes, load<u8>(bytes)), codeOf(codes, load<u8>(bytes, 1)));
      code = join(firstPair, join(codeOf(codes, load<u8>(bytes, 2)), codeOf(codes, load<u8>(bytes, 3))));
      bytes += 4;
    } else if (bytes < stop) {
      code = codeOf(codes, load<u8>(bytes++));
    } else {
      if (load<u32>(matches, 4) == 0) break;
      const length = load<u32>(matches, 4) - 3, distance = load<u32>(matches, 8) - 1;
      code = withExtra(codeOf(codes, lengthSymbol(length)), length, lengthBits(length));
      code = join(code, withExtra(codeOf(codes, distanceSymbol(distance)), distance, distanceBits(distance)));
      bytes += length + 3;
      stop = load<u32>(matches += 12);
    }
    pending |= code >> 8 << count;
    count += code & 0xff;
    store<u64>(at, pending);
    at += <usize> (count >> 3);
    pending >>= count & 56;
    count &= 7;
  }
  return <u32> (at - out) * 8 + <u32> count;
}
