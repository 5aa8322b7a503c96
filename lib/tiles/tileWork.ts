import type { TerrainStyle } from "../drawing/relief/styles.ts";
import type { Tile } from "../geo/tileGrid.ts";
import { offerToParent, type Work } from "../io/JobWorker.ts";
import type { TileLight } from "./tileLight.ts";
import { TilePainter, type TileSetup } from "./TilePainter.ts";

/** Some tiles to draw. */
export interface TileJob {
  readonly tiles: readonly Tile[];
  readonly style?: TerrainStyle;
  readonly light?: TileLight;
}

/** A tile that has been drawn. */
export interface PaintedTile {
  readonly tile: Tile;
  readonly png: Uint8Array<ArrayBuffer>;
  readonly isEmpty: boolean;
}

/** Draws the tiles of a job. */
export async function paintTiles(painter: TilePainter, { tiles, style, light }: TileJob): Promise<PaintedTile[]> {
  const painted: PaintedTile[] = [];
  for (const tile of tiles) painted.push({ tile, ...await painter.paint(tile, style, light) });
  return painted;
}

/** Drawing tiles on another thread. */
export const TILE_WORK: Work<TileSetup, TileJob, PaintedTile[]> = {
  url: import.meta.url,
  name: "hypso-tiles",
  async prepare(setup, onWarning) {
    const painter = new TilePainter(setup, onWarning);
    await painter.stage();
    return (job) => paintTiles(painter, job);
  },
  buffersOf: (painted) => painted.map(({ png }) => png.buffer),
};

offerToParent(TILE_WORK);
