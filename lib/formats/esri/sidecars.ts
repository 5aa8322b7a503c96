// What ESRI's grids leave to the files beside them.
import { DataError } from "../../base/DataError.ts";
import { baseName, withExtension } from "../../base/paths.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import type { Decision } from "../../elevation/metadata.ts";
import { MEGABYTE } from "../../io/files.ts";
import { ASSUMED, type RasterFile } from "../declarations/HeightFile.ts";
import { declaredSystem } from "../placement/systems.ts";
import { middleOf, type PixelTransform, type StoredRaster } from "../raster/Raster.ts";
import { verticalOfGrid } from "./vertical.ts";

/** What a grid's header says. */
export interface EsriGrid {
  readonly raster: StoredRaster;
  readonly transform: PixelTransform;
  readonly noData: number | undefined;
  readonly holdsBytes: boolean;
  /** The unit of the heights, if the header names one. */
  readonly unit?: Decision;
}

/** The most bytes in a header or a sidecar. */
export const MAX_SIDECAR_BYTES = 4 * MEGABYTE;
/** A row is read whole. */
export const MAX_ROW_LENGTH = 1 << 24;

/** The file beside another that has some extension, in either letter case. */
export function findSidecar(path: string, extension: string, { files }: CellCache): string | undefined {
  return files.find([withExtension(path, extension), withExtension(path, extension.toUpperCase())]);
}

/** A grid with what its header, its .prj and GDAL's .aux.xml declare. */
export async function placeEsriGrid(path: string, grid: EsriGrid, cache: CellCache): Promise<RasterFile> {
  const { files } = cache;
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

  const { raster, transform, holdsBytes } = grid;
  const crs = await declaredSystem(
    { text: stated?.crs, from: stated?.name, middle: middleOf(transform, raster) },
    path,
  );
  const mayBeMetres = crs.from === ASSUMED && transform[1] >= 0.25 && Math.abs(transform[3]) <= 90;
  const doubt = `"${path}" has no .prj, so its coordinates are taken as degrees; if not, give --source-crs`;
  const label = { value: inAux("UnitType") ?? "", from: baseName(auxPath ?? "") };
  const declared = {
    crs: mayBeMetres ? { ...crs, doubt } : crs,
    ...verticalOfGrid({ beside, label, unitInHeader: grid.unit }),
    scale: Number(inAux("Scale") ?? 1),
    offset: Number(inAux("Offset") ?? 0),
    noData: Number(inAux("NoDataValue") ?? grid.noData),
    holdsClasses: /<CategoryNames>/.test(aux) || holdsBytes && /<ColorTable>/.test(aux),
  };
  if (!Number.isFinite(declared.scale + declared.offset)) {
    throw new DataError(`Cannot read "${auxPath}": its scale or offset is not a number; mend it`, { path: auxPath });
  }
  return { kind: "raster", path, declared, raster, overviews: [], transform, holdsBytes };
}
