// Paths as PDF's operators. What lies off the page is cut away, since viewers lose large numbers.
import { isClosed, piecesOf } from "../../../image/dash.ts";
import { lineWithin, ringWithin, shortenLine } from "../../../image/farPaths.ts";
import { type Box, boxAround, growBox, type Path } from "../../../image/geometry.ts";
import { MITER_LIMIT, type StrokeStyle } from "../../../image/stroke.ts";

/** Coordinates are rounded to this many steps to a unit. */
const STEPS = 100;

/** The operators that trace the parts of some rings within a window. */
export function traceRings(rings: readonly Path[], window: Box): string {
  const clip = growBox(window, 1);
  return rings.map((ring) => trace(liesWithin(ring, clip) ? ring : ringWithin(ring, clip), true)).join("");
}

/** The operators that trace some lines, and the dashes that are still to be made in them. */
export function traceLines(
  lines: readonly Path[],
  { width, dash }: Required<StrokeStyle>,
  window: Box,
): { operators: string; dash: readonly number[] } {
  const clip = growBox(window, width * MITER_LIMIT / 2 + 1);
  const drawn = lines.filter(({ length }) => length > 1);
  const traceAll = (paths: readonly Path[]) => paths.map((path) => trace(path, isClosed(path))).join("");
  if (drawn.every((line) => liesWithin(line, clip))) return { operators: traceAll(drawn), dash };
  // Cutting a line would move its dashes, so they are made first.
  const pieces = drawn.flatMap((line) => piecesOf(shortenLine(line), dash, clip));
  return { operators: traceAll(pieces.map((piece) => lineWithin(piece, clip))), dash: [] };
}

function liesWithin(path: Path, clip: Box): boolean {
  const { left, top, width, height } = boxAround([path]);
  return left >= clip.left && top >= clip.top && left + width <= clip.left + clip.width &&
    top + height <= clip.top + clip.height;
}

function trace(path: Path, closes: boolean): string {
  const points: string[] = [];
  for (const { x, y } of path) {
    if (Number.isNaN(x + y)) continue;
    const point = `${Math.round(x * STEPS) / STEPS} ${Math.round(y * STEPS) / STEPS}`;
    if (point !== points.at(-1)) points.push(point);
  }
  if (points.length === 0) return "";
  const [first, ...rest] = points;
  // A line of no length is a dot, which still has caps.
  if (rest.length === 0) rest.push(first);
  return `${first} m\n${rest.join(" l\n")} l${closes ? " h" : ""}\n`;
}
