import { hypot } from "../math/mod.ts";
import type { Box, Path, Point } from "./geometry.ts";

/** Points closer than this to the one before add nothing but overlaps. */
const LEAST_STEP = 0.2;

/** Whether a path ends where it began. */
export function isClosed(path: Path): boolean {
  return path.length > 2 && path[0].x === path[path.length - 1].x && path[0].y === path[path.length - 1].y;
}

/**
 * Cuts a path into the pieces to be stroked: its dashes, or all of it if the pattern is empty. Pieces that do not come
 * near the window are left out, and those that do are the same for every window.
 */
export function piecesOf(path: Path, pattern: readonly number[], window: Box): Path[] {
  const lengths = pattern.length % 2 ? [...pattern, ...pattern] : pattern;
  const period = lengths.reduce((sum, length) => sum + length, 0);
  const pieces: Point[][] = [];
  const add = (from: Point, to: Point): void => {
    const last = pieces.at(-1);
    if (last?.at(-1) === from) last.push(to);
    else pieces.push([from, to]);
  };
  for (let i = 1, a = path[0], travelled = 0; i < path.length; i++) {
    const b = path[i];
    const length = hypot(b.x - a.x, b.y - a.y);
    if (length < LEAST_STEP && i < path.length - 1) continue;
    const [enter, leave] = clipRange(a, b, window);
    if (enter <= leave && period === 0) add(a, b);
    else if (enter <= leave) {
      let start = Math.floor((travelled + enter * length) / period) * period;
      for (let k = 0; start - travelled <= leave * length; start += lengths[k++ % lengths.length]) {
        const [from, to] = [start - travelled, start - travelled + lengths[k % lengths.length]];
        const isOnSegment = from === to ? from >= 0 : to > 0 && from < length;
        if (k % 2 === 0 && isOnSegment) add(pointAlong(a, b, from / length), pointAlong(a, b, to / length));
      }
    }
    travelled += length;
    a = b;
  }
  // A closed path has a join, not two caps, where it began.
  if (pieces.length > 1 && isClosed(path) && pieces[0][0] === path[0] && pieces.at(-1)!.at(-1) === path.at(-1)) {
    pieces[0] = pieces.pop()!.concat(pieces[0].slice(1));
  }
  return pieces;
}

function pointAlong(a: Point, b: Point, t: number): Point {
  return t >= 1 ? b : t > 0 ? { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t } : a;
}

/** The fractions of a segment at which it enters and leaves a box; the first is the greater if it misses. */
export function clipRange(a: Point, b: Point, box: Box): [number, number] {
  const x0 = (box.left - a.x) / (b.x - a.x), x1 = (box.left + box.width - a.x) / (b.x - a.x);
  const y0 = (box.top - a.y) / (b.y - a.y), y1 = (box.top + box.height - a.y) / (b.y - a.y);
  return [Math.max(0, Math.min(x0, x1), Math.min(y0, y1)), Math.min(1, Math.max(x0, x1), Math.max(y0, y1))];
}
