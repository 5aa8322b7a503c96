import { OMRect, type RectOptions } from "../../graphics/OMRect.ts";
import { type BBox, toBounds } from "../viewOptions.ts";
import { type LayerKind, shapeAt } from "./LayerKind.ts";

/** @internal */
export type RectKeys = Omit<RectOptions, "bounds"> & { bbox?: BBox };

/** A box of degrees or of pixels. */
export const rectLayer: LayerKind<RectKeys> = {
  schema: ({ placed, edges, bbox, number }) => ({ ...placed, ...edges, bbox, width: number, height: number }),
  build(layer) {
    const bounds = layer.bbox && toBounds(layer.bbox);
    const { graphic, shapeBounds = [] } = shapeAt(new OMRect({ ...layer, bounds }), [layer.at]);
    return { graphic, shapeBounds: bounds ? [bounds, ...shapeBounds] : shapeBounds };
  },
};
