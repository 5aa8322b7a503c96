import type { Scene } from "../scene/Scene.ts";
import type { TileHandler, TileHandlerOptions } from "./tileHandler.ts";

/**
 * Makes a handler for `Deno.serve`. docs/reference/http.md lists its routes.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { createTileHandler } from "@hypso/hypso";
 *
 * using handler = await createTileHandler({ layers: [{ type: "terrain", source: "builtin:sample" }] });
 * const response = await handler(new Request("http://localhost/10/272/400.png"));
 * equal(response.headers.get("content-type"), "image/png");
 * ```
 */
export async function createTileHandler(
  scene: Scene | string | URL,
  options: TileHandlerOptions = {},
): Promise<TileHandler> {
  const { resolveScene } = await import("../scene/sceneFile.ts");
  const { handlerFor } = await import("./tileHandler.ts");
  return await handlerFor(await resolveScene(scene, options.folder, options), options);
}
