import { factorial, polynomial, productError, series, sumError } from "./series.ts";

const HALF_PI = Math.PI / 2;
const HALF_PI_ERROR = 6.123233995736766e-17;
const SINE = series(8, (k) => (k % 2 ? 1 : -1) / factorial(2 * k + 3));
const COSINE = series(7, (k) => (k % 2 ? -1 : 1) / factorial(2 * k + 4));
const ARCTANGENT = series(13, (k) => (k % 2 ? 1 : -1) / (2 * k + 3));
// atan(k / 4), and what rounding took from each.
const QUARTER_ANGLES = [0, 0.24497866312686414, 0.4636476090008061, 0.6435011087932844, 0.7853981633974483];
const QUARTER_ERRORS = [0, 1.0698755618734451e-17, 2.2698777452961687e-17, 1.5834785051444286e-17, HALF_PI_ERROR / 2];

/** The sine of `x` plus some quarter turns. */
function shiftedSine(x: number, quarterTurns: number): number {
  // Past a million radians the reduction is no longer exact; results stay reproducible, but lose accuracy.
  if (Math.abs(x) > 1e6) x %= 2 * Math.PI;
  const turns = Math.floor(x / HALF_PI + 0.5);
  // π/2 is taken in pieces short enough for each product to be exact.
  const rest = x - turns * 1.5707963267341256;
  const piece = -turns * 6.077100506303966e-11;
  const rough = rest + piece;
  const fine = sumError(rest, piece, rough) - turns * 2.0222662487111665e-21 - turns * 8.4784276603689e-32;
  const r = rough + fine;
  const tail = fine - (r - rough);
  const square = r * r;
  const quadrant = turns + quarterTurns;
  let value;
  if (quadrant & 1) {
    const lead = 1 - square / 2;
    value = lead + (1 - lead - square / 2 + (square * square * polynomial(COSINE, square) - r * tail));
  } else {
    value = r + (r * square * polynomial(SINE, square) + tail * (1 - square / 2));
  }
  return quadrant & 2 ? -value : value;
}

/** The sine of an angle in radians. */
export function sin(x: number): number {
  return x === 0 ? x : shiftedSine(x, 0);
}

/** The cosine of an angle in radians. */
export function cos(x: number): number {
  return shiftedSine(x, 1);
}

/** The tangent of an angle in radians. */
export function tan(x: number): number {
  return sin(x) / cos(x);
}

/** `quarters` × π/2 + `sign` × atan(ratio), for a ratio from 0 to 1, rounded once at the end. */
function foldedArctangent(ratio: number, quarters: number, sign: number): number {
  const k = Math.floor(ratio * 4);
  const t = (ratio - k / 4) / (1 + ratio * k / 4);
  const small = t + (t * t * t * polynomial(ARCTANGENT, t * t) + QUARTER_ERRORS[k]);
  const lead = quarters * HALF_PI + sign * QUARTER_ANGLES[k];
  const leadError = sumError(quarters * HALF_PI, sign * QUARTER_ANGLES[k], lead);
  return lead + (sign * small + (leadError + quarters * HALF_PI_ERROR));
}

/** The angle from the x axis to the point (x, y), from -π to π. */
export function atan2(y: number, x: number): number {
  if (Number.isNaN(x) || Number.isNaN(y)) return NaN;
  const across = Math.abs(x);
  const up = Math.abs(y);
  const leftward = x < 0 || 1 / x < 0;
  const angle = up > across
    ? foldedArctangent(across / up, 1, leftward ? 1 : -1)
    : foldedArctangent(up === across ? +(up > 0) : up / across, leftward ? 2 : 0, leftward ? -1 : 1);
  return y < 0 || 1 / y < 0 ? -angle : angle;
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
