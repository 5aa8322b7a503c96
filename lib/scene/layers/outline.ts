import type { GraphicOptions } from "../../graphics/OMGraphic.ts";
import { OMPoly } from "../../graphics/OMPoly.ts";
import { composed, type LayerKind } from "./LayerKind.ts";

/** The edge of the map. */
export const outlineLayer: LayerKind<GraphicOptions> = {
  schema: ({ graphic }) => graphic,
  build: (layer) =>
    composed(({ projection }) => [new OMPoly({ ...layer, pixels: projection.outline.slice(1), closed: true })]),
};
