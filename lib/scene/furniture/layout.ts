import { textBox } from "../../image/font.ts";
import type { Box } from "../../image/geometry.ts";
import { clamp } from "../../math/mod.ts";
import type { Corner } from "../Layer.ts";

/** The colour of furniture's text and lines. */
export const INK = "#2b2722";

/** The size of a picture. */
export interface Page {
  readonly width: number;
  readonly height: number;
}

/** How much larger than on a map of 900 pixels furniture is drawn. */
export function furnitureZoom({ width, height }: Page): number {
  return clamp(Math.sqrt(width * height) / 900, 0.85, 40);
}

/** The pixels across some text. */
export function textWidth(text: string, size: number): number {
  return textBox(text, { x: 0, y: 0 }, size, "left").width;
}

/** Where a panel goes in a corner: clear of the edge, where a graticule has its labels. */
export function inCorner(page: Page, corner: Corner, width: number, height: number): Box {
  const margin = Math.round(Math.min(22 * furnitureZoom(page), page.width / 30));
  [width, height] = [Math.round(width), Math.round(height)];
  const left = corner.endsWith("left") ? margin : page.width - margin - width;
  return { left, top: corner.startsWith("top") ? margin : page.height - margin - height, width, height };
}
