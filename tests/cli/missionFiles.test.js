import { deepEqual, doesNotMatch, equal, match } from "node:assert/strict";
import { hypso, hypsoOutput, ROOT, testWithFolder } from "../support/harness.js";

const CHECK = ["clearance", "builtin:sample"];
const FOLLOW = ["--follow", 60];

function saveRoute(cwd) {
  Deno.writeTextFileSync(`${cwd}/route.csv`, "lat,lon\n36.57,-84.28\n36.575,-84.27\n");
}

testWithFolder(
  "the answer for a written mission is that of its file, and a .gpx of it warns of its loss",
  async (cwd) => {
    saveRoute(cwd);
    const reported = await hypsoOutput([...CHECK, "route.csv", ...FOLLOW, "--json", "-o", "m.plan"], { cwd });
    const { out, err } = await hypso([...CHECK, "m.plan", "--margin", 60, "--json", "-o", "m.gpx"], { cwd });
    deepEqual(JSON.parse(reported), JSON.parse(out));
    match(err, /Only the mission's path is written to a \.gpx file.*the return or landing/);
  },
);

const MISSION = `${ROOT}/testdata/mission.waypoints`;

testWithFolder("the result gives a written mission's own reference and count of waypoints", async (cwd) => {
  const { out } = await hypso([...CHECK, MISSION, ...FOLLOW, "--return-altitude", 30, "-o", "m.waypoints"], { cwd });
  const rows = Deno.readTextFileSync(`${cwd}/m.waypoints`).trim().split("\n").slice(2);
  const count = rows.filter((row) => row.split("\t")[3] === "16").length;
  match(out, /^Clear/);
  match(out, new RegExp(`Altitudes: above take-off, .* with ${count} waypoints`));
});

testWithFolder("a mission's result says when sight is not checked", async () => {
  match((await hypso([...CHECK, MISSION])).out, /Sight from home is not checked: give --home/);
  doesNotMatch((await hypso([...CHECK, MISSION, "--home", "36.5707,-84.21"])).out, /Sight from home is not checked/);
});

testWithFolder("--format litchi writes only a .csv, which then stays Litchi's", async (cwd) => {
  saveRoute(cwd);
  const plan = [...CHECK, "route.csv", ...FOLLOW, "--format", "litchi", "-o"];
  const refused = await hypso([...plan, "m.plan"], { cwd });
  equal(refused.code, 2);
  match(refused.err, /name a \.csv file/);
  await hypsoOutput([...plan, "m.csv"], { cwd });
  await hypsoOutput([...CHECK, "m.csv", "--follow", 80, "-o", "higher.csv"], { cwd });
  match(Deno.readTextFileSync(`${cwd}/higher.csv`), /^latitude,longitude,altitude\(m\),heading/);
});
