/** Evaluates a polynomial whose coefficients run from the lowest power up. */
export function polynomial(coefficients: Float64Array, x: number): number {
  let sum = 0;
  for (let i = coefficients.length - 1; i >= 0; i--) sum = sum * x + coefficients[i];
  return sum;
}

/** The first coefficients of a series, from the formula for its k-th. */
export function series(length: number, term: (k: number) => number): Float64Array {
  return Float64Array.from({ length }, (_, k) => term(k));
}

/** n!, which a double holds exactly up to n = 22. */
export function factorial(n: number): number {
  return n < 2 ? 1 : n * factorial(n - 1);
}

/** What rounding took from `sum = a + b`. */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return (a - (sum - fromB)) + (b - fromB);
}

/** What rounding took from `product = a * b`, by Dekker's splitting into halves whose products are exact. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = a * 134217729 - (a * 134217729 - a);
  const bHigh = b * 134217729 - (b * 134217729 - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
