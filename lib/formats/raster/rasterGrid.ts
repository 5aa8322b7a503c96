import type { ColumnCache } from "../../terrain/ColumnStore.ts";
import type { Lattice, PostGrid } from "../../terrain/ElevationSource.ts";
import type { Raster } from "./Raster.ts";

/** A raster's pixels as the posts of a lattice, read through a cache. Its top row is the northern, unless `isSouthUp`. */
export function rasterGrid(raster: Raster, lattice: Lattice, isSouthUp: boolean, cache: ColumnCache): PostGrid {
  const { width, height, blockWidth, blockHeight } = raster;
  const runs: (Float32Array | undefined)[] = [];
  const load = (across: number): Float32Array => {
    const posts = new Float32Array(blockWidth * height).fill(NaN);
    for (let top = 0; top < height; top += blockHeight) {
      const block = raster.readBlock(across, top / blockHeight);
      for (let y = top; block && y < Math.min(height, top + blockHeight); y++) {
        const row = isSouthUp ? y : height - 1 - y;
        for (let x = 0; x < blockWidth; x++) posts[x * height + row] = block[(y - top) * blockWidth + x];
      }
    }
    const drop = () => delete runs[across];
    cache.set(drop, drop, posts.byteLength);
    return posts;
  };
  const column = (index: number): Float32Array => {
    const across = Math.floor(index / blockWidth);
    const start = index % blockWidth * height;
    return (runs[across] ??= load(across)).subarray(start, start + height);
  };
  return { ...lattice, columns: width, rows: height, column };
}
