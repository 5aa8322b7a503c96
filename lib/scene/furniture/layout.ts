import { textBox } from "../../image/font.ts";
import type { Box } from "../../image/geometry.ts";
import { clamp } from "../../math/mod.ts";
import type { Projection } from "../../proj/Projection.ts";
import type { Corner } from "../Layer.ts";

/** The colour of furniture's text and lines. */
export const INK = "#2b2722";

/** A picture that panels are being laid on. */
export interface Page {
  readonly width: number;
  readonly height: number;
  readonly projection: Projection;
  /** The pixels of each corner that panels have taken so far. */
  readonly stacks: Map<Corner, number>;
}

/** How much larger than on a map of 900 pixels furniture is drawn. */
export function furnitureZoom({ width, height }: { width: number; height: number }): number {
  return clamp(Math.sqrt(width * height) / 900, 0.85, 40);
}

/** The pixels across some text. */
export function textWidth(text: string, size: number): number {
  return textBox(text, { x: 0, y: 0 }, size, "left").width;
}

/** Takes room for a panel in a corner: beyond those before it, and clear of the edge, where a graticule has its labels. */
export function inCorner(page: Page, corner: Corner, width: number, height: number): Box {
  const margin = Math.round(Math.min(22 * furnitureZoom(page), page.width / 30));
  [width, height] = [Math.round(width), Math.round(height)];
  const left = corner.endsWith("left") ? margin : page.width - margin - width;
  const inset = page.stacks.get(corner) ?? margin;
  page.stacks.set(corner, inset + height + Math.round(margin / 3));
  return { left, top: corner.startsWith("top") ? inset : page.height - inset - height, width, height };
}
