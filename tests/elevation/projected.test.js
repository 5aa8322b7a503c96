import { deepEqual, equal, ok } from "node:assert/strict";
import { LRUCache } from "../../lib/base/LRUCache.ts";
import { rasterSource } from "../../lib/formats/heights/rasterSource.ts";
import { Stage } from "../../lib/scene/Stage.ts";
import { elevationAt, fillVoids, Mosaic, OMGrid, render } from "../../mod.ts";
import { between, forAll, near } from "../support/harness.js";
import { LEFT, rasterOf, saddle, SIDE, STEP, TOP, UTM, utmTile } from "../support/utmTile.js";

const plain = (meters) =>
  new OMGrid({ west: 16, south: 46, lonStep: 0.5, latStep: 0.5, columns: 2, rows: 2, data: Array(4).fill(meters) });
const heightOf = (source, x, y) => elevationAt(source, UTM.inverse(x, y));

async function drawnHeights(source, view, style = "terrarium") {
  const scene = { view, layers: [{ type: "terrain", source, style }] };
  const projection = await (await Stage.load(scene, {})).showView();
  const canvas = await render(scene);
  const at = (x, y) => canvas.getPixel(x, y) >>> 24 ? (canvas.getPixel(x, y) & 0xffffff) / 256 - 32768 : NaN;
  return { projection, canvas, at };
}

Deno.test("a height is bilinear on the file's own pixels, across tiles too", () => {
  const source = new Mosaic([utmTile(), utmTile({ left: LEFT + 1000 })]);
  near(heightOf(source, LEFT + 999, TOP - 333), saddle(LEFT + 999, TOP - 333), 1e-3);
  return forAll([between(5, 1995), between(5, 995)], (x, y) => {
    near(heightOf(source, LEFT + x, TOP - y), saddle(LEFT + x, TOP - y), 1e-3);
  });
});

Deno.test("the outer half pixel has its pixel's height, and nothing beyond it has any", () => {
  near(heightOf(utmTile(), LEFT + 1, TOP - 505), saddle(LEFT + 5, TOP - 505), 1e-3);
  equal(heightOf(utmTile(), LEFT - 1, TOP - 505), NaN);
});

Deno.test("a fine projected grid wins over a coarse one, which fills its voids and surrounds", () => {
  const holed = utmTile({ height: (x) => x < LEFT + 500 ? 700 : NaN });
  const source = new Mosaic([holed, plain(100)]);
  deepEqual([200, 800, -300].map((x) => Math.round(heightOf(source, LEFT + x, TOP - 500))), [700, 100, 100]);
});

Deno.test("a map has the height of the place under each pixel, in both systems", async () => {
  const view = { projection: "mercator", center: UTM.inverse(LEFT + 500, TOP - 500), scale: 20_000, size: [400, 300] };
  const { projection, at } = await drawnHeights(new Mosaic([utmTile(), plain(100)]), view);
  const seen = { inside: 0, outside: 0 };
  for (let i = 0; i < 400 * 300; i += 37) {
    const [column, row] = [i % 400, Math.floor(i / 400)];
    const { lat, lon } = projection.inverse(column + 0.5, row + 0.5);
    const { x, y } = UTM.forward(lat, lon);
    const depth = Math.min(x - LEFT, LEFT + 1000 - x, TOP - y, y - TOP + 1000);
    if (depth > 5) near(at(column, row), saddle(x, y), 0.05, `${seen.inside++}`);
    if (depth < -1) near(at(column, row), 100, 0.01, `${seen.outside++}`);
  }
  ok(seen.inside > 500 && seen.outside > 500);
});

Deno.test("the native size is the file's own grid", async () => {
  const { projection, canvas, at } = await drawnHeights(utmTile(), { size: "native" });
  deepEqual([canvas.width, canvas.height], [SIDE, SIDE]);
  deepEqual(projection.georeference(), { crs: "EPSG:32633", transform: [LEFT, STEP, 0, TOP, 0, -STEP] });
  near(at(99, 7), saddle(LEFT + 995, TOP - 75), 0.004);
});

Deno.test("voids are filled on the file's own grid", () => {
  const isHole = (x, y) => Math.abs(x - LEFT - 500) < 50 && Math.abs(TOP - y - 500) < 50;
  const holed = utmTile({ height: (x, y) => isHole(x, y) ? NaN : saddle(x, y) });
  near(heightOf(fillVoids(holed), LEFT + 500, TOP - 500), saddle(LEFT + 500, TOP - 500), 0.1);
});

Deno.test("overviews serve small pictures, and never heights", async () => {
  const source = utmTile({ height: () => 0, overviews: [rasterOf(25, 40, LEFT, () => 255)] });
  const greyAt = async (size) => {
    const layer = { type: "terrain", source, style: "color", ramp: "gray", range: [0, 255] };
    return (await render({ view: { size: [size, size] }, layers: [layer] })).getPixel(size / 2, size / 2) & 255;
  };
  deepEqual([await greyAt(20), await greyAt(100), heightOf(source, LEFT + 500, TOP - 500)], [255, 0, 0]);
  equal((await drawnHeights(source, { size: [20, 20] })).at(10, 10), 0);
});

Deno.test("a place at the corner of four tiles of two spacings has the height of their plane", () => {
  const plane = (lon, lat) => 1000 * (lon - 11) + 500 * (lat - 50);
  const tiles = [10, 11].flatMap((west) =>
    [[50, 12], [51, 8]].map(([north, columns]) => {
      const at = (i) => plane(west + i % columns / columns, north - Math.floor(i / columns) / 12);
      const block = Float32Array.from({ length: 12 * columns }, (_, i) => at(i));
      const raster = { width: columns, height: 12, blockWidth: columns, blockHeight: 12, readBlock: () => block };
      const transform = [west - 0.5 / columns, 1 / columns, 0, north + 0.5 / 12, 0, -1 / 12];
      return rasterSource({ path: "tile", raster, overviews: [], transform }, new LRUCache(1e9));
    })
  );
  return forAll([between(49.85, 50.15), between(10.85, 11.15)], (lat, lon) => {
    near(elevationAt(new Mosaic(tiles), { lat, lon }), plane(lon, lat), 1e-3);
  });
});
