// What a KMZ or a tile set is called in another program's list of layers.
import { baseName, isURL, withExtension } from "../base/paths.ts";
import { formatNumber } from "../base/text.ts";
import { withoutOptions } from "../elevation/sourceOptions.ts";
import type { LatLon } from "../geo/latLon.ts";
import { OMGraphic } from "../graphics/OMGraphic.ts";
import type { Layer } from "./layers/table.ts";
import type { Scene } from "./Scene.ts";

/** By the types of their layers. */
const RESULT_NAMES: Readonly<Record<string, string>> = {
  viewshed: "Viewshed",
  radio: "Radio coverage",
  network: "Radio network",
  sun: "Hours of sun",
  clearance: "Clearance",
};
const PLACE_DECIMALS = 3;

/** A scene's title. Without one, the result that it shows and where, or else the name of its first input. */
export function sceneName(scene: Scene, center: LatLon): string {
  const layers = visibleLayers(scene.layers);
  const title = layers.findLast((layer) => layer.type === "title")?.text.replace(/\s+/g, " ").trim();
  if (title) return title;
  const place = [center.lat, center.lon].map((degrees) => formatNumber(degrees, PLACE_DECIMALS)).join(", ");
  const result = layers.findLast(({ type }) => type in RESULT_NAMES);
  if (result) return `${RESULT_NAMES[result.type]} near ${place}`;
  return layers.map(inputName).find(Boolean) ?? `Map near ${place}`;
}

function visibleLayers(layers: Scene["layers"]): Layer[] {
  return layers.flatMap((layer) => {
    if (layer instanceof OMGraphic || layer.visible === false) return [];
    return layer.type === "group" ? visibleLayers(layer.layers) : [layer];
  });
}

/** The name of a layer's first file. Of a URL it is the host, since any other part may hold a key. */
function inputName(layer: Layer): string | undefined {
  const [first] = "source" in layer ? [layer.source].flat() : [];
  const path: unknown = first && withoutOptions(first);
  if (typeof path !== "string") return undefined;
  if (isURL(path)) return URL.parse(path)?.hostname;
  return withExtension(baseName(path), "").replace(/^\.+$/, "");
}
