// PMTiles and MBTiles as tile sets.
import type { ByteSource } from "../../io/byteSource.ts";
import { boundsIn, factsIn, type TileSet, tileSetError, VECTOR_TILES } from "./TileSet.ts";

/** The set in a PMTiles archive. */
export async function openPMTiles(file: ByteSource): Promise<TileSet> {
  const { PMTilesReader } = await import("../../codecs/tileArchives/PMTilesReader.ts");
  const { name } = file;
  const archive = new PMTilesReader(file);
  const { minzoom, maxzoom, bounds, holdsVectors } = archive.header;
  if (holdsVectors) throw tileSetError(name, VECTOR_TILES);
  const stated = factsIn(archive.metadata(), name);
  return {
    name,
    container: "PMTiles",
    // An extract keeps the metadata of the whole, and only its header is its own.
    facts: { ...stated, minZoom: minzoom, maxZoom: maxzoom, bounds: boundsIn(bounds, name) },
    read: (tile) => archive.tile(tile),
    expect: file.expect && ((tiles) => archive.expect(tiles)),
    anyTile: () => archive.tiles().next().value?.tile,
  };
}

/** The set in an MBTiles file on disk. */
export async function openMBTiles(path: string, name: string): Promise<TileSet> {
  const { MBTilesReader } = await import("../../codecs/tileArchives/MBTilesReader.ts");
  const archive = new MBTilesReader(path, name);
  const stated = factsIn(archive.metadata(), name);
  const [minZoom, maxZoom] = archive.zooms() ?? [];
  return {
    name,
    container: "MBTiles",
    facts: { ...stated, minZoom, maxZoom },
    read: (tile) => archive.tile(tile),
    anyTile() {
      const [first] = archive.tiles(maxZoom);
      return first?.tile;
    },
    rangeAt: (zoom) => archive.rangeAt(zoom),
  };
}
