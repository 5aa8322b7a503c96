import { Length } from "../../geo/Length.ts";
import { hypot } from "../../math/mod.ts";
import { type HeightBlock, STRIDE } from "../relief/HeightBlock.ts";
import { levelOf, riseAt } from "./blockHeights.ts";
import { type Candidate, type ContourLabelling, figuresOf, type LabelSpot } from "./labels.ts";

/** Where the line is checked for bends, in half widths of the label from its middle. */
const PROBES = [-1.1, -0.5, 0.5, 1.1];
/** The most pixels by which a line may leave the straight under its label. */
const MAX_BEND = 2.5;
/** This many pixels from the block's middle cost as much as one pixel of bend. */
const PIXELS_PER_BEND = 80;
/** Half the width of a digit, as a share of the font's size. */
const HALF_DIGIT = 0.29;

/** The places for labels on the straight, uncrowded stretches of index lines that lie wholly in a block. */
export function pixelCandidates(block: HeightBlock, heights: Float32Array, labelling: ContourLabelling): Candidate[] {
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

      const text = figuresOf(index, labelling) + suffix;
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
