import { deepEqual, equal, match, notEqual, ok, rejects, throws } from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { resolveLink } from "../../lib/io/links.ts";
import { contentOf } from "../../lib/tiles/runIdentity.ts";
import { elevationAt, openElevation, readRoute, render, writeTiles } from "../../mod.ts";
import { asciiGrid, geoTIFF, unsignedBIL } from "../cross/writers.js";
import { makeCell, save } from "../support/cells.js";
import { faultyServer } from "../support/faultyServer.js";
import { hypso, testWithFolder } from "../support/harness.js";
import { zipOf } from "../support/zip.js";

const PLACE = { lat: 10.5, lon: 20.5 };
const ROUTE = '{ "type": "LineString", "coordinates": [[20.4, 10.4], [20.6, 10.6]] }';

function level(height, side = 16) {
  const size = { dx: 1 / side, dy: 1 / side, columns: side, rows: side };
  return { epsg: 4326, left: 20, top: 11, ...size, values: Array(side * side).fill(height) };
}

testWithFolder("each format is read from a URL, by its content if it has no extension", async (cache) => {
  const bil = unsignedBIL(level(6));
  await using server = await faultyServer({
    "/tiff": geoTIFF(level(1)),
    "/dted": makeCell({ height: () => 2 }),
    "/text": asciiGrid(level(3)),
    "/zip": zipOf({ "dem.tif": geoTIFF(level(4)) }),
    "/gzip": gzipSync(geoTIFF(level(5))),
    "/dem.bil": bil["dem.bil"],
    "/dem.hdr": bil["dem.hdr"],
  });
  for (const [i, name] of ["tiff", "dted", "text", "zip", "gzip", "dem.bil"].entries()) {
    const terrain = await openElevation(new URL(`${server.url}/${name}?key=secret`), { cache });
    equal(elevationAt(terrain, PLACE), i + 1, name);
    ok(!JSON.stringify(terrain.metadata).includes("secret"));
  }
  ok((await server.log()).every(({ query }) => query === "?key=secret"));
});

testWithFolder("several URLs open at once", async (cache) => {
  const files = Object.fromEntries([1, 2, 3].map((n) => [`/${n}.tif`, geoTIFF(level(n))]));
  await using server = await faultyServer(files, [{ delay: 300 }]);
  await openElevation(Object.keys(files).map((path) => server.url + path), { cache });
  equal(Math.max(...(await server.log()).map(({ atOnce }) => atOnce)), 3);
});

testWithFolder("a failed download is no void, even to a lenient reader", async (cache) => {
  await using server = await faultyServer({ "/dem.tif": geoTIFF(level(1, 512)) });
  const terrain = await openElevation(`${server.url}/dem.tif`, { cache, lenient: true });
  await server.set({ faults: [{ status: 403 }] });
  throws(() => elevationAt(terrain, PLACE), /Cannot fetch/);
});

testWithFolder("a scene on a server draws what its local copy does, and names no local file", async (folder) => {
  const scene = (source, more) =>
    JSON.stringify({
      view: { size: [40, 40] },
      layers: [{ type: "terrain", source, ramp: "ramp.txt", ...more }, { type: "geojson", source: "route.json" }],
    });
  const files = { "dem.tif": geoTIFF(level(7)), "ramp.txt": "0 255 0 0\n10 0 0 255\n", "route.json": ROUTE };
  const all = Object.entries({ ...files, "scene": scene("dem.tif") });
  for (const [name, content] of all) save(`${folder}/${name}`, content);
  await using server = await faultyServer({
    ...Object.fromEntries(all.map(([name, content]) => [`/maps/${name}`, content])),
    "/maps/absolute": scene(`${folder}/dem.tif`),
    "/maps/file": scene(`file://${folder}/dem.tif`),
    "/maps/cache": scene("dem.tif", { cache: folder }),
  });
  const drawn = (name) => render(`${server.url}/maps/${name}?key=secret`, { cache: `${folder}/cache` });
  deepEqual((await drawn("scene")).data, (await render(`${folder}/scene`)).data);
  await rejects(drawn("absolute"), /answered 404|only http/);
  await rejects(drawn("file"), /only http and https/);
  await rejects(drawn("cache"), /may not set "cache"/);
  ok(await readRoute(new URL(`${server.url}/maps/route.json`), { cache: `${folder}/cache` }));
});

testWithFolder("commands take URLs, and show none of their keys", async (folder) => {
  await using server = await faultyServer({ "/dem.tif": geoTIFF(level(7)), "/route": ROUTE });
  const [dem, route, absent] = ["dem.tif", "route", "absent"].map((name) => `${server.url}/${name}?key=secret`);
  const jobs = [
    [0, /GeoTIFF.*GeoJSON/s, "info", dem, route],
    [0, /./, "render", dem, route, "--size", "40x40", "-o", `${folder}/map.png`],
    [1, /absent.*404/, "render", absent, "-o", `${folder}/none.png`],
    [2, /must be a local file/, "render", dem, "-o", dem],
  ];
  for (const [status, expected, ...words] of jobs) {
    const { code, out, err } = await hypso([...words, "--cache", `${folder}/cache`]);
    equal(code, status, err);
    match(`${out} ${err}`, expected);
    ok(!(out + err).includes("secret"), out + err);
  }
});

testWithFolder("a run of tiles is known by the versions of its URLs, and not by their keys", async (folder) => {
  await using server = await faultyServer({ "/dem.tif": geoTIFF(level(7)) });
  const identity = async (key) => {
    const scene = { layers: [{ type: "terrain", source: `${server.url}/dem.tif?key=${key}` }] };
    await writeTiles(scene, `${folder}/${key}`, { zoom: [0, 0], shard: [1, 2], threads: 1, cache: `${folder}/c` });
    const text = Deno.readTextFileSync(`${folder}/${key}/tilejson.json`);
    ok(!text.includes("key="));
    const marker = [...Deno.readDirSync(`${folder}/${key}`)].find(({ name }) => name.startsWith(".")).name;
    return contentOf(Deno.readTextFileSync(`${folder}/${key}/${marker}`).trim());
  };
  const first = await identity("a");
  ok(first);
  equal(await identity("b"), first);
  await server.set({ files: { "/dem.tif": geoTIFF(level(8)) } });
  notEqual(await identity("d"), first);
});

Deno.test("a link leads from a local file to the network only if that is allowed, and never back", () => {
  const [url, holder] = ["http://127.0.0.1/a.tif?key=secret", "http://127.0.0.1/set/tiles.json?key=secret"];
  throws(
    () => resolveLink("all.vrt", url, {}),
    ({ message }) => /--follow-urls/.test(message) && !/secret/.test(message),
  );
  equal(resolveLink("all.vrt", url, { followUrls: true }), url);
  equal(resolveLink("data/all.vrt", "a.tif", {}), "data/a.tif");
  equal(resolveLink(holder, "{z}/{x}/{y}.png", {}), "http://127.0.0.1/set/{z}/{x}/{y}.png");
  for (const link of ["file:///a.tif", "C:\\a.tif", "/vsizip/a.zip"]) {
    throws(() => resolveLink(holder, link, {}), /only http/);
  }
});
