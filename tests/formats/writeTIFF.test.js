import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { constants, deflateSync, inflateSync } from "node:zlib";
import { compressTile, halveTile } from "../../lib/codecs/tiff/tileSamples.ts";
import { TileStore } from "../../lib/codecs/tiff/TileStore.ts";
import { CellCache } from "../../lib/dted/CellCache.ts";
import { TIFFWriter } from "../../lib/formats/tiff/TIFFWriter.ts";
import { writeGridTIFF } from "../../lib/formats/tiff/writeGridTIFF.ts";
import { OutputFile } from "../../lib/io/OutputFile.ts";
import { cropGrid, decodeImage, extractToFile, openElevation, render, renderToFile } from "../../mod.ts";
import { saveCell } from "../support/cells.js";
import { hypso, near, random, ROOT, testWithFolder } from "../support/harness.js";
import { gridOf, metersPerDegree } from "../support/terrain.js";
import { heightsIn, placedGeoTIFF } from "../support/tiff.js";

const DTED = `${ROOT}/testdata/dted`;
const PLACE = { crs: "EPSG:4326", isInDegrees: true, transform: [10, 0.01, 0, 46, 0, -0.01] };
const namesIn = (folder) => Array.from(Deno.readDirSync(folder), ({ name }) => name);
const valuesIn = async (path) => [...heightsIn((await placedGeoTIFF(path, new CellCache({}))).raster)];

function rowsOf(grid) {
  const { columns, rows } = grid;
  return Array.from({ length: columns * rows }, (_, i) => {
    const post = grid.column(i % columns)[rows - 1 - Math.floor(i / columns)];
    return post === -32767 ? NaN : post;
  });
}

for (const [sampleType, scale, offset] of [["float32", 0.25, -9], ["int16", 160, -11000], ["uint8", 1, 0]]) {
  testWithFolder(`a grid of ${sampleType} comes back with its voids`, async (folder) => {
    const level = (lat, lon) => Math.round(900 * lat + 2100 * lon) % 256;
    const grid = gridOf([10, 45, 12, 46], 300, (...at) => level(...at) === 255 ? NaN : level(...at) * scale + offset);
    await writeGridTIFF(`${folder}/a.tif`, grid, { sampleType });
    ok(rowsOf(grid).some(Number.isNaN));
    deepEqual(await valuesIn(`${folder}/a.tif`), rowsOf(grid));
  });
}

testWithFolder("a value that its type cannot hold is refused, and leaves no file", async (folder) => {
  for (const [sampleType, value] of [["uint8", 255], ["uint8", -1], ["int16", 40000], ["int16", 0.5]]) {
    const grid = gridOf([10, 45, 11, 46], 4, () => value);
    await rejects(
      writeGridTIFF(`${folder}/a.tif`, grid, { sampleType }),
      new RegExp(`${value} to .* as ${sampleType}`),
    );
  }
  deepEqual(namesIn(folder), []);
});

testWithFolder("the order of the tiles does not change a byte", (folder) => {
  const bytesOf = (order) => {
    using output = new OutputFile(`${folder}/a.tif`);
    using writer = new TIFFWriter(output, { width: 700, height: 300, place: PLACE, sampleType: "float32" });
    for (const i of order) writer.add(i % 3, Math.floor(i / 3), new Float32Array(256 * 256).fill(i));
    writer.finish();
    output.commit();
    return Deno.readFileSync(`${folder}/a.tif`);
  };
  deepEqual(bytesOf([5, 0, 3, 2, 4, 1]), bytesOf([0, 1, 2, 3, 4, 5]));
});

testWithFolder("many tiles wait in a scratch file, which is then removed", (folder) => {
  {
    using store = new TileStore(`${folder}/scratch`);
    const tiles = Array.from({ length: 20 }, (_, i) => store.add(new Uint8Array(2 ** 22 + i).fill(i)));
    deepEqual(namesIn(folder), ["scratch"]);
    for (const i of [19, 0, 17]) deepEqual(store.read(tiles[i]), new Uint8Array(2 ** 22 + i).fill(i));
  }
  deepEqual(namesIn(folder), []);
});

testWithFolder("an extract of one cell has the posts of a crop, whether or not it is thinned", async (folder) => {
  const height = (_lat, _lon, column, row) =>
    (column + 2 * row) % 97 === 0 ? -32767 : (7 * column + 3 * row) % 900 - 50;
  const source = await openElevation(saveCell(folder, { level: 1, height }));
  const bounds = { west: 20.3, south: 10.21, east: 20.55, north: 10.46 };
  for (const options of [{ bounds }, { bounds, sampleFactor: 2 }]) {
    await extractToFile(source, `${folder}/a.tif`, options);
    const wanted = rowsOf(cropGrid(source, options));
    ok(wanted.some(Number.isNaN));
    deepEqual(await valuesIn(`${folder}/a.tif`), wanted);
  }
});

testWithFolder("an extract has the posts of a crop, and reports progress", async (folder) => {
  const lateFraction = gridOf([10, 45, 12, 46], 300, (_lat, lon) => lon > 11.9 ? 0.5 : 7);
  for (const source of [await openElevation(DTED), lateFraction]) {
    let share = 0;
    await extractToFile(source, `${folder}/a.tif`, { onProgress: (done, total) => share = done / total });
    deepEqual(await valuesIn(`${folder}/a.tif`), rowsOf(cropGrid(source)));
    equal(share, 1);
  }
});

testWithFolder("a map as GeoTIFF has the pixels of the picture, however it is drawn", async (folder) => {
  const scene = { view: { size: [600, 520] }, layers: [{ type: "terrain", source: DTED }] };
  await renderToFile(scene, `${folder}/a.tif`, { georef: true });
  deepEqual(namesIn(folder), ["a.tif"]);
  deepEqual((await decodeImage(`${folder}/a.tif`)).data, (await render(scene)).data);
  await renderToFile(scene, `${folder}/b.tif`, { threads: 2, bandHeight: 512 });
  deepEqual(Deno.readFileSync(`${folder}/b.tif`), Deno.readFileSync(`${folder}/a.tif`));
});

testWithFolder("values keep the source's own grid unless a view is given", async (cwd) => {
  await hypso(["render", DTED, "--values", "-o", "usual.tif"], { cwd });
  await hypso(["render", DTED, "--values", "--size", "native", "-o", "native.tif"], { cwd });
  deepEqual(Deno.readFileSync(`${cwd}/usual.tif`), Deno.readFileSync(`${cwd}/native.tif`));
});

testWithFolder("the values of a plane are its height, slope, aspect and grey", async (folder) => {
  const rise = metersPerDegree(45.05).north * Math.tan(Math.PI / 6);
  const source = gridOf([10, 45, 10.1, 45.1], 1000, (lat) => 500 + (lat - 45.05) * rise);
  const view = { projection: "utm", center: [45.05, 10.05], scale: 100_000, size: [20, 20] };
  const sceneOf = (style) => ({ view, layers: [{ type: "terrain", source, style }] });
  // The centre is the corner that these two pixels share.
  const [before, after] = [9 * 20 + 9, 10 * 20 + 10];
  const grey = (await render(sceneOf("hillshade"))).data[4 * after];
  const expected = { "relief": 500, "terrarium": 500, "slope": 30, "aspect": 180, "hillshade": grey };
  for (const [style, value] of Object.entries(expected)) {
    await renderToFile(sceneOf(style), `${folder}/a.tif`, { values: true });
    const values = await valuesIn(`${folder}/a.tif`);
    near((values[before] + values[after]) / 2, value, 0.1, style);
  }
});

testWithFolder("values need a GeoTIFF and one terrain", async (cwd) => {
  const { code, err } = await hypso(["render", DTED, "--values", "-o", "a.png"], { cwd });
  equal(code, 2);
  match(err, /name it \.tif/);
  const terrain = { type: "terrain", source: DTED };
  const write = (...layers) => renderToFile({ layers }, `${cwd}/a.tif`, { values: true });
  await rejects(write(terrain, terrain), /2 terrain layers/);
  deepEqual(namesIn(cwd), []);
});

testWithFolder("an earlier side file, which GDAL would believe, is pointed out", async (folder) => {
  Deno.writeTextFileSync(`${folder}/a.tif.aux.xml`, "");
  const warnings = [];
  const scene = { view: { size: 32 }, layers: [{ type: "terrain", source: DTED }] };
  await renderToFile(scene, `${folder}/a.tif`, { onWarning: (text) => warnings.push(text) });
  match(warnings.join(), /aux\.xml" is from an earlier file/);
});

Deno.test("a tile inflates to its predicted bytes, whatever its runs, copied rows and rare values", () => {
  const next = random(7);
  for (const [runShare, copyShare] of [[0, 0], [0.02, 0], [0.02, 0.5], [0, 0.9], [0.9, 0.1], [1, 1]]) {
    const tile = new Float32Array(256 * 256);
    for (let at = 0; at < tile.length;) {
      const end = Math.min(tile.length, at + Math.ceil(next() * 300));
      const isCopy = at >= 256 && next() < copyShare;
      const isRun = next() < runShare;
      const level = Math.floor(next() * 240);
      for (; at < end; at++) tile[at] = isCopy ? tile[at - 256] : level + (isRun ? 0 : Math.floor(next() * 4));
    }
    for (const [type, Samples] of [["uint8", Uint8Array], ["int16", Int16Array]]) {
      if (type === "int16") { for (let at = 0; at < tile.length; at += 997) tile[at] = Math.floor(next() * 6e4) - 3e4; }
      const steps = Samples.from(tile, (value, i) => i % 256 === 0 ? value : value - tile[i - 1]);
      ok(inflateSync(compressTile(tile, type, 255)).equals(new Uint8Array(steps.buffer)), type);
    }
  }
});

Deno.test("a tile of copied rows takes little more room than one of them", () => {
  const next = random(3);
  const row = Float32Array.from({ length: 256 }, next);
  const tile = Float32Array.from({ length: 256 * 256 }, (_, i) => row[i % 256]);
  ok(compressTile(tile, "float32", 0).length < 4000);
});

Deno.test("a tile of gentle ground inflates exactly, and is smaller than literals alone can make it", () => {
  const next = random(9);
  let height = 0;
  const step = (i) => i % 5000 < 40 ? 0 : i % 997 === 0 ? 300 * (next() - next()) : 6 * (next() - next());
  const tile = Float32Array.from({ length: 256 * 256 }, (_, i) => height += Math.round(step(i)));
  const steps = new Uint8Array(Int16Array.from(tile, (value, i) => i % 256 ? value - tile[i - 1] : value).buffer);
  const stream = compressTile(tile, "int16", -32767);
  ok(inflateSync(stream).equals(steps));
  const literals = deflateSync(steps, { strategy: constants.Z_HUFFMAN_ONLY });
  ok(stream.length < 0.97 * literals.length, `${stream.length} bytes against ${literals.length}`);
});

Deno.test("an overview has the mean of the known numbers, or the first, or the greatest if all are known", () => {
  const next = random(5);
  const tile = Float32Array.from({ length: 256 * 256 }, () => next() < 0.3 ? NaN : 9000 * next() - 400);
  const mean = (known) => known.reduce((sum, value) => sum + value, 0) / known.length;
  const merges = {
    mean: (four) => mean(four.filter((value) => !Number.isNaN(value))),
    nearest: (four) => four[0],
    greatest: (four) => Math.max(...four),
  };
  for (const [merging, merge] of Object.entries(merges)) {
    const parent = new Float32Array(256 * 256);
    halveTile(tile, parent, 1, 0, merging);
    const wrong = parent.findIndex((value, i) => {
      const [x, y] = [i % 256 - 128, i >> 8];
      const four = [0, 1, 256, 257].map((step) => tile[512 * y + 2 * x + step]);
      return !Object.is(value, x >= 0 && y < 128 ? Math.fround(merge(four)) : 0);
    });
    equal(wrong, -1, merging);
  }
});
