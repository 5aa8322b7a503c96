// The pixel work of a page, drawn into its images band by band.
import type { ProgressListener } from "../../../base/listeners.ts";
import { ImageStream } from "../../../codecs/pdf/ImageStream.ts";
import type { PDFWriter } from "../../../codecs/pdf/PDFWriter.ts";
import { BLOCK } from "../../../drawing/relief/HeightBlock.ts";
import { Canvas } from "../../../image/Canvas.ts";
import { type Box, pixelsUnder } from "../../../image/geometry.ts";
import type { PixelWork } from "../../../image/PointCanvas.ts";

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

/** Draws and writes the images. Progress is counted in their rows. */
export function writePictures(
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
