// Needs Debian's grass-core and gdal-bin.
import { ok } from "node:assert/strict";
import { cropGrid, encodeGeoTIFF, openElevation } from "../../mod.ts";
import { tryCommand } from "../cross/command.js";
import { save } from "../support/cells.js";
import { output, ROOT, testWithFolder } from "../support/harness.js";

testWithFolder("the hours of sun on a projected grid are those of GRASS's r.sun", async (cwd) => {
  save(`${cwd}/hills.tif`, await encodeGeoTIFF(cropGrid(await openElevation("builtin:sample"))));
  const system = "+proj=tmerc +lat_0=36.6 +lon_0=-84.25 +datum=WGS84";
  const warp = "-q -ot Float32 -r cubicspline -tr 40 40 -te -3000 -3000 3000 3000 hills.tif flat.tif".split(" ");
  await output("gdalwarp", ["-t_srs", system, ...warp], { cwd });
  const script = ["sh", `${ROOT}/tests/bench/sun.sh`, "flat.tif", 355, "theirs.tif"];
  await output("grass", ["--tmp-location", "flat.tif", "--exec", ...script], { cwd, env: { HOME: cwd } });
  const { code, err } = await tryCommand(["sun", `${cwd}/flat.tif`, "--date", "2026-12-21", "-o", `${cwd}/ours.tif`]);
  ok(code === 0, err);

  const [ours, theirs] = await Promise.all(["ours", "theirs"].map(async (name) => {
    const inner = `-q -tr 40 40 -te -2800 -2800 2800 2800 -of XYZ ${name}.tif ${name}.xyz`.split(" ");
    await output("gdalwarp", ["-t_srs", system, ...inner], { cwd });
    return Deno.readTextFileSync(`${cwd}/${name}.xyz`).trim().split("\n").map((line) => Number(line.split(" ")[2]));
  }));
  const mean = (values) => values.reduce((a, b) => a + b) / values.length;
  const differences = ours.map((hours, i) => hours - theirs[i]);
  const [bias, error] = [mean(differences), mean(differences.map(Math.abs))];
  // GRASS counts whole steps, takes the nearest pixel along a ray, and has no refraction.
  ok(Math.abs(bias) < 0.25 && error < 0.35, `${bias} h more than GRASS, and ${error} h apart`);
});
