import { deepEqual, equal, match } from "node:assert/strict";
import { hypso, hypsoOutput, testWithFolder } from "../support/harness.js";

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
    match(err, /Only the mission's path is written to a \.gpx file/);
  },
);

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
