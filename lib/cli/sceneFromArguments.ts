import { isInFeet } from "../analysis/contours.ts";
import { extensionOf } from "../base/paths.ts";
import { parseJSON } from "../base/text.ts";
import { isRecord, MAX_JSON_BYTES } from "../formats/geojson.ts";
import { kindOf } from "../formats/inputs.ts";
import { writePicture } from "../scene/render.ts";
import type { Layer } from "../scene/Layer.ts";
import type { Scene, View } from "../scene/Scene.ts";
import { checkScene } from "../scene/sceneFile.ts";
import type { Arguments } from "./Arguments.ts";
import { given, lookFrom, readOptions, viewFrom } from "./options.ts";
import { isPiped, readTextInput } from "./piped.ts";
import { progressBar, tell } from "./terminal.ts";

/** A scene that holds only paths and values. */
export type PlainScene = Omit<Scene, "view" | "layers"> & { view: View; layers: Layer[] };

/** The scene that some inputs make: the heights as one layer at the bottom, then GeoJSON and scene files in order. */
export async function sceneOfInputs(inputs: readonly string[]): Promise<PlainScene> {
  const heights = inputs.filter((path) => !isJSONInput(path));
  let scene: PlainScene = { view: {}, layers: heights.length ? [{ type: "terrain", source: heights }] : [] };
  for (const path of inputs.filter((input) => !heights.includes(input))) {
    const part = await sceneOfJSON(path);
    scene = { ...scene, ...part, layers: [...scene.layers, ...part.layers] } as PlainScene;
  }
  return scene;
}

/** Whether an input is GeoJSON or a scene. Heights cannot be read from a pipe, so that is what a pipe holds. */
export function isJSONInput(path: string): boolean {
  return isPiped(path) || kindOf(path) === "json";
}

async function sceneOfJSON(path: string): Promise<Scene> {
  const piped = isPiped(path);
  if (!piped && extensionOf(path) === ".geojson") return { layers: [{ type: "geojson", source: path }] };
  const json = parseJSON(await readTextInput(path, MAX_JSON_BYTES), piped ? "piped JSON" : "JSON file", path);
  const isGeoJSON = isRecord(json) && !("layers" in json) &&
    ["type", "features", "geometry", "coordinates"].some((key) => key in json);
  // A pipe cannot be read again, and has no folder for a scene's paths to start from.
  if (isGeoJSON) return { layers: [{ type: "geojson", source: piped ? json : path }] };
  return await checkScene(json, piped ? "-" : path);
}

/** The scene with the options laid over it. `overlays` go above its layers, and below its furniture. */
export function withOptions(scene: PlainScene, args: Arguments, overlays: Layer[] = []): PlainScene {
  const [look, interval, text, background] = [
    lookFrom(args),
    args.text("contours"),
    args.text("title"),
    args.text("background"),
  ];
  const wanted = <Type extends Layer["type"]>(type: Type) =>
    args.flag(type) && !scene.layers.some((layer) => layer.type === type) ? [{ type }] : [];
  const layers = scene.layers.filter(({ type }) => type !== "title" || text === undefined)
    .map((layer) => layer.type === "terrain" ? overridden(layer, look) : layer);
  if (interval !== undefined) {
    layers.splice(layers.findLastIndex(({ type }) => type === "terrain") + 1, 0, { type: "contours", interval });
  }
  layers.push(...wanted("coastlines"), ...overlays, ...wanted("graticule"));
  layers.push(
    ...text === undefined ? [] : [{ type: "title" as const, text }],
    ...wanted("scale-bar"),
    ...wanted("legend").map((legend) => isInFeet(interval ?? 0) ? { ...legend, unit: "ft" as const } : legend),
  );
  return { ...background === undefined ? scene : { background }, view: reframed(scene.view, viewFrom(args)), layers };
}

/** A part of a scene with some changes. Cloning forgets its file, which is then no longer to blame for its faults. */
function overridden<Part extends object>(part: Part, changes: Partial<Part>): Part {
  return Object.keys(changes).length ? structuredClone(given({ ...part, ...changes })) : part;
}

/** A view with some changes. A box replaces a centre and a scale, and the reverse; the native size keeps only a box. */
function reframed(view: View, changes: View): View {
  if (changes.size === "native") return given({ bbox: view.bbox, ...changes });
  const isCentered = changes.center !== undefined || changes.scale !== undefined;
  const replaced = changes.bbox ? { center: undefined, scale: undefined } : isCentered ? { bbox: undefined } : {};
  return overridden(view, { ...replaced, ...changes });
}

/** Draws a scene to the file that the options name. */
export async function writeMap(scene: Scene, args: Arguments, path: string): Promise<void> {
  if (path === "-" && Deno.stdout.isTerminal()) {
    throw args.misuse("A picture would garble the terminal: redirect it, or name a file");
  }
  const options = {
    ...readOptions(args),
    georef: args.flag("georef"),
    threads: args.number("threads"),
    onProgress: progressBar("Drawing"),
  };
  const { width, height } = await writePicture(scene, path, options);
  if (path !== "-") tell(`Wrote ${path} (${width} x ${height})`);
}
