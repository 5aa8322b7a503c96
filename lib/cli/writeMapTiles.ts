import { OptionError } from "../base/OptionError.ts";
import { plural } from "../base/text.ts";
import { flagOf } from "../options/wording.ts";
import { type MapCall, VIEW } from "../requests/mapOptions.ts";
import { readOptions } from "../requests/readingOptions.ts";
import type { Scene } from "../scene/Scene.ts";
import { writeCheckedTiles } from "../tiles/writeTiles.ts";
import { tell } from "./terminal.ts";
import { tilingProgress } from "./tileMessages.ts";

/** An answer may be so small that one tile holds all its posts, yet its users zoom out and in. */
const SPREAD = { out: 2, in: 3 };

/** Writes the map of an answer as a .pmtiles or .mbtiles file. Its title becomes the set's name. */
export async function writeMapTiles(scene: Scene, call: MapCall, path: string): Promise<void> {
  const { values, warn } = call;
  const framing = Object.keys(VIEW).find((key) => key !== "bbox" && key in values);
  if (framing) {
    throw new OptionError(`Cannot use ${flagOf(framing)} for tiles, which only --bbox and --zoom limit`);
  }
  for (const key of ["legend", "scaleBar", "georef"]) {
    if (key in values) warn(`${flagOf(key)} has no effect on tiles`);
  }
  const options = {
    ...readOptions(call),
    threads: values.threads,
    zoom: values.zoom,
    spread: SPREAD,
    ...tilingProgress(),
  };
  const { written, tileJSON } = await writeCheckedTiles(scene, path, options);
  tell(`Wrote ${plural(written, "tile")} of zooms ${tileJSON.minzoom}-${tileJSON.maxzoom} to ${path}`);
}
