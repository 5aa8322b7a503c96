import { graticule, type GraticuleKeys } from "../furniture/graticule.ts";
import { composed, type LayerKind } from "./LayerKind.ts";

/** Meridians and parallels. */
export const graticuleLayer: LayerKind<GraticuleKeys> = {
  schema: ({ graphic, number, boolean }) => ({ ...graphic, step: number, labels: boolean }),
  build: (layer) => composed(({ projection, tileArea }) => graticule(projection, layer, tileArea)),
};
