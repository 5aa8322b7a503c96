import { blend } from "./color.ts";
import { type Box, boxAround, type Path, pixelsUnder } from "./geometry.ts";

/** Which places a set of rings encloses: those inside an odd number of them, or those that they wind around at all. */
export type FillRule = "evenodd" | "nonzero";

// Coverage is summed in whole numbers, and each row from the edges' own ends, so a pixel's value does not depend on
// which window of the picture is being drawn.
const FULL = 65536;

/** For each pixel, the change in coverage from its left neighbour. All zeros between calls. */
let steps = new Int32Array(0);
/** For each row, the first and last pixel with a step. */
let spans = new Int32Array(0);

/** Takes one directed edge of a shape. */
export type EdgeSink = (x0: number, y0: number, x1: number, y1: number) => void;

/** A shape that lies within a box, and can list its edges, which must form closed rings. */
export interface Shape {
  readonly box: Box;
  trace(addEdge: EdgeSink): void;
}

/** The shape of some rings. */
export function shapeOfRings(rings: readonly Path[]): Shape {
  return {
    box: boxAround(rings),
    trace(addEdge) {
      for (const ring of rings) {
        for (let i = 0, from = ring[ring.length - 1]; i < ring.length; from = ring[i++]) {
          addEdge(from.x, from.y, ring[i].x, ring[i].y);
        }
      }
    },
  };
}

/** The pixels of the shape that is being filled. */
let box: Box;

/** Fills a shape with an RGBA word, giving each pixel the exact share of its area that the shape covers. */
export function fillShape(pixels: Int32Array, window: Box, shape: Shape, word: number, rule: FillRule): void {
  const { width, height } = box = pixelsUnder(shape.box, window);
  if (width === 0) return;
  if (steps.length < width * height) steps = new Int32Array(width * height);
  if (spans.length < 2 * height) spans = new Int32Array(2 * height);
  spans.fill(width, 0, height).fill(-1, height, 2 * height);
  shape.trace(addEdge);
  const opacity = word >>> 24;
  for (let row = 0; row < height; row++) {
    const start = (box.top - window.top + row) * window.width + box.left - window.left;
    const last = spans[height + row];
    for (let x = spans[row], winding = 0, alpha = 0; x < width && (x <= last || winding !== 0); x++) {
      const step = steps[row * width + x];
      if (step !== 0) {
        steps[row * width + x] = 0;
        winding += step;
        const cover = rule === "nonzero" ? Math.min(FULL, Math.abs(winding)) : Math.abs(winding << 15 >> 15);
        alpha = cover * opacity + FULL / 2 >> 16;
      }
      if (alpha !== 0) pixels[start + x] = blend(pixels[start + x], word, alpha);
    }
  }
}

function addEdge(x0: number, y0: number, x1: number, y1: number): void {
  const sign = y0 < y1 ? 1 : -1;
  const upperX = sign > 0 ? x0 : x1;
  const top = Math.round(Math.min(y0, y1) * 256);
  const bottom = Math.round(Math.max(y0, y1) * 256);
  const slope = ((sign > 0 ? x1 : x0) - upperX) / (bottom - top);
  if (!Number.isFinite(slope)) return;
  const endRow = Math.min(box.top + box.height, Math.ceil(bottom / 256));
  for (let row = Math.max(box.top, Math.floor(top / 256)); row < endRow; row++) {
    const enter = Math.max(top, row * 256);
    const leave = Math.min(bottom, row * 256 + 256);
    const a = upperX + (enter - top) * slope;
    const b = upperX + (leave - top) * slope;
    addCrossing(row - box.top, Math.min(a, b), Math.max(a, b), (leave - enter) * 256, sign);
  }
}

/** Adds an edge that crosses one row between x = `low` and x = `high`, and covers `area` of each pixel to its right. */
function addCrossing(row: number, low: number, high: number, area: number, sign: number): void {
  const first = Math.max(box.left, Math.floor(low));
  const last = Math.min(box.left + box.width - 1, Math.max(first, Math.floor(high) + 1));
  if (first > last) return;
  for (let x = first, before = 0; x <= last; x++) {
    const covered = x >= high ? area : Math.round(area * shareRightOf(x + 1 - low, x + 1 - high));
    steps[row * box.width + x - box.left] += sign * (covered - before);
    before = covered;
  }
  spans[row] = Math.min(spans[row], first - box.left);
  spans[box.height + row] = Math.max(spans[box.height + row], last - box.left);
}

/** The mean of clamp(t, 0, 1) for t from `near` to `far`: the distances from a crossing's ends to a pixel's right side. */
function shareRightOf(far: number, near: number): number {
  if (far - near < 1e-6 || (near >= 0 && far <= 1)) return Math.min(1, Math.max(0, (far + near) / 2));
  return (rampIntegral(far) - rampIntegral(near)) / (far - near);
}

function rampIntegral(t: number): number {
  return t <= 0 ? 0 : t <= 1 ? t * t / 2 : t - 0.5;
}
