import type { Bounds } from "../../geo/bounds.ts";
import type { Color } from "../../image/color.ts";
import type { Box } from "../../image/geometry.ts";
import { clamp } from "../../math/mod.ts";
import type { Projection } from "../../proj/Projection.ts";

/** The colour of furniture's text and lines. */
export const INK = "#2b2722";

/** A corner of the picture. */
export type Corner = "top-left" | "top-right" | "bottom-left" | "bottom-right";

/** One row of a legend: a colour and what it means, or a heading. */
export interface LegendKey {
  readonly color?: Color;
  readonly name: string;
}

/** A picture that panels are being laid on. */
export interface Page {
  readonly width: number;
  readonly height: number;
  readonly projection: Projection;
  /** On tiles, the area that they cover. */
  readonly tileArea: Bounds | undefined;
  /** The part of that ground whose tiles are written, if not all are. */
  readonly tileBox?: Bounds;
  /** Whether it is the map of a sheet, on which a pixel is a point. */
  readonly isSheet?: boolean;
  /** The colours of all the layers, besides those of terrain. */
  readonly keys: readonly LegendKey[];
  /** The pixels of each corner that panels have taken so far. */
  readonly stacks: Map<Corner, number>;
}

/** How much larger than on a map of 900 pixels furniture is drawn. */
export function furnitureZoom({ width, height }: { width: number; height: number }): number {
  return clamp(Math.sqrt(width * height) / 900, 0.85, 40);
}

/** Takes room for a panel in a corner: beyond those before it, and clear of the edge, where a graticule has its labels. */
export function inCorner(page: Page, corner: Corner, wantedWidth: number, wantedHeight: number): Box {
  const margin = Math.round(Math.min(22 * furnitureZoom(page), page.width / 30));
  const width = Math.round(wantedWidth);
  const height = Math.round(wantedHeight);
  const inset = page.stacks.get(corner) ?? margin;
  page.stacks.set(corner, inset + height + Math.round(margin / 3));
  const left = corner.endsWith("left") ? margin : page.width - margin - width;
  const top = corner.startsWith("top") ? inset : page.height - inset - height;
  return { left, top, width, height };
}
