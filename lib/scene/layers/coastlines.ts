import { type CoastlineKeys, coastlines } from "../furniture/coastlines.ts";
import { composed, type LayerKind } from "./LayerKind.ts";

/** Natural Earth's coasts. */
export const coastlinesLayer: LayerKind<CoastlineKeys> = {
  schema: ({ graphic, choice }) => ({ ...graphic, detail: choice(["110m", "50m", "10m"]) }),
  build: (layer) => composed(({ projection, tileArea }) => coastlines(projection, layer, tileArea)),
};
