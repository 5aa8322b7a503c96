import { hypot } from "../math/mod.ts";
import { type Box, FAR, type Path, type Point } from "./geometry.ts";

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
  const points = withoutTinySteps(path);
  const last = points.length - 2;
  const isClosedPath = isClosed(points);
  const isNear = points.map((a, i) => i <= last && !missesBox(a, points[i + 1], window));
  for (let i = 0, travelled = 0; i <= last; i++) {
    const a = points[i];
    const b = points[i + 1];
    const length = hypot(b.x - a.x, b.y - a.y);
    // The segments beside a near one are kept too, since they decide where its edges end.
    const follows = isNear[i > 0 || !isClosedPath ? i - 1 : last];
    const leads = isNear[i < last || !isClosedPath ? i + 1 : 0];
    if (period === 0 && (isNear[i] || follows || leads)) add(a, b);
    else if (period > 0) {
      const ranges = [follows && [0, 0], isNear[i] && clipRange(a, b, window), leads && [1, 1]];
      let done = -Infinity;
      for (const [enter, leave] of ranges.filter((range) => range && range[0] <= range[1]) as number[][]) {
        let start = Math.floor((travelled + enter * length) / period) * period;
        for (let k = 0; start - travelled <= leave * length; start += lengths[k++ % lengths.length]) {
          const from = start - travelled;
          const to = start - travelled + lengths[k % lengths.length];
          const isGap = k % 2 === 1;
          const isOnSegment = from === to ? from >= 0 : to > 0 && from < length;
          if (isGap || start <= done || !isOnSegment) continue;
          add(pointAlong(a, b, from / length), pointAlong(a, b, to / length));
          done = start + 1e-6;
        }
      }
    }
    travelled += length;
    // Only the place in the pattern matters, and adding a dash to a vast distance would leave it unchanged.
    if (travelled > FAR && period > 0) travelled %= period;
  }
  // A closed path has a join, not two caps, where it began.
  if (pieces.length > 1 && isClosedPath && pieces[0][0] === path[0] && pieces.at(-1)!.at(-1) === path.at(-1)) {
    pieces[0] = pieces.pop()!.concat(pieces[0].slice(1));
  }
  return pieces;
}

function withoutTinySteps(path: Path): Path {
  let kept = path[0];
  return path.filter((point, i) => {
    if (i > 0 && i < path.length - 1 && hypot(point.x - kept.x, point.y - kept.y) < LEAST_STEP) return false;
    kept = point;
    return true;
  });
}

function missesBox(a: Point, b: Point, { left, top, width, height }: Box): boolean {
  return Math.max(a.x, b.x) < left || Math.min(a.x, b.x) > left + width || Math.max(a.y, b.y) < top ||
    Math.min(a.y, b.y) > top + height;
}

function pointAlong(a: Point, b: Point, t: number): Point {
  if (t >= 1) return b;
  return t > 0 ? { x: a.x + (b.x - a.x) * t, y: a.y + (b.y - a.y) * t } : a;
}

/** The fractions of a segment at which it enters and leaves a box; the first is the greater if it misses. */
export function clipRange(a: Point, b: Point, box: Box): [number, number] {
  const x0 = (box.left - a.x) / (b.x - a.x);
  const x1 = (box.left + box.width - a.x) / (b.x - a.x);
  const y0 = (box.top - a.y) / (b.y - a.y);
  const y1 = (box.top + box.height - a.y) / (b.y - a.y);
  return [Math.max(0, Math.min(x0, x1), Math.min(y0, y1)), Math.min(1, Math.max(x0, x1), Math.max(y0, y1))];
}
