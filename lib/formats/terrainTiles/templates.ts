// Sets with a file or an address for each tile.
import { flipRow, type Tile, type TileRange } from "../../geo/tileGrid.ts";
import { MEGABYTE, readBytes, statIfExists } from "../../io/files.ts";
import type { Network } from "../../io/http/Network.ts";
import { currentLedger } from "../../io/runs.ts";
import { namesIn, ZOOM_NAME } from "./recognise.ts";
import { type TileFacts, type TileSet, tileSetError } from "./TileSet.ts";

const MAX_TILE_BYTES = 32 * MEGABYTE;
/** The usual layout, which can be listed: its folder, whether its rows count from the south, and its files' ending. */
const FOLDER_LAYOUT = /^(.*[\\/]|)\{z\}[\\/]\{x\}[\\/]\{(-?)y\}([^\\/{]*)$/;

/** The folder that holds the zooms of a local template, if it has the usual layout. */
export function folderOfTemplate(template: string): string | undefined {
  const folder = template.match(FOLDER_LAYOUT)?.[1];
  return folder === undefined ? undefined : folder || "./";
}

/** Tiles on a server. Only "not found" and "no content" mean that a tile is missing. */
export function remoteTiles(template: string, name: string, facts: TileFacts, network: Network): TileSet {
  checkPlaceholders(template, name);
  return {
    name,
    container: "a server",
    facts,
    read: (tile) => network.bytesIfAny(addressOf(tile, template)),
    expect: (tiles) => tiles.forEach((tile) => network.expectWhole(addressOf(tile, template))),
  };
}

/** Tiles on disk. In the usual layout, the zooms are those that are there. */
export function localTiles(template: string, name: string, facts: TileFacts): TileSet {
  const read = (tile: Tile) => {
    const path = addressOf(tile, template);
    return statIfExists(path) && readBytes(path, MAX_TILE_BYTES);
  };
  const set = { name, container: "a folder", facts, read };
  const folder = folderOfTemplate(template);
  if (!folder) return set;
  currentLedger()?.noteTileFolder(folder);
  const [, , fromSouth, ending] = template.match(FOLDER_LAYOUT)!;
  function* tilesAt(z: number): Generator<Tile> {
    for (const x of numbersIn(`${folder}${z}`, "")) {
      for (const row of numbersIn(`${folder}${z}/${x}`, ending)) yield { z, x, y: fromSouth ? flipRow(z, row) : row };
    }
  }
  const firstAt = (z: number): Tile | undefined => tilesAt(z).next().value;
  const zooms = namesIn(folder).filter((each) => ZOOM_NAME.test(each)).map(Number).filter(firstAt);
  if (zooms.length === 0) throw tileSetError(name, "it has no tiles; check the path, and the ending of their names");
  const [minZoom, maxZoom] = [Math.min(...zooms), Math.max(...zooms)];
  return {
    ...set,
    facts: { ...facts, minZoom, maxZoom },
    anyTile: () => firstAt(maxZoom),
    rangeAt: (zoom) => tilesAt(zoom).reduce<TileRange | undefined>(widened, undefined),
  };
}

function addressOf({ z, x, y }: Tile, template: string): string {
  const values: Record<string, number> = { z, x, y, "-y": flipRow(z, y) };
  return template.replace(/\{(z|x|-?y)\}/g, (_, key: string) => String(values[key]));
}

/** Any other placeholder would make every tile seem to be missing. */
function checkPlaceholders(template: string, name: string): void {
  const other = template.match(/\{(?!(z|x|-?y)\})\w+\}/)?.[0];
  if (other) throw tileSetError(name, `its template has ${other}; write a value in its place`);
}

/** The numbers that, with an ending, name something in a folder. */
function numbersIn(folder: string, ending: string): number[] {
  const stems = namesIn(folder).filter((name) => name.endsWith(ending))
    .map((name) => name.slice(0, name.length - ending.length));
  return stems.filter((stem) => /^\d+$/.test(stem)).map(Number);
}

function widened(range: TileRange | undefined, { z, x, y }: Tile): TileRange {
  const { left = x, top = y, right = x, bottom = y } = range ?? {};
  return { z, left: Math.min(left, x), top: Math.min(top, y), right: Math.max(right, x), bottom: Math.max(bottom, y) };
}
