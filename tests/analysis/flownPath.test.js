import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { clearance, readRoute } from "../../mod.ts";
import { near, testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

// A plain at 500 m on the equator. A ridge along 10.025 E rises 200 m in 0.005 degrees, and ends at 0.015 N.
const ridge = gridOf(
  [10, -0.03, 10.06, 0.03],
  2000,
  (lat, lon) => 500 + (lat < 0.015 ? Math.round(Math.max(0, 200 - Math.abs(lon - 10.025) * 40_000)) : 0),
);
const METERS_PER_DEGREE = 111_319.49;
const HOME = { lat: 0, lon: 10.01 };
const to = (lat, lon, more) => ({ kind: "waypoint", at: { lat, lon }, altitude: 60, above: "takeoff", ...more });
const AROUND = [to(0, 10.015), to(0.025, 10.015), to(0.025, 10.04), to(0, 10.04)];
const RETURN = { kind: "return" };

function fly(steps, options, more) {
  const numbered = steps.map((step, i) => ({ ...step, number: i + 1 }));
  const mission = { format: "plan", home: HOME, steps: numbered, unchecked: [], ...more };
  return clearance(ridge, { parts: [steps.flatMap(({ at }) => at ?? [])], mission }, options);
}

function assertLeast(found, verdict, least) {
  near(found.leastClearance.clearance, least, 0.1);
  equal(found.verdict, verdict);
}

Deno.test("the way out climbs over home, or slopes from a take-off item", async () => {
  assertLeast(await fly([to(0, 10.04, { altitude: 250 })]), "clear", 50);
  // The crest is halfway, where the slope from 50 m to 250 m is at 150 m.
  const takeoff = { kind: "takeoff", altitude: 50, above: "takeoff" };
  assertLeast(await fly([takeoff, to(0, 10.04, { altitude: 250 })]), "conflict", -50);
  assertLeast(await fly([...AROUND, { kind: "land" }], { margin: 59 }), "clear", 60);
  assertLeast(await fly([...AROUND, { kind: "land", at: HOME }]), "conflict", -140);
});

Deno.test("a return is level at the higher of the last altitude and the return altitude", async () => {
  const bare = await fly([...AROUND, RETURN]);
  assertLeast(bare, "conflict", -140);
  match(bare.unchecked[0].reason, /setting of the vehicle/);
  assertLeast(await fly([...AROUND, RETURN], { returnAltitude: 20 }), "conflict", -140);
  assertLeast(await fly([...AROUND, RETURN], {}, { returnAltitude: 230 }), "clear", 30);
  assertLeast(await fly(AROUND, { returnAltitude: 250 }), "clear", 50);
});

Deno.test("a jump adds its leg once, and its repeats to the time", async () => {
  const jump = (repeats) => ({ kind: "jump", to: 0, repeats });
  assertLeast(await fly([...AROUND, jump(0)]), "clear", 60);
  assertLeast(await fly([...AROUND, jump(Infinity)]), "conflict", -140);
  const shuttle = await fly([to(0, 10.012), to(0, 10.015), jump(3)], {}, { speed: 10 });
  deepEqual(shuttle.legs.map(({ role }) => role), ["outbound", undefined, "jump"]);
  near(shuttle.duration, (0.002 + 7 * 0.003) * METERS_PER_DEGREE / 10, 0.1);
});

Deno.test("a loiter's circle reaches the slope beside it", async () => {
  const found = await fly([to(0, 10.018, { loiterRadius: 0.004 * METERS_PER_DEGREE })]);
  near(found.leastClearance.clearance, 60 - 80, 0.1);
  near(found.legs[1].length, 2 * Math.PI * 0.004 * METERS_PER_DEGREE, 0.5);
});

Deno.test("a leg in the terrain frame changes its height over the ground evenly", async () => {
  const over = (lon, altitude) => to(0, lon, { altitude, above: "ground", followsGround: true });
  const found = await fly([over(10.015, 60), over(10.04, 40)]);
  assertLeast(found, "clear", 40);
  near(found.greatestHeight.height, 60, 0.1);
  equal(found.legs.length, 2);
});

Deno.test("a mission's altitudes are replaced or kept, and its home is the terrain's", async () => {
  assertLeast(await fly([...AROUND, RETURN], { altitude: 720, above: "sea" }), "clear", 20);
  await rejects(fly(AROUND, { above: "sea" }), /says that they are above takeoff/);
  const heard = [];
  assertLeast(
    await fly(AROUND, { onWarning: (m) => heard.push(m) }, { home: { ...HOME, altitude: 550 } }),
    "clear",
    60,
  );
  match(heard.join(), /550 m.*500 m/);
  equal((await fly(AROUND, {}, { unchecked: [{ reason: "a scan", isFlown: true }] })).verdict, "unknown");
});

Deno.test("a plain route's gaps and home legs are listed, or flown", async () => {
  const part = (...lons) => lons.map((lon) => ({ lat: 0, lon, altitude: 600 }));
  const gapped = { above: "sea", parts: [part(10.012, 10.015), part(10.035, 10.04)] };
  const listed = await clearance(ridge, gapped, { home: HOME });
  assertLeast(listed, "clear", 100);
  match(listed.unchecked.map(({ reason }) => reason).join(), /1 gap.*home/);
  assertLeast(await clearance(ridge, gapped, { join: true }), "conflict", -100);
  assertLeast(await clearance(ridge, gapped, { home: HOME, returnAltitude: 210 }), "clear", 10);
});

testWithFolder("each row of a table keeps its own reference", async (folder) => {
  for (const [heading, cell] of [["", ""], [",line", ",1"]]) {
    const path = `${folder}/mixed.csv`;
    Deno.writeTextFileSync(path, `lat,lon,alt,ref${heading}\n0,10.01,50,AGL${cell}\n0,10.04,950,AMSL${cell}\n`);
    const found = await clearance(ridge, await readRoute(path));
    deepEqual([found.above, found.legs[0].from.altitude, found.legs[0].to.altitude], ["mixed", 550, 950]);
  }
});
