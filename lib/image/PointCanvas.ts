import { Canvas, wordsOf } from "./Canvas.ts";
import { type Color, parseColor } from "./color.ts";
import { type TextAnchor, textRings } from "./font.ts";
import { type Box, type Path, pixelsUnder, type Point, rotation } from "./geometry.ts";
import type { FillRule } from "./rasterize.ts";
import { checkStroke, MAX_STROKE_WIDTH, type StrokeStyle } from "./stroke.ts";

/** How the points of a map lie on the pixels of a page. */
export interface Printing {
  /** The page's pixels. */
  readonly width: number;
  readonly height: number;
  readonly pixelsPerPoint: number;
  /** The map's top left corner, in points from the page's. */
  readonly origin: Point;
}

/** A text and all that says how it looks. */
export interface TextRun {
  readonly text: string;
  readonly at: Point;
  readonly size: number;
  readonly anchor: TextAnchor;
  /** Radians clockwise about `at`. */
  readonly angle: number;
  readonly color: Color;
  readonly haloColor: Color;
  readonly haloWidth: number;
  /** The width of the line around its letters that makes them bold. */
  readonly extraWeight: number;
}

/** Paints a window of a page's pixels. */
export type PixelWork = (device: Canvas) => void;

/** Letters are laid out this many times too large, so that their curves are smooth and nothing snaps to a point. */
export const LETTER_ZOOM = 16;
/** No dashed line repeats in fewer pixels than this. */
const LEAST_PERIOD = 0.5;

/** A window on a sheet, in points. It has no pixels of its own that count: what is drawn on it goes to a finer canvas. */
export class PointCanvas extends Canvas {
  /** The same window in the pixels of the page. */
  readonly device: Canvas;
  readonly #printing: Printing;

  constructor(device: Canvas, printing: Printing) {
    super(1, 1);
    // Graphics ask for these to pass over what is out of the window.
    Object.assign(this, pointsUnder(device, printing));
    this.device = device;
    this.#printing = printing;
  }

  override fill(rings: readonly Path[], color: Color, rule?: FillRule): void {
    if (parseColor(color) >>> 24) this.device.fill(this.#inPixels(rings), color, rule);
  }

  override stroke(paths: readonly Path[], color: Color, style: StrokeStyle = {}): void {
    const { width, dash, join, cap } = checkStroke(style, MAX_STROKE_WIDTH);
    if (!(parseColor(color) >>> 24)) return;
    const { pixelsPerPoint } = this.#printing;
    const period = pixelsPerPoint * dash.reduce((sum, length) => sum + length, 0);
    const dashes = period < LEAST_PERIOD ? [] : dash.map((length) => length * pixelsPerPoint);
    const pixelWidth = Math.min(MAX_STROKE_WIDTH, width * pixelsPerPoint);
    this.device.stroke(this.#inPixels(paths), color, { width: pixelWidth, dash: dashes, join, cap });
  }

  /** Lays a picture on the sheet, with each of its pixels a point square. */
  override draw(picture: Canvas, x: number = picture.left, y: number = picture.top, opacity = 1): void {
    const { pixelsPerPoint } = this.#printing;
    const [[corner]] = this.#inPixels([[{ x: Math.round(x), y: Math.round(y) }]]);
    const size = { width: picture.width * pixelsPerPoint, height: picture.height * pixelsPerPoint };
    const box = pixelsUnder({ left: corner.x, top: corner.y, ...size }, this.device);
    if (box.width === 0 || box.height === 0) return;
    const enlarged = new Canvas(box.width, box.height, box);
    const from = wordsOf(picture);
    const to = wordsOf(enlarged);
    for (let row = 0; row < box.height; row++) {
      const fromRow = Math.floor((box.top + row + 0.5 - corner.y) / pixelsPerPoint);
      for (let column = 0; column < box.width; column++) {
        const fromColumn = Math.floor((box.left + column + 0.5 - corner.x) / pixelsPerPoint);
        const isOnPicture = fromColumn >= 0 && fromColumn < picture.width && fromRow >= 0 && fromRow < picture.height;
        if (isOnPicture) to[row * box.width + column] = from[fromRow * picture.width + fromColumn];
      }
    }
    this.device.draw(enlarged, box.left, box.top, opacity);
  }

  /** Writes a text. */
  letter(run: TextRun): void {
    const letters = outlinesOf(run);
    this.stroke(letters, run.haloColor, { width: 2 * run.haloWidth + run.extraWeight });
    this.fill(letters, run.color, "nonzero");
    this.stroke(letters, run.color, { width: run.extraWeight });
  }

  /** Does some work on the page's own pixels. */
  paintPixels(work: PixelWork, _reach?: Box): void {
    work(this.device);
  }

  #inPixels(paths: readonly Path[]): Path[] {
    const { pixelsPerPoint, origin } = this.#printing;
    return paths.map((path) =>
      path.map(({ x, y }) => ({ x: (x + origin.x) * pixelsPerPoint, y: (y + origin.y) * pixelsPerPoint }))
    );
  }
}

/**
 * Does some pixel work on the canvas that holds the pixels: on a sheet, a finer one than that for lines and text. For a
 * PDF the work is done later, and for many windows. It must change nothing beyond `reach`.
 */
export function paintPixels(canvas: Canvas, work: PixelWork, reach?: Box): void {
  if (canvas instanceof PointCanvas) canvas.paintPixels(work, reach);
  else work(canvas);
}

/** The outlines of a text's letters. */
export function outlinesOf({ text, at, size, anchor, angle }: TextRun): Path[] {
  const turn = rotation(at, angle);
  const placed = ({ x, y }: Point) => turn({ x: at.x + x / LETTER_ZOOM, y: at.y + y / LETTER_ZOOM });
  return textRings(text, { x: 0, y: 0 }, size * LETTER_ZOOM, anchor).map((ring) => ring.map(placed));
}

/** The whole points that some pixels touch. */
function pointsUnder(pixels: Box, { pixelsPerPoint, origin }: Printing): Box {
  const left = Math.floor(pixels.left / pixelsPerPoint - origin.x);
  const top = Math.floor(pixels.top / pixelsPerPoint - origin.y);
  const right = Math.ceil((pixels.left + pixels.width) / pixelsPerPoint - origin.x);
  const bottom = Math.ceil((pixels.top + pixels.height) / pixelsPerPoint - origin.y);
  return { left, top, width: right - left, height: bottom - top };
}
