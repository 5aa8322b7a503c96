import { deepEqual, equal, ok, throws } from "node:assert/strict";
import geographiclib from "geographiclib-geodesic";
import { describeSight } from "../../lib/drawing/charts/describeSight.ts";
import { assertSnapshot } from "../../lib/snapshot/testing.ts";
import { LatLonPoint, lineOfSight, Mosaic, openElevation, profile, profileChart, viewshed } from "../../mod.ts";
import chart from "../../testdata/profile-chart.png" with { type: "bytes" };
import { sampleChart } from "../support/golden.js";
import { near, random } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

const WGS84 = geographiclib.Geodesic.WGS84;
const hills = await openElevation("builtin:sample");
const origin = new LatLonPoint(0, 0);
const sea = gridOf([-0.5, -0.5, 0.5, 0.5], 300, () => 0);
/** A plain with a wall 50 m high, 5,566 m east of the origin. */
const walled = gridOf([-0.2, -0.2, 0.2, 0.2], 1200, (_, lon) => Math.abs(lon - 0.05) < 0.001 ? 50 : 0);
const seenAt = (grid, distance, azimuth, from = origin) =>
  (({ lat, lon }) => grid.valueAt(lat, lon))(from.destination(distance, azimuth));

Deno.test("a profile follows the geodesic over the dateline, in steps within the spacing", () => {
  const plane = (lat, lon) => 100 * ((lon + 360) % 360 - 179) + 1000 * (lat - 60);
  const source = new Mosaic([gridOf([179, 60, 180, 61], 120, plane), gridOf([-180, 60, -179, 61], 120, plane)]);
  const points = profile(source, ["60.2,179.1", "60.9,-179.2", "60.1,-179.2"]);
  const [first, second] = [WGS84.InverseLine(60.2, 179.1, 60.9, -179.2), WGS84.Inverse(60.9, -179.2, 60.1, -179.2)];
  near(points.at(-1).distance, first.s13 + second.s12, 0.001);
  points.forEach(({ distance, lat, lon, elevation }, i) => {
    near(elevation, plane(lat, lon), 0.001);
    ok(i === 0 || distance - points[i - 1].distance <= 453);
    if (distance < first.s13) near(lat, first.Position(distance).lat2, 1e-8);
  });
  throws(() => profile(source, ["0,0", "1,1"]), /outside the data/);
});

Deno.test("the horizon of a smooth globe is at √(2Rh / k)", () => {
  for (const [refraction, k] of [[undefined, 6 / 7], ["radio", 0.75], ["none", 1]]) {
    const horizon = Math.sqrt(2 * 6_371_000 * 100 / k);
    const verdictAt = (share, toHeight) =>
      lineOfSight(sea, {
        from: origin,
        to: origin.destination(share * horizon, 50),
        fromHeight: 100,
        toHeight,
        refraction,
      }).verdict;
    deepEqual([verdictAt(0.98), verdictAt(1.02), verdictAt(1.49, 25), verdictAt(1.51, 25)], [
      "visible",
      "hidden",
      "visible",
      "hidden",
    ]);
    const seen = viewshed(sea, { at: origin, height: 100, radius: "50km", refraction });
    for (const azimuth of [0, 33, 90, 200]) {
      deepEqual([seenAt(seen, horizon - 600, azimuth), seenAt(seen, horizon + 600, azimuth)], [1, 0]);
    }
  }
});

Deno.test("a wall gives the clearance, obstruction and Fresnel zone that arithmetic does", () => {
  const look = (height, frequency) =>
    lineOfSight(walled, { from: "0,0", to: "0,0.1", fromHeight: height, toHeight: height, frequency });
  const bulge = 6 / 7 * 5566 ** 2 / 2 / 6_371_000;
  const [blocked, clear] = [look(40), look("230ft", 1000)];
  deepEqual([blocked.verdict, clear.verdict, clear.firstObstruction], ["hidden", "visible", undefined]);
  near(blocked.leastClearance.clearance, -10 - bulge, 0.01);
  near(blocked.firstObstruction.distance, 5566 - 93, 50);
  near(clear.fresnel.point.fresnelRadius, Math.sqrt(0.299792 * 5566 / 2), 0.01);
  near(clear.fresnel.share, (20.104 - bulge) / 28.885, 0.001);
});

Deno.test("a wall's shadow is as long as similar triangles say, and shorter for a tall target", () => {
  const along = (options, ...distances) =>
    ((seen) => distances.map((distance) => seenAt(seen, distance, 90)))(
      viewshed(walled, { at: origin, radius: 20_000, refraction: "flat", ...options }),
    );
  deepEqual(along({ height: 100 }, 5000, 6000, 11_100, 11_500), [1, 0, 0, 1]);
  deepEqual(along({ height: 100, above: "sea", targetHeight: 25 }, 8300, 8650), [0, 1]);
  deepEqual(along({ height: 0 }, 5000, 19_000), [1, 0]);
  deepEqual(along({ height: 100, targetHeight: 40, targetAbove: "sea" }, 5566, 7000), [0, 1]);
});

Deno.test("the top of a cone sees all of it, at a high latitude on the dateline", () => {
  const top = new LatLonPoint(78, 180);
  const cone = gridOf(
    [179.5, 77.9, 180.5, 78.1],
    600,
    (lat, lon) => 3000 - 0.25 * WGS84.Inverse(78, 180, lat, lon).s12,
  );
  const seen = viewshed(cone, { at: top, height: 30, radius: 9000 });
  deepEqual([...new Set(seen.data)].sort(), [1, NaN]);
  for (let azimuth = 0; azimuth < 360; azimuth += 10) {
    deepEqual([seenAt(seen, 8800, azimuth, top), seenAt(seen, 9300, azimuth, top)], [1, NaN]);
  }
});

Deno.test("a sector and an inner radius leave the rest out of range", () => {
  const seen = viewshed(walled, { at: origin, height: 100, radius: "4km", innerRadius: "1km", sector: [300, 60] });
  deepEqual(
    [[2000, 0], [2000, 55], [2000, 305], [2000, 65], [2000, 180], [800, 0]].map((place) => seenAt(seen, ...place)),
    [1, 1, 1, NaN, NaN, NaN],
  );
});

Deno.test("ground behind a void is unknown, unless known ground hides it", () => {
  const holed = gridOf(
    [-0.2, -0.2, 0.2, 0.2],
    600,
    (_, lon) => Math.abs(lon - 0.02) < 0.003 ? NaN : Math.abs(lon - 0.05) < 0.003 ? 500 : 0,
  );
  const seen = viewshed(holed, { at: origin, height: 100, radius: 10_000 });
  deepEqual([1000, 2226, 4000, 8000].map((distance) => seenAt(seen, distance, 90)), [1, NaN, NaN, 0]);
  deepEqual(["0,0.04", "0,0.08"].map((to) => lineOfSight(holed, { from: origin, to, fromHeight: 100 }).verdict), [
    "unknown",
    "hidden",
  ]);
  throws(() => viewshed(holed, { at: "0,0.02", radius: 1000 }), /observer at 0,0.02: it is on a void/);
  throws(() => viewshed(holed, { at: "5,5", radius: 1000 }), /outside the data/);
  throws(() => viewshed(holed, { at: origin, radius: "501km" }), /radius "501km": it must be from 1 m to 500 km/);
  const fine = gridOf([-0.01, -0.01, 0.01, 0.01], 3600, () => 0);
  throws(() => viewshed(fine, { at: origin, radius: "450km" }), /limit is 160,000,000 posts, or about 19\d/);
  throws(() => viewshed(holed, { at: "0,0.05", height: 100, above: "sea", radius: 1000 }), /under the ground/);
});

Deno.test("a viewshed agrees with lines of sight, from a summit and from a valley", () => {
  for (const at of [new LatLonPoint(36.586, -84.267), new LatLonPoint(36.6, -84.17)]) {
    const [seen, next] = [viewshed(hills, { at, height: 20, radius: 7000 }), random()];
    const tally = { visible: [0, 0], hidden: [0, 0] };
    for (let i = 0; i < 600; i++) {
      const rough = at.destination(6800 * Math.sqrt(next()), 360 * next());
      const to = { lat: Math.round(rough.lat * 1200) / 1200, lon: Math.round(rough.lon * 1200) / 1200 };
      tally[lineOfSight(hills, { from: at, to, fromHeight: 20 }).verdict][seen.valueAt(to.lat, to.lon)]++;
    }
    ok(tally.visible[1] > 40 && tally.visible[0] + tally.hidden[1] < 24, JSON.stringify(tally));
  }
});

Deno.test("the chart of a line of sight is its golden image", async () => {
  await assertSnapshot(await sampleChart(), chart);
  equal(profileChart(profile(hills, ["36.6,-84.5", "36.6,-84.3"])).width, 1024);
});

Deno.test("a long step thins the points of a line of sight, and steps over nothing", () => {
  const ends = { from: "0,0", to: "0,0.1", fromHeight: 30, toHeight: 30 };
  const [all, few] = [lineOfSight(walled, ends), lineOfSight(walled, { ...ends, step: "4km" })];
  deepEqual([few.verdict, few.leastClearance], ["hidden", all.leastClearance]);
  ok(few.points.length < 8 && few.points.includes(few.firstObstruction));
  ok(few.points.every(({ distance }, i) => i === 0 || distance - few.points[i - 1].distance <= 4000));
});

Deno.test("an Earth radius is the inverse of a share of the curvature, and neither passes for the other", () => {
  const look = (refraction) => lineOfSight(sea, { from: "0,0", to: "0,0.4", refraction }).leastClearance.clearance;
  near(look("K=4/3"), look("radio"), 1e-9);
  near(look("K=2"), look(0.5), 1e-9);
  for (const mistaken of [4 / 3, 0.13]) throws(() => look(mistaken), /K=4\/3, and a surveyor's 0.13 as 0.87/);
});

Deno.test("a Fresnel zone over a void is unknown, not clear", () => {
  const holed = gridOf([-0.2, -0.2, 0.2, 0.2], 1200, (_, lon) => Math.abs(lon - 0.05) < 0.001 ? NaN : 0);
  const sight = lineOfSight(holed, { from: "0,0", to: "0,0.1", fromHeight: 500, toHeight: 500, frequency: 900 });
  ok(describeSight(sight).at(-1).startsWith("First Fresnel zone: unknown"));
});

Deno.test("a viewshed wider than the data reaches their corners", () => {
  const island = gridOf([0, 0, 0.1, 0.1], 1200, () => 0);
  const seen = viewshed(island, { at: "0.01,0.01", height: 100, radius: "40km" });
  deepEqual([seen.valueAt(0.099, 0.099), seen.valueAt(0.11, 0.11)], [1, NaN]);
});

Deno.test("a mistyped option or argument is refused, since it would change the answer", () => {
  throws(() => lineOfSight(sea, { from: "0,0", to: "0,0.1", fromheight: 30 }), /did you mean "fromHeight"/);
  throws(() => viewshed(sea, { at: origin, radius: 9000, observerHeight: 30 }), /Unknown option "observerHeight"/);
  throws(() => viewshed(sea, { at: origin, radius: 15 }), /a length with no unit is metres/);
  throws(() => lineOfSight("n28.dt1", { from: "0,0", to: "0,0.1" }), /openElevation/);
  throws(() => profile(sea, { from: "0,0", to: "0,0.1" }), /a list of at least 2 places/);
});
