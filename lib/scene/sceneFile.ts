import { messageOf } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { readText } from "../base/files.ts";
import { OptionError } from "../base/OptionError.ts";
import { folderOf, pathOf, within } from "../base/paths.ts";
import { parseJSON } from "../base/text.ts";
import { MAX_JSON_BYTES } from "../formats/geojson.ts";
import { SAMPLE } from "../formats/sample.ts";
import { OMGraphic } from "../graphics/OMGraphic.ts";
import { Projection } from "../proj/Projection.ts";
import { isRampName } from "../terrain/ramps.ts";
import type { Layer } from "./Layer.ts";
import type { Scene } from "./Scene.ts";

/** Where a part of a scene came from. A symbol survives copying with a spread, and is no key of the scene. */
const ORIGIN = Symbol("origin");

interface Origin {
  readonly file: string | undefined;
  readonly key: string;
}

/** Checks a scene object, or reads and checks a scene file. Its paths come back relative to the working folder. */
export async function resolveScene(scene: Scene | string | URL, folder?: string): Promise<Scene> {
  if (typeof scene !== "string" && !(scene instanceof URL)) return await checkScene(scene, undefined, folder);
  const path = within(folder, pathOf(scene));
  return await checkScene(parseJSON(readText(path, MAX_JSON_BYTES), "scene", path), path);
}

/** Checks what may be a scene, from a file or from a program. */
export async function checkScene(json: unknown, file?: string, folder = file && folderOf(file)): Promise<Scene> {
  const { scene, fault } = (await import("./readScene.ts")).readScene(json);
  if (fault) throw sceneError(file, fault);
  const { view, layers, ...rest } = scene as Scene;
  const origin = (key: string) => ({ [ORIGIN]: { file, key } });
  const locate = (path: unknown): unknown => {
    if (path instanceof URL) return pathOf(path);
    // Scenes travel between Windows and other systems.
    if (typeof path === "string" && path !== SAMPLE) {
      return within(folder, file ? path.replaceAll("\\", "/") : pathOf(path));
    }
    return Array.isArray(path) ? path.map(locate) : path;
  };
  const resolveAll = (list: Scene["layers"], parent: string): Scene["layers"] =>
    list.map((layer, i) => {
      if (layer instanceof OMGraphic) return layer;
      const copy: Record<string, unknown> = { ...layer, ...origin(`${parent}[${i}]`) };
      if (copy.source !== undefined) copy.source = locate(copy.source);
      if (copy.worldFile !== undefined) copy.worldFile = locate(copy.worldFile);
      if (typeof copy.ramp === "string" && !isRampName(copy.ramp)) copy.ramp = locate(copy.ramp);
      if (layer.type === "group") copy.layers = resolveAll(layer.layers, `${parent}[${i}].layers`);
      return copy as Layer;
    });
  return {
    ...rest,
    ...origin("background"),
    view: view instanceof Projection ? view : { ...view, ...origin("view") },
    layers: resolveAll(layers, "layers"),
  };
}

/** Turns an impossible value in a part of a scene into an error that says which part, of which file. */
export function blame(part: object | undefined, error: unknown): unknown {
  const origin = (part as { [ORIGIN]?: Origin } | undefined)?.[ORIGIN];
  if (!origin || !(error instanceof OptionError) || error.message.startsWith("Cannot use the scene")) return error;
  return sceneError(origin.file, `${origin.key}: ${messageOf(error).replace(/^./, (first) => first.toLowerCase())}`);
}

function sceneError(path: string | undefined, cause: string): Error {
  if (path === undefined) return new OptionError(`Cannot use the scene: ${cause}`);
  return new DataError(`Cannot read scene "${path}": ${cause}`, { path });
}
