import { textWidth } from "../../image/font.ts";
import { type Box, boxAround, boxesOverlap, distanceToSegment, type Path, type Point } from "../../image/geometry.ts";
import { hypot, lerp, lerpPoint } from "../../math/mod.ts";
import { type Candidate, type ContourLabelling, figuresOf, type LabelSpot, outlineOf } from "./labels.ts";
import type { ContourLine } from "./traceSquare.ts";

// These lengths are in heights of the font.
const HALF_HEIGHT = 0.48;
const END_GAP = 0.3;
const MAX_BEND = 0.3;
/** Labels keep this far inside their square, and so twice as far from those of the next. */
const INSET = 1.5;
/** Figures whose tops point downhill cost as much as this bend. */
const DOWNHILL_COST = 0.1;
/** So do figures that stand on end. */
const TILT_COST = 0.15;
/** A line is tried at this many places in the length of a label. */
const STEPS = 8;

/** The places for labels on the straight stretches of some lines, inside a square. */
export function lineCandidates(lines: readonly ContourLine[], square: Box, labelling: ContourLabelling): Candidate[] {
  const boxed = lines.map((line) => ({ ...line, box: boxAround([line.path]) }));
  const fits = (spot: LabelSpot, index: number): boolean => {
    const outline = outlineOf(spot);
    if (!outline.every((corner) => depthIn(square, corner) > INSET * labelling.size)) return false;
    // Figures that lay on two index lines could be read for either.
    const box = boxAround([outline]);
    const others = boxed.filter((line) => line.index !== index && boxesOverlap(box, line.box));
    return !others.some(({ path }) => passesUnder(path, spot));
  };
  return lines.flatMap((line) =>
    candidatesOn(line, labelling).map(({ spot, cost }) => ({ spot, cost, fits: () => fits(spot, line.index) }))
  );
}

function passesUnder(path: Path, spot: LabelSpot): boolean {
  const reach = spot.halfWidth + spot.halfHeight;
  return path.some((to, i) => {
    const from = path[Math.max(0, i - 1)];
    if (distanceToSegment(spot, from, to) > reach) return false;
    const { enters, leaves } = crossing(from, to, spot);
    return enters < leaves;
  });
}

function depthIn({ left, top, width, height }: Box, { x, y }: Point): number {
  return Math.min(x - left, left + width - x, y - top, top + height - y);
}

function candidatesOn({ index, path }: ContourLine, labelling: ContourLabelling): Candidate[] {
  const { size } = labelling;
  const text = figuresOf(index, labelling);
  const halfWidth = textWidth(text, size) / 2 + END_GAP * size;
  const points = atEvenSteps(path, 2 * halfWidth / STEPS);
  return points.slice(STEPS).flatMap((to, i) => {
    const from = points[i];
    const chord = hypot(to.x - from.x, to.y - from.y);
    const bend = Math.max(...points.slice(i, i + STEPS).map((point) => distanceToSegment(point, from, to))) / size;
    if (bend > MAX_BEND || chord < 1.6 * halfWidth) return [];
    // A line that runs leftward has the higher ground above it on the page.
    const readsUphill = to.x < from.x;
    const sign = readsUphill ? -1 : 1;
    const middle = points[i + STEPS / 2];
    const spot = {
      x: lerp(middle.x, (from.x + to.x) / 2, 0.5),
      y: lerp(middle.y, (from.y + to.y) / 2, 0.5),
      dx: sign * (to.x - from.x) / chord,
      dy: sign * (to.y - from.y) / chord,
      halfWidth,
      halfHeight: HALF_HEIGHT * size,
      text,
    };
    return [{ spot, cost: bend + TILT_COST * Math.abs(spot.dy) + (readsUphill ? 0 : DOWNHILL_COST) }];
  });
}

function atEvenSteps(path: Path, step: number): Point[] {
  const points: Point[] = [];
  let next = 0;
  for (let i = 1; i < path.length; i++) {
    const length = hypot(path[i].x - path[i - 1].x, path[i].y - path[i - 1].y);
    for (; next < length; next += step) points.push(lerpPoint(path[i - 1], path[i], next / length));
    next -= length;
  }
  return points;
}

/** The parts of some paths that do not lie under a label. */
export function brokenFor(paths: readonly Path[], spot: LabelSpot): Path[] {
  const box = boxAround([outlineOf(spot)]);
  return paths.flatMap((path) => boxesOverlap(box, boxAround([path])) ? partsOutside(path, spot) : [path]);
}

function partsOutside(path: Path, spot: LabelSpot): Path[] {
  const parts: Point[][] = [[path[0]]];
  for (let i = 1; i < path.length; i++) {
    const { enters, leaves } = crossing(path[i - 1], path[i], spot);
    const part = parts[parts.length - 1];
    if (!(enters < leaves)) {
      part.push(path[i]);
      continue;
    }
    if (enters > 0) part.push(lerpPoint(path[i - 1], path[i], enters));
    parts.push(leaves < 1 ? [lerpPoint(path[i - 1], path[i], leaves), path[i]] : []);
  }
  return parts.filter((part) => part.length > 1);
}

/** The shares of a segment at which it enters and leaves a label. They are out of order if it misses. */
function crossing(from: Point, to: Point, spot: LabelSpot): { enters: number; leaves: number } {
  let enters = 0;
  let leaves = 1;
  const limit = (x: number, y: number, half: number): void => {
    const start = (from.x - spot.x) * x + (from.y - spot.y) * y;
    const change = (to.x - from.x) * x + (to.y - from.y) * y;
    const shares = [(-half - start) / change, (half - start) / change];
    enters = Math.max(enters, Math.min(...shares));
    leaves = Math.min(leaves, Math.max(...shares));
  };
  limit(spot.dx, spot.dy, spot.halfWidth);
  limit(-spot.dy, spot.dx, spot.halfHeight);
  return { enters, leaves };
}
