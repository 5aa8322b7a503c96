// Arithmetic on doubles, which gives the same bits as its namesakes in lib/math.
import { Doubles } from "./records";

const TABLE_BITS = 6;
const TABLE_SIZE = 1 << TABLE_BITS;
const FRACTION_BITS = 52;
const EXPONENT_BIAS = 1023;

/** The three tables of lib/math/quick.ts, which mod.ts copies here. */
export const QUICK_TABLES = memory.data(3 * TABLE_SIZE * sizeof<f64>());
const INVERSES = changetype<Doubles>(QUICK_TABLES);
const LOGARITHMS = changetype<Doubles>(QUICK_TABLES + TABLE_SIZE * sizeof<f64>());
const POWERS = changetype<Doubles>(QUICK_TABLES + 2 * TABLE_SIZE * sizeof<f64>());

@inline function powerOfTwo(exponent: i32): f64 {
  return reinterpret<f64>(<i64> (exponent + EXPONENT_BIAS) << FRACTION_BITS);
}

@inline function quickLog(x: f64): f64 {
  if (!(x > 0)) return NaN;
  const bits = reinterpret<i64>(x);
  const twos = <i32> (bits >> FRACTION_BITS) - EXPONENT_BIAS;
  const part = <i32> (bits >> FRACTION_BITS - TABLE_BITS) & TABLE_SIZE - 1;
  const r = x * powerOfTwo(-twos) * INVERSES[part] - 1;
  return <f64> twos * Math.LN2 + LOGARITHMS[part] + r * (1.0 - r * (0.5 - r * (1.0 / 3 - r / 4)));
}

@inline export function quickExp(x: f64): f64 {
  const power = x < -700 ? -700.0 : x;
  const rounded = floor(power * (<f64> TABLE_SIZE / Math.LN2) + 0.5);
  const steps = <i32> rounded;
  const r = power - rounded * (Math.LN2 / TABLE_SIZE);
  const near = POWERS[steps & TABLE_SIZE - 1] * powerOfTwo(steps >> TABLE_BITS);
  return near * (1.0 + r * (1.0 + r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24)))));
}

export function lg(value: f64): f64 {
  return quickLog(value) * Math.LOG10E;
}

@inline export function lerp(a: f64, b: f64, share: f64): f64 {
  return a + (b - a) * share;
}

/** Unlike `max`, this takes no branch. A value that is NaN stays so. */
@inline export function atLeast(value: f64, least: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(value), f64x2.splat(least)), 0);
}

@inline export function atMost(value: f64, most: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(value), f64x2.splat(most)), 0);
}

@inline export function clamp(value: f64, least: f64, most: f64): f64 {
  return atMost(atLeast(value, least), most);
}
