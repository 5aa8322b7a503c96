// Every format of heights, and every source that is not one file, is listed here and nowhere else.
import { latin1 } from "../../base/bytes.ts";
import { decodeText } from "../../base/decodeText.ts";
import { cellByHeader, cellsAmong } from "../../dted/archive.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import { DTEDCell } from "../../dted/DTEDCell.ts";
import { looksLikeDTED } from "../../dted/headers.ts";
import { extensionInName, isDTEDName } from "../../dted/names.ts";
import type { FileOptions } from "../../elevation/sourceOptions.ts";
import { cellSet, type HeightFile } from "../declarations/HeightFile.ts";
import { isTemplate, tileFileNamed, tileFileOf, tileInFolder } from "../terrainTiles/recognise.ts";
import type { HeightFormat } from "./HeightFormat.ts";
import { hgtFormat } from "./hgt.ts";

/** DTED cells. */
const dtedFormat: HeightFormat = {
  name: "DTED",
  extensions: [".dt0", ".dt1", ".dt2"],
  isNamed: isDTEDName,
  looksLike: looksLikeDTED,
  read: (path, cache) => cellSet(path, [cellByHeader(path, cache)]),
  readCells: cellsAmong,
  async describeCell(path, { files, options }) {
    const { gridStatistics } = await import("../../elevation/statistics.ts");
    const cell = new DTEDCell(files.open(path), options);
    const { level, footprints: [bounds], columns, rows, uhl, dsi, acc } = cell;
    const spacing = { lon: uhl.lonInterval, lat: uhl.latInterval };
    return { format: "DTED", level, bounds, columns, rows, spacing, ...gridStatistics(cell), uhl, dsi, acc };
  },
};

/** GeoTIFF, read by the block. */
export const geoTIFFFormat: HeightFormat = {
  name: "GeoTIFF",
  extensions: [".tif"],
  isNamed: (path) => /^\.tiff?$/.test(extensionInName(path)),
  looksLike: (start) => ["II*\0", "MM\0*", "II+\0", "MM\0+"].includes(latin1(start, 0, 4)),
  hasSidecars: true,
  read: async (path, cache) => (await import("../tiff/readGeoTIFF.ts")).readGeoTIFF(path, cache),
};

const asciiGridFormat: HeightFormat = {
  name: "ASCII grid",
  extensions: [".asc"],
  isNamed: (path) => extensionInName(path) === ".asc",
  looksLike: (start) => /^\s*n(cols|rows)[ \t]+\d/i.test(decodeText(start.subarray(0, 128))),
  hasSidecars: true,
  read: async (path, cache) => (await import("../esri/readAsciiGrid.ts")).readAsciiGrid(path, cache),
};

const binaryGridFormat: HeightFormat = {
  name: "BIL",
  extensions: [".bil", ".flt"],
  isNamed: (path) => [".bil", ".flt"].includes(extensionInName(path)),
  hasSidecars: true,
  read: async (path, cache) => (await import("../esri/readBinaryGrid.ts")).readBinaryGrid(path, cache),
};

// It has no signature, since a table of places may look the same.
const xyzFormat: HeightFormat = {
  name: "XYZ grid",
  extensions: [".xyz"],
  isNamed: (path) => extensionInName(path) === ".xyz",
  hasSidecars: true,
  read: async (path, cache) => (await import("../xyz/readXYZ.ts")).readXYZ(path, cache),
};

/** GDAL's mosaics of other files. */
export const vrtFormat: HeightFormat = {
  name: "VRT",
  extensions: [".vrt"],
  isNamed: (path) => extensionInName(path) === ".vrt",
  looksLike: (start) => /^\s*(<\?[^>]*>\s*)?<VRTDataset/.test(decodeText(start.subarray(0, 512))),
  read: async (path, cache) => (await import("../vrt/readVRT.ts")).readVRT(path, cache, HEIGHT_FORMATS),
};

/** Each format. Of equally fine files in one folder, that of the earlier format wins. */
export const HEIGHT_FORMATS: readonly HeightFormat[] = [
  dtedFormat,
  hgtFormat,
  geoTIFFFormat,
  binaryGridFormat,
  asciiGridFormat,
  xyzFormat,
  vrtFormat,
];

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

/** Each source that is not one file. They are tried in order, before an input is taken for a file. */
export const NAMED_SOURCES: readonly NamedSource[] = [{
  name: "Copernicus DEM",
  matches: (input) => input.startsWith("copernicus:"),
  read: async (input, cache) => (await import("../copernicus/CopernicusSource.ts")).readCopernicus(input, cache),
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
