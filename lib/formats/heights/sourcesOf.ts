// From a file and its meaning to grids in metres above the sea: nodata, scale and unit, and then the geoid.
import type { CellCache } from "../../dted/CellCache.ts";
import type { ColumnCache } from "../../elevation/ColumnStore.ts";
import { correctedGrid, type Correction, withEachGrid } from "../../elevation/correctedGrid.ts";
import type { ElevationSource, PostGrid, ProjectedPosts } from "../../elevation/ElevationSource.ts";
import type { HeightFile } from "../declarations/HeightFile.ts";
import type { Meaning } from "./decide.ts";

type Lowering = (grid: PostGrid, posts?: ProjectedPosts) => Correction;

/** The sources in a file. Its warnings are given now, and its heights are read when they are needed. */
export async function sourcesOf(
  file: HeightFile,
  meaning: Meaning,
  { columns, options }: CellCache,
): Promise<readonly ElevationSource[]> {
  if (meaning.fault) throw meaning.fault;
  for (const warning of meaning.warnings) options.onWarning?.(warning);
  const lowering = meaning.decisions.above.value === "ellipsoid" ? await loadLowering() : undefined;
  const lowerOwn = lowering && gridLowering(lowering, columns);
  if (file.kind === "raster") {
    const { placedRaster, rasterSource } = await import("./rasterSource.ts");
    return [rasterSource(placedRaster(file, meaning, options.onWarning), columns, lowerOwn)];
  }
  const { scale } = meaning.rule;
  if (scale === 1 && !lowering) return file.cells;
  if (file.corrected) return [file.corrected(scale, lowerOwn)];
  const correctionFor = (grid: PostGrid): Correction => {
    const lower = lowering?.(grid);
    return (heights, column, firstRow) => {
      for (let i = 0; i < heights.length; i++) heights[i] *= scale;
      lower?.(heights, column, firstRow);
    };
  };
  return file.cells.map((cell) => withEachGrid(cell, (grid) => correctedGrid(grid, correctionFor, columns)));
}

/** What takes a raster's own posts from the ellipsoid to the sea. */
export function gridLowering(lowering: Lowering, columns: ColumnCache) {
  return (own: PostGrid, posts?: ProjectedPosts): PostGrid =>
    correctedGrid(own, (grid) => lowering(grid, posts), columns);
}

/** Loads the geoid. */
export async function loadLowering(): Promise<Lowering> {
  const { aboveSeaLevel } = await import("../aboveSeaLevel.ts");
  const geoid = await (await import("../../geo/geoid.ts")).loadGeoid();
  return (grid, posts) => aboveSeaLevel(grid, geoid, posts);
}
