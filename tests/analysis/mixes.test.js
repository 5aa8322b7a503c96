// Terrain with several spacings: each survey keeps its own posts, and a job costs what those posts do.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { LRUCache } from "../../lib/base/LRUCache.ts";
import { Mosaic } from "../../lib/elevation/Mosaic.ts";
import { rasterSource } from "../../lib/formats/heights/rasterSource.ts";
import { contours, elevationAt, extractToFile, OMGrid, openElevation } from "../../mod.ts";
import { saveCell } from "../support/cells.js";
import { hypso, near, testWithFolder } from "../support/harness.js";
import { LEFT, rasterOf, TOP, UTM } from "../support/utmTile.js";

const SYSTEM = { name: "UTM 33N", crs: "EPSG:32633", metersPerUnit: 1, ...UTM };
const SUMMIT = { x: LEFT + 403, y: TOP - 198 };
const fromSummit = (x, y) => Math.hypot(x - SUMMIT.x, y - SUMMIT.y);
const cone = (x, y) => 1000 - fromSummit(x, y);
const onPlane = ([lon, lat]) => UTM.forward(lat, lon);
const linesAt = (features, level) =>
  features.filter(({ properties }) => properties.elevation === level).map(({ geometry }) => geometry.coordinates);

/** A square of 400 m in UTM. */
function tile(left, step, height) {
  const raster = rasterOf(400 / step, step, left, height);
  const transform = [left, step, 0, TOP, 0, -step];
  return rasterSource({ path: "tile", raster, overviews: [], transform, system: SYSTEM }, new LRUCache(1e9));
}

/** Posts a second apart, for about a kilometre around the tiles. */
function coarse(height) {
  const { lat, lon } = UTM.inverse(SUMMIT.x, SUMMIT.y);
  const [step, side] = [1 / 3600, 101];
  const [west, south] = [lon - 50 * step, lat - 50 * step];
  const data = Float32Array.from({ length: side * side }, (_, i) => {
    const { x, y } = UTM.forward(south + i % side * step, west + Math.floor(i / side) * step);
    return height(x, y);
  });
  return new OMGrid({ west, south, lonStep: step, latStep: step, columns: side, rows: side, data });
}

const MIXES = {
  "2 m beside 5 m": [() => [tile(LEFT, 2, cone), tile(LEFT + 400, 5, cone)], [850, 900, 950], 0.1],
  "2 m over a second": [() => [tile(LEFT, 2, cone), coarse(cone)], [500, 650, 750, 850, 900], 1.5],
  "both over a second": [() => [tile(LEFT, 2, cone), tile(LEFT + 400, 5, cone), coarse(cone)], [500, 650, 750, 900], 1],
};

for (const [name, [sources, levels, tolerance]] of Object.entries(MIXES)) {
  Deno.test(`each contour of a cone is one whole circle, on ${name}`, () => {
    const { features } = contours(new Mosaic(sources()), { interval: 50 });
    for (const level of levels) {
      const lines = linesAt(features, level);
      equal(lines.length, 1, `lines at ${level}`);
      deepEqual(lines[0][0], lines[0].at(-1));
      const points = lines[0].map(onPlane);
      for (const { x, y } of points) near(cone(x, y), level, tolerance);
      const length = points.slice(1).reduce(
        (sum, { x, y }, i) => sum + Math.hypot(x - points[i].x, y - points[i].y),
        0,
      );
      near(length / (2 * Math.PI * (1000 - level)), 1, 0.015, `the length at ${level}`);
    }
  });
}

Deno.test("a coarser grid has no contours where a finer one lies, and the finer keeps its own", () => {
  const spike = (x, y) => x === LEFT + 201 && y === TOP - 201 ? 2060 : 2010;
  const { features } = contours(new Mosaic([tile(LEFT, 2, spike), coarse(cone)]), { interval: 50 });
  equal(linesAt(features, 2050).length, 1);
  equal(linesAt(features, 900).length, 1);
  for (const { properties, geometry } of features.filter(({ properties }) => properties.elevation !== 2050)) {
    ok(properties.elevation < 1000);
    for (const { x, y } of geometry.coordinates.map(onPlane)) {
      ok(Math.max(Math.abs(x - LEFT - 200), Math.abs(y - TOP + 200)) > 198.9, `${properties.elevation} at ${x},${y}`);
    }
  }
});

testWithFolder("a small, fine tile over a cell does not set the spacing of all of it", async (folder) => {
  const cell = saveCell(folder, { lat: 46, lon: 16, level: 1, height: () => 100 });
  const lidar = `${folder}/lidar.tif`;
  await extractToFile(tile(LEFT, 2, () => 300), lidar);
  const source = await openElevation([cell, lidar]);
  const middle = UTM.inverse(LEFT + 200, TOP - 200);
  const warnings = [];
  const onWarning = (message) => warnings.push(message);

  deepEqual(await extractToFile(source, `${folder}/all.tif`, { onWarning }), { columns: 1201, rows: 1201 });
  match(warnings.pop(), /finest heights are 2 m apart.* posts 92.7 m apart are used.* bbox near 16\.29/);

  const { code, err } = await hypso([
    "render",
    cell,
    lidar,
    "--size",
    "native",
    "--values",
    "-o",
    `${folder}/native.tif`,
  ]);
  equal(code, 0, err);
  match(err, /^warning: The finest heights are 2 m apart.*\n$/);
  for (const name of ["all.tif", "native.tif"]) {
    const written = await openElevation(`${folder}/${name}`);
    near(elevationAt(written, middle), 300, 0.01, name);
    equal(elevationAt(written, "46.5,16.5"), 100);
  }

  const bounds = { west: middle.lon - 0.004, east: middle.lon + 0.004, south: middle.lat, north: middle.lat + 0.004 };
  const { rows } = await extractToFile(source, `${folder}/part.tif`, { bounds, onWarning });
  ok(rows > 0.004 * 111_000 / 2);
  deepEqual(warnings, []);
});

testWithFolder(
  "a sample factor counts the finest posts, and a huge extract says so before it starts",
  async (folder) => {
    const cell = saveCell(folder, { lat: 46, lon: 16, level: 0, height: () => 100 });
    const source = new Mosaic([tile(LEFT, 2, cone), await openElevation(cell)]);
    const heard = [];
    const onProgress = () => {
      throw new Error("stopped");
    };
    const options = { sampleFactor: 4, onWarning: (message) => heard.push(message), onProgress };
    equal(await extractToFile(source, `${folder}/a.tif`, options).catch(({ message }) => message), "stopped");
    match(heard.join(), /^The extract will have about 1\d\d,\d{3},\d{3} posts/);
  },
);

Deno.test("each level of DTED is traced on its own posts, and a ring closes across their border", () => {
  const height = (lat, lon) => 1000 - 2000 * Math.hypot(lat - 10.5, lon - 21);
  const cell = (west, step) => {
    const side = Math.round(1 / step) + 1;
    const post = (_, i) => height(10 + i % side * step, west + Math.floor(i / side) * step);
    const data = Float32Array.from({ length: side * side }, post);
    return new OMGrid({ west, south: 10, lonStep: step, latStep: step, columns: side, rows: side, data });
  };
  const { features } = contours(new Mosaic([cell(20, 1 / 1200), cell(21, 1 / 120)]), { interval: 1000, base: 505 });
  const [ring, ...others] = linesAt(features, 505);
  deepEqual([ring[0], others], [ring.at(-1), []]);
  for (const [lon, lat] of ring) near(height(lat, lon), 505, 0.2);
  const eastern = ring.filter(([lon]) => lon > 21).length;
  near((ring.length - eastern) / eastern, 10, 1);
});
