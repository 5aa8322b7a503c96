import type { CellCache } from "../../dted/CellCache.ts";
import { NULL_POST } from "../../elevation/ElevationSource.ts";
import { boundsOf, extentOf } from "../../elevation/lattice.ts";
import { normalizeBounds } from "../../geo/bounds.ts";
import type { RasterFile } from "../declarations/HeightFile.ts";
import type { Raster } from "../raster/Raster.ts";
import type { Meaning } from "./decide.ts";
import { type HeightDescription, spacingOf } from "./HeightFormat.ts";
import { placedRaster, rasterSource } from "./rasterSource.ts";

/** Describes a raster by its own pixels, after reading every block of it. */
export function describeRaster(
  file: RasterFile,
  meaning: Meaning,
  cache: CellCache,
): Omit<HeightDescription, "format"> {
  const placed = placedRaster(file, meaning, cache.options.onWarning);
  const source = rasterSource(placed, cache.columns);
  const { raster, system, transform, result } = placed;
  const decisions = result ? { crs: meaning.decisions.crs, result } : meaning.decisions;
  const facts = { columns: raster.width, rows: raster.height, ...statisticsOf(raster), ...decisions };
  const bounds = boundsOf(source)!;
  if (system?.metersPerUnit !== undefined) {
    const inMeters = (step: number) => Number(Math.abs(step * system.metersPerUnit!).toPrecision(10));
    return { bounds, pixelSize: { x: inMeters(transform[1]), y: inMeters(transform[5]) }, ...facts };
  }
  const [grid] = source.gridsIn(bounds);
  return { bounds: system ? bounds : normalizeBounds(extentOf(grid)), spacing: spacingOf(grid), ...facts };
}

function statisticsOf(raster: Raster): { min: number; max: number; voids: number } {
  const { width, height, blockWidth, blockHeight } = raster;
  let min = Infinity;
  let max = -Infinity;
  let voids = width * height;
  for (let top = 0; top < height; top += blockHeight) {
    for (let left = 0; left < width; left += blockWidth) {
      const block = raster.readBlock(left / blockWidth, top / blockHeight);
      if (!block) continue;
      const columns = Math.min(blockWidth, width - left);
      const rows = Math.min(blockHeight, height - top);
      for (let start = 0; start < rows * blockWidth; start += blockWidth) {
        for (let at = start; at < start + columns; at++) {
          const post = block[at];
          if (post === NULL_POST || Number.isNaN(post)) continue;
          voids--;
          if (post < min) min = post;
          if (post > max) max = post;
        }
      }
    }
  }
  return min > max ? { min: NaN, max: NaN, voids } : { min, max, voids };
}
