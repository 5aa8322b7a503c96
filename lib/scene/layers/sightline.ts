import { loadGeoidFor } from "../../analysis/curvature.ts";
import { lineOfSight, type SightOptions } from "../../analysis/lineOfSight.ts";
import { sightOverlay } from "../../drawing/overlays/overlays.ts";
import { type HeightsInput, withoutHeightsInput } from "./LayerContext.ts";
import { type LayerKind, shapeAt } from "./LayerKind.ts";

/** @internal */
export type SightlineKeys = HeightsInput & Omit<SightOptions, "onWarning">;

/** The ground that an observer sees along one line. */
export const sightlineLayer: LayerKind<SightlineKeys> = {
  schema: ({ heights, place, length, above, refraction, number }) => ({
    ...heights,
    from: place,
    to: place,
    fromHeight: length,
    toHeight: length,
    fromAbove: above,
    toAbove: above,
    refraction,
    frequency: number,
    step: length,
    waterLevel: length,
  }),
  required: ["from", "to"],
  async build(layer, context) {
    await loadGeoidFor(layer.fromAbove, layer.toAbove);
    const sight = lineOfSight(await context.heights("sightline", layer), {
      ...withoutHeightsInput(layer),
      onWarning: context.options.onWarning,
    });
    return shapeAt(sightOverlay(sight), [layer.from, layer.to]);
  },
};
