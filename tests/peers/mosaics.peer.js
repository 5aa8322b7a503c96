// Needs Debian's gdal-bin.
import { deepEqual, ok } from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { CellCache } from "../../lib/dted/CellCache.ts";
import { readInput } from "../../lib/formats/heights/readInput.ts";
import { heightsOf } from "../../lib/formats/raster/heightsOf.ts";
import { geoTIFF } from "../cross/writers.js";
import { save, saveCell } from "../support/cells.js";
import { near, output, testWithFolder } from "../support/harness.js";
import { heightsIn } from "../support/tiff.js";
import { zipOf } from "../support/zip.js";

const gdal = (cwd, line) => (([program, ...args]) => output(program, args, { cwd }))(line.split(" "));

function tile(left, top, step, base, options) {
  const values = Array.from({ length: 600 }, (_, i) => i % 47 === 5 ? NaN : base + i);
  const grid = { epsg: 32632, left: 5e5 + left, top: 5e6 + top, dx: step, dy: step, columns: 30, rows: 20, values };
  return geoTIFF(grid, { nodata: -9999, ...options });
}

async function read(path) {
  const { found: [{ file: { raster, transform, declared } }] } = await readInput(path, new CellCache({}));
  const { scale = 1, offset = 0, noData } = declared;
  return { transform, heights: Array.from(heightsIn(heightsOf(raster, { scale, offset, noData }, () => {}))) };
}

async function compare(folder, name, reference) {
  const [ours, theirs] = [await read(`${folder}/${name}`), await read(`${folder}/${reference}`)];
  ok(ours.heights.some(Number.isFinite));
  deepEqual(ours.heights, theirs.heights, name);
  ours.transform.forEach((term, i) => near(term, theirs.transform[i], 1e-6));
}

testWithFolder("VRTs of gdalbuildvrt have GDAL's pixels", async (folder) => {
  save(`${folder}/a.tif`, tile(0, 0, 10, 0));
  save(`${folder}/b.tif`, tile(200, -100, 10, 1000));
  save(`${folder}/coarse.tif`, tile(90, 30, 30, 2000));
  save(`${folder}/moved.tif`, tile(53, -47, 10, 3000));
  save(`${folder}/scaled.tif`, tile(0, 0, 10, 0, { Type: Int16Array, scaling: { scale: 0.5, offset: 7 } }));
  save(`${folder}/c.zip`, zipOf({ "in/c.tif": tile(100, 0, 10, 4000) }));
  save(`${folder}/d.tif.gz`, gzipSync(tile(0, -150, 10, 5000)));
  const cells = [20, 21].map((lon) => saveCell(folder, { lon, height: (_lat, _lon, x, y) => x + 3 * y }));
  const builds = {
    overlaid: "a.tif b.tif",
    cropped: "-te 500050 4999750 500400 4999950 a.tif b.tif",
    finest: "-resolution highest a.tif coarse.tif b.tif",
    coarsest: "-resolution lowest coarse.tif a.tif",
    averaged: "coarse.tif a.tif b.tif",
    moved: "a.tif moved.tif",
    scaled: "scaled.tif",
    packed: "/vsizip/c.zip/in/c.tif /vsigzip/d.tif.gz",
    nested: "overlaid.vrt moved.tif",
    cells: cells.join(" "),
  };
  const failures = [];
  for (const [name, inputs] of Object.entries(builds)) {
    await gdal(folder, `gdalbuildvrt -q -o ${name}.vrt ${inputs}`);
    await gdal(folder, `gdal_translate -q ${name}.vrt ${name}-gdal.tif`);
    await compare(folder, `${name}.vrt`, `${name}-gdal.tif`).catch((error) => failures.push(`${name}: ${error}`));
  }
  deepEqual(failures, []);
});

testWithFolder("XYZ of gdal_translate has its raster's pixels", async (folder) => {
  save(`${folder}/a.tif`, tile(0, 0, 0.5, 0.125));
  await gdal(folder, "gdal_translate -q a.tif a.xyz");
  await gdal(folder, "gdal_translate -q -co ADD_HEADER_LINE=YES -co COLUMN_SEPARATOR=; a.tif b.xyz");
  for (const name of ["a.xyz", "b.xyz"]) await compare(folder, name, "a.tif");
});
