// What ESRI's grids leave to the files beside them.
import { DataError } from "../../base/DataError.ts";
import { MEGABYTE } from "../../base/files.ts";
import { baseName, withExtension } from "../../base/paths.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import { ellipsoidDoubt, systemOf } from "../placement/systems.ts";
import { type Decision, middleOf, type PixelTransform, type PlacedRaster, type Raster } from "../raster/Raster.ts";
import { meaningOfHeights } from "./vertical.ts";

/** What a grid's header says. */
export interface EsriGrid {
  readonly width: number;
  readonly height: number;
  readonly transform: PixelTransform;
  readonly noData: number | undefined;
  readonly holdsBytes: boolean;
  /** The unit of the heights, if the header names one. */
  readonly unit?: Decision;
  /** Makes the raster, given what turns a stored value into metres, or into NaN for a void. */
  raster(toMeters: (value: number) => number): Raster;
}

/** The most bytes in a header or a sidecar. */
export const MAX_SIDECAR_BYTES = 4 * MEGABYTE;
/** A row is read whole. */
export const MAX_ROW_LENGTH = 1 << 24;
/** Many files mark voids with a huge value, and do not say so. */
const PLAUSIBLE_METERS = { min: -32000, max: 1e5 };

/** The file beside another that has some extension, in either letter case. */
export function findSidecar(path: string, extension: string, { files }: CellCache): string | undefined {
  return files.find([withExtension(path, extension), withExtension(path, extension.toUpperCase())]);
}

/** Places a grid by its .prj, and scales its values by that and by GDAL's .aux.xml. */
export async function placeEsriGrid(path: string, grid: EsriGrid, cache: CellCache): Promise<PlacedRaster> {
  const { files, options } = cache;
  const prjPath = findSidecar(path, ".prj", cache);
  const auxPath = files.find([`${path}.aux.xml`]);
  const prj = prjPath ? files.readText(prjPath, MAX_SIDECAR_BYTES).trim() : "";
  const aux = auxPath ? files.readText(auxPath, MAX_SIDECAR_BYTES) : "";
  const inAux = (tag: string) => aux.match(new RegExp(`<${tag}(?: [^<>]*)?>([^<]*)<`))?.[1].trim();

  const beside = [
    { crs: prj, name: baseName(prjPath ?? "") },
    { crs: inAux("SRS")?.replace(/&(quot|#34);/g, '"'), name: baseName(auxPath ?? "") },
  ].filter(({ crs }) => crs);
  const stated = beside.at(0);

  const middle = middleOf(grid.transform, grid);
  const { system, decision } = await systemOf(
    { text: stated?.crs, middle, from: prj ? undefined : stated?.name },
    path,
    options,
  );
  const crs = stated && !options.sourceCrs ? { ...decision, from: stated.name } : decision;
  if (!stated && !options.sourceCrs && grid.transform[1] >= 0.25 && Math.abs(grid.transform[3]) <= 90) {
    options.onWarning?.(`"${path}" has no .prj, so its coordinates are taken as degrees; if not, give --source-crs`);
  }

  const label = { value: inAux("UnitType") ?? "", from: baseName(auxPath ?? "") };
  const { metres: meters, decision: unit, above } = meaningOfHeights(
    path,
    { beside, label, unitInHeader: grid.unit },
    options,
  );
  const doubt = ellipsoidDoubt(system, above);
  if (doubt) options.onWarning?.(`"${path}": ${doubt}`);
  if (unit.from === "assumed" && (system?.metersPerUnit ?? 1) !== 1) {
    options.onWarning?.(
      `"${path}" is not laid out in metres, but its heights are taken so; if not, give --source-unit`,
    );
  }

  const scale = Number(inAux("Scale") ?? 1) * meters;
  const offset = Number(inAux("Offset") ?? 0) * meters;
  if (!Number.isFinite(scale + offset)) {
    throw new DataError(`Cannot read "${auxPath}": its scale or offset is not a number; mend it`, { path: auxPath });
  }
  const noData = Math.fround(Number(inAux("NoDataValue") ?? grid.noData));
  const raster = grid.raster((value) => {
    const height = value * scale + offset;
    return height > PLAUSIBLE_METERS.min && height < PLAUSIBLE_METERS.max && Math.fround(value) !== noData
      ? height
      : NaN;
  });
  return {
    path,
    raster,
    overviews: [],
    transform: grid.transform,
    system,
    above: above.value,
    holdsBytes: grid.holdsBytes,
    decisions: { crs, unit, above },
  };
}
