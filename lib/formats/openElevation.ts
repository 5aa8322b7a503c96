import { DataError } from "../base/DataError.ts";
import { findInputs } from "../base/files.ts";
import { pathOf } from "../base/paths.ts";
import { type ArchiveOptions, CellCache } from "../dted/CellCache.ts";
import type { ElevationSource } from "../terrain/ElevationSource.ts";
import { Mosaic } from "../terrain/Mosaic.ts";
import { HEIGHT_FORMATS } from "./heights/table.ts";
import { identifyInput } from "./inputs.ts";
import { loadSample } from "./sample.ts";

/** A file or folder of heights, "builtin:sample", or heights that are already open. */
export type ElevationInput = string | URL | ElevationSource;

/**
 * Opens any mix of DTED cells, SRTM .hgt tiles, GeoTIFFs and folders of them as one seamless surface. They are
 * read as they are needed, through a bounded cache.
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
  if (options.fillSea) sources.push([await (await import("./heights/openSea.ts")).openSea()]);
  return new Mosaic(sources.flat());
}

async function sourcesAt(path: string, cache: CellCache): Promise<ElevationSource[]> {
  const input = identifyInput(path);
  switch (input.kind) {
    case "sample":
      return [await loadSample()];
    case "folder":
      return await sourcesIn(path, cache);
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

async function sourcesIn(folder: string, cache: CellCache): Promise<ElevationSource[]> {
  const isWanted = (path: string) => HEIGHT_FORMATS.some((format) => format.isNamed(path));
  const files = findInputs(folder, isWanted, cache.options.onWarning);
  let sources: ElevationSource[] = [];
  for (const format of HEIGHT_FORMATS) {
    const opened = await format.openAll(files.filter(format.isNamed), cache, sources.length > 0);
    // In a mosaic the later source wins.
    sources = [...opened, ...sources];
  }
  if (sources.length > 0) return sources;
  const extensions = HEIGHT_FORMATS.flatMap((format) => format.extensions).join(", ");
  throw new DataError(`Cannot read "${folder}": it holds no elevation files (${extensions})`, { path: folder });
}
