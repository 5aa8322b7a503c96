import { isRecord } from "../base/checks.ts";
import { isInFeet } from "../analysis/contours/levels.ts";
import { decodeText } from "../base/decodeText.ts";
import type { ReadOptions } from "../base/listeners.ts";
import { extensionOf } from "../base/paths.ts";
import { parseJSON } from "../base/text.ts";
import { LIT_STYLES, styleNamed } from "../drawing/relief/styles.ts";
import { formatToRead, geoJSONFormat, parseShapes, readShapes, SIGNATURE_BYTES } from "../formats/features/table.ts";
import { identifyInput } from "../formats/inputs.ts";
import type { NationalGrid, PlaceReading } from "../formats/placement/NationalGrid.ts";
import { fetchedPath } from "../io/fetchedFiles.ts";
import { MAX_JSON_BYTES, readStart, readText } from "../io/files.ts";
import { type Option, scopesOf } from "../options/Option.ts";
import { whyUnused } from "../options/scopes.ts";
import { keyOf } from "../options/wording.ts";
import { isPiped, readPipe } from "../questions/piped.ts";
import type { GridKind } from "../scene/grid/options.ts";
import type { Layer } from "../scene/layers/table.ts";
import type { Scene } from "../scene/Scene.ts";
import { checkScene } from "../scene/sceneFile.ts";
import type { View } from "../scene/viewOptions.ts";
import { layersWithOwnOptions } from "./inputOptions.ts";
import { LOOK, lookFrom, type MapCall, viewFrom } from "./mapOptions.ts";
import { given } from "./readingOptions.ts";

/** A scene that holds only paths and values. */
export type PlainScene = Omit<Scene, "view" | "layers"> & { view: View; layers: Layer[] };

const ANSWER_LAYERS: readonly Layer["type"][] = ["viewshed", "sun", "sightline", "clearance", "radio", "network"];
const SHADED_LAYERS: readonly string[] = ["viewshed", "radio", "image"];

/** The scene that some inputs make: the heights as one layer at the bottom, then GeoJSON and scene files in order. */
export async function sceneOfInputs(
  inputs: readonly string[],
  options: ReadOptions = {},
  crs?: NationalGrid,
): Promise<PlainScene> {
  const heights = inputs.filter((path) => !isShapesInput(path));
  let scene: PlainScene = { view: {}, layers: heights.length ? [{ type: "terrain", source: heights }] : [] };
  for (const path of inputs.filter((input) => !heights.includes(input))) {
    const part = await sceneOfShapes(path, { ...options, crs });
    scene = { ...scene, ...part, layers: [...scene.layers, ...part.layers] } as PlainScene;
  }
  return scene;
}

/** Whether an input is shapes or a scene. Heights cannot be read from a pipe, so that is what a pipe holds. */
export function isShapesInput(path: string): boolean {
  return isPiped(path) || identifyInput(path).kind === "shapes";
}

async function sceneOfShapes(source: string, options: PlaceReading): Promise<Scene> {
  const path = fetchedPath(source) ?? source;
  const piped = isPiped(path);
  const bytes = piped ? await readPipe(path, MAX_JSON_BYTES) : readStart(path, SIGNATURE_BYTES);
  const isJSON = formatToRead(path, bytes) === geoJSONFormat;
  if (!piped && (!isJSON || extensionOf(path) === ".geojson")) {
    return await layerOf(source, options, () => readShapes(path, { ...options, onWarning: undefined }));
  }
  if (!isJSON) {
    const { asGeoJSON } = await import("../formats/features/asGeoJSON.ts");
    const { features } = await parseShapes(bytes, path, options);
    return { layers: [{ type: "geojson", source: asGeoJSON(features) }] };
  }
  const text = piped ? decodeText(bytes, path) : readText(path, MAX_JSON_BYTES);
  const json = parseJSON(text, piped ? "piped JSON" : "JSON file", path);
  const isGeoJSON = isRecord(json) && !("layers" in json) &&
    ["type", "features", "geometry", "coordinates"].some((key) => key in json);
  // A pipe cannot be read again, and has no folder for a scene's paths to start from.
  if (isGeoJSON) {
    const { readGeoJSON } = await import("../formats/features/geojson.ts");
    return await layerOf(piped ? json : source, options, () => readGeoJSON(json, path, { crs: options.crs }));
  }
  return await checkScene(json, piped ? "-" : source);
}

/** A scene of some shapes. With a grid they are read here too, since only that tells whether they need it. */
async function layerOf(source: string | object, { crs }: PlaceReading, read: () => Promise<unknown>): Promise<Scene> {
  const usesBefore = crs?.uses;
  if (crs) await read();
  return { layers: [{ type: "geojson", source, ...crs && crs.uses !== usesBefore && { crs: crs.crs } }] };
}

/** The scene with the options laid over it. `overlays` go above its layers, and below its furniture. */
export function withOptions(scene: PlainScene, call: MapCall, overlays: Layer[] = []): PlainScene {
  const wanted = <Type extends "coastlines" | "graticule" | "peaks" | "scale-bar" | "legend">(type: Type) =>
    call.values[keyOf(type) as keyof MapCall["values"]] && !scene.layers.some((layer) => layer.type === type)
      ? [{ type }]
      : [];
  const text = call.values.title;
  const grid = call.values.grid;
  const unit = isInFeet(call.values.contours ?? 0) ? { unit: "ft" as const } : {};
  const layers: Layer[] = [
    ...restyled(withLabel(withGridKind(scene.layers, grid), call), call).filter(({ type }) =>
      type !== "title" || text === undefined
    ),
    ...wanted("coastlines"),
    ...overlays,
    ...wanted("graticule"),
    ...grid && !scene.layers.some(({ type }) => type === "utm-grid") ? [{ type: "utm-grid" as const, kind: grid }] : [],
    ...wanted("peaks"),
    ...text === undefined ? [] : [{ type: "title" as const, text }],
    ...wanted("scale-bar"),
    ...wanted("legend").map((legend) => ({ ...legend, ...unit })),
  ];
  const { background, overlay = scene.overlay } = call.values;
  const rest = { ...background === undefined ? scene : { background }, ...overlay !== undefined && { overlay } };
  if (overlay) reportUnusedRelief(call);
  else reportUnusedLook(layers, call);
  const noted = call.values.notes ? withNotes(layers, call) : layers;
  return { ...rest, view: reframed(scene.view, viewFrom(call)), layers: withoutUnusedLight(noted, call) };
}

/** The layers without a sun or shadows that were just reported as unused, which a layer would report again. */
function withoutUnusedLight(layers: Layer[], { values }: MapCall): Layer[] {
  const usesLight = (layer: Layer) =>
    layer.type === "terrain"
      ? LIT_STYLES.includes(layer.style ?? LOOK.style.default)
      : SHADED_LAYERS.includes(layer.type);
  if (!(values.shadows || values.sun !== undefined) || layers.some(usesLight)) return layers;
  const unlit = { shadows: undefined, sun: undefined };
  return layers.map((layer) => layer.type === "terrain" ? overridden(layer, unlit) : layer);
}

/** Warns of each option that changes only the relief, which an overlay leaves out. */
function reportUnusedRelief({ values, warn }: MapCall): void {
  for (const [key, option] of Object.entries<Option>(LOOK)) {
    if (!(key in values) || !scopesOf(option)[0].styles) continue;
    if (key === "style" && styleNamed(values.style).classes) continue;
    warn((spell) => `${spell(key)} has no effect with ${spell("overlay")}, which leaves out the relief`);
  }
}

/** Warns of each option of the terrain's look that none of the styles on a map uses. */
function reportUnusedLook(layers: readonly Layer[], { values, warn }: MapCall): void {
  const styles = layers.flatMap((layer) => layer.type === "terrain" ? [layer.style ?? LOOK.style.default] : []);
  // These are shaded by the light of the terrain below them, whatever its style.
  const isLit = styles.length > 0 && layers.some(({ type }) => SHADED_LAYERS.includes(type));
  for (const [key, option] of Object.entries<Option>(LOOK)) {
    const [scope] = scopesOf(option);
    if (!(key in values) || !scope.styles) continue;
    const situation = { styles: isLit ? [...styles, "hillshade"] : styles };
    const reason = whyUnused(key, { ...option, appliesTo: { styles: scope.styles } }, situation, () => undefined);
    if (reason) warn(reason);
  }
}

/** The layers with each answer among them printing what it assumed. */
function withNotes(layers: readonly Layer[], { warn }: MapCall): Layer[] {
  let answers = 0;
  const noted = (layer: Layer): Layer => {
    if (layer.type === "group") return { ...layer, layers: (layer.layers as Layer[]).map(noted) };
    if (!ANSWER_LAYERS.includes(layer.type)) return layer;
    answers++;
    return { ...layer, notes: true } as Layer;
  };
  const result = layers.map(noted);
  if (answers === 0) warn("--notes has no effect, since this map shows no answer, such as a viewshed");
  return result;
}

/** The layers with any grid among them made of some kind. */
function withGridKind(layers: Layer[], kind: GridKind | undefined): Layer[] {
  return layers.map((layer) => kind && layer.type === "utm-grid" ? overridden(layer, { kind }) : layer);
}

/** The layers with their shapes labelled by some property. */
function withLabel(layers: Layer[], call: MapCall): Layer[] {
  const label = call.values.label;
  if (label && !layers.some(({ type }) => type === "geojson")) {
    call.warn("--label finds no shapes to label on this map; add a file of them, such as GeoJSON or GPX");
  }
  return layers.map((layer) => label && layer.type === "geojson" ? { ...layer, label } : layer);
}

/** The layers with their terrain in the look that the options give, and with contours above it if they ask. */
function restyled(layers: readonly Layer[], call: MapCall): Layer[] {
  const look = lookFrom(call);
  const styled = layersWithOwnOptions(layers, call).map((layer) =>
    layer.type === "terrain" ? overridden(layer, look) : layer
  );
  const interval = call.values.contours;
  if (interval === undefined) return styled;
  const aboveTerrain = styled.findLastIndex(({ type }) => type === "terrain") + 1;
  return styled.toSpliced(aboveTerrain, 0, { type: "contours", interval });
}

/** A part of a scene with some changes. Cloning forgets its file, which is then no longer to blame for its faults. */
function overridden<Part extends object>(part: Part, changes: Partial<Part>): Part {
  return Object.keys(changes).length ? structuredClone(given({ ...part, ...changes })) : part;
}

/** A view with some changes. A box replaces a centre and a scale, and the reverse; the native size keeps only a box. */
function reframed(view: View, changes: View): View {
  if (changes.size === "native") return given({ bbox: view.bbox, ...changes });
  if (changes.paper !== undefined && view.size !== undefined) view = overridden(view, { size: undefined });
  // Pages take a box and a scale together.
  if (changes.pages) return overridden(view, { center: undefined, size: undefined, ...changes });
  if (view.pages) return overridden(view, changes);
  if (changes.bbox) return overridden(view, { center: undefined, scale: undefined, ...changes });
  const isCentered = changes.center !== undefined || changes.scale !== undefined;
  return overridden(view, isCentered ? { bbox: undefined, ...changes } : changes);
}
