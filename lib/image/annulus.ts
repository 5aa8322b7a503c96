import { type Canvas, wordsOf } from "./Canvas.ts";
import { blend, type Color, parseColor, swapRedBlue } from "./color.ts";
import type { Point } from "./geometry.ts";

/** Fills what lies between two radii, by each pixel's distance from the centre, which is far quicker than by a path. */
export function fillAnnulus(canvas: Canvas, center: Point, inner: number, outer: number, color: Color): void {
  const pixels = wordsOf(canvas);
  const word = swapRedBlue(parseColor(color));
  const { left, top, width, height } = canvas;
  const firstColumn = Math.max(left, Math.floor(center.x - outer)),
    endColumn = Math.min(left + width, center.x + outer);
  for (let y = Math.max(top, Math.floor(center.y - outer)); y < top + height && y < center.y + outer && word; y++) {
    for (let x = firstColumn, dy = y + 0.5 - center.y; x < endColumn; x++) {
      const dx = x + 0.5 - center.x;
      const distance = Math.sqrt(dx * dx + dy * dy);
      const alpha = (Math.min(0.5, outer - distance) - Math.max(-0.5, inner - distance)) * (word >>> 24) + 0.5 | 0;
      const at = (y - top) * width + x - left;
      if (alpha > 0) pixels[at] = blend(pixels[at], word, alpha);
    }
  }
}
