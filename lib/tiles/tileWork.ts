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
  /** Whether a damaged file leaves a hole in a tile, in place of failing it. */
  readonly isPartial?: boolean;
}

/** A tile that has been drawn. */
export interface PaintedTile {
  readonly tile: Tile;
  readonly png: Uint8Array<ArrayBuffer>;
  readonly isEmpty: boolean;
  /** Why parts of it are missing. */
  readonly damage?: readonly string[];
}

/** Draws the tiles of a job. */
export async function paintTiles(painter: TilePainter, job: TileJob): Promise<PaintedTile[]> {
  const { tiles, style, light, isPartial } = job;
  const painted: PaintedTile[] = [];
  for (const tile of tiles) {
    const drawn = isPartial ? painter.paintAroundDamage(tile, style, light) : painter.paint(tile, style, light);
    painted.push({ tile, ...await drawn });
  }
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
