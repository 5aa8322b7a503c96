// The inner loop of the DTED reader, in AssemblyScript. `deno task wasm` compiles it.

let sawTwosComplement = false;

/** Whether any post since the last call was written as a two's complement. */
export function takeTwosComplement(): bool {
  const saw = sawTwosComplement;
  sawTwosComplement = false;
  return saw;
}

/**
 * Turns big-endian sign-and-magnitude posts into 16-bit integers, and returns the sum of their bytes. A post that would
 * lie below -16000 m, and is not the void, is taken as a two's complement. Nothing past the last post is changed.
 */
export function decodePosts(bytes: usize, count: i32, out: usize): u32 {
  let sums = i32x4.splat(0);
  let odd = sums;
  for (let i = 0; i < count; i += 8) {
    const isWanted = i16x8.lt_s(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16> (count - i)));
    const raw = v128.and(v128.load(bytes + i * 2), isWanted);
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(i16x8.extadd_pairwise_i8x16_u(raw)));
    const words = v128.or(i16x8.shl(raw, 8), i16x8.shr_u(raw, 8));
    const sign = i16x8.shr_s(words, 15);
    const posts = i16x8.sub(v128.xor(v128.and(words, i16x8.splat(0x7fff)), sign), sign);
    const isOdd = v128.and(i16x8.lt_s(posts, i16x8.splat(-16000)), i16x8.ne(words, i16x8.splat(-1)));
    odd = v128.or(odd, isOdd);
    v128.store(out + i * 2, v128.bitselect(v128.bitselect(words, posts, isOdd), v128.load(out + i * 2), isWanted));
  }
  if (v128.any_true(odd)) sawTwosComplement = true;
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1) + i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
}
