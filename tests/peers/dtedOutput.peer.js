// Needs Debian's gdal-bin.
import { deepEqual, equal, ok } from "node:assert/strict";
import { writeDTED } from "../../mod.ts";
import { near, output, ROOT, run, testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

const env = { DTED_VERIFY_CHECKSUM: "YES", GDAL_PAM_ENABLED: "NO" };

/** What GDAL says of a file after reading all of it without complaint. */
async function infoOf(path) {
  const { code, out, err } = await run("gdalinfo", ["-json", "-mm", "-stats", path], { env });
  deepEqual([code, err], [0, ""]);
  return JSON.parse(out);
}

async function heightAt(path, lat, lon) {
  return Number(await output("gdallocationinfo", ["-valonly", "-wgs84", path, lon, lat], { env }));
}

for (const [north, factor] of [[0, 1], [50, 2], [70, 3], [75, 4], [89, 6]]) {
  for (const [lat, lon] of [[north, 179], [-north - 1, -180]]) {
    testWithFolder(`GDAL verifies the cell at ${lat},${lon}`, async (folder) => {
      const level = factor % 2 === 0 ? Math.floor(factor / 3) : 1;
      const rows = [120, 1200, 3600][level];
      const plane = (y, x) => x - lon > 0.8 ? NaN : 800 * (y - lat) - 1000 * (x - lon);
      const [{ path }] = await writeDTED(gridOf([lon, lat, lon + 1, lat + 1], 50, plane), folder, { level });
      const { size, metadata } = await infoOf(path);
      deepEqual(size, [rows / factor + 1, rows + 1]);
      equal(metadata[""].DTED_NimaDesignator, `DTED${level}`);
      near(Number(metadata[""].DTED_PartialCellIndicator), 79, 4);
      equal(await heightAt(path, lat + 0.25, lon + 0.5), -300);
      equal(await heightAt(path, lat + 1, lon), 800);
      equal(await heightAt(path, lat + 0.5, lon + 0.9), -32767);
    });
  }
}

testWithFolder("a projected grid keeps its peak, and has the means of gdalwarp", async (cwd) => {
  const gdalwarp = (words, ...files) => output("gdalwarp", [...words.split(" "), ...files], { cwd });
  const area = "-te 715000 4035000 735000 4055000 -tr 40 40";
  await gdalwarp(`-t_srs EPSG:32616 ${area} -r cubic -ot Float32`, `${ROOT}/testdata/dted/w085/n36.dt0`, "utm.tif");
  const highest = async (path) => (await infoOf(path)).bands[0].computedMax;
  const [peaks] = await writeDTED(`${cwd}/utm.tif`, `${cwd}/max`, { level: 0, resample: "max" });
  equal(await highest(peaks.path), Math.ceil(await highest(`${cwd}/utm.tif`)));

  const [means] = await writeDTED(`${cwd}/utm.tif`, `${cwd}/mean`, { level: 0 });
  ok(means.voids > 0);
  for (const [lat, lon] of [[36.5, -84.5], [36.55, -84.45], [36.475, -84.425]]) {
    const box = [lon - 1 / 240, lat - 1 / 240, lon + 1 / 240, lat + 1 / 240].join(" ");
    await gdalwarp(`-overwrite -t_srs EPSG:4326 -te ${box} -ts 99 99 -r bilinear`, "utm.tif", "box.tif");
    near(await heightAt(means.path, lat, lon), (await infoOf(`${cwd}/box.tif`)).bands[0].mean, 0.7);
  }
});
