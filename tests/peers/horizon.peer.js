// Needs Debian's grass-core and gdal-bin.
import { equal, ok } from "node:assert/strict";
import { cropGrid, encodeGeoTIFF, horizon, openElevation } from "../../mod.ts";
import { save } from "../support/cells.js";
import { output, ROOT, testWithFolder } from "../support/harness.js";

/** Degrees. GRASS takes the nearest pixel of a resampled grid. */
const TOLERANCE = 0.06;

testWithFolder("a skyline is that of GRASS's r.horizon", async (cwd) => {
  const [lat, lon, height, radius, step] = [36.6, -84.2, 30, 8000, 5];
  save(`${cwd}/hills.tif`, await encodeGeoTIFF(cropGrid(await openElevation("builtin:sample"))));
  // The observer is on the middle pixel, where the grid's north is true.
  const system = `+proj=tmerc +lat_0=${lat} +lon_0=${lon} +datum=WGS84`;
  const warp = "-q -ot Float32 -r bilinear -tr 10 10 -te -8105 -8105 8105 8105 hills.tif flat.tif".split(" ");
  await output("gdalwarp", ["-t_srs", system, ...warp], { cwd });
  // GRASS has no eye height, so that pixel is raised. Nor has it refraction.
  save(`${cwd}/eye.geojson`, JSON.stringify({ type: "Point", coordinates: [lon, lat] }));
  await output("gdal_rasterize", ["-q", "-add", "-burn", height, "eye.geojson", "flat.tif"], { cwd });
  const script = ["sh", `${ROOT}/tests/bench/horizon.sh`, "flat.tif", "0,0", step, radius];
  const table = await output("grass", ["--tmp-location", "flat.tif", "--exec", ...script], { cwd, env: { HOME: cwd } });
  const rows = table.trim().split("\n").slice(1).map((line) => line.split(",").map(Number));
  const theirs = new Map(rows.map(([azimuth, angle]) => [Math.round(azimuth) % 360, angle]));

  const options = { at: [lat, lon], height, radius, step, refraction: "none", names: [] };
  const ours = (await horizon(await openElevation("builtin:sample"), options)).horizon;
  equal(theirs.size, ours.length);
  // GRASS 8.2 passes over some far ridges that its own pixels hold, so it may be lower. It must never be higher.
  const excesses = ours.map(({ azimuth, angle }) => angle - theirs.get(azimuth));
  ok(Math.min(...excesses) > -TOLERANCE, `GRASS is ${-Math.min(...excesses)}° higher`);
  const agreeing = excesses.filter((excess) => excess < TOLERANCE).length;
  ok(agreeing > 0.8 * ours.length, `only ${agreeing} azimuths agree`);
});
