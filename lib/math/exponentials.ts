import { productError, sumError } from "./rounding.ts";

// ln 2 in two pieces; the first is short enough for its multiples to be exact.
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
/** The high word of √½. */
const ROOT_HALF = 0x3fe6a09e;
/** Past this power, e to it is 0 or infinite. */
const EXP_RANGE = 746;
/** Numbers below this may lack an exponent of their own, and are first scaled up. */
const TINY = 1e-300;
const TWO_TO_THE_54 = 18014398509481984;
const TWO_TO_THE_1023 = 8.98846567431158e307;
const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

/** Entry 1024 + n is 2 to the power -n. */
const HALVINGS = new Float64Array(2100);
HALVINGS[1] = TWO_TO_THE_1023;
for (let i = 2; i < HALVINGS.length; i++) HALVINGS[i] = HALVINGS[i - 1] / 2;

/** 2 to a whole power from -1022 to 1023, exactly. */
export function powerOfTwo(exponent: number): number {
  return HALVINGS[1024 - exponent];
}

/** (e^r - 1 - r) / r², for r up to ln 2 / 2. */
function exponentialSeries(r: number): number {
  const r2 = r * r;
  const r4 = r2 * r2;
  const near = (1 / 2 + r * (1 / 6)) + r2 * (1 / 24 + r * (1 / 120));
  const middle = (1 / 720 + r * (1 / 5040)) + r2 * (1 / 40320 + r * (1 / 362880));
  return near + r4 * (middle + r4 * ((1 / 3628800 + r * (1 / 39916800)) + r2 * (1 / 479001600 + r * (1 / 6227020800))));
}

/** (atanh s - s) / s³, from z = s², for s up to 0.172. */
export function atanhSeries(z: number): number {
  const z2 = z * z;
  const z4 = z2 * z2;
  const near = (1 / 3 + z * (1 / 5)) + z2 * (1 / 7 + z * (1 / 9));
  return near +
    z4 * ((1 / 11 + z * (1 / 13)) + z2 * (1 / 15 + z * (1 / 17)) + z4 * (1 / 19 + z * (1 / 21) + z2 * (1 / 23)));
}

/** e to the power `x + tail`, where the tail is below the last bit of x. */
function extendedExp(x: number, tail: number): number {
  if (!(Math.abs(x) < EXP_RANGE)) return x < 0 ? 0 : x * Infinity;
  const twos = Math.floor(x * Math.LOG2E + 0.5);
  const high = x - twos * LN2_HIGH;
  const low = tail - twos * LN2_LOW;
  const r = high + low;
  const value = 1 + (high + (low + r * r * exponentialSeries(r)));
  // The whole power of two may be out of range where the result is not.
  return value * powerOfTwo(twos >> 1) * powerOfTwo(twos - (twos >> 1));
}

/** e to a power. */
export function exp(x: number): number {
  return extendedExp(x, 0);
}

/** The power of two by which a positive number exceeds one between √½ and √2. That number is left in `double`. */
function takeTwos(x: number): number {
  double[0] = x < TINY ? x * TWO_TO_THE_54 : x;
  // The exponent lies above the 20 bits of fraction in the high word.
  const twos = (words[1] - ROOT_HALF) >> 20;
  // Scaling is quicker than rewriting the high word, which makes the processor wait to read the whole.
  double[0] *= HALVINGS[twos + 1024];
  return x < TINY ? twos - 54 : twos;
}

function logOutOfRange(x: number): number {
  if (x === 0) return -Infinity;
  return x > 0 ? x : NaN;
}

/** The natural logarithm. */
export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return logOutOfRange(x);
  const twos = takeTwos(x);
  // log(1 + f) = 2 atanh s, arranged so that the exact f leads.
  const f = double[0] - 1;
  const s = f / (2 + f);
  const half = f * f / 2;
  return twos * LN2_HIGH + (f - (half - (s * (half + 2 * s * s * atanhSeries(s * s)) + twos * LN2_LOW)));
}

/** A number that is not negative, to any power. */
export function pow(base: number, exponent: number): number {
  if (exponent === 0) return 1;
  if (!Number.isFinite(exponent * log(base))) return exp(exponent * log(base));
  // The exponent magnifies any error in the logarithm, so that is carried in two parts.
  const twos = takeTwos(base);
  const m = double[0];
  const above = m + 1;
  const s = (m - 1) / above;
  const sLow = (m - 1 - s * above - productError(s, above, s * above) - s * sumError(m, 1, above)) / above;
  const lead = twos * LN2_HIGH + 2 * s;
  const rest = 2 * sLow * (1 + s * s) + 2 * s * s * s * atanhSeries(s * s) + twos * LN2_LOW;
  const low = sumError(twos * LN2_HIGH, 2 * s, lead) + rest;
  const logarithm = lead + low;
  const product = exponent * logarithm;
  return extendedExp(product, productError(exponent, logarithm, product) + exponent * (low - (logarithm - lead)));
}

/** The hyperbolic sine. */
export function sinh(x: number): number {
  if (Math.abs(x) >= 1) {
    const grown = exp(Math.abs(x));
    return Math.sign(x) * (grown - 1 / grown) / 2;
  }
  // Near zero that difference cancels, so the Taylor series is summed, from its 19th power down.
  let sum = 0;
  for (let n = 19; n > 1; n -= 2) sum = (sum + 1) * x * x / (n * (n - 1));
  return x + x * sum;
}
