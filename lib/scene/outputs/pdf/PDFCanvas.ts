import { ImageStream } from "../../../codecs/pdf/ImageStream.ts";
import type { PDFWriter } from "../../../codecs/pdf/PDFWriter.ts";
import { Canvas } from "../../../image/Canvas.ts";
import { type Color, parseColor } from "../../../image/color.ts";
import { textLines } from "../../../image/font.ts";
import {
  type Box,
  boxAround,
  boxesOverlap,
  boxPath,
  growBox,
  type Path,
  pixelsUnder,
  rotation,
} from "../../../image/geometry.ts";
import {
  LETTER_ZOOM,
  outlinesOf,
  type PixelWork,
  PointCanvas,
  type Printing,
  type TextRun,
} from "../../../image/PointCanvas.ts";
import type { FillRule } from "../../../image/rasterize.ts";
import { checkStroke, MAX_STROKE_WIDTH, type StrokeStyle } from "../../../image/stroke.ts";
import type { PageContent } from "./PageContent.ts";
import type { PagePicture } from "./PDFDocument.ts";

/** A window on a PDF's page. Shapes and texts are recorded as they are, and pixel work is put off until the end. */
export class PDFCanvas extends PointCanvas {
  /** The images that the page shows, and that are still to be drawn. */
  readonly pictures: PagePicture[] = [];
  readonly #writer: PDFWriter;
  readonly #content: PageContent;
  readonly #printing: Printing;
  /** The number of the image that was written for each small picture, such as an icon. */
  readonly #images = new WeakMap<Canvas, number>();
  /** Pixel work with no shape in between, which shares an image. */
  #waiting: { work: PixelWork; box: Box }[] = [];
  #backdrop: number;

  /** `backdrop` is the opaque colour that the window starts with, or else 0. */
  constructor(writer: PDFWriter, content: PageContent, printing: Printing, window: Box, backdrop = 0) {
    super(new Canvas(1, 1), printing);
    Object.assign(this, window);
    this.#writer = writer;
    this.#content = content;
    this.#printing = printing;
    this.#backdrop = backdrop;
  }

  override fill(rings: readonly Path[], color: Color, rule: FillRule = "evenodd"): void {
    if (this.#prepareFor(rings, color)) this.#content.fill(rings, parseColor(color), rule);
  }

  override stroke(paths: readonly Path[], color: Color, style: StrokeStyle = {}): void {
    const checked = checkStroke(style, MAX_STROKE_WIDTH);
    if (checked.width > 0 && this.#prepareFor(paths, color)) this.#content.stroke(paths, parseColor(color), checked);
  }

  override setPixel(x: number, y: number, color: Color): boolean {
    const box = { left: Math.floor(x), top: Math.floor(y), width: 1, height: 1 };
    this.fill([boxPath(box)], color);
    return boxesOverlap(box, this);
  }

  override draw(picture: Canvas, x: number = picture.left, y: number = picture.top, opacity = 1): void {
    const { width, height } = picture;
    const box = { left: Math.round(x), top: Math.round(y), width, height };
    if (!boxesOverlap(box, this)) return;
    this.flush();
    if (!this.#images.has(picture)) {
      const id = this.#writer.reserve();
      const image = new ImageStream(this.#writer, id, picture);
      image.add({ width, height, data: picture.data.slice() });
      image.finish();
      this.#images.set(picture, id);
    }
    this.#content.showImage(this.#images.get(picture)!, box, opacity);
  }

  override letter(run: TextRun): void {
    const { text, at, size, anchor, angle, extraWeight } = run;
    // Outlines are slow to make, and plain text in the window needs none.
    const isInWindow = boxesOverlap({ left: at.x, top: at.y, width: 1, height: 1 }, this);
    if (!isInWindow || parseColor(run.haloColor) >>> 24 > 0) {
      const outlines = outlinesOf(run);
      // A search should find nothing that cannot be seen.
      if (!boxesOverlap(growBox(boxAround(outlines), run.haloWidth + extraWeight), this)) return;
      // As outlined text, a halo would be found and copied a second time.
      this.stroke(outlines, run.haloColor, { width: 2 * run.haloWidth + extraWeight });
    }
    this.flush();
    const turn = rotation(at, angle);
    for (const line of textLines(text, { x: 0, y: 0 }, size * LETTER_ZOOM, anchor)) {
      const origin = turn({ x: at.x + line.origin.x / LETTER_ZOOM, y: at.y + line.origin.y / LETTER_ZOOM });
      this.#content.write({ text: line.text, origin, size, angle, extraWeight }, parseColor(run.color));
    }
  }

  override paintPixels(work: PixelWork, reach: Box = this): void {
    const box = pixelsUnder(growBox(reach, 1), this);
    if (box.width > 0) this.#waiting.push({ work, box });
  }

  /** Gives the pixel work so far its place on the page, below whatever comes next. */
  flush(): void {
    const waiting = this.#waiting.splice(0);
    const backdrop = this.#backdrop;
    this.#backdrop = 0;
    if (waiting.length === 0) return;
    const { pixelsPerPoint, origin, width, height } = this.#printing;
    const corners = waiting.flatMap(({ box }) => boxPath(box));
    const reach = corners.map(({ x, y }) => ({
      x: (x + origin.x) * pixelsPerPoint,
      y: (y + origin.y) * pixelsPerPoint,
    }));
    const box = pixelsUnder(boxAround([reach]), { left: 0, top: 0, width, height });
    const id = this.#writer.reserve();
    this.pictures.push({ id, box, backdrop, works: waiting.map(({ work }) => work) });
    this.#content.showImage(id, {
      left: box.left / pixelsPerPoint - origin.x,
      top: box.top / pixelsPerPoint - origin.y,
      width: box.width / pixelsPerPoint,
      height: box.height / pixelsPerPoint,
    });
  }

  /** Says whether some paths would leave a mark, and if so puts the pixel work below them. */
  #prepareFor(paths: readonly Path[], color: Color): boolean {
    const leavesMark = paths.length > 0 && parseColor(color) >>> 24 > 0;
    if (leavesMark) this.flush();
    return leavesMark;
  }
}
