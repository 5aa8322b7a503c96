import { isInFeet, readInterval } from "../../analysis/contours/levels.ts";
import { checkInteger, checkRange } from "../../base/checks.ts";
import { type KeysOf, warnOfUnknownKeys } from "../../base/optionKeys.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { Terrain } from "../../elevation/Terrain.ts";
import { Length } from "../../geo/Length.ts";
import { constructLike } from "../../graphics/construct.ts";
import type { Clearance } from "../../graphics/declutter.ts";
import { Lettering } from "../../graphics/Lettering.ts";
import { type Figure, type GraphicOptions, OMGraphic } from "../../graphics/OMGraphic.ts";
import type { Canvas } from "../../image/Canvas.ts";
import { type Color, parseColor } from "../../image/color.ts";
import type { Box, Path } from "../../image/geometry.ts";
import { atan } from "../../math/mod.ts";
import type { Projection } from "../../proj/Projection.ts";
import { isSheetView } from "../../proj/SheetView.ts";
import { expectBlocks } from "../relief/HeightBlock.ts";
import type { ContourJob, ContourLines, LineInk } from "./ContourLines.ts";
import { type Candidate, type ContourLabelling, type LabelSpacing, outlineOf, placeLabels } from "./labels.ts";
import { PixelLines } from "./PixelLines.ts";
import { TracedLines } from "./TracedLines.ts";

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

const HALO_COLOR = "#ffffff70";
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

/** How contours differ between screen and paper. The colours, width and size are defaults. */
export interface Medium {
  readonly Lines: new (job: ContourJob) => ContourLines;
  readonly lineColor: Color;
  readonly lineWidth: number;
  readonly labelColor: Color;
  readonly labelSize: number;
  readonly haloWidth: number;
  labelSpacing(labelSize: number): LabelSpacing;
}

/** Screens and tiles, in pixels. */
export const SCREEN: Medium = {
  Lines: PixelLines,
  lineColor: "#5c3a17c0",
  lineWidth: 0.6,
  labelColor: "#5c3a17",
  labelSize: 10.5,
  haloWidth: 1,
  labelSpacing: () => ({ mostLabels: 2, apart: 110, apartOnOneLevel: 110 }),
};

/** Sheets, in points. The ink is solid, so that it is no darker where two pieces of a line meet. */
export const PAPER: Medium = {
  Lines: TracedLines,
  lineColor: "#85562b",
  lineWidth: 0.22,
  labelColor: "#6b4119",
  labelSize: 6,
  haloWidth: 0.6,
  labelSpacing: (size) => ({ mostLabels: Infinity, apart: 9 * size, apartOnOneLevel: 24 * size }),
};

/**
 * Contour lines, smooth at any scale. In a list, their labels keep clear of all others. On a sheet they are finer, and
 * a PDF has them as paths.
 */
export class OMContours extends OMGraphic {
  readonly #source: Terrain;
  readonly #style: ContourStyle;
  readonly #labelling: ContourLabelling;
  #medium: Medium = SCREEN;
  #lines: ContourLines | undefined;

  /** Makes the contours of a source. */
  constructor(source: ElevationSource, options: ContourStyle) {
    if (new.target === OMContours) warnOfUnknownKeys("OMContours", options, CONTOUR_KEYS);
    super({
      ...options,
      lineColor: options.lineColor ?? SCREEN.lineColor,
      lineWidth: options.lineWidth ?? SCREEN.lineWidth,
    });
    this.#source = Terrain.from(source);
    this.#style = { ...options };
    this.#labelling = {
      interval: readInterval(options.interval),
      unit: isInFeet(options.interval) ? Length.FEET : Length.METER,
      indexEvery: checkInteger("index interval", options.indexEvery ?? 5, 0, 1000),
      size: checkRange("label size", options.labelSize ?? SCREEN.labelSize, 6, 24),
    };
  }

  /**
   * Tells it how to know a free place for a label. The list that holds it calls this.
   * @ignore
   */
  placeLabelsWhere(isClear: Clearance): void {
    this.#layOut(this.generatedFor!, isClear);
  }

  /**
   * The outlines of the labels in the window that it drew last; on a sheet, of those near a box.
   * @ignore
   */
  placedLabels(near: Box): readonly Path[] {
    return this.#lines?.labelsNear(near).map(outlineOf) ?? [];
  }

  /** Hints at the heights that a window will show, or else the whole view. Generate it first. @ignore */
  expect(window?: Box): void {
    expectBlocks(this.#source, this.generatedFor!, window, false);
  }

  /** Contours have no figure to hit; they are found as they are drawn. */
  protected project(projection: Projection): Figure {
    this.#layOut(projection, () => true);
    return { lines: [[]], rings: [] };
  }

  /** Contours of the same source, in the same style. */
  protected override duplicate(): this {
    return constructLike(this, OMContours, this.#source, this.#style);
  }

  /** Draws the lines and their labels. */
  protected override paint(canvas: Canvas): void {
    this.expect(canvas);
    const ink = this.#ink();
    const { haloWidth } = this.#medium;
    this.#lines!.paint(canvas, ink, (spot) => {
      const rotationAngle = atan(spot.dy / spot.dx);
      const lettering = new Lettering({ text: spot.text, size: this.#labelSize, rotationAngle, haloWidth });
      lettering.paint(canvas, spot, ink.labelColor, HALO_COLOR);
    });
  }

  get #labelSize(): number {
    return this.#style.labelSize ?? this.#medium.labelSize;
  }

  #layOut(projection: Projection, isClear: Clearance): void {
    this.#medium = isSheetView(projection) ? PAPER : SCREEN;
    const labelling = { ...this.#labelling, size: this.#labelSize };
    const spacing = this.#medium.labelSpacing(labelling.size);
    const hasLabels = (this.#style.labels ?? true) && labelling.indexEvery > 0;
    const place = (candidates: readonly Candidate[]) => placeLabels(candidates, spacing, isClear);
    this.#lines = new this.#medium.Lines({
      source: this.#source,
      projection,
      labelling,
      placeLabels: hasLabels ? place : undefined,
    });
  }

  /** The graphic starts with the screen's colour and width. While it keeps them, those of the medium are used. */
  #ink(): LineInk & { labelColor: Color } {
    const medium = this.#medium;
    const color = parseColor(this.lineColor);
    const isUsualWidth = this.#style.lineWidth === undefined && this.lineWidth === SCREEN.lineWidth;
    const width = isUsualWidth ? medium.lineWidth : this.lineWidth;
    if (color === parseColor(SCREEN.lineColor)) {
      return { color: medium.lineColor, labelColor: medium.labelColor, width };
    }
    return { color, labelColor: color | OPAQUE, width };
  }
}
