import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { DataError } from "../../lib/base/DataError.ts";
import { tileID } from "../../lib/geo/tileGrid.ts";
import { writePMTiles } from "../../lib/tiles/pmtiles.ts";
import { Canvas, elevationAt, openElevation } from "../../mod.ts";
import { tryCommand } from "../cross/command.js";
import { save } from "../support/cells.js";
import { faultyServer } from "../support/faultyServer.js";
import { near, random, testWithFolder } from "../support/harness.js";

const SIZE = 128;
const terrarium = (height) => Math.round((height + 32768) * 256);
const terrainRGB = (height) => Math.round((height + 10000) * 10);
/** A plane on the map, in tiles of zoom 12. */
const plane = (x, y) => 1000 + 300 * (x - 2100) + 170 * (y - 1400);
const placeAt = (x, y) => ({
  lon: x / 4096 * 360 - 180,
  lat: Math.atan(Math.sinh(Math.PI * (1 - y / 2048))) * 180 / Math.PI,
});
const FINE = [[2100, 1400], [2100, 1401], [2101, 1401], [2101, 1400]].map(([x, y]) => ({ z: 12, x, y }));
const PARENT = { z: 11, x: 1050, y: 700 };

function png({ z, x, y }, encode = terrarium, border = 0) {
  const side = SIZE + 2 * border;
  const canvas = new Canvas(side, side);
  const at = (tile, pixel) => (tile + (pixel - border + 0.5) / SIZE) * 2 ** (12 - z);
  for (let i = 0; i < side * side; i++) {
    const code = encode(plane(at(x, i % side), at(y, Math.floor(i / side))));
    canvas.data.set([code >> 16, code >> 8 & 255, code & 255, 255], 4 * i);
  }
  return canvas.toPNG();
}

const filesOf = (tiles, ...how) => Object.fromEntries(tiles.map((t) => [`/${t.z}/${t.x}/${t.y}.png`, png(t, ...how)]));

function saved(folder, files) {
  for (const [path, bytes] of Object.entries(files)) save(folder + path, bytes);
  return folder;
}

function isPlane(terrain, tolerance) {
  for (const [x, y] of [[2100.3, 1400.6], [2101, 1401], [2100.999, 1400.4], [2101.5, 1401.5]]) {
    near(elevationAt(terrain, placeAt(x, y)), plane(x, y), tolerance);
  }
}

testWithFolder("tiles are one grid, in either encoding and with a border", async (folder) => {
  isPlane(await openElevation(saved(`${folder}/a`, filesOf(FINE))), 0.005);
  isPlane(await openElevation(`${saved(`${folder}/b`, filesOf(FINE, terrainRGB, 2))}/{z}/{x}/{y}.png`), 0.05);
  await rejects(openElevation(`${folder}/a`, { sourceEncoding: "terrain-rgb" }), /is in Terrarium/);
  const grey = (height) => (100 + Math.round(height) % 40) * 0x010101;
  await rejects(openElevation(saved(`${folder}/c`, filesOf(FINE, grey))), /is a picture/);
});

testWithFolder("a missing tile falls back to its parent, but a failed one does not", async (folder) => {
  const described = {
    tilejson: "3.0.0",
    tiles: ["{z}/{x}/{y}.png"],
    minzoom: 11,
    maxzoom: 12,
    attribution: "<b>&copy; A</b>",
  };
  await using server = await faultyServer({
    ...filesOf([PARENT, ...FINE.slice(1)]),
    "/a.json": JSON.stringify(described),
  });
  const warnings = [];
  const terrain = await openElevation(`${server.url}/a.json`, {
    cache: folder,
    onWarning: (text) => warnings.push(text),
  });
  isPlane(terrain, 0.005);
  // 152.87 m at the equator, times the cosine of 49.32°.
  match(warnings.join(), /zoom 11 is used there, with a spacing of 99\.6 m/);
  deepEqual(terrain.metadata.credits, [{ text: "© A" }]);

  await server.set({ faults: [{ path: "/12/", status: 403 }] });
  const refused = await openElevation(`${server.url}/{z}/{x}/{y}.png`, { cache: `${folder}/other` });
  throws(() => elevationAt(refused, placeAt(2101.5, 1401.5)), /403/);
});

testWithFolder("damaged PMTiles give the right heights, none or a clear error", async (folder) => {
  const [northWest, southEast] = [placeAt(2100, 1400), placeAt(2102, 1402)];
  const bounds = [northWest.lon, southEast.lat, southEast.lon, northWest.lat];
  const tiles = FINE.toSorted((a, b) => tileID(a) - tileID(b)).map((tile) => ({ tile, png: png(tile) }));
  const path = `${folder}/a.pmtiles`;
  writePMTiles(path, { minzoom: 12, maxzoom: 12, bounds, center: [0, 0, 12] }, () => tiles);
  isPlane(await openElevation(path), 0.005);
  const [whole, next] = [Deno.readFileSync(path), random(7)];
  let refusals = 0;
  for (let i = 0; i < 60; i++) {
    const bytes = whole.slice();
    bytes[Math.floor(next() * 400)] ^= 1 << Math.floor(next() * 8);
    Deno.writeFileSync(path, bytes);
    try {
      const height = elevationAt(await openElevation(path), placeAt(2100.3, 1400.6));
      if (!Number.isNaN(height)) near(height, plane(2100.3, 1400.6), 0.005);
    } catch (error) {
      equal(error.constructor, DataError, error.stack);
      refusals++;
    }
  }
  ok(refusals > 10);
});

/** A set of Hypso's that ends before its eastern tiles do. */
function ownDescription() {
  const [northWest, southEast] = [placeAt(2100, 1400), placeAt(2101.5, 1402)];
  const bounds = [northWest.lon, southEast.lat, southEast.lon, northWest.lat];
  return { tilejson: "3.0.0", name: "Hypso", tiles: ["{z}/{x}/{y}.png"], minzoom: 12, maxzoom: 12, bounds };
}

testWithFolder("0 m that may be a void gets a warning, and padding does not", async (folder) => {
  async function warningsOf(name, zeroAbove, described) {
    const tiles = filesOf(FINE, (height) => terrarium(height > zeroAbove ? 0 : height));
    const set = saved(`${folder}/${name}`, {
      ...tiles,
      ...described && { "/tilejson.json": JSON.stringify(described) },
    });
    const warnings = [];
    elevationAt(await openElevation(set, { onWarning: (text) => warnings.push(text) }), placeAt(2101.4, 1401.9));
    return warnings.join();
  }
  // The plane reaches 1,790 m within the bounds, and 1,940 m beyond them.
  match(await warningsOf("void", 1700, ownDescription()), /may be voids, since Hypso wrote/);
  equal(await warningsOf("padded", 1800, ownDescription()), "");
  equal(await warningsOf("foreign", 1700, { ...ownDescription(), name: "Other" }), "");
  match(await warningsOf("bare", 1700), /may be voids, since a set with no stated bounds/);
});

testWithFolder("no tile of an input folder is written over, read or not", async (folder) => {
  saved(folder, filesOf([PARENT, ...FINE]));
  const output = `${folder}/11/1050/700.png`;
  const { lat, lon } = placeAt(2100.5, 1400.5);
  const result = await tryCommand(["viewshed", folder, "--at", `${lat},${lon}`, "--radius", "500", "-o", output]);
  match(JSON.stringify(result), /it is also an input/);
  deepEqual(Deno.readFileSync(output), png(PARENT));
});

/** Flips seeded bits of a file, one at a time. Each mutant must give the right height, none or a DataError. */
async function checkMutants(path, offsets) {
  const [whole, next] = [Deno.readFileSync(path), random(7)];
  const heightIn = async (file) => elevationAt(await openElevation(file), placeAt(2100.3, 1400.6));
  near(await heightIn(path), plane(2100.3, 1400.6), 0.005);
  let refusals = 0;
  for (let i = 0; i < 80; i++) {
    const [bytes, mutant] = [whole.slice(), path.replace(/\.\w+$/, `${i}$&`)];
    bytes[offsets[Math.floor(next() * offsets.length)]] ^= 1 << Math.floor(next() * 8);
    Deno.writeFileSync(mutant, bytes);
    const height = await heightIn(mutant).catch((error) => {
      equal(error.constructor, DataError, error.stack);
      refusals++;
      return NaN;
    });
    if (!Number.isNaN(height)) near(height, plane(2100.3, 1400.6), 0.005);
  }
  ok(refusals > 10, `${refusals} were refused`);
}

testWithFolder("damaged TileJSON gives the right heights, none or a clear error", async (folder) => {
  const text = JSON.stringify(ownDescription());
  saved(folder, { ...filesOf(FINE), "/a.json": text });
  await checkMutants(`${folder}/a.json`, Array.from(text, (_, i) => i));
});

testWithFolder("damaged MBTiles give the right heights, none or a clear error", async (folder) => {
  const { DatabaseSync } = await import("node:sqlite");
  const path = `${folder}/a.mbtiles`;
  const database = new DatabaseSync(path);
  database.exec(
    "CREATE TABLE metadata (name, value); CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data)",
  );
  database.prepare("INSERT INTO metadata VALUES ('bounds', ?)").run(ownDescription().bounds.join());
  database.prepare("INSERT INTO tiles VALUES (12, 2100, 4095 - 1400, ?)").run(png(FINE[0]));
  database.close();
  const bytes = Deno.readFileSync(path);
  await checkMutants(path, [...bytes.keys()].filter((i) => bytes[i] !== 0 && i < 8300));
});
