import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { clearance, elevationAt, planMission, readRoute } from "../../mod.ts";
import { near, random, testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

/** Along the equator, a leg is a line of longitudes. */
const METERS_PER_DEGREE = 111_319.49;
const BOUNDS = [9.99, -0.01, 10.04, 0.02];
const at = (lon, lat = 0) => ({ lat, lon });
const ridge = gridOf(BOUNDS, 2000, (lat, lon) => lat > 0.005 ? 0 : Math.max(0, 200 - 50_000 * Math.abs(lon - 10.015)));

function roughGround(next) {
  const waves = Array.from({ length: 5 }, () => [60 * next(), 2500 * next(), 6 * next()]);
  return gridOf(
    BOUNDS,
    2000,
    (lat, lon) =>
      waves.reduce((sum, [size, rate, phase]) => sum + size * Math.sin(rate * (lon + lat * phase) + phase), 400),
  );
}

/** The ground and the flight at every other metre of legs that run east along the equator. */
function sampled(terrain, legs) {
  return legs.flatMap(({ from, to, length }) =>
    Array.from({ length: Math.ceil(length / 2) }, (_, i) => {
      const share = 2 * i / length;
      const lon = from.lon + share * (to.lon - from.lon);
      const altitude = from.altitude + share * (to.altitude - from.altitude);
      return { x: lon * METERS_PER_DEGREE, ground: elevationAt(terrain, at(lon)), altitude };
    })
  );
}

Deno.test("on random ground, a plan keeps its floor and rates, and its ceiling wherever any flight could", async () => {
  const next = random(27);
  const verdicts = new Set();
  for (let trial = 0; trial < 12; trial++) {
    const terrain = roughGround(next);
    const [climb, descent] = [0.1 + 0.5 * next(), 0.1 + 0.5 * next()];
    const ceiling = 65 + 150 * next();
    const limits = { ceiling, maxClimb: `${100 * climb}%`, maxDescent: `${100 * descent}%` };
    const route = [at(10), at(10.002 + 0.01 * next()), at(10.02)];
    const { legs, conflicts, verdict } = await clearance(terrain, route, { follow: 50, ...limits });
    verdicts.add(verdict);
    ok(legs.length < 45, `${legs.length} legs`);
    deepEqual(conflicts.filter(({ kind }) => kind !== "ceiling"), []);
    for (const { from, to, length } of legs) {
      ok(
        to.altitude - from.altitude <= climb * length + 0.01 && from.altitude - to.altitude <= descent * length + 0.01,
      );
    }
    const samples = sampled(terrain, legs);
    for (const { x, ground, altitude } of samples) {
      let least = -Infinity;
      for (const other of samples) {
        least = Math.max(least, other.ground + 50 - (other.x > x ? climb : descent) * Math.abs(other.x - x));
      }
      ok(altitude >= ground + 50, `under the floor in trial ${trial}`);
      ok(altitude <= least + 30, `${altitude - least} m higher than it must be in trial ${trial}`);
      // Steps of 2.5 m on steep ground, and the spare hundredth of a rate, cost some metres.
      ok(altitude <= ground + ceiling || altitude <= least + 9, `needlessly over the ceiling in trial ${trial}`);
    }
    equal(verdict === "conflict", samples.some(({ ground, altitude }) => altitude > ground + ceiling));
  }
  deepEqual([...verdicts].sort(), ["clear", "conflict"]);
});

Deno.test("where the limits clash, the floor wins and the result says where and by how much", async () => {
  const warnings = [];
  const options = { follow: 50, ceiling: 120, maxClimb: "20%", onWarning: (text) => warnings.push(text) };
  const { conflicts } = await clearance(ridge, [at(10), at(10.03)], options);
  deepEqual(conflicts.map(({ kind }) => kind), ["ceiling"]);
  // The foot of the ridge is 445 m before its crest, which is flown at 250 m.
  near(conflicts[0].lon, 10.011, 1e-4);
  near(conflicts[0].value, 250 - 0.2 * 445 + 2, 3);
  match(warnings.join(), /passes its ceiling in 1 place, by up to 4\d m/);
});

Deno.test("a rate in metres a second needs a speed", () =>
  rejects(clearance(ridge, [at(10), at(10.03)], { follow: 50, maxClimb: 2 }), /on a leg without a speed: give speed/));

const goTo = (lon, lat = 0, frame = 3) => [frame, 16, 0, 0, 0, 0, lat, lon, 30];
const TAKEOFF = [3, 22, 0, 0, 0, 0, 0, 0, 30];

async function missionOf(folder, items) {
  const rows = [[0, 16, 0, 0, 0, 0, 0, 10, 0], ...items].map((item, i) => [i, 0, ...item, 1].join("\t"));
  Deno.writeTextFileSync(`${folder}/m.waypoints`, ["QGC WPL 110", ...rows].join("\n"));
  return await readRoute(`${folder}/m.waypoints`);
}

const MISSIONS = {
  "the way out": [TAKEOFF, goTo(10.025), goTo(10.03)],
  "the way out, with no take-off": [goTo(10.025), goTo(10.03)],
  "a loiter": [TAKEOFF, goTo(10.005), [3, 18, 2, 0, 300, 0, 0, 10.01, 30], goTo(10.002)],
  "a jump": [
    TAKEOFF,
    goTo(10.005),
    goTo(10.005, 0.01),
    goTo(10.025, 0.01),
    goTo(10.025),
    [2, 177, 2, 2, 0, 0, 0, 0, 0],
    goTo(10.03),
  ],
  "a jump to a change of speed": [TAKEOFF, goTo(10.002), [2, 178, 1, 5, -1, 0, 0, 0, 0], goTo(10.025), goTo(10.005), [
    2,
    177,
    3,
    1,
    0,
    0,
    0,
    0,
    0,
  ]],
  "the way to a landing": [TAKEOFF, goTo(10.005), [3, 21, 0, 0, 0, 0, 0, 10.03, 0]],
  "the terrain frame": [TAKEOFF, goTo(10.005, 0, 10), goTo(10.03, 0, 10)],
};

for (const [name, items] of Object.entries(MISSIONS)) {
  testWithFolder(`a plan lifts ${name} over a ridge, and its file is clear`, async (folder) => {
    const mission = await missionOf(folder, items);
    const limits = { corridor: 20, maxClimb: "25%", maxDescent: "30%" };
    equal((await clearance(ridge, mission, { ...limits, margin: 50 })).verdict, "conflict");
    equal((await clearance(ridge, mission, { ...limits, follow: 50 })).verdict, "clear");
    const { text, clearance: reported } = await planMission(ridge, mission, { ...limits, follow: 50 });
    Deno.writeTextFileSync(`${folder}/out.waypoints`, text);
    deepEqual(reported, await clearance(ridge, await readRoute(`${folder}/out.waypoints`), { ...limits, margin: 50 }));
    equal(reported.verdict, "clear");
    ok(reported.legs.every(({ to }) => to.altitude < 285));
  });
}

const RETURN = [2, 20, 0, 0, 0, 0, 0, 0, 0];

testWithFolder("a plan climbs before a return, unless the vehicle's own altitude clears the ridge", async (folder) => {
  const plan = async (route, options) => {
    const warnings = [];
    const onWarning = (text) => warnings.push(text);
    const asked = { format: "waypoints", follow: 50, maxClimb: "25%", onWarning, ...options };
    const { verdict, legs } = (await planMission(ridge, route, asked)).clearance;
    equal(verdict, "clear");
    equal(legs.at(-1).role, "return");
    return { last: legs.at(-2).to.altitude, warning: warnings.join() };
  };
  const returning = await missionOf(folder, [TAKEOFF, goTo(10.03), RETURN]);
  const hovering = await missionOf(folder, [TAKEOFF, goTo(10.03)]);
  // The crest is at 200 m, and home at 0 m.
  ok((await plan(returning, {})).last >= 250);
  for (const route of [returning, hovering, [at(10), at(10.03)]]) {
    const raised = await plan(route, { returnAltitude: 30 });
    ok(raised.last >= 250 && raised.last < 265, `${raised.last} m`);
    const [, height] = raised.warning.match(/at least (25[01]) m above take-off/);
    match(raised.warning, route === returning ? /added after the mission's last/ : /raised 20[01] m.*photograph/);
    const low = await plan(route, { returnAltitude: height });
    ok(low.last <= 80, `${low.last} m`);
    match(low.warning, /^returnAltitude is not saved[^,]*,[^,]* at 25[01] m above take-off$/);
    equal((await clearance(ridge, route, { follow: 50, returnAltitude: 30 })).verdict, "clear");
  }
});

testWithFolder("the climb for a return comes after the last waypoint's photograph", async (folder) => {
  const PHOTO = [2, 2000, 0, 0, 1, 0, 0, 0, 0];
  for (const frame of [0, 3, 10]) {
    const mission = await missionOf(folder, [TAKEOFF, goTo(10.03, 0, frame), PHOTO, RETURN]);
    const warnings = [];
    const { text, clearance: { legs, verdict } } = await planMission(ridge, mission, {
      follow: 50,
      onWarning: (warning) => warnings.push(warning),
    });
    equal(verdict, "clear");
    const rows = text.trim().split("\n").slice(1).map((row) => row.split("\t").map(Number));
    const photo = rows.findIndex((row) => row[3] === 2000);
    const [lon, altitude] = rows[photo - 1].slice(9, 11);
    equal(lon, 10.03);
    near(altitude, 50, 0.1);
    deepEqual([...new Set(rows.slice(photo + 1).map((row) => row[3]))], [16, 20]);
    near(legs.at(-1).from.lon, 10.015, 0.0006);
    match(warnings.join(), /1 waypoint at which the camera is used, by up to 20 m upward at the original's waypoint 2/);
  }
});

testWithFolder("a speed that a mission does not keep is warned of, with its harm", async (folder) => {
  const mission = await missionOf(folder, [TAKEOFF, [2, 178, 1, 10, -1, 0, 0, 0, 0], goTo(10.001), goTo(10.03)]);
  const warningOf = async (route, speed) => {
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    await planMission(ridge, route, { format: "plan", follow: 50, maxClimb: 3, speed, onWarning });
    return warnings.join();
  };
  match(await warningOf(mission, 3), /speed is not saved.* up to 10 m.s, at which it climbs .* too fast in 1 place/);
  match(await warningOf(mission, 12), /speed is not saved.* up to 10 m.s; set 12 m.s/);
  equal(await warningOf(mission, 10), "");
  equal(await warningOf([at(10), at(10.03)], 3), "");
});

Deno.test("a return altitude under the safe one is warned of, unless the flight is higher all along", async () => {
  const warningOf = async (altitude, returnAltitude) => {
    const warnings = [];
    const asked = { altitude, above: "sea", margin: 50, returnAltitude, onWarning: (text) => warnings.push(text) };
    // The flight goes round the ridge, whose crest is at 200 m, and ends at home.
    const way = [at(10), at(10, 0.01), at(10.03, 0.01), at(10.03)];
    equal((await clearance(ridge, [...way, ...way.toReversed().slice(1)], asked)).verdict, "clear");
    return warnings.filter((text) => text.includes("safe")).join();
  };
  match(await warningOf(60, 249), /return altitude of 249 m is under the safe one of 250 m/);
  equal(await warningOf(60, 250), "");
  equal(await warningOf(250, 30), "");
});

testWithFolder("a plan's waypoints have the same numbers with a file and without", async (folder) => {
  const mission = await missionOf(folder, [
    TAKEOFF,
    [2, 178, 1, 5, -1, 0, 0, 0, 0],
    goTo(10.025),
    goTo(10.005),
    RETURN,
  ]);
  const numbersOf = ({ legs }) => legs.map(({ from }) => from.number);
  const numbers = numbersOf(await clearance(ridge, mission, { follow: 50 }));
  ok(numbers.length > 4);
  deepEqual(numbers, numbersOf((await planMission(ridge, mission, { follow: 50 })).clearance));
});

Deno.test("a plain route becomes a mission of each format, with the way from home planned", async () => {
  for (const format of ["plan", "waypoints", "litchi"]) {
    const options = { format, follow: 50, home: at(10), speed: 8, maxClimb: 2 };
    const { verdict, length } = (await planMission(ridge, [at(10.025), at(10.03)], options)).clearance;
    equal(verdict, "clear");
    near(length, 0.03 * METERS_PER_DEGREE, 1);
  }
});

Deno.test("too many waypoints for a format are refused, with the way out", async () => {
  const teeth = gridOf(BOUNDS, 4000, (_, lon) => Math.round(lon * 4000) % 2 * 10);
  const plan = (tolerance) => planMission(teeth, [at(10), at(10.03)], { format: "litchi", follow: 50, tolerance });
  await rejects(plan(2), /holds 99: give a larger tolerance/);
  equal((await plan(30)).clearance.legs.length, 1);
});
