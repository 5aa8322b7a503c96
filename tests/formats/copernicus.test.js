import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { cropGrid, elevationAt, openElevation } from "../../mod.ts";
import { runCommand, tryCommand } from "../cross/command.js";
import { geoTIFF } from "../cross/writers.js";
import { bucket, tileName } from "../support/copernicus.js";
import { faultyServer } from "../support/faultyServer.js";
import { near, testWithFolder } from "../support/harness.js";

const CREDIT = "produced using Copernicus WorldDEM-30 © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH " +
  "2014-2018 provided under COPERNICUS by the European Union and ESA; all rights reserved";

/** A plane that runs on over the dateline, so that any seam shows as an error. */
const plane = (lat, lon) => 1000 + 300 * (Math.abs(lat) % 7) + 200 * (((lon + 360) % 360) % 7);
const FINE = [[50, 8, 160, 240], [49, 8, 240, 240], [50, 9, 160, 240], [-17, 179], [-17, -180], [-90, 8], [-90, 9]];
const CROWD = Array.from({ length: 25 }, (_, i) => [10 + i % 5, 20 + Math.floor(i / 5), 4, 4]);
const FILES = { ...bucket(30, [...FINE, ...CROWD], plane), ...bucket(90, [[49, 9], [49, 8]], plane) };
const BOX = ["--bbox", "8.8,49.8,9.2,50.2"];

function withBuckets(name, body) {
  testWithFolder(`Copernicus: ${name}`, async (folder) => {
    await using server = await faultyServer(FILES);
    const options = { mirror: server.url, cache: `${folder}/cache` };
    const flags = ["--mirror", options.mirror, "--cache", options.cache];
    await body({
      folder,
      server,
      options,
      open: (inputs = "copernicus:30") => openElevation(inputs, options),
      run: (command, ...words) => runCommand([command, "copernicus:30", ...words, ...flags]),
      attempt: (command, ...words) => tryCommand([command, "copernicus:30", ...words, ...flags]),
      tiles: async () => [...new Set((await server.log()).map(({ path }) => path.split("/")[3]).filter(Boolean))],
    });
  });
}

withBuckets("cells meet across spacings, products and the dateline", async ({ open }) => {
  const terrain = await open();
  const offsets = [-0.011, -0.004, -0.0001, 0, 0.0001, 0.003, 0.011];
  const check = (lat, lon) => near(elevationAt(terrain, { lat, lon }), plane(lat, lon), 1e-3, `${lat},${lon}`);
  for (const east of offsets) {
    for (const north of offsets) check(50 + north, 9 + east);
    check(-16.5, east > 0 ? east - 180 : east + 180);
  }
  const grid = cropGrid(terrain, { bounds: { west: 8.95, south: 49.95, east: 9.05, north: 50.05 } });
  for (let x = 0; x < grid.columns; x++) {
    grid.column(x).forEach((height, y) => near(height, plane(grid.south + y / 240, grid.west + x / 240), 0.01));
  }
  near(elevationAt(terrain, { lat: -90, lon: 8.5 }), plane(-90 + 1 / 120, 8.5), 1e-3);
  equal(elevationAt(terrain, { lat: 90, lon: 8.5 }), 0);
});

withBuckets("land runs out into the sea over one step, on every side", async ({ open }) => {
  const terrain = await open();
  const at = (lat, lon) => elevationAt(terrain, { lat, lon });
  const step = 1 / 120;
  near(at(-16.5, 179 - step / 2), plane(-16.5, 179) / 2, 1e-3, "west");
  near(at(-16 + step / 2, 179.5), plane(-16, 179.5) / 2, 1e-3, "north");
  near(at(-16 + step / 2, 179 - step / 2), plane(-16, 179) / 4, 1e-3, "north-west");
  near(at(-17 + step / 2, 179.5), plane(-17 + step, 179.5) / 2, 1e-3, "south");
  near(at(-16.5, -179 - step / 2), plane(-16.5, -179 - step) / 2, 1e-3, "east");
  equal(at(-16.5, 178.9), 0);
});

withBuckets("one height opens one tile, and the sea none", async ({ open, tiles }) => {
  const terrain = await open();
  equal(elevationAt(terrain, { lat: 49.5, lon: 7.5 }), 0);
  deepEqual(await tiles(), []);
  elevationAt(terrain, { lat: 49.5, lon: 8.5 });
  deepEqual(await tiles(), [`${tileName(30, 49, 8)}.tif`]);
  elevationAt(terrain, { lat: 49.5, lon: 9.5 });
  deepEqual(await tiles(), [`${tileName(90, 49, 9)}.tif`]);
});

withBuckets("a bad list or tile is an error, and never the sea", async ({ server, options }) => {
  const failure = async (fault, place, message) => {
    await server.set({ faults: [fault] });
    const terrain = await openElevation("copernicus:30", { ...options, lenient: true, fillVoids: true });
    throws(() => elevationAt(terrain, place), { name: "DataError", message });
  };
  const [sea, land] = [{ lat: 0.5, lon: 0.5 }, { lat: 49.5, lon: 8.5 }];
  await failure({ path: "90m/tileList", status: 404 }, sea, /90m\/tileList.txt/);
  await failure({ path: ".tif", status: 404 }, land, /N49_00_E008/);
  await failure({ path: "E009", status: 403 }, { lat: 49.5, lon: 8.999 }, /N49_00_E009/);
  const replaced = async (path, content, place, message) => {
    await server.set({ files: { ...FILES, [`/copernicus-dem-30m/${path}`]: content } });
    await failure({ path: "nothing" }, place, message);
  };
  await replaced("tileList.txt", "\r\n", sea, /lists no tiles/);
  await replaced("tileList.txt", `${tileName(30, 49, 8)}\nCopernicus_DSM`, sea, /line 2/);
  await replaced("tileList.txt", tileName(90, 49, 8), sea, /no tile of GLO-30/);
  const [own, other] = [tileName(30, 49, 8), tileName(30, 50, 8)].map((name) => `${name}/${name}.tif`);
  await replaced(own, FILES[`/copernicus-dem-30m/${other}`], land, /over its own cell/);
});

withBuckets("a local file lies over it, and gives the view", async ({ folder, open, run }) => {
  const path = `${folder}/site.tif`;
  const grid = { epsg: 4326, left: 8.5, top: 49.5, dx: 0.001, dy: 0.001, columns: 20, rows: 20 };
  Deno.writeFileSync(path, geoTIFF({ ...grid, values: new Array(400).fill(77) }));
  const terrain = await open([path, "copernicus:30"]);
  equal(elevationAt(terrain, { lat: 49.49, lon: 8.51 }), 77);
  near(elevationAt(terrain, { lat: 49.4, lon: 8.51 }), plane(49.4, 8.51), 1e-3);
  equal(cropGrid(terrain).columns, 20);
  await run("render", path, "--size", "100", "-o", `${folder}/map.png`);
});

withBuckets("a job needs a view, and one that is too large fetches no tile", async ({ folder, attempt, tiles }) => {
  const jobs = [
    ["render", "-o", `${folder}/a.png`],
    ["extract", "-o", `${folder}/a.tif`],
    ["extract", "--dted", "0", "-o", `${folder}/dted`],
    ["contours", "--interval", "100", "-o", `${folder}/a.geojson`],
    ["tiles", "-o", `${folder}/tiles`],
  ];
  for (const job of jobs) {
    const unbounded = await attempt(...job);
    equal(unbounded.code, 2, unbounded.err);
    match(unbounded.err, /--bbox/);
    match(
      (await attempt(...job, "--bbox", "20,10,25,15", "--max-download", "1MB")).err,
      /about .*MB from 25 Copernicus/,
    );
  }
  deepEqual(await tiles(), []);
});

withBuckets("every output carries the credit", async ({ folder, run }) => {
  const site = ["--at", "49.9,8.9", "--height", "10", "--radius", "5km"];
  const outputs = [
    ["map.png", "render", ...BOX, "--size", "200"],
    ["map.tif", "render", ...BOX, "--size", "200"],
    ["extract.tif", "extract", ...BOX],
    ["seen.tif", "viewshed", ...site],
    ["seen.png", "viewshed", ...site, "--size", "200"],
    ["set.mbtiles", "tiles", ...BOX, "--zoom", "8"],
  ];
  const holdsCredit = (path) => ok(Deno.readTextFileSync(`${folder}/${path}`).includes(CREDIT), path);
  for (const [name, ...job] of outputs) {
    await run(...job, "-o", `${folder}/${name}`);
    holdsCredit(name);
  }
  await run("extract", ...BOX, "--dted", "0", "-o", `${folder}/dted`);
  holdsCredit("dted/CREDITS.txt");
});

withBuckets("info names a surface model, and fetches nothing", async ({ run, server }) => {
  match(await run("info"), /surface model/);
  const { isSurfaceModel, credits } = JSON.parse(await run("info", "--json"));
  deepEqual([isSurfaceModel, credits[0].text], [true, CREDIT]);
  deepEqual(await server.log(), []);
});

withBuckets("a scene file names it", async ({ folder, options }) => {
  const layers = [{ type: "terrain", source: "copernicus:30", ...options }];
  Deno.writeTextFileSync(`${folder}/scene.json`, JSON.stringify({ view: { bbox: [8, 49, 9, 50], size: 64 }, layers }));
  await runCommand(["render", `${folder}/scene.json`, "-o", `${folder}/map.png`]);
  ok(Deno.readTextFileSync(`${folder}/map.png`).includes(CREDIT));
});

withBuckets("far zooms take no tile", async ({ folder, attempt, tiles }) => {
  const { code, err } = await attempt("tiles", ...BOX, "--zoom", "0-1", "-o", `${folder}/tiles`);
  equal(code, 0, err);
  match(err, /only land and sea/);
  deepEqual(await tiles(), []);
});

withBuckets("clearance does not say that a surface model has no trees", async ({ folder, run }) => {
  Deno.writeTextFileSync(`${folder}/route.csv`, "lat,lon,alt\n49.5,8.5,3000\n49.51,8.51,3000\n");
  match(await run("clearance", `${folder}/route.csv`, "--above", "sea"), /some of the height of trees and buildings/);
});
