import { checkRange } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { formatNumber, groupDigits } from "../../base/text.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { Length } from "../../geo/Length.ts";
import { Canvas } from "../../image/Canvas.ts";
import { type TextAnchor, textRings } from "../../image/font.ts";
import { type Path, type Point, rotation } from "../../image/geometry.ts";
import type { Page } from "../../image/Page.ts";
import { PointCanvas } from "../../image/PointCanvas.ts";
import { multiplesIn, roundStep } from "../../math/mod.ts";

/** The colour of a chart's text and axes. */
export const CHART_INK = "#26221e";

/** What a chart shows. Heights and distances are metres. */
export interface ChartPlan {
  readonly width?: number;
  readonly height?: number;
  /** A part of a page to fill, in place of new pixels of some width and height. */
  readonly canvas?: PointCanvas;
  readonly heading: string;
  readonly captions: readonly string[];
  /** The pixels that are left free between the captions and the axes. */
  readonly headroom?: number;
  /** The heights that its axis takes in. NaN is passed over. */
  readonly heights: readonly number[];
  readonly length: number;
  readonly ends: readonly [first: LatLon, last: LatLon];
  /** The unit of its height axis. The default is "m". */
  readonly unit?: "m" | "ft";
}

/** A chart's usual size in pixels. */
export const CHART_SIZE = { width: 1024, height: 480 };
/** The heights of the fonts. */
export const TEXT_SIZES = { heading: 16, caption: 12 };
/** The pixels around the axes, without the captions. */
export const MARGIN = { left: 68, right: 24, top: 44, bottom: 50 };
/** The pixels from one caption to the next. */
export const CAPTION_PITCH = 17;
/** The pixels, roughly, from one mark of an axis to the next. */
const MARK_PITCH = { distance: 140, height: 90 };
/** The sides that a chart may have, in pixels. */
const SIDES = { leastWidth: 320, leastHeight: 240, most: 16_384 };
/** A PDF has 96 pixels to the inch, so that the usual chart fits across A4 or Letter. */
const POINTS_PER_PIXEL = 72 / 96;
/** Heights that reach less than this share of a step below the sea do not earn the axis a mark there. */
const SHALLOW = 0.5;
/** On a page, the axes are at least this many pixels high. */
const LEAST_PLOT = 20;
const GRID_COLOR = "#00000020";
const GROUND = { fill: "#d3c29be0", line: "#6b5330" };

/** A canvas with a heading and labelled axes of distance and height, on which a section is drawn. */
export class Chart {
  readonly canvas: Canvas;
  /** The pixels of the edges of the area within the axes. */
  readonly plot: { left: number; right: number; top: number; bottom: number };
  readonly #plan: ChartPlan;
  readonly #unit: Length;
  readonly #axis: { low: number; high: number; step: number };

  constructor(plan: ChartPlan) {
    this.canvas = plan.canvas ?? blankCanvas(plan);
    const { width, height } = this.canvas;
    const top = MARGIN.top + CAPTION_PITCH * plan.captions.length + (plan.headroom ?? 0);
    this.plot = { left: MARGIN.left, right: width - MARGIN.right, top, bottom: height - MARGIN.bottom };
    if (plan.canvas && this.plot.bottom - top < LEAST_PLOT) {
      throw new OptionError((spell) => `The chart's words leave no room for it: give a larger ${spell("size")}`, {
        option: "size",
      });
    }
    this.#plan = plan;
    this.#unit = plan.unit === "ft" ? Length.FEET : Length.METER;
    this.#axis = heightAxis(plan.heights.map((meters) => this.#unit.fromMeters(meters)), this.plot.bottom - top);
    this.write(plan.heading, { x: MARGIN.left, y: 20 }, "left", TEXT_SIZES.heading);
    plan.captions.forEach((caption, i) => this.write(caption, { x: MARGIN.left, y: 42 + CAPTION_PITCH * i }, "left"));
    this.#markHeights();
    this.#markDistances();
    this.#nameAxes();
  }

  /** The pixel of a distance and a height. */
  pixelOf(distance: number, meters: number): Point {
    const { left, right } = this.plot;
    return {
      x: left + (right - left) * distance / (this.#plan.length || 1),
      y: this.#rowOf(this.#unit.fromMeters(meters)),
    };
  }

  /** Writes some text. */
  write(text: string, at: Point, anchor: TextAnchor, size = TEXT_SIZES.caption, angle = 0): void {
    if (this.canvas instanceof PointCanvas) {
      const plain = { color: CHART_INK, haloColor: "none", haloWidth: 0, extraWeight: 0 };
      return this.canvas.letter({ ...plain, text, at, size, anchor, angle });
    }
    const rings = textRings(text, at, size, anchor).map((ring) => ring.map(rotation(at, angle)));
    this.canvas.fill(rings, CHART_INK, "nonzero");
  }

  /** Draws ground under a line of pixels, with a gap wherever one is NaN. */
  drawGround(line: Path, colors = GROUND): void {
    const runs = knownRuns(line);
    const { bottom } = this.plot;
    this.canvas.fill(
      runs.map((run) => [...run, { x: run.at(-1)!.x, y: bottom }, { x: run[0].x, y: bottom }]),
      colors.fill,
    );
    this.canvas.stroke(runs, colors.line, { width: 1.3 });
  }

  /** Draws a line of pixels, with a gap wherever one is NaN. */
  drawLine(line: Path, color: string, style: { dash?: number[] }): void {
    this.canvas.stroke(knownRuns(line), color, style);
  }

  /** Draws the two axes, over whatever touches them. */
  drawAxes(): void {
    const { left, right, top, bottom } = this.plot;
    const corner = { x: left + 0.5, y: bottom + 0.5 };
    this.canvas.stroke([[{ x: corner.x, y: top }, corner, { x: right, y: corner.y }]], CHART_INK);
  }

  #rowOf(value: number): number {
    const { top, bottom } = this.plot;
    const { low, high } = this.#axis;
    return bottom - (bottom - top) * (value - low) / (high - low);
  }

  #markHeights(): void {
    const { left, right } = this.plot;
    for (const value of multiplesIn(this.#axis.low, this.#axis.high, this.#axis.step)) {
      const y = Math.round(this.#rowOf(value)) + 0.5;
      this.canvas.stroke([[{ x: left - 4, y }, { x: right, y }]], GRID_COLOR);
      this.write(groupDigits(value), { x: left - 8, y }, "right");
    }
  }

  #markDistances(): void {
    const { length } = this.#plan;
    const { left, right, top, bottom } = this.plot;
    const unit = length < 2000 ? 1 : 1000;
    const step = roundStep((length || 1) / unit * MARK_PITCH.distance / this.canvas.width);
    for (const mark of multiplesIn(0, length / unit, step)) {
      const x = Math.round(this.pixelOf(mark * unit, 0).x) + 0.5;
      this.canvas.stroke([[{ x, y: top }, { x, y: bottom + 4 }]], GRID_COLOR);
      this.write(groupDigits(mark), { x, y: bottom + 10 }, "top");
    }
    this.write(
      `Distance (${unit === 1 ? "m" : "km"})`,
      { x: (left + right) / 2, y: this.canvas.height - 14 },
      "center",
    );
  }

  #nameAxes(): void {
    const { left, right, top, bottom } = this.plot;
    const { unit = "m", ends: [first, last] } = this.#plan;
    const nameOf = ({ lat, lon }: LatLon) => `${formatNumber(lat, 4)}, ${formatNumber(lon, 4)}`;
    this.write(`Height above sea level (${unit})`, { x: 14, y: (top + bottom) / 2 }, "center", 12, -Math.PI / 2);
    this.write(nameOf(first), { x: left, y: this.canvas.height - 14 }, "left", 11);
    this.write(nameOf(last), { x: right, y: this.canvas.height - 14 }, "right", 11);
  }
}

/** A chart as a page of a PDF, on which lines stay lines and text stays text. */
export function chartPage(
  size: Pick<ChartPlan, "width" | "height">,
  draw: (canvas: PointCanvas) => void,
): { width: number; height: number; pointsPerUnit: number; draw(page: Page): void } {
  return { ...sizeOf(size), pointsPerUnit: POINTS_PER_PIXEL, draw: ({ canvas }) => draw(canvas) };
}

/** The pixels of a chart's sides. */
export function sizeOf(plan: Pick<ChartPlan, "width" | "height" | "canvas">): { width: number; height: number } {
  if (plan.canvas) return { width: plan.canvas.width, height: plan.canvas.height };
  const { width = CHART_SIZE.width, height = CHART_SIZE.height } = plan;
  return {
    width: checkRange("chart width", width, SIDES.leastWidth, SIDES.most),
    height: checkRange("chart height", height, SIDES.leastHeight, SIDES.most),
  };
}

function blankCanvas(plan: ChartPlan): Canvas {
  const { width, height } = sizeOf(plan);
  const canvas = new Canvas(width, height);
  canvas.clear("white");
  return canvas;
}

/** Limits and a round step that take in the known heights. */
function heightAxis(heights: readonly number[], pixels: number): { low: number; high: number; step: number } {
  const known = heights.filter((value) => !Number.isNaN(value));
  const least = known.reduce((a, b) => Math.min(a, b), known[0] ?? 0);
  const most = known.reduce((a, b) => Math.max(a, b), known[0] ?? 0);
  const step = roundStep(Math.max(10, most - least) * MARK_PITCH.height / Math.max(1, pixels));
  const roundLow = Math.floor(least / step - 0.1) * step;
  // Room under the lowest ground must not suggest that it is below the sea, or deeper there than it is.
  const low = least > -SHALLOW * step ? Math.max(Math.min(0, least), roundLow) : roundLow;
  return { low, high: Math.ceil(most / step + 0.1) * step, step };
}

function knownRuns(path: Path): Path[] {
  const runs: Point[][] = [[]];
  for (const point of path) {
    if (Number.isNaN(point.y)) runs.push([]);
    else runs[runs.length - 1].push(point);
  }
  return runs.filter((run) => run.length > 1);
}
