import type { ProgressListener } from "../base/listeners.ts";
import { groupDigits } from "../base/text.ts";
import { isArchive } from "../tiles/stores.ts";
import type { TileJSON } from "../tiles/tileJSON.ts";
import { progressBar, say, warn } from "./terminal.ts";

/** A run of this many tiles takes minutes, so it is announced. */
const MANY_TILES = 100_000;

/** Listeners that announce a long run, and show its progress. */
export function tilingProgress(): { onStart: (tiles: number) => void; onProgress?: ProgressListener } {
  const onStart = (tiles: number): void => {
    if (tiles >= MANY_TILES) say(`Drawing ${groupDigits(tiles)} tiles; a lower --zoom or a --bbox would make fewer`);
  };
  return { onStart, onProgress: progressBar("Tiling") };
}

/** Warns if the TileJSON of a folder does not say where its tiles are served. */
export function warnIfUnaddressed(path: string, { tiles }: TileJSON): void {
  if (isArchive(path) || URL.canParse(tiles?.[0])) return;
  warn(
    `The tilejson.json in "${path}" has no absolute address, which map clients need; ` +
      "say where the folder will be served, as in --url https://example.org/tiles",
  );
}
