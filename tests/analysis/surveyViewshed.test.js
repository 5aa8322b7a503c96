import { deepEqual, equal, ok } from "node:assert/strict";
import { LRUCache } from "../../lib/base/LRUCache.ts";
import { rasterSource } from "../../lib/formats/heights/rasterSource.ts";
import { Geodesic } from "../../lib/geo/Geodesic.ts";
import { encodeGeoTIFF, extractToFile, lineOfSight, Mosaic, OMGrid, openElevation, viewshed } from "../../mod.ts";
import { near, testWithFolder } from "../support/harness.js";
import { LEFT, rasterOf, TOP, UTM } from "../support/utmTile.js";

/** A square of 1 m posts. `height` takes the metres east and south of its north-west post. */
function lidar(side, height, offset = 0) {
  const left = LEFT + offset;
  const raster = rasterOf(side, 1, left, (x, y) => height(x - left - 0.5, TOP - y - 0.5));
  const system = { name: "UTM 33N", crs: "EPSG:32633", metersPerUnit: 1, ...UTM };
  return rasterSource(
    { path: "lidar", raster, overviews: [], transform: [left, 1, 0, TOP, 0, -1], system },
    new LRUCache(1e9),
  );
}
const placeOf = (east, south) => UTM.inverse(LEFT + 0.5 + east, TOP - 0.5 - south);
const valueAt = (seen, east, south) => seen.valueAt(placeOf(east, south).lat, placeOf(east, south).lon);

/** Posts a second apart, for some kilometres around the lidar. `height` takes the metres east of it. */
function cell(height) {
  const { lat, lon } = placeOf(0, 0);
  const [west, south, step, side] = [lon - 0.05, lat - 0.05, 1 / 3600, 361];
  const at = (i) => height(UTM.forward(south + i % side * step, west + Math.floor(i / side) * step).x - LEFT);
  const data = Float32Array.from({ length: side * side }, (_, i) => at(i));
  return new OMGrid({ west, south, lonStep: step, latStep: step, columns: side, rows: side, data });
}
const walled = (x, y) => Math.max(Math.abs(x - 150), Math.abs(y - 150)) === 50 ? 110 : 100;

Deno.test("a wall one post thick keeps its height all round", () => {
  const seen = viewshed(lidar(300, walled), { at: placeOf(150, 150), radius: 140, result: "least-height" });
  for (const [x, y] of [[100, 0], [0, 100], [-100, 30], [40, -100], [90, 80], [-70, -90]]) {
    near(valueAt(seen, 150 + x, 150 + y), 2 + 8 * Math.max(Math.abs(x), Math.abs(y)) / 50, 0.2);
  }
  const { area } = seen.summary;
  near(area.seen + area.hidden, Math.PI * 0.14 ** 2, 2e-4);
});

Deno.test("a range far past a survey holds only that survey", () => {
  const seen = viewshed(lidar(300, walled), { at: placeOf(150, 150), radius: "20km" });
  ok(seen.data.length < 2e5);
  deepEqual([valueAt(seen, 180, 150), valueAt(seen, 280, 150)], [1, 0]);
  near(seen.summary.area.seen + seen.summary.area.hidden, 0.09, 1e-3);
});

Deno.test("lidar inside coarse ground hides that ground, at the cost of the two apart", () => {
  const source = new Mosaic([lidar(300, walled), cell(() => 100)]);
  const options = { at: placeOf(150, 150), radius: 2500, refraction: "flat" };
  const seen = viewshed(source, { ...options, result: "least-height" });
  ok(seen.parts.reduce((sum, { data }) => sum + data.length, 0) < 1e6);
  near(valueAt(seen, 250, 150), 18, 0.2);
  near(valueAt(seen, 2150, 150), 322, 3);
  near(valueAt(seen, 150, -850), 162, 3);
  const { area } = viewshed(source, { ...options, innerRadius: 100, sector: [300, 30], targetHeight: 10 }).summary;
  deepEqual([area.seen, area.unknown], [0, 0]);
  near(area.hidden, Math.PI * (2.5 ** 2 - 0.1 ** 2) / 4, 0.03);
});

Deno.test("a tilted plane is all seen, from inside and outside its lidar", () => {
  const source = new Mosaic([lidar(300, (x) => 500 + (x + 0.5) / 10), cell((x) => 500 + x / 10)]);
  for (const at of [placeOf(100, 100), placeOf(-20, 310), placeOf(-900, 700), placeOf(150, -1200)]) {
    const { area } = viewshed(source, { at, height: 10, radius: 2000, refraction: "flat" }).summary;
    deepEqual([area.hidden, area.unknown], [0, 0]);
    near(area.seen, Math.PI * 4, 0.03);
  }
});

Deno.test("shadows pass from coarse ground to lidar, and from one survey to another, as lines of sight say", () => {
  const ridge = cell((x) => Math.abs(x + 500) < 50 ? 106 : 100);
  const wall = lidar(200, (x) => x === 100 ? 125 : 100);
  const source = new Mosaic([wall, lidar(200, () => 100, 900), ridge]);
  const at = placeOf(-1000, 100);
  const seen = viewshed(source, { at, radius: 2600, result: "least-height" });
  equal(seen.parts.length, 3);
  for (const [x, y] of [[50, 60], [150, 100], [240, 100], [600, 100], [1000, 110], [1400, 100], [1000, 600]]) {
    const isSeen = (toHeight) => lineOfSight(source, { from: at, to: placeOf(x, y), fromHeight: 2, toHeight }).verdict;
    const need = valueAt(seen, x, y);
    deepEqual([isSeen(need - 0.6), isSeen(need + 0.6)], ["hidden", "visible"], `${need} m at ${x}, ${y}`);
  }
});

Deno.test("no area is lost over a pole or the dateline", () => {
  const level = (lattice) => new OMGrid({ ...lattice, data: new Int16Array(lattice.columns * lattice.rows) });
  const cap = level({ west: -180, south: -90, lonStep: 0.25, latStep: 0.001, columns: 1441, rows: 80 });
  const strait = level({ west: 179.9, south: -0.1, lonStep: 0.001, latStep: 0.001, columns: 201, rows: 201 });
  for (const [source, at] of [[cap, "-89.98,40"], [cap, "-90,0"], [strait, "0,-180"]]) {
    near(viewshed(source, { at, height: 30, radius: 6000 }).summary.area.seen / (36 * Math.PI), 1, 0.03);
  }
});

Deno.test("an observer at an altitude may be over a void, and the status says what that leaves open", () => {
  const source = lidar(100, (x, y) => Math.hypot(x - 50, y - 50) < 5 ? NaN : 100);
  const [at, warnings] = [placeOf(50, 50), []];
  const seen = viewshed(source, {
    at,
    height: 500,
    above: "sea",
    radius: 30,
    onWarning: (text) => warnings.push(text),
  });
  const statusAt = (meters) => {
    const { lat, lon } = new Geodesic(at, 45).at(meters);
    return seen.statusAt(lat, lon);
  };
  deepEqual([0, 20, 35].map(statusAt), ["out-of-range", "unknown", "out-of-range"]);
  ok(seen.data.every(Number.isNaN));
  ok(/over a void/.test(warnings[0]));
});

Deno.test("one observer of many posts reports progress as it goes", () => {
  const shares = [];
  const source = new OMGrid({
    west: 0,
    south: 0,
    lonStep: 1e-4,
    latStep: 1e-4,
    columns: 1500,
    rows: 1500,
    data: new Int16Array(1500 ** 2),
  });
  viewshed(source, { at: "0.075,0.075", radius: 8000, onProgress: (done, total) => shares.push(done / total) });
  ok(new Set(shares).size > 4);
  deepEqual(shares, shares.toSorted((a, b) => a - b));
});

testWithFolder("a saved viewshed, and an extract of that, are never ground", async (folder) => {
  const ground = cell(() => 100);
  const seen = viewshed(ground, { at: placeOf(0, 0), radius: 300 });
  Deno.writeFileSync(`${folder}/encoded.tif`, encodeGeoTIFF(seen));
  await extractToFile(seen, `${folder}/extracted.tif`);
  await extractToFile(await openElevation(`${folder}/encoded.tif`), `${folder}/again.tif`);
  Deno.writeFileSync(`${folder}/ground.tif`, encodeGeoTIFF(ground));
  const warnings = [];
  await openElevation(folder, { onWarning: (text) => warnings.push(text) });
  equal(warnings.length, 1);
  ok(/holds a viewshed.*left out.*2 (other|more)/.test(warnings[0]), warnings[0]);
});
