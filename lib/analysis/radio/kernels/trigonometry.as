// The functions of lib/math/trigonometry.ts, which explains them, to the bit. Angles are within a few turns.

const HALF_PI = Math.PI / 2;
const HALF_PI_ERROR = 6.123233995736766e-17;
const HALF_PI_HIGH = 1.5707963267341256;
const HALF_PI_MIDDLE = 6.077100506303966e-11;
const HALF_PI_LOW = 2.0222662487959506e-21;
const SMALL_ANGLE = 0.78;
const SMALL_ANGLE_SQUARED = 0.6;
const QUARTER_ANGLES = memory.data<f64>([0, 0.24497866312686414, 0.4636476090008061, 0.6435011087932844, 0.7853981633974483]);
const QUARTER_ERRORS = memory.data<f64>([0, 1.0698755618734451e-17, 2.2698777452961687e-17, 1.5834785051444286e-17, HALF_PI_ERROR / 2]);

@inline function sineSeries(z: f64): f64 {
  const z2 = z * z;
  const far = (-1.0 / 39916800 + z * (1.0 / 6227020800)) + z2 * (-1.0 / 1307674368000 + z * (1.0 / 355687428096000));
  return (-1.0 / 6 + z * (1.0 / 120)) + z2 * ((-1.0 / 5040 + z * (1.0 / 362880)) + z2 * far);
}

@inline function cosineSeries(z: f64): f64 {
  const z2 = z * z;
  const far = (1.0 / 479001600 - z * (1.0 / 87178291200)) + z2 * (1.0 / 20922789888000);
  return (1.0 / 24 - z * (1.0 / 720)) + z2 * ((1.0 / 40320 - z * (1.0 / 3628800)) + z2 * far);
}

@inline function arctangentSeries(z: f64): f64 {
  const z2 = z * z;
  const z4 = z2 * z2;
  const near = (-1.0 / 3 + z * (1.0 / 5)) + z2 * (-1.0 / 7 + z * (1.0 / 9));
  const middle = (-1.0 / 11 + z * (1.0 / 13)) + z2 * (-1.0 / 15 + z * (1.0 / 17));
  return near + z4 * (middle + z4 * ((-1.0 / 19 + z * (1.0 / 21)) + z2 * (-1.0 / 23 + z * (1.0 / 25)) - z4 * (1.0 / 27)));
}

function shiftedSine(x: f64, quarterTurns: i32): f64 {
  const turns = floor(x * (2.0 / Math.PI) + 0.5);
  const rest = x - turns * HALF_PI_HIGH;
  const piece = turns * HALF_PI_MIDDLE;
  const rough = rest - piece;
  const fine = rest - rough - piece - turns * HALF_PI_LOW;
  const r = rough + fine;
  const tail = fine - (r - rough);
  const z = r * r;
  const quadrant = <i32> turns + quarterTurns;
  const value = quadrant & 1 ? 1.0 - (z / 2 - (z * z * cosineSeries(z) - r * tail)) : r + (r * z * sineSeries(z) + tail);
  return quadrant & 2 ? -value : value;
}

export function sin(x: f64): f64 {
  return abs(x) < SMALL_ANGLE ? copysign(x + x * x * x * sineSeries(x * x), x) : shiftedSine(x, 0);
}

export function cos(x: f64): f64 {
  const z = x * x;
  return z < SMALL_ANGLE_SQUARED ? 1.0 - (z / 2 - z * z * cosineSeries(z)) : shiftedSine(x, 1);
}

@inline function sumError(a: f64, b: f64, sum: f64): f64 {
  const fromB = sum - a;
  return (a - (sum - fromB)) + (b - fromB);
}

@inline function foldedArctangent(ratio: f64, quarters: f64, sign: f64): f64 {
  const k = floor(ratio * 4);
  const entry = <usize> <i32> k * sizeof<f64>();
  const t = (ratio - k / 4) / (1.0 + ratio * k / 4);
  const small = t + (t * t * t * arctangentSeries(t * t) + load<f64>(QUARTER_ERRORS + entry));
  const angle = sign * load<f64>(QUARTER_ANGLES + entry);
  const lead = quarters * HALF_PI + angle;
  return lead + (sign * small + (sumError(quarters * HALF_PI, angle, lead) + quarters * HALF_PI_ERROR));
}

/** Both numbers must be finite. */
export function atan2(y: f64, x: f64): f64 {
  const t = y / x;
  if (x > 0 && abs(t) < 0.25) return copysign(t + t * t * t * arctangentSeries(t * t), t);
  const across = abs(x);
  const up = abs(y);
  const isLeftward = reinterpret<i64>(x) < 0;
  if (up > across) return copysign(foldedArctangent(across / up, 1, isLeftward ? 1 : -1), y);
  const ratio = up == 0 ? 0.0 : abs(t);
  return copysign(foldedArctangent(ratio, isLeftward ? 2 : 0, isLeftward ? -1 : 1), y);
}
