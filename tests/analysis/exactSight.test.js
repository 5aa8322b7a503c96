import { deepEqual, equal, match, ok } from "node:assert/strict";
import { heightsAlong, walkGround } from "../../lib/analysis/ground/walkGround.ts";
import { Geodesic } from "../../lib/geo/Geodesic.ts";
import {
  elevationAt,
  LatLonPoint,
  lineOfSight,
  loadGeoid,
  Mosaic,
  openElevation,
  profile,
  viewshed,
} from "../../mod.ts";
import { between, forAll, near, random } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";
import { utmTile } from "../support/utmTile.js";

const hills = await openElevation("builtin:sample");
const inHills = [between(36.5, 36.7), between(-84.35, -84.15)];

/** Rough ground, the same at a place in whichever grid it lies. */
const rough = (lat, lon) => 200 * random(Math.round(lat * 7200) * 7919 + Math.round((lon + 360) % 360 * 7200))();
const holed = (lat, lon) => rough(lat, lon) < 4 ? NaN : rough(lat, lon);

const SOURCES = {
  "one grid with voids": [gridOf([9.9, 45.9, 10.1, 46.1], 600, holed), 46, 10, 0.12],
  "two spacings": [
    new Mosaic([gridOf([9.9, 49.9, 10.1, 50], 1200, holed), gridOf([9.9, 50, 10.1, 50.1], 400, rough)]),
    50,
    10,
    0.05,
  ],
  "the dateline": [
    new Mosaic([gridOf([179.9, 0, 180, 0.2], 600, rough), gridOf([-180, 0, -179.9, 0.2], 600, rough)]),
    0.1,
    180,
    0.08,
  ],
  "UTM over degrees": [
    new Mosaic([
      utmTile({ height: (x, y) => 200 * random(x * 31 + y)() }),
      gridOf([16.2, 46, 16.4, 46.1], 1200, rough),
    ]),
    46.0415,
    16.299,
    0.008,
  ],
};

for (const [name, [source, lat, lon, reach]] of Object.entries(SOURCES)) {
  Deno.test(`a walk has the height of every place on its way: ${name}`, () => {
    const offset = between(-reach, reach);
    return forAll([offset, offset, offset, offset], (a, b, c, d) => {
      const leg = Geodesic.between({ lat: lat + a, lon: lon + b }, { lat: lat + c, lon: lon + d + 1e-4 });
      const distances = Array.from({ length: 97 }, (_, i) => leg.length * (i + 0.37) / 97);
      heightsAlong(walkGround(source, leg), distances).forEach((height, i) => {
        const expected = elevationAt(source, leg.line.at(distances[i]));
        if (Number.isNaN(expected)) equal(height, NaN);
        else near(height, expected, 0.05);
      });
    }, 30);
  });
}

Deno.test("the least clearance is that of sampling every half metre, and never more", () =>
  forAll([...inHills, between(0, 360), between(100, 2500)], (lat, lon, azimuth, length) => {
    const from = new LatLonPoint(lat, lon);
    const ends = { from, to: from.destination(length, azimuth), fromHeight: 40, toHeight: 40 };
    const dense = lineOfSight(hills, { ...ends, step: 0.5 });
    const sampled = Math.min(
      ...dense.points.filter((point) => point !== dense.leastClearance).map((point) => point.clearance),
    );
    // Within the last square the least may be the mast itself, which is not between the ends.
    if (sampled > 35) return;
    const { verdict, leastClearance: { clearance } } = lineOfSight(hills, { ...ends, step: "5km" });
    ok(clearance <= sampled + 0.002 && clearance > sampled - 0.3, `${clearance} against ${sampled}`);
    equal(verdict, clearance < 0 ? "hidden" : "visible");
  }, 30));

Deno.test("a ridge one post wide blocks a ray that samples would pass", () => {
  const ridged = gridOf([0, -0.01, 0.05, 0.01], 1200, (_, lon) => Math.abs(lon - 0.025) < 1e-6 ? 100 : 0);
  const look = (height) =>
    lineOfSight(ridged, { from: "0,0.0083", to: "0,0.0413", fromHeight: height, toHeight: height, refraction: "flat" });
  deepEqual([look(99.99).verdict, look(100.01).verdict], ["hidden", "visible"]);
  near(look(80).leastClearance.clearance, -20, 1e-4);
});

Deno.test("a crest inside a square blocks a ray that clears all its edges", () => {
  // Along the diagonal from one low corner to the other, the ground rises to 50 m.
  const saddle = gridOf([0, 0, 0.01, 0.01], 100, (lat, lon) => Math.abs(lat - lon) > 1e-6 ? 100 : 0);
  const ends = { from: "0,0", to: "0.01,0.01", fromHeight: 49, toHeight: 49, refraction: "flat" };
  near(lineOfSight(saddle, ends).leastClearance.clearance, -1, 1e-3);
});

function withWarnings(ask, source, options) {
  const warnings = [];
  const answer = ask(source, { ...options, onWarning: (text) => warnings.push(text) });
  return { answer, said: warnings.join("\n") };
}

/** Two shores 10 m high and 96 km apart. */
const strait = (depth, [west, south] = [0, 0]) =>
  gridOf([west, south - 0.1, west + 1, south + 0.1], 200, (_, lon) => Math.abs(lon - west - 0.5) < 0.42 ? depth : 10);
const ACROSS = { from: "0,0.07", to: "0,0.93", fromHeight: 10, toHeight: 10 };

Deno.test("a sea floor has the sea over it, and a warning says so", () => {
  const { answer, said } = withWarnings(lineOfSight, strait(-2000), ACROSS);
  deepEqual([answer.verdict, answer.waterLevel], ["hidden", 0]);
  match(said, /sea floor/);
});

Deno.test("a ray below sea level over shallower ground gets a warning, until the level is given", () => {
  const dry = withWarnings(lineOfSight, strait(-300), ACROSS);
  const wet = withWarnings(lineOfSight, strait(-300), { ...ACROSS, waterLevel: 0 });
  deepEqual([dry.answer.verdict, wet.answer.verdict, wet.said], ["visible", "hidden", ""]);
  match(dry.said, /waterLevel/);
});

Deno.test("the floor of the Dead Sea is no sea floor", () => {
  const rift = gridOf([35.3, 31, 35.7, 32], 200, (lat) => Math.abs(lat - 31.5) < 0.2 ? -730 : -400);
  const { points, waterLevel } = lineOfSight(rift, { from: "31.1,35.5", to: "31.9,35.5" });
  deepEqual([points[0].elevation, waterLevel], [-400, undefined]);
});

Deno.test("a boat's mast stands on the water", () => {
  const seen = viewshed(strait(-2000), { at: "0,0.5", height: 10, radius: "10km" });
  deepEqual([seen.summary.observers[0].eye, seen.summary.waterLevel, seen.summary.area.share], [10, 0, 1]);
});

Deno.test("a profile has the sea floor, unless a water level is given", () => {
  const lowest = (options) =>
    Math.min(...profile(strait(-2000), ["0,0", "0,1"], options).map((point) => point.elevation));
  deepEqual([Math.round(lowest({})), lowest({ waterLevel: -5 })], [-2000, -5]);
});

Deno.test("a height above the ellipsoid is lowered by the geoid", async () => {
  const undulation = (await loadGeoid()).heightAt(36.6, -84.25);
  const options = { at: "36.6,-84.25", height: 2000, above: "ellipsoid", radius: 1000 };
  near(viewshed(hills, options).summary.observers[0].eye, 2000 - undulation, 1e-9);
});

function* somePosts(grid, count) {
  const next = random(3);
  while (count > 0) {
    const [column, row] = [Math.floor(next() * grid.columns), Math.floor(next() * grid.rows)];
    if (Number.isNaN(grid.get(column, row))) continue;
    count--;
    yield {
      to: { lat: grid.south + row * grid.latStep, lon: grid.west + column * grid.lonStep },
      value: grid.get(column, row),
    };
  }
}

const waves = (lat, lon) => 400 + 300 * Math.sin(lat * 70) * Math.cos(lon * 40) + 60 * Math.sin(lat * 310 + lon * 190);
const VIEWS = {
  "a summit": [hills, { at: "36.586,-84.267", height: 20, radius: 7000 }, 0.99],
  "a valley, from a post": [hills, { at: "36.6,-84.175", height: 2, radius: 6000 }, 0.97],
  "70° north, where rays bend": [
    gridOf([17, 69, 23, 71], 150, waves),
    { at: "70,20", height: 500, radius: "100km" },
    0.95,
  ],
  "the pole": [gridOf([-180, 89.7, 180, 90], 20, (lat) => waves(lat / 9, 0)), {
    at: "89.95,0",
    height: 50,
    radius: "20km",
  }, 0.6],
};

for (const [name, [source, options, leastShare]] of Object.entries(VIEWS)) {
  Deno.test(`least heights are those at which lines begin to see: ${name}`, () => {
    const least = viewshed(source, { ...options, result: "least-height" });
    const sees = (to, toHeight) =>
      lineOfSight(source, { from: options.at, to, fromHeight: options.height, toHeight, step: 1e6 }).verdict ===
        "visible";
    const right = [...somePosts(least, 150)].filter(({ to, value }) => {
      const slack = 2 + 0.03 * value;
      return sees(to, value + slack) && (value < slack || !sees(to, value - slack));
    });
    ok(right.length >= leastShare * 150, `${right.length} of 150`);
  });
}

Deno.test("a least height above the sea is the ground's more", () => {
  const options = { at: "36.586,-84.267", radius: 5000, result: "least-height" };
  const aboveSea = viewshed(hills, { ...options, targetAbove: "sea" });
  for (const { to, value } of somePosts(viewshed(hills, options), 50)) {
    near(aboveSea.valueAt(to.lat, to.lon), value + elevationAt(hills, to), 0.01);
  }
});

const OBSERVERS = [{ at: "36.586,-84.267", height: 30 }, { at: "36.6,-84.22" }, { at: "36.55,-84.24", height: 200 }];
const COMBINED = {
  "visible": (values) => Math.max(...values),
  "count": (values) => values.reduce((sum, value) => sum + value),
  "least-height": (values) => Math.min(...values),
};

for (const [result, combine] of Object.entries(COMBINED)) {
  Deno.test(`several observers give what each gives alone, combined: ${result}`, () => {
    const each = OBSERVERS.map((observer) => viewshed(hills, { ...observer, radius: 4000, result }));
    for (const { to, value } of somePosts(viewshed(hills, { observers: OBSERVERS, radius: 4000, result }), 500)) {
      const alone = each.map((grid) => grid.valueAt(to.lat, to.lon)).filter((one) => !Number.isNaN(one));
      near(value, combine(alone), 1e-3);
    }
  });
}

Deno.test("a count is unknown where a void may hide one of the observers", () => {
  const plain = gridOf([-0.1, -0.1, 0.1, 0.1], 600, (_, lon) => Math.abs(lon) < 0.002 ? NaN : 0);
  const valueOf = (result) =>
    viewshed(plain, { at: ["0,-0.02", "0,0.02"], height: 50, radius: 8000, result }).valueAt(0, 0.03);
  deepEqual([valueOf("visible"), valueOf("count"), valueOf("least-height")], [1, NaN, 0]);
});

Deno.test("the area seen over a smooth sea is that within the horizon", () => {
  const sea = gridOf([-0.4, 59.8, 0.4, 60.2], 1200, () => 0);
  const { area } = viewshed(sea, { at: "60,0", height: 10, radius: 20_000, refraction: "none" }).summary;
  near(area.seen / (Math.PI * 2 * 6371 * 0.01), 1, 0.015);
  near((area.seen + area.hidden) / (Math.PI * 400), 1, 0.002);
});
