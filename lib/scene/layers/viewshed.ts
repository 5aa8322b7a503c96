import { loadGeoidFor } from "../../analysis/curvature.ts";
import { viewshed } from "../../analysis/viewshed/castViewshed.ts";
import { VIEWSHED_RESULTS, type ViewshedOptions } from "../../analysis/viewshed/options.ts";
import { Viewshed } from "../../analysis/viewshed/Viewshed.ts";
import { pathOf } from "../../base/paths.ts";
import {
  viewshedClasses,
  viewshedMask,
  viewshedOverlay,
  type ViewshedStyle,
  viewshedTitle,
} from "../../drawing/overlays/viewshed.ts";
import { type HeightsInput, type LayerContext, withoutHeightsInput } from "./LayerContext.ts";
import type { LayerKind } from "./LayerKind.ts";

/** @internal */
export interface ViewshedKeys
  extends HeightsInput, ViewshedStyle, Omit<ViewshedOptions, "observers" | "onWarning" | "onProgress"> {
  /** A list, or a file of them. */
  observers?: ViewshedOptions["observers"] | string | URL;
  /** The result for these options, if a program has it already. */
  grid?: Viewshed;
}

/** The ground that some observers see. */
export const viewshedLayer: LayerKind<ViewshedKeys> = {
  schema(kit) {
    const { v, place, length, above, color } = kit;
    const observer = v.strictObject({
      at: place,
      height: v.optional(length),
      above: v.optional(above),
      name: v.optional(kit.string),
    });
    return {
      ...kit.heights,
      at: v.union([place, v.array(place)]),
      observers: kit.orLive(v.union([kit.string, v.array(observer)]), (value) => value instanceof URL),
      radius: length,
      height: length,
      above,
      targetHeight: length,
      targetAbove: above,
      innerRadius: length,
      sector: kit.pair,
      refraction: kit.refraction,
      waterLevel: length,
      result: kit.choice(VIEWSHED_RESULTS),
      look: kit.choice(["tint", "bold"]),
      visibleColor: color,
      hiddenColor: color,
      mask: kit.boolean,
      grid: kit.live(Viewshed),
    };
  },
  required: ["radius"],
  async build({ grid, mask, look, visibleColor, hiddenColor, ...layer }, context) {
    const seen = grid ?? await cast(layer, context);
    const extent = { lattice: seen, footprints: seen.footprints };
    if (mask) return { graphic: viewshedMask(seen), ...extent };
    const classes = viewshedClasses(seen, { look, visibleColor, hiddenColor }, layer.targetAbove);
    const { radius, innerRadius, sector } = layer;
    const title = viewshedTitle(seen, layer.targetAbove);
    return {
      graphic: viewshedOverlay(seen, classes, { radius, innerRadius, sector, look }, context.below.terrains.at(-1)),
      keys: title ? [{ name: title }, ...classes] : classes,
      texts: seen.summary.observers.map(({ name }) => name),
      ...extent,
    };
  },
};

async function cast(layer: Omit<ViewshedKeys, keyof ViewshedStyle | "grid">, context: LayerContext): Promise<Viewshed> {
  const { options } = context;
  const source = await context.heights("viewshed", layer);
  const { observers: given, ...own } = withoutHeightsInput(layer);
  const { readObservers } = await import("../../analysis/viewshed/observersFile.ts");
  const isFile = typeof given === "string" || given instanceof URL;
  const observers = isFile ? await readObservers(pathOf(given), { ...options, above: layer.above }) : given;
  await loadGeoidFor(layer.above, layer.targetAbove, ...(observers ?? []).map(({ above }) => above));
  return viewshed(source, { ...own, observers, onWarning: options.onWarning });
}
