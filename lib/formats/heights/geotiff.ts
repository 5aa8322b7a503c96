import { latin1 } from "../../base/bytes.ts";
import { extensionInName } from "../../dted/names.ts";
import type { HeightFormat } from "./HeightFormat.ts";

/** GeoTIFF, read by the block. */
export const geoTIFFFormat: HeightFormat = {
  name: "GeoTIFF",
  extensions: [".tif"],
  isNamed: (path) => /^\.tiff?$/.test(extensionInName(path)),
  looksLike: (start) => ["II*\0", "MM\0*", "II+\0", "MM\0+"].includes(latin1(start, 0, 4)),
  hasSidecars: true,
  read: async (path, cache) => (await import("../tiff/readGeoTIFF.ts")).readGeoTIFF(path, cache),
};
