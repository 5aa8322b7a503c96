// Every source of heights that is not one file is listed here, and nowhere else.
import type { CellCache } from "../../dted/CellCache.ts";
import type { FileOptions } from "../../elevation/sourceOptions.ts";
import type { HeightFile } from "../declarations/HeightFile.ts";
import { isTemplate, tileFileNamed, tileFileOf, tileInFolder } from "../terrainTiles/recognise.ts";

/** A source of heights that is not one file, such as a service or a set of tiles. */
export interface NamedSource {
  /** What messages call it. */
  readonly name: string;
  /** Whether an input, as it was given, is one. This never uses the network. */
  matches(input: string): boolean;
  /** Whether the first bytes of a file, whatever its name, are those of one. */
  looksLike?(start: Uint8Array): boolean;
  /**
   * Reads what places it, and none of its heights. The input may hold keys, which the result's `path` must not.
   * `options` are those in force for this input; `cache.given` has the rest, and `cache.network()` does the fetching.
   */
  read(input: string, cache: CellCache, options: FileOptions): Promise<HeightFile>;
}

/** Each such source. They are tried in order, before an input is taken for a file. */
export const NAMED_SOURCES: readonly NamedSource[] = [{
  name: "Copernicus DEM",
  matches: (input) => input.startsWith("copernicus:"),
  read: async (input, cache) => (await import("../copernicus/readCopernicus.ts")).readCopernicus(input, cache),
}, {
  name: "terrain tiles",
  matches: (input) => isTemplate(input) || Boolean(tileFileNamed(input) ?? tileInFolder(input)),
  looksLike: (start) => tileFileOf(start) !== undefined,
  read: async (input, cache) => (await import("../terrainTiles/readTerrainTiles.ts")).readTerrainTiles(input, cache),
}];

/** The source that an input names, if it names one. */
export function namedSourceOf(input: string): NamedSource | undefined {
  return NAMED_SOURCES.find((source) => source.matches(input));
}
