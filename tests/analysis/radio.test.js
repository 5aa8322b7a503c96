import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { decodeImage, elevationAt, LatLonPoint, Mosaic, openElevation, radio, render } from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypso, hypsoOutput, near, random, testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";
import { utmTile } from "../support/utmTile.js";

const hills = await openElevation("builtin:sample");
const SITE = { at: "36.586,-84.267", height: 20, frequency: 450 };
const plain = gridOf([-0.2, -0.2, 0.2, 0.2], 600, () => 0);
const ON_PLAIN = { at: "0,0", height: 30, frequency: 900 };

Deno.test("a link's budget adds its gains and takes off its losses", async () => {
  const budget = { power: "5W", gain: "3dBd", cableLoss: 1.5, targetGain: 2, targetCableLoss: 0.5, sensitivity: -110 };
  const link = await radio(hills, { ...SITE, to: "36.6,-84.17", ...budget });
  near(link.received, 36.99 + 5.15 - 1.5 + 2 - 0.5 - link.loss, 0.001);
  equal(link.margin, link.received + 110);
  equal(link.sight.verdict, "visible");
});

Deno.test("within 500 m a clear link loses what free space does, and an edge that grazes it 6 dB more", async () => {
  const options = { at: "0,0", to: "0,0.004", height: 30, targetHeight: 30, frequency: 900 };
  const clear = await radio(plain, options);
  equal(clear.mode, "short-range");
  near(clear.loss, 20 * Math.log10(4 * Math.PI * 445.3 / (299.79 / 900)), 0.01);
  const wall = gridOf([-0.01, -0.01, 0.01, 0.01], 3600, (_, lon) => Math.abs(lon - 0.002) < 0.0006 ? 30 : 0);
  near((await radio(wall, options)).loss - clear.loss, 6, 0.1);
});

const rolling = (lat, lon) => 300 + 200 * Math.sin(lat * 90) * Math.cos(lon * 30);
const AREAS = {
  "hills": [hills, SITE.at],
  "the dateline at 70° north": [gridOf([179.6, 69.85, 180.4, 70.15], 1200, rolling), "70,179.99"],
  "the pole": [gridOf([-180, 89.8, 180, 90], 20, (lat) => rolling(lat / 3, 0)), "89.97,10"],
};

for (const [name, [source, at]] of Object.entries(AREAS)) {
  Deno.test(`a map agrees with its links over ${name}`, async () => {
    const map = await radio(source, { ...SITE, at, radius: 9000, result: "loss", threads: 1 });
    const next = random(6);
    const errors = [];
    while (errors.length < 60) {
      const [column, row] = [Math.floor(next() * map.columns), Math.floor(next() * map.rows)];
      if (Number.isNaN(map.get(column, row))) continue;
      const to = new LatLonPoint(map.south + row * map.latStep, map.west + column * map.lonStep);
      errors.push(Math.abs(map.get(column, row) - (await radio(source, { ...SITE, at, to })).loss));
    }
    const median = errors.sort((a, b) => a - b)[30];
    ok(median < 1, `${median} dB`);
    equal(map.summary.area.unknown, 0);
  });
}

Deno.test("behind a void the signal is unknown, on a link and on a map", async () => {
  const holed = gridOf([-0.2, -0.2, 0.2, 0.2], 600, (lat, lon) => Math.hypot(lat, lon - 0.03) < 0.003 ? NaN : 0);
  const link = await radio(holed, { ...ON_PLAIN, to: "0,0.06" });
  deepEqual([link.loss, link.margin, link.mode], [NaN, NaN, "unknown"]);
  const map = await radio(holed, { ...ON_PLAIN, radius: 8000 });
  deepEqual([0.06, 0.02, -0.06].map((lon) => Number.isNaN(map.valueAt(0, lon))), [true, false, false]);
  ok(map.summary.area.unknown > 1);
});

Deno.test("a beam is 3 dB down at half its width, and 25 dB down behind", async () => {
  const map = await radio(plain, { ...ON_PLAIN, radius: 8000, bearing: 45, beamWidth: 90 });
  const even = await radio(plain, { ...ON_PLAIN, radius: 8000 });
  const lostAt = (lat, lon) => even.valueAt(lat, lon) - map.valueAt(lat, lon);
  near(lostAt(0.04, 0.04), 0, 0.01);
  near(lostAt(0, 0.05), 3, 0.1);
  near(lostAt(-0.04, -0.04), 25, 0.01);
});

Deno.test("several sites give the strongest signal, or whose it is", async () => {
  const sites = [{ at: "0,-0.03", name: "West" }, { at: "0,0.03", power: "10W", height: 50 }];
  const common = { frequency: 900, height: 30, radius: 9000 };
  const [power, best] = await Promise.all(
    ["power", "best-site"].map((result) => radio(plain, { ...common, sites, result })),
  );
  const each = await Promise.all(sites.map((site) => radio(plain, { ...common, sites: [site] })));
  for (const lon of [-0.04, -0.02, 0, 0.02]) {
    const own = each.map((map) => map.valueAt(0.01, lon));
    near(power.valueAt(0.01, lon), Math.max(...own), 0.001);
    equal(best.valueAt(0.01, lon), own.indexOf(Math.max(...own)) + 1);
  }
  near(best.summary.sites[0].covered + best.summary.sites[1].covered, power.summary.area.covered, 1e-6);
});

Deno.test("the area covered is that of the circle in which links have a margin", async () => {
  const { received } = await radio(plain, { ...ON_PLAIN, to: "0,0.09" });
  const { area } = (await radio(plain, { ...ON_PLAIN, radius: "15km", sensitivity: received })).summary;
  near(area.covered / (Math.PI * 10.019 ** 2), 1, 0.03);
  near((area.covered + area.uncovered) / (Math.PI * 225), 1, 0.003);
});

Deno.test("a receiver above sea level is as high above the ground as that leaves", async () => {
  const raised = gridOf([-0.2, -0.2, 0.2, 0.2], 600, () => 100);
  const [aloft, masted] = await Promise.all([{ targetHeight: 400, targetAbove: "sea" }, { targetHeight: 300 }].map(
    (target) => radio(raised, { ...ON_PLAIN, radius: 5000, ...target }),
  ));
  deepEqual([...aloft.data], [...masted.data]);
});

Deno.test("fine posts are thinned, so a map may reach far beyond a patch of lidar", async () => {
  const source = new Mosaic([utmTile(), gridOf([16.1, 45.9, 16.5, 46.2], 600, () => 500)]);
  const map = await radio(source, { at: "46.042,16.3", frequency: 900, radius: 4000 });
  ok(map.latStep * 111_000 > 25);
  equal(map.summary.area.unknown, 0);
});

Deno.test("radio refuses what is outside the model", async () => {
  await rejects(radio(plain, { ...ON_PLAIN, radius: 5000, targetHeight: 0 }), /0\.5/);
  await rejects(radio(plain, { ...ON_PLAIN, radius: 5000, frequency: "7MHz" }), /20/);
  await rejects(radio(plain, { ...ON_PLAIN, to: "5,5" }), /outside the data/);
});

const COMMAND = ["radio", "builtin:sample", "--at", SITE.at, "--height", 20, "--frequency", 450];

testWithFolder("a link is given in words, as JSON and as a chart", async (cwd) => {
  const link = await radio(hills, { ...SITE, to: "36.6,-84.17" });
  const words = await hypsoOutput([...COMMAND, "--to", "36.6,-84.17", "-o", "link.png"], { cwd });
  match(words, /^Received, with a margin of [^]*Fresnel[^]*Buildings and trees/);
  equal((await decodeImage(`${cwd}/link.png`)).width, 1024);
  equal(await hypsoOutput([...COMMAND, "--to", "36.6,-84.17", "--json"]), `${JSON.stringify(link)}\n`);
});

testWithFolder("a map's values are the same on any number of threads, and its warnings take one line", async (cwd) => {
  for (const threads of [1, 3]) {
    const words = await hypsoOutput([...COMMAND, "--radius", "8km", "--threads", threads, "-o", `${threads}.tif`], {
      cwd,
    });
    equal(words.match(/^Less sure: .*; allow extra margin$/gm).length, 1);
  }
  deepEqual(Deno.readFileSync(`${cwd}/1.tif`), Deno.readFileSync(`${cwd}/3.tif`));
  const map = await radio(hills, { ...SITE, radius: "8km", threads: 1 });
  equal(elevationAt(await openElevation(`${cwd}/1.tif`), "36.6,-84.25", "nearest"), map.valueAt(36.6, -84.25));
});

testWithFolder("a fraction is not taken for a percentage", async () => {
  const { code, err } = await hypso([...COMMAND, "--to", "36.6,-84.17", "--time", 0.9]);
  equal(code, 2);
  match(err, /write 90, or 0.9%/);
});

testWithFolder("a layer reads its sites and its pattern from files beside the scene, and makes tiles", async (cwd) => {
  save(`${cwd}/sites.csv`, "name,lat,lon,power (W)\nA,36.586,-84.267,2\n");
  save(`${cwd}/beam.csv`, "azimuth,gain (dB)\n0,6\n90,0\n180,-20\n270,0\n");
  const layer = { type: "radio", source: "builtin:sample", frequency: 450, radius: 3000 };
  const scene = (keys) => ({ view: { size: 100 }, layers: [{ ...layer, ...keys }] });
  save(`${cwd}/scene.json`, JSON.stringify(scene({ sites: "sites.csv", pattern: "beam.csv" })));
  const sites = [{ name: "A", at: SITE.at, power: "2W" }];
  const listed = await render(scene({ sites, pattern: [[0, 6], [90, 0], [180, -20], [270, 0]] }));
  deepEqual((await render(`${cwd}/scene.json`)).data, listed.data);
  await hypsoOutput(["tiles", "scene.json", "--zoom", 10, "-o", "tiles"], { cwd });
  ok((await decodeImage(`${cwd}/tiles/10/272/399.png`)).data.some((byte) => byte > 0));
});

/** Posts about a metre apart, with a wall 3 m thick and 60 m high that lies between two points of a profile. */
const walled = gridOf(
  [-0.001, -0.0003, 0.012, 0.0003],
  100_000,
  (_, lon) => Math.abs(lon - 0.00347) < 0.000016 ? 60 : 0,
);

Deno.test("a link over lidar finds a wall that is thinner than its step", async () => {
  const options = { at: "0,0", height: 10, targetHeight: 10, frequency: 2400 };
  const short = await radio(walled, { ...options, to: "0,0.007" });
  // A knife edge 50 m above the ray, 386 m and 393 m from its ends, costs 20 log(v) + 13 dB.
  const v = 50 * Math.sqrt(2 / 0.1249 * (1 / 386 + 1 / 393));
  near(short.loss - short.freeSpaceLoss, 20 * Math.log10(v) + 12.95, 0.2);
  const long = await radio(walled, { ...options, to: "0,0.011" });
  ok(long.loss > long.freeSpaceLoss + 25);
});

Deno.test("a fine, even slope holds no obstacle, and free space is measured along the slant", async () => {
  const slope = gridOf([-0.001, -0.0003, 0.006, 0.0003], 100_000, (_, lon) => 50_000 * lon);
  const link = await radio(slope, { at: "0,0", to: "0,0.004", height: 10, targetHeight: 10, frequency: 2400 });
  near(link.loss, 20 * Math.log10(4 * Math.PI * Math.hypot(445.3, 200) / 0.12491), 0.01);
  near(link.freeSpaceLoss, link.loss, 1e-6);
});

Deno.test("a map loses nothing of lidar, and says why an aircraft's signal is unknown", async () => {
  const warningsOf = async (source, options) =>
    (await radio(source, { ...ON_PLAIN, ...options })).summary.warnings.join();
  equal(await warningsOf(walled, { radius: 30 }), "");
  equal(await warningsOf(plain, { radius: 500 }), "");
  match(await warningsOf(plain, { radius: 500, targetHeight: 4000, targetAbove: "sea" }), /not 0.5 to 3,000 m.*100%/);
});

Deno.test("a map of ground below sea level asks whether it is water", async () => {
  const heard = [];
  const basin = gridOf([-0.1, -0.1, 0.1, 0.1], 600, () => -50);
  await radio(basin, { ...ON_PLAIN, radius: 500, onWarning: (text) => heard.push(text) });
  match(heard.join(), /waterLevel/);
});
