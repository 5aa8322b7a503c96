import { heightOfPost, type PostGrid } from "../../elevation/ElevationSource.ts";
import type { StoredRaster } from "../raster/Raster.ts";

const BLOCK_COLUMNS = 64;

/** A cell of DTED or HGT as GDAL sees it: a pixel for each post, in rows from the north. */
export function cellRaster(grid: PostGrid): StoredRaster {
  const { columns: width, rows: height } = grid;
  const readBlock = (across: number) => {
    const first = across * BLOCK_COLUMNS;
    const samples = new Float32Array(BLOCK_COLUMNS * height);
    for (let x = 0; x < BLOCK_COLUMNS && first + x < width; x++) {
      const posts = grid.column(first + x);
      for (let y = 0; y < height; y++) samples[y * BLOCK_COLUMNS + x] = heightOfPost(posts[height - 1 - y]);
    }
    return { samples };
  };
  return { width, height, blockWidth: BLOCK_COLUMNS, blockHeight: height, readBlock };
}
