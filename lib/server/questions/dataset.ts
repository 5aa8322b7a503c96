import type { ReadOptions } from "../../base/listeners.ts";
import { type NetworkOptions, networkOptionsIn } from "../../base/networkOptions.ts";
import { baseName, withoutKeys } from "../../base/paths.ts";
import { OMTerrain } from "../../drawing/relief/OMTerrain.ts";
import { FILE_FLAGS, FILE_KEYS, isInputWithOptions, withoutOptions } from "../../elevation/sourceOptions.ts";
import { OMGraphic } from "../../graphics/OMGraphic.ts";
import type { Typed } from "../../options/Call.ts";
import { nameOf as flagName } from "../../options/wording.ts";
import { commonValues, layersWithOwnOptions } from "../../requests/inputOptions.ts";
import { LOOK } from "../../requests/mapOptions.ts";
import { NETWORK, READING, type ReadingCall } from "../../requests/readingOptions.ts";
import { isShapesInput, type PlainScene } from "../../requests/sceneFromOptions.ts";
import type { Layer } from "../../scene/layers/table.ts";
import type { Scene } from "../../scene/Scene.ts";

/** A layer of heights. */
export type TerrainLayer = Extract<Layer, { type: "terrain" }>;

/** What a server's questions are about. */
export interface Dataset {
  /** What maps are drawn over. */
  readonly scene: PlainScene;
  /** The last of these has the heights. */
  readonly terrains: readonly TerrainLayer[];
  /** The options of reading that every question has, as they were typed. */
  readonly reading: Typed;
  /** The same of the options that say how its tiles look, which its sheets share. */
  readonly look: Typed;
  /** How its inputs are fetched. No request can change this, and no reply shows it. */
  readonly network: NetworkOptions;
  /** The words that stand for the inputs in a command that is shown. A profile takes only heights. */
  readonly shown: { readonly inputs: readonly string[]; readonly heights: readonly string[] };
}

/** Stands for heights that are in no file. */
const UNNAMED = "INPUT";
const READING_KEYS = {
  fillVoids: "fill-voids",
  fillSea: "fill-sea",
  ...FILE_FLAGS,
  sourceEncoding: "source-encoding",
  sourceZoom: "source-zoom",
} as const;

/** The dataset of a program's scene, if it has terrain. */
export function datasetOfScene(scene: Scene, options: ReadOptions): Dataset | undefined {
  const layers = withoutGraphics(scene.layers);
  const terrains = terrainsIn(layers);
  if (terrains.length === 0) return undefined;
  const heights = wordsOfHeights(terrains, publicName);
  const shown = { inputs: heights, heights };
  const reading: Typed = options.lenient ? { lenient: [""] } : {};
  const network = networkOptionsIn(options);
  return { scene: { ...scene, view: {}, layers }, terrains, reading, look: {}, network, shown };
}

/** The dataset of a command's inputs, if they have terrain. Only a private server shows the folders of its files. */
export function datasetOfCommand(
  scene: PlainScene,
  inputs: readonly string[],
  call: ReadingCall,
  { isPrivate, typed = {} }: { isPrivate: boolean; typed?: Typed },
): Dataset | undefined {
  const all = layersWithOwnOptions(terrainsIn(scene.layers), call);
  if (all.length === 0) return undefined;
  // As in the commands, elevation files come before the terrain of a scene file.
  const terrains = inputs.every(isShapesInput) ? all : all.slice(0, 1);
  const nameOf = isPrivate ? withoutKeys : publicName;
  const own = inputs.every(isShapesInput) ? [] : wordsOfOwnOptions(terrains[0], nameOf);
  const shown = { inputs: [...inputs.map(nameOf).map(asInput), ...own], heights: wordsOfHeights(terrains, nameOf) };
  return {
    scene: { ...scene, layers: layersWithOwnOptions(scene.layers, call) },
    terrains,
    reading: sharedReading(call),
    look: Object.fromEntries(Object.entries(typed).filter(([key]) => Object.hasOwn(LOOK, key))),
    network: networkOptionsIn(call.values),
    shown,
  };
}

/** The options of reading that are for every input. */
function sharedReading(call: ReadingCall): Typed {
  const entries = Object.keys(READING).filter((key) => key in call.values && !(key in NETWORK)).map((key) => {
    const fileKey = FILE_KEYS.find((each) => each === key);
    if (fileKey) return [key, commonValues(call, fileKey).slice(-1)];
    const value = call.values[key as keyof typeof READING];
    return [key, [value === true ? "" : String(value)]];
  });
  return Object.fromEntries(entries);
}

/** Some options as a command's words. */
export function wordsOfOptions(typed: Typed): string[] {
  return Object.entries(typed).flatMap(([key, texts]) => texts.flatMap((text) => wordsOfOption(flagName(key), text)));
}

/** An option as it is typed. A switch has the value "". */
function wordsOfOption(name: string, value: string | undefined): string[] {
  if (value === undefined) return [];
  if (value.startsWith("--")) return [`--${name}=${value}`];
  return value === "" ? [`--${name}`] : [`--${name}`, value];
}

/** A program's graphics are fitted to the tiles' view, and so cannot be drawn in another meanwhile. */
function withoutGraphics(layers: Scene["layers"]): Layer[] {
  return layers.flatMap((layer): Layer[] => {
    if (layer instanceof OMTerrain) return [{ type: "terrain", source: layer.source }];
    if (layer instanceof OMGraphic) return [];
    return [layer.type === "group" ? { ...layer, layers: withoutGraphics(layer.layers) } : layer];
  });
}

function terrainsIn(layers: Scene["layers"]): TerrainLayer[] {
  return layers.flatMap((layer) => {
    if (layer instanceof OMGraphic) return [];
    if (layer.type === "group") return terrainsIn(layer.layers);
    return layer.type === "terrain" ? [layer] : [];
  });
}

/** The files of the top terrain, and the options with which it reads them. */
function wordsOfHeights(terrains: readonly TerrainLayer[], nameOf: (path: string) => string): string[] {
  const layers = terrains.slice(Math.max(0, terrains.findLastIndex(({ source }) => source !== undefined)));
  const keys: TerrainLayer = Object.assign({}, ...layers);
  const files = [layers[0].source].flat().map(withoutOptions).map((input) =>
    typeof input === "string" ? nameOf(input) : UNNAMED
  );
  const options = Object.entries(READING_KEYS).flatMap(([key, name]) => {
    const value = keys[key as keyof typeof READING_KEYS];
    return value || value === 0 ? wordsOfOption(name, value === true ? "" : String(value)) : [];
  });
  return [...files.map(asInput), ...wordsOfOwnOptions(layers[0], nameOf), ...options];
}

/** The options that single inputs of a layer have. */
function wordsOfOwnOptions({ source }: TerrainLayer, nameOf: (path: string) => string): string[] {
  return [source].flat().filter(isInputWithOptions).flatMap((input) =>
    FILE_KEYS.flatMap((key) =>
      wordsOfOption(FILE_FLAGS[key], input[key] && `${nameOf(String(input.path))}=${input[key]}`)
    )
  );
}

function publicName(input: string): string {
  return baseName(withoutKeys(input));
}

/** A path as a word that a command will not take for a flag. */
export function asInput(path: string): string {
  return /^-./.test(path) ? `./${path}` : path;
}
