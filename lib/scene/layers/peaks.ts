import { checkRange } from "../../base/checks.ts";
import { Length } from "../../geo/Length.ts";
import { type Color, parseColor } from "../../image/color.ts";
import { clamp } from "../../math/mod.ts";
import { furnitureZoom, INK, type Page } from "../furniture/layout.ts";
import type { HeightsInput } from "./LayerContext.ts";
import { composed, type Fetcher, type LayerKind } from "./LayerKind.ts";

/** @internal */
export interface PeakKeys extends HeightsInput {
  /** The least prominence, in metres or as a length such as "100ft". By default it suits the scale. */
  prominence?: number | string;
  /** The unit of the figures. The default is that of the contours below, or else metres. */
  unit?: "m" | "ft";
  /** The height of the font, from 4 to 48. Summits are about ten times as far apart. */
  labelSize?: number;
  /** The colour of the dots and figures. */
  color?: Color;
}

const SCREEN_SIZE = 11;
const PRINT_SIZE = 7;
const MAX_ZOOM_FACTOR = 2;

/** Spot heights. */
export const peaksLayer: LayerKind<PeakKeys> = {
  schema: ({ heights, length, number, color, choice }) => ({
    ...heights,
    prominence: length,
    unit: choice(["m", "ft"]),
    labelSize: number,
    color,
  }),
  async build(layer, context) {
    const { SpotHeights } = await import("../../drawing/overlays/SpotHeights.ts");
    const source = await context.heights("peaks", layer);
    const unit = (layer.unit ?? context.below.contourUnit) === "ft" ? Length.FEET : Length.METER;
    const color = parseColor(layer.color ?? INK);
    const prominence = layer.prominence === undefined ? undefined : Length.parse(layer.prominence);
    checkRange("prominence in metres", prominence ?? 0, 0, 100_000);
    checkRange("label size", layer.labelSize ?? SCREEN_SIZE, 4, 48);
    let shown: InstanceType<typeof SpotHeights> | undefined;
    const built = composed((page) => {
      const size = layer.labelSize ?? usualSize(page);
      shown = new SpotHeights(source, { size, color, unit, prominence, skipsVastAreas: page.tileArea !== undefined });
      return [shown];
    });
    const notes = () => [`Spot heights in ${unit === Length.FEET ? "feet" : "metres"}`];
    const fetchers: Fetcher[] = [{ source, expect: (window) => shown?.expect(window) }];
    return { ...built, fetchers, notes, footprints: layer.source ? source.footprints : [] };
  },
};

function usualSize(page: Page): number {
  if (page.isSheet) return PRINT_SIZE;
  return page.tileArea ? SCREEN_SIZE : SCREEN_SIZE * clamp(furnitureZoom(page) / 1.5, 1, MAX_ZOOM_FACTOR);
}
