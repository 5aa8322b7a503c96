// The convex hull, by Andrew's monotone chain.
import type { Path, Point } from "../../../image/geometry.ts";

/** Points are rounded to this share of a metre, since a side between two that all but coincide has no true direction. */
const GRAIN = 1 / 1024;

/** The least convex polygon around some points in metres. */
export function hullOf(points: readonly Point[]): Path {
  const rounded = points.map(({ x, y }) => ({ x: Math.round(x / GRAIN) * GRAIN, y: Math.round(y / GRAIN) * GRAIN }));
  const sorted = rounded.sort((a, b) => a.x - b.x || a.y - b.y);
  return [...chainOf(sorted), ...chainOf(sorted.toReversed())];
}

/** The points at which a walk through sorted points turns left, without the last. */
function chainOf(sorted: readonly Point[]): Point[] {
  const chain: Point[] = [];
  for (const point of sorted) {
    while (chain.length >= 2 && !turnsLeft(chain.at(-2)!, chain.at(-1)!, point)) chain.pop();
    chain.push(point);
  }
  return chain.slice(0, -1);
}

function turnsLeft(a: Point, b: Point, c: Point): boolean {
  return (b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x);
}
