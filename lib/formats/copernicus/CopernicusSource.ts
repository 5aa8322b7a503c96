import { show } from "../../base/checks.ts";
import { DataError } from "../../base/DataError.ts";
import { LRUCache } from "../../base/LRUCache.ts";
import { OptionError } from "../../base/OptionError.ts";
import { formatBytes, groupDigits } from "../../base/text.ts";
import { loadDecoders } from "../../codecs/tiff/codings.ts";
import type { CellCache } from "../../dted/CellCache.ts";
import type { ElevationSource, PostGrid } from "../../elevation/ElevationSource.ts";
import { extentOf } from "../../elevation/lattice.ts";
import type { TerrainMetadata } from "../../elevation/metadata.ts";
import { type WorldwideFootprint, worldwideFootprint } from "../../elevation/worldwide.ts";
import { type Bounds, intersects, lonSpan, padBounds } from "../../geo/bounds.ts";
import { clamp, cos, RADIANS } from "../../math/mod.ts";
import { type CellSet, cellSet } from "../declarations/HeightFile.ts";
import { Buckets, cellBeside } from "./Buckets.ts";
import { type Cell, COARSEST_OVERVIEW, creditOf, type Product, ROWS } from "./products.ts";
import { indexOf } from "./TileList.ts";

/** The sea's posts in a degree. */
const SEA_POSTS = 120;
const MAX_SEA_CELLS = 8192;
/** Land is looked for this many degrees from the sea, which is more than the longest step of either product. */
const SHORE_REACH = 0.01;
/** Up to this many tiles, no guess is made: their headers are cheap, and give the true sizes. */
const FEW_TILES = 16;
/** Mountains take about three. */
const BYTES_PER_POST = 2;

/** A Copernicus DEM of the whole Earth: tiles on land, and 0 m wherever the buckets list none. */
export class CopernicusSource implements ElevationSource {
  readonly footprints: readonly [WorldwideFootprint];
  readonly metadata: TerrainMetadata;
  readonly #buckets: Buckets;
  readonly #checkDownload: (area: Bounds, step: number) => void;
  readonly #sea = new LRUCache<number, PostGrid>(MAX_SEA_CELLS);

  /** `maxDownload` is in bytes. */
  constructor(product: Product, buckets: Buckets, maxDownload: number) {
    this.#buckets = buckets;
    this.#checkDownload = (area, step) => checkDownload(cellsIn(area), step, buckets, maxDownload);
    this.footprints = [worldwideFootprint(1 / ROWS[product], this.#checkDownload)];
    this.metadata = { files: [], decisions: [], credits: [creditOf(product)], isSurfaceModel: true };
  }

  /** Starts to open the tiles in an area. */
  expect(area: Bounds): void {
    this.#checkDownload(area, Infinity);
    this.#buckets.expect(cellsIn(area));
  }

  /** The cells that touch an area, the finest first and the sea last. Only their headers are fetched. */
  gridsIn(area: Bounds): readonly PostGrid[] {
    const cells = cellsIn(area);
    if (cells.length > 1) this.expect(area);
    const land: PostGrid[] = [];
    const sea: PostGrid[] = [];
    for (const cell of cells) {
      const open = this.#buckets.open(cell);
      if (open) land.push(open.grid);
      else {
        land.push(...this.#shoresIn(cell, area));
        sea.push(this.#sea.get(indexOf(cell)) ?? this.#sea.set(indexOf(cell), seaGrid(cell)));
      }
    }
    return [...land.sort((a, b) => a.latStep - b.latStep || a.lonStep - b.lonStep), ...sea];
  }

  /** A cell of sea lacks its east column and south row too, so land beyond those edges slopes into it over one step. */
  #shoresIn(cell: Cell, area: Bounds): PostGrid[] {
    const near = padBounds(area, SHORE_REACH, SHORE_REACH);
    const landAt = (east: number, north: number) => {
      const other = cellBeside(cell, east, north);
      const square = { west: other.lon, south: other.lat, east: other.lon + 1, north: other.lat + 1 };
      return other.lat >= -90 && intersects(square, near) ? this.#buckets.open(other) : undefined;
    };
    const sides = [landAt(1, 0)?.shores.west, landAt(0, -1)?.shores.north];
    const shores = sides.some(Boolean) ? sides : [landAt(1, -1)?.shores.corner];
    return shores.filter((shore) => shore !== undefined).filter((shore) => intersects(extentOf(shore), area));
  }
}

/** The cells that an area reaches, from the north-east. */
function cellsIn(area: Bounds): Cell[] {
  const west = Math.floor(area.west);
  const across = Math.min(360, Math.floor(area.west + lonSpan(area)) - west + 1);
  const south = clamp(Math.floor(area.south), -90, 89);
  const cells: Cell[] = [];
  for (let lat = clamp(Math.floor(area.north), -90, 89); lat >= south; lat--) {
    for (let east = across - 1; east >= 0; east--) cells.push(cellBeside({ lat, lon: west }, east, 0));
  }
  return cells;
}

const SEA_COLUMN = new Int16Array(SEA_POSTS + 1);

/** As a backdrop, it sets no job's spacing, and any file of depths lies over it. */
function seaGrid({ lat, lon }: Cell): PostGrid {
  const step = 1 / SEA_POSTS;
  const size = { columns: SEA_POSTS + 1, rows: SEA_POSTS + 1 };
  return { west: lon, south: lat, lonStep: step, latStep: step, ...size, isBackdrop: true, column: () => SEA_COLUMN };
}

/** Refuses, from the lists alone, cells that are far too many to read with rows `step` degrees apart. */
function checkDownload(cells: readonly Cell[], step: number, buckets: Buckets, limit: number): void {
  if (cells.length <= FEW_TILES) return;
  const sizes = cells.flatMap((cell) => {
    const product = buckets.productOf(cell);
    return product ? [bytesOf(product, cell, step)] : [];
  });
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  if (sizes.length <= FEW_TILES || bytes <= limit) return;
  throw new DataError(
    `Cannot fetch about ${formatBytes(bytes)} from ${groupDigits(sizes.length)} Copernicus tiles: the limit is ` +
      `${formatBytes(limit)}; take a smaller area, or raise --max-download`,
  );
}

/** About the bytes of a tile's coarsest level that has rows no more than `step` apart. Columns thin toward the poles. */
function bytesOf(product: Product, { lat }: Cell, step: number): number {
  let thinning = COARSEST_OVERVIEW[product];
  while (thinning > 1 && thinning / ROWS[product] > step) thinning /= 2;
  const rows = ROWS[product] / thinning;
  return BYTES_PER_POST * rows * rows * cos((lat + 0.5) * RADIANS);
}

/** Opens "copernicus:30" or "copernicus:90". It fetches nothing until heights are needed. */
export async function readCopernicus(input: string, cache: CellCache): Promise<CellSet> {
  const metres = input.slice(input.indexOf(":") + 1);
  if (metres !== "30" && metres !== "90") {
    throw new OptionError(`Unknown source ${show(input)}: use copernicus:30 or copernicus:90`);
  }
  const product = metres === "30" ? 30 : 90;
  const network = await cache.network();
  const buckets = new Buckets(product, network, await loadDecoders(), cache);
  const limit = cache.given.offline ? Infinity : network.maxDownload;
  return cellSet(input, [new CopernicusSource(product, buckets, limit)]);
}
