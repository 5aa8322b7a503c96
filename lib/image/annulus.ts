import { type Canvas, wordsOf } from "./Canvas.ts";
import { blend, type Color, parseColor, swapRedBlue } from "./color.ts";
import type { Point } from "./geometry.ts";

/** Fills what lies between two radii, by each pixel's distance from the centre, which is far quicker than by a path. */
export function fillAnnulus(canvas: Canvas, center: Point, inner: number, outer: number, color: Color): void {
  const pixels = wordsOf(canvas);
  const word = swapRedBlue(parseColor(color));
  const { left, top, width, height } = canvas;
  if (word === 0) return;
  const opacity = word >>> 24;
  const firstColumn = Math.max(left, Math.floor(center.x - outer));
  const endColumn = Math.min(left + width, center.x + outer);
  const firstRow = Math.max(top, Math.floor(center.y - outer));
  const endRow = Math.min(top + height, center.y + outer);
  for (let y = firstRow; y < endRow; y++) {
    const dy = y + 0.5 - center.y;
    for (let x = firstColumn; x < endColumn; x++) {
      const dx = x + 0.5 - center.x;
      const distance = Math.sqrt(dx * dx + dy * dy);
      const cover = Math.min(0.5, outer - distance) - Math.max(-0.5, inner - distance);
      const alpha = (cover * opacity + 0.5) | 0;
      const at = (y - top) * width + x - left;
      if (alpha > 0) pixels[at] = blend(pixels[at], word, alpha);
    }
  }
}
