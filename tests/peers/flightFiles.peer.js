// Needs Debian's gpsbabel.
import { equal } from "node:assert/strict";
import { readRoute } from "../../mod.ts";
import { IGC } from "../support/flightFiles.js";
import { near, output, testWithFolder } from "../support/harness.js";

testWithFolder("an IGC log is read as gpsbabel reads it, and as gpsbabel writes it again", async (cwd) => {
  Deno.writeTextFileSync(`${cwd}/a.igc`, IGC);
  await output("gpsbabel", "-i igc -f a.igc -o gpx -F a.gpx -o igc -F b.igc".split(" "), { cwd });
  const [theirs] = (await readRoute(`${cwd}/a.gpx`, { route: "GNSSALTTRK" })).parts;
  for (const name of ["a.igc", "b.igc"]) {
    const [ours] = (await readRoute(`${cwd}/${name}`)).parts;
    equal(ours.length, theirs.length);
    for (const key of ["lat", "lon", "altitude"]) ours.forEach((fix, i) => near(fix[key], theirs[i][key], 2e-5, key));
  }
});
