// The inner loops of the PNG writer, in AssemblyScript. `deno task wasm` compiles them.
// Loops may read and write up to 64 bytes past the end of a buffer.

/** Bit 0 is set if any RGBA pixel is not opaque, and bit 1 if any is not grey. */
export function classify(pixels: usize, count: i32): i32 {
  const end = pixels + <usize> count * 4;
  let alphas = i32x4.splat(-1);
  let tints = i32x4.splat(0);
  for (; pixels < end; pixels += 16) {
    // The last vector repeats one pixel at a time, so that nothing past the end is counted.
    const isWhole = pixels + 16 <= end;
    const four = isWhole ? v128.load(pixels) : v128.load32_splat(pixels);
    if (!isWhole) pixels -= 12;
    alphas = v128.and(alphas, four);
    tints = v128.or(tints, v128.xor(four, i32x4.shr_u(four, 8)));
  }
  return <i32> v128.any_true(i32x4.shr_u(v128.not(alphas), 24)) | <i32> v128.any_true(i32x4.shl(tints, 16)) << 1;
}

/** Keeps 1 (grey), 2 (grey, alpha), 3 or all 4 channels of a row of RGBA pixels. */
function packRow(pixels: usize, width: i32, channels: i32, row: usize): void {
  let picks = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  if (channels == 3) picks = i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
  if (channels == 2) picks = i8x16(0, 3, 4, 7, 8, 11, 12, 15, 0, 0, 0, 0, 0, 0, 0, 0);
  if (channels == 1) picks = i8x16(0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
  for (let x = 0; x < width; x += 4) {
    v128.store(row + x * channels, i8x16.swizzle(v128.load(pixels + x * 4), picks));
  }
}

function distance(a: v128, b: v128): v128 {
  return i8x16.sub(i8x16.max_u(a, b), i8x16.min_u(a, b));
}

/** Paeth's predictor, without leaving 8 bits. */
function predict(left: v128, above: v128, corner: v128): v128 {
  const leftCost = distance(above, corner);
  const aboveCost = distance(left, corner);
  // Where both differences have one sign, the corner's cost is their sum, and never the least.
  const sameSign = i8x16.eq(i8x16.ge_u(above, corner), i8x16.ge_u(left, corner));
  const cornerCost = v128.or(sameSign, distance(leftCost, aboveCost));
  const other = v128.bitselect(above, corner, i8x16.le_u(aboveCost, cornerCost));
  return v128.bitselect(left, other, i8x16.le_u(leftCost, i8x16.min_u(aboveCost, cornerCost)));
}

/**
 * Packs and filters rows. The first uses the Sub filter, so that it needs no earlier row, and the rest use Paeth.
 * `row` and `above` are scratch rows, each with 16 spare bytes before it.
 */
export function filterRows(pixels: usize, width: i32, rows: i32, channels: i32, row: usize, above: usize, out: usize): void {
  const length = width * channels;
  memory.fill(row - 16, 0, 16);
  memory.fill(above - 16, 0, length + 16);
  for (let y = 0; y < rows; y++) {
    packRow(pixels + y * width * 4, width, channels, row);
    store<u8>(out++, y ? 4 : 1);
    for (let i = 0; i < length; i += 16) {
      const guess = predict(v128.load(row + i - channels), v128.load(above + i), v128.load(above + i - channels));
      v128.store(out + i, i8x16.sub(v128.load(row + i), guess));
    }
    out += length;
    const spare = above;
    above = row;
    row = spare;
  }
}

// Tokens 0 to 255 are literal bytes. Token 256 + n is a zero and then n + 3 repeats of it.

/** The length of a run of at least eight zeros, up to the longest that a token holds. */
function zeroRun(start: usize, end: usize): usize {
  const limit = min(end - start, 259);
  let length: usize = 8;
  while (length < limit && load<u64>(start + length) == 0) length += 8;
  return min(limit, length + <usize> (ctz(load<u64>(start + length)) >> 3));
}

function tally(counts: usize, token: u32): void {
  store<u32>(counts + token * 4, load<u32>(counts + token * 4) + 1);
}

/** Counts tokens into the first of four tables of 512; the others keep neighbouring bytes from waiting on each other. */
export function countTokens(bytes: usize, length: i32, counts: usize): void {
  const end = bytes + length;
  memory.fill(counts, 0, 8192);
  while (bytes + 8 <= end) {
    if (load<u64>(bytes) == 0) {
      const run = zeroRun(bytes, end);
      tally(counts, <u32> run + 252);
      bytes += run;
      continue;
    }
    tally(counts, load<u8>(bytes));
    tally(counts + 2048, load<u8>(bytes, 1));
    tally(counts + 4096, load<u8>(bytes, 2));
    tally(counts + 6144, load<u8>(bytes, 3));
    tally(counts, load<u8>(bytes, 4));
    tally(counts + 2048, load<u8>(bytes, 5));
    tally(counts + 4096, load<u8>(bytes, 6));
    tally(counts + 6144, load<u8>(bytes, 7));
    bytes += 8;
  }
  for (; bytes < end; bytes++) tally(counts, load<u8>(bytes));
  for (let at = counts; at < counts + 1024; at += 4) {
    store<u32>(at, load<u32>(at) + load<u32>(at, 2048) + load<u32>(at, 4096) + load<u32>(at, 6144));
  }
}

/** A token's bits, shifted left by 8, over their number. */
function codeOf(codes: usize, token: u32): u64 {
  return load<u64>(codes + token * 8);
}

/** Two codes as one, in the same form. */
function join(first: u64, second: u64): u64 {
  return first + (second & 0xff) + ((second & ~0xff) << first);
}

/** Four literals as one code, which fits because none is longer than 14 bits. */
function codeOfFour(codes: usize, bytes: usize): u64 {
  const firstPair = join(codeOf(codes, load<u8>(bytes)), codeOf(codes, load<u8>(bytes, 1)));
  return join(firstPair, join(codeOf(codes, load<u8>(bytes, 2)), codeOf(codes, load<u8>(bytes, 3))));
}

/** Writes the tokens that `countTokens` counted, from a bit position in `out`. Returns the position after them. */
export function writeTokens(bytes: usize, length: i32, codes: usize, out: usize, position: u32): u32 {
  const end = bytes + length;
  let at = out + (position >> 3);
  let pending = <u64> load<u8>(at);
  let count = <u64> (position & 7);
  while (bytes < end) {
    let code: u64;
    if (bytes + 8 > end) {
      code = codeOf(codes, load<u8>(bytes++));
    } else if (load<u64>(bytes) == 0) {
      const run = zeroRun(bytes, end);
      code = codeOf(codes, <u32> run + 252);
      bytes += run;
    } else {
      code = codeOfFour(codes, bytes);
      pending |= code >> 8 << count;
      count += code & 0xff;
      store<u64>(at, pending);
      at += <usize> (count >> 3);
      pending >>= count & 56;
      count &= 7;
      code = codeOfFour(codes, bytes + 4);
      bytes += 8;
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

/** The CRC-32 checksum, eight bytes at a time. */
export function crc32(bytes: usize, length: i32, tables: usize): u32 {
  const end = bytes + length;
  let crc: u32 = 0xffffffff;
  for (; bytes + 8 <= end; bytes += 8) {
    crc = crcOfWord(tables + 4096, crc ^ load<u32>(bytes)) ^ crcOfWord(tables, load<u32>(bytes, 4));
  }
  for (; bytes < end; bytes++) crc = (crc >> 8) ^ load<u32>(tables + ((crc ^ load<u8>(bytes)) & 255) * 4);
  return ~crc;
}
