import { OMPoint, type PointOptions } from "../../graphics/OMPoint.ts";
import { type LayerKind, shapeAt } from "./LayerKind.ts";

/** A marker. */
export const pointLayer: LayerKind<PointOptions> = {
  schema: (kit) => ({ ...kit.placed, radius: kit.number, shape: kit.choice(["circle", "square", "triangle"]) }),
  build: (layer) => shapeAt(new OMPoint(layer), [layer.at]),
};
