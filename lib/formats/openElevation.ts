import { DataError } from "../base/DataError.ts";
import { findInputs } from "../base/files.ts";
import { pathOf } from "../base/paths.ts";
import { cellByHeader, cellsAmong, unlessUnreadable } from "../dted/archive.ts";
import { type ArchiveOptions, CellCache } from "../dted/CellCache.ts";
import { extensionInName, isCellName, isHGTName } from "../dted/names.ts";
import type { ElevationSource } from "../terrain/ElevationSource.ts";
import { Mosaic } from "../terrain/Mosaic.ts";
import { hgtSource } from "./hgt.ts";
import { kindOf } from "./inputs.ts";
import { readGeoTIFF } from "./readGeoTIFF.ts";
import { loadSample } from "./sample.ts";

/** A file or folder of heights, "builtin:sample", or heights that are already open. */
export type ElevationInput = string | URL | ElevationSource;

/**
 * Opens any mix of DTED cells, SRTM .hgt tiles, GeoTIFFs and folders of them as one seamless surface. DTED and HGT are
 * read as they are needed, through a bounded cache; a GeoTIFF is read whole.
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
    sources.push(typeof input === "string" || input instanceof URL ? await sourcesAt(pathOf(input), cache) : [input]);
  }
  return new Mosaic(sources.flat());
}

async function sourcesAt(path: string, cache: CellCache): Promise<ElevationSource[]> {
  switch (kindOf(path)) {
    case "sample":
      return [await loadSample()];
    case "dted":
      return [cellByHeader(path, cache)];
    case "hgt":
      return [hgtSource(path, cache)];
    case "geotiff":
      return [await readGeoTIFF(path, cache.options.onWarning)];
    case "json":
      throw new DataError(`Cannot read heights from "${path}": it is JSON; give DTED, HGT or GeoTIFF`, { path });
    case "folder":
      return await sourcesIn(path, cache);
  }
}

function isTIFFName(path: string): boolean {
  return /^\.tiff?$/.test(extensionInName(path));
}

async function sourcesIn(folder: string, cache: CellCache): Promise<ElevationSource[]> {
  const files = findInputs(folder, (path) => isCellName(path) || isTIFFName(path), cache.options.onWarning);
  const tiles = files.filter(isHGTName);
  const sources = [
    ...tiles.flatMap((path) => unlessUnreadable(cache.options, () => [hgtSource(path, cache)])),
    ...cellsAmong(files, cache),
  ];
  // Beside cells, a TIFF that is not heights is only clutter, such as a browse picture.
  const hasCells = sources.length > 0;
  for (const path of files.filter(isTIFFName)) {
    try {
      sources.unshift(await readGeoTIFF(path, cache.options.onWarning));
    } catch (error) {
      if (!(error instanceof DataError) || !(hasCells || cache.options.lenient)) throw error;
      cache.options.onWarning?.(`${error.message} (left out)`);
    }
  }
  if (sources.length > 0) return sources;
  throw new DataError(`Cannot read "${folder}": it holds no elevation files (.dt0, .dt1, .dt2, .hgt or .tif)`, {
    path: folder,
  });
}
