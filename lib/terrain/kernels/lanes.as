// Helpers for vectors of four floats.

/** The floats in a row of a block's planes, which all have one layout. */
export const STRIDE: usize = 264;
export const ROW: usize = STRIDE * 4;

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function isKnown(heights: v128): v128 {
  return f32x4.eq(heights, heights);
}

/** a * b + c, rounded twice: a fused multiply-add would differ between processors. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

export function mix(a: v128, b: v128, fraction: v128): v128 {
  return mulAdd(f32x4.sub(b, a), fraction, a);
}

/** Holds values from 0 to a limit; NaN becomes 0. */
export function within(values: v128, limit: v128): v128 {
  return f32x4.pmin(limit, f32x4.pmax(all(0), values));
}

/** Rounds values from 0 to 2^23 to whole numbers: the addition leaves them in the low bits. */
export function toWhole(values: v128): v128 {
  return v128.and(f32x4.add(values, all(8388608)), i32x4.splat(0x7fffff));
}

export function total(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}
