import type { ReadOptions } from "../base/listeners.ts";
import type { OMGraphic } from "../graphics/OMGraphic.ts";
import type { Color } from "../image/color.ts";
import type { Projection } from "../proj/Projection.ts";
import type { Layer } from "./layers/table.ts";
import type { View } from "./viewOptions.ts";

/** The description of a picture. A scene file is the same object as JSON, with paths relative to the file. */
export interface Scene {
  /** Where editors find the JSON Schema. Rendering ignores it. */
  $schema?: string;
  /** By default, a Mercator view fitted to the layers. */
  view?: View | Projection;
  /** The colour under everything. The default is transparent. */
  background?: Color;
  /**
   * Leave out the relief and the background, so that the picture lies over other maps. Terrain layers still give their
   * heights to the layers above, and the style "avalanche" keeps its classes of slope.
   */
  overlay?: boolean;
  /** What is drawn, from the bottom up. */
  layers: readonly (Layer | OMGraphic)[];
}

/** How the files of a scene are found and read. */
export interface SceneOptions extends ReadOptions {
  /** The folder that the paths in a scene object are relative to. The default is the working folder. */
  folder?: string;
}
