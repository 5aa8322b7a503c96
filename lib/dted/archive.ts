import { isDamage } from "../base/DownloadError.ts";
import type { ReadOptions } from "../base/listeners.ts";
import type { ElevationSource } from "../elevation/ElevationSource.ts";
import { type Bounds, intersects } from "../geo/bounds.ts";
import type { LatLon } from "../geo/latLon.ts";
import type { CellCache } from "./CellCache.ts";
import { DTEDError } from "./DTEDError.ts";
import { cornerInName, isDTEDName } from "./names.ts";

/** A folder with no more cells than this has every header read, so that a misnamed file still finds its place. */
const FEW_CELLS = 64;
/** The same for an archive, in which to read a header is to unpack the whole cell. */
const FEW_MEMBERS = 4;

/** The box of the whole degree at a corner. */
export function degreeSquare({ lat, lon }: LatLon): Bounds {
  return { west: lon, south: lat, east: lon + 1, north: lat + 1 };
}

/** Runs an operation on one file of an archive. If it fails and the reading is lenient, the file is left out. */
export function unlessUnreadable<T>(options: ReadOptions, operation: () => T[]): T[] {
  try {
    return operation();
  } catch (error) {
    if (!isDamage(error)) throw error;
    if (!options.lenient) {
      // What the system refuses is not the file's fault.
      if (!error.cause && !error.message.includes("--lenient")) error.message += ", or leave it out with --lenient";
      throw error;
    }
    options.onWarning?.(`${error.message} (left out)`);
    return [];
  }
}

/** A source for a DTED file, which is read through a cache. Its header places it. */
export function cellByHeader(path: string, cache: CellCache): ElevationSource {
  const { footprints, dsi } = cache.open(path);
  const metadata = { files: [], decisions: [], seemsSurfaceModel: /SRTM/i.test(dsi.collectionSystem) };
  return { footprints, metadata, gridsIn: (area) => cache.open(path).gridsIn(area) };
}

/** Sources for the DTED cells among the files of a folder. Those that their names place are not opened until needed. */
export function cellsAmong(files: readonly string[], cache: CellCache): ElevationSource[] {
  const paths = files.filter(isDTEDName);
  return paths.flatMap((path) => {
    const corner = cornerInName(path);
    if (!corner) return unlessUnreadable(cache.options, () => [cellByHeader(path, cache)]);
    try {
      if (paths.length <= (cache.files.isMember(path) ? FEW_MEMBERS : FEW_CELLS)) return [cellByHeader(path, cache)];
    } catch (error) {
      // A damaged cell fails only the work that touches it.
      if (!isDamage(error)) throw error;
    }
    return [cellByName(path, corner, cache)];
  });
}

function cellByName(path: string, corner: LatLon, cache: CellCache): ElevationSource {
  const footprint = degreeSquare(corner);
  const open = () => {
    const cell = cache.open(path);
    if (Math.floor(cell.south) === corner.lat && Math.floor(cell.west) === corner.lon) return [cell];
    const where = `its name puts it at ${corner.lat},${corner.lon} but its header at ${cell.south},${cell.west}`;
    throw new DTEDError(path, `${where}; rename it, or name the file itself as an input`);
  };
  return {
    footprints: [footprint],
    gridsIn: (area) => intersects(footprint, area) ? unlessUnreadable(cache.options, open) : [],
  };
}
