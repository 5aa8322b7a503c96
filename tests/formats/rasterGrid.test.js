import { deepEqual, equal, ok } from "node:assert/strict";
import { LRUCache } from "../../lib/base/LRUCache.ts";
import { rasterGrid } from "../../lib/formats/raster/RasterTiles.ts";

const heightAt = (x, y) => (7 * x + 13 * y) % 9001;

function gridOf([width, height, blockWidth, blockHeight], { isSouthUp = false, cacheBytes = 64 << 20 } = {}) {
  const block = new Int16Array(blockWidth * blockHeight);
  const raster = { width, height, blockWidth, blockHeight, reads: 0 };
  raster.readBlock = (across, down) => {
    raster.reads++;
    for (let i = 0; i < block.length; i++) {
      block[i] = heightAt(across * blockWidth + i % blockWidth, down * blockHeight + Math.floor(i / blockWidth));
    }
    return block;
  };
  return { raster, grid: rasterGrid(raster, {}, isSouthUp, new LRUCache(cacheBytes, (drop) => drop())) };
}

const SHAPES = {
  tiles: [700, 600, 256, 256],
  "small tiles": [100, 300, 16, 16],
  strips: [1100, 300, 1100, 3],
  "one block": [600, 700, 600, 700],
};

for (const [name, shape] of Object.entries(SHAPES)) {
  Deno.test(`a raster in ${name} gives its pixels as posts, whatever the cache holds`, () => {
    for (const options of [{}, { isSouthUp: true }, { cacheBytes: 0 }]) {
      const { grid } = gridOf(shape, options);
      for (let x = grid.columns - 1; x >= 0; x -= 53) {
        const wanted = Float32Array.from(
          { length: grid.rows },
          (_, row) => heightAt(x, options.isSouthUp ? row : grid.rows - 1 - row),
        );
        deepEqual(grid.columnPart(x, 11, 270), wanted.slice(11, 281));
        deepEqual(grid.column(x), wanted);
        equal(grid.post(x, x % grid.rows), wanted[x % grid.rows]);
      }
    }
  });
}

Deno.test("one post of a vast raster decodes one block", () => {
  const { grid, raster } = gridOf([1e6, 1e6, 256, 256]);
  equal(grid.post(999_999, 0), heightAt(999_999, 999_999));
  equal(raster.reads, 1);
});

Deno.test("strips that are wider than the cache are not decoded again for each column", () => {
  const { grid, raster } = gridOf([20_000, 1000, 20_000, 1], { cacheBytes: 1 << 20 });
  for (let x = 0; x < 270; x++) grid.columnPart(x, 100, 270);
  ok(raster.reads <= 4 * 128, `${raster.reads} reads`);
});
