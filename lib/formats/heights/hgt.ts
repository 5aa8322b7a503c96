import { viewOf } from "../../base/bytes.ts";
import { DataError } from "../../base/DataError.ts";
import { baseName } from "../../base/paths.ts";
import { degreeSquare, unlessUnreadable } from "../../dted/archive.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import { cornerInName, isHGTName } from "../../dted/names.ts";
import { ColumnStore } from "../../elevation/ColumnStore.ts";
import { type ElevationSource, NULL_POST, type PostGrid } from "../../elevation/ElevationSource.ts";
import type { LatLon } from "../../geo/latLon.ts";
import type { ByteSource } from "../../io/byteSource.ts";
import { cellSet } from "../declarations/HeightFile.ts";
import type { HeightFormat } from "./HeightFormat.ts";

/** The columns and rows of each kind of SRTM tile. Only the file's size tells them apart. */
const SHAPES = [[1201, 1201], [3601, 3601], [1801, 3601], [121, 121], [601, 1201]];

/** A corner followed by the number of a part, as in N45W074T86, or by a half or a quarter, as in N45W074.5. */
const PART_NAME = /[nsew]\d+[_\-. ]?[nsew]\d+([_-]?t\d\d|[.,](5|[27]5)\.hgt)/i;

/** SRTM's tiles. */
export const hgtFormat: HeightFormat = {
  name: "HGT",
  extensions: [".hgt"],
  isNamed: (path) => isHGTName(path),
  read: (path, cache) => cellSet(path, [hgtSource(path, cache)]),
  readCells: (paths, cache) => paths.flatMap((path) => unlessUnreadable(cache.options, () => [hgtSource(path, cache)])),
  async describeCell(path, cache) {
    const { describeGrid } = await import("./HeightFormat.ts");
    return describeGrid("SRTM HGT", hgtSource(path, cache));
  },
};

/** A source for a tile, which is not opened until it is needed. */
function hgtSource(path: string, cache: CellCache): ElevationSource {
  const corner = cornerInName(path);
  if (!corner) throw hgtError(path, "only its name can place it; name it like N57E011.hgt");
  if (PART_NAME.test(baseName(path))) {
    throw hgtError(
      path,
      "its name marks a part of a degree, and only whole degrees can be placed; convert it to a GeoTIFF",
    );
  }
  let grid: PostGrid | undefined;
  return {
    footprints: [degreeSquare(corner)],
    // A failure is not remembered, since the file may only be away for a moment.
    gridsIn: () => unlessUnreadable(cache.options, () => [grid ??= openTile(path, corner, cache)]),
  };
}

function hgtError(path: string, cause: string): DataError {
  return new DataError(`Cannot read HGT tile "${path}": ${cause}`, { path });
}

function openTile(path: string, corner: LatLon, cache: CellCache): PostGrid {
  const file = cache.files.open(path);
  const shape = SHAPES.find(([across, down]) => 2 * across * down === file.size);
  if (!shape) throw hgtError(path, `${file.size} bytes is not the size of a whole tile; get it again`);
  const [columns, rows] = shape;
  // The file runs in rows, so any column needs all of it.
  const store = new ColumnStore({ columns, rows }, columns, () => readColumns(file, columns, rows), cache.columns);
  const steps = { lonStep: 1 / (columns - 1), latStep: 1 / (rows - 1) };
  return {
    west: corner.lon,
    south: corner.lat,
    ...steps,
    columns,
    rows,
    column: (index) => store.get(index),
    post: (column, row) => store.post(column, row),
  };
}

function readColumns(file: ByteSource, columns: number, rows: number): Int16Array {
  const view = viewOf(file.read(0, new Uint8Array(file.size)));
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
