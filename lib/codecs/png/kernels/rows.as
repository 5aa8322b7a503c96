// Finds what deflate can refer back to in rows of numbers. Ground has few repeats but level runs and copied rows, and
// those can be found 64 bytes at a time, with no table.
import { addRepeat, endMatches } from "./matches";

const SPAN: usize = 64;
/** A shorter run costs about as many bits as its literals, and more time. */
const SHORTEST_RUN: usize = 12;

/** A bit for each of 16 bytes, which is set if it equals the byte `distance` before it. */
function sixteenRepeats(at: usize, distance: usize): u64 {
  return <u32> i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - distance)));
}

/** The same for a span. */
function repeats(at: usize, distance: usize): u64 {
  return sixteenRepeats(at, distance) | sixteenRepeats(at + 16, distance) << 16 |
    sixteenRepeats(at + 32, distance) << 32 | sixteenRepeats(at + 48, distance) << 48;
}

/** Keeps the bits that start `SHORTEST_RUN` set bits. */
function runStarts(bits: u64): u64 {
  bits &= bits >> 1;
  bits &= bits >> 2;
  bits &= bits >> 4;
  return bits & bits >> SHORTEST_RUN - 8;
}

/** Where the bytes from `at` on stop repeating those `distance` before them. */
function endOfRepeat(at: usize, distance: usize, end: usize): usize {
  for (; at < end; at += SPAN) {
    const changes = ~repeats(at, distance);
    if (changes) return min(end, at + <usize> ctz(changes));
  }
  return end;
}

/** Lists the runs of one byte, and the stretches that repeat the row above. Returns the bytes that are left. */
export function findRepeats(bytes: usize, length: i32, rowBytes: usize, matches: usize): usize {
  let literals: usize = length;
  const end = bytes + length;
  for (let at = bytes + 1; at + SPAN <= end;) {
    const sameAsLeft = repeats(at, 1);
    const runs = runStarts(sameAsLeft);
    // A run is the cheaper of the two, since its distance takes no extra bits.
    const isCopy = sixteenRepeats(at, rowBytes) == 0xffff && ~sameAsLeft != 0 && at >= bytes + rowBytes &&
      ~repeats(at, rowBytes) == 0;
    if (isCopy || runs) {
      const distance: usize = isCopy ? rowBytes : 1;
      const start = isCopy ? at : at + <usize> ctz(runs);
      at = endOfRepeat(start, distance, end);
      matches = addRepeat(matches, start, at, distance);
      literals -= at - start;
    } else {
      at += SPAN - SHORTEST_RUN + 1;
    }
  }
  endMatches(matches, end);
  return literals;
}
