/** A stop nearer than this to its neighbour is never far. */
const MIN_GAP = 1000;
/** From here outward lie the values that stand for "no data" or "everything beyond": -9999, -32768, infinity. */
const LEAST_MARKER = 9999;
/** Any other end is far if its gap is this many times the span of the rest. */
const FAR_RATIO = 32;

/** The span of a ramp's sorted values without the far stops at its ends. */
export function coreOf(values: readonly number[]): { min: number; max: number } {
  const near = withoutMarkers([...new Set(values)]);
  const last = near.length - 1;
  // Which ends to leave out: both, the first, the last.
  for (const [from, to] of [[1, last - 1], [1, last], [0, last - 1]]) {
    if (from >= to) continue;
    const farGap = Math.max(MIN_GAP, FAR_RATIO * (near[to] - near[from]));
    const startFits = from === 0 || near[from] - near[0] >= farGap;
    const endFits = to === last || near[last] - near[to] >= farGap;
    if (startFits && endFits) return { min: near[from], max: near[to] };
  }
  return { min: near[0], max: near[last] };
}

function withoutMarkers(values: readonly number[]): readonly number[] {
  let from = values.findIndex((value) => Math.abs(value) < LEAST_MARKER);
  let to = values.findLastIndex((value) => Math.abs(value) < LEAST_MARKER);
  if (from < 0) return values;
  while (from > 0 && values[from] - values[from - 1] < MIN_GAP) from--;
  while (to < values.length - 1 && values[to + 1] - values[to] < MIN_GAP) to++;
  return values.slice(from, to + 1);
}
