import { blend } from "./color.ts";
import { reachesFar, shortenRing } from "./farPaths.ts";
import { type Box, boxAround, type Path, pixelsUnder } from "./geometry.ts";
import { Pen } from "./Pen.ts";

/** Which places a set of rings encloses: those inside an odd number of them, or those that they wind around at all. */
export type FillRule = "evenodd" | "nonzero";

// Coverage is summed in whole numbers, and each row from the edges' own ends, so a pixel's value does not depend on
// which window of the picture is being drawn.
const SUBPIXELS = 256;
const FULL = SUBPIXELS * SUBPIXELS;

/** For each pixel, the change in coverage from its left neighbour. All zeros between calls. */
let steps = new Int32Array(0);
/** For each row, the first and last pixel with a step. */
let spans = new Int32Array(0);

/** A shape that lies within a box, and can draw its outline, which must form closed rings. */
export interface Shape {
  readonly box: Box;
  trace(pen: Pen): void;
}

/** The shape of some rings. */
export function shapeOfRings(given: readonly Path[]): Shape {
  const around = boxAround(given);
  const rings = reachesFar(around) ? given.map(shortenRing) : given;
  return {
    box: rings === given ? around : boxAround(rings),
    trace(pen) {
      for (const ring of rings) {
        for (let i = 0; i < ring.length; i++) pen.lineTo(ring[i].x, ring[i].y);
        pen.close();
      }
    },
  };
}

/** The pixels of the shape that is being filled. */
let box: Box;

/** Fills a shape with an RGBA word, giving each pixel the exact share of its area that the shape covers. */
export function fillShape(pixels: Int32Array, window: Box, shape: Shape, word: number, rule: FillRule): void {
  box = pixelsUnder(shape.box, window);
  const { width, height } = box;
  if (width === 0) return;
  if (steps.length < width * height) steps = new Int32Array(width * height);
  if (spans.length < 2 * height) spans = new Int32Array(2 * height);
  spans.fill(width, 0, height).fill(-1, height, 2 * height);
  shape.trace(new Pen(addEdge));
  for (let row = 0; row < height; row++) {
    fillRow(pixels, (box.top - window.top + row) * window.width + box.left - window.left, row, word, rule);
  }
}

/** Turns the steps of one row of the box into coverage, and clears them. The row begins at the pixel `start`. */
function fillRow(pixels: Int32Array, start: number, row: number, word: number, rule: FillRule): void {
  const { width, height } = box;
  const changes = steps;
  const opacity = word >>> 24;
  const last = spans[height + row];
  for (let x = spans[row], winding = 0, alpha = 0; x < width && (x <= last || winding !== 0); x++) {
    const step = changes[row * width + x];
    if (step !== 0) {
      changes[row * width + x] = 0;
      winding += step;
      // The shifts wrap the winding into -FULL to FULL, so that every second layer cancels the one before.
      const cover = rule === "nonzero" ? Math.min(FULL, Math.abs(winding)) : Math.abs(winding << 15 >> 15);
      alpha = cover * opacity + FULL / 2 >> 16;
    }
    if (alpha !== 0) pixels[start + x] = blend(pixels[start + x], word, alpha);
  }
}

/** Adds the steps of an edge, given as x and y of its start and then of its end. */
function addEdge(edge: Float64Array): void {
  const sign = edge[1] < edge[3] ? 1 : -1;
  const upper = 1 - sign;
  const lower = 1 + sign;
  const top = Math.round(edge[upper + 1] * SUBPIXELS);
  const bottom = Math.round(edge[lower + 1] * SUBPIXELS);
  const slope = (edge[lower] - edge[upper]) / (bottom - top);
  if (!Number.isFinite(slope)) return;
  const { left, width, height } = box;
  const endRow = Math.min(height, Math.ceil(bottom / SUBPIXELS) - box.top);
  for (let row = Math.max(0, Math.floor(top / SUBPIXELS) - box.top); row < endRow; row++) {
    const enter = Math.max(top, (box.top + row) * SUBPIXELS);
    const leave = Math.min(bottom, (box.top + row + 1) * SUBPIXELS);
    const a = edge[upper] + (enter - top) * slope;
    const b = edge[upper] + (leave - top) * slope;
    // The edge crosses the row between these, and covers `area` of each pixel to its right.
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    const area = (leave - enter) * SUBPIXELS;
    const first = Math.max(left, Math.floor(low));
    const last = Math.min(left + width - 1, Math.max(first, Math.floor(high) + 1));
    if (first > last) continue;
    for (let x = first, before = 0; x <= last; x++) {
      const covered = x >= high ? area : Math.round(area * shareRightOf(x + 1 - low, x + 1 - high));
      steps[row * width + x - left] += sign * (covered - before);
      before = covered;
    }
    spans[row] = Math.min(spans[row], first - left);
    spans[height + row] = Math.max(spans[height + row], last - left);
  }
}

/** The mean of clamp(t, 0, 1) for t from `near` to `far`: the distances from a crossing's ends to a pixel's right side. */
function shareRightOf(far: number, near: number): number {
  if (far - near < 1e-6 || (near >= 0 && far <= 1)) return Math.min(1, Math.max(0, (far + near) / 2));
  return (rampIntegral(far) - rampIntegral(near)) / (far - near);
}

function rampIntegral(t: number): number {
  if (t <= 0) return 0;
  return t <= 1 ? t * t / 2 : t - 0.5;
}
