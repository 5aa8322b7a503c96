import { DataError } from "../base/DataError.ts";
import { pathOf } from "../base/paths.ts";
import { type ArchiveOptions, CellCache } from "../dted/CellCache.ts";
import type { ElevationSource } from "../terrain/ElevationSource.ts";
import { Mosaic } from "../terrain/Mosaic.ts";
import { rasterBehind, withoutPictures } from "./heights/rasterFormat.ts";
import { heightFilesIn, heightFilesInArchive } from "./heights/search.ts";
import { HEIGHT_FORMATS } from "./heights/table.ts";
import { inMeters } from "./heights/units.ts";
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
  const sources: ElevationSource[][] = [];
  for (const input of [inputs].flat()) {
    sources.push(
      typeof input === "string" || input instanceof URL ? await correctedSourcesAt(pathOf(input), cache) : [input],
    );
  }
  if (options.fillSea) sources.push([await (await import("./heights/openSea.ts")).openSea()]);
  return new Mosaic(sources.flat());
}

/** The sources at a path, in metres above the sea. */
async function correctedSourcesAt(path: string, cache: CellCache): Promise<ElevationSource[]> {
  const { sourceUnit = "m", sourceAbove } = cache.options;
  const corrected: ElevationSource[] = [];
  for (const source of await sourcesAt(path, cache)) {
    const raster = rasterBehind(source);
    // A raster's reader has applied the unit.
    const metric = raster ? source : inMeters(source, sourceUnit);
    if ((sourceAbove ?? raster?.above) === "ellipsoid") {
      const { aboveSeaLevel } = await import("./aboveSeaLevel.ts");
      corrected.push(await aboveSeaLevel(metric));
    } else corrected.push(metric);
  }
  return corrected;
}

async function sourcesAt(path: string, cache: CellCache): Promise<ElevationSource[]> {
  const input = identifyInput(path);
  switch (input.kind) {
    case "sample":
      return [await loadSample()];
    case "folder":
      return await sourcesAmong(await heightFilesIn(path, cache), path, cache);
    case "archive":
      return await sourcesAmong(await heightFilesInArchive(path, cache), path, cache);
    case "heights":
      return [await input.format.open(path, cache)];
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
