// Which of the files in a folder or an archive are heights.
import { DataError } from "../../base/DataError.ts";
import { findInputs } from "../../base/files.ts";
import { extensionOf, withExtension } from "../../base/paths.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import { isCellName } from "../../dted/names.ts";
import { HEIGHT_FORMATS } from "./table.ts";

/** A zip of zips of gzipped files is as deep as real downloads go. */
const MAX_NESTING = 3;
/** The masks, counts, errors and previews that come with Copernicus, TanDEM-X, ASTER, ALOS and the polar DEMs. */
const COMPANIONS = [
  /_(WBM|EDM|FLM|HEM|WAM|LSM|COM|COV|AMP|AM2|MSK|STK|QL)\.\w+$/,
  /_(num|count|countmt|mad|mindate|maxdate|matchtag|bitmask|datamask|browse)\.tiff?$/i,
];
/** Formats that often hold heights and are not read, and what makes them readable. */
const UNREAD: readonly [name: RegExp, wayOut: string][] = [
  [/(\.(img|dem|grd|nc|bag|bt|sdat|xyz|hgts|bsq|bip)|w001001\.adf)(\.gz)?$/i, "convert it with gdal_translate"],
  [/\.la[sz]$/i, "make a grid of its points first"],
  [/\.(tar|tar\.gz|tgz|7z|rar|bz2|xz)$/i, "unpack it first"],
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

/** The files of heights in a folder, with those in its archives. */
export async function heightFilesIn(folder: string, cache: CellCache): Promise<string[]> {
  const others: string[] = [];
  const found = findInputs(folder, mayHoldHeights, cache.options.onWarning, others);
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
    if (!(error instanceof DataError)) throw error;
    onWarning?.(`${error.message} (left out)`);
    return [];
  }
}

function choose(files: readonly string[], others: readonly string[], { options }: CellCache): string[] {
  for (const [name, wayOut] of UNREAD) {
    const unread = [...files, ...others].filter((path) => name.test(path));
    if (unread.length === 0) continue;
    const more = unread.length > 1 ? `, with ${unread.length - 1} more` : "";
    options.onWarning?.(`"${unread[0]}" may hold heights, in a format that is not read; ${wayOut} (left out${more})`);
  }
  const named = files.filter(isHeightsName);
  const heights = named.filter((path) => isCellName(path) || !COMPANIONS.some((name) => name.test(path)));
  return heights.length > 0 ? heights : named;
}
