// The layers that rule a map with the lines of a coordinate system.
import { graticule, type GraticuleKeys } from "../furniture/graticule.ts";
import { GRID_KINDS, type UTMGridKeys } from "../grid/options.ts";
import { composed, type LayerKind } from "./LayerKind.ts";

/** Meridians and parallels. */
export const graticuleLayer: LayerKind<GraticuleKeys> = {
  schema: ({ graphic, number, boolean }) => ({ ...graphic, step: number, labels: boolean }),
  build: (layer) => composed(({ projection, tileArea }) => graticule(projection, layer, tileArea)),
};

/** The lines and figures of UTM or MGRS. */
export const utmGridLayer: LayerKind<UTMGridKeys> = {
  schema: ({ graphic, choice, length, boolean }) => ({
    ...graphic,
    kind: choice(GRID_KINDS),
    spacing: length,
    labels: boolean,
  }),
  async build(layer) {
    const { gridInMargin, gridOnMap } = await import("../grid/drawGrid.ts");
    const { gridNotes } = await import("../grid/names.ts");
    const { checkSpacing, planGrid } = await import("../grid/plan.ts");
    checkSpacing(layer.spacing);
    return {
      ...composed((page) => gridOnMap(planGrid(page, layer), page)),
      margin: (page) => gridInMargin(planGrid(page, layer)),
      notes: (page) => gridNotes(planGrid(page, layer)),
    };
  },
};
