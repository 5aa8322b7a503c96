// From a file and its meaning to grids in metres above the sea: nodata, scale and unit, and then the geoid.
import type { CellCache } from "../../dted/CellCache.ts";
import type { ColumnCache } from "../../elevation/ColumnStore.ts";
import type { Correction } from "../../elevation/correctedGrid.ts";
import type { ElevationSource, PostGrid } from "../../elevation/ElevationSource.ts";
import type { Lowering } from "../aboveSeaLevel.ts";
import type { HeightFile } from "../declarations/HeightFile.ts";
import type { Meaning } from "./decide.ts";

/** The sources in a file. Its warnings are given now, and its heights are read when they are needed. */
export async function sourcesOf(
  file: HeightFile,
  meaning: Meaning,
  { columns, options }: CellCache,
): Promise<readonly ElevationSource[]> {
  if (meaning.fault) throw meaning.fault;
  for (const warning of meaning.warnings) options.onWarning?.(warning);
  const lowering = meaning.decisions.above.value === "ellipsoid" ? await loadLowering(columns) : undefined;
  if (file.kind === "raster") {
    const { placedRaster, rasterSource } = await import("./rasterSource.ts");
    return [rasterSource(placedRaster(file, meaning, options.onWarning), columns, lowering?.lowered)];
  }
  const { scale } = meaning.rule;
  if (scale === 1 && !lowering) return file.cells;
  if (file.corrected) return [file.corrected(scale, lowering?.lowered)];
  const correctionFor = (grid: PostGrid): Correction => {
    const lower = lowering?.correctionFor(grid);
    return (heights, column, firstRow) => {
      for (let i = 0; i < heights.length; i++) heights[i] *= scale;
      lower?.(heights, column, firstRow);
    };
  };
  const { correctedGrid, withEachGrid } = await import("../../elevation/correctedGrid.ts");
  return file.cells.map((cell) => withEachGrid(cell, (grid) => correctedGrid(grid, correctionFor, columns)));
}

/** Loads the geoid. */
export async function loadLowering(columns: ColumnCache): Promise<Lowering> {
  const { loweringBy } = await import("../aboveSeaLevel.ts");
  const { loadGeoid } = await import("../../geo/geoid.ts");
  return loweringBy(await loadGeoid(), columns);
}
