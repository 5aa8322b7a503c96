// Which of the files in a folder or an archive are heights.
import { isDamage } from "../../base/DownloadError.ts";
import type { WarningListener } from "../../base/listeners.ts";
import { extensionOf, withExtension } from "../../base/paths.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import { isCellName } from "../../dted/names.ts";
import { findInputs } from "../../io/files.ts";
import { describeUnread, unreadFormatNamed } from "../../io/unreadFormats.ts";
import { tileFileNamed } from "../terrainTiles/recognise.ts";
import { geoTIFFFormat, HEIGHT_FORMATS, vrtFormat } from "./table.ts";

/** A zip of zips of gzipped files is as deep as real downloads go. */
export const MAX_NESTING = 3;
/** The headers of fewer files are read about as soon as an index. */
export const MIN_INDEXED_FILES = 32;
/** The masks, counts, errors and previews that come with Copernicus, TanDEM-X, ASTER, ALOS and the polar DEMs. */
const COMPANIONS = [
  /_(WBM|EDM|FLM|HEM|WAM|LSM|COM|COV|AMP|AM2|MSK|STK|QL)\.\w+$/,
  /_(num|count|countmt|mad|mindate|maxdate|matchtag|bitmask|datamask|browse)\.tiff?$/i,
];

/** Whether a file is named as heights, or as an archive that may hold some. */
export function mayHoldHeights(path: string): boolean {
  if (extensionOf(path) === ".gz") return isHeightsName(withExtension(path, ""));
  return extensionOf(path) === ".zip" || isHeightsName(path);
}

/** Whether a file is named as heights, packed or not, in a format whose meaning other files can change. */
export function mayHaveSidecars(path: string): boolean {
  const plain = extensionOf(path) === ".gz" ? withExtension(path, "") : path;
  return HEIGHT_FORMATS.some(({ hasSidecars, isNamed }) => hasSidecars && isNamed(plain));
}

/** The files in a folder and below it. */
export interface Listing {
  /** Those that are named as heights, or as archives. */
  readonly found: readonly string[];
  readonly others: readonly string[];
}

/** Lists a folder. Its files are inputs of the run from here on. */
export function listFolder(folder: string, { options }: CellCache): Listing {
  const others: string[] = [];
  return { found: findInputs(folder, mayHoldHeights, options.onWarning, others), others };
}

/** Whether some folders hold many GeoTIFFs, and no other heights. A VRT beside them is left out unread. */
export function suitsIndex(listings: readonly Listing[]): boolean {
  const paths = listings.flatMap(({ found }) => found);
  return paths.length >= MIN_INDEXED_FILES &&
    paths.every((path) => geoTIFFFormat.isNamed(path) || vrtFormat.isNamed(path));
}

/** The files of heights in a folder, with those in its archives. */
export async function heightFilesIn({ found, others }: Listing, cache: CellCache): Promise<string[]> {
  return choose(await withMembers(found, cache, 0), others, cache);
}

/** The files of heights in a .zip or a .gz. */
export async function heightFilesInArchive(archive: string, cache: CellCache): Promise<string[]> {
  return choose(await withMembers(await cache.files.mount(archive), cache, 1), [], cache);
}

function isHeightsName(path: string): boolean {
  return HEIGHT_FORMATS.some((format) => format.isNamed(path));
}

/** Replaces each archive among some files by what it holds. */
async function withMembers(paths: readonly string[], cache: CellCache, depth: number): Promise<string[]> {
  const files: string[][] = [];
  for (const path of paths) {
    const isArchive = !isHeightsName(path) && mayHoldHeights(path);
    files.push(isArchive ? await membersOf(path, cache, depth) : [path]);
  }
  return files.flat();
}

async function membersOf(archive: string, cache: CellCache, depth: number): Promise<string[]> {
  const { onWarning } = cache.options;
  if (depth >= MAX_NESTING) {
    onWarning?.(`"${archive}" is past the limit of ${MAX_NESTING} archives within each other; unpack it (left out)`);
    return [];
  }
  try {
    return await withMembers(await cache.files.mount(archive), cache, depth + 1);
  } catch (error) {
    // Nothing says that it holds heights at all.
    if (!isDamage(error)) throw error;
    onWarning?.(`${error.message} (left out)`);
    return [];
  }
}

function choose(files: readonly string[], others: readonly string[], { options }: CellCache): string[] {
  const named = withoutMosaics(files.filter(isHeightsName), options.onWarning);
  // A set beside other heights was most likely made from them.
  for (const set of [...files, ...others].filter((path) => /tiles$/i.test(path) && tileFileNamed(path))) {
    options.onWarning?.(`"${set}" is a tile set, which is read only as an input of its own (left out)`);
  }
  warnOfUnread([...files, ...others], named.length > 0, options.onWarning);
  const heights = named.filter((path) => isCellName(path) || !COMPANIONS.some((name) => name.test(path)));
  return heights.length > 0 ? heights : named;
}

/** A VRT beside other heights is mostly a mosaic of those very files. */
function withoutMosaics(paths: string[], onWarning?: WarningListener): string[] {
  const plain = paths.filter((path) => !vrtFormat.isNamed(path));
  if (plain.length === 0) return paths;
  for (const path of paths.filter(vrtFormat.isNamed)) {
    onWarning?.(`"${path}" is a VRT, and the files beside it are read in its place; name it to use it (left out)`);
  }
  return plain;
}

/** Beside heights, only the formats that may hold more are worth a warning. With none, any may explain why. */
function warnOfUnread(paths: readonly string[], hasHeights: boolean, onWarning?: WarningListener): void {
  for (const [format, [first, ...rest]] of Map.groupBy(paths, unreadFormatNamed)) {
    if (!format || (hasHeights && !format.mayHoldHeights)) continue;
    const more = rest.length > 0 ? `, with ${rest.length} more` : "";
    onWarning?.(`"${first}" is by its name ${describeUnread(format)} (left out${more})`);
  }
}
