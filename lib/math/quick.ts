// Functions to 11 digits, for formulas that are worked out millions of times. Like the rest of lib/math they use only
// exact operations, and they are short enough for the engine to inline, which makes them several times as fast.
import { exp, log, powerOfTwo } from "./exponentials.ts";

const TABLE_BITS = 6;
const TABLE_SIZE = 1 << TABLE_BITS;
/** The high word of a double has its exponent above this many bits of its fraction. */
const FRACTION_BITS = 20;
const EXPONENT_BIAS = 1023;
/** Two thirds of the high word of 1, less a little that centres the first guess's error. */
const CUBE_ROOT_BIAS = 715_094_163;
/** Below this power, e to it is taken as that of this one, which is all but 0. */
const LEAST_POWER = -700;

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);
/** The middle of each equal part of the range from 1 to 2: its inverse and its logarithm. */
const INVERSES = Float64Array.from({ length: TABLE_SIZE }, (_, i) => 1 / (1 + (i + 0.5) / TABLE_SIZE));
const LOGARITHMS = INVERSES.map((inverse) => -log(inverse));
/** 2 to each power from 0 to 1, in equal steps. */
const POWERS = Float64Array.from({ length: TABLE_SIZE }, (_, i) => exp(Math.LN2 * i / TABLE_SIZE));

/** Those tables, for a kernel that must give the same bits. */
export const QUICK_TABLES: readonly Float64Array[] = [INVERSES, LOGARITHMS, POWERS];

/** The natural logarithm of a number from 1e-300 to 1e300; NaN for one that is not positive. */
export function quickLog(x: number): number {
  if (!(x > 0)) return NaN;
  double[0] = x;
  const twos = (words[1] >> FRACTION_BITS) - EXPONENT_BIAS;
  const part = words[1] >> FRACTION_BITS - TABLE_BITS & TABLE_SIZE - 1;
  const r = x * powerOfTwo(-twos) * INVERSES[part] - 1;
  return twos * Math.LN2 + LOGARITHMS[part] + r * (1 - r * (1 / 2 - r * (1 / 3 - r / 4)));
}

/** e to a power of up to 700. */
export function quickExp(x: number): number {
  const power = x < LEAST_POWER ? LEAST_POWER : x;
  const steps = Math.floor(power * (TABLE_SIZE / Math.LN2) + 0.5) | 0;
  const r = power - steps * (Math.LN2 / TABLE_SIZE);
  const near = POWERS[steps & TABLE_SIZE - 1] * powerOfTwo(steps >> TABLE_BITS);
  return near * (1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * (1 / 24)))));
}

/** The cube root of a number from 1e-100 to 1e100; NaN for one that is not positive. */
export function quickCubeRoot(x: number): number {
  if (!(x > 0)) return NaN;
  // A third of the exponent is right to five bits, and each of Halley's steps triples those.
  double[0] = x;
  words[1] = (words[1] / 3 | 0) + CUBE_ROOT_BIAS;
  const guess = double[0];
  const guessCubed = guess * guess * guess;
  const root = guess * (guessCubed + 2 * x) / (2 * guessCubed + x);
  const cubed = root * root * root;
  return root * (cubed + 2 * x) / (2 * cubed + x);
}
