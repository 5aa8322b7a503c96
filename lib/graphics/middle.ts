import { boxAround, type Path, type Point, signedArea } from "../image/geometry.ts";
import { hypot, lerp, lerpPoint } from "../math/mod.ts";

/** A point well inside the rings, even if they are bent or have holes; undefined if they enclose nothing. */
export function middleOfRings(rings: readonly Path[]): Point | undefined {
  const largest = greatest(rings, (ring) => Math.abs(signedArea(ring)));
  if (!largest) return undefined;
  const { top, height } = boxAround([largest]);
  const y = top + height / 2;
  const crossings = rings.flatMap((ring) => crossingsOf(ring, y)).sort((a, b) => a - b);
  const spans = [];
  for (let i = 1; i < crossings.length; i += 2) spans.push({ from: crossings[i - 1], to: crossings[i] });
  const widest = greatest(spans, ({ from, to }) => to - from);
  return widest && { x: (widest.from + widest.to) / 2, y };
}

/** The point halfway along the longest of the lines; undefined if they have no point. */
export function middleOfLines(lines: readonly Path[]): Point | undefined {
  const line = greatest(lines, lengthOf);
  if (!line) return undefined;
  let remaining = lengthOf(line) / 2;
  for (let i = 1; i < line.length; i++) {
    const step = stepTo(line, i);
    if (remaining < step) {
      const share = remaining / step;
      return lerpPoint(line[i - 1], line[i], share);
    }
    remaining -= step;
  }
  return line[0];
}

/** The x of each place where a ring crosses a row. */
function crossingsOf(ring: Path, y: number): number[] {
  return ring.flatMap((to, i) => {
    const from = ring.at(i - 1)!;
    return from.y > y === to.y > y ? [] : [lerp(from.x, to.x, (y - from.y) / (to.y - from.y))];
  });
}

function lengthOf(line: Path): number {
  let length = 0;
  for (let i = 1; i < line.length; i++) length += stepTo(line, i);
  return length;
}

function stepTo(line: Path, index: number): number {
  return hypot(line[index].x - line[index - 1].x, line[index].y - line[index - 1].y);
}

/** The area of the largest of the rings. */
export function areaOf(rings: readonly Path[]): number {
  return rings.reduce((most, ring) => Math.max(most, Math.abs(signedArea(ring))), 0);
}

/** The first of the items that have the greatest size. */
export function greatest<T>(items: readonly T[], sizeOf: (item: T) => number): T | undefined {
  let best: T | undefined;
  let bestSize = -Infinity;
  for (const item of items) {
    const size = sizeOf(item);
    if (size <= bestSize) continue;
    best = item;
    bestSize = size;
  }
  return best;
}
