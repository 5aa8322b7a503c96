// The lowest line over some heights that climbs and descends no faster than allowed.
import type { Stop } from "./Network.ts";

/** Heights along a link. The first and the last are those of its stops. */
export interface Span {
  readonly from: Stop;
  readonly to: Stop;
  readonly distances: readonly number[];
  readonly heights: number[];
  /** Rise over run; Infinity if there is no limit. */
  readonly climb: number;
  readonly descent: number;
}

/**
 * Raises the heights of spans and of their stops until no slope is too steep, and no further. So a climb starts early
 * and a descent ends late, even some legs away from the hill that asks for it.
 */
export function raiseToRates(spans: readonly Span[], atStops: Map<Stop, number>): void {
  const bothWays = [...spans, ...spans.toReversed()];
  let isSettled = false;
  while (!isSettled) {
    isSettled = true;
    for (const span of bothWays) {
      if (raiseSpan(span, atStops)) isSettled = false;
    }
  }
}

/** Says whether it raised a stop. */
function raiseSpan({ from, to, distances, heights, climb, descent }: Span, atStops: Map<Stop, number>): boolean {
  const last = heights.length - 1;
  const changeOn = (index: number, gradient: number) => {
    const run = distances[index + 1] - distances[index];
    return run > 0 ? gradient * run : 0;
  };
  heights[0] = Math.max(heights[0], atStops.get(from)!);
  heights[last] = Math.max(heights[last], atStops.get(to)!);
  for (let i = 0; i < last; i++) heights[i + 1] = Math.max(heights[i + 1], heights[i] - changeOn(i, descent));
  for (let i = last - 1; i >= 0; i--) heights[i] = Math.max(heights[i], heights[i + 1] - changeOn(i, climb));
  const isRaised = heights[0] > atStops.get(from)! || heights[last] > atStops.get(to)!;
  atStops.set(from, Math.max(heights[0], atStops.get(from)!));
  atStops.set(to, Math.max(heights[last], atStops.get(to)!));
  return isRaised;
}

/** Lowers heights until no slope is too steep, which is to raise them upside down. */
export function lowerToRates(spans: readonly Span[], atStops: Map<Stop, number>): void {
  const turnOver = () => {
    for (const { heights } of spans) heights.forEach((height, i) => heights[i] = -height);
    for (const [stop, height] of atStops) atStops.set(stop, -height);
  };
  turnOver();
  raiseToRates(spans.map((span) => ({ ...span, climb: span.descent, descent: span.climb })), atStops);
  turnOver();
}
