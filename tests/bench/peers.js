// Times the main jobs beside GDAL and SPLAT!, and prints the first table of docs/reference/performance.md.
// GDAL names the `gdal` program if it is not on the PATH, and PAIRS sets how many times each job is timed.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { UTMPoint } from "../../mod.ts";
import { save } from "../support/cells.js";
import { output, run } from "../support/harness.js";
import { saveGround } from "./terrain.js";
import { cwd, measure, timePairs } from "./timing.js";

const PAIRS = Number(Deno.env.get("PAIRS") ?? 5);
const OLDEST_GDAL = "3.13";
const INSTALL_GDAL = `Install it with: micromamba create -p ~/gdal -c conda-forge "libgdal-core>=${OLDEST_GDAL}"
Then set GDAL=~/gdal/bin/gdal`;

const COG = "--of COG --co COMPRESS=DEFLATE --co PREDICTOR=YES --co LEVEL=1";
const SITE = "--at 33.5,-115.5 --height 30";
const { easting, northing } = UTMPoint.fromLatLon({ lat: 33.5, lon: -115.5 });

/** Each job as Hypso's command, and as that of `gdal raster`. */
const GDAL_JOBS = {
  "Hillshade as a PNG": [
    "render ground.dt2 --size native --style hillshade -o out.png",
    "hillshade -q ground.dt2 out.png",
  ],
  "Hillshade as a COG": [
    "render ground.dt2 --size native --style hillshade --values -o out.tif",
    `hillshade -q ${COG} ground.dt2 out.tif`,
  ],
  "Slopes as a COG": [
    "render ground.dt2 --size native --style slope --values -o out.tif",
    `slope -q ${COG} ground.dt2 out.tif`,
  ],
  "Heights as a COG": ["extract ground.dt2 -o out.tif", `convert -q ${COG} ground.dt2 out.tif`],
  "A viewshed of 45 km": [
    `viewshed ground.dt2 ${SITE} --radius 45km -o out.tif`,
    "pipeline -q read ground.dt2 ! reproject --dst-crs EPSG:32611 --resolution 28,28 -r bilinear ! " +
    `viewshed -p ${easting},${northing} -z 30 --max-distance 45000 ! write out.tif`,
  ],
  "Tiles of zooms 8 to 13": [
    "tiles ground.dt2 --style hillshade --zoom 8-13 -o out",
    "pipeline -q read ground.dt2 ! hillshade ! tile --min-zoom 8 --max-zoom 13 out",
  ],
};

async function pathOf(program) {
  const { code, out } = await run("which", [program]);
  return code === 0 ? resolve(out.trim()) : undefined;
}

/** Finds a GDAL that is new enough. Gives its version, and the words that start `gdal raster` on every thread. */
async function findGDAL() {
  const name = Deno.env.get("GDAL") ?? "gdal";
  const program = await pathOf(name);
  if (!program) throw new Error(`The benchmark needs GDAL ${OLDEST_GDAL}, and found no "${name}". ${INSTALL_GDAL}`);
  const version = (await output(program, ["--version"])).match(/GDAL ([\d.]+)/)?.[1] ?? "0";
  if (version.localeCompare(OLDEST_GDAL, "en", { numeric: true }) < 0) {
    throw new Error(`${program} is not GDAL ${OLDEST_GDAL} or later. ${INSTALL_GDAL}`);
  }
  // A conda environment that has not been activated does not find its own data.
  const share = `${dirname(Deno.realPathSync(program))}/../share`;
  const data = existsSync(`${share}/proj`) ? [`PROJ_DATA=${share}/proj`, `GDAL_DATA=${share}/gdal`] : [];
  return { version, raster: ["env", ...data, "GDAL_NUM_THREADS=ALL_CPUS", program, "raster"] };
}

async function printRow(job, ours, theirs) {
  const { speed, seconds, megabytes, size } = await timePairs(ours, [theirs], PAIRS);
  console.log(`| ${[job, speed, seconds, megabytes, size].join(" | ")} |`);
}

/** Runs the part. */
export async function besidePeers() {
  const { version, raster } = await findGDAL();
  if (!await pathOf("splat")) throw new Error("The benchmark needs SPLAT!. Install it with: apt-get install splat");
  const gdal = (line) => [...raster, ...line.split(" ")];
  for (const level of [1, 2]) await saveGround(cwd, level);

  console.log(`GDAL ${version}, on ${navigator.hardwareConcurrency} cores. Pairs of runs: ${PAIRS}.\n`);
  console.log("| Job | Times as fast | Seconds, Hypso / peer | MB, Hypso / peer | Size of Hypso's files |");
  console.log("| --- | --- | --- | --- | --- |");
  for (const [job, [ours, theirs]] of Object.entries(GDAL_JOBS)) await printRow(job, ours, gdal(theirs));

  await measure(gdal("convert -q --of SRTMHGT ground.dt1 N33W116.hgt"), "srtm2sdf -d /dev/null N33W116.hgt");
  save(`${cwd}/site.qth`, "site\n33.5\n115.5\n30m\n");
  save(`${cwd}/site.lrp`, "15\n0.005\n301\n900\n5\n1\n0.5\n0.5\n");
  await printRow(
    "A radio map of 40 km, beside SPLAT!",
    `radio ground.dt1 ${SITE} --frequency 900 --radius 40km -o out.png`,
    "splat -t site.qth -L 2 -R 40 -olditm -metric -o out.ppm",
  );
}
