// A page of words, tables and charts, which lies nowhere on the Earth.
import type { Box } from "../../../image/geometry.ts";
import type { Page } from "../../../image/Page.ts";
import type { PageContent } from "./PageContent.ts";
import { PDFCanvas } from "./PDFCanvas.ts";
import type { PagePicture, PDFDocument } from "./PDFDocument.ts";

/** The size of a page in the units of its drawing, each of which is `pointsPerUnit` points. */
export interface PageSize {
  readonly width: number;
  readonly height: number;
  readonly pointsPerUnit: number;
}

/** Adds a page, on which shapes stay shapes and text stays text. */
export function addDrawnPage(
  document: PDFDocument,
  { width, height, pointsPerUnit, bookmark }: PageSize & { readonly bookmark?: string },
  draw: (page: Page) => void,
): void {
  const box = { left: 0, top: 0, width, height };
  document.addPage({ box, pointsPerUnit, bookmark }, (content) => {
    const pictures: PagePicture[] = [];
    const canvas = canvasOf(document, content, box);
    draw({
      canvas,
      inset(place, zoom, drawInset) {
        const window = { left: 0, top: 0, width: place.width / zoom, height: place.height / zoom };
        const inner = canvasOf(document, content, window);
        canvas.flush();
        content.inset({ x: place.left, y: place.top }, zoom, window, () => {
          drawInset(inner);
          inner.flush();
        });
        pictures.push(...inner.pictures);
      },
    });
    canvas.flush();
    return [...pictures, ...canvas.pictures];
  });
}

function canvasOf({ writer }: PDFDocument, content: PageContent, window: Box): PDFCanvas {
  const pixels = { width: Math.ceil(window.width), height: Math.ceil(window.height) };
  return new PDFCanvas(writer, content, { ...pixels, pixelsPerPoint: 1, origin: { x: 0, y: 0 } }, window);
}
