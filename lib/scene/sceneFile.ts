import { messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import type { ReadOptions } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { folderOf, isURL, pathOf, within, withoutKeys } from "../base/paths.ts";
import { parseJSON } from "../base/text.ts";
import { isRampName } from "../drawing/relief/ramps.ts";
import { isInputWithOptions } from "../elevation/sourceOptions.ts";
import { SAMPLE } from "../formats/sample.ts";
import { OMGraphic } from "../graphics/OMGraphic.ts";
import { fetchInput } from "../io/fetchedFiles.ts";
import { MAX_JSON_BYTES, readText } from "../io/files.ts";
import { resolveLink } from "../io/links.ts";
import { Projection } from "../proj/Projection.ts";
import type { Layer } from "./layers/table.ts";
import type { Scene } from "./Scene.ts";

/** Where a part of a scene came from. A symbol survives copying with a spread, and is no key of the scene. */
const ORIGIN = Symbol("origin");

interface Origin {
  readonly file: string | undefined;
  readonly key: string;
}

/** The file that a scene came from, if any, and the folder that its paths start from. */
interface Home {
  readonly file: string | undefined;
  readonly folder: string | undefined;
}

/** Heights that are named, and are in no folder. */
const SERVICE = /^copernicus:/i;

/** The keys of a layer that may name files. */
export const PATH_KEYS: readonly string[] = [
  "source",
  "worldFile",
  "ramp",
  "observers",
  "waypoints",
  "sites",
  "pattern",
  "targetPattern",
  "within",
  "landCover",
  "clutterTable",
];

/** Checks a scene object, or reads and checks a scene file. Its paths come back relative to the working folder. */
export async function resolveScene(
  scene: Scene | string | URL,
  folder?: string,
  options?: ReadOptions,
): Promise<Scene> {
  if (typeof scene !== "string" && !(scene instanceof URL)) return await checkScene(scene, undefined, folder);
  const location = isURL(String(scene)) ? String(scene) : within(folder, pathOf(scene));
  const path = await fetchInput(location, options);
  return await checkScene(parseJSON(readText(path, MAX_JSON_BYTES), "scene", path), location);
}

/** Checks what may be a scene, from a file or from a program. */
export async function checkScene(json: unknown, file?: string, folder = file && folderOf(file)): Promise<Scene> {
  const { scene, fault } = (await import("./readScene.ts")).readScene(json);
  if (fault) throw sceneError(file, fault);
  const { view, layers, ...rest } = scene as Scene;
  return {
    ...rest,
    ...originAt(file, "background"),
    view: view instanceof Projection ? view : { ...view, ...originAt(file, "view") },
    layers: resolveLayers(layers, "layers", { file, folder }),
  };
}

function originAt(file: string | undefined, key: string): { [ORIGIN]: Origin } {
  return { [ORIGIN]: { file, key } };
}

/** Copies of some layers that know where they came from, and whose paths are relative to the working folder. */
function resolveLayers(layers: Scene["layers"], parentKey: string, home: Home): Scene["layers"] {
  return layers.map((layer, index) => {
    if (layer instanceof OMGraphic) return layer;
    const key = `${parentKey}[${index}]`;
    const copy: Record<string, unknown> = { ...layer, ...originAt(home.file, key) };
    for (const name of PATH_KEYS) {
      const isName = name === "ramp" && typeof copy.ramp === "string" && isRampName(copy.ramp);
      const isPlaces = name === "waypoints" && Array.isArray(copy.waypoints);
      if (copy[name] !== undefined && !isName && !isPlaces) copy[name] = resolvePaths(copy[name], home);
    }
    // The cache is no input, and so is not among those keys.
    if (copy.cache) copy.cache = resolvePaths(copy.cache, home);
    refuseLocalKeys(copy, home);
    if ("layers" in layer) copy.layers = resolveLayers(layer.layers, `${key}.layers`, home);
    return copy as Layer;
  });
}

/** A path, or each in a list, made relative to the working folder. Other values stay as they are. */
function resolvePaths(value: unknown, home: Home): unknown {
  // A list inside a list is a ramp's stop or a place.
  if (Array.isArray(value)) return value.map((each) => Array.isArray(each) ? each : resolvePaths(each, home));
  if (isInputWithOptions(value)) return { ...value, path: resolvePaths(value.path, home) };
  if (value instanceof URL) return pathOf(value);
  if (typeof value !== "string" || value === SAMPLE) return value;
  if (isURL(value) || SERVICE.test(value)) return value;
  if (home.file && isURL(home.file)) return resolveLink(home.file, value, {});
  // Scenes travel between Windows and other systems.
  return within(home.folder, home.file ? value.replaceAll("\\", "/") : pathOf(value));
}

/** A scene on a server has no say in where this machine keeps files, or in how much it fetches. */
function refuseLocalKeys(part: object, { file }: Home): void {
  const key = file && isURL(file) && ["cache", "offline", "maxDownload"].find((each) => each in part);
  if (key) throw sceneError(file, `a scene on a server may not set "${key}"; give it as an option`);
}

/** Turns an impossible value in a part of a scene into an error that says which part, of which file. */
export function blame(part: object | undefined, error: unknown): unknown {
  const origin = (part as { [ORIGIN]?: Origin } | undefined)?.[ORIGIN];
  if (!origin || !(error instanceof OptionError) || error.message.startsWith("Cannot use the scene")) return error;
  return sceneError(origin.file, `${origin.key}: ${messageOf(error).replace(/^./, (first) => first.toLowerCase())}`);
}

function sceneError(file: string | undefined, cause: string): Error {
  if (file === undefined) return new OptionError(`Cannot use the scene: ${cause}`);
  const path = withoutKeys(file);
  return new DataError(`Cannot read scene "${path}": ${cause}`, { path });
}
