import { DataError } from "../../base/DataError.ts";
import type { WarningListener } from "../../base/listeners.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import type { PlacedRaster } from "../raster/Raster.ts";
import type { HeightFormat } from "./HeightFormat.ts";

/** Reads a file's header and sidecars, and none of its heights. */
export type RasterReader = (path: string, cache: CellCache) => Promise<PlacedRaster>;

const rasters = new WeakMap<ElevationSource, PlacedRaster>();

/** The raster behind a source that a raster format opened. */
export function rasterBehind(source: ElevationSource): PlacedRaster | undefined {
  return rasters.get(source);
}

/** The format of the files that a reader turns into rasters. */
export function rasterFormat(
  naming: Pick<HeightFormat, "name" | "extensions" | "isNamed" | "looksLike">,
  read: RasterReader,
): HeightFormat {
  const open = async (path: string, cache: CellCache): Promise<ElevationSource> => {
    const { rasterSource } = await import("../raster/rasterSource.ts");
    const placed = await read(path, cache);
    const source = rasterSource(placed, cache.columns);
    rasters.set(source, placed);
    return source;
  };
  return {
    ...naming,
    hasSidecars: true,
    async open(path, cache) {
      const source = await open(path, cache);
      const { result } = rasters.get(source)!;
      if (result) cache.options.onWarning?.(`"${path}" holds ${result}, but its values are taken as heights`);
      return source;
    },
    async openAll(paths, cache, hasOthers) {
      const sources: ElevationSource[] = [];
      for (const path of paths) {
        try {
          const source = await open(path, cache);
          const { result } = rasters.get(source)!;
          if (result) cache.options.onWarning?.(`"${path}" holds ${result}, and not the ground's heights (left out)`);
          else sources.push(source);
        } catch (error) {
          // Beside other formats, a file that is not heights is only clutter, such as a browse picture.
          if (!(error instanceof DataError) || !(hasOthers || cache.options.lenient)) throw error;
          cache.options.onWarning?.(`${error.message} (left out)`);
        }
      }
      // The first by name wins, and in a mosaic that is the last.
      return sources.reverse();
    },
    async describe(path, cache) {
      const source = await open(path, cache);
      const { describeRaster } = await import("../raster/describeRaster.ts");
      return { format: naming.name, ...describeRaster(rasters.get(source)!, source) };
    },
  };
}

/** Leaves out each byte picture that is on the same grid as heights, and warns of other files that share a grid. */
export function withoutPictures(sources: readonly ElevationSource[], onWarning?: WarningListener): ElevationSource[] {
  const placed = sources.flatMap((source) => rasters.get(source) ?? []).reverse();
  const pictures = new Set<PlacedRaster | undefined>();
  for (const rivals of Map.groupBy(placed, gridKey).values()) {
    const winner = rivals.find(({ holdsBytes }) => !holdsBytes) ?? rivals[0];
    for (const rival of rivals.filter((other) => other !== winner)) {
      if (rival.holdsBytes && !winner.holdsBytes) {
        pictures.add(rival);
        onWarning?.(
          `"${rival.path}" holds single bytes on the grid of "${winner.path}", so it is taken for a picture (left out)`,
        );
      } else {
        onWarning?.(
          `"${winner.path}" and "${rival.path}" are on the same grid, and the first wins; name the one you want`,
        );
      }
    }
  }
  return sources.filter((source) => !pictures.has(rasters.get(source)));
}

/** Formats round a grid's corner and name its system differently, so neither is compared exactly. */
function gridKey({ raster, transform, system }: PlacedRaster): string {
  const [left, dx, , top, , dy] = transform;
  const corner = system?.metersPerUnit === undefined ? null : system.inverse(left, top);
  const zone = corner && [corner.lat, corner.lon].map(Math.round);
  return [raster.width, raster.height, dx.toPrecision(6), Math.round(10 * left / dx), Math.round(10 * top / dy), zone]
    .join();
}
