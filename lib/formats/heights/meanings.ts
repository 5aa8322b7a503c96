// Which sources the options for units and the ellipsoid are meant for.
import type { ArchiveOptions } from "../../dted/CellCache.ts";
import { isSameSystem } from "../../geo/CoordinateSystem.ts";
import type { ElevationSource } from "../../terrain/ElevationSource.ts";
import type { PlacedRaster } from "../raster/Raster.ts";
import { rasterBehind } from "./rasterFormat.ts";
import { inMeters } from "./units.ts";

/** The unit that is still to be applied to a source's heights, and what they are measured from. */
export type Meaning = Pick<ArchiveOptions, "sourceUnit" | "sourceAbove">;

/** DTED and HGT are in metres above the sea by definition, so what is said of a mix is meant for the other files. */
export function meaningsAmong(
  sources: readonly ElevationSource[],
  options: ArchiveOptions,
): (source: ElevationSource) => Meaning {
  const rasters = sources.flatMap((source) => rasterBehind(source) ?? []);
  if ((options.sourceUnit ?? "m") !== "m" || options.sourceAbove === "ellipsoid") {
    warnOfMixes(rasters, rasters.length < sources.length, options);
  }
  return (source) => {
    const raster = rasterBehind(source);
    // A raster's reader has applied the unit.
    if (raster) return { sourceAbove: options.sourceAbove ?? raster.above };
    return rasters.length > 0 ? {} : options;
  };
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

/** A source in metres above the sea. */
export async function inMetersAboveSea(
  source: ElevationSource,
  { sourceUnit = "m", sourceAbove }: Meaning,
): Promise<ElevationSource> {
  const metric = inMeters(source, sourceUnit);
  if (sourceAbove !== "ellipsoid") return metric;
  const { aboveSeaLevel } = await import("../aboveSeaLevel.ts");
  return await aboveSeaLevel(metric);
}
