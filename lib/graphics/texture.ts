import { Canvas, wordsOf } from "../image/Canvas.ts";
import { fade } from "../image/color.ts";
import { boxAround, type Path, pixelsUnder } from "../image/geometry.ts";

const OPAQUE = 0xffffffff;

/** Repeats a picture over what the rings enclose. It starts at pixel 0, 0, so that bands and tiles join up. */
export function fillWithTexture(canvas: Canvas, rings: readonly Path[], texture: Canvas): void {
  const box = pixelsUnder(boxAround(rings), canvas);
  if (box.width === 0) return;
  const layer = new Canvas(box.width, box.height, box);
  layer.fill(rings, OPAQUE);
  const pattern = wordsOf(texture);
  const pixels = wordsOf(layer);
  for (let y = 0; y < box.height; y++) {
    const patternRow = wrap(box.top + y, texture.height) * texture.width;
    for (let x = 0; x < box.width; x++) {
      const at = y * box.width + x;
      const cover = (pixels[at] >>> 24) / 255;
      const word = fade(pattern[patternRow + wrap(box.left + x, texture.width)], cover);
      pixels[at] = word >>> 24 ? word : 0;
    }
  }
  canvas.draw(layer);
}

function wrap(index: number, size: number): number {
  return (index % size + size) % size;
}
