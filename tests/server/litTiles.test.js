import { deepEqual, equal, match, notDeepEqual, ok, rejects } from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { createTileHandler, writeTiles } from "../../mod.ts";
import { bucket } from "../support/copernicus.js";
import { faultyServer } from "../support/faultyServer.js";
import { testWithFolder } from "../support/harness.js";
import { tileAt } from "../support/tiles.js";

const TERRAIN = { type: "terrain", source: "builtin:sample" };
const { z, x, y } = tileAt(9, 36.6, -84.25);
const TILE = `/${z}/${x}/${y}.png`;
const open = () => createTileHandler({ layers: [TERRAIN] }, { threads: 1 });
const get = (handler, path) => handler(new Request(`http://localhost:1${path}`));
const timeAt = (hour) => `2026-12-21T${hour}:00-05:00`;

testWithFolder("tiles in a sun are the written ones, also after other times have pushed theirs out", async (folder) => {
  using handler = await createTileHandler({ layers: [TERRAIN] }, { threads: 1, cacheBytes: 0 });
  await writeTiles({ layers: [{ ...TERRAIN, shadows: true, sun: timeAt(16) }] }, folder, { zoom: z, threads: 1 });
  const written = Deno.readFileSync(folder + TILE);
  const tileAtHour = async (hour) => await (await get(handler, `${TILE}?shadows&sun=${timeAt(hour)}`)).bytes();
  deepEqual(await tileAtHour(16), written);
  for (const hour of [10, 11, 12, 13]) notDeepEqual(await tileAtHour(hour), written);
  deepEqual(await tileAtHour(16), written);
  notDeepEqual(await (await get(handler, TILE)).bytes(), written);
});

Deno.test("the TileJSON gives the sun at the middle of the area, and tiles in its light", async () => {
  using handler = await open();
  const query = "shadows&sun=2026-12-21T17:35Z&area=-84.3,36.5,-84.2,36.7";
  const { sun, tiles } = await (await get(handler, `/tilejson.json?${query}`)).json();
  // At noon of the solstice the sun is due south, at 90° less the latitude and the tilt of the Earth.
  ok(Math.abs(sun.azimuth - 180) < 0.3 && Math.abs(sun.altitude - (90 - 36.6 - 23.44)) < 0.1);
  equal((await get(handler, TILE + new URL(tiles[0]).search)).status, 200);
  equal(new URL(tiles[0]).searchParams.get("area"), "-84.3,36.5,-84.2,36.7");
});

Deno.test("a light that cannot be had is refused at its key, and one with no effect is reported", async () => {
  using handler = await open();
  const refusals = [
    [`sun=${timeAt(22)}`, "sun", /below the horizon/],
    ["sun=2026-12-21T12:00", "sun", /must end in Z/],
    ["sun=2026-12-21T12:00+01:00", "sun", /%2B/],
    [`sun=${timeAt(12)}&area=0,0,1,1`, "area", /none of the heights/],
    ["shadows&area=0,1,1,0", "area", /south/],
  ];
  for (const [query, option, message] of refusals) {
    const response = await get(handler, `${TILE}?${query}`);
    deepEqual([response.status, response.headers.get("hypso-option")], [400, option], query);
    match(await response.text(), message);
  }
  match((await get(handler, `${TILE}?shadows&style=slope`)).headers.get("hypso-warnings"), /effect only on/);
});

testWithFolder("heights of the whole world are lit by the sun of an area, and need one", async (cache) => {
  const filesAt = (metres) => bucket(metres, [[45, 7]], (lat) => 1000 * (lat - 44));
  await using mirror = await faultyServer({ ...filesAt(30), ...filesAt(90) });
  const scene = { layers: [{ type: "terrain", source: "copernicus:30" }] };
  using handler = await createTileHandler(scene, { threads: 1, mirror: mirror.url, cache });
  const { z, x, y } = tileAt(11, 45.5, 7.5);
  const path = `/${z}/${x}/${y}.png?shadows&sun=2026-12-21T08:00Z`;
  equal((await get(handler, path)).headers.get("hypso-option"), "area");
  const lit = await get(handler, `${path}&area=7.25,45.25,7.75,45.75`);
  deepEqual([lit.status, lit.headers.get("hypso-warnings")], [200, null]);
  notDeepEqual(await lit.bytes(), await (await get(handler, `/${z}/${x}/${y}.png`)).bytes());
  match(await (await get(handler, `${path}&area=-85,36,-84,37`)).text(), /below the horizon at 36.500,-84.500/);
});

testWithFolder("the written tiles of a box on wide heights have the sun of that box", async (folder) => {
  const terrain = { type: "terrain", source: fileURLToPath(new URL("../../testdata/world.tif", import.meta.url)) };
  const bbox = [130, -30, 140, -20];
  const { z, x, y } = tileAt(4, -25, 136);
  const path = `/${z}/${x}/${y}.png`;
  const write = (sun, to) => writeTiles({ layers: [{ ...terrain, sun }] }, to, { zoom: z, bbox, onWarning() {} });
  // At noon in Greenwich it is night in Australia, and the reverse.
  await rejects(write("2026-12-21T12:00Z", `${folder}/night`), /below the horizon at -25.000,135.000/);
  await write("2026-12-21T03:00Z", `${folder}/day`);
  using handler = await createTileHandler({ layers: [terrain] }, { threads: 1 });
  const served = await get(handler, `${path}?sun=2026-12-21T03:00Z&area=${bbox}`);
  deepEqual(Deno.readFileSync(`${folder}/day${path}`), await served.bytes());
});

testWithFolder("the tiles of a box on narrow heights keep the light of the whole set", async (folder) => {
  const scene = { layers: [{ ...TERRAIN, shadows: true, sun: timeAt(16) }] };
  await writeTiles(scene, `${folder}/all`, { zoom: z, threads: 1 });
  await writeTiles(scene, `${folder}/box`, { zoom: z, threads: 1, bbox: [-84.26, 36.59, -84.24, 36.61] });
  deepEqual(Deno.readFileSync(`${folder}/box${TILE}`), Deno.readFileSync(`${folder}/all${TILE}`));
});
