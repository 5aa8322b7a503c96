import { checkInteger, checkRange } from "../base/checks.ts";
import { formatNumber } from "../base/text.ts";
import { Length } from "../geo/Length.ts";
import { type Figure, type GraphicOptions, OMGraphic } from "../graphics/OMGraphic.ts";
import { OMText } from "../graphics/OMText.ts";
import { type Canvas, wordsOf } from "../image/Canvas.ts";
import { blend, parseColor, swapRedBlue } from "../image/color.ts";
import { pixelsUnder } from "../image/geometry.ts";
import { atan, clamp, hypot } from "../math/mod.ts";
import type { Projection } from "../proj/Projection.ts";
import type { ElevationSource } from "../terrain/ElevationSource.ts";
import { blocksOver, HeightBlock, STRIDE } from "../terrain/HeightBlock.ts";
import { floats, memory } from "../terrain/kernels/mod.ts";
import { isInFeet, readInterval } from "./contours.ts";

/** What {@link OMContours} takes. */
export interface ContourStyle extends Pick<GraphicOptions, "lineColor" | "lineWidth" | "visible" | "attributes"> {
  /** The metres between lines, or a length such as "100ft", whose unit the labels then use. */
  interval: number | string;
  /** Every nth line is heavier and labelled. The default is 5; 0 is none. */
  indexEvery?: number;
  /** Whether index lines are labelled. The default is true. */
  labels?: boolean;
  /** The height of the labels' font in pixels, from 6 to 24. The default is 10.5. */
  labelSize?: number;
}

/** A label's place in a block: a pixel on an index line, the line's direction there, and half the label's size. */
interface LabelSpot {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly half: number;
  readonly halfHeight: number;
  readonly text: string;
}

/** The usual size of a label. */
export const LABEL_SIZE = 10.5;
const LABELS_PER_BLOCK = 2;
const LABEL_DISTANCE = 110;

/**
 * Contour lines. Each pixel is covered by its distance from the nearest level in the resampled heights, so the lines are
 * smooth at any scale, and cost the same however many there are.
 */
export class OMContours extends OMGraphic {
  readonly #source: ElevationSource;
  readonly #interval: number;
  readonly #unit: Length;
  readonly #indexEvery: number;
  readonly #hasLabels: boolean;
  readonly #labelSize: number;
  #projection!: Projection;

  /** Makes the contours of a source. */
  constructor(source: ElevationSource, options: ContourStyle) {
    super({ ...options, lineColor: options.lineColor ?? "#5c3a17c0", lineWidth: options.lineWidth ?? 0.6 });
    this.#source = source;
    this.#interval = readInterval(options.interval);
    this.#unit = isInFeet(options.interval) ? Length.FEET : Length.METER;
    this.#indexEvery = checkInteger("index interval", options.indexEvery ?? 5, 0, 1000);
    this.#hasLabels = options.labels ?? true;
    this.#labelSize = checkRange("label size", options.labelSize ?? LABEL_SIZE, 6, 24);
  }

  /** Contours have no figure to hit; they are found as they are drawn. */
  protected project(projection: Projection): Figure {
    this.#projection = projection;
    return { lines: [[]], rings: [] };
  }

  /** Draws the lines and their labels, block by block. */
  protected override paint(canvas: Canvas): void {
    for (const box of blocksOver(canvas, this.#projection)) {
      const spots = memory.scoped(() => {
        const block = new HeightBlock(this.#source, this.#projection, box, false);
        if (block.cells.length === 0) return [];
        const sea = block.findSea();
        const heights = floats().subarray(block.heights / 4);
        // The shore is drawn by the sea's own colour.
        for (let i = 0; sea && i < block.count + STRIDE; i++) {
          if (floats()[sea / 4 + i] > 0.02 && heights[i] < this.#interval / 2) heights[i] = NaN;
        }
        const found = this.#hasLabels && this.#indexEvery ? this.#findSpots(block, heights) : [];
        this.#drawLines(canvas, block, heights, found);
        return found;
      });
      for (const { x, y, dx, dy, text } of spots) {
        const lineColor = parseColor(this.lineColor) | 0xff000000;
        const label = new OMText({
          x,
          y,
          text,
          size: this.#labelSize,
          rotationAngle: atan(dy / dx),
          lineColor,
          haloColor: "#ffffff70",
          haloWidth: 1,
        });
        label.generate(this.#projection);
        label.render(canvas);
      }
    }
  }

  /** Lines lie a hair above their level, so that a lake exactly on one has a shore and no stripes. */
  #levelOf(index: number): number {
    return index * this.#interval + Math.min(0.25, this.#interval / 200);
  }

  #drawLines(canvas: Canvas, block: HeightBlock, heights: Float32Array, spots: readonly LabelSpot[]): void {
    const [pixels, word] = [wordsOf(canvas), swapRedBlue(parseColor(this.lineColor))];
    const part = pixelsUnder(block.box, canvas);
    for (let y = part.top; y < part.top + part.height; y++) {
      for (let x = part.left, at = block.offsetOf(x, y) / 4; x < part.left + part.width; x++, at++) {
        const rise = hypot(riseAt(heights, at, 1), riseAt(heights, at, STRIDE));
        const index = Math.round(heights[at] / this.#interval);
        const isIndex = index % this.#indexEvery === 0;
        const width = this.lineWidth * (isIndex ? 2 : 1);
        const distance = Math.abs(heights[at] - this.#levelOf(index)) / rise;
        const cover = Math.min(0.5, distance + width / 2) - Math.max(-0.5, distance - width / 2);
        if (!(cover > 0) || spots.some((spot) => isUnder(spot, x + 0.5, y + 0.5))) continue;
        if (!reachesLevel(block, heights, x, y, this.#levelOf(index))) continue;
        // On a cliff the lesser lines would merge into a smear, so they fade out.
        const room = isIndex ? 1 : clamp(this.#interval / rise / 1.5 - 0.75, 0, 1);
        const target = (y - canvas.top) * canvas.width + x - canvas.left;
        const alpha = Math.round(cover * room * (word >>> 24));
        if (alpha > 0) pixels[target] = blend(pixels[target], word, alpha);
      }
    }
  }

  /** The straightest, least crowded stretches of the index lines that lie wholly in a block. */
  #findSpots(block: HeightBlock, heights: Float32Array): LabelSpot[] {
    const { left, top, width, height } = block.box;
    const step = this.#interval * this.#indexEvery;
    const candidates: [cost: number, spot: LabelSpot][] = [];
    const suffix = this.#unit === Length.FEET ? " ft" : "", halfHeight = this.#labelSize * 4 / 7;
    const margin = Math.ceil(this.#labelSize * (suffix ? 2.8 : 2.25));
    for (let y = top + margin; y < top + height - margin; y += 2) {
      for (let x = left + margin, at = block.offsetOf(x, y) / 4; x < left + width - margin; x++, at++) {
        const gx = riseAt(heights, at, 1), gy = riseAt(heights, at, STRIDE), rise = hypot(gx, gy);
        const index = Math.round(heights[at] / step) * this.#indexEvery;
        if (!(Math.abs(heights[at] - this.#levelOf(index)) < rise / 2 && step / rise > 2 * halfHeight)) continue;
        const text = formatNumber(this.#unit.fromMeters(index * this.#interval), 2) + suffix;
        const [dx, dy, half] = [
          -gy / rise,
          gx / rise,
          Math.min(margin / 1.1, 3 + (text.length - suffix.length / 2) * this.#labelSize * 0.29),
        ];
        const bend = Math.max(...[-1.1, -0.5, 0.5, 1.1].map((t) => {
          return Math.abs(heights[at + Math.round(dy * half * t) * STRIDE + Math.round(dx * half * t)] - heights[at]) /
            rise;
        }));
        const offCenter = hypot(x - left - width / 2, y - top - height / 2);
        if (bend < 2.5) {
          candidates.push([bend + Math.abs(dy) + offCenter / 80, {
            x: x + 0.5,
            y: y + 0.5,
            dx,
            dy,
            half,
            halfHeight,
            text,
          }]);
        }
      }
    }
    const spots: LabelSpot[] = [];
    for (const [, spot] of candidates.sort((a, b) => a[0] - b[0])) {
      if (
        spots.length < LABELS_PER_BLOCK && spots.every(({ x, y }) => hypot(x - spot.x, y - spot.y) > LABEL_DISTANCE)
      ) spots.push(spot);
    }
    return spots;
  }
}

/** The rise per pixel in one direction, from one side only if the other is void. */
function riseAt(heights: Float32Array, at: number, step: number): number {
  const rise = (heights[at + step] - heights[at - step]) / 2;
  return Number.isNaN(rise) ? heights[at + step] - heights[at] || heights[at] - heights[at - step] : rise;
}

/** Whether the ground really crosses a level where its slope at a pixel says it will, and does not flatten out first. */
function reachesLevel(block: HeightBlock, heights: Float32Array, x: number, y: number, level: number): boolean {
  const at = block.offsetOf(x, y) / 4;
  const gx = riseAt(heights, at, 1), gy = riseAt(heights, at, STRIDE), rise = hypot(gx, gy);
  const gap = level - heights[at];
  const beyond = (gap / rise + Math.sign(gap)) / rise;
  const [column, row] = [Math.round(x + gx * beyond), Math.round(y + gy * beyond)];
  const { left, top, width, height } = block.box;
  const isKnown = column >= left - 1 && column <= left + width && row >= top - 1 && row <= top + height;
  return !isKnown || !((level - heights[block.offsetOf(column, row) / 4]) * gap > 0);
}

function isUnder({ x, y, dx, dy, half, halfHeight }: LabelSpot, px: number, py: number): boolean {
  return Math.abs((px - x) * dx + (py - y) * dy) < half && Math.abs((py - y) * dx - (px - x) * dy) < halfHeight;
}
