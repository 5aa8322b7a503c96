// The inner loops of the DTED reader, in AssemblyScript. `deno task wasm` compiles them.

// The layout of a record, as in records.ts.
const SENTINEL: u8 = 0xaa, COLUMN_AT: usize = 4, RECORD_HEAD: usize = 8, CHECKSUM_BYTES = 4;

/** The sum of some bytes. */
export function sumBytes(bytes: usize, count: i32): u32 {
  const end = bytes + count;
  let sums = i32x4.splat(0);
  for (; bytes + 64 <= end; bytes += 64) {
    const pairs = i16x8.add(i16x8.add(pairsAt(bytes), pairsAt(bytes + 16)), i16x8.add(pairsAt(bytes + 32), pairsAt(bytes + 48)));
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(pairs));
  }
  let sum = i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1) + i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
  for (; bytes < end; bytes++) sum += load<u8>(bytes);
  return sum;
}

@inline function pairsAt(bytes: usize): v128 {
  return i16x8.extadd_pairwise_i8x16_u(v128.load(bytes));
}

@inline function swappedAt(bytes: usize): v128 {
  const raw = v128.load(bytes);
  return v128.or(i16x8.shl(raw, 8), i16x8.shr_u(raw, 8));
}

/** Decodes 32 posts at a time, for as long as none has a sign. Returns how many it did. */
function decodePositives(bytes: usize, count: i32, out: usize): i32 {
  let i = 0;
  for (; i + 32 <= count; i += 32, bytes += 64, out += 64) {
    const a = swappedAt(bytes), b = swappedAt(bytes + 16), c = swappedAt(bytes + 32), d = swappedAt(bytes + 48);
    if (i16x8.bitmask(v128.or(v128.or(a, b), v128.or(c, d))) != 0) break;
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
  return i;
}

/**
 * Turns big-endian sign-and-magnitude posts into 16-bit integers. A post that would lie below -16000 m, and is not the
 * void, is taken as a two's complement; returns whether there was one. Nothing past the last post is changed.
 */
export function decodePosts(bytes: usize, count: i32, out: usize): bool {
  let odd = i32x4.splat(0);
  for (let i = decodePositives(bytes, count, out); i < count; i += 8) {
    let posts = swappedAt(bytes + i * 2);
    if (i16x8.bitmask(posts) != 0 || i + 8 > count) {
      const isWanted = i16x8.lt_s(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16> (count - i)));
      const sign = i16x8.shr_s(posts, 15);
      const signed = i16x8.sub(v128.xor(v128.and(posts, i16x8.splat(0x7fff)), sign), sign);
      const isOdd = v128.and(i16x8.lt_s(signed, i16x8.splat(-16000)), i16x8.ne(posts, i16x8.splat(-1)));
      odd = v128.or(odd, v128.and(isOdd, isWanted));
      posts = v128.bitselect(v128.bitselect(posts, signed, isOdd), v128.load(out + i * 2), isWanted);
    }
    v128.store(out + i * 2, posts);
    if (i16x8.bitmask(posts) == 0) i += decodePositives(bytes + i * 2 + 16, count - i - 8, out + i * 2 + 16);
  }
  return v128.any_true(odd);
}

/**
 * Checks and decodes whole records of `size` bytes, the first of which is column `column`, keeping `rows` posts from
 * `firstRow` on. Stops before any record with an oddity, and returns how many it did.
 */
export function decodeSoundRecords(records: usize, size: i32, count: i32, column: i32, firstRow: i32, rows: i32, out: usize): i32 {
  const summed = size - CHECKSUM_BYTES;
  for (let i = 0; i < count; i++, records += size, out += rows * 2) {
    const isInStep = load<u8>(records) == SENTINEL && <i32> bswap<u16>(load<u16>(records, COLUMN_AT)) == column + i;
    if (!isInStep || sumBytes(records, summed) != bswap<u32>(load<u32>(records + summed))) return i;
    if (decodePosts(records + RECORD_HEAD + firstRow * 2, rows, out)) return i;
  }
  return count;
}
