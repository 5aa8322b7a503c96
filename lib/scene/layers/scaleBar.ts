import { scaleBar, type ScaleBarKeys } from "../furniture/scaleBar.ts";
import { furniture, type LayerKind } from "./LayerKind.ts";

/** A bar that is true at the centre. */
export const scaleBarLayer: LayerKind<ScaleBarKeys> = {
  schema: ({ corner, choice }) => ({ corner, unit: choice(["km", "mi", "nm"]) }),
  build: (layer) => furniture((page) => scaleBar(page, layer), { needsScale: true }),
};
