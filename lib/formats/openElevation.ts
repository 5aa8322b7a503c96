import { DataError } from "../base/DataError.ts";
import { pathOf } from "../base/paths.ts";
import { type ArchiveOptions, CellCache } from "../dted/CellCache.ts";
import type { ElevationSource } from "../elevation/ElevationSource.ts";
import { Mosaic } from "../elevation/Mosaic.ts";
import { madeFrom } from "../elevation/origins.ts";
import { correctionsOf } from "./heights/meanings.ts";
import { withoutPictures } from "./heights/rasterFormat.ts";
import { heightFilesIn, heightFilesInArchive } from "./heights/search.ts";
import { HEIGHT_FORMATS } from "./heights/table.ts";
import { identifyInput } from "./inputs.ts";
import { loadSample } from "./sample.ts";

/** A file or folder of heights, "builtin:sample", or heights that are already open. */
export type ElevationInput = string | URL | ElevationSource;

/**
 * Opens any mix of DTED cells, SRTM .hgt tiles, GeoTIFFs, ESRI grids, and folders and archives of them as one seamless
 * surface. Heights are read as they are needed, through a bounded cache.
 *
 * @example
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { elevationAt, openElevation } from "@hypso/hypso";
 *
 * const source = await openElevation("builtin:sample");
 * equal(elevationAt(source, { lat: 0, lon: 0 }), NaN);
 * ```
 */
export async function openElevation(
  inputs: ElevationInput | readonly ElevationInput[],
  options: ArchiveOptions = {},
): Promise<Mosaic> {
  const cache = new CellCache(options);
  const all: ElevationSource[][] = [];
  const read: Opened[] = [];
  for (const input of [inputs].flat()) {
    if (typeof input === "string" || input instanceof URL) {
      const opened = await sourcesAt(pathOf(input), cache);
      read.push(opened);
      all.push(opened.sources);
    } else all.push([input]);
  }
  const corrections = await correctionsOf(read.flatMap(({ sources }) => sources), options);
  const sources = all.flat().map((source) => corrections.get(source) ?? source);
  if (options.fillSea) {
    const { openSea } = await import("./heights/openSea.ts");
    sources.push(await openSea(new Mosaic(sources), options.onWarning));
  }
  return madeFrom(new Mosaic(sources), read.flatMap(({ files }) => files));
}

/** The sources of an input, and the files that hold them. */
interface Opened {
  readonly sources: ElevationSource[];
  readonly files: string[];
}

async function sourcesAt(path: string, cache: CellCache): Promise<Opened> {
  const input = identifyInput(path);
  switch (input.kind) {
    case "sample":
      return { sources: [await loadSample()], files: [] };
    case "folder": {
      const files = await heightFilesIn(path, cache);
      return { sources: await sourcesAmong(files, path, cache), files };
    }
    case "archive":
      return { sources: await sourcesAmong(await heightFilesInArchive(path, cache), path, cache), files: [path] };
    case "heights":
      return { sources: [await input.format.open(path, cache)], files: [path] };
    case "shapes": {
      const names = HEIGHT_FORMATS.map(({ name }) => name).join(", ");
      throw new DataError(`Cannot read heights from "${path}": it is ${input.format.name}; give one of ${names}`, {
        path,
      });
    }
  }
}

async function sourcesAmong(files: readonly string[], folder: string, cache: CellCache): Promise<ElevationSource[]> {
  let sources: ElevationSource[] = [];
  for (const [i, format] of HEIGHT_FORMATS.entries()) {
    const hasOthers = sources.length > 0 || HEIGHT_FORMATS.slice(i + 1).some((later) => files.some(later.isNamed));
    const opened = await format.openAll(files.filter(format.isNamed), cache, hasOthers);
    // In a mosaic the later source wins.
    sources = [...opened, ...sources];
  }
  if (sources.length > 0) return withoutPictures(sources, cache.options.onWarning);
  const extensions = HEIGHT_FORMATS.flatMap((format) => format.extensions).join(", ");
  throw new DataError(`Cannot read "${folder}": it holds no elevation files (${extensions})`, { path: folder });
}
