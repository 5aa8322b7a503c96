import { deepEqual, equal, match, notDeepEqual, ok, throws } from "node:assert/strict";
import { setTimeout as delay } from "node:timers/promises";
import { MIN_INDEXED_FILES } from "../../lib/formats/heights/search.ts";
import { encodeGeoTIFF } from "../../lib/formats/tiff/encodeGeoTIFF.ts";
import { storedFiles } from "../../lib/io/cache/upkeep.ts";
import { heightAt } from "../../lib/elevation/heights.ts";
import { listenForReads } from "../../lib/io/runs.ts";
import { writeGridTIFF } from "../../lib/formats/tiff/writeGridTIFF.ts";
import { openElevation } from "../../mod.ts";
import { hypso, hypsoOutput, near, testWithFolder } from "../support/harness.js";

const [SIDE, STEP] = [10, 0.01];
const COUNT = MIN_INDEXED_FILES + 2;
const FIRST = { lat: 40.05, lon: 10.05 };
const auxiliary = (body) => `<PAMDataset>${body}</PAMDataset>`;
const scaledBy = (scale) => auxiliary(`<PAMRasterBand band="1"><Scale>${scale}</Scale></PAMRasterBand>`);
/** Longer than a fresh file is distrusted for. */
const SETTLING_MS = 2100;

/** Moves the clock until the result is disposed of, so that a test need not wait for its files to age. */
function clockAt(time) {
  const { now } = Date;
  Date.now = () => time;
  return { [Symbol.dispose]: () => Date.now = now };
}
const later = () => clockAt(Date.now() + 60_000);

/** The tile at a place in a row, at one height. */
function tile(place, height) {
  const lattice = { west: 10 + place * SIDE * STEP, south: 40, lonStep: STEP, latStep: STEP };
  return encodeGeoTIFF({ ...lattice, columns: SIDE, rows: SIDE, column: () => new Int16Array(SIDE).fill(height) });
}

function saveTiles(folder) {
  const [tiles, cache] = [`${folder}/tiles`, `${folder}/cache`];
  Deno.mkdirSync(tiles, { recursive: true });
  for (let i = 0; i < COUNT; i++) Deno.writeFileSync(`${tiles}/${i}.tif`, tile(i, 100 + i));
  // No cache can be made under a file.
  Deno.writeTextFileSync(`${folder}/file`, "");
  return { tiles, cache, noCache: `${folder}/file` };
}

const indexesIn = (cache) => storedFiles(`${cache}/hypso-1`).filter(({ kind }) => kind === "index");

/** All that a user can see of some heights. */
async function outcomeOf(input, options) {
  const warnings = [];
  try {
    const terrain = await openElevation(input, { ...options, onWarning: (warning) => warnings.push(warning) });
    const heights = terrain.footprints.map(({ west, east, south, north }) =>
      [0.5, 0.99].map((share) => heightAt(terrain, (south + north) / 2, west + share * (east - west)))
    );
    return { heights, footprints: terrain.footprints, metadata: terrain.metadata, warnings };
  } catch (error) {
    return { error: error.message, warnings };
  }
}

/** Whether opening some heights spares their headers. */
async function usesIndex(input, options) {
  const counts = new Map();
  listenForReads((path) => counts.set(path, (counts.get(path) ?? 0) + 1));
  await openElevation(input, options).finally(() => listenForReads(() => {}));
  // The listing notes each file once.
  return [...counts.values()].filter((count) => count > [input].flat().length).length < COUNT / 2;
}

testWithFolder("an index gives what the headers give, with any options of reading", async (folder) => {
  const { tiles, cache, noCache } = saveTiles(folder);
  Deno.writeTextFileSync(`${tiles}/3.tif.aux.xml`, scaledBy(2));
  Deno.copyFileSync(`${tiles}/4.tif`, `${tiles}/copy.tif`);
  Deno.writeTextFileSync(`${tiles}/all.vrt`, "<VRTDataset/>");
  Deno.writeFileSync(`${tiles}/5.tif`, tile(5, -9999));
  Deno.writeFileSync(`${tiles}/6.TIF.msk`, tile(6, 0));
  const wide = { west: 20, south: 40, lonStep: 1e-3, latStep: 1e-3, columns: 600, rows: 600 };
  await writeGridTIFF(`${tiles}/cog.tif`, { ...wide, column: (i) => new Float32Array(600).fill(i / 3) });
  using _ = later();
  const jobs = [
    [tiles, {}],
    [tiles, { sourceUnit: "ft" }],
    [tiles, { sourceAbove: "ellipsoid" }],
    [tiles, { sourceCrs: "EPSG:4230" }],
    [tiles, { fillVoids: true }],
    [{ path: tiles, files: { "7.tif": { sourceUnit: "ft", sourceCrs: "EPSG:4230" } } }, {}],
    [[tiles, { path: `${tiles}/`, sourceUnit: "ft" }], {}],
  ];
  for (const [input, options] of jobs) {
    const expected = await outcomeOf(input, { ...options, cache: noCache });
    equal(expected.error, undefined);
    match(expected.warnings.join(), /is a VRT.*on the same grid.*-9999/);
    equal(await usesIndex(input, { ...options, cache }), false);
    equal(await usesIndex(input, { ...options, cache }), true);
    deepEqual(await outcomeOf(input, { ...options, cache }), expected);
  }
  equal(indexesIn(cache).length, jobs.length);
  const terrain = await openElevation(tiles, { cache });
  near(heightAt(terrain, 40.05, 10.35), 2 * 103, 1e-9);
  equal(heightAt(terrain, 40.05, 10.65), NaN);
  const [{ overviews: [overview] }] = terrain.gridsIn({ west: 20.2, east: 20.3, south: 40.2, north: 40.3 });
  near(overview.column(30)[0], 60.5 / 3, 1e-4);
});

testWithFolder("projected tiles keep their systems, and the warning of a step between them", async (folder) => {
  const { tiles, cache, noCache } = saveTiles(folder);
  Deno.writeFileSync(`${tiles}/9.tif`, tile(9, 355));
  for (let i = 0; i < COUNT; i++) {
    const place = `<GeoTransform>${[600_000 + 100 * i, 10, 0, 5_100_000, 0, -10]}</GeoTransform>`;
    const zone = i === 8 || i === 9 ? 32633 : 32601 + i % 3;
    Deno.writeTextFileSync(`${tiles}/${i}.tif.aux.xml`, auxiliary(`<SRS>EPSG:${zone}</SRS>${place}`));
  }
  using _ = later();
  const expected = await outcomeOf(tiles, { cache: noCache });
  match(expected.warnings.join(), /9\.tif" is about 3\.3 times as high/);
  await openElevation(tiles, { cache });
  ok(await usesIndex(tiles, { cache }));
  deepEqual(await outcomeOf(tiles, { cache }), expected);
});

testWithFolder("no change to a folder leaves its index in use", async (folder) => {
  const DATE = 1e9;
  const rewrite = (path, bytes) => {
    Deno.writeFileSync(path, bytes);
    Deno.utimeSync(path, DATE, DATE);
  };
  const sidecar = (scale) => new TextEncoder().encode(scaledBy(scale));
  const changes = Object.entries({
    "added": (tiles) => Deno.writeFileSync(`${tiles}/new.tif`, tile(50, 7)),
    "removed": (tiles) => Deno.removeSync(`${tiles}/6.tif`),
    "renamed": (tiles) => Deno.renameSync(`${tiles}/6.tif`, `${tiles}/six.tif`),
    "rewritten with its size and date": (tiles) => rewrite(`${tiles}/0.tif`, tile(60, 100)),
    "replaced with its size and date": (tiles) => {
      rewrite(`${tiles}/other`, tile(60, 100));
      Deno.renameSync(`${tiles}/other`, `${tiles}/0.tif`);
    },
    "a sidecar rewritten": (tiles) => rewrite(`${tiles}/2.tif.aux.xml`, sidecar(3)),
    "a sidecar removed": (tiles) => Deno.removeSync(`${tiles}/2.tif.aux.xml`),
    "a sidecar added": (tiles) => rewrite(`${tiles}/3.TIF.AUX.XML`, sidecar(2)),
    "a file that is not read": (tiles) => Deno.writeTextFileSync(`${tiles}/set.pmtiles`, ""),
    "damaged": (tiles) => Deno.writeTextFileSync(`${tiles}/4.tif`, "II*\0"),
  }).map(([name, change], i) => {
    const saved = saveTiles(`${folder}/${i}`);
    rewrite(`${saved.tiles}/0.tif`, tile(0, 100));
    rewrite(`${saved.tiles}/2.tif.aux.xml`, sidecar(2));
    return { name, change, ...saved };
  });
  await delay(SETTLING_MS);
  for (const { name, change, tiles, cache, noCache } of changes) {
    const before = await outcomeOf(tiles, { cache });
    ok(await usesIndex(tiles, { cache }), name);
    change(tiles);
    const after = await outcomeOf(tiles, { cache });
    notDeepEqual(after, before, name);
    deepEqual(after, await outcomeOf(tiles, { cache: noCache }), name);
  }
});

testWithFolder("a file that could not be read is tried again", async (folder) => {
  const { tiles, cache } = saveTiles(folder);
  Deno.writeTextFileSync(`${tiles}/4.tif`, "II*\0");
  using _ = later();
  match((await outcomeOf(tiles, { cache, lenient: true })).warnings.join(), /4\.tif.*left out/);
  equal(indexesIn(cache).length, 0);
});

testWithFolder("a file that has only just changed is not indexed, and a later change is an error", async (folder) => {
  const { tiles, cache } = saveTiles(folder);
  {
    using _ = clockAt(Deno.statSync(`${tiles}/${COUNT - 1}.tif`).ctime.getTime() + 999);
    await openElevation(tiles, { cache });
  }
  equal(indexesIn(cache).length, 0);

  using _ = later();
  for (const terrain of [await openElevation(tiles, { cache }), await openElevation(tiles, { cache })]) {
    const date = Deno.statSync(`${tiles}/0.tif`).mtime.getTime() / 1000;
    Deno.utimeSync(`${tiles}/0.tif`, date + 5, date + 5);
    throws(() => heightAt(terrain, FIRST.lat, FIRST.lon), /0\.tif": it has changed since it was opened/);
  }
});

testWithFolder("a damaged index is replaced, and runs that race leave a whole one", async (folder) => {
  const { tiles, cache } = saveTiles(folder);
  using _ = later();
  const [expected, ...others] = await Promise.all([1, 2, 3].map(() => outcomeOf(tiles, { cache })));
  deepEqual(others, [expected, expected]);
  const [{ path }, ...leftovers] = storedFiles(`${cache}/hypso-1`);
  deepEqual(leftovers, []);
  const whole = Deno.readTextFileSync(path);
  const damaged = [
    "",
    whole.slice(0, -9),
    whole.slice(0, whole.indexOf("\n") + 1),
    whole.replace('"scale":"1"', '"scale":"2"'),
    whole.replace(/^hypso-index \d+/, "hypso-index 0"),
  ];
  for (const text of damaged) {
    ok(text !== whole);
    Deno.writeTextFileSync(path, text);
    deepEqual(await outcomeOf(tiles, { cache }), expected);
    equal(Deno.readTextFileSync(path), whole);
  }
});

testWithFolder("the command keeps an index only where it may, and the cache command clears it", async (folder) => {
  const { tiles, cache } = saveTiles(folder);
  await delay(SETTLING_MS);
  const job = ["elevation", tiles, "--at", `${FIRST.lat},${FIRST.lon}`];
  const names = () => [folder, tiles].flatMap((each) => Array.from(Deno.readDirSync(each), ({ name }) => name)).sort();
  const before = names();
  for (const [flags, more] of [[["-RW"], []], [["-R"], ["--cache", cache]]]) {
    const { out, err } = await hypso([...job, ...more], { flags, cwd: folder });
    deepEqual([out, err, names()], ["100\n", "", before]);
  }
  const { out, err } = await hypso([...job, "--cache", cache]);
  deepEqual([out, err], ["100\n", ""]);
  const { urls, indexes } = JSON.parse(await hypsoOutput(["cache", "--cache", cache, "--json"]));
  deepEqual({ urls, indexes }, { urls: 0, indexes: 1 });
  await hypsoOutput(["cache", "--cache", cache, "--clear"]);
  deepEqual([...Deno.readDirSync(cache)], []);
});
