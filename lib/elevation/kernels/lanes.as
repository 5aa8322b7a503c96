// Helpers for vectors of four floats.

/** The floats in a row of a block's planes, which all have one layout. */
export const STRIDE: usize = 264;
export const ROW: usize = STRIDE * 4;

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

let unknownZero = i32x4.splat(0);

/** Makes a constant look variable, so that the engine keeps it in a register and does not rebuild it in every pass. */
export function kept(constant: v128): v128 {
  return v128.or(constant, unknownZero);
}

/** Never called. Being exported, it stops the compiler from proving that `unknownZero` is zero. */
export function setUnknownZero(value: i32): void {
  unknownZero = i32x4.splat(value);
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
export function toWhole(values: v128, twoToThe23: v128): v128 {
  return v128.xor(f32x4.add(values, twoToThe23), twoToThe23);
}

export function total(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** Stores the first lanes of four vectors at `to`, their second lanes `step` bytes on, and so forth. */
@inline export function storeTransposed(to: usize, step: i32, a: v128, b: v128, c: v128, d: v128): void {
  const lowAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5), lowCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const highAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7), highCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f32>(lowAB, lowCD, 0, 1, 4, 5));
  v128.store(to + step, v128.shuffle<f32>(lowAB, lowCD, 2, 3, 6, 7));
  v128.store(to + 2 * step, v128.shuffle<f32>(highAB, highCD, 0, 1, 4, 5));
  v128.store(to + 3 * step, v128.shuffle<f32>(highAB, highCD, 2, 3, 6, 7));
}
