import { pathOf } from "../base/paths.ts";
import type { Canvas } from "../image/Canvas.ts";
import { asOneRun } from "../io/runs.ts";
import type { RenderOptions } from "./bands.ts";
import type { Scene } from "./Scene.ts";
import type { RenderFileOptions } from "./writePicture.ts";

/**
 * Draws a scene, or a scene file, in memory.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { render } from "@hypso/hypso";
 *
 * const canvas = await render({
 *   view: { projection: "utm", size: [400, 300] },
 *   layers: [{ type: "terrain", source: "builtin:sample" }, { type: "scale-bar" }],
 * });
 * equal(canvas.width, 400);
 * ```
 */
export async function render(scene: Scene | string | URL, options: RenderOptions = {}): Promise<Canvas> {
  const { resolveScene } = await import("./sceneFile.ts");
  const { drawScene } = await import("./bands.ts");
  return await drawScene(await resolveScene(scene, options.folder, options), options);
}

/**
 * Draws a scene, or a scene file, to a .png, .jpg, .webp, .tif, .kmz or .pdf file, which appears whole or not at all.
 * All but JPEG and WebP are streamed, so they may be larger than memory. A PNG has the bytes of
 * `(await render(scene)).toPNG()`. A file that the scene itself reads is refused as the output.
 */
export async function renderToFile(
  scene: Scene | string | URL,
  path: string | URL,
  options: RenderFileOptions = {},
): Promise<void> {
  const { resolveScene } = await import("./sceneFile.ts");
  const { writePicture } = await import("./writePicture.ts");
  const write = async () =>
    await writePicture(await resolveScene(scene, options.folder, options), pathOf(path), options);
  await asOneRun(write, options.onWarning);
}
