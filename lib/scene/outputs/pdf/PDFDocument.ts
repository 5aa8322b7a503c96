import type { ProgressListener } from "../../../base/listeners.ts";
import { ImageStream } from "../../../codecs/pdf/ImageStream.ts";
import { PDFWriter } from "../../../codecs/pdf/PDFWriter.ts";
import { asciiString, decimals, dictionary, reference, textString } from "../../../codecs/pdf/syntax.ts";
import { BLOCK } from "../../../drawing/relief/HeightBlock.ts";
import { Canvas } from "../../../image/Canvas.ts";
import { type Box, pixelsUnder } from "../../../image/geometry.ts";
import type { PixelWork } from "../../../image/PointCanvas.ts";
import { EmbeddedFont } from "./EmbeddedFont.ts";
import { PageContent } from "./PageContent.ts";

/** What a page is, apart from what is drawn on it. */
export interface PagePlan {
  /** The page in the units of its drawing, each of which is `pointsPerUnit` points. */
  readonly box: Box;
  readonly pointsPerUnit: number;
  /** The dictionary that ties its map to the Earth. */
  readonly viewport?: string;
  /** Its name in a viewer's list of contents. */
  readonly bookmark?: string;
  /** Counts the rows of its images. */
  readonly onProgress?: ProgressListener;
}

/** What a viewer shows among a document's properties. */
export interface DocumentInfo {
  readonly title?: string;
  readonly credits?: string;
}

/** The decimals of the corners of a box on a page. */
export const BOX_DECIMALS = 6;

/** An image that a page shows. */
export interface PagePicture {
  /** The number of its object. */
  readonly id: number;
  /** In the page's pixels. */
  readonly box: Box;
  /** The colour that it starts as. On a known colour it needs no transparency, which printers handle badly. */
  readonly backdrop: number;
  readonly works: readonly PixelWork[];
}

/** A PDF of any number of pages, which share a font. Each page is written out before the next begins. */
export class PDFDocument {
  readonly writer: PDFWriter;
  readonly #font = new EmbeddedFont();
  readonly #pages: string[] = [];
  readonly #bookmarks: { title: string; page: string }[] = [];
  #pageLabels: string | undefined;
  /** Pages refer to these two objects, which can only be written last. A lone page holds its fonts itself. */
  #treeId: number | undefined;
  readonly #fontsId: number | undefined;

  constructor(output: { write(bytes: Uint8Array): void }, { hasOnePage = false } = {}) {
    this.writer = new PDFWriter(output);
    this.#fontsId = hasOnePage ? undefined : this.writer.reserve();
  }

  /** How many pages it has so far. */
  get pageCount(): number {
    return this.#pages.length;
  }

  /** Writes a page. `draw` returns the images that it has shown, and that are still to be drawn. */
  addPage(plan: PagePlan, draw: (content: PageContent) => readonly PagePicture[]): void {
    const { box, pointsPerUnit, viewport, bookmark } = plan;
    const content = new PageContent(this.writer, this.#font, box, pointsPerUnit);
    const pictures = draw(content);
    const entries = content.finish(() => this.#fontsId ? reference(this.#fontsId) : this.#writeFonts());
    writePictures(this.writer, pictures, plan.onProgress);
    this.#treeId ??= this.writer.reserve();
    const page = this.writer.add({
      Type: "/Page",
      Parent: reference(this.#treeId),
      MediaBox: `[${decimals([0, 0, box.width * pointsPerUnit, box.height * pointsPerUnit], BOX_DECIMALS)}]`,
      VP: viewport && `[${viewport}]`,
      ...entries,
    });
    this.#pages.push(page);
    if (bookmark) this.#bookmarks.push({ title: bookmark, page });
  }

  /** Gives the first page a name in place of a number, so that a viewer counts the others from 1. */
  nameFirstPage(name: string): void {
    const ranges = `[0 ${dictionary({ P: textString(name) })} 1 ${dictionary({ S: "/D" })}]`;
    this.#pageLabels = dictionary({ Nums: ranges });
  }

  /** Writes what the pages share, and ends the file. */
  finish({ title, credits }: DocumentInfo): void {
    const { writer } = this;
    if (this.#fontsId) writer.add(this.#writeFonts(), this.#fontsId);
    const root = writer.add({
      Type: "/Catalog",
      Pages: writer.add({ Type: "/Pages", Kids: `[${this.#pages.join(" ")}]`, Count: this.pageCount }, this.#treeId),
      Outlines: this.#writeBookmarks(),
      PageLabels: this.#pageLabels,
      // A page that is shrunk to fit the printer loses its scale.
      ViewerPreferences: dictionary({ PrintScaling: "/None", PickTrayByPDFSize: "true" }),
      // The measure came into PDF 1.7 as this extension.
      Extensions: dictionary({ ADBE: dictionary({ BaseVersion: "/1.7", ExtensionLevel: 3 }) }),
    });
    const info = writer.add({
      Title: title ? textString(title) : undefined,
      Subject: credits && textString(credits),
      Producer: asciiString("Hypso"),
    });
    writer.finish({ Root: root, Info: info });
  }

  /** Writes the font, if it was used, and returns the dictionary that names it. */
  #writeFonts(): string {
    return dictionary({ F: this.#font.isUsed ? this.#font.writeTo(this.writer) : undefined });
  }

  #writeBookmarks(): string | undefined {
    if (this.#bookmarks.length === 0) return undefined;
    const listId = this.writer.reserve();
    const ids = this.#bookmarks.map(() => this.writer.reserve());
    const items = ids.map(reference);
    this.#bookmarks.forEach(({ title, page }, i) => {
      const links = { Parent: reference(listId), Prev: items[i - 1], Next: items[i + 1] };
      this.writer.add({ Title: textString(title), Dest: `[${page} /Fit]`, ...links }, ids[i]);
    });
    return this.writer.add({ Type: "/Outlines", First: items[0], Last: items.at(-1), Count: items.length }, listId);
  }
}

/** Draws and writes the images. Progress is counted in their rows. */
function writePictures(
  writer: PDFWriter,
  pictures: readonly PagePicture[],
  onProgress?: ProgressListener,
): void {
  const total = pictures.reduce((sum, { box }) => sum + box.height, 0);
  const widest = pictures.reduce((most, { box }) => Math.max(most, box.width), 0);
  const scratch = new Uint8Array(widest * BLOCK * 4);
  let done = 0;
  for (const { id, box, backdrop, works } of pictures) {
    const image = new ImageStream(writer, id, box, backdrop !== 0);
    for (let top = box.top - box.top % BLOCK; top < box.top + box.height; top += BLOCK) {
      const band = pixelsUnder({ ...box, top, height: BLOCK }, box);
      const data = scratch.subarray(0, band.width * band.height * 4);
      const canvas = new Canvas(band.width, band.height, { ...band, data });
      canvas.clear(backdrop);
      for (const work of works) work(canvas);
      image.add(canvas);
      done += band.height;
      onProgress?.(done, total);
    }
    image.finish();
  }
}
