import { clamp, cos, hypot, sin } from "../math/mod.ts";

/** A position in pixels: x runs right and y down. Pixel (i, j) covers [i, i+1) × [j, j+1). */
export interface Point {
  /** Pixels from the left. */
  readonly x: number;
  /** Pixels from the top. */
  readonly y: number;
}

/** Points joined by straight lines. A path whose last point is its first is closed. */
export type Path = readonly Point[];

/** A rectangle of pixels. */
export interface Box {
  /** Its least x. */
  readonly left: number;
  /** Its least y. */
  readonly top: number;
  /** Its extent in x. */
  readonly width: number;
  /** Its extent in y. */
  readonly height: number;
}

/** Within this many pixels of the origin, 2⁴², a number still holds a thousandth of a pixel. */
export const FAR = 4_398_046_511_104;

/** The smallest box that holds the paths; one of negative size if there are no points. */
export function boxAround(paths: readonly Path[]): Box {
  let left = 1e300;
  let top = 1e300;
  let right = -1e300;
  let bottom = -1e300;
  for (const path of paths) {
    for (let i = 0; i < path.length; i++) {
      const { x, y } = path[i];
      if (x < left) left = x;
      if (x > right) right = x;
      if (y < top) top = y;
      if (y > bottom) bottom = y;
    }
  }
  return { left, top, width: spanBetween(left, right), height: spanBetween(top, bottom) };
}

/** From a far start the span is rounded up, or the near end would be lost in their sum. */
function spanBetween(start: number, end: number): number {
  return start < -FAR ? (end - start) * (1 + 4 * Number.EPSILON) : end - start;
}

/** The box with a margin on every side. */
export function growBox({ left, top, width, height }: Box, margin: number): Box {
  return { left: left - margin, top: top - margin, width: width + 2 * margin, height: height + 2 * margin };
}

/** Whether two boxes share any area. */
export function boxesOverlap(a: Box, b: Box): boolean {
  return a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;
}

/** The whole pixels of `window` that a box touches. Its size is zero if there are none. */
export function pixelsUnder(box: Box, window: Box): Box {
  const left = Math.max(window.left, Math.floor(box.left));
  const top = Math.max(window.top, Math.floor(box.top));
  const width = Math.min(window.left + window.width, Math.ceil(box.left + box.width)) - left;
  const height = Math.min(window.top + window.height, Math.ceil(box.top + box.height)) - top;
  return width > 0 && height > 0 ? { left, top, width, height } : { left, top, width: 0, height: 0 };
}

/** The closed outline of a box. */
export function boxPath({ left, top, width, height }: Box): Path {
  const right = left + width;
  const bottom = top + height;
  return [{ x: left, y: top }, { x: right, y: top }, { x: right, y: bottom }, { x: left, y: bottom }, {
    x: left,
    y: top,
  }];
}

/** The closed outline of a circle, true to a twentieth of a pixel. */
export function circlePath({ x, y }: Point, radius: number): Path {
  const sides = 4 * Math.ceil(clamp(2.5 * Math.sqrt(radius), 3, 1000));
  return Array.from({ length: sides + 1 }, (_, i) => {
    const angle = 2 * Math.PI * (i % sides) / sides;
    return { x: x + radius * cos(angle), y: y + radius * sin(angle) };
  });
}

/** A function that turns points clockwise about a pivot, by an angle in radians. */
export function rotation(pivot: Point, angle: number): (point: Point) => Point {
  const sine = sin(angle);
  const cosine = cos(angle);
  return ({ x, y }) => ({
    x: pivot.x + (x - pivot.x) * cosine - (y - pivot.y) * sine,
    y: pivot.y + (x - pivot.x) * sine + (y - pivot.y) * cosine,
  });
}

/** Whether a point lies inside an odd number of the rings. */
export function ringsContain(rings: readonly Path[], { x, y }: Point): boolean {
  let inside = false;
  for (const ring of rings) {
    for (let i = 0, a = ring[ring.length - 1]; i < ring.length; a = ring[i++]) {
      const b = ring[i];
      if (a.y > y !== b.y > y && x < a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y)) inside = !inside;
    }
  }
  return inside;
}

/** The distance from a point to the segment from `a` to `b`. */
export function distanceToSegment(point: Point, a: Point, b: Point): number {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const along = clamp(((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
  return hypot(a.x + along * dx - point.x, a.y + along * dy - point.y);
}

/** The distance from a point to the nearest of the paths. */
export function distanceToPaths(paths: readonly Path[], point: Point): number {
  let least = Infinity;
  for (const path of paths) {
    for (let i = 0; i < path.length; i++) least = Math.min(least, distanceToSegment(point, path[i && i - 1], path[i]));
  }
  return least;
}

/** The area inside a ring: positive if it runs clockwise on the screen. */
export function signedArea(ring: Path): number {
  let twice = 0;
  for (let i = 0, a = ring[ring.length - 1]; i < ring.length; a = ring[i++]) {
    twice += (a.x - ring[i].x) * (a.y + ring[i].y);
  }
  return twice / 2;
}
