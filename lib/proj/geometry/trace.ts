import type { LatLon } from "../../geo/latLon.ts";
import { distanceToSegment, type Point } from "../../image/geometry.ts";
import type { Chart } from "./chart.ts";
import type { Curve, Vertex } from "./curves.ts";

/** Half the quarter pixel that is promised, since only the middle of each piece is measured. */
const TOLERANCE = 0.125;
/** Curves stay exact this far outside the view, where a wide line could still show. */
const MARGIN = 256;
const MAX_DEPTH = 24;
/** The pixels in a piece that is long enough to hide an S. */
const LONG_PIECE = 64;

/** Projects a path that lies within the chart's domain, adding points until its curves are smooth where they show. */
export function trace(chart: Chart, path: readonly Vertex[]): Point[] {
  const points: Point[] = [];
  const refine = (curve: Curve, a: LatLon, from: Point, b: LatLon, to: Point, depth: number): void => {
    const length = Math.abs(to.x - from.x) + Math.abs(to.y - from.y);
    if (length < 1 || depth > MAX_DEPTH) return;
    const middle = curve(a, b, 0.5);
    const pixel = chart.toPixel(middle);
    const error = distanceToSegment(pixel, from, to);
    // An S-shaped curve is true at its middle, so a long one is always halved once.
    const isSmooth = !(error > TOLERANCE) && (depth > 0 || length < LONG_PIECE);
    if (isSmooth || isOutOfView(chart, from, to, MARGIN + 2 * error + length / 8)) return;
    refine(curve, a, from, middle, pixel, depth + 1);
    points.push(pixel);
    refine(curve, middle, pixel, b, to, depth + 1);
  };
  path.forEach((vertex, i) => {
    const pixel = chart.toPixel(vertex);
    const curve = path[i - 1]?.curve;
    if (curve) refine(curve, path[i - 1], points[points.length - 1], vertex, pixel, 0);
    points.push(pixel);
  });
  return points;
}

function isOutOfView({ width, height }: Chart, a: Point, b: Point, margin: number): boolean {
  return Math.max(a.x, b.x) < -margin || Math.min(a.x, b.x) > width + margin ||
    Math.max(a.y, b.y) < -margin || Math.min(a.y, b.y) > height + margin;
}
