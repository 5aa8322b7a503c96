import { productError, sumError } from "./rounding.ts";

const HALF_PI = Math.PI / 2;
const HALF_PI_ERROR = 6.123233995736766e-17;
// π/2 in pieces that are short enough for their multiples to be exact.
const HALF_PI_HIGH = 1.5707963267341256;
const HALF_PI_MIDDLE = 6.077100506303966e-11;
const HALF_PI_LOW = 2.0222662487959506e-21;
/** Just under π/4: the series need no reduction below this angle, or below this square of one. */
const SMALL_ANGLE = 0.78;
const SMALL_ANGLE_SQUARED = 0.6;
// atan(k / 4), and what rounding took from each.
const QUARTER_ANGLES = [0, 0.24497866312686414, 0.4636476090008061, 0.6435011087932844, 0.7853981633974483];
const QUARTER_ERRORS = [0, 1.0698755618734451e-17, 2.2698777452961687e-17, 1.5834785051444286e-17, HALF_PI_ERROR / 2];

// Taylor series are written out, with their terms in pairs, so that the processor can work on several at once.

/** (sin r - r) / r³, from z = r², for r up to π/4. */
function sineSeries(z: number): number {
  const z2 = z * z;
  const far = (-1 / 39916800 + z * (1 / 6227020800)) + z2 * (-1 / 1307674368000 + z * (1 / 355687428096000));
  return (-1 / 6 + z * (1 / 120)) + z2 * ((-1 / 5040 + z * (1 / 362880)) + z2 * far);
}

/** (cos r - 1 + r²/2) / r⁴, from z = r², for r up to π/4. */
function cosineSeries(z: number): number {
  const z2 = z * z;
  const far = (1 / 479001600 - z * (1 / 87178291200)) + z2 * (1 / 20922789888000);
  return (1 / 24 - z * (1 / 720)) + z2 * ((1 / 40320 - z * (1 / 3628800)) + z2 * far);
}

/** (atan t - t) / t³, from z = t², for t up to 1/4. */
function arctangentSeries(z: number): number {
  const z2 = z * z;
  const z4 = z2 * z2;
  const near = (-1 / 3 + z * (1 / 5)) + z2 * (-1 / 7 + z * (1 / 9));
  const middle = (-1 / 11 + z * (1 / 13)) + z2 * (-1 / 15 + z * (1 / 17));
  return near + z4 * (middle + z4 * ((-1 / 19 + z * (1 / 21)) + z2 * (-1 / 23 + z * (1 / 25)) - z4 * (1 / 27)));
}

/** The sine of `x` plus some quarter turns. */
function shiftedSine(x: number, quarterTurns: number): number {
  // Past a million radians the reduction is no longer exact; results stay reproducible, but lose accuracy.
  if (Math.abs(x) > 1e6) x %= 2 * Math.PI;
  const turns = Math.floor(x * (2 / Math.PI) + 0.5);
  const rest = x - turns * HALF_PI_HIGH;
  const piece = turns * HALF_PI_MIDDLE;
  const rough = rest - piece;
  const fine = rest - rough - piece - turns * HALF_PI_LOW;
  const r = rough + fine;
  const tail = fine - (r - rough);
  const z = r * r;
  const quadrant = turns + quarterTurns;
  const value = quadrant & 1 ? 1 - (z / 2 - (z * z * cosineSeries(z) - r * tail)) : r + (r * z * sineSeries(z) + tail);
  return quadrant & 2 ? -value : value;
}

/** The sine of an angle in radians. */
export function sin(x: number): number {
  // `|| x` keeps the sign of a zero.
  return Math.abs(x) < SMALL_ANGLE ? (x + x * x * x * sineSeries(x * x)) || x : shiftedSine(x, 0);
}

/** The cosine of an angle in radians. */
export function cos(x: number): number {
  const z = x * x;
  return z < SMALL_ANGLE_SQUARED ? 1 - (z / 2 - z * z * cosineSeries(z)) : shiftedSine(x, 1);
}

/** The tangent of an angle in radians. */
export function tan(x: number): number {
  return sin(x) / cos(x);
}

/** `quarters` × π/2 + `sign` × atan(ratio), for a ratio from 0 to 1, rounded once at the end. */
function foldedArctangent(ratio: number, quarters: number, sign: number): number {
  const k = Math.floor(ratio * 4);
  const t = (ratio - k / 4) / (1 + ratio * k / 4);
  const small = t + (t * t * t * arctangentSeries(t * t) + QUARTER_ERRORS[k]);
  const lead = quarters * HALF_PI + sign * QUARTER_ANGLES[k];
  const leadError = sumError(quarters * HALF_PI, sign * QUARTER_ANGLES[k], lead);
  return lead + (sign * small + (leadError + quarters * HALF_PI_ERROR));
}

/** The angle from the x axis to the point (x, y), from -π to π. */
export function atan2(y: number, x: number): number {
  const t = y / x;
  // `|| t` keeps the sign of a zero.
  if (x > 0 && Math.abs(t) < 1 / 4) return (t + t * t * t * arctangentSeries(t * t)) || t;
  return wideArctangent(y, x);
}

function wideArctangent(y: number, x: number): number {
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  const across = Math.abs(x);
  const up = Math.abs(y);
  const leftward = hasMinusSign(x);
  let angle: number;
  if (up > across) angle = foldedArctangent(across / up, 1, leftward ? 1 : -1);
  else {
    // Two zeros, or two infinities, cannot be divided.
    const ratio = up === across ? Math.sign(up) : up / across;
    angle = foldedArctangent(ratio, leftward ? 2 : 0, leftward ? -1 : 1);
  }
  return hasMinusSign(y) ? -angle : angle;
}

/** Whether a number is negative or -0. */
function hasMinusSign(value: number): boolean {
  return value < 0 || 1 / value < 0;
}

/** The angle with this tangent. */
export function atan(x: number): number {
  return atan2(x, 1);
}

/** √(1 - x²), without the rounding of x². */
function otherSide(x: number): number {
  const rough = 1 - x * x;
  return Math.sqrt(Math.max(0, rough + (sumError(1, -x * x, rough) - productError(x, x, x * x))));
}

/** The angle with this sine. A sine that rounding has pushed past ±1 counts as ±1. */
export function asin(x: number): number {
  return atan2(x, otherSide(x));
}

/** The angle with this cosine. A cosine that rounding has pushed past ±1 counts as ±1. */
export function acos(x: number): number {
  return atan2(otherSide(x), x);
}
