import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import geographiclib from "geographiclib-geodesic";
import { parseRate, parseSpeed } from "../../lib/analysis/clearance/limits/Limits.ts";
import { durationOf } from "../../lib/analysis/clearance/limits/rates.ts";
import { clearance } from "../../mod.ts";
import { hypsoOutput, near, random, testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

const { WGS84 } = geographiclib.Geodesic;
/** The metres in a hundredth of a degree along the equator. */
const UNIT = 6378137 * Math.PI / 18000;
const ground = (heightOf) => gridOf([9.9, -0.1, 10.2, 0.1], 100, heightOf);
const isAt = (lat, lon, post) => Math.abs(lat - post[0]) + Math.abs(lon - post[1]) < 1e-6;
const level = ground(() => 100);
/** Waypoints a unit apart along the equator. */
const eastward = (...altitudes) => altitudes.map((altitude, i) => ({ lat: 0, lon: 10 + i / 100, altitude }));
const check = (source, route, options) => clearance(source, route, { above: "sea", onWarning() {}, ...options });

Deno.test("speeds and rates are read in their units", () => {
  const speeds = { "12": 12, "2,5 m/s": 2.5, "36km/h": 10, "90 KT": 46.3, "100mph": 44.704 };
  for (const [text, speed] of Object.entries(speeds)) near(parseSpeed(text), speed, 1e-9);
  near(parseRate("500ft/min").metersPerSecond, 2.54, 1e-9);
  deepEqual([parseRate("20%"), parseRate(3)], [{ gradient: 0.2 }, { metersPerSecond: 3 }]);
  for (const text of ["0", "-3", "fast", "5m", "20%", ""]) throws(() => parseSpeed(text), /above 0/);
  for (const text of ["0%", "-2", "3ft", "%"]) throws(() => parseRate(text), /above 0/);
});

Deno.test("the greatest height is found in a hollow between posts", async () => {
  // Along the diagonal between two high posts the ground is 400 (t² + (1 - t)²), which is 200 halfway.
  const saddle = ground((lat, lon) => isAt(lat, lon, [0, 10]) || isAt(lat, lon, [0.01, 10.01]) ? 400 : 0);
  const route = [{ lat: 0, lon: 10, altitude: 500 }, { lat: 0.01, lon: 10.01, altitude: 500 }];
  const { greatestHeight, conflicts: [conflict, ...others], length } = await check(saddle, route, { ceiling: 250 });
  near(greatestHeight.height, 300, 0.01);
  near(greatestHeight.lon, 10.005, 1e-6);
  // It is under 250 m from a quarter of the way to three quarters.
  near(conflict.from, length / 4, 0.1);
  near(conflict.to, 3 * length / 4, 0.1);
  deepEqual([conflict.kind, conflict.waypoints, conflict.limit, others], ["ceiling", [1, 2], 250, []]);
  equal((await check(saddle, route, { ceiling: 300 })).verdict, "clear");
});

Deno.test("a ceiling is passed at the top of a vertical leg, and is unknown over a void", async () => {
  const hop = [150, 400, 150].map((altitude) => ({ lat: 0, lon: 10, altitude }));
  equal((await check(level, hop, { ceiling: 120 })).conflicts[0].value, 300);
  const holed = ground((lat, lon) => isAt(lat, lon, [0, 10.02]) ? -32767 : 100);
  equal((await check(holed, eastward(200, 200, 200, 200), { ceiling: 120 })).verdict, "unknown");
});

Deno.test("a climb and a descent are judged as gradients, or as rates at a speed", async () => {
  const route = eastward(200, 200, 300, 500, 450);
  const found = await check(level, route, { maxClimb: "8%", maxDescent: "5%" });
  near(found.steepestClimb, 200 / UNIT, 1e-9);
  near(found.steepestDescent, 50 / UNIT, 1e-9);
  deepEqual(found.conflicts.map(({ kind, waypoints }) => [kind, waypoints]), [["climb", [2, 4]]]);
  near(found.conflicts[0].lon, 10.02, 1e-9);
  // At 20 m/s a leg takes 55.7 s, so these are 1.8, 3.6 and -0.9 m/s.
  const timed = await check(level, route, { speed: "72km/h", maxClimb: 2, maxDescent: 0.8 });
  deepEqual(timed.conflicts.map(({ kind, waypoints }) => [kind, waypoints]), [["climb", [3, 4]], ["descent", [4, 5]]]);
  near(timed.duration, 4 * UNIT / 20, 1e-6);
  equal(found.duration, null);
  await rejects(check(level, route, { maxClimb: 2 }), /no speed or times/);
});

Deno.test("the flight time counts repeats, waits and a track's own times", () => {
  const leg = { from: {}, to: {}, length: 100, speed: 5 };
  const recorded = { from: { time: 10 }, to: { time: 17 }, length: 100 };
  equal(durationOf([leg, { ...leg, repeats: 3, seconds: 10 }, recorded]), 20 + 3 * 30 + 7);
  equal(durationOf([leg, recorded], 10), 20);
  equal(durationOf([{ ...leg, repeats: Infinity }]), null);
});

Deno.test("the safe return clears what lies between the route and home, and nothing else", async () => {
  const route = [[0.05, 10], [0.05, 10.1], [-0.05, 10.1]].map(([lat, lon]) => ({ lat, lon, altitude: 2000 }));
  const safeOver = async (post, height, options) => {
    const source = ground((lat, lon) => isAt(lat, lon, post) ? height : 100);
    return (await check(source, route, { home: "0,10", margin: 30, ...options })).safeReturnAltitude;
  };
  equal(await safeOver([0.02, 10.06], 900), 930);
  equal(await safeOver([-0.04, 10.02], 900), 130);
  equal(await safeOver([0.02, 9.98], 900), 130);
  // The corridor reaches halfway up the last square before that post, and may be 0.4% wider.
  near(await safeOver([0.02, 9.98], 900, { corridor: 1.5 * UNIT }), 532, 2.5);
  equal(await safeOver([0.02, 10.06], -32767), null);
  equal(await safeOver([-0.04, 10.02], -32767), 130);
  equal(await safeOver([0.02, 10.06], 900, { home: undefined }), null);
});

Deno.test("the safe return is that of the worst of many single ways home", async () => {
  const next = random(27);
  const rough = gridOf([9.9, 45.9, 10.1, 46.1], 200, () => Math.round(1000 * next()));
  const home = { lat: 46, lon: 10 };
  for (const corridor of [0, 150]) {
    const route = Array.from({ length: 4 }, () => ({ lat: 45.99 + next() / 50, lon: 9.99 + next() / 50 }));
    const ways = route.slice(1).flatMap((to, leg) => {
      const line = WGS84.InverseLine(route[leg].lat, route[leg].lon, to.lat, to.lon);
      const places = Array.from({ length: 101 }, (_, i) => line.Position(line.s13 * i / 100));
      return places.flatMap(({ lat2, lon2 }) => [home, { lat: lat2, lon: lon2 }]);
    });
    const { legs } = await check(rough, [...ways, ...route], { corridor, altitude: 2000 });
    const worst = Math.max(...legs.map(({ safeAltitude }) => safeAltitude));
    const { safeReturnAltitude } = await check(rough, route, { corridor, altitude: 2000, home });
    ok(safeReturnAltitude > worst - 1 && safeReturnAltitude < worst + 15, `${safeReturnAltitude} for ${worst}`);
  }
});

Deno.test("a planned route reports its height over the ground below, and not over its corridor", async () => {
  const wall = ground((lat) => lat > 0.005 ? 400 : 100);
  const options = { follow: 100, tolerance: 20, corridor: 1500, onWarning() {} };
  const { greatestHeight, steepestClimb } = await clearance(wall, ["0,10", "0,10.05"], options);
  near(greatestHeight.height, 410, 10.01);
  near(steepestClimb, 0, 0.01);
});

testWithFolder("the words name each kind of conflict, its waypoints and the figures", async (cwd) => {
  const rows = "lat,lon,alt AMSL\n36.585,-84.28,1500\n36.585,-84.27,1500\n36.585,-84.26,2400\n";
  await Deno.writeTextFile(`${cwd}/route.csv`, rows);
  const limits = ["--ceiling", 1500, "--max-climb", 5, "--speed", 10, "--home", "36.585,-84.28"];
  const text = await hypsoOutput(["clearance", "builtin:sample", "route.csv", ...limits], { cwd });
  match(text, /^Conflict: the route is over its ceiling of 1,500 m in 1 place, and climbs too steeply in 1 place/);
  // A hundredth of a degree is 895 m here.
  match(text, /^Too steep a climb from 895 m to 1.79 km, 100.6% at .*, where 50% is allowed \(waypoints 2 to 3\)$/m);
  match(text, /^Conflict.*\. Not checked: the legs from and to home/);
  match(text, /^Leg +Length/m);
  match(text, /^Flight time: 2 min 59 s/m);
  match(text, /^Safe return altitude: [\d,]+ m above sea level/m);
});

testWithFolder("a mission's time counts its jumps and waits, and its table has its own numbers", async (cwd) => {
  const items = [
    [0, 16, 0, 0, 0, 0, 36.585, -84.28, 0],
    [2, 178, 1, 10, -1, 0, 0, 0, 0],
    [0, 16, 0, 0, 0, 0, 36.585, -84.27, 1500],
    [0, 16, 30, 0, 0, 0, 36.585, -84.26, 1500],
    [2, 177, 2, 2, 0, 0, 0, 0, 0],
    [2, 20, 0, 0, 0, 0, 0, 0, 0],
  ];
  const rows = items.map((item, i) => [i, 0, ...item, 1].join("\t"));
  await Deno.writeTextFile(`${cwd}/loop.waypoints`, ["QGC WPL 110", ...rows].join("\n"));
  const call = ["clearance", "builtin:sample", "loop.waypoints", "--speed", 10];
  const { duration } = JSON.parse(await hypsoOutput([...call, "--json"], { cwd }));
  // One leg out, three on and two back in the loop, and two legs' worth home; and three waits.
  near(duration, 8 * WGS84.Inverse(36.585, 0, 36.585, 0.01).s12 / 10 + 3 * 30, 0.01);
  const text = await hypsoOutput(call, { cwd });
  for (const row of [/^home to 2 \(outbound\)/m, /^2 to 3 /m, /^3 to 2 \(jump\)/m, /^3 to home \(return\)/m]) {
    match(text, row);
  }
});
