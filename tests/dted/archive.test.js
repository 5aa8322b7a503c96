import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { cornerInName } from "../../lib/dted/names.ts";
import { DTEDCoverageManager, elevationAt, elevationsAt, openElevation, readDTED } from "../../mod.ts";
import { cellPath, makeCell, save, saveCell } from "../support/cells.js";
import { near, random, testWithFolder } from "../support/harness.js";
import { makeProjection, renderTerrain, terrariumAt } from "../support/terrain.js";

const at = (source, lat, lon) => elevationAt(source, { lat, lon });

/** Runs an operation, and lists the file of each opening. */
async function openedBy(operation) {
  const [opened, openSync] = [[], Deno.openSync];
  Deno.openSync = (path, options) => (opened.push(path), openSync(path, options));
  try {
    await operation();
  } finally {
    Deno.openSync = openSync;
  }
  return opened;
}

Deno.test("names of every kind give the south-west corner", () => {
  for (
    const name of [
      "dted/w065/s01.dt0",
      "D:\\DTED\\W065\\S01.DT1;1",
      "s01_w065_3arc_v2.dt1",
      "w065s001.dt1",
      "x/w065_s01.dt0",
      "S01W065.hgt",
    ]
  ) {
    deepEqual(cornerInName(name), { lat: -1, lon: -65 }, name);
  }
  for (const name of ["n32.dt1", "hills/n32.dt1", "n95_e000.dt1", "zone3/n5.dt0"]) {
    equal(cornerInName(name), undefined, name);
  }
});

testWithFolder("a folder of any habits is one surface, and its clutter is ignored", async (folder) => {
  const names = ["DTED/E020/N10.DT0;1", "n10_e021_30arc.dt0", "misc/N10.dt2", "wrong/e100/n50.dt0"];
  names.forEach((name, i) => save(`${folder}/${name}`, makeCell({ lon: 20 + i, height: () => i + 1 })));
  for (const clutter of ["DMED", "DTED/E020/N10.avg", "DTED/E020/._N10.DT0", "Read.me", "browse.tif"]) {
    save(`${folder}/${clutter}`, "clutter");
  }
  const warnings = [];
  const source = await openElevation(folder, { onWarning: (message) => warnings.push(message) });
  deepEqual([20.5, 21.5, 22.5, 23.5, 24.5].map((lon) => at(source, 10.5, lon)), [1, 2, 3, 4, NaN]);
  match(warnings.join(), /^Cannot read GeoTIFF "[^"]*browse.tif"[^\n]*left out\)$/);
  await rejects(openElevation(save(`${folder}/empty/a.txt`, "").slice(0, -6)), /no elevation files/);
});

testWithFolder("the finest level wins, and a coarser one fills its voids", async (folder) => {
  saveCell(folder, { level: 1, height: (lat) => lat > 10.5 ? NaN : 100 });
  saveCell(folder, { level: 0, height: (_lat, _lon, x) => 10 * x });
  const source = await openElevation(folder);
  near(at(source, 10.7, 20.1025), 123, 1e-6);
  equal(at(source, 10.2, 20.1025), 100);
  const picture = await renderTerrain(source, { size: "native" }, { style: "terrarium" });
  deepEqual([picture.width, terrariumAt(picture, 123, 100), terrariumAt(picture, 123, 600)], [1201, 123, 100]);
});

testWithFolder("a shared edge belongs to the northern, then the eastern cell, in any order", async (folder) => {
  const paths = [[10, 179], [10, -180], [11, 179], [11, -180]].map(([lat, lon], i) =>
    saveCell(folder, { lat, lon, height: () => i })
  );
  for (const inputs of [paths, paths.toReversed()]) {
    const source = await openElevation(inputs);
    deepEqual([[10.5, 180], [10.5, -180], [11, 179.5], [11, 180]].map((place) => at(source, ...place)), [1, 1, 2, 3]);
    near(at(source, 10.5, 180 - 1 / 240), 0.5, 1e-6);
    const picture = await renderTerrain(source, { size: "native" }, { style: "terrarium" });
    deepEqual([[119, 180], [120, 180], [60, 120], [120, 120]].map((pixel) => terrariumAt(picture, ...pixel)), [
      0,
      1,
      2,
      3,
    ]);
  }
});

testWithFolder("only the cells that are touched are opened, and a damaged one fails only itself", async (folder) => {
  for (let i = 0; i < 100; i++) save(`${folder}/${cellPath(i % 10, Math.floor(i / 10))}`, "damaged");
  const good = saveCell(folder, { lat: 5, lon: 5, height: () => 9 });
  const opened = await openedBy(async () => {
    const source = await openElevation(folder);
    equal(at(source, 5.5, 5.5), 9);
    await renderTerrain(source, { bbox: [5.3, 5.3, 5.7, 5.7], size: 100 });
  });
  deepEqual([...new Set(opened)], [good]);
  const [strict, lenient] = [await openElevation(folder), await openElevation(folder, { lenient: true })];
  throws(() => at(strict, 1.5, 2.5), /e002.n01.dt0/);
  equal(at(lenient, 1.5, 2.5), NaN);
});

testWithFolder("shuffled points read each cell once, through a cache that holds only one", async (folder) => {
  for (let lon = 0; lon < 9; lon++) saveCell(folder, { lon, height: (_, x) => 120 * x });
  const [source, next] = [await openElevation(folder, { cacheBytes: 32_000 }), random()];
  const places = Array.from(
    { length: 5000 },
    () => ({ lat: 10.01 + 0.98 * next(), lon: Math.floor(9 * next()) + 0.01 + 0.98 * next() }),
  );
  const lookUp = () => elevationsAt(source, places).forEach((height, i) => near(height, 120 * places[i].lon, 1e-4));
  equal((await openedBy(lookUp)).length, 9 * 2);
  equal((await openedBy(lookUp)).length, 9 * 2);
});

testWithFolder("a tall cell gives the same posts in slabs as whole", async (folder) => {
  const height = (_lat, _lon, x, y) => (x * 7 + y * 13) % 3000;
  const picture = await renderTerrain(saveCell(folder, { lat: 85, level: 2, height }), { size: "native" }, {
    style: "terrarium",
  });
  for (let y = 0; y < 3601; y++) equal(terrariumAt(picture, y % 601, 3600 - y), height(0, 0, y % 601, y));
});

testWithFolder("readDTED thins, snaps outward and holds shared edges once", (folder) => {
  const height = (lat, lon) => lat === 10.5 && lon === 21 ? NaN : 120 * (lon - 20) + 12_000 * (lat - 10);
  const [path] = [20, 21].map((lon) => saveCell(folder, { lon, height }));
  const whole = readDTED(path);
  deepEqual([whole.z.length, whole.z[1][2], whole.refvec, whole.uhl.columns], [121, 102, [
    120,
    11 + 1 / 240,
    20 - 1 / 240,
  ], 121]);
  const { z, refvec, cells } = readDTED(folder, { sampleFactor: 12, latLim: [10.41, 10.59], lonLim: [20.85, 21.1] });
  deepEqual(z.map((row) => [...row]), [[4896, 4908, 4920, 4932], [6096, 6108, NaN, 6132], [7296, 7308, 7320, 7332]]);
  refvec.forEach((value, i) => near(value, [10, 10.65, 20.75][i], 1e-12));
  deepEqual(cells.map(({ uhl }) => uhl.origin.lon), [20, 21]);
  equal(readDTED(path, { lonLim: [19, 25] }).z[0].length, 121);
  throws(() => readDTED(path, { latLim: [40, 41] }), /Cannot find any heights/);
  throws(() => readDTED(path, { sampleFactor: 1.5 }), /sample factor 1.5/);
});

testWithFolder("readDTED keeps cells square beyond 50°, and spans it and the dateline", (folder) => {
  const height = (lat, lon) => 60 * ((lon + 360) % 360 - 179) + 6000 * (lat - 49);
  const paths = [[49, 179], [50, 179], [49, -180], [50, -180]].map(([lat, lon]) =>
    saveCell(folder, { lat, lon, height })
  );
  deepEqual([readDTED(paths[0]).z.length, readDTED(paths[1]).z.length], [121, 61]);
  const { z } = readDTED(folder, { latLim: [49, 51], lonLim: [179, -179] });
  equal(z.length, 121);
  z.forEach((row, y) => deepEqual([...row], Array.from({ length: 121 }, (_, x) => x + 100 * y)));
});

testWithFolder("coverage is scanned by name, and written as OpenMap's summary", async (folder) => {
  for (const name of ["w180/s90.dt0", "E179/N10.DT1", "w180/n10.dt1", "n00_e006.dt2", "e001/n01.avg"]) {
    save(`${folder}/dted/${name}`, "");
  }
  const [coverageFile, progress] = [`${folder}/coverage.dat`, []];
  const scanned = await DTEDCoverageManager.open({
    coverageFile,
    paths: [`${folder}/dted`],
    onProgress: (done) => progress.push(done),
  });
  const bytes = Deno.readFileSync(coverageFile);
  const present = [...bytes.keys()].filter((i) => bytes[i]);
  deepEqual([bytes.length, present, progress], [194_400, [0, 64_800 + 36_000, 64_800 + 36_359, 129_600 + 32_586], [
    1,
    2,
    3,
    4,
  ]]);
  deepEqual(scanned.getCoverageRects({ west: 170, south: 0, east: -170, north: 20 }).map(({ size }) => size), [
    0,
    2,
    0,
  ]);
  scanned.setPaint({ colors: ["red", "red", "blue"], opacity: 0.5, fill: true });
  const [rect] = scanned.getCoverageRects(makeProjection("LLXY", 0.5, 6.5, 3.6e6))[2];
  deepEqual([rect.fillColor, rect.contains(228, 150), rect.contains(233, 150)], [0x800000ff, true, false]);

  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    ({ url }) => new Response(url.endsWith("good") ? bytes : "no"),
  );
  const base = `http://127.0.0.1:${server.addr.port}`;
  ok((await DTEDCoverageManager.open({ coverageURL: `${base}/good` })).has(2, 0.5, 6.5));
  ok((await DTEDCoverageManager.open({ coverageURL: `${base}/bad`, paths: [`${folder}/dted`] })).has(1, 10.5, -179.5));
  await rejects(DTEDCoverageManager.open({ coverageURL: `${base}/bad` }), /must be 194400 bytes/);
});
