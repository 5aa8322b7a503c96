// Needs Debian's gpsbabel, gdal-bin and unzip, and Python.
import { equal, match, ok } from "node:assert/strict";
import { readRoute } from "../../mod.ts";
import { DJI_PLACES, djiMembers, IGC, kmzOf } from "../support/flightFiles.js";
import { hypsoOutput, near, output, ROOT, testWithFolder } from "../support/harness.js";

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

for (const heightMode of ["relativeToStartPoint", "EGM96"]) {
  testWithFolder(
    `a corrected DJI mission (${heightMode}) differs only in its path, and opens elsewhere`,
    async (cwd) => {
      Deno.writeFileSync(`${cwd}/a.kmz`, kmzOf(djiMembers({ heightMode })));
      await hypsoOutput("clearance builtin:sample a.kmz --follow 40 --format dji -o b.kmz".split(" "), { cwd });
      const added = Number(await output("python3", [`${ROOT}/tests/peers/compareDJI.py`, "a.kmz", "b.kmz"], { cwd }));
      ok(added > 2);
      match(await output("unzip", ["-t", "b.kmz"], { cwd }), /No errors/);
      const features = await output("ogrinfo", ["-al", "-q", "/vsizip/b.kmz/wpmz/template.kml"], { cwd });
      equal(features.match(/POINT/g).length, DJI_PLACES.length + added);
    },
  );
}
