// One zoom of a set as one grid of pixels on Web Mercator.
import type { ColumnCache } from "../../elevation/ColumnStore.ts";
import type { ExpectedPosts, PostGrid } from "../../elevation/ElevationSource.ts";
import type { Tile, WorldBox } from "../../geo/tileGrid.ts";
import { clamp, powerOfTwo } from "../../math/mod.ts";
import { RasterTiles } from "../raster/RasterTiles.ts";
import { WORLD_METERS } from "./TileHeights.ts";
import type { TilePyramid } from "./TilePyramid.ts";

/** What the zooms of a set have in common. */
export interface GridSetup {
  readonly pyramid: TilePyramid;
  /** The pixels along a tile. */
  readonly size: number;
  /** The part of the map that has heights. */
  readonly box: WorldBox;
  /** Whether pixels whose middles are outside the box are padding. Otherwise each that it touches counts. */
  readonly isPadded: boolean;
  /** Called for each tile that has 0 m within the box, where that may stand for a void. */
  readonly onZero?: () => void;
  readonly isRemote: boolean;
  /** The metres in a unit of the heights. */
  readonly scale: number;
  readonly unitsPerDegree: number;
  readonly cache: ColumnCache;
}

/** A box this close to the edge of a pixel, in pixels, is on it. */
const EDGE_SLACK = 1e-3;
/** A hint of more tiles than this is left to the reads, which the limit on downloads can stop in good time. */
const MAX_HINTED_TILES = 4096;

/** The pixels of a zoom within a set's bounds. Its tiles are read when they are touched. */
export function zoomGrid(z: number, setup: GridSetup): PostGrid {
  const { pyramid, size, box, scale } = setup;
  const side = size * powerOfTwo(z);
  // Rows count from the south.
  const [firstColumn, columns] = pixelsBetween(box[0], box[2], side, setup.isPadded);
  const [firstRow, rows] = pixelsBetween(1 - box[3], 1 - box[1], side, setup.isPadded);
  const readBlock = (x: number, y: number) => {
    const heights = pyramid.heights({ z, x, y });
    if (heights && setup.onZero && hasZeroInBox(heights, x, y)) setup.onZero();
    return heights && scale !== 1 ? heights.map((height) => height * scale) : heights;
  };
  const world = new RasterTiles(
    { width: side, height: side, blockWidth: size, blockHeight: size, readBlock },
    false,
    setup.cache,
  );

  function hasZeroInBox(heights: Float32Array, x: number, y: number): boolean {
    for (let i = heights.indexOf(0); i >= 0; i = heights.indexOf(0, i + 1)) {
      const column = x * size + i % size - firstColumn;
      const row = side - 1 - (y * size + Math.floor(i / size)) - firstRow;
      if (column >= 0 && column < columns && row >= 0 && row < rows) return true;
    }
    return false;
  }

  function expect(posts: ExpectedPosts): void {
    const west = firstColumn + posts.firstColumn;
    const south = side - 1 - firstRow - posts.firstRow;
    const edges = [west, south - posts.rows + 1, west + posts.columns - 1, south];
    const [left, top, right, bottom] = edges.map((pixel) => Math.floor(pixel / size));
    if ((right - left + 1) * (bottom - top + 1) > MAX_HINTED_TILES) return;
    const tiles: Tile[] = [];
    for (let x = left; x <= right; x++) for (let y = top; y <= bottom; y++) tiles.push({ z, x, y });
    pyramid.expect(tiles);
  }

  const step = WORLD_METERS / side / setup.unitsPerDegree;
  let part = new Float32Array(0);
  return {
    west: (firstColumn + 0.5 - side / 2) * step,
    south: (firstRow + 0.5 - side / 2) * step,
    lonStep: step,
    latStep: step,
    columns,
    rows,
    hasRim: true,
    column: (index) => world.copy(firstColumn + index, firstRow, new Float32Array(rows)),
    columnPart(index, first, count) {
      if (part.length !== count) part = new Float32Array(count);
      return world.copy(firstColumn + index, firstRow + first, part);
    },
    post: (column, row) => world.post(firstColumn + column, firstRow + row),
    ...setup.isRemote && { expect },
  };
}

/** The first pixel between two shares of the map's side, and the number of pixels, which is at least one. */
function pixelsBetween(from: number, to: number, side: number, isPadded: boolean): [first: number, count: number] {
  const inset = isPadded ? 0.5 : 0;
  const first = clamp(Math.floor(from * side + inset + EDGE_SLACK), 0, side - 1);
  const end = clamp(Math.ceil(to * side - inset - EDGE_SLACK), first + 1, side);
  return [first, end - first];
}
