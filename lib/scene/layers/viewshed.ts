import { viewshedKey, viewshedOverlay, type ViewshedStyle } from "../../analysis/overlays.ts";
import { castViewshed } from "../../analysis/viewshed/castViewshed.ts";
import { VIEWSHED_RESULTS, type ViewshedOptions } from "../../analysis/viewshed/options.ts";
import { DOUBTFUL } from "../../analysis/viewshed/Tally.ts";
import { NULL_POST } from "../../terrain/ElevationSource.ts";
import { type HeightsInput, withoutHeightsInput } from "./LayerContext.ts";
import type { LayerKind } from "./LayerKind.ts";

/** @internal */
export type ViewshedKeys = HeightsInput & Omit<ViewshedOptions, "onWarning" | "onProgress"> & ViewshedStyle;

/** The ground that an observer sees. */
export const viewshedLayer: LayerKind<ViewshedKeys> = {
  schema: ({ v, choice, string, heights, place, length, above, pair, refraction, color, boolean }) => ({
    ...heights,
    at: v.union([place, v.array(place)]),
    observers: v.array(v.strictObject({ at: place, height: v.optional(length), name: v.optional(string) })),
    result: choice(VIEWSHED_RESULTS),
    waterLevel: length,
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
  required: ["radius"],
  async build({ mask, visibleColor, hiddenColor, ...layer }, context) {
    const source = await context.heights("viewshed", layer);
    const seen = castViewshed(
      source,
      { ...withoutHeightsInput(layer), onWarning: context.options.onWarning },
      mask ? NULL_POST : DOUBTFUL,
    );
    const extent = { lattice: seen, footprints: seen.footprints };
    if (mask) return { graphic: seen, ...extent };
    const key = viewshedKey(seen, { visibleColor, hiddenColor });
    const keys = Array.from(key.values(), ([color, name]) => ({ color, name }));
    return { graphic: viewshedOverlay(seen, key, layer), keys, ...extent };
  },
};
