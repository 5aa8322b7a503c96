// The layers that stand in a corner of the page.
import type { OMTerrain } from "../../drawing/relief/OMTerrain.ts";
import { styleNamed } from "../../drawing/relief/styles.ts";
import type { OMGraphic } from "../../graphics/OMGraphic.ts";
import type { Page } from "../furniture/layout.ts";
import { keyLegend, type LegendKeys, terrainLegend } from "../furniture/legend.ts";
import { scaleBar, type ScaleBarKeys } from "../furniture/scaleBar.ts";
import { title, type TitleKeys } from "../furniture/title.ts";
import { furniture, type LayerKind } from "./LayerKind.ts";

/** A heading. */
export const titleLayer: LayerKind<TitleKeys> = {
  schema: ({ string, corner, color }) => ({ text: string, subtitle: string, corner, color }),
  required: ["text"],
  build: (layer) => ({ ...furniture((page) => title(page, layer)), texts: [layer.text, layer.subtitle] }),
};

/** A bar that is true at the centre. */
export const scaleBarLayer: LayerKind<ScaleBarKeys> = {
  schema: ({ corner, choice }) => ({ corner, unit: choice(["km", "mi", "nm"]) }),
  build: (layer) => furniture((page) => scaleBar(page, layer), { needsScale: true }),
};

/** The ramp of the terrain below, and the colours of the other layers. */
export const legendLayer: LayerKind<LegendKeys> = {
  schema: ({ corner, string, choice, boolean }) => ({
    corner,
    title: string,
    unit: choice(["m", "ft"]),
    terrain: boolean,
  }),
  build(layer, { below, options }) {
    const terrains = layer.terrain === false ? [] : below.terrains.filter(({ visible }) => visible || !below.isOverlay);
    const terrain = terrains.findLast(({ style }) => styleNamed(style).hasRamp);
    if (!terrain && !below.hasKeys) options.onWarning?.("There is no legend, since no layer has a colour ramp");
    return { ...furniture((page) => panelsOf(page, layer, terrain)), texts: [layer.title] };
  },
};

function panelsOf(page: Page, layer: LegendKeys, terrain: OMTerrain | undefined): OMGraphic[] {
  const ramp = terrain ? terrainLegend(page, terrain, layer) : [];
  if (page.keys.length === 0) return ramp;
  // The title goes on the first panel alone.
  return [...ramp, ...keyLegend(page, page.keys, terrain ? { corner: layer.corner } : layer)];
}
