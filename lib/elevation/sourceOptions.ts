// What a user may say about files of heights. All of it is plain data, so a worker can be told it too.
import type { ReadOptions } from "../base/listeners.ts";
import { NETWORK_KEYS, type NetworkOptions } from "../base/networkOptions.ts";
import type { VerticalDatum } from "../geo/verticalReference.ts";

/** What a file of heights does not say, or says wrongly. */
export interface FileOptions {
  /** The coordinate system of grids that state none, or a wrong one: an EPSG code, a PROJ string or WKT. */
  sourceCrs?: string;
  /** The unit of the heights, in place of what the files say. */
  sourceUnit?: "m" | "ft" | "us-ft";
  /** What the heights are measured from, in place of what the files say. */
  sourceAbove?: VerticalDatum;
}

/** A file, folder or archive with options of its own, which come before those for all inputs. */
export interface InputWithOptions extends FileOptions {
  /** Where it is. */
  path: string | URL;
  /** Options for single GeoTIFFs or ESRI grids in a folder or an archive, by their names or the ends of their paths. */
  files?: Record<string, FileOptions>;
}

/** How all the inputs are read, and what fills their gaps. */
export interface SourceOptions extends FileOptions, NetworkOptions {
  /** Whether the open sea is 0 m where there is no data. */
  fillSea?: boolean;
  /** Whether holes in the data are interpolated. */
  fillVoids?: boolean;
  /** How terrain tiles hold their heights. By default it is told from the tiles. */
  sourceEncoding?: "terrarium" | "terrain-rgb";
  /** The deepest zoom of terrain tiles to read. */
  sourceZoom?: number;
}

/** How to read an archive. */
export interface ArchiveOptions extends ReadOptions, SourceOptions {
  /** The most bytes of heights to keep in memory. The default is 64 MB. */
  cacheBytes?: number;
}

/** The command line's name for each option that one input may have for itself. */
export const FILE_FLAGS = {
  sourceCrs: "source-crs",
  sourceUnit: "source-unit",
  sourceAbove: "source-above",
} as const satisfies Record<keyof FileOptions, string>;

/** The keys of {@link FileOptions}. */
export const FILE_KEYS = Object.keys(FILE_FLAGS) as readonly (keyof FileOptions)[];
/** The keys of {@link SourceOptions}. */
export const SOURCE_KEYS: readonly (keyof SourceOptions)[] = [
  "fillVoids",
  "fillSea",
  ...FILE_KEYS,
  "sourceEncoding",
  "sourceZoom",
  ...NETWORK_KEYS,
];
/** The values of `sourceEncoding`. */
export const SOURCE_ENCODINGS = ["terrarium", "terrain-rgb"] as const;
/** The most that `sourceZoom` may be. */
export const MAX_SOURCE_ZOOM = 24;
/** The values of `sourceUnit`. */
export const SOURCE_UNITS = ["m", "ft", "us-ft"] as const;

/** The options of reading among some keys, without those that are undefined. */
export function sourceOptionsIn(keys: SourceOptions): SourceOptions {
  return Object.fromEntries(SOURCE_KEYS.filter((key) => keys[key] !== undefined).map((key) => [key, keys[key]]));
}

/** Whether a value is `{ path, … }`. An open DTED cell has a path too, and so may GeoJSON. */
export function isInputWithOptions(value: unknown): value is InputWithOptions {
  return typeof value === "object" && value !== null && "path" in value && !("gridsIn" in value) && !("type" in value);
}

/** The path of an input that has options of its own. Any other value stays as it is. */
export function withoutOptions<Other>(input: Other | InputWithOptions): Other | string | URL {
  return isInputWithOptions(input) ? input.path : input;
}
