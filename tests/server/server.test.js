import { deepEqual, equal, match, notDeepEqual, ok } from "node:assert/strict";
import { createTileHandler, decodeImage, writeTiles } from "../../mod.ts";
import { makeCell, save, saveCell } from "../support/cells.js";
import { ROOT, testWithFolder } from "../support/harness.js";
import { coveredArea } from "../support/terrain.js";
import { startServer, tileAt } from "../support/tiles.js";

const SCENE = { layers: [{ type: "terrain", source: "builtin:sample" }] };
const pathOf = ({ z, x, y }) => `/${z}/${x}/${y}.png`;
const TILE = pathOf(tileAt(11, 36.6, -84.25));
const get = (handler, path, init) => handler(new Request(`http://localhost:1${path}`, init));

testWithFolder("served tiles are the written ones", async (folder) => {
  using handler = await createTileHandler(SCENE);
  await writeTiles(SCENE, folder, { zoom: 11 });
  deepEqual(await (await get(handler, TILE)).bytes(), Deno.readFileSync(folder + TILE));
});

Deno.test("a tile that the client holds is not sent again", async () => {
  using handler = await createTileHandler(SCENE, { threads: 1 });
  const response = await get(handler, TILE);
  equal((await get(handler, TILE, { headers: { "if-none-match": response.headers.get("etag") } })).status, 304);
});

Deno.test("a tile can be asked for in another style", async () => {
  using handler = await createTileHandler(SCENE, { threads: 1 });
  const bytes = await (await get(handler, TILE)).bytes();
  notDeepEqual(await (await get(handler, `${TILE}?style=slope`)).bytes(), bytes);
});

Deno.test("a tile outside the data is clear", async () => {
  using handler = await createTileHandler(SCENE, { threads: 1 });
  equal(coveredArea(await decodeImage(await (await get(handler, "/5/0/0.png")).bytes())), 0);
});

Deno.test("TileJSON describes the style that is asked for", async () => {
  using handler = await createTileHandler(SCENE, { threads: 1 });
  const { tiles, encoding, maxzoom } = await (await get(handler, "/tilejson.json?style=terrain-rgb")).json();
  deepEqual([tiles, encoding, maxzoom], [["http://localhost:1/{z}/{x}/{y}.png?style=terrain-rgb"], "mapbox", 11]);
});

Deno.test("heights are answered, and are null outside the data", async () => {
  using handler = await createTileHandler(SCENE, { threads: 1 });
  deepEqual(await (await get(handler, "/elevation?lat=36.7325&lon=-84.4125")).json(), {
    lat: 36.7325,
    lon: -84.4125,
    elevation: 487,
  });
  equal((await (await get(handler, "/elevation?at=0,0")).json()).elevation, null);
});

Deno.test("bad requests say why", async () => {
  using handler = await createTileHandler(SCENE, { threads: 1 });
  for (
    const [path, status, reason] of [
      ["/3/8/0.png", 404, /under 8/],
      ["/25/0/0.png", 404, /no zoom 25/],
      ["/3/-1/x.png", 400, /three whole numbers/],
      [`${TILE}?style=../x`, 400, /Unknown style/],
      ["/elevation?lat=95&lon=0", 400, /past 90/],
      ["/elevation", 400, /Ask for/],
      ["/../deno.json", 404, /nothing here/],
    ]
  ) {
    const response = await get(handler, path);
    deepEqual([response.status, response.headers.get("access-control-allow-origin")], [status, null], path);
    match(await response.text(), reason);
  }
  equal((await get(handler, "/", { method: "POST" })).status, 405);
});

Deno.test("the queue is bounded, and one tile asked for many times is drawn once", async () => {
  using handler = await createTileHandler(SCENE, { maxQueue: 3, threads: 1 });
  const statuses = async (paths) =>
    (await Promise.all(paths.map((path) => get(handler, path)))).map(({ status }) => status);
  deepEqual(await statuses([0, 1, 2, 3, 4].map((x) => `/9/${x}/0.png`)), [200, 200, 200, 503, 503]);
  deepEqual(await statuses(Array(6).fill(TILE)), Array(6).fill(200));
});

testWithFolder("a damaged cell fails only its own tiles, and its folder stays private", async (folder) => {
  saveCell(folder, { height: () => 5 });
  save(`${folder}/e021/n10.dt0`, makeCell({ lon: 21 }).fill(7, 4000));
  using handler = await createTileHandler({ layers: [{ type: "terrain", source: folder }] });
  const [bad, good] = [
    await get(handler, pathOf(tileAt(11, 10.5, 21.5))),
    await get(handler, pathOf(tileAt(11, 10.5, 20.5))),
  ];
  deepEqual([bad.status, good.status], [500, 200]);
  match(await bad.text(), /^Cannot read DTED cell "n10.dt0": column/);
});

testWithFolder("serve listens on loopback, serves the viewer from itself, and stops cleanly", async () => {
  await using server = await startServer([`${ROOT}/testdata/dted`]);
  match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  const [page, script] = await Promise.all(
    ["", "leaflet.js"].map(async (path) => (await fetch(server.url + path)).text()),
  );
  ok(page.includes("leaflet.js") && !/https?:/.test(page) && script.includes("Leaflet"));
  if (Deno.build.os !== "windows") equal((await server.stop()).code, 0);
});
