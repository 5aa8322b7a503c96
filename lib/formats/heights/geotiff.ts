import { latin1 } from "../../base/bytes.ts";
import { DataError } from "../../base/DataError.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import { extensionInName } from "../../dted/names.ts";
import type { ElevationSource } from "../../terrain/ElevationSource.ts";
import { describeGrid, type HeightFormat } from "./HeightFormat.ts";

/** GeoTIFF, read by the block. */
export const geoTIFFFormat: HeightFormat = {
  name: "GeoTIFF",
  extensions: [".tif"],
  hasSidecars: true,
  isNamed: (path) => /^\.tiff?$/.test(extensionInName(path)),
  looksLike: looksLikeTIFF,
  open: (path, cache) => openGeoTIFF(path, cache),
  async openAll(paths, cache, hasOthers) {
    const { options } = cache;
    const sources: ElevationSource[] = [];
    for (const path of paths) {
      try {
        sources.unshift(await openGeoTIFF(path, cache));
      } catch (error) {
        // Beside cells, a TIFF that is not heights is only clutter, such as a browse picture.
        if (!(error instanceof DataError) || !(hasOthers || options.lenient)) throw error;
        options.onWarning?.(`${error.message} (left out)`);
      }
    }
    return sources;
  },
  describe: async (path, cache) => describeGrid("GeoTIFF", await openGeoTIFF(path, cache)),
};

function looksLikeTIFF(start: Uint8Array): boolean {
  return ["II*\0", "MM\0*", "II+\0", "MM\0+"].includes(latin1(start, 0, 4));
}

async function openGeoTIFF(path: string, cache: CellCache): Promise<ElevationSource> {
  const { readGeoTIFF } = await import("../tiff/readGeoTIFF.ts");
  const { rasterSource } = await import("../raster/rasterSource.ts");
  return rasterSource(await readGeoTIFF(path, cache), cache.columns);
}
