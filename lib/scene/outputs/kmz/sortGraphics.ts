import type { Feature } from "../../../geo/Feature.ts";
import type { OMGraphic } from "../../../graphics/OMGraphic.ts";
import { OMGraphicList } from "../../../graphics/OMGraphicList.ts";
import type { BuiltLayers } from "../../buildLayers.ts";
import type { PanelLayer } from "../../layers/LayerKind.ts";
import { featureOfGraphic, featuresOfSet } from "./placemarks.ts";

/** What a scene shows, by the form that it takes in a KMZ. */
export interface SortedGraphics {
  /** What is drawn as pixels, from the bottom up. */
  readonly ground: OMGraphic[];
  readonly features: Feature[];
  readonly panels: PanelLayer[];
}

/**
 * Sorts the visible graphics of any layers. It is called before they meet a view, when those that depend on one, such
 * as contours and graticules, are still empty lists, which stay on the ground.
 */
export function sortGraphics(built: BuiltLayers): SortedGraphics {
  const sorted: SortedGraphics = { ground: [], features: [], panels: [] };
  const panels = new Map(built.panels.map((panel) => [panel.graphic, panel]));
  const sets = new Map(built.featureSets.map((set) => [set.graphic, set]));
  const visit = (graphic: OMGraphic): void => {
    if (!graphic.visible) return;
    const panel = panels.get(graphic);
    if (panel) return void sorted.panels.push(panel);
    const set = sets.get(graphic);
    if (set) return featuresOfSet(set).forEach((feature) => sorted.features.push(feature));
    if (isPlainList(graphic)) return [...graphic].forEach(visit);
    const feature = featureOfGraphic(graphic);
    if (feature) sorted.features.push(feature);
    else sorted.ground.push(graphic);
  };
  visit(built.graphic);
  return sorted;
}

/** Whether a graphic draws its members and nothing else. */
function isPlainList(graphic: OMGraphic): graphic is OMGraphicList {
  if (graphic.label) return false;
  return graphic.constructor === OMGraphicList && (graphic as OMGraphicList).size > 0;
}
