import { factorial, polynomial, productError, series, sumError } from "./series.ts";

// ln 2 in two pieces; the first is short enough for its multiples to be exact.
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const EXPONENTIAL = series(13, (k) => 1 / factorial(k + 2));
const LOGARITHM = series(11, (k) => 2 / (2 * k + 5));
const HYPERBOLIC_SINE = series(9, (k) => 1 / factorial(2 * k + 3));
const bits = new DataView(new ArrayBuffer(8));

/** 2 to a whole power from -1022 to 1023, exactly. */
export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** e to the power `x + tail`, where the tail is below the last bit of x. */
function extendedExp(x: number, tail: number): number {
  if (!(x < 710)) return x * Infinity;
  if (x < -746) return 0;
  const twos = Math.floor(x / Math.LN2 + 0.5);
  const high = x - twos * LN2_HIGH;
  const low = tail - twos * LN2_LOW;
  const r = high + low;
  const value = 1 + (high + (low + r * r * polynomial(EXPONENTIAL, r)));
  return value * powerOfTwo(twos >> 1) * powerOfTwo(twos - (twos >> 1));
}

/** e to a power. */
export function exp(x: number): number {
  return extendedExp(x, 0);
}

/** What rounding took from the last result of {@link log}. */
let logError = 0;

/** The natural logarithm. */
export function log(x: number): number {
  logError = 0;
  if (!(x > 0 && x < Infinity)) return x === 0 ? -Infinity : x > 0 ? x : NaN;
  const lift = x < 1e-300 ? 100 : 0;
  bits.setFloat64(0, x * powerOfTwo(lift));
  let twos = (bits.getUint32(0) >>> 20) - 1023 - lift;
  bits.setUint32(0, bits.getUint32(0) & 0xfffff | 0x3ff00000);
  let mantissa = bits.getFloat64(0);
  if (mantissa > Math.SQRT2) {
    mantissa /= 2;
    twos++;
  }
  // log m = 2 atanh s, with s = (m - 1) / (m + 1) carried in two parts for the sake of pow.
  const above = mantissa + 1;
  const s = (mantissa - 1) / above;
  const sLow = (mantissa - 1 - s * above - productError(s, above, s * above) - s * sumError(mantissa, 1, above)) /
    above;
  const square = s * s;
  const rest = 2 * sLow * (1 + square) + s * square * (2 / 3 + square * polynomial(LOGARITHM, square)) + twos * LN2_LOW;
  const lead = twos * LN2_HIGH + 2 * s;
  const low = sumError(twos * LN2_HIGH, 2 * s, lead) + rest;
  const value = lead + low;
  logError = low - (value - lead);
  return value;
}

/** A number that is not negative, to any power. */
export function pow(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  const logarithm = log(base);
  const product = exponent * logarithm;
  if (!Number.isFinite(product)) return exp(product);
  return extendedExp(product, productError(exponent, logarithm, product) + exponent * logError);
}

/** log(1 + x), accurate for small x. */
function log1p(x: number): number {
  const sum = 1 + x;
  return sum > 0 && sum < Infinity ? log(sum) + (logError + sumError(1, x, sum) / sum) : log(sum);
}

/** The hyperbolic sine. */
export function sinh(x: number): number {
  if (Math.abs(x) < 1) return x + x * x * x * polynomial(HYPERBOLIC_SINE, x * x);
  const grown = exp(Math.abs(x));
  return Math.sign(x) * (grown - 1 / grown) / 2;
}

/** The inverse hyperbolic sine. */
export function asinh(x: number): number {
  const size = Math.abs(x);
  if (size > 1e9) return Math.sign(x) * (log(size) + Math.LN2);
  return Math.sign(x) * log1p(size + size * size / (1 + Math.sqrt(1 + size * size)));
}

/** The inverse hyperbolic tangent. */
export function atanh(x: number): number {
  const size = Math.abs(x);
  return Math.sign(x) * log1p(size < 0.5 ? 2 * size + 2 * size * size / (1 - size) : 2 * size / (1 - size)) / 2;
}
