// Needs Debian's gdal-bin.
import { deepEqual, equal, ok } from "node:assert/strict";
import { hypsoOutput, output, testWithFolder } from "../support/harness.js";
import { saveSlope } from "../support/slopeFile.js";

const NAME = "Horn <&> Ås";

for (const file of ["a.geojson", "a.kml", "a.kmz"]) {
  testWithFolder(`OGR reads a skyline in ${file}, cut at the dateline and with its incomplete stretch`, async (cwd) => {
    await saveSlope(`${cwd}/slope.asc`, 179.995);
    await Deno.writeTextFile(`${cwd}/names.csv`, `name,lat,lon\n${NAME},0.008,-179.995\n`);
    // Only the north runs off the data. From high up, the skyline is the rim of the circle.
    const options = "--at 0.01,179.995 --height 500 --radius 1.5km --step 10 --names names.csv -o".split(" ");
    await hypsoOutput(["horizon", "slope.asc", ...options, file], { cwd });
    const read = await output("ogrinfo", ["-al", file], { cwd });
    const names = [...read.matchAll(/^ {2}name \(String\) = (.*)/gim)].map(([, name]) => name);
    deepEqual(names, ["Skyline (incomplete)", "Skyline", "Skyline (incomplete)", "Observer", NAME]);
    const lines = [...read.matchAll(/\(([-\d. ]+(?:,[-\d. ]+)+)\)/g)].filter(([, line]) => !line.includes(", "))
      .map(([, line]) => line.split(",").map(parseFloat));
    equal(lines.flat().filter((lon) => Math.abs(lon) === 180).length, 4);
    for (const lons of lines) ok(Math.max(...lons) - Math.min(...lons) < 0.1, `${lons}`);
  });
}
