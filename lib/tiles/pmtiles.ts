import { crc32 } from "node:zlib";
import { concatBytes, sameBytes, viewOf } from "../base/bytes.ts";
import { DataError } from "../base/DataError.ts";
import { deflateRaw } from "../codecs/png/deflateRaw.ts";
import { PMTilesReader } from "../codecs/tileArchives/PMTilesReader.ts";
import { type Entry, packDirectory, packHeader } from "../codecs/tileArchives/pmtilesLayout.ts";
import { type Tile, tileFromID, tileID } from "../geo/tileGrid.ts";
import { Canvas } from "../image/Canvas.ts";
import { fileSource } from "../io/byteSource.ts";
import { OutputFile } from "../io/OutputFile.ts";
import { clamp } from "../math/mod.ts";
import type { TileMetadata, TileReader } from "./TileStore.ts";

type Tiles = () => Iterable<{ tile: Tile; png: Uint8Array }>;

/** `placeholder` says that the archive's only tile is no part of the set. */
type StoredMetadata = TileMetadata & { readonly placeholder?: boolean };

/** The colour of 0 m in each encoding. */
const SEA_LEVEL = { terrarium: 0xff800000, mapbox: 0xff0186a0 };
const MIN_LEAF_ENTRIES = 4096;
/** The root directory must fit in the first 16 KB, which this many entries do. */
const ROOT_ENTRIES = 800;
/** It states no time and no system, so that an archive is the same everywhere. */
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff);

/** Tiles in order, with those that repeat the one before, as open sea does, folded into its entry. */
function* runsOf(tiles: Tiles): Generator<Entry & { png: Uint8Array }> {
  let last: Entry & { png: Uint8Array } | undefined;
  for (const { tile, png } of tiles()) {
    const id = tileID(tile);
    if (last && id === last.id + last.run && sameBytes(png, last.png)) last.run++;
    else {
      if (last) yield last;
      last = { id, offset: last ? last.offset + last.length : 0, length: png.length, run: 1, png };
    }
  }
  if (last) yield last;
}

/** Writes a PMTiles version 3 archive. `tiles` gives them in the order of their IDs, and is called several times. */
export function writePMTiles(path: string, metadata: TileMetadata, tiles: Tiles): void {
  const [first] = tiles();
  if (first) return writeArchive(path, metadata, tiles);
  // The format allows no empty directory, so a set with no tiles gets one that shows nothing.
  const blank = new Canvas(metadata.tileSize, metadata.tileSize);
  if (metadata.encoding) blank.clear(SEA_LEVEL[metadata.encoding]);
  const placeholder = { tile: { z: metadata.minzoom, x: 0, y: 0 }, png: blank.toPNG() };
  writeArchive(path, { ...metadata, placeholder: true }, () => [placeholder]);
}

function writeArchive(path: string, metadata: StoredMetadata, tiles: Tiles): void {
  const counts = { tiles: 0, entries: 0 };
  let dataLength = 0;
  let firstID: number | undefined;
  let lastID = 0;
  for (const { id, run, length } of runsOf(tiles)) {
    firstID ??= id;
    lastID = id + run - 1;
    counts.entries++;
    counts.tiles += run;
    dataLength += length;
  }
  const { root, leaves } = packDirectories(tiles, counts.entries);
  const text = gzip(new TextEncoder().encode(JSON.stringify(metadata)));
  const lengths = { root: root.length, metadata: text.length, leaves: leaves.length, data: dataLength };
  // The metadata keep the zooms of the whole run, which a merge needs. The header has those that hold tiles.
  const [minzoom, maxzoom] = [firstID!, lastID].map((id) => tileFromID(id).z);
  const [lon, lat, zoom] = metadata.center;
  const center = [lon, lat, clamp(zoom, minzoom, maxzoom)];
  const header = packHeader({ minzoom, maxzoom, bounds: metadata.bounds, center }, lengths, counts);

  using output = new OutputFile(path, `${path}.whole.part`);
  for (const part of [header, root, text, leaves]) output.write(part);
  for (const { png } of runsOf(tiles)) output.write(png);
  output.commit();
}

/** The root directory lists the tiles if they are few, and otherwise the leaves that list them. */
function packDirectories(tiles: Tiles, entryCount: number): { root: Uint8Array; leaves: Uint8Array } {
  const leafSize = Math.max(MIN_LEAF_ENTRIES, Math.ceil(entryCount / ROOT_ENTRIES));
  const leaves: Uint8Array[] = [];
  const root: Entry[] = [];
  let pending: Entry[] = [];
  let leavesLength = 0;
  const closeLeaf = (): void => {
    const leaf = gzip(packDirectory(pending));
    root.push({ id: pending[0].id, offset: leavesLength, length: leaf.length, run: 0 });
    leaves.push(leaf);
    leavesLength += leaf.length;
    pending = [];
  };
  for (const { png: _, ...entry } of runsOf(tiles)) {
    pending.push(entry);
    if (pending.length === leafSize) closeLeaf();
  }
  if (pending.length && entryCount > ROOT_ENTRIES) closeLeaf();
  return { root: gzip(packDirectory(root.length ? root : pending)), leaves: concatBytes(leaves) };
}

/** Some readers take directories and metadata in no other form. */
function gzip(bytes: Uint8Array): Uint8Array {
  const trailer = new Uint8Array(8);
  viewOf(trailer).setUint32(0, crc32(bytes), true);
  viewOf(trailer).setUint32(4, bytes.length, true);
  return concatBytes([GZIP_HEADER, deflateRaw(bytes), trailer]);
}

/** Opens a PMTiles archive that Hypso wrote. */
export function readPMTiles(path: string): TileReader {
  const archive = new PMTilesReader(fileSource(path));
  const { placeholder, ...metadata } = { ...archive.metadata() as StoredMetadata };
  if (!archive.header.holdsPNG || !metadata.tileSize) {
    throw new DataError(`Cannot read "${path}": it is not a whole PMTiles archive from Hypso`, { path });
  }
  const tiles = () => placeholder ? [] : archive.tiles().map(({ tile, bytes }) => ({ tile, png: bytes }));
  return { metadata, tiles, [Symbol.dispose]() {} };
}
