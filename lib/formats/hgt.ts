import { viewOf } from "../base/bytes.ts";
import { DataError } from "../base/DataError.ts";
import { MEGABYTE, readBytes, stat } from "../base/files.ts";
import { degreeSquare, unlessUnreadable } from "../dted/archive.ts";
import type { CellCache } from "../dted/CellCache.ts";
import { cornerInName } from "../dted/names.ts";
import type { LatLon } from "../geo/latLon.ts";
import { ColumnStore } from "../terrain/ColumnStore.ts";
import { type ElevationSource, NULL_POST, type PostGrid } from "../terrain/ElevationSource.ts";

/** The columns and rows of each kind of SRTM tile. Only the file's size tells them apart. */
const SHAPES = [[1201, 1201], [3601, 3601], [1801, 3601], [121, 121], [601, 1201]];

/** A source for an SRTM .hgt tile, which is not opened until it is needed. */
export function hgtSource(path: string, cache: CellCache): ElevationSource {
  const corner = cornerInName(path);
  if (!corner) {
    throw new DataError(`Cannot read HGT tile "${path}": only its name can place it; name it like N57E011.hgt`, {
      path,
    });
  }
  let grids: PostGrid[] | undefined;
  return {
    footprints: [degreeSquare(corner)],
    gridsIn: () => grids ??= unlessUnreadable(cache.options, () => [openTile(path, corner, cache)]),
  };
}

function openTile(path: string, corner: LatLon, cache: CellCache): PostGrid {
  const { size } = stat(path);
  const [columns, rows] = SHAPES.find(([across, down]) => 2 * across * down === size) ?? [];
  if (!columns) {
    throw new DataError(`Cannot read HGT tile "${path}": ${size} bytes is not the size of a whole tile; get it again`, {
      path,
    });
  }
  // The file runs in rows, so any column needs all of it.
  const store = new ColumnStore({ columns, rows }, columns, () => readColumns(path, columns, rows), cache.columns);
  const steps = { lonStep: 1 / (columns - 1), latStep: 1 / (rows - 1) };
  return { west: corner.lon, south: corner.lat, ...steps, columns, rows, column: (index) => store.get(index) };
}

function readColumns(path: string, columns: number, rows: number): Int16Array {
  const view = viewOf(readBytes(path, 32 * MEGABYTE));
  const posts = new Int16Array(columns * rows);
  // Sixteen columns at a time keep both the reading and the writing within the processor's cache.
  for (let first = 0; first < columns; first += 16) {
    for (let y = 0; y < rows; y++) {
      for (let x = first; x < first + 16 && x < columns; x++) {
        posts[x * rows + rows - 1 - y] = Math.max(NULL_POST, view.getInt16(2 * (y * columns + x)));
      }
    }
  }
  return posts;
}
