import { SegmentJoiner } from "../../analysis/contours/SegmentJoiner.ts";
import { addSegments } from "../../analysis/contours/traceSegments.ts";
import { type Box, boxAround, distanceToSegment, type Path } from "../../image/geometry.ts";
import { levelOf } from "./blockHeights.ts";

/** A contour within one square of a sheet. `index` counts intervals from height 0. */
export interface ContourLine {
  readonly index: number;
  readonly path: Path;
}

/** Heights at the middles of a box's pixels, row by row. */
export interface Samples extends Box {
  readonly heights: Float32Array;
}

/** More lines than this in one point would be solid ink, so only the index lines go on, and then none. */
const MAX_LINES_PER_POINT = 12;
/** A ring that is fewer points across than this would print as a speck. */
const LEAST_RING = 1;
/** The points by which dropping a vertex may move a line: a sixth of a dot at 300 dpi. */
const TOLERANCE = 0.04;

/** The contours through some samples. Those that reach the outer samples end exactly between two of them. */
export function traceSquare(samples: Samples, interval: number, indexEvery: number): ContourLine[] {
  const { left, top, width, height, heights } = samples;
  const joiners = new Map<number, SegmentJoiner>();
  const corners = new Float64Array(5);
  for (let y = 0; y < height - 1; y++) {
    for (let x = 0, at = y * width; x < width - 1; x++, at++) {
      corners[0] = corners[4] = heights[at];
      corners[1] = heights[at + 1];
      corners[2] = heights[at + width + 1];
      corners[3] = heights[at + width];
      const low = Math.min(corners[0], corners[1], corners[2], corners[3]);
      const high = Math.max(corners[0], corners[1], corners[2], corners[3]);
      const lines = (high - low) / interval;
      const step = lines > MAX_LINES_PER_POINT ? indexEvery : 1;
      if (!(lines / step <= MAX_LINES_PER_POINT)) continue;
      for (let index = Math.floor(low / interval / step) * step; levelOf(index, interval) < high; index += step) {
        const level = levelOf(index, interval);
        if (level < low) continue;
        if (!joiners.has(index)) joiners.set(index, new SegmentJoiner());
        addSegments(joiners.get(index)!, height, x, y, corners, level);
      }
    }
  }
  const toPath = (line: [number, number][]) => line.map(([x, y]) => ({ x: left + x + 0.5, y: top + y + 0.5 }));
  return [...joiners].flatMap(([index, joiner]) =>
    [...joiner.lines()].map(toPath).filter((path) => !isSpeck(path)).map((path) => ({
      index,
      path: simplified(rounded(path)),
    }))
  );
}

function isSpeck(path: Path): boolean {
  const last = path[path.length - 1];
  const { width, height } = boxAround([path]);
  return last.x === path[0].x && last.y === path[0].y && Math.max(width, height) < LEAST_RING;
}

/** Cuts each corner a quarter of the way along its sides. The ends stay, so lines still meet those of the next square. */
function rounded(path: Path): Path {
  const cuts = path.slice(1).flatMap((to, i) => {
    const from = path[i];
    return [0.25, 0.75].map((share) => ({ x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share }));
  });
  return [path[0], ...cuts, path[path.length - 1]];
}

/** Douglas and Peucker's method. */
function simplified(path: Path): Path {
  const kept = [path[0]];
  const ends = [path.length - 1];
  for (let start = 0; ends.length > 0;) {
    const end = ends[ends.length - 1];
    const farthest = farthestBetween(path, start, end);
    if (farthest === undefined) {
      kept.push(path[end]);
      start = ends.pop()!;
    } else ends.push(farthest);
  }
  return kept;
}

function farthestBetween(path: Path, start: number, end: number): number | undefined {
  let farthest: number | undefined;
  let most = TOLERANCE;
  for (let i = start + 1; i < end; i++) {
    const distance = distanceToSegment(path[i], path[start], path[end]);
    if (distance <= most) continue;
    farthest = i;
    most = distance;
  }
  return farthest;
}
