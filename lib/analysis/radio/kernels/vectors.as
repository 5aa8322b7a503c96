// Arithmetic on four floats at once. It uses only operations that every processor rounds alike.

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function over(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function scaled(a: v128, factor: f32): v128 {
  return f32x4.mul(a, all(factor));
}

export function squared(a: v128): v128 {
  return f32x4.mul(a, a);
}

/** offset + factor × a. */
export function linear(offset: f32, factor: f32, a: v128): v128 {
  return plus(all(offset), scaled(a, factor));
}

/** offset + a × b, as one step of a polynomial. */
export function horner(offset: f32, a: v128, b: v128): v128 {
  return plus(all(offset), times(a, b));
}

export function lerp(a: v128, b: v128, share: v128): v128 {
  return plus(a, times(minus(b, a), share));
}

export function atLeast(a: v128, floor: f32): v128 {
  return f32x4.pmax(a, all(floor));
}

export function atMost(a: v128, ceiling: f32): v128 {
  return f32x4.pmin(a, all(ceiling));
}

export function isBelow(a: v128, limit: f32): v128 {
  return f32x4.lt(a, all(limit));
}

export function isAbove(a: v128, limit: f32): v128 {
  return f32x4.gt(a, all(limit));
}

/** Each lane of one value where a test holds, and of another where it does not. */
export function either(test: v128, ifSo: v128, ifNot: v128): v128 {
  return v128.bitselect(ifSo, ifNot, test);
}

const FRACTION_BITS = 23;
/** The bits of √½. */
const ROOT_HALF = 0x3f3504f3;
/** Two thirds of the bits of 1, less a little that centres a cube root's first guess. */
const CUBE_ROOT_BIAS = 709958130;

/** The natural logarithm of positive numbers. */
export function log(x: v128): v128 {
  const twos = i32x4.shr_s(i32x4.sub(x, i32x4.splat(ROOT_HALF)), FRACTION_BITS);
  const nearOne = i32x4.sub(x, i32x4.shl(twos, FRACTION_BITS));
  const s = over(minus(nearOne, all(1)), plus(nearOne, all(1)));
  const z = squared(s);
  const series = horner(2, z, horner(2.0 / 3, z, linear(2.0 / 5, 2.0 / 7, z)));
  return plus(scaled(f32x4.convert_i32x4_s(twos), Mathf.LN2), times(s, series));
}

/** The logarithm to base 10. */
export function lg(x: v128): v128 {
  return scaled(log(x), Mathf.LOG10E);
}

/** e to powers of up to 80. */
export function exp(x: v128): v128 {
  const power = atLeast(x, -80);
  const twos = f32x4.nearest(scaled(power, Mathf.LOG2E));
  const r = minus(power, scaled(twos, Mathf.LN2));
  const tail = horner(1.0 / 6, r, horner(1.0 / 24, r, linear(1.0 / 120, 1.0 / 720, r)));
  const series = horner(1, r, horner(1, r, horner(0.5, r, tail)));
  return i32x4.add(series, i32x4.shl(i32x4.trunc_sat_f32x4_s(twos), FRACTION_BITS));
}

/** The cube root of positive numbers. */
export function cubeRoot(x: v128): v128 {
  const third = i32x4.trunc_sat_f32x4_s(scaled(f32x4.convert_i32x4_s(x), 1.0 / 3));
  return halleyStep(halleyStep(i32x4.add(third, i32x4.splat(CUBE_ROOT_BIAS)), x), x);
}

function halleyStep(root: v128, x: v128): v128 {
  const cube = times(squared(root), root);
  return times(root, over(plus(cube, scaled(x, 2)), plus(scaled(cube, 2), x)));
}

/** The sine of angles between -π/2 and π/2. */
export function sin(x: v128): v128 {
  const z = squared(x);
  const tail = horner(-1.0 / 5040, z, linear(1.0 / 362880, -1.0 / 39916800, z));
  return times(x, horner(1, z, horner(-1.0 / 6, z, horner(1.0 / 120, z, tail))));
}
