// Halving a tile of floats into a quarter of another, whose top left is at `out`.
import { kept } from "../../../../elevation/kernels/lanes";
import { ROW_BYTES, TILE_BYTES } from "./tiles";

/** The first of each pair, among eight floats. */
function lefts(at: usize): v128 {
  return v128.shuffle<u32>(v128.load(at), v128.load(at, 16), 0, 2, 4, 6);
}

/** The second of each pair. */
function rights(at: usize): v128 {
  return v128.shuffle<u32>(v128.load(at), v128.load(at, 16), 1, 3, 5, 7);
}

/** Keeps the top left of each four. */
export function halveByNearest(tile: usize, out: usize): void {
  for (let row = tile; row < tile + TILE_BYTES; row += 2 * ROW_BYTES, out += ROW_BYTES / 2) {
    for (let at = row; at < row + ROW_BYTES; at += 32, out += 16) v128.store(out, lefts(at));
  }
}

/** Keeps the greatest of each four, or NaN if any is. */
export function halveByGreatest(tile: usize, out: usize): void {
  for (let row = tile; row < tile + TILE_BYTES; row += 2 * ROW_BYTES, out += ROW_BYTES / 2) {
    for (let at = row; at < row + ROW_BYTES; at += 32, out += 16) {
      const upper = f32x4.max(lefts(at), rights(at));
      const lower = f32x4.max(lefts(at + ROW_BYTES), rights(at + ROW_BYTES));
      v128.store(out, f32x4.max(upper, lower));
    }
  }
}

/** Averages those of each four that are not NaN, in double precision. */
export function halveByMean(tile: usize, out: usize): void {
  const four = kept(f64x2.splat(4));
  for (let row = tile; row < tile + TILE_BYTES; row += 2 * ROW_BYTES, out += ROW_BYTES / 2) {
    for (let at = row; at < row + ROW_BYTES; at += 32, out += 16) {
      const a = lefts(at), b = rights(at), c = lefts(at + ROW_BYTES), d = rights(at + ROW_BYTES);
      const means = quotients(a, b, c, d, four, four);
      v128.store(out, v128.any_true(f32x4.ne(means, means)) ? meansOfKnown(a, b, c, d) : means);
    }
  }
}

@inline function meansOfKnown(a: v128, b: v128, c: v128, d: v128): v128 {
  const hasA = f32x4.eq(a, a), hasB = f32x4.eq(b, b), hasC = f32x4.eq(c, c), hasD = f32x4.eq(d, d);
  // A true lane is -1.
  const counts = i32x4.neg(i32x4.add(i32x4.add(hasA, hasB), i32x4.add(hasC, hasD)));
  const lowCounts = f64x2.convert_low_i32x4_s(counts);
  const highCounts = f64x2.convert_low_i32x4_s(highHalf(counts));
  return quotients(v128.and(a, hasA), v128.and(b, hasB), v128.and(c, hasC), v128.and(d, hasD), lowCounts, highCounts);
}

/** Each lane's sum over a divisor. The divisors are doubles, for the first two lanes and for the last two. */
@inline function quotients(a: v128, b: v128, c: v128, d: v128, lowDivisors: v128, highDivisors: v128): v128 {
  const low = f64x2.div(lowSums(a, b, c, d), lowDivisors);
  const high = f64x2.div(lowSums(highHalf(a), highHalf(b), highHalf(c), highHalf(d)), highDivisors);
  return v128.shuffle<u64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

/** The sums in the first two lanes, as doubles. */
@inline function lowSums(a: v128, b: v128, c: v128, d: v128): v128 {
  const upper = f64x2.add(f64x2.promote_low_f32x4(a), f64x2.promote_low_f32x4(b));
  return f64x2.add(f64x2.add(upper, f64x2.promote_low_f32x4(c)), f64x2.promote_low_f32x4(d));
}

function highHalf(lanes: v128): v128 {
  return v128.shuffle<u32>(lanes, lanes, 2, 3, 2, 3);
}
