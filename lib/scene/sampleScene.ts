import { SAMPLE } from "../formats/sample.ts";
import type { Layer } from "./layers/table.ts";
import type { View } from "./viewOptions.ts";

/** The map that is drawn when there is no input. */
export function sampleScene(): { view: View; layers: Layer[] } {
  return {
    view: {},
    layers: [
      { type: "terrain", source: SAMPLE },
      { type: "graticule" },
      { type: "title", text: "Jacksboro Fault", subtitle: "Tennessee. Heights: U.S. Geological Survey" },
      { type: "scale-bar" },
      { type: "legend" },
    ],
  };
}
