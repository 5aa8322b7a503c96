import { OptionError } from "../../base/OptionError.ts";
import { formatNumber } from "../../base/text.ts";
import { Canvas, checkPictureSize } from "../../image/Canvas.ts";
import { boxPath } from "../../image/geometry.ts";
import type { Page } from "../../image/Page.ts";
import { PointCanvas } from "../../image/PointCanvas.ts";
import { clamp, modulo } from "../../math/mod.ts";
import { Caption, type CaptionWords } from "./Caption.ts";
import { type Direction, Frame, naturalSpan, type Subject } from "./Frame.ts";
import { PAPER } from "./look.ts";
import { drawLabels, type PeakLabel, placeLabels } from "./peakLabels.ts";
import { COMPASS_HEIGHT, drawAngles, drawCompass, markDoubt } from "./scales.ts";
import { drawSunPaths, type SunPath } from "./sunPath.ts";

/** What a panorama shows besides the land. */
export interface PanoramaPlan extends CaptionWords {
  /** Pixels. By default the height suits the land. */
  readonly width?: number;
  readonly height?: number;
  /** The first azimuth, and the degrees from there to the last. */
  readonly start: number;
  readonly extent: number;
  /** At even steps, clockwise. */
  readonly skyline: readonly (Direction & { readonly isInDoubt: boolean })[];
  /** The angle of the nearest ground that is worth a look. */
  readonly foreground: number;
  /** With those that most deserve a label first. */
  readonly peaks: readonly PeakLabel[];
  readonly sunPaths: readonly SunPath[];
}

const DEFAULT_WIDTH = { allRound: 3600, sector: 2400 };
const LEAST_SIZE = { width: 300, height: 150 };
/** The bounds of the land's and the sky's height, as shares of the width, if no height is given. */
const SHAPE = { flattest: 1 / 6, tallest: 2 / 5 };
/** The side of a square with the area of the picture on which a unit is a pixel. Lettering grows from there. */
const PLAIN_SIDE = 950;
/** The shape that stands in for a height that is still to be chosen. */
const USUAL_SHAPE = 1 / 4;
/** The least share of the height that is left to the land and the sky. */
const LEAST_FRAME_SHARE = 0.4;
/** A panorama that is wider than this many degrees looks flatter than the land does. */
const WIDE = 180;
const WIDE_STRETCH = 1.5;

/** The layout of a panorama, and all that is drawn over and below its land. */
export class Panorama {
  /** Pixels. */
  readonly width: number;
  readonly height: number;
  /** The pixels of a unit. */
  readonly zoom: number;
  /** In units. */
  readonly frame: Frame;
  readonly #plan: PanoramaPlan;

  constructor(plan: PanoramaPlan) {
    const { start, extent, width = extent > WIDE ? DEFAULT_WIDTH.allRound : DEFAULT_WIDTH.sector } = plan;
    checkSize(width, plan.height);
    const zoom = Math.max(1, Math.sqrt(width * Math.min(width, plan.height ?? width * USUAL_SHAPE)) / PLAIN_SIDE);
    const subject = subjectOf(plan);
    // The frame decides some of the caption's words, so room is kept for the longest that they can be.
    const longest = new Caption(withScales(plan, 0.25, plan.sunPaths.length > 0 ? 10.5 : Infinity), width / zoom);
    const margin = Math.ceil((COMPASS_HEIGHT + longest.height) * zoom);
    const natural = naturalSpan(subject) / extent * (extent > WIDE ? WIDE_STRETCH : 1);
    const height = plan.height ?? margin + Math.ceil(width * clamp(natural, SHAPE.flattest, SHAPE.tallest));
    checkPictureSize(width, height);
    if (height - margin < LEAST_FRAME_SHARE * height) {
      const least = Math.ceil(margin / (1 - LEAST_FRAME_SHARE));
      throw sizeError(`This panorama's caption needs a picture at least ${least} pixels high, or a wider one`);
    }
    [this.width, this.height, this.zoom, this.#plan] = [width, height, zoom, plan];
    this.frame = new Frame({ width: width / zoom, height: (height - margin) / zoom, start, extent }, subject);
  }

  /** The pixels that the land and the sky fill, and the directions that they show. */
  get view() {
    const { frame, width, zoom } = this;
    return {
      width,
      height: Math.round(frame.height * zoom),
      firstAzimuth: frame.start,
      degreesPerPixel: frame.extent / width,
      topAngle: frame.topAngle,
      verticalDegreesPerPixel: frame.verticalStep / zoom,
    };
  }

  /** The finished picture, given that of the land. */
  toCanvas(land: Canvas): Canvas {
    const { width, height, zoom } = this;
    const canvas = new Canvas(width, height);
    canvas.draw(land, 0, 0);
    this.#annotate(new PointCanvas(canvas, { width, height, pixelsPerPoint: zoom, origin: { x: 0, y: 0 } }));
    return canvas;
  }

  /** The same on a page whose units are its pixels. */
  print(page: Page, land: Canvas): void {
    page.canvas.draw(land, 0, 0);
    page.inset(
      { left: 0, top: 0, width: this.width, height: this.height },
      this.zoom,
      (inset) => this.#annotate(inset),
    );
  }

  #annotate(canvas: PointCanvas): void {
    const { frame } = this;
    const { skyline, peaks, sunPaths } = this.#plan;
    const leftmost = skyline.reduce((best, point) => frame.xOf(point.azimuth) < frame.xOf(best.azimuth) ? point : best);
    const angles = drawAngles(canvas, frame, leftmost.angle);
    const { texts, lines } = drawSunPaths(canvas, frame, sunPaths, angles);
    drawLabels(canvas, placeLabels(frame, peaks, skyline, { texts: [...angles, ...texts], lines }));
    canvas.fill([boxPath({ left: -1, top: frame.height, width: frame.width + 2, height: this.height })], PAPER);
    markDoubt(canvas, frame, skyline);
    drawCompass(canvas, frame);
    const words = withScales(this.#plan, frame.exaggeration, frame.compressedAbove);
    new Caption(words, frame.width).draw(canvas, frame.height + COMPASS_HEIGHT);
  }
}

/** The angles that a plan has to show. */
export function subjectOf({ skyline, peaks, foreground, sunPaths, start, extent }: PanoramaPlan): Subject {
  const highestOf = (directions: readonly Direction[]) =>
    directions.reduce((most, { angle }) => Math.max(most, angle), -90);
  const lowest = skyline.reduce((least, { angle }) => Math.min(least, angle), 90);
  const sun = sunPaths.flatMap(({ steps }) => steps);
  const sunInView = sun.filter(({ azimuth, isLit }) => isLit && modulo(azimuth - start, 360) <= extent);
  const highest = highestOf([...skyline, ...peaks]);
  return { highest, lowest, foreground, ...sunInView.length > 0 && { sun: highestOf(sunInView) } };
}

/** A caption's words, with those on any scale that is not true. */
function withScales(words: CaptionWords, exaggeration: number, compressedAbove: number): CaptionWords {
  const facts = [...words.facts];
  if (exaggeration > 1) facts.push(`Heights exaggerated ${exaggeration} times`);
  if (exaggeration < 1) facts.push(`Heights reduced to ${formatNumber(100 * exaggeration, 1)}% to fit`);
  if (compressedAbove < Infinity) facts.push(`Sky compressed above ${formatNumber(compressedAbove, 0)}°`);
  return { ...words, facts };
}

function checkSize(width: number, height: number = LEAST_SIZE.height): void {
  if (width < LEAST_SIZE.width || height < LEAST_SIZE.height) {
    throw sizeError(`A panorama needs a size of at least ${LEAST_SIZE.width}x${LEAST_SIZE.height}`);
  }
  checkPictureSize(width, height);
}

function sizeError(message: string): OptionError {
  return new OptionError(message, { option: "size" });
}
