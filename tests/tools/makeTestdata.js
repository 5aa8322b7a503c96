// Makes the files in testdata/, from Debian's gdal-bin and ferret-datasets:
//   deno run -A tests/tools/makeTestdata.js
import { Canvas, openElevation } from "../../mod.ts";
import { save, saveCell } from "../support/cells.js";
import { output } from "../support/harness.js";

// Two level 0 cells. The sample's shapes are stretched and sunk to make a coast, a basin below sea level and a void.
const [sample] = (await openElevation("builtin:sample")).gridsIn({ west: -85, south: 36, east: -84, north: 37 });
for (const lon of [-85, -84]) {
  saveCell("testdata/dted", {
    lat: 36,
    lon,
    height(_lat, _lon, column, row) {
      const x = column + 120 * (lon + 85);
      const z = 4 * (sample.get(x + 110, row + 30) - 390);
      if (Math.hypot(x - 40, (row - 85) / 0.7) < 4) return NaN;
      const basin = 1500 * Math.max(0, 1 - Math.hypot(x - 22, row - 28) / 16);
      return basin ? z - basin : Math.max(0, z);
    },
  });
}

// NOAA's ETOPO5, averaged to 30 minutes. Its file runs east from 0°, so its halves change places.
const scratch = Deno.makeTempDirSync();
for (const [name, column, west] of [["east", 0, 0], ["west", 2160, -180]]) {
  const edges = [west - 1 / 24, 90 + 1 / 24, west + 180 - 1 / 24, -90 - 1 / 24];
  const etopo = "/usr/share/ferret-vis/data/etopo5.cdf";
  await output("gdal_translate", [
    "-srcwin",
    column,
    0,
    2160,
    2161,
    "-a_ullr",
    ...edges,
    "-a_srs",
    "EPSG:4326",
    etopo,
    `${scratch}/${name}.tif`,
  ]);
}
await output("gdalwarp", [
  ..."-overwrite -r average -te -180 -90 180 90 -ts 720 360 -ot Int16 -dstnodata None".split(" "),
  ..."-co COMPRESS=DEFLATE -co PREDICTOR=2 -co ZLEVEL=9 -nomd".split(" "),
  `${scratch}/west.tif`,
  `${scratch}/east.tif`,
  "testdata/world.tif",
]);
Deno.removeSync(scratch, { recursive: true });

// A chequered picture with a different hue in each quarter, to show any flip or turn.
const card = new Canvas(64, 48);
const HUES = [["#d6604d", "#f4a582"], ["#4393c3", "#92c5de"], ["#5aae61", "#a6dba0"], ["#e0b030", "#f6e08a"]];
for (let i = 0; i < 64 * 48; i++) {
  const [x, y] = [i % 64, i >> 6];
  card.setPixel(x, y, HUES[(x >> 5) + 2 * +(y >= 24)][(x >> 3) + (y >> 3) & 1]);
}
save("testdata/card.png", card.toPNG());
