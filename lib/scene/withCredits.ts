import type { Credit } from "../elevation/metadata.ts";
import { OMGraphicList } from "../graphics/OMGraphicList.ts";
import type { BuiltLayers } from "./buildLayers.ts";
import { credit } from "./furniture/credit.ts";
import { furniture } from "./layers/LayerKind.ts";
import type { Scene } from "./Scene.ts";

/** Some layers, under the credits that their heights ask for. A sheet has them among its notes instead. */
export function withCredits(built: BuiltLayers, credits: readonly Credit[], { layers }: Scene): BuiltLayers {
  const hasEdgeLabels = layers.some((layer) => "type" in layer && ["graticule", "utm-grid"].includes(layer.type));
  const { graphic, fit, panels = [] } = furniture((page) => credit(page, credits, hasEdgeLabels));
  return {
    ...built,
    graphic: new OMGraphicList([...built.graphic, graphic]),
    panels: [...panels, ...built.panels],
    async fit(page) {
      await fit?.(page);
      await built.fit(page);
    },
  };
}
