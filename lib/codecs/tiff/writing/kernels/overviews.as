// Halving a tile of floats into 128 rows of 128.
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
  for (let row = tile; row < tile + TILE_BYTES; row += 2 * ROW_BYTES) {
    for (let at = row; at < row + ROW_BYTES; at += 32, out += 16) v128.store(out, lefts(at));
  }
}

/** Keeps the greatest of each four, or NaN if any is. */
export function halveByGreatest(tile: usize, out: usize): void {
  for (let row = tile; row < tile + TILE_BYTES; row += 2 * ROW_BYTES) {
    for (let at = row; at < row + ROW_BYTES; at += 32, out += 16) {
      const upper = f32x4.max(lefts(at), rights(at));
      const lower = f32x4.max(lefts(at + ROW_BYTES), rights(at + ROW_BYTES));
      v128.store(out, f32x4.max(upper, lower));
    }
  }
}

/** Averages those of each four that are not NaN, in double precision. */
export function halveByMean(tile: usize, out: usize): void {
  for (let row = tile; row < tile + TILE_BYTES; row += 2 * ROW_BYTES) {
    for (let at = row; at < row + ROW_BYTES; at += 32, out += 16) {
      v128.store(out, meansOf(lefts(at), rights(at), lefts(at + ROW_BYTES), rights(at + ROW_BYTES)));
    }
  }
}

function meansOf(a: v128, b: v128, c: v128, d: v128): v128 {
  const hasA = f32x4.eq(a, a);
  const hasB = f32x4.eq(b, b);
  const hasC = f32x4.eq(c, c);
  const hasD = f32x4.eq(d, d);
  // A true lane is -1.
  const counts = i32x4.neg(i32x4.add(i32x4.add(hasA, hasB), i32x4.add(hasC, hasD)));
  a = v128.and(a, hasA);
  b = v128.and(b, hasB);
  c = v128.and(c, hasC);
  d = v128.and(d, hasD);
  const low = lowMeans(a, b, c, d, counts);
  const high = lowMeans(highHalf(a), highHalf(b), highHalf(c), highHalf(d), highHalf(counts));
  return v128.shuffle<u64>(low, high, 0, 2);
}

/** The means in the first two lanes. */
function lowMeans(a: v128, b: v128, c: v128, d: v128, counts: v128): v128 {
  let sums = f64x2.add(f64x2.splat(0), f64x2.promote_low_f32x4(a));
  sums = f64x2.add(sums, f64x2.promote_low_f32x4(b));
  sums = f64x2.add(sums, f64x2.promote_low_f32x4(c));
  sums = f64x2.add(sums, f64x2.promote_low_f32x4(d));
  return f32x4.demote_f64x2_zero(f64x2.div(sums, f64x2.convert_low_i32x4_s(counts)));
}

function highHalf(lanes: v128): v128 {
  return v128.shuffle<u32>(lanes, lanes, 2, 3, 2, 3);
}
