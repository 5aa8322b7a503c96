import { CellCache } from "../../lib/dted/CellCache.ts";
import { decide } from "../../lib/formats/heights/decide.ts";
import { placedRaster, rasterSource } from "../../lib/formats/heights/rasterSource.ts";
import { readGeoTIFF } from "../../lib/formats/tiff/readGeoTIFF.ts";
import { bytesSource } from "../../lib/io/byteSource.ts";

/** A cache whose only file is some bytes, so that no permission is needed. */
export function cacheOf(bytes, options = {}) {
  const cache = new CellCache(options);
  const open = (path) => bytesSource(bytes, path);
  Object.assign(cache.files, { open, openByRanges: open, find: () => undefined });
  return cache;
}

/** A GeoTIFF in memory as a source of heights. */
export async function parseGeoTIFF(bytes, name) {
  const cache = cacheOf(bytes);
  return rasterSource(await placedGeoTIFF(name, cache), cache.columns);
}

/** A GeoTIFF's raster in metres, as its own declarations have it. */
export async function placedGeoTIFF(path, cache) {
  const file = await readGeoTIFF(path, cache);
  const [meaning] = decide([{ file, input: { path } }], {}).meanings;
  if (meaning.fault) throw meaning.fault;
  for (const warning of meaning.warnings) cache.options.onWarning?.(warning);
  return placedRaster(file, meaning, cache.options.onWarning);
}

/** Every height of a raster, row by row, with NaN for a void. */
export function heightsIn(raster) {
  const { width, height, blockWidth, blockHeight } = raster;
  const heights = new Float32Array(width * height).fill(NaN);
  for (let top = 0; top < height; top += blockHeight) {
    for (let left = 0; left < width; left += blockWidth) {
      const block = raster.readBlock(left / blockWidth, top / blockHeight);
      for (let y = top; block && y < Math.min(height, top + blockHeight); y++) {
        const start = (y - top) * blockWidth;
        heights.set(block.subarray(start, start + Math.min(blockWidth, width - left)), y * width + left);
      }
    }
  }
  return heights.map((value) => value === -32767 ? NaN : value);
}
