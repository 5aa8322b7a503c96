// Decodes every tile of a set, whether it holds pictures or heights.
import { crc32 } from "node:zlib";
import { latin1, viewOf } from "../../base/bytes.ts";
import { DataError } from "../../base/DataError.ts";
import { groupDigits, parseJSON } from "../../base/text.ts";
import { flipRow, MAX_ZOOM, type Tile } from "../../geo/tileGrid.ts";
import { decodeImage } from "../../image/codecs.ts";
import { MEGABYTE } from "../../io/files.ts";
import type { FileTree } from "../../io/FileTree.ts";
import { powerOfTwo } from "../../math/mod.ts";
import { DESCRIPTIONS, namesIn } from "../terrainTiles/recognise.ts";
import { isWebP, loadDecoders } from "../terrainTiles/tileImage.ts";
import type { Findings } from "./Findings.ts";
import { type Pixels, TileCensus } from "./TileCensus.ts";

/** What the check of one set needs. */
export interface TilesCheck {
  readonly files: FileTree;
  readonly findings: Findings;
  /** Hears what share of the set is done. */
  readonly onShare: (share: number) => void;
}

/** A tile of a set that is being checked. */
interface Listed {
  readonly tile: Tile;
  readonly path: string;
  /** The share of the set that is done with this tile. */
  readonly share: number;
  read(): Uint8Array;
}

type Metadata = Record<string, unknown>;

const MAX_TILE_BYTES = 32 * MEGABYTE;
const PNG_SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const PNG_CHUNK_FRAME_BYTES = 12;
const UNDECODED_NAME = /\.(pbf|mvt|avif)$/i;
const SOME_SHARDS = "it is only some shards of a set, so missing tiles are not looked for";

let webP: ReturnType<typeof loadDecoders> | undefined;

/** Checks the Z/X/Y files of a folder, which may be in an archive. */
export async function checkTileFolder(folder: string, paths: readonly string[], check: TilesCheck): Promise<void> {
  const { files, findings } = check;
  if (UNDECODED_NAME.test(paths[0])) return findings.warn(folder, "its tiles are of a kind that is not decoded");
  let metadata: Metadata = {};
  const description = files.find(DESCRIPTIONS.map((name) => `${folder}/${name}`));
  if (description) {
    await findings.attempt(description, () => {
      metadata = Object(parseJSON(files.readText(description, MEGABYTE), "TileJSON", description));
    });
  }
  const markers = files.isMember(paths[0]) ? [] : namesIn(folder);
  const isUnfinished = markers.some((name) => name.startsWith(".unfinished"));
  if (isUnfinished) findings.fail(folder, "the run that writes its tiles is unfinished; finish it with tiles --resume");
  const lacksShards = !isUnfinished && lacksAShard(markers);
  if (lacksShards) findings.warn(folder, SOME_SHARDS);

  const isFromSouth = metadata.scheme === "tms" || files.find([`${folder}/tilemapresource.xml`]) !== undefined;
  const rowOf = (z: number, row: number) => isFromSouth ? flipRow(z, row) : row;
  const listed = paths.values().map((path, index): Listed => {
    const [z, x, row] = path.slice(folder.length + 1).split(/[\\/]/).map((part) => parseInt(part));
    const read = () => readTileFile(path, files);
    return { tile: { z, x, y: rowOf(z, row) }, path, share: (index + 1) / paths.length, read };
  });
  const census = isUnfinished || lacksShards ? undefined : new TileCensus(metadata);
  await checkEach(listed, census, check);
  const ending = paths[0].replace(/^.*[\\/]\d+/, "");
  census?.report(folder, ({ z, x, y }) => `${folder}/${z}/${x}/${rowOf(z, y)}${ending}`, findings);
}

/** Checks an MBTiles file on disk, which messages call `name`. */
export async function checkMBTiles(file: string, name: string, check: TilesCheck): Promise<void> {
  const { MBTilesReader } = await import("../../codecs/tileArchives/MBTilesReader.ts");
  const archive = new MBTilesReader(file, name);
  const metadata = archive.metadata();
  const fault = archive.integrityFault();
  if (fault) check.findings.fail(name, `its database is damaged (${fault}); get it again`);
  if (metadata.format === "pbf") return check.findings.warn(name, "its vector tiles are not decoded");
  const isSomeShards = /"shards":/.test(metadata.hypso ?? "");
  if (isSomeShards) check.findings.warn(name, SOME_SHARDS);
  const census = isSomeShards ? undefined : new TileCensus(metadata);
  await checkEach(listedIn(name, archive.tiles(), check.files.openByRanges(name).size), census, check);
  census?.report(name, (tile) => pathIn(name, tile), check.findings);
}

/** Checks a PMTiles archive. Its directory lists all its tiles, so none can go missing without damage to that. */
export async function checkPMTiles(path: string, check: TilesCheck): Promise<void> {
  const { PMTilesReader } = await import("../../codecs/tileArchives/PMTilesReader.ts");
  const file = check.files.open(path);
  const archive = new PMTilesReader(file);
  await check.findings.attempt(path, () => archive.metadata());
  const listed = listedIn(path, archive.tiles(), file.size);
  if (!archive.header.holdsVectors) return await checkEach(listed, undefined, check);
  for (const { share } of listed) check.onShare(share);
  check.findings.warn(path, "its vector tiles are unpacked, but not decoded");
}

/** The tiles of an archive, whose bytes measure the progress. */
function* listedIn(name: string, tiles: Iterable<{ tile: Tile; bytes: Uint8Array }>, size: number): Generator<Listed> {
  let done = 0;
  for (const { tile, bytes } of tiles) {
    done += bytes.length;
    yield { tile, path: pathIn(name, tile), share: Math.min(1, done / size), read: () => bytes };
  }
}

function pathIn(archive: string, { z, x, y }: Tile): string {
  return `${archive}/${z}/${x}/${y}`;
}

/** Whether the markers that finished shards leave in a folder show that one is still to come. */
function lacksAShard(names: readonly string[]): boolean {
  const counts = names.flatMap((name) => name.match(/^\.shard-\d+-of-(\d+)$/)?.[1] ?? []);
  return counts.length > 0 && counts.length < Number(counts[0]);
}

function readTileFile(path: string, files: FileTree): Uint8Array {
  const file = files.open(path);
  if (file.size > MAX_TILE_BYTES) throw new DataError(`it is larger than ${MAX_TILE_BYTES / MEGABYTE} MB`);
  return file.read(0, new Uint8Array(file.size));
}

async function checkEach(tiles: Iterable<Listed>, census: TileCensus | undefined, check: TilesCheck): Promise<void> {
  for (const { tile, path, share, read } of tiles) {
    check.findings.result.tiles++;
    await check.findings.attempt(path, async () => {
      if (!isOnMap(tile)) throw new DataError(`zoom ${tile.z} has no such column or row`);
      // A tile that does not decode is damaged, and not missing as well.
      census?.add(tile);
      const pixels = await decode(read());
      census?.look(tile, pixels);
    });
    check.onShare(share);
  }
}

function isOnMap({ z, x, y }: Tile): boolean {
  return z >= 0 && z <= MAX_ZOOM && [x, y].every((index) => index >= 0 && index < powerOfTwo(z));
}

async function decode(bytes: Uint8Array): Promise<Pixels> {
  if (bytes.length === 0) throw new DataError("it is empty");
  if (isWebP(bytes)) return await decodeWebP(bytes);
  if (latin1(bytes, 0, 4) === "\x89PNG") checkChunks(bytes);
  try {
    return await decodeImage(bytes);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    throw new DataError(error.message.replace("Cannot read the picture", "it does not decode"));
  }
}

async function decodeWebP(bytes: Uint8Array): Promise<Pixels> {
  const { WebP } = await (webP ??= loadDecoders(true));
  try {
    return WebP!(bytes);
  } catch {
    throw new DataError("it does not decode: it is damaged or cut short");
  }
}

/** Decoders pass over the checksums of a PNG's chunks, which alone guard its header and its palette. */
function checkChunks(png: Uint8Array): void {
  const view = viewOf(png);
  for (let at = PNG_SIGNATURE_BYTES; at + PNG_CHUNK_FRAME_BYTES <= png.length;) {
    const end = at + PNG_CHUNK_FRAME_BYTES + view.getUint32(at);
    if (end > png.length) break;
    if (crc32(png.subarray(at + 4, end - 4)) !== view.getUint32(end - 4)) {
      throw new DataError(`its chunk at byte ${groupDigits(at)} has a wrong checksum`);
    }
    if (latin1(png, at + 4, 4) === "IEND") return;
    at = end;
  }
  throw new DataError("it is cut short");
}
