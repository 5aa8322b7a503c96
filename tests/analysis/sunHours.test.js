import { equal, match, ok, rejects } from "node:assert/strict";
import { Geodesic } from "../../lib/geo/Geodesic.ts";
import { dayAt, sunPosition } from "../../lib/geo/sun.ts";
import { describeSun } from "../../lib/questions/sun/words.ts";
import { horizon, OMGrid, openElevation, sun } from "../../mod.ts";
import { near } from "../support/harness.js";

const RADIANS = Math.PI / 180;
const DROP = 6 / 7 / 12_742_000;

/** A grid around a place, with heights from the metres east and north of it. */
function groundAround(at, heightAt, spacing = 20, half = 40) {
  const degree = (azimuth, key) => new Geodesic(at, azimuth).at(1)[key] - at[key];
  const [lonStep, latStep, side] = [spacing * degree(90, "lon"), spacing * degree(0, "lat"), 2 * half + 1];
  const offset = (index) => (index - half) * spacing;
  const data = Float32Array.from(
    { length: side ** 2 },
    (_, i) => heightAt(offset(Math.floor(i / side)), offset(i % side)),
  );
  const [west, south] = [at.lon - half * lonStep, at.lat - half * latStep];
  return new OMGrid({ west, south, lonStep, latStep, columns: side, rows: side, data });
}

/** The hours in which the sun is above a horizon that is given as a slope for each azimuth. */
function hoursOver(at, date, slopeAt) {
  const { start, end } = dayAt(at, date);
  let minutes = 0;
  for (let time = start + 30_000; time < end; time += 60_000) {
    const { azimuth, apparentAltitude } = sunPosition(time, at);
    if (Math.tan(apparentAltitude * RADIANS) > slopeAt(azimuth * RADIANS)) minutes++;
  }
  return minutes / 60;
}

Deno.test("a plain has the whole day, in polar day and night and on the dateline too", async () => {
  for (const at of [{ lat: 46, lon: 10 }, { lat: -34, lon: 180 }, { lat: 0, lon: -78 }, { lat: 78, lon: 15 }]) {
    for (const date of ["2026-03-20", "2026-06-21", "2026-12-21"]) {
      const { hours, doubt } = (await sun(groundAround(at, () => 0, 20, 4), { date })).summary;
      for (const figure of Object.values(hours)) near(figure, hoursOver(at, date, () => 0), 0.03, `${at.lat}, ${date}`);
      equal(doubt.most, 0);
    }
  }
});

Deno.test("a slope shades itself, and a crater's rim its floor, from outside the area", async () => {
  const [at, date] = [{ lat: 46, lon: 10 }, "2026-04-10"];
  const circle = { date, at, radius: 50 };
  for (const [east, north] of [[0.4, 0], [-0.3, 0.2], [0.1, -0.9]]) {
    const found = await sun(groundAround(at, (x, y) => east * x + north * y), { ...circle, waterLevel: -5000 });
    const wanted = hoursOver(at, date, (azimuth) => Math.max(0, east * Math.sin(azimuth) + north * Math.cos(azimuth)));
    near(found.valueAt(at), wanted, 0.04);
  }
  const crater = groundAround(at, (x, y) => Math.min(300, Math.max(0, Math.hypot(x, y) - 400)));
  near((await sun(crater, circle)).valueAt(at), hoursOver(at, date, () => 3 / 7), 0.08);
  near((await sun(crater, { ...circle, height: 100 })).valueAt(at), hoursOver(at, date, () => 2 / 7), 0.08);
  near((await sun(crater, { ...circle, reach: 100 })).valueAt(at), hoursOver(at, date, () => 0), 0.04);
});

Deno.test("a far range sinks with the Earth's curvature", async () => {
  const [at, date] = [{ lat: 0, lon: 0 }, "2026-03-20"];
  const ranges = groundAround(at, (x) => Math.abs(x) >= 150_000 ? 3000 : 0, 5000);
  const found = await sun(ranges, { date, at, radius: "6km", reach: "200km" });
  near(found.valueAt(at), hoursOver(at, date, () => 3000 / 150_000 - DROP * 150_000), 0.025);
});

Deno.test("a void is unknown, and puts in doubt what it could shade", async () => {
  const [at, date] = [{ lat: 46, lon: 10 }, "2026-12-21"];
  const ground = groundAround(at, (x, y) => Math.hypot(x, y) < 70 ? NaN : y > 750 ? 30 : 0);
  const [hours, doubt] = [await sun(ground, { date }), await sun(ground, { date, result: "doubt" })];
  equal(hours.statusAt(at), "unknown");
  near(hours.summary.area.unknown, Math.PI * 0.07 ** 2, 0.002);
  const [north, south] = [0, 180].map((azimuth) => new Geodesic(at, azimuth).at(120));
  near(hours.valueAt(north), hoursOver(at, date, () => 0), 0.03);
  ok(doubt.valueAt(north) > doubt.valueAt(south) + 3);
  ok(doubt.valueAt(south) > 0.2, "the data's edge is 700 m away");
});

Deno.test("the hours on real hills are those of each post's own horizon", async () => {
  const [hills, date] = [await openElevation("builtin:sample"), "2026-12-21"];
  const map = await sun(hills, { date, at: "36.6,-84.25", radius: "3km", height: 2, reach: "8km" });
  const errors = [];
  for (let i = 0; i < 16; i++) {
    const [column, row] = [15 + 13 * (i % 4), 13 + 12 * (i >> 2)];
    const at = { lat: map.south + row * map.latStep, lon: map.west + column * map.lonStep };
    const exact = await horizon(hills, { at, date, height: 2, radius: "8km", step: 90 });
    errors.push(Math.abs(map.valueAt(at) - exact.sun.hours));
  }
  ok(errors.reduce((a, b) => a + b) / errors.length < 0.2, errors.join());
});

Deno.test("an area that cannot be mapped is refused with its cause", async () => {
  const [ground, date] = [groundAround({ lat: 46, lon: 10 }, () => 0), "2026-06-21"];
  await rejects(sun(ground, { date: "2026-02-30" }), /days 1 to 28/);
  await rejects(sun(ground, { date, bbox: [9, 45, 11, 47], radius: 500 }), /box has no radius.*give reach/);
  await rejects(sun(ground, { date, at: "46,10" }), /needs both at and radius/);
  await rejects(sun(ground, { date, at: "46,10", radius: 2 }), /no unit is metres/);
  await rejects(sun(ground, { date, bbox: [20, 40, 21, 41] }), /Cannot find any heights/);
  await rejects(sun(groundAround({ lat: 89.5, lon: 0 }, () => 0), { date }), /beyond 89°/);
});

Deno.test("the sunniest place is the top of a pillar in a pit, across the dateline too", async () => {
  for (const at of [{ lat: 46, lon: 10 }, { lat: -34, lon: 180 }]) {
    const ground = groundAround(at, (x, y) => x === 60 && y === 0 ? 300 : Math.hypot(x, y) > 400 ? 200 : 0);
    const { sunniest } = (await sun(ground, { date: "2026-03-20", at, radius: 200 })).summary;
    const pillar = new Geodesic(at, 90).at(60);
    near(sunniest.lat, pillar.lat, 1e-5);
    near(sunniest.lon, pillar.lon > 180 ? pillar.lon - 360 : pillar.lon, 1e-5);
  }
});

Deno.test("the sunniest place does not owe its hours to the data's edge or a void", async () => {
  const at = { lat: 50, lon: 10 };
  for (const hasVoid of [false, true]) {
    // Two towers and a knoll stand in the north. Nothing known shades the low ground where the heights end, in the south.
    const ground = groundAround(at, (x, y) => {
      if (hasVoid && y < -600) return NaN;
      if (Math.abs(Math.abs(x) - 200) <= 20 && Math.abs(y - 300) <= 20) return 300;
      return x === 0 && y === 500 ? 250 : 0;
    });
    const result = await sun(ground, { date: "2026-12-21" });
    const { sunniest, hours } = result.summary;
    ok(sunniest.lat > at.lat, `${sunniest.lat} is by the edge`);
    ok(sunniest.doubt < 0.5);
    near(sunniest.hours, hours.most, 0.5);

    const low = await sun(ground, { date: "2026-12-21", at: new Geodesic(at, 180).at(500), radius: 200 });
    ok(low.summary.sunniest.doubt > 1);
    match(describeSun({ result: low }).join("\n"), /Sunniest, as far as the data show: .* h if missing ground is high/);
  }
});
