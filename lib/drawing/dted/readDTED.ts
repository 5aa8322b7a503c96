import { checkFinite } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import type { ReadOptions } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { pathOf } from "../../base/paths.ts";
import type { DTEDFrameACC } from "../../dted/acc.ts";
import { cellByHeader, cellsAmong } from "../../dted/archive.ts";
import { CellCache } from "../../dted/CellCache.ts";
import type { DTEDFrameDSI } from "../../dted/dsi.ts";
import type { DTEDCell } from "../../dted/DTEDCell.ts";
import type { DTEDFrameUHL } from "../../dted/uhl.ts";
import { gridsInside } from "../../elevation/crop.ts";
import { extentOf } from "../../elevation/lattice.ts";
import { Mosaic } from "../../elevation/Mosaic.ts";
import { type Bounds, centerOf, lonSpan } from "../../geo/bounds.ts";
import { nearTurn } from "../../geo/latLon.ts";
import { listFiles, stat } from "../../io/files.ts";
import { cropGrid } from "../relief/cropGrid.ts";
import type { OMGrid } from "../relief/OMGrid.ts";

/** What {@link readDTED} takes. */
export interface ReadDTEDOptions extends ReadOptions {
  /** Keep every nth post each way. The default is 1. */
  sampleFactor?: number;
  /** South and north, snapped outward to posts. By default, all the data. */
  latLim?: readonly [number, number];
  /** West and east, snapped outward to posts. A greater west crosses the dateline. By default, all the data. */
  lonLim?: readonly [number, number];
}

/** The header records of one cell. */
export interface DTEDHeaders {
  /** The User Header Label. */
  readonly uhl: DTEDFrameUHL;
  /** The Data Set Identification record. */
  readonly dsi: DTEDFrameDSI;
  /** The Accuracy Description record. */
  readonly acc: DTEDFrameACC;
}

/** What {@link readDTED} gives. Its own headers are those of the first cell. */
export interface DTEDData extends DTEDHeaders {
  /** The heights as MATLAB's Z: `[row from the south][column from the west]`, with NaN for voids. */
  readonly z: Float32Array[];
  /** MATLAB's referencing vector. The edges lie half a cell beyond the outer posts. */
  readonly refvec: readonly [cellsPerDegree: number, north: number, west: number];
  /** The same heights as a grid, ready to draw or to save. */
  readonly grid: OMGrid;
  /** Every cell that was read, from south-west to north-east. */
  readonly cells: readonly (DTEDHeaders & { readonly path: string })[];
}

/**
 * MATLAB's `dted`: reads a cell, or a folder of them, into one grid of square cells. Beyond 50° the rows are thinned to
 * match the columns; a box that spans zones takes the coarser spacing.
 *
 * @example
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { readDTED } from "@hypso/hypso";
 *
 * const { z, refvec } = readDTED("testdata/dted", { sampleFactor: 2, latLim: [36, 36.5], lonLim: [-85, -84] });
 * deepEqual([z.length, z[0].length, refvec[0]], [31, 61, 60]);
 * ```
 */
export function readDTED(fileOrFolder: string | URL, options: ReadDTEDOptions = {}): DTEDData {
  const path = pathOf(fileOrFolder);
  const cache = new CellCache(options);
  const { isDirectory } = stat(path);
  const source = new Mosaic(isDirectory ? cellsAmong(listFiles(path), cache) : [cellByHeader(path, cache)]);
  const whole = source.bounds;
  if (!whole) throw new DataError(`Cannot read "${path}": it holds no DTED cells (.dt0, .dt1 or .dt2)`, { path });
  const asked = checkLimits(options, whole);
  const cells = [...gridsInside(source, asked) as DTEDCell[]].reverse();
  const bounds = isDirectory ? asked : overlapOf(asked, whole);
  const grid = cropGrid(source, { bounds, sampleFactor: options.sampleFactor, squareCells: true });
  let rows: Float32Array[] | undefined;
  return {
    get z() {
      return rows ??= rowsOf(grid);
    },
    refvec: [
      +(1 / grid.latStep).toPrecision(12),
      extentOf(grid).north + grid.latStep / 2,
      grid.west - grid.lonStep / 2,
    ],
    grid,
    uhl: cells[0].uhl,
    dsi: cells[0].dsi,
    acc: cells[0].acc,
    cells: cells.map(({ path, uhl, dsi, acc }) => ({ path, uhl, dsi, acc })),
  };
}

function checkLimits({ latLim, lonLim }: ReadDTEDOptions, whole: Bounds): Bounds {
  const [south, north] = latLim === undefined ? [whole.south, whole.north] : latLim;
  const [west, east] = lonLim === undefined ? [whole.west, whole.east] : lonLim;
  for (const limit of [south, north, west, east]) checkFinite("limit", limit);
  if (south > north || south < -90 || north > 90) {
    throw new OptionError(`Cannot use latLim ${south},${north}: give south and then north, from -90 to 90`);
  }
  return { west, south, east, north };
}

function overlapOf(box: Bounds, cell: Bounds): Bounds {
  const west = nearTurn(box.west + lonSpan(box) / 2, centerOf(cell).lon) - lonSpan(box) / 2;
  return {
    west: Math.max(cell.west, west),
    south: Math.max(cell.south, box.south),
    east: Math.min(cell.east, west + lonSpan(box)),
    north: Math.min(cell.north, box.north),
  };
}

function rowsOf({ data, columns, rows }: OMGrid): Float32Array[] {
  return Array.from({ length: rows }, (_, y) => new Float32Array(columns).map((_, x) => data[x * rows + y]));
}
