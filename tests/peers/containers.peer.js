// Needs Debian's gdal-bin, zip and gzip.
import { rejects } from "node:assert/strict";
import { elevationAt, openElevation } from "../../mod.ts";
import { near, output, ROOT, testWithFolder } from "../support/harness.js";

const CELL = `${ROOT}/testdata/dted/w085/n36.dt0`;
const PLACES = [[36.5, -84.5], [36.913, -84.071], [36.052, -84.966]].map(([lat, lon]) => ({ lat, lon }));
const cell = await openElevation(CELL);

/** The commands that make each file from n36.dt0. */
const RECIPES = {
  "a.asc": ["gdal_translate -of AAIGrid n36.dt0 a.asc"],
  "float.asc": ["gdal_translate -of AAIGrid -ot Float32 n36.dt0 float.asc"],
  "a.bil": ["gdal_translate -of EHdr n36.dt0 a.bil"],
  "wide.bil": ["gdal_translate -of EHdr -ot Int32 n36.dt0 wide.bil"],
  "scaled.bil": ["gdal_translate -of EHdr -ot UInt16 -scale 0 1 0 10 -a_scale 0.1 n36.dt0 scaled.bil"],
  "a.flt": ["gdal_translate -of EHdr -ot Float32 n36.dt0 a.flt"],
  "n36.dt0.gz": ["gzip n36.dt0"],
  "a.tif.gz": ["gdal_translate n36.dt0 a.tif", "gzip a.tif"],
  "deflated.zip": ["zip deflated.zip n36.dt0"],
  "stored.zip": ["gdal_translate -co TILED=YES n36.dt0 a.tif", "zip -0 stored.zip a.tif"],
  "zip64.zip": ["zip -fz zip64.zip n36.dt0"],
  "bil.zip": ["gdal_translate -of EHdr n36.dt0 a.bil", "zip -fd bil.zip a.bil a.hdr a.prj"],
};

async function make(cwd, lines) {
  Deno.copyFileSync(CELL, `${cwd}/n36.dt0`);
  for (const [program, ...args] of lines.map((line) => line.split(" "))) await output(program, args, { cwd });
}

for (const [name, lines] of Object.entries(RECIPES)) {
  testWithFolder(`${name} has the heights of the cell that it was made from`, async (cwd) => {
    await make(cwd, lines);
    const source = await openElevation(`${cwd}/${name}`);
    for (const place of PLACES) near(elevationAt(source, place), elevationAt(cell, place), 0.001);
  });
}

testWithFolder("a projected ASCII grid is placed by its .prj", async (cwd) => {
  await make(cwd, ["gdalwarp -t_srs EPSG:32616 -tr 100 100 -r bilinear -ot Float32 -of AAIGrid n36.dt0 a.asc"]);
  const theirs = await output("gdallocationinfo", ["-valonly", "-wgs84", "a.asc", "-84.5", "36.5"], { cwd });
  near(elevationAt(await openElevation(`${cwd}/a.asc`), PLACES[0]), Number(theirs), 5);
});

testWithFolder("a member with a password is refused as such", async (cwd) => {
  await make(cwd, ["zip -P secret a.zip n36.dt0"]);
  await rejects(openElevation(`${cwd}/a.zip`), /password/);
});
