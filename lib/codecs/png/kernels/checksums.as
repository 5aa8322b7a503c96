// The checksums of zlib and of PNG.

function sumLanes(lanes: v128): u64 {
  return <u64> i32x4.extract_lane(lanes, 0) + i32x4.extract_lane(lanes, 1) + i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3);
}

/** The Adler-32 checksum. */
export function adler32(bytes: usize, length: i32): u32 {
  const end = bytes + length;
  let low: u64 = 1;
  let high: u64 = 0;
  while (bytes + 16 <= end) {
    const stop = bytes + min(4096, (end - bytes) & ~15);
    high += low * (stop - bytes);
    let sums = i32x4.splat(0);
    let earlierSums = sums;
    let weighted = sums;
    for (; bytes < stop; bytes += 16) {
      const first = v128.load8x8_u(bytes);
      const second = v128.load8x8_u(bytes, 8);
      earlierSums = i32x4.add(earlierSums, sums);
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(i16x8.add(first, second)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(first, i16x8(16, 15, 14, 13, 12, 11, 10, 9)));
      weighted = i32x4.add(weighted, i32x4.dot_i16x8_s(second, i16x8(8, 7, 6, 5, 4, 3, 2, 1)));
    }
    high = (high + 16 * sumLanes(earlierSums) + sumLanes(weighted)) % 65521;
    low = (low + sumLanes(sums)) % 65521;
  }
  for (; bytes < end; bytes++) high += low += load<u8>(bytes);
  return <u32> (high % 65521 << 16 | low % 65521);
}

/** Fills the eight tables of 256 that `crc32` needs. */
export function prepareCRC(tables: usize): void {
  for (let byte: u32 = 0; byte < 256; byte++) {
    let crc = byte;
    for (let table = 0; table < 8; table++) {
      for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xedb88320 : 0);
      store<u32>(tables + table * 1024 + byte * 4, crc);
    }
  }
}

function crcOfWord(tables: usize, word: u32): u32 {
  return load<u32>(tables + (word & 255) * 4, 3072) ^ load<u32>(tables + (word >> 8 & 255) * 4, 2048) ^
    load<u32>(tables + (word >> 16 & 255) * 4, 1024) ^ load<u32>(tables + (word >> 24) * 4);
}

/**
 * The CRC's polynomial divides x^300 + x^155 + x^117 + x^89 + 1, and so its 32nd power. A byte can therefore be cleared
 * without changing the CRC by adding it to the four bytes that lie these distances after it.
 */
const FOLD_A: usize = 4 * (300 - 155), FOLD_B: usize = 4 * (300 - 117), FOLD_C: usize = 4 * (300 - 89), FOLD_D: usize = 4 * 300;

/** The CRC-32 checksum. `scratch` is room for 1,200 bytes more than `length`. */
export function crc32(bytes: usize, length: i32, tables: usize, scratch: usize): u32 {
  if (<usize> length < 2 * FOLD_D) return ~continueCRC(0xffffffff, bytes, length, tables);
  const cleared = (<usize> length - FOLD_D) & ~15, folded = scratch + FOLD_D;
  memory.fill(scratch, 0, FOLD_D);
  // The CRC's first value stands for inverting the first four bytes.
  v128.store(folded, v128.xor(v128.load(bytes), i32x4(-1, 0, 0, 0)));
  for (let at: usize = 16; at < cleared; at += 16) v128.store(folded + at, foldedOnto(bytes + at, scratch + at));
  // What is left takes from the cleared bytes, and passes nothing on.
  memory.fill(folded + cleared, 0, length - cleared);
  for (let at = cleared; at < <usize> length; at += 16) v128.store(scratch + at, foldedOnto(bytes + at, scratch + at));
  return ~continueCRC(0, scratch + cleared, length - cleared, tables);
}

/** Sixteen bytes, with the earlier ones that are added to them. The farthest of those are at `earlier`. */
@inline function foldedOnto(bytes: usize, earlier: usize): v128 {
  const far = v128.xor(v128.load(earlier), v128.load(earlier, FOLD_D - FOLD_C));
  const near = v128.xor(v128.load(earlier, FOLD_D - FOLD_B), v128.load(earlier, FOLD_D - FOLD_A));
  return v128.xor(v128.xor(v128.load(bytes), far), near);
}

/** Takes more bytes into a CRC, eight at a time. */
function continueCRC(crc: u32, bytes: usize, length: i32, tables: usize): u32 {
  const end = bytes + length;
  for (; bytes + 8 <= end; bytes += 8) {
    crc = crcOfWord(tables + 4096, crc ^ load<u32>(bytes)) ^ crcOfWord(tables, load<u32>(bytes, 4));
  }
  for (; bytes < end; bytes++) crc = (crc >> 8) ^ load<u32>(tables + ((crc ^ load<u8>(bytes)) & 255) * 4);
  return crc;
}
