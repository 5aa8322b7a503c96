// Every format of heights is listed here, and nowhere else.
import { decodeText } from "../../base/decodeText.ts";
import { extensionInName } from "../../dted/names.ts";
import { dtedFormat } from "./dted.ts";
import { geoTIFFFormat } from "./geotiff.ts";
import type { HeightFormat } from "./HeightFormat.ts";
import { hgtFormat } from "./hgt.ts";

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
