// Which files a VRT depends on, for code that watches or fingerprints inputs without opening them.
import { DataError } from "../../base/DataError.ts";
import { extensionOf, folderOf, within } from "../../base/paths.ts";
import { MEGABYTE, readText, statIfPermitted } from "../../io/files.ts";

/** The largest VRT. */
export const MAX_VRT_BYTES: number = 64 * MEGABYTE;
/** The most VRTs within each other. */
export const MAX_VRT_DEPTH = 4;

const SOURCE_NAME = /<SourceFilename[^<>]*>([^<]+)</g;

/** The files on disk that a VRT names, and those that they name. Any other file names none. */
export function localSourcesOf(path: string, seen: Set<string> = new Set(), depth = 0): string[] {
  if (extensionOf(path) !== ".vrt" || depth >= MAX_VRT_DEPTH) return [];
  for (const name of namesIn(path)) {
    const link = name.trim().replaceAll("&amp;", "&").replace(/^(\/vsig?zip\/\{?)+/, "").replace(
      /(\.zip)[}/].*/i,
      "$1",
    );
    if (link.includes("://")) continue;
    for (const file of [within(folderOf(path), link), link]) {
      if (!seen.has(file) && statIfPermitted(file)?.isFile) localSourcesOf(file, seen.add(file), depth + 1);
    }
  }
  return [...seen];
}

/** A file that cannot be read is reported when it is opened. */
function namesIn(path: string): string[] {
  try {
    return Array.from(readText(path, MAX_VRT_BYTES).matchAll(SOURCE_NAME), ([, name]) => name);
  } catch (error) {
    if (error instanceof DataError) return [];
    throw error;
  }
}
