import type { Credit } from "../elevation/metadata.ts";
import { OMGraphicList } from "../graphics/OMGraphicList.ts";
import type { BuiltLayers } from "./buildLayers.ts";
import { credit } from "./furniture/credit.ts";
import { type BuiltLayer, furniture } from "./layers/LayerKind.ts";
import type { Scene } from "./Scene.ts";

/** Some layers, under the credits that their heights ask for. A sheet has them among its notes instead. */
export function withCredits(built: BuiltLayers, credits: readonly Credit[], scene: Scene): BuiltLayers {
  return under(built, furniture((page) => credit(page, credits, hasEdgeLabels(scene))));
}

/** Some layers, under the notes of what their answers assumed. A sheet has them below its footer instead. */
export async function withAssumptions(built: BuiltLayers, scene: Scene): Promise<BuiltLayers> {
  const { notesPanel } = await import("./furniture/assumptions.ts");
  return under(built, furniture((page) => notesPanel(page, built.assumptions, hasEdgeLabels(scene))));
}

function hasEdgeLabels({ layers }: Scene): boolean {
  return layers.some((layer) => "type" in layer && ["graticule", "utm-grid"].includes(layer.type));
}

/** The panel is drawn last, but takes its room first. */
function under(built: BuiltLayers, { graphic, fit, panels = [] }: BuiltLayer): BuiltLayers {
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
