// From an input to the container of its tiles.
import { show } from "../../base/checks.ts";
import { decodeText } from "../../base/decodeText.ts";
import { folderOf, isURL, withoutKeys, withoutTrailingSlash } from "../../base/paths.ts";
import { parseJSON } from "../../base/text.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import type { ByteSource } from "../../io/byteSource.ts";
import { MEGABYTE, readText, statIfPermitted } from "../../io/files.ts";
import { DESCRIPTIONS, isTemplate, namesIn, tileFileNamed, tileFileOf, tileInFolder, withBraces } from "./recognise.ts";
import { folderOfTemplate, localTiles, remoteTiles } from "./templates.ts";
import { boundsIn, factsIn, type TileSet, tileSetError, VECTOR_TILES } from "./TileSet.ts";

const MAX_JSON_BYTES = MEGABYTE;
const SIGNATURE_BYTES = 4096;
/** gdal2tiles leaves this beside tiles whose rows count from the south. */
const TMS_MARKER = "tilemapresource.xml";

/** Opens an archive, a folder, TileJSON or a template, on disk or on a server. */
export async function openTileSet(input: string, cache: CellCache): Promise<TileSet> {
  const name = withoutKeys(withBraces(input));
  if (isTemplate(input)) {
    if (isURL(input)) return remoteTiles(withBraces(input), name, {}, await cache.network());
    const folder = folderOfTemplate(input);
    return localTiles(input, name, factsIn(folder ? descriptionIn(folder) : {}, name));
  }
  const tile = tileInFolder(input);
  if (tile) return openFolder(input, tile);

  const path = cache.files.isRemote(input) ? input : await cache.reach(input);
  const file = cache.files.openByRanges(path);
  const kind = tileFileOf(file.read(0, new Uint8Array(SIGNATURE_BYTES))) ?? tileFileNamed(input);
  if (kind === "PMTiles") return await openPMTiles(file);
  if (kind === "MBTiles") return await openMBTiles(isURL(input) ? (await cache.network()).file(input) : input, name);
  if (file.size > MAX_JSON_BYTES) throw tileSetError(name, "it is larger than the limit of 1 MB for TileJSON");
  const text = decodeText(file.read(0, new Uint8Array(file.size)), name);
  return await openTileJSON(parseJSON(text, "TileJSON", name), input, cache);
}

/** `tile` is the path of one tile under the folder. */
function openFolder(name: string, tile: string, described: unknown = descriptionIn(name)): TileSet {
  const folder = withoutTrailingSlash(name);
  const facts = factsIn(described, name);
  const isFromSouth = isTMS(described) || statIfPermitted(`${folder}/${TMS_MARKER}`);
  const ending = tile.replace(/^.*\/\d+/, "");
  return localTiles(`${folder}/{z}/{x}/{${isFromSouth ? "-" : ""}y}${ending}`, name, facts);
}

function descriptionIn(folder: string): unknown {
  const names = namesIn(folder);
  if (names.some((name) => name.startsWith(".unfinished"))) {
    throw tileSetError(folder, "the run that writes its tiles is unfinished; finish it with tiles --resume");
  }
  const name = DESCRIPTIONS.find((each) => names.includes(each));
  if (!name) return {};
  const path = `${withoutTrailingSlash(folder)}/${name}`;
  return parseJSON(readText(path, MAX_JSON_BYTES), "TileJSON", path);
}

function isTMS(described: unknown): boolean {
  return (described as { scheme?: unknown }).scheme === "tms";
}

async function openTileJSON(described: unknown, input: string, cache: CellCache): Promise<TileSet> {
  const name = withoutKeys(input);
  const facts = factsIn(described, name);
  const [listed] = [(described as { tiles?: unknown }).tiles].flat();
  if (typeof listed !== "string" || !isTemplate(listed)) {
    throw tileSetError(name, `its "tiles" must list a template with {z}, {x} and {y}`);
  }
  const template = isTMS(described) ? withBraces(listed).replace("{y}", "{-y}") : withBraces(listed);
  if (isURL(input)) {
    const address = URL.parse(template, input)?.href ?? "";
    if (!isURL(address)) throw tileSetError(name, "its tiles are not at an http or https address");
    return remoteTiles(withBraces(address), name, facts, await cache.network());
  }
  const folder = folderOf(input);
  if (!isURL(template)) {
    return localTiles(/^([\\/]|\w:)/.test(template) ? template : `${folder}/${template}`, name, facts);
  }
  // A set that is made to be served names its future address, and still has its tiles beside it.
  const tile = tileInFolder(folder);
  if (tile) return openFolder(folder, tile, described);
  if (cache.given.followUrls) return remoteTiles(template, name, facts, await cache.network());
  throw tileSetError(
    name,
    `its tiles are on the network, at ${show(withoutKeys(template))}; allow that with --follow-urls`,
  );
}

/** The set in a PMTiles archive. */
async function openPMTiles(file: ByteSource): Promise<TileSet> {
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
async function openMBTiles(path: string, name: string): Promise<TileSet> {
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
