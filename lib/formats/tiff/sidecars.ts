import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { withExtension } from "../../base/paths.ts";
import { parseNumber } from "../../base/text.ts";
import { MEGABYTE } from "../../io/files.ts";
import type { FileTree } from "../../io/FileTree.ts";
import { parseWorldFile } from "../placement/worldFile.ts";
import type { PixelTransform } from "../raster/Raster.ts";

/** What a file says of its first band's values. */
export interface BandNotes {
  readonly noData?: number;
  readonly scale?: number;
  readonly offset?: number;
  readonly unit?: string;
  readonly result?: string;
}

/** What GDAL's .aux.xml says, which comes before a TIFF's own tags. */
export interface Auxiliary extends BandNotes {
  readonly name: string;
  readonly crs?: string;
  readonly transform?: PixelTransform;
}

/** An .aux.xml may also hold histograms and attribute tables. */
const MAX_SIDECAR_BYTES = 16 * MEGABYTE;

/** The first file that is named by a stem and one of some endings, in either letter case. */
export function findBeside(files: FileTree, stem: string, ...endings: string[]): string | undefined {
  return files.find(endings.flatMap((ending) => [stem + ending, stem + ending.toUpperCase()]));
}

/** Reads the .aux.xml beside a TIFF, if there is one. */
export function auxiliaryBeside(files: FileTree, tiff: string): Auxiliary | undefined {
  const path = findBeside(files, tiff, ".aux.xml");
  if (!path) return undefined;
  const fail = (cause: string) => new DataError(`Cannot read "${path}": ${cause}; mend or remove it`, { path });
  const xml = files.readText(path, MAX_SIDECAR_BYTES);
  if (/<PAMDataset\s*>/.test(xml) && !xml.includes("</PAMDataset")) throw fail("it is cut short");
  const bandStart = xml.search(/<PAMRasterBand\s[^<>]{0,200}band\s*=\s*["']1["']/);
  const band = bandStart < 0 ? "" : xml.slice(bandStart).split("</PAMRasterBand", 1)[0];
  const transform = elementIn(xml, "GeoTransform")?.split(",").map(parseNumber);
  if (transform && (transform.length !== 6 || !transform.every(Number.isFinite))) {
    throw fail("its GeoTransform must be six numbers with commas between");
  }
  return {
    name: fileNameIn(path),
    crs: elementIn(xml, "SRS"),
    transform: transform as PixelTransform | undefined,
    noData: statedNumber(elementIn(band, "NoDataValue"), fail),
    scale: statedNumber(elementIn(band, "Scale"), fail),
    offset: statedNumber(elementIn(band, "Offset"), fail),
    unit: elementIn(band, "UnitType"),
  };
}

/** The transform in the world file beside a TIFF, if there is one. */
export function worldFileBeside(files: FileTree, tiff: string): PixelTransform | undefined {
  const path = findBeside(files, withExtension(tiff, ""), ".tfw", ".tifw", ".tiffw", ".wld");
  return path ? parseWorldFile(files.readText(path, MEGABYTE), path) : undefined;
}

/** The name and the text of the .prj beside a TIFF, if there is one. */
export function projectionBeside(files: FileTree, tiff: string): { name: string; crs: string } | undefined {
  const path = findBeside(files, withExtension(tiff, ""), ".prj");
  return path ? { name: fileNameIn(path), crs: files.readText(path, MEGABYTE) } : undefined;
}

/** A number as GDAL writes one, which may be NaN or infinite. */
export function statedNumber(text: string | undefined, fail: (cause: string) => Error): number | undefined {
  const word = text?.trim();
  if (!word) return undefined;
  // Neither is ever a height, so they need not be told apart.
  if (/^[-+]?(nan|inf|1\.#)/i.test(word)) return NaN;
  const value = Number(word.replace(",", "."));
  if (Number.isNaN(value)) throw fail(`its nodata, scale or offset, ${show(word)}, is not a number`);
  return value;
}

function elementIn(xml: string, name: string): string | undefined {
  const text = xml.match(`<${name}(?:\\s[^<>]*)?>([^<]*)`)?.[1];
  return text?.replace(/&(quot|#34);/g, '"').trim() || undefined;
}

function fileNameIn(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}
