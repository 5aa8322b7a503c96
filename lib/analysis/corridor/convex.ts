// Convex polygons, and the straight lines that cut them.
import { boxAround, type Path, type Point } from "../../image/geometry.ts";
import { lerpPoint } from "../../math/mod.ts";

/** A value that changes evenly over the plane. As a side of a polygon, it is positive within. */
export interface Linear {
  readonly perX: number;
  readonly perY: number;
  readonly atOrigin: number;
}

/** A rectangle by its least and greatest coordinates. */
export interface Span {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

/** The value at a point. */
export function valueAt({ perX, perY, atOrigin }: Linear, x: number, y: number): number {
  return perX * x + perY * y + atOrigin;
}

/** The least value over a square, which is given by its least corner. */
export function leastOver(linear: Linear, x: number, y: number, size: number): number {
  return valueAt(linear, linear.perX < 0 ? x + size : x, linear.perY < 0 ? y + size : y);
}

/** The value that is `rise` higher at `ahead` than `start` at `origin`, and no higher at `aside`. */
export function slopeThrough(points: readonly [Point, Point, Point], start: number, rise: number): Linear {
  const [origin, ahead, aside] = points;
  const acrossX = aside.x - origin.x;
  const acrossY = aside.y - origin.y;
  const scale = rise / ((ahead.x - origin.x) * acrossY - (ahead.y - origin.y) * acrossX);
  const perX = acrossY * scale;
  const perY = -acrossX * scale;
  return { perX, perY, atOrigin: start - perX * origin.x - perY * origin.y };
}

/** The other side of a line. */
export function opposite({ perX, perY, atOrigin }: Linear): Linear {
  return { perX: -perX, perY: -perY, atOrigin: -atOrigin };
}

/** The rectangle around a polygon. */
export function spanOf(polygon: Path): Span {
  const { left, top, width, height } = boxAround([polygon]);
  return { minX: left, minY: top, maxX: left + width, maxY: top + height };
}

/** A rectangle as a polygon. */
export function cornersOf({ minX, minY, maxX, maxY }: Span): Point[] {
  return [{ x: minX, y: minY }, { x: maxX, y: minY }, { x: maxX, y: maxY }, { x: minX, y: maxY }];
}

/** The four sides of a rectangle. */
function sidesOfSpan({ minX, minY, maxX, maxY }: Span): Linear[] {
  return [
    { perX: 1, perY: 0, atOrigin: -minX },
    { perX: -1, perY: 0, atOrigin: maxX },
    { perX: 0, perY: 1, atOrigin: -minY },
    { perX: 0, perY: -1, atOrigin: maxY },
  ];
}

/** The part of a polygon that is within a side. It is empty if there is none. */
export function clip(polygon: Path, side: Linear): Path {
  const kept: Point[] = [];
  for (let i = 0; i < polygon.length; i++) {
    const from = polygon[i === 0 ? polygon.length - 1 : i - 1];
    const to = polygon[i];
    const before = valueAt(side, from.x, from.y);
    const after = valueAt(side, to.x, to.y);
    if (before < 0 !== after < 0) {
      const share = before / (before - after);
      kept.push(lerpPoint(from, to, share));
    }
    if (after >= 0) kept.push(to);
  }
  return kept;
}

/** The part of a polygon that is within a rectangle, and the convex parts that are not. */
export function partedBy(polygon: Path, span: Span): { inside: Path; outside: Path[] } {
  const outside: Path[] = [];
  if (polygon.every(({ x, y }) => x >= span.minX && x <= span.maxX && y >= span.minY && y <= span.maxY)) {
    return { inside: polygon, outside };
  }
  let inside = polygon;
  for (const side of sidesOfSpan(span)) {
    if (inside.every(({ x, y }) => valueAt(side, x, y) >= 0)) continue;
    outside.push(clip(inside, opposite(side)));
    inside = clip(inside, side);
  }
  return { inside, outside };
}
