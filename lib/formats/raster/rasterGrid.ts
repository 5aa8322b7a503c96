import type { ColumnCache } from "../../elevation/ColumnStore.ts";
import type { ExpectedPosts, Lattice, PostGrid } from "../../elevation/ElevationSource.ts";
import type { Raster } from "./Raster.ts";
import { RasterTiles } from "./RasterTiles.ts";

/** A raster's pixels as the posts of a lattice, read through a cache. Its top row is the northern, unless `isSouthUp`. */
export function rasterGrid(raster: Raster, lattice: Lattice, isSouthUp: boolean, cache: ColumnCache): PostGrid {
  const tiles = new RasterTiles(raster, isSouthUp, cache);
  let part = new Float32Array(0);
  return {
    ...lattice,
    columns: raster.width,
    rows: raster.height,
    column: (index) => tiles.copy(index, 0, new Float32Array(raster.height)),
    columnPart(index, firstRow, rows) {
      if (part.length !== rows) part = new Float32Array(rows);
      return tiles.copy(index, firstRow, part);
    },
    post: (column, row) => tiles.post(column, row),
    ...raster.expectBlocks && { expect: (posts: ExpectedPosts) => tiles.expect(posts) },
  };
}
