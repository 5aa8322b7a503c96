import { deepEqual, equal, ok } from "node:assert/strict";
import { heightsAlong, walkGround } from "../../lib/analysis/ground/walkGround.ts";
import { summitOf } from "../../lib/analysis/ground/GroundPiece.ts";
import { Geodesic } from "../../lib/geo/Geodesic.ts";
import { elevationAt, Mosaic, profile, radio } from "../../mod.ts";
import { near } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";
import { LEFT, saddle, TOP, UTM, utmTile } from "../support/utmTile.js";

const METERS_PER_DEGREE = 111_319.49;
const WAVELENGTH = 0.12491;
const LINK = { at: "0,0", height: 10, targetHeight: 2, frequency: 2400 };
const plain = gridOf([-0.1, -0.1, 0.1, 0.1], 1200, () => 0);
const east = (meters) => ({ lat: 0, lon: meters / METERS_PER_DEGREE });

/** A patch of posts 1.1 m apart on the equator, with a wall one post thick across it, some metres east of 0°. */
function wallAt(meters, height) {
  const lon = Math.round(east(meters).lon * 1e5) / 1e5;
  const box = [lon - 0.001, -0.001, lon + 0.001, 0.001];
  return { meters: lon * METERS_PER_DEGREE, grid: gridOf(box, 1e5, (_, x) => Math.abs(x - lon) < 5e-6 ? height : 0) };
}

for (const [length, meters] of [[499, 4], [800, 390], [499, 495], [20, 12]]) {
  Deno.test(`a wall ${meters} m along a link of ${length} m costs what a knife edge does`, async () => {
    const wall = wallAt(meters, 30);
    const link = await radio(new Mosaic([plain, wall.grid]), { ...LINK, to: east(length) });
    const rise = 30 - (10 - 8 * wall.meters / length);
    const v = rise * Math.sqrt(2 / WAVELENGTH * (1 / wall.meters + 1 / (length - wall.meters)));
    near(link.loss - link.freeSpaceLoss, 20 * Math.log10(v) + 12.95, 0.7);
  });
}

for (const radius of [3200, 6000]) {
  for (const meters of [5, 1500, 2850]) {
    Deno.test(`a map of ${radius} m and its link both lose by a wall at ${meters} m`, async () => {
      const source = new Mosaic([plain, wallAt(meters, 40).grid]);
      const to = { lat: 0, lon: 32 / 1200 };
      const { loss } = await radio(source, { ...LINK, to });
      ok(loss > (await radio(plain, { ...LINK, to })).loss + 8);
      const map = await radio(source, { ...LINK, radius, result: "loss", threads: 1 });
      near(map.valueAt(to.lat, to.lon), loss, 0.5);
    });
  }
}

Deno.test("a patch of lidar leaves a wide map on the posts around it, and changes little out of its shadow", async () => {
  const options = { ...LINK, radius: 6000, threads: 1 };
  const alone = await radio(plain, options);
  const mixed = await radio(new Mosaic([plain, wallAt(1500, 40).grid]), options);
  deepEqual([mixed.columns, mixed.rows], [alone.columns, alone.rows]);
  near(mixed.valueAt(0.01, -0.04), alone.valueAt(0.01, -0.04), 1);
});

Deno.test("a receiver in front of a wall does not stand on it", async () => {
  const options = { ...LINK, radius: 700, result: "loss", threads: 1 };
  const walled = await radio(new Mosaic([plain, wallAt(508, 40).grid]), options);
  const level = await radio(new Mosaic([plain, wallAt(508, 0).grid]), options);
  for (let meters = 400; meters < 500; meters += 10) {
    equal(walled.valueAt(0, east(meters).lon), level.valueAt(0, east(meters).lon));
  }
  ok(walled.valueAt(0, east(540).lon) > level.valueAt(0, east(540).lon) + 30);
});

Deno.test("a void one post wide leaves a map unknown behind it", async () => {
  const strip = gridOf([-0.001, -0.001, 0.005, 0.001], 1e5, (_, lon) => Math.abs(lon - 0.00192) < 5e-6 ? NaN : 0);
  const map = await radio(strip, { ...LINK, radius: 500, threads: 1 });
  deepEqual([0.001, 0.003, 0.0048].map((lon) => map.statusAt(0, lon)), ["known", "unknown", "out-of-range"]);
});

Deno.test("a profile has the top of a wall that is far from both its ends", () => {
  const points = profile(new Mosaic([plain, wallAt(1500, 40).grid]), ["0,0", east(3700)]);
  near(Math.max(...points.map(({ elevation }) => elevation)), 40, 0.01);
});

Deno.test("a walk keeps a wall on the seam of two projected tiles, and is the ground everywhere", () => {
  const height = (x, y) => x === LEFT + 995 ? 900 : saddle(x, y);
  const source = new Mosaic([utmTile({ height }), utmTile({ height, left: LEFT + 1000 })]);
  const leg = Geodesic.between(UTM.inverse(LEFT + 30, TOP - 100), UTM.inverse(LEFT + 1900, TOP - 870));
  const pieces = walkGround(source, leg);
  near(Math.max(...pieces.map((piece) => summitOf(piece).height)), 900, 0.05);
  const distances = Array.from({ length: 500 }, (_, i) => leg.length * i / 500);
  heightsAlong(pieces, distances).forEach((found, i) =>
    near(found, elevationAt(source, leg.line.at(distances[i])), 0.02)
  );
});

Deno.test("a map of a rough projected grid agrees with its links", async () => {
  const source = utmTile({ height: (x, y) => 500 + 8 * Math.sin(x / 23) * Math.cos(y / 31) });
  const options = { at: UTM.inverse(LEFT + 40, TOP - 40), height: 20, frequency: 900 };
  const map = await radio(source, { ...options, radius: 1300, result: "loss", threads: 1 });
  const errors = [];
  for (let i = 0; i < 40; i++) {
    const { lat, lon } = UTM.inverse(LEFT + 100 + i * 211 % 850, TOP - 100 - i * 137 % 850);
    const onPost = (value, origin, step) => origin + Math.round((value - origin) / step) * step;
    const to = { lat: onPost(lat, map.south, map.latStep), lon: onPost(lon, map.west, map.lonStep) };
    errors.push(Math.abs(map.valueAt(to.lat, to.lon) - (await radio(source, { ...options, to })).loss));
  }
  const median = errors.sort((a, b) => a - b)[20];
  ok(median < 3, `${median} dB`);
});

Deno.test("a wall on the dateline counts in a link, and in a map on any number of threads", async () => {
  const wall = gridOf([179.999, -0.001, 180.001, 0.001], 1e5, (_, lon) => Math.abs(lon - 180) < 5e-6 ? 40 : 0);
  const around = gridOf([179.9, -0.1, 180.1, 0.1], 1200, () => 0);
  const source = new Mosaic([around, wall]);
  const [options, to] = [{ ...LINK, at: "0,179.995" }, { lat: 0, lon: -179.98 }];
  const { loss } = await radio(source, { ...options, to });
  ok(loss > (await radio(around, { ...options, to })).loss + 20);
  const mapOn = (threads) => radio(source, { ...options, radius: 5000, result: "loss", threads });
  const map = await mapOn(1);
  near(map.valueAt(to.lat, to.lon), loss, 0.5);
  deepEqual([...(await mapOn(2)).data], [...map.data]);
});
