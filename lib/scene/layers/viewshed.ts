import { DOUBTFUL, viewshedKey, viewshedOverlay, type ViewshedStyle } from "../../analysis/overlays.ts";
import { castViewshed, type ViewshedOptions } from "../../analysis/viewshed.ts";
import { type HeightsInput, withoutHeightsInput } from "./LayerContext.ts";
import type { LayerKind } from "./LayerKind.ts";

/** @internal */
export type ViewshedKeys = HeightsInput & ViewshedOptions & ViewshedStyle;

/** The ground that an observer sees. */
export const viewshedLayer: LayerKind<ViewshedKeys> = {
  schema: ({ heights, place, length, above, pair, refraction, color, boolean }) => ({
    ...heights,
    at: place,
    radius: length,
    height: length,
    above,
    targetHeight: length,
    targetAbove: above,
    innerRadius: length,
    sector: pair,
    refraction,
    visibleColor: color,
    hiddenColor: color,
    mask: boolean,
  }),
  required: ["at", "radius"],
  async build({ mask, visibleColor, hiddenColor, ...layer }, context) {
    const source = await context.heights("viewshed", layer);
    const seen = castViewshed(source, withoutHeightsInput(layer), mask ? NaN : DOUBTFUL);
    const extent = { lattice: seen, footprints: seen.footprints };
    if (mask) return { graphic: seen, ...extent };
    const key = viewshedKey(seen, { visibleColor, hiddenColor });
    const keys = Array.from(key.values(), ([color, name]) => ({ color, name }));
    return { graphic: viewshedOverlay(seen, key, layer), keys, ...extent };
  },
};
