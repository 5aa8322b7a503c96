// From an input to the files of heights in it, as their readers report them.
import { DataError } from "../../base/DataError.ts";
import { isDamage } from "../../base/DownloadError.ts";
import { withoutKeys } from "../../base/paths.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import type { FileOptions } from "../../elevation/sourceOptions.ts";
import { cellSet, type HeightFile } from "../declarations/HeightFile.ts";
import { identifyInput } from "../inputs.ts";
import { loadSample } from "../sample.ts";
import type { HeightFormat } from "./HeightFormat.ts";
import type { Listing } from "./search.ts";
import { HEIGHT_FORMATS, namedSourceOf } from "./table.ts";

/** A file of heights in an input. */
export interface Found {
  readonly file: HeightFile;
  /** Undefined for the built-in sample. */
  readonly format?: Pick<HeightFormat, "name" | "describeCell">;
  /** Whether the work goes on without it, should it prove unusable. */
  readonly isDispensable?: boolean;
}

/** What an input holds. */
export interface Contents {
  /** Of equally fine files the later wins. */
  readonly found: readonly Found[];
  /** The files on disk that were looked at. */
  readonly paths: readonly string[];
}

/** The path by which an input is read. A URL of one file starts to open, and loses its keys. */
export async function reachInput(location: string, cache: CellCache): Promise<string> {
  return namedSourceOf(location) ? location : await cache.reach(location);
}

/** Reads the headers in a file, a folder, an archive or a named source. A folder may have been listed already. */
export async function readInput(
  location: string,
  cache: CellCache,
  options: FileOptions = {},
  listing?: Listing,
): Promise<Contents> {
  const path = await reachInput(location, cache);
  const input = identifyInput(path, cache.files);
  switch (input.kind) {
    case "named":
      return { found: [{ file: await input.source.read(path, cache, options), format: input.source }], paths: [] };
    case "sample":
      return { found: [{ file: cellSet(path, [await loadSample()]) }], paths: [] };
    case "folder": {
      const { heightFilesIn, listFolder } = await import("./search.ts");
      const paths = await heightFilesIn(listing ?? listFolder(path, cache), cache);
      return { found: await readAmong(paths, path, cache), paths };
    }
    case "archive":
      return { found: await readArchive(path, cache), paths: [path] };
    case "heights":
      return { found: [await readNamed(path, input.format, cache)], paths: [path] };
    case "shapes": {
      const names = HEIGHT_FORMATS.map(({ name }) => name).join(", ");
      // Only reading a scene tells it from GeoJSON.
      const kind = input.format.name === "GeoJSON" ? "GeoJSON or a scene" : input.format.name;
      const hint = kind === "CSV" ? ", and name it .xyz if its rows are the posts of a grid" : "";
      throw new DataError(`Cannot read heights from "${path}": it is ${kind}; give one of ${names}${hint}`, { path });
    }
  }
}

/** The error for a folder or an archive of which nothing can be used. */
export function noHeightsIn(location: string): DataError {
  const path = withoutKeys(location);
  const extensions = HEIGHT_FORMATS.flatMap((format) => format.extensions).join(", ");
  const hint = "if it has a grid as rows of x, y and height in .txt or .csv files, rename those to .xyz";
  return new DataError(`Cannot read "${path}": it holds no elevation files (${extensions}); ${hint}`, { path });
}

/** Throws an error again, unless it is the fault of a file that can be done without. */
export function leaveOut(error: unknown, isDispensable: boolean | undefined, { options }: CellCache): void {
  if (!isDamage(error) || !isDispensable) throw error;
  options.onWarning?.(`${error.message} (left out)`);
}

async function readNamed(path: string, format: HeightFormat, cache: CellCache): Promise<Found> {
  const file = await format.read(path, cache);
  const { result, holdsClasses } = file.declared;
  if (holdsClasses) {
    throw new DataError(
      `Cannot read heights from "${path}": it holds classes, as a map of land cover does; draw it as an image layer, ` +
        "or if they are heights, copy them to a file with no palette by gdal_translate -ot Float32",
      { path },
    );
  }
  if (result) cache.options.onWarning?.(`"${path}" holds ${result}, but its values are taken as heights`);
  return { file, format };
}

async function readArchive(path: string, cache: CellCache): Promise<Found[]> {
  const { heightFilesInArchive } = await import("./search.ts");
  const named = await heightFilesInArchive(path, cache);
  if (named.length === 0 && cache.files.isRemote(path)) {
    // A service may send a .gz under any name, and then only the content tells what is in it.
    const members = await cache.files.mount(path);
    const input = members.length === 1 ? identifyInput(members[0], cache.files) : undefined;
    if (input?.kind === "heights") return [await readNamed(members[0], input.format, cache)];
  }
  return await readAmong(named, path, cache);
}

async function readAmong(paths: readonly string[], folder: string, cache: CellCache): Promise<Found[]> {
  const bestFirst: Found[] = [];
  for (const [i, format] of HEIGHT_FORMATS.entries()) {
    const own = paths.filter(format.isNamed);
    if (own.length === 0) continue;
    if (format.readCells) {
      const cells = format.readCells(own, cache);
      if (cells.length > 0) bestFirst.push({ file: cellSet(own[0], cells), format });
      continue;
    }
    const hasOthers = bestFirst.length > 0 || HEIGHT_FORMATS.slice(i + 1).some((later) => paths.some(later.isNamed));
    // Beside other formats, a file that is not heights is only clutter, such as a browse picture.
    const isDispensable = hasOthers || cache.options.lenient;
    for (const path of own) {
      try {
        bestFirst.push({ file: await format.read(path, cache), format, isDispensable });
      } catch (error) {
        leaveOut(error, isDispensable, cache);
      }
    }
  }
  const { onlyGround } = await import("./onlyGround.ts");
  const ground = onlyGround(bestFirst.map(({ file }) => file), cache.options.onWarning);
  if (ground.size === 0) throw noHeightsIn(folder);
  return bestFirst.filter(({ file }) => ground.has(file)).reverse();
}
