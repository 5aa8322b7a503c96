import { OptionError } from "../base/OptionError.ts";
import { plural } from "../base/text.ts";
import { extensionOf } from "../base/paths.ts";
import type { MapCall } from "../requests/mapOptions.ts";
import { readOptions } from "../requests/readingOptions.ts";
import type { Scene } from "../scene/Scene.ts";
import { TILE_ARCHIVES } from "../scene/outputs/table.ts";
import { writePicture } from "../scene/writePicture.ts";
import { progressBar, tell } from "./terminal.ts";

/** Draws a scene to a file. With `values` it writes the terrain's numbers. */
export async function writeMap(scene: Scene, call: MapCall, path: string, values?: boolean): Promise<void> {
  if (path === "-" && Deno.stdout.isTerminal()) {
    throw new OptionError("A picture would garble the terminal: redirect it, or name a file", { option: "output" });
  }
  if (TILE_ARCHIVES.includes(extensionOf(path))) {
    return await (await import("./writeMapTiles.ts")).writeMapTiles(scene, call, path);
  }
  const { georef, threads, zoom } = call.values;
  if (zoom) call.warn("--zoom has no effect on a picture; for tiles, write a .mbtiles or .pmtiles file");
  const options = { ...readOptions(call), georef, values, threads, onProgress: progressBar("Drawing") };
  const { width, height, pages = 1 } = await writePicture(scene, path, options);
  const size = pages > 1 ? `an index and ${plural(pages - 1, "page")}` : `${width} x ${height}`;
  if (path !== "-") tell(`Wrote ${path} (${size})`);
}
