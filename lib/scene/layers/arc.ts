import { OMArc, type OMArcOptions } from "../../graphics/OMArc.ts";
import { boundsOfCircle, circleLayer } from "./circle.ts";
import type { LayerKind } from "./LayerKind.ts";

/** A part of a circle. */
export const arcLayer: LayerKind<OMArcOptions> = {
  schema: (kit) => ({
    ...circleLayer.schema(kit),
    start: kit.number,
    extent: kit.number,
    closure: kit.choice(["open", "chord", "pie"]),
  }),
  required: ["center", "radius"],
  build: (layer) => ({ graphic: new OMArc(layer), shapeBounds: [boundsOfCircle(layer)] }),
};
