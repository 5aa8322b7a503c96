/**
 * Arithmetic that gives the same bits on every engine and processor. It uses only the operations whose results
 * IEEE 754 and ECMAScript fix: + - * / %, square root and rounding.
 *
 * @module
 */
export { acos, asin, atan, atan2, cos, sin, tan } from "./trigonometry.ts";
export { exp, log, pow, powerOfTwo, sinh } from "./exponentials.ts";

/** Radians in a degree. */
export const RADIANS: number = Math.PI / 180;

/** The share of a step by which rounding may move a multiple. */
const STEP_SLACK = 1e-9;

/** The value, with -0 turned into 0. */
export function withoutMinusZero(value: number): number {
  return value + 0;
}

/** The length of the vector (x, y). */
export function hypot(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** The value, held between two limits. */
export function clamp(value: number, min: number, max: number): number {
  if (value < min) return min;
  return value > max ? max : value;
}

/** The value a fraction of the way from `a` to `b`. */
export function lerp(a: number, b: number, fraction: number): number {
  return a + (b - a) * fraction;
}

/** The point a fraction of the way from `a` to `b`. */
export function lerpPoint(a: { x: number; y: number }, b: typeof a, fraction: number): typeof a {
  return { x: lerp(a.x, b.x, fraction), y: lerp(a.y, b.y, fraction) };
}

/** The remainder of a division, from 0 up to the divisor even for a negative value. */
export function modulo(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

/** The largest of ... 0.1, 0.2, 0.5, 1, 2, 5, 10 ... that does not exceed a positive value. */
export function roundStep(value: number): number {
  const [digits, exponent] = value.toExponential(9).split("e");
  const leading = [5, 2].find((digit) => Number(digits) >= digit) ?? 1;
  return Number(`${leading}e${exponent}`);
}

/** The multiples of a step from `min` to `max`, free of the noise of binary fractions. */
export function multiplesIn(min: number, max: number, step: number): number[] {
  const values: number[] = [];
  for (let k = Math.ceil(min / step - STEP_SLACK); k <= max / step + STEP_SLACK; k++) {
    values.push(withoutMinusZero(Number((k * step).toPrecision(14))));
  }
  return values;
}
