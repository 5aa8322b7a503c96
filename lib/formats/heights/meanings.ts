// Which sources the options for units and the ellipsoid are meant for.
import type { ArchiveOptions } from "../../dted/CellCache.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { isSameSystem } from "../../geo/CoordinateSystem.ts";
import type { PlacedRaster } from "../raster/Raster.ts";
import { rasterBehind } from "./rasterFormat.ts";
import { inMeters } from "./units.ts";

/**
 * Those of some sources that are not in metres above the sea, each with one that is. DTED and HGT are so by definition,
 * so what is said of a mix is meant for the other files.
 */
export async function correctionsOf(
  sources: readonly ElevationSource[],
  options: ArchiveOptions,
): Promise<Map<ElevationSource, ElevationSource>> {
  const rasters = sources.flatMap((source) => rasterBehind(source) ?? []);
  if ((options.sourceUnit ?? "m") !== "m" || options.sourceAbove === "ellipsoid") {
    warnOfMixes(rasters, rasters.length < sources.length, options);
  }
  const { sourceUnit: unitOfCells = "m", sourceAbove: datumOfCells } = rasters.length > 0 ? {} : options;
  const corrections = new Map<ElevationSource, ElevationSource>();
  for (const source of sources) {
    const raster = rasterBehind(source);
    // A raster's reader has applied the options.
    let corrected = raster ? source : inMeters(source, unitOfCells);
    if ((raster?.above ?? datumOfCells) === "ellipsoid") {
      const { aboveSeaLevel } = await import("../aboveSeaLevel.ts");
      corrected = await aboveSeaLevel(corrected);
    }
    if (corrected !== source) corrections.set(source, corrected);
  }
  return corrections;
}

function warnOfMixes(
  [first, ...others]: readonly PlacedRaster[],
  hasCells: boolean,
  { onWarning }: ArchiveOptions,
): void {
  if (!first) return;
  const subject = "--source-unit and --source-above apply";
  if (hasCells) onWarning?.(`${subject} to GeoTIFFs and ESRI grids; the other heights stay metres above the sea`);
  const odd = others.find(({ system }) => !isSameSystem(system, first.system));
  if (!odd) return;
  onWarning?.(
    `${subject} to both "${first.path}" and "${odd.path}", which are in different systems; if only one needs them, ` +
      'convert it first with "hypso extract"',
  );
}
