/** Near the Chebyshev nodes of -½ to ½. The middle comes first, so that whole numbers give the function's own value. */
const NODES = [0, 0.5, -0.5, 0.1875, -0.1875, 0.375, -0.375, 0.46875, -0.46875];

/** The coefficients, lowest first, of the polynomial that meets a function at the nodes around a whole number. */
function fit(exact: (x: number) => number, whole: number): Float64Array {
  const c = Float64Array.from(NODES, (node) => exact(whole + node));
  const last = NODES.length - 1;
  // Newton's divided differences, then his form multiplied out.
  for (let order = 1; order <= last; order++) {
    for (let i = last; i >= order; i--) c[i] = (c[i] - c[i - 1]) / (NODES[i] - NODES[i - order]);
  }
  for (let order = last - 1; order > 0; order--) {
    for (let i = order; i < last; i++) c[i] -= NODES[order] * c[i + 1];
  }
  return c;
}

/**
 * A quicker form of a smooth function. Within ±`reach` it is a polynomial around each whole number, fitted when first
 * needed. That keeps 14 digits if the function has no singularity within 12 of the range.
 */
export function tabulate(exact: (x: number) => number, reach: number): (x: number) => number {
  const pieces = new Array<Float64Array | undefined>(2 * reach + 1);
  return (x) => {
    if (!(Math.abs(x) <= reach)) return exact(x);
    const whole = Math.floor(x + 0.5);
    const c = pieces[whole + reach] ??= fit(exact, whole);
    const t = x - whole;
    const t2 = t * t;
    const far = (c[5] + t * c[6]) + t2 * (c[7] + t * c[8]);
    return c[0] + t * ((c[1] + t * c[2]) + t2 * ((c[3] + t * c[4]) + t2 * far));
  };
}
