import { formatNumber } from "../../base/text.ts";
import type { Length } from "../../geo/Length.ts";
import type { Clearance } from "../../graphics/declutter.ts";
import type { Path } from "../../image/geometry.ts";
import { hypot } from "../../math/mod.ts";

/** A label's place: a point on an index line, the line's direction there, and half the label's size. */
export interface LabelSpot {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
  readonly text: string;
}

/** Which lines are labelled, and how. */
export interface ContourLabelling {
  readonly interval: number;
  readonly indexEvery: number;
  readonly unit: Length;
  readonly size: number;
}

/** A place where a label could go. */
export interface Candidate {
  readonly spot: LabelSpot;
  /** The lower, the better. */
  readonly cost: number;
  /** A test that is too slow to make of every candidate. */
  readonly fits?: () => boolean;
}

/** How thinly the labels of one square are spread. Distances are in pixels. */
export interface LabelSpacing {
  readonly mostLabels: number;
  readonly apart: number;
  readonly apartOnOneLevel: number;
}

/** Takes the best candidates of a square that are well spread and clear of other labels. */
export function placeLabels(candidates: readonly Candidate[], spacing: LabelSpacing, isClear: Clearance): LabelSpot[] {
  const spots: LabelSpot[] = [];
  for (const { spot, fits } of candidates.toSorted((a, b) => a.cost - b.cost)) {
    if (!spots.every((placed) => areApart(placed, spot, spacing))) continue;
    if (fits && !fits()) continue;
    if (isClear(outlineOf(spot))) spots.push(spot);
    if (spots.length === spacing.mostLabels) break;
  }
  return spots;
}

function areApart(a: LabelSpot, b: LabelSpot, { apart, apartOnOneLevel }: LabelSpacing): boolean {
  return hypot(a.x - b.x, a.y - b.y) > (a.text === b.text ? apartOnOneLevel : apart);
}

/** The height of the line that is `index` intervals above height 0, in the labels' unit. */
export function figuresOf(index: number, { interval, unit }: ContourLabelling): string {
  return formatNumber(unit.fromMeters(index * interval), 2);
}

/** The closed outline of a label. */
export function outlineOf({ x, y, dx, dy, halfWidth, halfHeight }: LabelSpot): Path {
  return [[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]].map(([along, across]) => ({
    x: x + along * halfWidth * dx - across * halfHeight * dy,
    y: y + along * halfWidth * dy + across * halfHeight * dx,
  }));
}

/** Whether a position lies under a label, where the line has a gap. */
export function isUnder(spot: LabelSpot, x: number, y: number): boolean {
  const along = (x - spot.x) * spot.dx + (y - spot.y) * spot.dy;
  const across = (y - spot.y) * spot.dx - (x - spot.x) * spot.dy;
  return Math.abs(along) < spot.halfWidth && Math.abs(across) < spot.halfHeight;
}
