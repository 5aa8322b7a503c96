import { isInFeet, readInterval } from "../../analysis/contours/levels.ts";
import { formatNumber } from "../../base/text.ts";
import { type ContourStyle, OMContours, SCREEN } from "../../drawing/contours/OMContours.ts";
import { Length } from "../../geo/Length.ts";
import { furnitureZoom } from "../furniture/layout.ts";
import type { HeightsInput } from "./LayerContext.ts";
import { composed, type Fetcher, type LayerKind } from "./LayerKind.ts";

/** @internal */
export type ContourKeys = HeightsInput & ContourStyle;

/** Lines and labels grow with the picture, but later than furniture does, and not as far. */
const ZOOM_LAG = 1.5;
const MAX_ZOOM_FACTOR = 2;

/** Contour lines. */
export const contoursLayer: LayerKind<ContourKeys> = {
  schema: ({ heights, graphic: { visible, attributes, lineColor, lineWidth }, length, number, boolean }) => ({
    ...heights,
    visible,
    attributes,
    lineColor,
    lineWidth,
    interval: length,
    indexEvery: number,
    labels: boolean,
    labelSize: number,
  }),
  required: ["interval"],
  async build(layer, context) {
    const source = await context.heights("contours", layer);
    const usual = new OMContours(source, layer);
    let shown = usual;
    const built = composed((page) => {
      const zoom = page.tileArea || page.isSheet ? 1 : Math.min(furnitureZoom(page) / ZOOM_LAG, MAX_ZOOM_FACTOR);
      const grown = { lineWidth: usual.lineWidth * zoom, labelSize: SCREEN.labelSize * zoom };
      shown = zoom <= 1 ? usual : new OMContours(source, { ...grown, ...layer });
      return [shown];
    });
    const contourUnit = isInFeet(layer.interval) ? "ft" : "m";
    const interval = Length.named(contourUnit)!.fromMeters(readInterval(layer.interval));
    const notes = () => [`Contour interval ${formatNumber(interval, 2)} ${contourUnit}`];
    // The index of a set of pages hides its contours.
    const fetchers: Fetcher[] = [{
      source,
      expect: (window) => built.graphic.visible ? shown.expect(window) : undefined,
    }];
    return { ...built, fetchers, contourUnit, notes, footprints: layer.source ? source.footprints : [] };
  },
};
