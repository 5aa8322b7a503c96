import { memory } from "../../elevation/kernels/mod.ts";
import { Length } from "../../geo/Length.ts";
import { type Canvas, wordsOf } from "../../image/Canvas.ts";
import { blend, parseColor, swapRedBlue } from "../../image/color.ts";
import { type Box, pixelsUnder } from "../../image/geometry.ts";
import { PointCanvas } from "../../image/PointCanvas.ts";
import { clamp, hypot } from "../../math/mod.ts";
import { blocksOver, HeightBlock, STRIDE } from "../relief/HeightBlock.ts";
import { heightsOnLand, levelOf, riseAt } from "./blockHeights.ts";
import type { ContourJob, ContourLines, LineInk } from "./ContourLines.ts";
import { type Candidate, type ContourLabelling, figuresOf, isUnder, type LabelSpot } from "./labels.ts";

/** Where the line is checked for bends, in half widths of the label from its middle. */
const PROBES = [-1.1, -0.5, 0.5, 1.1];
/** The most pixels by which a line may leave the straight under its label. */
const MAX_BEND = 2.5;
/** This many pixels from the block's middle cost as much as one pixel of bend. */
const PIXELS_PER_BEND = 80;
/** Half the width of a digit, as a share of the font's size. */
const HALF_DIGIT = 0.29;

/**
 * Lines for screens and tiles. Each pixel is covered by its distance from the nearest level in the resampled heights,
 * so they are smooth at any scale, and cost the same however many there are.
 */
export class PixelLines implements ContourLines {
  readonly #job: ContourJob;
  #spots: LabelSpot[] = [];

  constructor(job: ContourJob) {
    this.#job = job;
  }

  /** The labels in the window that was painted last. */
  labelsNear(): readonly LabelSpot[] {
    return this.#spots;
  }

  paint(canvas: Canvas, ink: LineInk, drawLabel: (spot: LabelSpot) => void): void {
    // A PDF of a picture takes the lines as pixels, and the labels as text.
    const isInPoints = canvas instanceof PointCanvas;
    if (isInPoints) canvas.paintPixels((device) => this.#drawBlocks(device, ink, device));
    this.#spots = this.#drawBlocks(canvas, ink, isInPoints ? undefined : canvas, drawLabel);
  }

  #drawBlocks(window: Box, ink: LineInk, canvas?: Canvas, drawLabel?: (spot: LabelSpot) => void): LabelSpot[] {
    return [...blocksOver(window, this.#job.projection)].flatMap((box) => {
      const spots = memory.scoped(() => this.#drawBlock(box, ink, canvas));
      for (const spot of spots) drawLabel?.(spot);
      return spots;
    });
  }

  /** Draws a block's lines if there is a canvas, and returns the gaps that it left in them for labels. */
  #drawBlock(box: Box, ink: LineInk, canvas?: Canvas): LabelSpot[] {
    const { source, projection, labelling, placeLabels } = this.#job;
    const block = new HeightBlock(source, projection, box, false);
    if (block.cells.length === 0) return [];
    const heights = heightsOnLand(block, labelling.interval);
    const spots = placeLabels?.(pixelCandidates(block, heights, labelling)) ?? [];
    if (canvas) this.#drawLines(canvas, ink, block, heights, spots);
    return spots;
  }

  #drawLines(
    canvas: Canvas,
    ink: LineInk,
    block: HeightBlock,
    heights: Float32Array,
    spots: readonly LabelSpot[],
  ): void {
    const { interval, indexEvery } = this.#job.labelling;
    const pixels = wordsOf(canvas);
    const word = swapRedBlue(parseColor(ink.color));
    const part = pixelsUnder(block.box, canvas);
    for (let y = part.top; y < part.top + part.height; y++) {
      for (let x = part.left, at = block.indexOf(x, y); x < part.left + part.width; x++, at++) {
        const rise = hypot(riseAt(heights, at, 1), riseAt(heights, at, STRIDE));
        const index = Math.round(heights[at] / interval);
        const level = levelOf(index, interval);
        const isIndex = index % indexEvery === 0;
        const width = ink.width * (isIndex ? 2 : 1);
        const distance = Math.abs(heights[at] - level) / rise;
        const cover = Math.min(0.5, distance + width / 2) - Math.max(-0.5, distance - width / 2);
        if (!(cover > 0) || spots.some((spot) => isUnder(spot, x + 0.5, y + 0.5))) continue;
        if (!reachesLevel(block, heights, x, y, level)) continue;
        // On a cliff the lesser lines would merge into a smear, so they fade out.
        const room = isIndex ? 1 : clamp(interval / rise / 1.5 - 0.75, 0, 1);
        const target = (y - canvas.top) * canvas.width + x - canvas.left;
        const alpha = Math.round(cover * room * (word >>> 24));
        if (alpha > 0) pixels[target] = blend(pixels[target], word, alpha);
      }
    }
  }
}

/** Whether the ground really crosses a level where its slope at a pixel says it will, and does not flatten out first. */
function reachesLevel(block: HeightBlock, heights: Float32Array, x: number, y: number, level: number): boolean {
  const at = block.indexOf(x, y);
  const rightward = riseAt(heights, at, 1);
  const downward = riseAt(heights, at, STRIDE);
  const rise = hypot(rightward, downward);
  const gap = level - heights[at];
  const beyond = (gap / rise + Math.sign(gap)) / rise;
  const column = Math.round(x + rightward * beyond);
  const row = Math.round(y + downward * beyond);
  const { left, top, width, height } = block.box;
  const isKnown = column >= left - 1 && column <= left + width && row >= top - 1 && row <= top + height;
  if (!isKnown) return true;
  const isStillShort = (level - heights[block.indexOf(column, row)]) * gap > 0;
  return !isStillShort;
}

/** The places for labels on the straight, uncrowded stretches of index lines that lie wholly in a block. */
function pixelCandidates(block: HeightBlock, heights: Float32Array, labelling: ContourLabelling): Candidate[] {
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
