import { deepEqual, doesNotMatch, equal, match, ok, rejects } from "node:assert/strict";
import { walkGround } from "../../lib/analysis/ground/walkGround.ts";
import { azimuthsOf } from "../../lib/analysis/horizon/azimuths.ts";
import { Crest } from "../../lib/analysis/horizon/Crest.ts";
import { Skyline } from "../../lib/analysis/horizon/Skyline.ts";
import { Terrain } from "../../lib/elevation/Terrain.ts";
import { Geodesic } from "../../lib/geo/Geodesic.ts";
import { describeGaps } from "../../lib/questions/horizon/gapWords.ts";
import { horizon, lineOfSight, Mosaic, openElevation } from "../../mod.ts";
import { runCommand } from "../cross/command.js";
import { near, random, testWithFolder } from "../support/harness.js";
import { gridOf, metersPerDegree } from "../support/terrain.js";
import { utmTile } from "../support/utmTile.js";

const DEGREES = 180 / Math.PI;
const hills = await openElevation("builtin:sample");
const plain = (height) => gridOf([9.5, -0.5, 10.5, 0.5], 100, height);

/** Low ground with lone spikes, which a careless pyramid would miss. */
function spiky(lat, lon) {
  const chance = random(Math.round(lat * 7200) * 7919 + Math.round((lon + 360) % 360 * 7200))();
  return chance > 0.995 ? 4e4 * (1 - chance) : 10 * chance;
}
const holed = (lat, lon) => lat > 46.02 && lat < 46.06 && lon > 10.01 ? NaN : spiky(lat, lon);

const SOURCES = {
  "real hills": [hills, 36.6, -84.25, 20_000],
  "a void and an edge": [gridOf([9.9, 45.9, 10.1, 46.1], 1200, holed), 46, 10, 9000],
  "a void over a coarser grid": [
    new Mosaic([gridOf([9.9, 45.9, 10.1, 46.1], 1200, holed), gridOf([9.8, 45.8, 10.2, 46.2], 400, spiky)]),
    46,
    10,
    12_000,
  ],
  "the dateline": [
    new Mosaic([gridOf([179.9, 0, 180, 0.2], 1200, spiky), gridOf([-180, 0, -179.9, 0.2], 600, spiky)]),
    0.1,
    179.99,
    10_500,
  ],
  "the whole Earth at its seam": [gridOf([-180, -90, 180, 90], 2, spiky), 10.2, 179.9, 60_000],
  "a pole": [gridOf([-180, 89.5, 180, 90], 20, (lat, lon) => lat > 89.99 ? 5 : spiky(lat, lon)), 89.97, 30, 6000],
  "UTM over degrees": [
    new Mosaic([utmTile({ height: (x, y) => spiky(x / 7200, y / 7200) }), gridOf([16.2, 46, 16.4, 46.1], 1200, spiky)]),
    46.0415,
    16.299,
    3000,
  ],
};

for (const [name, [source, lat, lon, radius]] of Object.entries(SOURCES)) {
  const terrain = Terrain.from(source);
  const lookout = { at: { lat, lon }, height: 25, radius };

  Deno.test(`a skyline over ${name} is that of a walk of all the ground, in any order`, () => {
    const skyline = new Skyline(terrain, lookout);
    const points = azimuthsOf(7.5).map((azimuth) => skyline.skylineAt(azimuth));
    for (const point of points.toReversed()) {
      const crest = new Crest(skyline.observer, skyline.drop);
      const leg = { line: new Geodesic(lookout.at, point.azimuth), length: radius };
      for (const piece of walkGround(terrain, leg)) crest.add(piece);
      near(point.angle, Math.atan(crest.slope) * DEGREES, 0.005, `at ${point.azimuth}`);
      equal(point.complete, !crest.gap, `at ${point.azimuth}`);
      if (point.gap) near(point.gap.distance, crest.gap.distance, 0.5);
      deepEqual(skyline.skylineAt(point.azimuth), point);
    }
  });

  Deno.test(`over ${name}, a line of sight clears the skyline only from above it`, () => {
    const skyline = new Skyline(terrain, lookout);
    for (const azimuth of azimuthsOf(47)) {
      const { angle, distance } = skyline.skylineAt(azimuth);
      const to = new Geodesic(lookout.at, azimuth).at(radius);
      const verdictAt = (offset) => {
        const toHeight = skyline.observer.eye + radius * Math.tan((angle + offset) / DEGREES) +
          skyline.drop * radius ** 2;
        return lineOfSight(terrain, { from: lookout.at, fromHeight: 25, to, toHeight, toAbove: "sea" }).verdict;
      };
      ok(verdictAt(0.005) !== "hidden", `at ${azimuth}`);
      if (distance < 0.7 * radius) equal(verdictAt(-0.005), "hidden", `at ${azimuth}`);
    }
  });
}

Deno.test("a level horizon dips as the Earth's curve and refraction say", async () => {
  for (const [refraction, share] of [["none", 1], ["optical", 6 / 7], ["radio", 3 / 4]]) {
    const earth = 6_371_000 / share;
    const view = await horizon(plain(() => 50), { at: "0,10", height: 100, radius: "50km", step: 50, refraction });
    for (const { angle, distance, elevation, complete } of view.horizon) {
      near(angle, -Math.acos(earth / (earth + 100)) * DEGREES, 1e-5);
      near(distance, Math.sqrt(2 * earth * 100), 1);
      near(elevation, 50, 1e-6);
      ok(complete);
    }
  }
});

Deno.test("an eye on a slope sees the slope's own angle", async () => {
  const slope = plain((lat) => 6000 + 0.1 * lat * metersPerDegree(0).north);
  const view = await horizon(slope, { at: "0.003,10.004", height: 0, radius: 2000, step: 30 });
  for (const { azimuth, angle } of view.horizon) {
    near(angle, Math.atan(0.1 * Math.cos(azimuth / DEGREES)) * DEGREES, 1e-3);
  }
});

Deno.test("the sea's surface makes the skyline, and not its floor", async () => {
  const warnings = [];
  const coast = plain((_, lon) => lon > 10.015 ? -900 : 0);
  const options = { at: "0,10", height: 20, radius: "30km", step: 90 };
  const view = await horizon(coast, { ...options, onWarning: (text) => warnings.push(text) });
  equal(view.waterLevel, 0);
  near(view.horizon[1].angle, view.horizon[3].angle, 1e-9);
  match(warnings.join(), /sea floor/);
  near((await horizon(coast, { ...options, waterLevel: 7 })).horizon[1].elevation, 7, 1e-9);
});

Deno.test("a gap says how high ground there must be to show, and the words say where", async () => {
  const options = { at: "0,10.4", height: 10, radius: "20km", step: 90, refraction: "flat" };
  const walled = (height) => plain((_, lon) => Math.abs(lon - 10.42) < 0.001 ? height : 0);
  const view = await horizon(walled(110), options);
  deepEqual(view.horizon.map(({ complete }) => complete), [true, false, true, true]);
  near(view.horizon[1].gap.distance, 0.1 * metersPerDegree(0).east, 0.1);
  near(view.horizon[1].gap.elevation, 510, 0.01);
  match(describeGaps(view)[0], /could stand at azimuth 90°\. .* 11\.13 km away.* above 510 m/);
  match(describeGaps(await horizon(walled(2000), options))[0], /no mountain there could/);
  const north = await horizon(plain(() => 0), { ...options, at: "0.4,10", step: 10 });
  match(describeGaps(north)[0], /azimuth 310° to 50°\./);
});

Deno.test("azimuths run from north, or over a sector with both its ends", () => {
  deepEqual(azimuthsOf(0.1).slice(0, 4), [0, 0.1, 0.2, 0.3]);
  equal(azimuthsOf(0.1).length, 3600);
  deepEqual(azimuthsOf(20, [330, 20]), [330, 350, 10, 20]);
  deepEqual(azimuthsOf(90, [-90, 270]), [270, 0, 90, 180]);
});

Deno.test("a horizon refuses a place outside the data, and a radius that cannot be meant", async () => {
  await rejects(horizon(hills, { at: "10,10" }), /outside the data/);
  await rejects(horizon(hills, { at: "36.6,-84.25", radius: "501km" }), /radius/);
  await rejects(horizon(hills, { at: "36.6,-84.25", radius: 30 }), /no unit is metres/);
});

testWithFolder("a table of the skyline says nothing of peaks, unless JSON is printed too", async (folder) => {
  const words = ["horizon", "builtin:sample", "--at", "36.6,-84.2", "--radius", "9km", "-o", `${folder}/sky.csv`];
  doesNotMatch(await runCommand(words), /peak/i);
  ok(JSON.parse(await runCommand([...words, "--json"])).peaks.length > 0);
});
