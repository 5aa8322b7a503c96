import { DataError } from "../../base/DataError.ts";
import type { ReadOptions } from "../../base/listeners.ts";
import { pathOf, withoutKeys } from "../../base/paths.ts";
import { TIFFDirectory } from "../../codecs/tiff/TIFFDirectory.ts";
import { CellCache } from "../../dted/CellCache.ts";
import type { ElevationSource } from "../../elevation/ElevationSource.ts";
import { type Credit, distinctCredits } from "../../elevation/metadata.ts";
import { Mosaic } from "../../elevation/Mosaic.ts";
import { loadReadAhead } from "../../elevation/Terrain.ts";
import { findInputs, stat } from "../../io/files.ts";
import { decide } from "../heights/decide.ts";
import { placedRaster, rasterSource } from "../heights/rasterSource.ts";
import { HEIGHT_FORMATS } from "../heights/table.ts";
import { GEO_TAGS } from "../tiff/geoTags.ts";
import { readGeoTIFF } from "../tiff/readGeoTIFF.ts";
import { LandCover } from "./LandCover.ts";

/** How land cover is opened. */
export interface LandCoverOptions extends ReadOptions {
  /** Whether the user says what the codes mean. If not, any raster is taken for WorldCover. */
  readonly hasOwnLegend?: boolean;
}

const SIGNATURE_BYTES = 512;
/** WorldCover's year, in a tile's name or in the copyright that GDAL copies into its extracts. */
const WORLD_COVER_YEAR = /WorldCover(?:_10m_| project )(\d{4})/i;

/** Opens GeoTIFFs of classes, folders of them or their URLs. Pixels are read when they are needed. */
export async function openLandCover(
  locations: readonly (string | URL)[],
  options: LandCoverOptions = {},
): Promise<LandCover> {
  const cache = new CellCache(options);
  const reached = await Promise.all(locations.map((location) => cache.reach(pathOf(location))));
  const files = reached.flatMap((path) => rastersIn(path, cache));
  const sources = [];
  for (const path of files) sources.push(await openRaster(path, cache));
  const mosaic = new Mosaic(sources);
  if (mosaic.expect) await loadReadAhead();

  const credits = distinctCredits(files.flatMap((path) => statedCredit(path, cache) ?? []));
  if (credits.length === 0 && !options.hasOwnLegend) credits.push(worldCoverCredit());
  const name = locations.map((location) => withoutKeys(pathOf(location))).join(", ");
  return new LandCover(name, mosaic, { files, decisions: [], credits });
}

function rastersIn(path: string, { files, options }: CellCache): string[] {
  if (files.isRemote(path) || !stat(path).isDirectory) return [path];
  // WorldCover's downloads come with a raster that counts the observations.
  const isClasses = (name: string) => /\.tiff?$/i.test(name) && !/_InputQuality\.\w+$/i.test(name);
  const found = findInputs(path, isClasses, options.onWarning);
  if (found.length > 0) return found;
  throw new DataError(`Cannot read land cover from "${path}": it holds no .tif files; unpack any archives`, { path });
}

async function openRaster(path: string, cache: CellCache): Promise<ElevationSource> {
  refuseOtherFormats(path, cache);
  const file = await readGeoTIFF(path, cache);
  const { crs, noData } = file.declared;
  if (crs.fault) {
    const remedy = "convert it with gdalwarp -r near -t_srs EPSG:4326";
    throw new DataError(`Cannot place the land cover "${path}": its coordinate system is unknown; ${remedy}`, { path });
  }
  if (crs.doubt) cache.options.onWarning?.(crs.doubt);
  const [meaning] = decide([{ file, input: { path } }], {}).meanings;
  // Codes have no unit, whatever the file says.
  const rule = { scale: 1, offset: 0, noData };
  return rasterSource(placedRaster(file, { ...meaning, rule }, cache.options.onWarning), cache.columns);
}

/** A sound file of another format must not be called a damaged GeoTIFF. */
function refuseOtherFormats(path: string, { files }: CellCache): void {
  const named = HEIGHT_FORMATS.find((format) => format.isNamed(path));
  if (named?.name === "GeoTIFF") return;
  const start = files.openByRanges(path).read(0, new Uint8Array(SIGNATURE_BYTES));
  const format = HEIGHT_FORMATS.find((each) => each.looksLike?.(start)) ?? named;
  if (!format || format.name === "GeoTIFF") return;
  const remedy = "give a GeoTIFF of classes, such as a tile of ESA WorldCover";
  throw new DataError(`Cannot read land cover from "${path}": its format is ${format.name}; ${remedy}`, { path });
}

function statedCredit(path: string, { files }: CellCache): Credit | undefined {
  const fail = (cause: string) => new DataError(`Cannot read GeoTIFF "${path}": ${cause}`, { path });
  const notes = TIFFDirectory.open(files.openByRanges(path), fail).text(GEO_TAGS.metadata);
  const year = (notes.match(WORLD_COVER_YEAR) ?? path.match(WORLD_COVER_YEAR))?.[1];
  return year === undefined ? undefined : worldCoverCredit(year);
}

/** The words that WorldCover's licence, CC BY 4.0, asks for. */
function worldCoverCredit(year?: string): Credit {
  const project = year ? `ESA WorldCover project ${year}` : "ESA WorldCover project";
  const data = year ? `Copernicus Sentinel data (${year})` : "Copernicus Sentinel data";
  return { text: `© ${project} / Contains modified ${data} processed by ESA WorldCover consortium` };
}
