/** 2²⁷ + 1, which parts the 53 bits of a number into halves. */
const SPLITTER = 134217729;

/** What rounding took from `sum = a + b`. */
export function sumError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return (a - (sum - fromB)) + (b - fromB);
}

/** What rounding took from `product = a * b`, by Dekker's splitting into halves whose products are exact. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}
