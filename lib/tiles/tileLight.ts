// A light that tiles are given in place of their scene's own.
import type { Bounds } from "../geo/bounds.ts";
import { OMGraphic } from "../graphics/OMGraphic.ts";
import type { Layer } from "../scene/layers/table.ts";
import type { Scene } from "../scene/Scene.ts";

/** The keys of light that each layer of terrain gets. */
export interface TileLight {
  readonly shadows?: boolean;
  /** A time in ISO 8601. */
  readonly sun?: string;
  /** The ground for which the sun is placed and shadows are sought. By default, all that the tiles cover. */
  readonly area?: Bounds;
}

/** The scene in a light, as the commands' `--shadows` and `--sun` give it. */
export function relit(scene: Scene, { area: _area, ...keys }: TileLight): Scene {
  const layers = scene.layers.map((layer) => takesLight(layer) ? { ...layer, ...keys } : layer);
  return { ...scene, layers };
}

/** Whether a layer is given the light. A graphic that a program made keeps its own. */
export function takesLight(layer: OMGraphic | Layer): layer is Extract<Layer, { type: "terrain" }> {
  return !(layer instanceof OMGraphic) && layer.type === "terrain";
}
