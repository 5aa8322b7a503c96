import { deepEqual, equal, ok } from "node:assert/strict";
import { layOutWaypoints } from "../../lib/drawing/charts/waypointLabels.ts";
import { openElevation, profile, profileSummary } from "../../mod.ts";
import { near, random } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

/** The metres between posts on the equator, at a thousand to the degree. */
const POST = 6_378_137 * Math.PI / 180 / 1000;
const at = (post, name, lat = 0) => ({ lat, lon: post / 1000, name });
/** Ground along the equator, with these heights at its posts. */
const ridge = (heights) =>
  gridOf([0, -0.002, (heights.length - 1) / 1000, 0.002], 1000, (_, lon) => heights[Math.round(lon * 1000)]);
const HILLS = ridge([100, 130, 160, 220, 200, 120, 150]);

Deno.test("ascent, descent, the steepest stretch and the time are those of arithmetic", () => {
  const { length, ascent, descent, steepest, walkingTime, partial } = profileSummary(HILLS, [at(0), at(6)]);
  near(length, 6 * POST, 1e-6);
  near(ascent, 120 + 30, 1e-4);
  near(descent, 100, 1e-4);
  near(steepest.gradient, -80 / POST, 1e-6);
  equal(steepest.length, 100);
  ok(steepest.distance > 4 * POST - 1e-3 && steepest.distance + 100 < 5 * POST + 1e-3);
  near(steepest.lon, steepest.distance / POST / 1000, 1e-9);
  near(walkingTime, 3600 * (150 / 300 + 100 / 500 + 6 * POST / 4000 / 2), 0.01);
  equal(partial, undefined);
  const gentle = profileSummary(ridge([0, 1, 2, 3]), [at(0), at(3)]);
  near(gentle.walkingTime, 3600 * (3 * POST / 4000 + 3 / 300 / 2), 0.01);
});

Deno.test("a short path, water, bumps and the gaps between parts", () => {
  const { steepest } = profileSummary(HILLS, [at(2), at(2.5)]);
  near(steepest.length, POST / 2, 1e-6);
  near(steepest.gradient, 60 / POST, 1e-6);
  equal(profileSummary(HILLS, [at(2), at(2)]).steepest, null);
  near(profileSummary(HILLS, [at(0), at(6)], { waterLevel: 140 }).ascent, 80 + 10, 1e-4);
  near(profileSummary(ridge([0, 5, 4.75, 10, 9, 12]), [at(0), at(5)]).ascent, 10 + 3, 1e-4);
  const paused = profileSummary(HILLS, { parts: [[at(0), at(1)], [at(3), at(4)]] });
  near(paused.ascent, 30, 1e-4);
  near(paused.descent, 20, 1e-4);
});

Deno.test("voids and the data's edge make the figures unknown, and what is known is kept apart", () => {
  const holed = ridge([100, 130, 160, NaN, NaN, NaN, 120, 150]);
  for (const [ground, end] of [[holed, 7], [HILLS, 9]]) {
    const { ascent, descent, steepest, walkingTime, partial } = profileSummary(ground, [at(0), at(end)]);
    deepEqual([ascent, descent, steepest, walkingTime], [null, null, null, null]);
    ok(partial.missing >= 2 * POST && partial.missing <= 4.01 * POST);
    near(partial.ascent, ground === holed ? 90 : 150, 1e-3);
  }
});

Deno.test("on real ground they agree with a sum at every half metre, however the path is divided", async () => {
  const hills = await openElevation("builtin:sample");
  const path = ["36.586,-84.267", "36.6,-84.24"];
  const points = profile(hills, path, { step: 0.5 });
  const rises = (apart) => points.slice(apart).map(({ elevation }, i) => elevation - points[i].elevation);
  const whole = profileSummary(hills, path);
  near(whole.ascent, rises(1).reduce((sum, rise) => sum + Math.max(0, rise), 0), 1.5);
  near(whole.ascent - whole.descent, points.at(-1).elevation - points[0].elevation, 1e-3);
  near(Math.abs(whole.steepest.gradient), Math.max(...rises(200).map(Math.abs)) / 100, 0.002);
  near(profileSummary(hills, profile(hills, path, { step: 7 })).ascent, whole.ascent, 0.01);
  near(profileSummary(hills, path.toReversed()).descent, whole.ascent, 0.01);
});

Deno.test("a landmark is marked each time that the route passes within 50 m, and once where it is a route point", () => {
  const landmarks = [at(2, "Spring", 0.0004), at(3, "Far", 0.0005), at(6, "Top")];
  const { waypoints } = profileSummary(HILLS, { parts: [[at(0, "Start"), at(6, "Top"), at(0)]], landmarks });
  deepEqual(waypoints.map(({ name }) => name), ["Start", "Spring", "Top", "Spring"]);
  [0, 2, 6, 10].forEach((posts, i) => near(waypoints[i].distance, posts * POST, 0.01));
});

Deno.test("the names on a chart never overlap or leave it", () => {
  const next = random(3);
  for (const count of [1, 2, 5, 12, 40, 300]) {
    for (const width of [320, 1024]) {
      const name = () => "W".repeat(1 + 30 * next() ** 3);
      const waypoints = Array.from({ length: count }, () => ({ name: name(), distance: 1000 * next() ** 3 }));
      const { labels } = layOutWaypoints(waypoints, { width, height: 480, length: 1000 });
      let edge = 0;
      for (const label of labels) {
        ok(label.x - label.width / 2 >= edge - 1e-6);
        edge = label.x + label.width / 2;
      }
      ok(edge <= width);
      ok(count > 12 || labels.length === count);
    }
  }
});
