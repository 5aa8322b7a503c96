import type { ProgressListener } from "../base/listeners.ts";
import { groupDigits } from "../base/text.ts";
import { isArchive } from "../tiles/stores.ts";
import type { TileJSON } from "../tiles/tileJSON.ts";
import { progressBar, say, warn } from "./terminal.ts";

/** A run of this many tiles takes minutes, so even a script's log hears of it. */
const MANY_TILES = 100_000;
const REPORTS = 10;

/** Listeners that announce a long run and then show a bar or, with no terminal, report each tenth. */
export function tilingProgress(): { onStart: (tiles: number) => void; onProgress: ProgressListener } {
  let isLong = false;
  let reported = 0;
  const onStart = (tiles: number): void => {
    isLong = tiles >= MANY_TILES;
    if (isLong) say(`Drawing ${groupDigits(tiles)} tiles; a lower --zoom or a --bbox would make fewer`);
  };
  const report: ProgressListener = (done, total) => {
    const reached = Math.floor(REPORTS * done / total);
    if (isLong && reached > reported) say(`Done ${groupDigits(done)} of ${groupDigits(total)} tiles`);
    reported = reached;
  };
  return { onStart, onProgress: progressBar("Tiling") ?? report };
}

/** Warns if the TileJSON of a folder does not say where its tiles are served. */
export function warnIfUnaddressed(path: string, { tiles }: TileJSON): void {
  if (isArchive(path) || URL.canParse(tiles?.[0])) return;
  warn(
    `The tilejson.json in "${path}" has no absolute address, which map clients need; ` +
      "say where the folder will be served, as in --url https://example.org/tiles",
  );
}
