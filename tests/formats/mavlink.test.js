import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { missionOf } from "../../lib/formats/missions/mavlink/missionOf.ts";
import { parsePlan } from "../../lib/formats/missions/mavlink/parsePlan.ts";
import { parseWaypoints } from "../../lib/formats/missions/mavlink/parseWaypoints.ts";
import { planWriter, waypointsWriter } from "../../lib/formats/missions/mavlink/writers.ts";
import { DataError, readRoute } from "../../mod.ts";
import { random, testWithFolder } from "../support/harness.js";

// An item is its command, its frame and its seven parameters.
const waypoint = (lon, altitude = 60, frame = 3) => [16, frame, 0, 0, 0, 0, 46, lon, altitude];
const order = (command, ...params) => [command, 2, ...params, ...Array(7 - params.length).fill(0)];
const TAKEOFF = [22, 3, 0, 0, 0, 0, 0, 0, 30];
const simple = ([command, frame, ...params], doJumpId) => ({ type: "SimpleItem", command, frame, params, doJumpId });
const survey = (items, first) => ({
  type: "ComplexItem",
  complexItemType: "survey",
  TransectStyleComplexItem: { Items: items.map((item, i) => simple(item, first + i)) },
});

function planText(items, mission = {}, rest = {}) {
  const records = items.map((item, i) => Array.isArray(item) ? simple(item, i + 1) : item);
  const plannedHomePosition = [46, 10, 500];
  return JSON.stringify({ fileType: "Plan", mission: { plannedHomePosition, items: records, ...mission }, ...rest });
}

function listText(items) {
  const rows = [waypoint(10, 500, 0), ...items];
  const lines = rows.map(([command, frame, ...params], i) => [i, 0, frame, command, ...params, 1].join("\t"));
  return `QGC WPL 110\n${lines.join("\n")}\n`;
}

const encode = (text) => new TextEncoder().encode(text);
const read = (text) => missionOf((text[0] === "{" ? parsePlan : parseWaypoints)(encode(text), "m"));
const commandsOf = (text) => read(text).document.entries.map(({ command }) => command);
const FORMATS = [[planText, planWriter], [listText, waypointsWriter]];
const takeoff = { lat: 46, lon: 10, elevation: 500 };
const planOf = (changes) => ({ takeoff, groundAt: () => 550, changes: new Map(changes) });
const RAISE = { altitude: 700, before: [{ lat: 46, lon: 10.15, altitude: 800 }] };

testWithFolder("a mission's route has its waypoints in their own frames, and no region of interest", async (folder) => {
  const items = [TAKEOFF, waypoint(10.1), [201, 3, 0, 0, 0, 0, 47, 11, 0], waypoint(10.2, 40, 10), order(20)];
  for (const [textOf] of FORMATS) {
    Deno.writeTextFileSync(`${folder}/download`, textOf(items));
    const { parts, mission } = await readRoute(`${folder}/download`);
    deepEqual(parts, [[
      { lat: 46, lon: 10.1, altitude: 60, above: "takeoff", number: 2 },
      { lat: 46, lon: 10.2, altitude: 40, above: "ground", number: 4 },
    ]]);
    deepEqual(mission.steps.map(({ kind }) => kind), ["takeoff", "waypoint", "waypoint", "return"]);
    deepEqual([mission.home, mission.steps[2].followsGround], [{ lat: 46, lon: 10, altitude: 500 }, true]);
  }
  Deno.writeTextFileSync(`${folder}/a.json`, '{"type": "Point", "geometry": null, "fileType": "Plan"}');
  await rejects(readRoute(`${folder}/a.json`), /GeoJSON/);
});

Deno.test("an altitude of 0 keeps the last one, except on PX4", () => {
  equal(read(planText([waypoint(10.1, 0)])).steps[0].altitude, undefined);
  equal(read(planText([waypoint(10.1, 0)], { firmwareType: 12 })).steps[0].altitude, 0);
});

Deno.test("a broken or unknown item is named, and one that cannot be rebuilt is listed", () => {
  const broken = [
    order(9999),
    waypoint(200),
    waypoint(10, 5, 1),
    order(177, 9, 1),
    order(177, 1, -3),
    order(601, 4, 1),
  ];
  for (const [textOf] of FORMATS) {
    for (const item of broken) throws(() => read(textOf([waypoint(10.1), item])), /item 2 /);
  }
  for (const item of [{ type: "ComplexItem", complexItemType: "StructureScan" }, survey([], 2), order(179, 1)]) {
    const [{ number, isFlown }] = read(planText([waypoint(10.1), item])).unchecked;
    deepEqual([number, isFlown], [2, true]);
  }
  throws(() => read(`{"a":${"[".repeat(100)}`), /nests/);
  throws(() => read(listText(Array(65_535).fill(order(20)))), /more than 65,534 items/);
});

Deno.test("a list of waypoints reads the same with other separators", () => {
  const text = listText([waypoint(10.25), waypoint(10.5)]);
  const forms = [" ", ",", ", ", ";", "\t\t"].map((separator) => text.replaceAll("\t", separator));
  for (const form of [...forms, text.replaceAll(".", ","), `# Field\n${text}\n\n`]) {
    deepEqual(read(form).steps, read(text).steps);
  }
});

Deno.test("added waypoints follow the camera's commands, in the frame of their leg, and jumps keep their targets", () => {
  for (const [textOf, writer] of FORMATS) {
    for (const [frame, base] of [[0, 0], [3, 500], [10, 550]]) {
      const items = [waypoint(10.1), order(203), waypoint(10.2, 60, frame), waypoint(10.3), order(177, 3, 2)];
      const text = writer.rewrite(read(textOf(items)), planOf([[1, RAISE]]));
      deepEqual(commandsOf(text), [16, 203, 16, 16, 16, 177]);
      const { steps } = read(text);
      deepEqual(steps.slice(0, 4).map(({ altitude }) => altitude), [60, 800 - base, 700 - base, 60]);
      equal(steps[steps[4].to].at.lon, 10.2);
    }
  }
});

Deno.test("a jump to a command does not fly the waypoints added after it", () => {
  const mission = (command) => read(listText([waypoint(10.1), command, waypoint(10.2), order(177, 2, 1)]));
  const text = waypointsWriter.rewrite(mission(order(178, 1, 7)), planOf([[2, RAISE]]));
  deepEqual(commandsOf(text), [16, 178, 16, 178, 16, 177]);
  equal(read(text).steps[5].to, 3);
  throws(() => waypointsWriter.rewrite(mission(order(203)), planOf([[1, RAISE]])), /make the jump lead to item 3/);
});

Deno.test("a changed survey becomes simple items whose editor's keys agree, and another stays a survey", () => {
  const lines = [waypoint(10.1, 600, 0), order(206, 25), waypoint(10.2, 600, 0)];
  const given = read(planText([survey(lines, 1), survey(lines, 4)], { globalPlanAltitudeMode: 3 }));
  const warnings = [];
  const text = planWriter.rewrite(given, planOf([[1, RAISE]]), { onWarning: (each) => warnings.push(each) });
  const { items, globalPlanAltitudeMode } = JSON.parse(text).mission;
  deepEqual(items.map(({ Altitude }) => Altitude), [600, undefined, 800, 700, undefined]);
  deepEqual([items[3].AltitudeMode, globalPlanAltitudeMode], [2, 0]);
  deepEqual(items[4].TransectStyleComplexItem.Items.map(({ doJumpId }) => doJumpId), [5, 6, 7]);
  match(warnings[0], /1 survey/);
});

Deno.test("the formats convert into each other, unless something would be lost", () => {
  const items = [TAKEOFF, order(178, 1, 7), waypoint(10.1), waypoint(10.2), order(177, 3, 1), order(20)];
  const plan = planWriter.rewrite(read(listText(items)), planOf([]));
  deepEqual(read(waypointsWriter.rewrite(read(plan), planOf([]))).steps, read(listText(items)).steps);
  const rallyPoints = { points: [[46, 10, 30]] };
  const rallied = read(planText(items, {}, { rallyPoints }));
  deepEqual(JSON.parse(planWriter.rewrite(rallied, planOf([]))).rallyPoints, rallyPoints);
  throws(() => waypointsWriter.rewrite(rallied, planOf([])), /cannot hold its rally points/);
});

Deno.test("a new mission takes off at home, and never writes an altitude of 0", () => {
  for (const [, writer] of FORMATS) {
    const waypoints = [{ lat: 46, lon: 10.1, altitude: 560 }, { lat: 46, lon: 10.2, altitude: 500 }];
    const { steps, home } = read(writer.create(waypoints, takeoff, { speed: 8 }));
    deepEqual(steps.map((step) => step.altitude ?? step.speed), [60, 8, 60, 0.01]);
    deepEqual(home, { lat: 46, lon: 10, altitude: 500 });
  }
});

Deno.test("a mutated mission is read or refused as bad data", () => {
  const next = random(27);
  const below = (limit) => Math.floor(next() * limit);
  const strays = [...'0179-.,"[]{}\t\n', "", "null", "e999"];
  const items = [TAKEOFF, waypoint(10.1), order(178, 1, 7), waypoint(10.2), order(177, 2, 1)];
  for (
    const [parse, text] of [[parsePlan, planText([...items, survey([waypoint(11)], 6)])], [
      parseWaypoints,
      listText(items),
    ]]
  ) {
    let refused = 0;
    for (let round = 0; round < 1000; round++) {
      const at = below(text.length);
      const mutant = text.slice(0, at) + strays[below(strays.length)] + text.slice(at + below(3));
      try {
        for (const { at } of missionOf(parse(encode(mutant), "m")).steps) ok(!at || Math.abs(at.lat) <= 90);
      } catch (error) {
        ok(error instanceof DataError, `${mutant}: ${error.stack}`);
        refused++;
      }
    }
    ok(refused > 100 && refused < 990, `${refused} were refused`);
  }
});
