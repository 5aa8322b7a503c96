import { levelOf, riseAt } from "../../analysis/contourLevels.ts";
import { formatNumber } from "../../base/text.ts";
import { Length } from "../../geo/Length.ts";
import type { Clearance } from "../../graphics/declutter.ts";
import type { Path } from "../../image/geometry.ts";
import { hypot } from "../../math/mod.ts";
import { type HeightBlock, STRIDE } from "../relief/HeightBlock.ts";

/** A label's place in a block: a pixel on an index line, the line's direction there, and half the label's size. */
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

interface Candidate {
  readonly spot: LabelSpot;
  readonly cost: number;
}

const LABELS_PER_BLOCK = 2;
/** The least pixels between two labels of a block. */
const LABEL_DISTANCE = 110;
/** Where the line is checked for bends, in half widths of the label from its middle. */
const PROBES = [-1.1, -0.5, 0.5, 1.1];
/** The most pixels by which a line may leave the straight under its label. */
const MAX_BEND = 2.5;
/** This many pixels from the block's middle cost as much as one pixel of bend. */
const PIXELS_PER_BEND = 80;
/** Half the width of a digit, as a share of the font's size. */
const HALF_DIGIT = 0.29;

/** The straightest, least crowded stretches of the index lines that lie wholly in a block, and clear of other labels. */
export function findLabelSpots(
  block: HeightBlock,
  heights: Float32Array,
  labelling: ContourLabelling,
  isClear: Clearance,
): LabelSpot[] {
  const candidates = findCandidates(block, heights, labelling).sort((a, b) => a.cost - b.cost);
  const spots: LabelSpot[] = [];
  for (const { spot } of candidates) {
    const isApart = spots.every(({ x, y }) => hypot(x - spot.x, y - spot.y) > LABEL_DISTANCE);
    if (isApart && isClear(outlineOf(spot))) spots.push(spot);
    if (spots.length === LABELS_PER_BLOCK) break;
  }
  return spots;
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

function findCandidates(block: HeightBlock, heights: Float32Array, labelling: ContourLabelling): Candidate[] {
  const { interval, indexEvery, unit, size } = labelling;
  const { left, top, width, height } = block.box;
  const step = interval * indexEvery;
  const suffix = unit === Length.FEET ? " ft" : "";
  const halfHeight = size * 4 / 7;
  const margin = Math.ceil(size * (suffix ? 2.8 : 2.25));
  const candidates: Candidate[] = [];
  for (let y = top + margin; y < top + height - margin; y += 2) {
    for (let x = left + margin, at = block.indexOf(x, y); x < left + width - margin; x++, at++) {
      const rightward = riseAt(heights, at, 1);
      const downward = riseAt(heights, at, STRIDE);
      const rise = hypot(rightward, downward);
      const index = Math.round(heights[at] / step) * indexEvery;
      const isOnLine = Math.abs(heights[at] - levelOf(index, interval)) < rise / 2;
      const fitsBetweenLines = step / rise > 2 * halfHeight;
      if (!isOnLine || !fitsBetweenLines) continue;

      const text = formatNumber(unit.fromMeters(index * interval), 2) + suffix;
      const halfWidth = Math.min(margin / 1.1, 3 + (text.length - suffix.length / 2) * size * HALF_DIGIT);
      const spot = { x: x + 0.5, y: y + 0.5, dx: -downward / rise, dy: rightward / rise, halfWidth, halfHeight, text };
      const bend = riseUnder(spot, heights, at) / rise;
      const offCenter = hypot(x - left - width / 2, y - top - height / 2);
      if (bend < MAX_BEND) candidates.push({ spot, cost: bend + Math.abs(spot.dy) + offCenter / PIXELS_PER_BEND });
    }
  }
  return candidates;
}

/** The most that the ground along a label differs from that at its middle. */
function riseUnder({ dx, dy, halfWidth }: LabelSpot, heights: Float32Array, at: number): number {
  const rises = PROBES.map((along) => {
    const probe = at + Math.round(dy * halfWidth * along) * STRIDE + Math.round(dx * halfWidth * along);
    return Math.abs(heights[probe] - heights[at]);
  });
  return Math.max(...rises);
}
