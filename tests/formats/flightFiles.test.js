import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { DataError } from "../../lib/base/DataError.ts";
import { chooseRoute } from "../../lib/formats/features/chooseRoute.ts";
import { parseShapes } from "../../lib/formats/features/table.ts";
import { litchiWriter } from "../../lib/formats/missions/litchi/litchiWriter.ts";
import { FPL, IGC, LITCHI, wayline, wpml } from "../support/flightFiles.js";
import { near, random, savedForms } from "../support/harness.js";
import { zipOf } from "../support/zip.js";

const encode = (text) => new TextEncoder().encode(text);
const RELATIVE = { executeHeightMode: "relativeToStartPoint" };
const WPML = wpml({ finishAction: "goHome", globalRTHHeight: 90 }, wayline({ ...RELATIVE, autoFlightSpeed: 7 }));
const SAMPLES = { "a.csv": LITCHI, "a.wpml": WPML, "a.fpl": FPL, "a.igc": IGC };
const TAKEOFF = { lat: 46, lon: 10, elevation: 500 };

async function read(name, content, options = {}) {
  const bytes = typeof content === "string" ? encode(content) : content;
  return chooseRoute(await parseShapes(bytes, name, options), options);
}
const column = (route, key) => route.parts.flat().map((waypoint) => waypoint[key]);
const kinds = ({ mission }) => mission.steps.map(({ kind }) => kind).join(" ");
const rowsOf = (text) => text.trim().split("\n").slice(1);

Deno.test("each Litchi waypoint has its own reference, curve, wait and speed", async () => {
  const route = await read("a.csv", LITCHI);
  deepEqual(column(route, "above"), ["takeoff", "ground", "takeoff"]);
  equal(kinds(route), "waypoint speed waypoint speed waypoint");
  const [, fast, second, cruise] = route.mission.steps;
  deepEqual([fast.speed, cruise.speed, second.isCurved, second.seconds], [5, undefined, true, 2.5]);
  near(column(await read("a.csv", LITCHI.replaceAll("(m)", "(ft)")), "altitude")[0], 18.288, 1e-9);
});

Deno.test("a rewritten Litchi mission keeps its actions in place, and turns evenly between them", async () => {
  const { mission } = await read("a.csv", LITCHI);
  const changes = new Map([[2, { before: [{ lat: 46, lon: 10.0075, altitude: 700 }] }]]);
  const rows = rowsOf(litchiWriter.rewrite(mission, { takeoff: TAKEOFF, changes, groundAt: () => 600 }));
  deepEqual(rows.toSpliced(2, 1), [
    rowsOf(LITCHI)[0],
    "46,10.0075,200,20,0.2,0,2,-45,-1,0,0,5,0,0,2",
    rowsOf(LITCHI)[2],
  ]);
  // The curve shrinks to 45% of the 193 m to its new neighbour.
  match(rows[2], /^46,10.01,140,30,8[67][.\d]*,0,2,-30,0,2500,0,0,0,0,-1$/);
});

Deno.test("a new Litchi mission reads back, and keeps to Litchi's limits", async () => {
  const places = [{ lat: 46, lon: 10, altitude: 560 }, { lat: 46.01, lon: 10, altitude: 580.001 }];
  const text = litchiWriter.create(places, TAKEOFF, { speed: 8 });
  equal(rowsOf(text)[0].split(",").length, 46);
  const route = await read("a.csv", text);
  deepEqual([route.above, column(route, "altitude")], ["takeoff", [60, 80.01]]);
  throws(() => litchiWriter.create(places, { ...TAKEOFF, elevation: 70 }, {}), /waypoint 2 would be 510 m above/);
  throws(() => litchiWriter.create(Array(100).fill(places[0]), TAKEOFF, {}), /100 waypoints.*takes 99/);
  throws(() => litchiWriter.create(places, TAKEOFF, { speed: 16 }), /15 m\/s/);
});

Deno.test("a DJI wayline is flown by its indexes, from take-off to its finish action", async () => {
  const route = await read("a.wpml", WPML);
  deepEqual([route.above, column(route, "lon"), route.mission.returnAltitude], ["takeoff", [10, 10.01], 90]);
  equal(kinds(route), "takeoff waypoint speed waypoint return");
  match(kinds(await read("a.wpml", WPML.replace("goHome", "autoLand"))), /land$/);
  equal((await read("a.wpml", WPML.replace("goHome", "gotoFirstWaypoint"))).mission.steps.at(-1).at.lon, 10);
  const turn = { executeHeight: 50, waypointTurnParam: { waypointTurnMode: "coordinateTurn" } };
  ok((await read("a.wpml", wpml({}, wayline(RELATIVE, turn)))).mission.steps[1].isCurved);
});

Deno.test("a DJI archive gives its chosen wayline, and its template's place of take-off", async () => {
  const config = { takeOffSecurityHeight: 80 };
  const archive = zipOf({
    "wpmz/template.kml": encode(wpml({ takeOffRefPoint: "46.1,10.2,5" })),
    "wpmz/waylines.wpml": encode(wpml(config, wayline(RELATIVE), wayline({ executeHeightMode: "WGS84" }))),
  });
  await rejects(read("a.kmz", archive), /--route/);
  const { above, mission } = await read("a.kmz", archive, { route: 2 });
  deepEqual([above, mission.home], ["ellipsoid", { lat: 46.1, lon: 10.2, ellipsoidHeight: 5 }]);
  match(mission.unchecked[0].reason, /other waylines/);
  deepEqual(mission.steps.map(({ altitude }) => altitude), [80, 80, 50, 50]);
});

Deno.test("a DJI template alone gives its waypoints, at the global height where they ask for it", async () => {
  const settings = { templateType: "waypoint", waylineCoordinateSysParam: { heightMode: "EGM96" }, globalHeight: 700 };
  const template = wpml({}, wayline(settings, { height: 1, useGlobalHeight: 1 }));
  const route = await read("a.kmz", zipOf({ "wpmz/template.kml": encode(template) }));
  deepEqual([route.above, column(route, "altitude")], ["sea", [700, 700]]);
});

Deno.test("a Garmin plan follows its route, and has altitudes only from ForeFlight", async () => {
  const route = await read("a.fpl", FPL);
  deepEqual([column(route, "lat"), route.above], [[46, 48, 46], undefined]);
  const foreFlight = FPL.replace("<route>", "<flight-data><altitude-ft>5000</altitude-ft></flight-data>$&")
    .replace("<lat>48", "<altitude-ft>10000</altitude-ft>$&");
  deepEqual(column(await read("a.fpl", foreFlight), "altitude"), [1524, 3048, 1524]);
});

Deno.test("an IGC log runs past midnight, and only its header says what altitudes are above", async () => {
  const route = await read("a.igc", IGC);
  const newYear = Date.UTC(2025, 0, 1) / 1000;
  deepEqual(route.parts[0][1], { lat: -46.51, lon: -10.25, altitude: -12, time: newYear - 1 });
  deepEqual([route.above, column(route, "time")[2]], ["sea", newYear + 1]);
  equal((await read("a.igc", IGC.replace("GEO", "ELL"))).above, "ellipsoid");
  equal((await read("a.igc", IGC.replace(/HFALG.*\n/, ""))).above, undefined);
  equal(column(await read("a.igc", IGC.replace("GEO", "NIL")), "altitude")[0], undefined);
});

Deno.test("invalid IGC fixes are left out with a warning, and a long loss is a gap", async () => {
  const warnings = [];
  const more = ["B0000024631200N01015000EV0090001020", "B0000034631200N01015000EA0090000000"]
    .concat("B0001004632000N01015000EA0090001020", "B0001014633000N01015000EA0090001020");
  const { parts } = await read("a.igc", IGC + more.join("\n"), { onWarning: (text) => warnings.push(text) });
  deepEqual(parts.map((part) => part.length), [3, 2]);
  match(warnings.join(), /2 of 7/);
});

Deno.test("a broken or unknown item of a flight is named", async () => {
  const faults = [
    ["a.csv", "2500,1", "2500,7", /waypoint 2, on line 3: its altitudemode is 7/],
    ["a.csv", "-90,1", "-90,9", /waypoint 1.*unknown type 9/],
    ["a.wpml", "goHome", "dance", /finishAction "dance"/],
    ["a.wpml", "index>1<", "index>2<", /waypoint 2 is missing/],
    ["a.wpml", ">50<", "><", /waypoint 2 has no executeHeight/],
    ["a.fpl", ">HOME<", ">AWAY<", /"HOME" is not in the waypoint-table/],
    ["a.fpl", "<route>", "<a>".repeat(200), /deep|nest/],
    ["a.fpl", "<waypoint>", `${"<waypoint/>".repeat(5000)}$&`, /over 5,000/],
    ["a.igc", "4630000N", "4670000N", /line 4: the fix/],
  ];
  for (const [name, from, to, message] of faults) await rejects(read(name, SAMPLES[name].replace(from, to)), message);
});

Deno.test("a flight reads the same however it is saved or named", async () => {
  for (const [name, text] of Object.entries(SAMPLES)) {
    const { parts } = await read(name, text);
    for (const [form, bytes] of Object.entries(savedForms(text))) {
      deepEqual((await read("flight", bytes)).parts, parts, `${name} with ${form}`);
    }
  }
});

Deno.test("a mutated flight gives sound waypoints or an error about its data", async () => {
  const next = random(27);
  const below = (count) => Math.floor(next() * count);
  const scraps = ["", "-", "9", "1e999", ",", "\n", "<", '"', "NaN", "\0"];
  for (const [name, text] of Object.entries(SAMPLES)) {
    for (let run = 0; run < 300; run++) {
      const at = below(text.length);
      const mutant = text.slice(0, at) + scraps[below(scraps.length)] + text.slice(at + below(4));
      const route = await read(name, mutant).catch((error) => ok(error instanceof DataError, error.stack));
      for (const { lat, lon, altitude = 0, time = 0 } of route?.parts.flat() ?? []) {
        ok(Math.abs(lat) <= 90 && Number.isFinite(lon + altitude + time), mutant);
      }
    }
  }
});
