import { deepEqual, equal } from "node:assert/strict";
import { saveCell } from "../support/cells.js";
import { hypsoOutput, testWithFolder } from "../support/harness.js";

testWithFolder("elevation gives JSON and feet, for places and for tables", async (folder) => {
  const cell = saveCell(folder, { height: () => 381 });
  const ask = (words, stdin) => hypsoOutput(["elevation", cell, ...words.split(" ")], { stdin });
  deepEqual(JSON.parse(await ask("--at 10.5,20.25 --at 0,0 --json --unit ft")), [
    { lat: 10.5, lon: 20.25, elevation: 1250 },
    { lat: 0, lon: 0, elevation: null },
  ]);
  deepEqual(JSON.parse(await ask("--points - --json --lenient", "lat,lon\n10.5,20.25\nx,y\n")), [
    { lat: 10.5, lon: 20.25, elevation: 381 },
    { lat: null, lon: null, elevation: null },
  ]);
  equal(await ask("--points - --unit ft", "lat,lon\n10.5,20.25\n"), "lat,lon,elevation\n10.5,20.25,1250\n");
});
