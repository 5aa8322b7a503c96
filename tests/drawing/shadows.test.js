// Cast shadows against geometry, and the same pixels however a map is cut up.
import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { createTileHandler, decodeImage, render, RotatedProjection, writeTiles } from "../../mod.ts";
import { noCasters, sweep } from "../../lib/analysis/shadows/sweep.ts";
import { near, random, testWithFolder } from "../support/harness.js";
import { eachPixel, gridOf, makeProjection, metersPerDegree } from "../support/terrain.js";
import { contentsOf, tileAt } from "../support/tiles.js";
import { LEFT, TOP, UTM, utmTile } from "../support/utmTile.js";

const RADIANS = Math.PI / 180;
const EFFECTIVE_RADIUS = 6_371_000 * 7 / 6;
const grey = (canvas, x, y) => canvas.getPixel(Math.floor(x), Math.floor(y)) & 255;

function draw(source, view, look, options) {
  return render({ view, layers: [{ type: "terrain", source, style: "hillshade", ...look }] }, options);
}

/** Draws a map with and without shadows, and gives the test of whether they darken a place. */
async function shadeTest(source, view, look) {
  const [plain, shaded] = [await draw(source, view, look), await draw(source, view, { ...look, shadows: true })];
  return ({ lat, lon }) => {
    const { x, y } = view.forward(lat, lon);
    ok(x >= 0 && y >= 0 && x < view.width && y < view.height, "the place is in view");
    return grey(shaded, x, y) < 0.7 * grey(plain, x, y);
  };
}

/** The place some metres from another, on a bearing. */
function moved({ lat, lon }, bearing, meters) {
  const { east, north } = metersPerDegree(lat);
  const [right, up] = [Math.sin(bearing * RADIANS), Math.cos(bearing * RADIANS)];
  return { lat: lat + meters * up / north, lon: lon + meters * right / east };
}

const TOWER = { lat: 60, lon: 10 };
/** A plain with a round tower, 200 m high and 100 m in radius. */
function towerOf(top = 300) {
  const { east, north } = metersPerDegree(TOWER.lat);
  const isInside = (lat, lon) => Math.hypot((lat - TOWER.lat) * north, (lon - TOWER.lon) * east) <= 100;
  return gridOf([9.97, 59.985, 10.03, 60.015], 10_000, (lat, lon) => isInside(lat, lon) ? top : 100);
}

Deno.test("a sweep finds the depths that trying every caster does", () => {
  const next = random(3);
  const heights = Float32Array.from({ length: 500 }, () => next() < 0.1 ? NaN : 900 * next() ** 8);
  const depths = new Float32Array(500);
  sweep({ heights, length: 500, step: 30 }, 0.2, noCasters(1), depths);
  for (let at = 5; at < 500; at++) {
    const tops = [...heights.subarray(0, at)].map((height, from) => {
      const distance = 30 * (at - from);
      return Number.isNaN(height) ? -Infinity : height - 0.2 * distance - distance ** 2 / 2 / EFFECTIVE_RADIUS;
    });
    if (Number.isNaN(heights[at])) ok(Number.isNaN(depths[at]));
    else near(depths[at], Math.max(...tops) - heights[at], 0.01);
  }
});

Deno.test("a tower's shadow has the length and bearing of geometry, in any projection", async () => {
  const tower = towerOf();
  const length = 100 + 200 / Math.tan(15 * RADIANS);
  for (const [name, azimuth] of [["Mercator", 315], ["LLXY", 50], ["Orthographic", 200], ["LambertConformal", 90]]) {
    const view = makeProjection(name, 60, 10, 40_000, 400, 300);
    const isShaded = await shadeTest(tower, view, { azimuth, altitude: 15 });
    ok(isShaded(moved(TOWER, azimuth + 180, length - 30)), `${name}: before the end`);
    ok(!isShaded(moved(TOWER, azimuth + 180, length + 30)), `${name}: past the end`);
    for (const turn of [-15, 15, 180]) ok(!isShaded(moved(TOWER, azimuth + 180 + turn, 600)), `${name}: beside it`);
  }
});

Deno.test("a ridge far outside the view casts a shadow that the Earth's curvature shortens", async () => {
  const ridge = gridOf([0, -0.1, 1, 0.1], 500, (_lat, lon) => lon < 0.1001 ? 2000 : 0);
  const slope = Math.tan(2 * RADIANS);
  // 52.0 km, where a flat Earth would give 57.3.
  const length = EFFECTIVE_RADIUS * (Math.sqrt(slope ** 2 + 2 * 2000 / EFFECTIVE_RADIUS) - slope);
  const end = moved({ lat: 0, lon: 0.1 }, 90, length);
  const view = makeProjection("Mercator", 0, end.lon, 100_000, 100, 40);
  const isShaded = await shadeTest(ridge, view, { azimuth: 270, altitude: 2 });
  deepEqual([-300, 300].map((meters) => isShaded(moved(end, 90, meters))), [true, false]);
});

Deno.test("projected ground casts shadows on itself", async () => {
  const source = utmTile({ height: (x) => x < LEFT + 206 ? 600 : 500 });
  const at = (meters) => UTM.inverse(LEFT + 205 + meters, TOP - 500);
  const view = makeProjection("Mercator", at(300).lat, at(300).lon, 10_000, 200, 60);
  const isShaded = await shadeTest(source, view, { azimuth: 270, altitude: Math.atan(1 / 3) / RADIANS });
  deepEqual([100, 285, 315].map((meters) => isShaded(at(meters))), [true, true, false]);
});

Deno.test("a void casts no shadow, and a shadow's edge is smooth", async () => {
  const view = makeProjection("Mercator", 60, 10, 40_000, 400, 300);
  const light = { azimuth: 290, altitude: 15 };
  const [plain, holed] = [
    await draw(towerOf(NaN), view, light),
    await draw(towerOf(NaN), view, { ...light, shadows: true }),
  ];
  ok(holed.data.every((byte, at) => byte === plain.data[at]), "the void changes no pixel");
  const shaded = await draw(towerOf(), view, { ...light, shadows: true });
  const greys = new Set();
  eachPixel(shaded, (x, y) => x > 240 && greys.add(grey(shaded, x, y)));
  ok(greys.size > 10, `only ${greys.size} greys`);
});

Deno.test("the sun sets the light, also on a turned map", async () => {
  // By PyEphem, the sun then stands at an azimuth of 225.41°, and 18.44° up.
  const [azimuth, altitude] = [225.41, 18.44];
  const length = 100 + 200 / Math.tan(altitude * RADIANS);
  for (const rotation of [0, 1]) {
    const view = new RotatedProjection(makeProjection("Mercator", 60, 10, 50_000, 300, 300));
    view.setRotationAngle(rotation);
    const isShaded = await shadeTest(towerOf(), view, { sun: "2025-10-01T16:00+02:00" });
    deepEqual([-30, 30].map((more) => isShaded(moved(TOWER, azimuth + 180, length + more))), [true, false]);
  }
});

Deno.test("a sun that is down, a time with no zone and keys with no effect are reported", async () => {
  const [tower, view] = [towerOf(), { size: 20 }];
  await rejects(draw(tower, view, { sun: "2025-10-01T23:00Z" }), /below the horizon at 60.000,10.000/);
  await rejects(draw(tower, view, { sun: "2025-10-01T12:00" }), /read the sun's time .* must end in Z/);
  const warnings = [];
  const options = { onWarning: (message) => warnings.push(message) };
  await draw(tower, view, { style: "color", shadows: true }, options);
  await draw(tower, view, { sun: "2025-10-01T12:00Z", azimuth: 10 }, options);
  await draw(gridOf([0, 0, 10, 10], 1, () => 5), view, { sun: "2025-10-01T12:00Z" }, options);
  equal(warnings.length, 3);
  [/"shadows" has no effect/, /azimuth has no effect/, /up to 7\.\d°/].forEach((text, i) => match(warnings[i], text));
});

testWithFolder("tiles have the shadows of the whole map, with any threads and from a server", async (folder) => {
  const layers = [{ type: "terrain", source: "builtin:sample", style: "hillshade", altitude: 8, shadows: true }];
  for (const threads of [1, 2]) await writeTiles({ layers }, `${folder}/${threads}`, { zoom: 11, threads });
  deepEqual(await contentsOf(`${folder}/2`), await contentsOf(`${folder}/1`));

  const { z, x, y } = tileAt(11, 36.55, -84.3);
  const tileOf = (column) => decodeImage(Deno.readFileSync(`${folder}/1/${z}/${column}/${y}.png`));
  const tiles = [await tileOf(x), await tileOf(x + 1)];
  const handler = await createTileHandler({ layers });
  const served = await handler(new Request(`http://localhost/${z}/${x}/${y}.png`));
  deepEqual((await decodeImage(await served.bytes())).data, tiles[0].data);

  // The map's blocks are cut elsewhere than the tiles: it starts half a tile in.
  const lonOf = (column) => column / 2 ** z * 360 - 180;
  const latOf = (row) => Math.atan(Math.sinh(Math.PI * (1 - 2 * row / 2 ** z))) / RADIANS;
  const bbox = [lonOf(x + 0.5), latOf(y + 1), lonOf(x + 1.5), latOf(y)];
  const whole = await render({ view: { bbox, size: [256, 256] }, layers });
  let different = 0;
  eachPixel(whole, (across, down) => {
    const inTile = grey(tiles[(across + 128) >> 8], (across + 128) & 255, down);
    if (Math.abs(inTile - grey(whole, across, down)) > 3) different++;
  });
  equal(different, 0);
});
