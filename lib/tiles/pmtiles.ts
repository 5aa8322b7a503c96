import { concatBytes, latin1, packVarints, sameBytes, unpackVarints, viewOf } from "../base/bytes.ts";
import { DataError } from "../base/DataError.ts";
import { readAt, stat, withFile } from "../base/files.ts";
import { OutputFile } from "../base/OutputFile.ts";
import { parseJSON } from "../base/text.ts";
import { Canvas } from "../image/Canvas.ts";
import { type Tile, tileFromID, tileID } from "./tileGrid.ts";
import type { TileMetadata, TileReader } from "./TileStore.ts";

/** An entry of a directory: `run` tiles in a row that share some bytes, or with a run of 0, a leaf directory. */
interface Entry {
  readonly id: number;
  readonly offset: number;
  readonly length: number;
  run: number;
}

type Tiles = () => Iterable<{ tile: Tile; png: Uint8Array }>;

/** `placeholder` says that the archive's only tile is no part of the set. */
type StoredMetadata = TileMetadata & { readonly placeholder?: boolean };

/** The colour of 0 m in each encoding. */
const SEA_LEVEL = { terrarium: 0xff800000, mapbox: 0xff0186a0 };
const HEADER_SIZE = 127;
const MAGIC = "PMTiles\x03";
const UNCOMPRESSED = 1;
const PNG = 2;
/** The root directory must fit in the first 16 KB, which this many entries do. */
const ROOT_ENTRIES = 800;

function packDirectory(entries: readonly Entry[]): Uint8Array {
  return packVarints([
    entries.length,
    ...entries.map(({ id }, i) => id - (entries[i - 1]?.id ?? 0)),
    ...entries.map(({ run }) => run),
    ...entries.map(({ length }) => length),
    // Entries lie end to end, which a 0 says.
    ...entries.map(({ offset }, i) => i ? 0 : offset + 1),
  ]);
}

function unpackDirectory(bytes: Uint8Array): Entry[] {
  const values = unpackVarints(bytes);
  const count = Math.min(values[0], values.length);
  const entries: Entry[] = [];
  for (let i = 0, id = 0, end = 0; i < count; i++) {
    const [step, run, length, offset] = [0, 1, 2, 3].map((field) => values[1 + field * count + i]);
    entries.push({ id: id += step, run, length, offset: offset ? offset - 1 : end });
    end = entries[i].offset + length;
  }
  return entries;
}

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
  let [entryCount, tileCount, dataSize] = [0, 0, 0];
  for (const { run, length } of runsOf(tiles)) {
    [entryCount, tileCount, dataSize] = [entryCount + 1, tileCount + run, dataSize + length];
  }
  const leafSize = Math.max(4096, Math.ceil(entryCount / ROOT_ENTRIES));
  const leaves: Uint8Array[] = [];
  const root: Entry[] = [];
  let [pending, leavesSize] = [[] as Entry[], 0];
  const closeLeaf = (): void => {
    const leaf = packDirectory(pending);
    root.push({ id: pending[0].id, offset: leavesSize, length: leaf.length, run: 0 });
    leaves.push(leaf);
    [pending, leavesSize] = [[], leavesSize + leaf.length];
  };
  for (const { png: _, ...entry } of runsOf(tiles)) if (pending.push(entry) === leafSize) closeLeaf();
  if (pending.length && entryCount > ROOT_ENTRIES) closeLeaf();

  const sections = [
    packDirectory(root.length ? root : pending),
    new TextEncoder().encode(JSON.stringify(metadata)),
    concatBytes(leaves),
  ];
  const header = new Uint8Array(HEADER_SIZE);
  const view = viewOf(header);
  header.set(new TextEncoder().encode(MAGIC));
  let offset = HEADER_SIZE;
  const extents = [...sections.map(({ length }) => length), dataSize].flatMap((
    length,
  ) => [(offset += length) - length, length]);
  [...extents, tileCount, entryCount, entryCount].forEach((value, i) =>
    view.setBigUint64(8 + 8 * i, BigInt(value), true)
  );
  header.set([1, UNCOMPRESSED, UNCOMPRESSED, PNG, metadata.minzoom, metadata.maxzoom], 96);
  metadata.bounds.forEach((degrees, i) => view.setInt32(102 + 4 * i, Math.round(degrees * 1e7), true));
  header[118] = metadata.center[2];
  [0, 1].forEach((i) => view.setInt32(119 + 4 * i, Math.round(metadata.center[i] * 1e7), true));

  using output = new OutputFile(path, `${path}.whole.part`);
  for (const part of [header, ...sections]) output.write(part);
  for (const { png } of runsOf(tiles)) output.write(png);
  output.commit();
}

/** Opens a PMTiles archive that Hypso wrote. */
export function readPMTiles(path: string): TileReader {
  const fail = () => new DataError(`Cannot read "${path}": it is not a whole PMTiles archive from Hypso`, { path });
  const { size } = stat(path);
  const read = (offset: number, length: number): Uint8Array => {
    if (!(offset + length <= size)) throw fail();
    return withFile("read", path, () => {
      using file = Deno.openSync(path);
      return readAt(file, offset, new Uint8Array(length));
    });
  };
  const header = read(0, HEADER_SIZE);
  if (latin1(header, 0, 8) !== MAGIC || header[97] !== UNCOMPRESSED || header[99] !== PNG) throw fail();
  const [rootAt, rootSize, textAt, textSize, leavesAt, , dataAt] = [0, 1, 2, 3, 4, 5, 6].map((i) =>
    Number(viewOf(header).getBigUint64(8 + 8 * i, true))
  );
  function* walk(offset: number, length: number, isRoot: boolean): Generator<{ tile: Tile; png: Uint8Array }> {
    for (const entry of unpackDirectory(read(offset, length))) {
      if (entry.run === 0 && !isRoot) throw fail();
      if (entry.run === 0) yield* walk(leavesAt + entry.offset, entry.length, false);
      const png = entry.run ? read(dataAt + entry.offset, entry.length) : header;
      for (let i = 0; i < entry.run; i++) yield { tile: tileFromID(entry.id + i), png };
    }
  }
  const text = new TextDecoder().decode(read(textAt, textSize));
  const { placeholder, ...metadata } = { ...parseJSON(text, "PMTiles", path) as StoredMetadata };
  return { metadata, tiles: () => placeholder ? [] : walk(rootAt, rootSize, true), [Symbol.dispose]() {} };
}
