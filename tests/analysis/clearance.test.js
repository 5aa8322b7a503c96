import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import geographiclib from "geographiclib-geodesic";
import { clearance, elevationAt, LatLonPoint, lineOfSight, loadGeoid, Mosaic, openElevation } from "../../mod.ts";
import { near, random } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";
import { LEFT, STEP, TOP, UTM, utmTile } from "../support/utmTile.js";

const { WGS84 } = geographiclib.Geodesic;
const hills = await openElevation("builtin:sample");
const level = (height) => gridOf([9.9, -0.1, 10.2, 0.1], 600, () => height);
const ALONG = ["0,10", "0,10.1"];

function moved({ lat, lon }, azimuth, meters) {
  const { lat2, lon2, azi2 } = WGS84.Direct(lat, lon, azimuth, meters);
  return { lat: lat2, lon: lon2, azimuth: azi2 };
}

/** A place's metres from a leg and its share along it, by GeographicLib. */
function beside(from, to, place) {
  const leg = WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  const way = WGS84.Inverse(from.lat, from.lon, place.lat, place.lon);
  const turn = (way.azi1 - leg.azi1) * Math.PI / 180;
  const ahead = Math.min(leg.s12, Math.max(0, way.s12 * Math.cos(turn)));
  return { meters: Math.hypot(way.s12 * Math.cos(turn) - ahead, way.s12 * Math.sin(turn)), share: ahead / leg.s12 };
}

function* postsOf(grid) {
  for (let column = 0; column < grid.columns; column++) {
    for (let row = 0; row < grid.rows; row++) {
      yield {
        lat: grid.south + row * grid.latStep,
        lon: grid.west + column * grid.lonStep,
        elevation: grid.get(column, row),
      };
    }
  }
}

/** Low ground with a spike at one post in fifty, the same in whichever grid that post lies. */
function spiky(lat, lon) {
  const next = random(Math.round(lat * 7200) * 7919 + Math.round((lon + 360) % 360 * 7200));
  next();
  return next() < 0.02 ? 100 + Math.round(900 * next()) : 0;
}

const AREAS = {
  "four cells": [
    46,
    10,
    [[9.9, 45.9, 10, 46], [10, 45.9, 10.1, 46], [9.9, 46, 10, 46.1], [10, 46, 10.1, 46.1]].map((box) => [box, 300]),
  ],
  "two spacings at 50°": [50, 10, [[[9.9, 49.9, 10.1, 50], 400], [[9.9, 50, 10.1, 50.1], 200]]],
  "the dateline": [-17, 180, [[[179.9, -17.1, 180, -16.9], 300], [[-180, -17.1, -179.9, -16.9], 300]]],
  "80° north": [80, 20, [[[19.5, 79.9, 20.5, 80.1], 150]]],
};

for (const [name, [lat, lon, boxes]] of Object.entries(AREAS)) {
  Deno.test(`a corridor holds what brute force finds, over ${name}`, async () => {
    const grids = boxes.map(([box, postsPerDegree]) => gridOf(box, postsPerDegree, spiky));
    const source = new Mosaic(grids);
    const spikes = grids.flatMap((grid) => [...postsOf(grid)]).filter((post) => post.elevation > 0);
    const next = random(7);
    for (let round = 0; round < 12; round++) {
      const [from, to] = [0, 1].map(() => ({
        ...moved({ lat, lon }, 360 * next(), 4000 * next()),
        altitude: 2000 * next(),
      }));
      const corridor = 50 + 2000 * next();
      const { legs: [leg], voids } = await clearance(source, [from, to], { corridor, above: "sea" });
      deepEqual(voids, []);
      const altitudeAt = (place) => from.altitude + (to.altitude - from.altitude) * beside(from, to, place).share;
      const rim = Array.from({ length: 200 }, (_, i) => moved(i % 2 ? from : to, 1.8 * i, corridor));
      const inside = [...spikes.filter((post) => beside(from, to, post).meters <= corridor), ...rim];
      // Nothing inside is missed, and what is found is real and inside.
      for (const place of inside) {
        const elevation = elevationAt(source, place);
        ok(leg.highest.elevation > elevation - 0.05, `${elevation} is above ${leg.highest.elevation}`);
        ok(leg.leastClearance.clearance < altitudeAt(place) - elevation + 1);
      }
      for (const found of [leg.highest, leg.leastClearance]) {
        ok(beside(from, to, found).meters < corridor * 1.003 + 3);
        near(elevationAt(source, found), found.elevation, 0.05);
      }
      near(leg.leastClearance.clearance, altitudeAt(leg.leastClearance) - leg.leastClearance.elevation, 1);
    }
  });
}

Deno.test("the surface at the corridor's rim counts, where no post does", async () => {
  const rising = gridOf([9.9, -0.1, 10.2, 0.1], 100, (lat) => 10_000 * lat);
  const { legs } = await clearance(rising, ALONG, { corridor: 500 });
  near(legs[0].highest.elevation, 500 / 110_574.3 * 10_000, 0.01);
});

Deno.test("one pixel of a projected grid is found at its full height, and hides the coarser grid below", async () => {
  const mast = { x: LEFT + 50.5 * STEP, y: TOP - 40.5 * STEP };
  const tile = utmTile({ height: (x, y) => x === mast.x && y === mast.y ? 300 : 100 });
  const at = UTM.inverse(mast.x, mast.y);
  const source = new Mosaic([tile, gridOf([16.2, 46, 16.4, 46.1], 100, () => 200)]);
  const route = [moved(moved(at, 0, 80), 80, 100), moved(moved(at, 0, 80), 260, 100)];
  const highest = async (corridor) => (await clearance(source, route, { corridor })).legs[0].highest.elevation;
  deepEqual([await highest(50), await highest(100), await highest(2000)], [100, 300, 300]);
});

Deno.test("a corridor over the pole finds a spike beside it", async () => {
  const cap = gridOf(
    [-180, 89.5, 180, 90],
    10,
    (lat, lon) => Math.abs(lat - 89.9) < 1e-6 && Math.abs(lon - 90) < 1e-6 ? 500 : 0,
  );
  const { legs, voids } = await clearance(cap, ["89.8,0", "89.8,180"], { corridor: 12_000 });
  deepEqual([legs[0].highest.elevation, voids], [500, []]);
});

const GAPS = {
  "a void beside the track": [
    gridOf([9.9, -0.1, 10.2, 0.1], 600, (lat, lon) => Math.hypot(lat - 0.005, lon - 10.05) < 1e-6 ? NaN : 0),
  ],
  "the edge of the data": [gridOf([9.9, -0.1, 10.2, 0.005], 600, () => 0)],
  "a missing cell among others": [[9.9, -0.1, 10.2, 0.005], [9.9, 0.005, 10.04, 0.1], [10.06, 0.005, 10.2, 0.1]].map((
    box,
  ) => gridOf(box, 600, () => 0)),
};

for (const [name, grids] of Object.entries(GAPS)) {
  Deno.test(`${name} makes the verdict unknown, unless it is outside the corridor or filled`, async () => {
    const check = (sources, corridor) =>
      clearance(new Mosaic(sources), ALONG, { corridor, altitude: 100, above: "sea" });
    const found = await check(grids, 800);
    deepEqual([found.verdict, found.legs[0].safeAltitude], ["unknown", null]);
    ok(found.voids.some(({ from, to }) => from < 5566 && to > 5566));
    equal((await check(grids, 300)).verdict, "clear");
    equal((await check([...grids, gridOf([9, -1, 11, 1], 10, () => 0)], 800)).verdict, "clear");
  });
}

Deno.test("a climb is under its margin until it passes it", async () => {
  const route = [{ lat: 0, lon: 10, altitude: 200 }, { lat: 0, lon: 10.1, altitude: 600 }];
  const { verdict, conflicts, length } = await clearance(level(200), route, {
    corridor: 100,
    above: "sea",
    margin: 100,
  });
  equal(verdict, "conflict");
  equal(conflicts.length, 1);
  equal(conflicts[0].from, 0);
  ok(conflicts[0].to >= length / 4 && conflicts[0].to < length / 4 + 190);
});

Deno.test("each reference gives its own altitude", async () => {
  const slope = gridOf([9.9, -0.1, 10.2, 0.1], 100, (_, lon) => 100 + 1000 * (lon - 10));
  const least = async (above, more) =>
    (await clearance(slope, ALONG, { altitude: 300, above, ...more })).leastClearance.clearance;
  near(await least("sea"), 100, 0.01);
  near(await least("ground"), 300, 0.01);
  near(await least("takeoff"), 200, 0.01);
  near(await least("takeoff", { home: "0,10.15" }), 350, 0.01);
  near(await least("ellipsoid"), 100 - (await loadGeoid()).heightAt(0, 10.1), 0.01);
});

Deno.test("a route's own reference is used, and another that is given gets a warning", async () => {
  const route = {
    above: "ground",
    parts: [[{ lat: 0, lon: 10, altitude: 300 }, { lat: 0, lon: 10.1, altitude: 300 }]],
  };
  const warnings = [];
  const least = async (above) =>
    (await clearance(level(200), route, { above, onWarning: (text) => warnings.push(text) })).leastClearance.clearance;
  deepEqual([await least(), warnings.length, await least("sea"), warnings.length], [300, 0, 100, 1]);
});

const REFUSALS = {
  "an altitude with no reference": [ALONG, { altitude: 100 }, /measured from: give above/],
  "a route's altitudes with none": [
    [{ lat: 0, lon: 10, altitude: 1 }, { lat: 0, lon: 10.1, altitude: 1 }],
    {},
    /does not say/,
  ],
  "a missing altitude": [[{ lat: 0, lon: 10, altitude: 1 }, "0,10.1"], { above: "sea" }, /point 2 has no altitude/],
  "one point": [["0,10"], {}, /fewer than 2 points/],
  "swapped coordinates": [["10,0", "10.1,0"], {}, /seem to be swapped/],
  "a route off the data": [["40,40", "41,40"], {}, /outside the data; add/],
  "following off the data": [["0,10", "0,11"], { follow: 50 }, /no heights at/],
};

for (const [name, [route, options, message]] of Object.entries(REFUSALS)) {
  Deno.test(`clearance refuses ${name}`, () => rejects(clearance(level(0), route, options), message));
}

Deno.test("a sea floor is under the sea", async () => {
  const found = await clearance(level(-2000), ALONG, { corridor: 500, altitude: 30, above: "sea" });
  deepEqual([found.leastClearance.clearance, found.waterLevel], [30, 0]);
});

Deno.test("a gap in a track is not flown, and a hover is", async () => {
  const at = (lon, altitude) => ({ lat: 0, lon, altitude });
  const ridge = gridOf([9.9, -0.1, 10.2, 0.1], 100, (_, lon) => Math.abs(lon - 10.05) < 1e-6 ? 900 : 0);
  const parts = [[at(10, 100), at(10.02, 100)], [at(10.08, 100), at(10.08, 40), at(10.1, 100)]];
  const found = await clearance(ridge, { parts, above: "sea" }, { corridor: 50 });
  near(found.length, 4452.8, 0.1);
  deepEqual([found.verdict, found.legs.map((leg) => leg.leastClearance.clearance)], ["clear", [100, 40, 40]]);
});

const HILL_ROUTE = ["36.55,-84.33", "36.6,-84.25", "36.65,-84.27"];

Deno.test("a route that follows the terrain keeps its turns, and is within its band at every metre", async () => {
  const { legs, verdict } = await clearance(hills, HILL_ROUTE, { follow: 100, tolerance: 30 });
  equal(verdict, "clear");
  ok(legs.length < 50, `${legs.length} legs`);
  ok(legs.some(({ to }) => to.lat === 36.6 && to.lon === -84.25));
  for (const { from, to, length } of legs) {
    const { azi1 } = WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
    for (let meters = 0; meters <= length; meters++) {
      const altitude = from.altitude + (to.altitude - from.altitude) * meters / length;
      near(altitude - elevationAt(hills, moved(from, azi1, meters)), 115, 15);
    }
  }
});

Deno.test("a route that follows a corridor passes its own check", async () => {
  const { verdict, leastClearance } = await clearance(hills, HILL_ROUTE, { follow: 100, corridor: 300 });
  equal(verdict, "clear");
  near(leastClearance.clearance, 102, 2);
});

Deno.test("level ground is followed with no more waypoints", async () => {
  equal((await clearance(level(7), ALONG, { follow: 50 })).legs.length, 1);
});

Deno.test("a route is out of sight of home where a line of sight is", async () => {
  const [from, to] = HILL_ROUTE.map((place) => LatLonPoint.from(place));
  const { home, length } = await clearance(hills, [from, to], { altitude: 1100, above: "sea", home: "36.6,-84.29" });
  const { azi1 } = WGS84.Inverse(from.lat, from.lon, to.lat, to.lon);
  const verdicts = Array.from({ length: 40 }, (_, i) => {
    const meters = length * (i + 0.5) / 40;
    const { verdict } = lineOfSight(hills, {
      from: "36.6,-84.29",
      to: moved(from, azi1, meters),
      toHeight: 1100,
      toAbove: "sea",
    });
    equal(home.hidden.some((stretch) => meters > stretch.from && meters < stretch.to), verdict === "hidden");
    return verdict;
  });
  match(verdicts.join(), /hidden,visible|visible,hidden/);
});

Deno.test("a route that follows a corridor stays under its upper limit on steep ground", async () => {
  // Ridges across the route, with slopes of 0.9. The highest ground within reach is a crest, or on the track at the rim.
  const ridgeAt = (lon) => 100_000 * Math.abs((lon - 9) % 0.02 - 0.01);
  const ridges = gridOf([9.9, -0.1, 10.2, 0.1], 600, (_, lon) => ridgeAt(lon));
  const degrees = 300 / 111_319.5;
  const highestNear = (lon) =>
    Math.abs(lon - Math.round(lon * 50) / 50) < degrees
      ? 1000
      : Math.max(ridgeAt(lon - degrees), ridgeAt(lon + degrees));
  const { legs, verdict } = await clearance(ridges, ["0,10", "0,10.04"], { follow: 100, tolerance: 10, corridor: 300 });
  equal(verdict, "clear");
  ok(legs.length < 20, `${legs.length} legs`);
  for (const { from, to } of legs) {
    for (let share = 0; share <= 1; share += 1 / 64) {
      const altitude = from.altitude + (to.altitude - from.altitude) * share;
      near(altitude - highestNear(from.lon + (to.lon - from.lon) * share), 105, 5);
    }
  }
});

Deno.test("a dense track with jitter and repeated points misses no spike", async () => {
  const grid = gridOf([9.9, -0.1, 10.2, 0.1], 1200, spiky);
  const next = random(3);
  const track = [{ lat: 0, lon: 10, altitude: 1200 }];
  while (track.length < 150) {
    const meters = next() < 0.1 ? 0 : 4.9 * next();
    track.push({ ...moved(track.at(-1), 200 * next(), meters), altitude: 1200 + 20 * next() });
  }
  const spikes = [...postsOf(grid)].filter((post) => post.elevation > 0 && Math.hypot(post.lat, post.lon - 10) < 0.01);
  const { legs } = await clearance(grid, track, { corridor: 500, above: "sea" });
  for (const { from, to, highest, leastClearance } of legs) {
    const metersTo = ({ lat, lon }, end) => WGS84.Inverse(end.lat, end.lon, lat, lon).s12;
    for (const end of [from, to]) {
      const top = Math.max(...spikes.filter((post) => metersTo(post, end) <= 500).map((post) => post.elevation));
      ok(top > 0 && highest.elevation > top - 0.05 && leastClearance.clearance < end.altitude - top + 0.05);
    }
    ok(metersTo(highest, from) < 507);
    near(leastClearance.clearance, Math.min(from.altitude, to.altitude) - highest.elevation, 1e-6);
  }
});

Deno.test("posts so far apart that summits fit between them get a warning", async () => {
  const warningsOver = async (postsPerDegree, height = 50) => {
    const warnings = [];
    const source = gridOf([9.9, -0.1, 10.2, 0.1], postsPerDegree, () => height);
    await clearance(source, ALONG, { onWarning: (text) => warnings.push(text) });
    return warnings.join();
  };
  match(await warningsOver(120), /up to 928 m apart/);
  equal(await warningsOver(1200), "");
  equal(await warningsOver(120, 0), "");
});
