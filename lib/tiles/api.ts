// What programs call. Each function loads its work when it is called, since all that mod.ts imports slows every start.
import { pathOf } from "../base/paths.ts";
import type { Scene } from "../scene/Scene.ts";
import type { MergeTilesOptions } from "./mergeTiles.ts";
import type { TileSummary, WriteTilesOptions } from "./writeTiles.ts";

/**
 * Writes a scene as web map tiles: to a .mbtiles or .pmtiles file, or else to a folder. Empty tiles are left out.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { writeTiles } from "@hypso/hypso";
 *
 * const folder = await Deno.makeTempDir();
 * const { written } = await writeTiles({ layers: [{ type: "terrain", source: "builtin:sample" }] }, folder, { zoom: [6, 7] });
 * equal(written, 8);
 * await Deno.remove(folder, { recursive: true });
 * ```
 */
export async function writeTiles(
  scene: Scene | string | URL,
  output: string | URL,
  options: WriteTilesOptions = {},
): Promise<TileSummary> {
  const { resolveScene } = await import("../scene/sceneFile.ts");
  const { writeCheckedTiles } = await import("./writeTiles.ts");
  return await writeCheckedTiles(await resolveScene(scene, options.folder, options), pathOf(output), options);
}

/** Joins tile sets that Hypso wrote, such as the shards of one run, into one of any kind. Of two equal tiles the later wins. */
export async function mergeTiles(
  inputs: readonly (string | URL)[],
  output: string | URL,
  options: MergeTilesOptions = {},
): Promise<TileSummary> {
  const { mergeSets } = await import("./mergeTiles.ts");
  return await mergeSets(inputs, output, options);
}
