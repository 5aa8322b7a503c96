// What a pilot is told on the way from a mission to a file for the field.
import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { Stage } from "../../lib/scene/Stage.ts";
import { runCommand, tryCommand } from "../cross/command.js";
import { wayline, wpml } from "../support/flightFiles.js";
import { testWithFolder } from "../support/harness.js";

const CHECK = ["clearance", "builtin:sample"];
const HOME = [36.5707, -84.21];

const waypoint = ([lat, lon]) => [3, 16, 0, 0, 0, 0, lat, lon, 100];
const speed = (value) => [3, 178, 1, value, -1, 0, 0, 0, 0];
const RETURN = [3, 20, 0, 0, 0, 0, 0, 0, 0];

function saveMission(folder, items) {
  const rows = [[0, 16, 0, 0, 0, 0, ...HOME, 413], [3, 22, 0, 0, 0, 0, 0, 0, 60], ...items];
  const lines = rows.map((row, i) => [i, 0, ...row, 1].join("\t"));
  Deno.writeTextFileSync(`${folder}/m.waypoints`, ["QGC WPL 110", ...lines].join("\n"));
  return `${folder}/m.waypoints`;
}

testWithFolder("a mission that becomes Litchi's keeps the slowest speed that it flies", async (folder) => {
  const mission = saveMission(folder, [
    speed(8),
    waypoint([36.572, -84.212]),
    speed(6),
    waypoint([36.574, -84.214]),
    speed(2),
    RETURN,
  ]);
  const path = `${folder}/litchi.csv`;
  await runCommand([...CHECK, mission, "--follow", "40", "--max-climb", "3", "--format", "litchi", "-o", path]);
  const [headings, ...rows] = Deno.readTextFileSync(path).trim().split(/\r?\n/).map((line) => line.split(","));
  deepEqual(new Set(rows.map((row) => Number(row[headings.indexOf("speed(m/s)")]))), new Set([6]));
});

testWithFolder("a return over the ceiling gets advice that clears it", async (folder) => {
  const ridge = waypoint([36.56519, -84.21917]);
  const plan = (items) => tryCommand([...CHECK, saveMission(folder, items), "--follow", "40", "--ceiling", "120"]);
  match((await plan([ridge, RETURN])).err, /passes its ceiling.*add a last waypoint over home/);
  match((await plan([ridge, waypoint(HOME), RETURN])).out, /^Clear/);
});

testWithFolder("a corrected DJI mission is told how it can be flown", async (folder) => {
  const text = wpml({ finishAction: "noAction" }, wayline({ executeHeightMode: "relativeToStartPoint" }));
  const mission = `${folder}/waylines.wpml`;
  Deno.writeTextFileSync(mission, text.replace("10.00,46", "-84.21,36.57").replace("10.01,46", "-84.215,36.57"));
  const plan = (...options) => tryCommand([...CHECK, mission, "--follow", "40", ...options]);
  match((await plan("-o", `${folder}/out.kmz`)).err, /DJI Fly cannot fly.*give the whole \.kmz/);
  const { code, err } = await plan("--format", "litchi", "-o", `${folder}/mission.csv`);
  equal(code, 0);
  doesNotMatch(err, /cannot fly/);
});

testWithFolder("the notes of a flight's map open with its verdict and figures, as they are printed", async (folder) => {
  const mission = saveMission(folder, [speed(8), waypoint([36.56519, -84.21917]), RETURN]);
  const printed = await runCommand([...CHECK, mission, "--margin", "30"]);
  const layer = { type: "clearance", source: "builtin:sample", waypoints: mission, margin: 30, notes: true };
  const [{ heading, facts }] = (await Stage.load({ layers: [layer] }, {})).built.assumptions;
  equal(heading, "Result");
  match(facts.join("\n"), /^Conflict.*^Not checked.*^Least clearance.*^Flight time.*^Safe return altitude/ms);
  deepEqual(facts.filter((fact) => !printed.includes(fact)), []);
});
