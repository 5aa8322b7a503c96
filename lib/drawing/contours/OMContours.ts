import { heightsOnLand, levelOf, riseAt } from "../../analysis/contourLevels.ts";
import { isInFeet, readInterval } from "../../analysis/contours.ts";
import { checkInteger, checkRange } from "../../base/checks.ts";
import { type KeysOf, warnOfUnknownKeys } from "../../base/optionKeys.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { memory } from "../../elevation/kernels/mod.ts";
import { Terrain } from "../../elevation/Terrain.ts";
import { Length } from "../../geo/Length.ts";
import { constructLike } from "../../graphics/construct.ts";
import type { Clearance } from "../../graphics/declutter.ts";
import { type Figure, type GraphicOptions, OMGraphic } from "../../graphics/OMGraphic.ts";
import { OMText } from "../../graphics/OMText.ts";
import { type Canvas, wordsOf } from "../../image/Canvas.ts";
import { blend, parseColor, swapRedBlue } from "../../image/color.ts";
import { type Box, type Path, pixelsUnder } from "../../image/geometry.ts";
import { PointCanvas } from "../../image/PointCanvas.ts";
import { atan, clamp, hypot } from "../../math/mod.ts";
import type { Projection } from "../../proj/Projection.ts";
import { isSheetView } from "../../proj/SheetView.ts";
import { blocksOver, HeightBlock, STRIDE } from "../relief/HeightBlock.ts";
import { type ContourLabelling, findLabelSpots, isUnder, type LabelSpot, outlineOf } from "./contourLabels.ts";
import { type ContourInk, SheetContours } from "./SheetContours.ts";

/** What {@link OMContours} takes. */
export interface ContourStyle extends Pick<GraphicOptions, "lineColor" | "lineWidth" | "visible" | "attributes"> {
  /** The metres between lines, or a length such as "100ft", whose unit the labels then use. */
  interval: number | string;
  /** Every nth line is heavier and labelled. The default is 5; 0 is none. */
  indexEvery?: number;
  /** Whether index lines are labelled. The default is true. */
  labels?: boolean;
  /** The height of the labels' font in pixels, from 6 to 24. The default is 10.5, or 6 points on a sheet. */
  labelSize?: number;
}

/** The usual size of a label. */
export const LABEL_SIZE = 10.5;
const LINE_COLOR = "#5c3a17c0";
const LINE_WIDTH = 0.6;
/** The defaults on a sheet, in points. The ink is solid, so that it is no darker where two pieces of a line meet. */
const PRINT = { color: "#85562b", labelColor: "#6b4119", width: 0.22, labelSize: 6 };
const OPAQUE = 0xff000000;

const CONTOUR_KEYS: KeysOf<ContourStyle> = {
  interval: true,
  indexEvery: true,
  labels: true,
  labelSize: true,
  lineColor: true,
  lineWidth: true,
  visible: true,
  attributes: true,
};

/**
 * Contour lines. Each pixel is covered by its distance from the nearest level in the resampled heights, so the lines are
 * smooth at any scale, and cost the same however many there are. In a list, their labels keep clear of all others.
 * On a sheet they are traced as lines instead.
 */
export class OMContours extends OMGraphic {
  readonly #source: Terrain;
  readonly #style: ContourStyle;
  readonly #labelling: ContourLabelling;
  #isClear: Clearance = () => true;
  #spots: LabelSpot[] = [];
  #onSheet: SheetContours | undefined;

  /** Makes the contours of a source. */
  constructor(source: ElevationSource, options: ContourStyle) {
    if (new.target === OMContours) warnOfUnknownKeys("OMContours", options, CONTOUR_KEYS);
    super({ ...options, lineColor: options.lineColor ?? LINE_COLOR, lineWidth: options.lineWidth ?? LINE_WIDTH });
    this.#source = Terrain.from(source);
    this.#style = { ...options };
    this.#labelling = {
      interval: readInterval(options.interval),
      unit: isInFeet(options.interval) ? Length.FEET : Length.METER,
      indexEvery: checkInteger("index interval", options.indexEvery ?? 5, 0, 1000),
      size: checkRange("label size", options.labelSize ?? LABEL_SIZE, 6, 24),
    };
  }

  /**
   * Tells it how to know a free place for a label. The list that holds it calls this.
   * @ignore
   */
  placeLabelsWhere(isClear: Clearance): void {
    this.#isClear = isClear;
    this.#onSheet = this.#sheetContours(this.generatedFor!);
  }

  /**
   * The outlines of the labels in the window that it drew last; on a sheet, of those near a box.
   * @ignore
   */
  placedLabels(near: Box): readonly Path[] {
    return this.#onSheet?.labelsNear(near) ?? this.#spots.map(outlineOf);
  }

  /** Contours have no figure to hit; they are found as they are drawn. */
  protected project(projection: Projection): Figure {
    this.#isClear = () => true;
    this.#onSheet = this.#sheetContours(projection);
    return { lines: [[]], rings: [] };
  }

  /** Contours of the same source, in the same style. */
  protected override duplicate(): this {
    return constructLike(this, OMContours, this.#source, this.#style);
  }

  /** Draws the lines and their labels, block by block. */
  protected override paint(canvas: Canvas): void {
    if (this.#onSheet) return this.#onSheet.paint(canvas, this.#printInk());
    if (canvas instanceof PointCanvas) return this.#paintApart(canvas);
    this.#spots = [];
    for (const box of blocksOver(canvas, this.generatedFor!)) {
      const spots = memory.scoped(() => this.#drawBlock(canvas, box));
      for (const spot of spots) this.#drawLabel(canvas, spot);
      this.#spots.push(...spots);
    }
  }

  get #hasLabels(): boolean {
    return (this.#style.labels ?? true) && this.#labelling.indexEvery > 0;
  }

  #sheetContours(projection: Projection): SheetContours | undefined {
    if (!isSheetView(projection)) return undefined;
    const labelling = { ...this.#labelling, size: this.#style.labelSize ?? PRINT.labelSize };
    return new SheetContours(this.#source, projection, labelling, this.#hasLabels ? this.#isClear : undefined);
  }

  #printInk(): ContourInk {
    const color = parseColor(this.lineColor);
    const isUsualWidth = this.#style.lineWidth === undefined && this.lineWidth === LINE_WIDTH;
    const colors = color === parseColor(LINE_COLOR) ? PRINT : { color, labelColor: color | OPAQUE };
    return { ...colors, width: isUsualWidth ? PRINT.width : this.lineWidth };
  }

  /** Draws a block's lines if there is a canvas, and returns the gaps that it left in them for labels. */
  #drawBlock(canvas: Canvas | undefined, box: Box): LabelSpot[] {
    const block = new HeightBlock(this.#source, this.generatedFor!, box, false);
    if (block.cells.length === 0) return [];
    const heights = heightsOnLand(block, this.#labelling.interval);
    const spots = this.#hasLabels ? findLabelSpots(block, heights, this.#labelling, this.#isClear) : [];
    if (canvas) this.#drawLines(canvas, block, heights, spots);
    return spots;
  }

  #drawLines(canvas: Canvas, block: HeightBlock, heights: Float32Array, spots: readonly LabelSpot[]): void {
    const { interval, indexEvery } = this.#labelling;
    const pixels = wordsOf(canvas);
    const word = swapRedBlue(parseColor(this.lineColor));
    const part = pixelsUnder(block.box, canvas);
    for (let y = part.top; y < part.top + part.height; y++) {
      for (let x = part.left, at = block.indexOf(x, y); x < part.left + part.width; x++, at++) {
        const rise = hypot(riseAt(heights, at, 1), riseAt(heights, at, STRIDE));
        const index = Math.round(heights[at] / interval);
        const level = levelOf(index, interval);
        const isIndex = index % indexEvery === 0;
        const width = this.lineWidth * (isIndex ? 2 : 1);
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

  /** A PDF of a picture takes the lines as pixels, and the labels as text. */
  #paintApart(canvas: PointCanvas): void {
    const drawBlocks = (window: Box, device?: Canvas) =>
      [...blocksOver(window, this.generatedFor!)].flatMap((box) => memory.scoped(() => this.#drawBlock(device, box)));
    canvas.paintPixels((device) => drawBlocks(device, device));
    this.#spots = drawBlocks(canvas);
    for (const spot of this.#spots) this.#drawLabel(canvas, spot);
  }

  #drawLabel(canvas: Canvas, { x, y, dx, dy, text }: LabelSpot): void {
    const label = new OMText({
      x,
      y,
      text,
      size: this.#labelling.size,
      rotationAngle: atan(dy / dx),
      lineColor: parseColor(this.lineColor) | OPAQUE,
      haloColor: "#ffffff70",
      haloWidth: 1,
    });
    label.generate(this.generatedFor!);
    label.render(canvas);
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
