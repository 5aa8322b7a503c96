import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { listFiles } from "../../lib/io/files.ts";
import { DTEDFrame, loadGeoid, OMGrid, openElevation, writeDTED } from "../../mod.ts";
import { makeCell, patch, save, saveCell } from "../support/cells.js";
import { hypso, hypsoOutput, near, random, testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

const HEADERS = 3428;
const VOID = -32767;
const read = (path) => DTEDFrame.parse(Deno.readFileSync(path));
const postsOf = (frame) => frame.gridsIn(frame.bounds)[0];
const namesIn = (folder) => listFiles(folder).map((path) => path.slice(folder.length + 1)).sort();

/** Every post of some cells, as `visit(height, lat, lon)`. */
function eachPost(cells, visit) {
  for (const { path } of cells) {
    const grid = postsOf(read(path));
    for (let x = 0; x < grid.columns; x++) {
      grid.column(x).forEach((z, y) => visit(z, grid.south + y * grid.latStep, grid.west + x * grid.lonStep));
    }
  }
}

testWithFolder("a cell comes back with the same records, and claims nothing", async (folder) => {
  const height = (_lat, _lon, x, y) => x === 7 && y < 9 ? NaN : (x * 37 + y * 11) % 400 - 200;
  for (const lat of [49, 50, -51, 89, -90]) {
    const source = saveCell(`${folder}/in`, { lat, lon: -1, height });
    const cells = await writeDTED(source, `${folder}/out`, { level: 0 });
    deepEqual(cells.map(({ voids }) => voids), [9]);
    deepEqual(Deno.readFileSync(cells[0].path).subarray(HEADERS), Deno.readFileSync(source).subarray(HEADERS));
    const { dsi, acc, uhl, warnings } = read(cells[0].path);
    deepEqual([dsi.percentCovered, dsi.producer, dsi.compilationDate, warnings], [99, "", null, []]);
    deepEqual([uhl.absoluteVerticalAccuracy, acc.absoluteVertical, dsi.northEast], [null, null, {
      lat: lat + 1,
      lon: 0,
    }]);
  }
});

testWithFolder(
  "a slope stays in place, from finer and coarser grids, off the degree and over the dateline",
  async (folder) => {
    const plane = (lat, lon) => 3000 * (lat + 17) - 2000 * ((lon + 360) % 360 - 180);
    for (const perDegree of [50, 170, 1000]) {
      const source = gridOf([179.803, -17.207, 180.203, -16.807], perDegree, plane);
      const cells = await writeDTED(source, `${folder}/${perDegree}`, { level: 0 });
      deepEqual(namesIn(`${folder}/${perDegree}`), ["e179/s17.dt0", "e179/s18.dt0", "w180/s17.dt0", "w180/s18.dt0"]);
      eachPost(cells, (z, lat, lon) => {
        const outside = Math.max(Math.abs(lat + 17.007), Math.abs((lon + 360) % 360 - 180.003)) - 0.2;
        if (outside < 0) near(z, plane(lat, lon), 1);
        else if (outside > 0.5 / perDegree) equal(z, VOID);
      });
    }
  },
);

testWithFolder("neighbours have equal edges, between zones and over the dateline too", async (folder) => {
  for (const resample of ["mean", "max"]) {
    for (const lat of [10, 50, -70, 75, 80]) {
      const next = random(7);
      const source = gridOf([179.7, lat - 0.1, 180.3, lat + 0.1], 480, () => Math.floor(next() * 900));
      const cells = await writeDTED(source, `${folder}/${resample}${lat}`, { level: 0, resample });
      const seen = new Map();
      let shared = 0;
      eachPost(cells, (z, y, x) => {
        if (z === VOID && Math.abs(y - lat) > 0.2) return;
        const key = `${Math.round(y * 120)} ${Math.round((x + 360) % 360 * 120)}`;
        if (seen.has(key)) equal(z, seen.get(key), key);
        if (seen.has(key) && z !== VOID) shared++;
        seen.set(key, z);
      });
      ok(shared > 25);
    }
  }
});

testWithFolder("the mean spreads a spike over its box, and max keeps it wherever it is", async (folder) => {
  const spikeAt = (column, row) => {
    const data = new Float32Array(61 * 61);
    data[column * 61 + row] = 2500.2;
    return new OMGrid({ west: 5.95, south: 5.95, lonStep: 1 / 600, latStep: 1 / 600, columns: 61, rows: 61, data });
  };
  const highest = async (source, resample) => {
    const cells = await writeDTED(source, folder, { level: 0, resample, overwrite: true });
    return Math.max(...cells.map(({ path }) => read(path).statistics().max));
  };
  equal(await highest(spikeAt(11, 41), "mean"), 100);
  for (const [x, y] of [[12, 41], [0, 0], [60, 33], [31, 29]]) equal(await highest(spikeAt(x, y), "max"), 2501);
});

testWithFolder("a coarse grid fills in around a fine one", async (folder) => {
  const sources = [gridOf([1.4, 1.4, 1.6, 1.6], 600, () => 50), gridOf([1, 1, 2, 2], 60, () => 20)];
  for (const resample of ["mean", "max"]) {
    const [{ path, voids }] = await writeDTED(sources, `${folder}/${resample}`, { level: 0, resample });
    const frame = read(path);
    deepEqual([voids, frame.dsi.percentCovered, frame.elevationAt(1.5, 1.5), frame.elevationAt(1.2, 1.2)], [
      0,
      100,
      50,
      20,
    ]);
  }
});

testWithFolder("void cells are left out, a box leaves the rest void, and progress reaches its end", async (folder) => {
  const source = gridOf([0, 0, 3, 1], 120, (_, lon) => lon < 2.001 ? 5 : NaN);
  const shares = [];
  await writeDTED(source, `${folder}/all`, { level: 0, onProgress: (done, total) => shares.push(done / total) });
  deepEqual(namesIn(`${folder}/all`), ["e000/n00.dt0", "e001/n00.dt0"]);
  deepEqual([shares, shares.at(-1)], [shares.toSorted((a, b) => a - b), 1]);
  const cells = await writeDTED(source, `${folder}/box`, { level: 0, bbox: [0.501, 0, 1, 0.499] });
  deepEqual(cells.map(({ voids }) => voids), [121 * 121 - 61 * 61]);
  equal(read(cells[0].path).dsi.percentCovered, 25);
  await rejects(writeDTED(source, `${folder}/no`, { level: 0, bbox: [8, 8, 9, 9] }), /misses the data/);
});

testWithFolder(
  "markings survive the conversion of feet and ellipsoidal heights, and the strictest wins",
  async (folder) => {
    const marked = patch(makeCell({ height: () => 1000 }), 83, "CXYLIMITED DISTRIBUTION");
    const source = save(`${folder}/in/e020/n10.dt0`, marked);
    const options = { level: 0, sourceUnit: "ft", sourceAbove: "ellipsoid", fillVoids: true };
    const frame = read((await writeDTED(source, `${folder}/a`, options))[0].path);
    const { securityClass, releaseMarking, handling } = frame.dsi;
    deepEqual([frame.uhl.securityCode, securityClass, releaseMarking, handling], [
      "C",
      "C",
      "XY",
      "LIMITED DISTRIBUTION",
    ]);
    near(frame.elevationAt(10.5, 20.5), 304.8 - (await loadGeoid()).heightAt(10.5, 20.5), 0.51);

    for (const lon of [19, 25]) saveCell(`${folder}/in`, { lon });
    const warnings = [];
    const cells = await writeDTED(`${folder}/in`, `${folder}/b`, {
      level: 0,
      onWarning: (text) => warnings.push(text),
    });
    deepEqual(cells.map(({ path }) => read(path).dsi.securityClass), ["C", "C", "U"]);
    match(warnings[0], /draws on cells that are marked/);
  },
);

testWithFolder("a failure leaves nothing, and neither a cell nor an input is replaced unasked", async (folder) => {
  const tooHigh = gridOf([0, 0, 2, 1], 10, (_, lon) => lon > 1.5 ? 1e5 : 0);
  await rejects(writeDTED(tooHigh, `${folder}/out`, { level: 0 }), /cannot hold the height/);
  await rejects(writeDTED(gridOf([-180, -90, 180, 90], 1, () => 0), `${folder}/out`, { level: 2 }), /limit is 100 GB/);
  deepEqual([...Deno.readDirSync(folder)], []);

  const old = saveCell(folder, { lat: 0, lon: 1 });
  const before = Deno.readFileSync(old);
  await rejects(writeDTED(gridOf([0, 0, 2, 1], 10, () => 3), folder, { level: 0 }), /it exists.*--overwrite/);
  for (const input of [old, folder, await openElevation(old)]) {
    await rejects(writeDTED(input, folder, { level: 0, overwrite: true }), /also an input/);
  }
  deepEqual([Deno.readFileSync(old), [...Deno.readDirSync(folder)].length], [before, 1]);
});

testWithFolder("extract --dted writes the library's bytes, and refuses what does not go with it", async (cwd) => {
  const [{ path }] = await writeDTED("builtin:sample", `${cwd}/a`, { level: 0, resample: "max" });
  await hypsoOutput("extract builtin:sample --dted 0 --resample max --overwrite -o b/".split(" "), { cwd });
  deepEqual(Deno.readFileSync(`${cwd}/b/w085/n36.dt0`), Deno.readFileSync(path));
  for (const words of ["--dted 0 -o b", "--dted 3 -o c", "--dted 0 --all-rows -o c", "--resample max -o c.tif"]) {
    equal((await hypso(["extract", "builtin:sample", ...words.split(" ")], { cwd })).code, 2, words);
  }
});

testWithFolder("a cell that exists in capitals is the same cell", async (folder) => {
  const path = `${folder}/W085/N36.DT0`;
  save(path, "old");
  await rejects(writeDTED("builtin:sample", folder, { level: 0 }), /N36.DT0": it exists/);
  await writeDTED("builtin:sample", folder, { level: 0, overwrite: true });
  deepEqual(namesIn(folder), ["W085/N36.DT0"]);
  equal(read(path).bounds.west, -85);
  await rejects(writeDTED(folder, folder, { level: 0, overwrite: true }), /also an input/);
});
