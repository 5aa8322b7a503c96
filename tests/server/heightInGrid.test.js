import { deepEqual, equal, match, ok } from "node:assert/strict";
import { createTileHandler } from "../../mod.ts";
import { hypsoOutput, testWithFolder } from "../support/harness.js";
import { startServer } from "../support/tiles.js";

const SAMPLE = "builtin:sample";
const CRS = ["--crs", "EPSG:32616"];

testWithFolder("a server with --crs takes and gives places in its grid, if it is asked to", async () => {
  await using server = await startServer([SAMPLE, ...CRS]);
  const ask = (path) => fetch(new URL(path, server.url));
  const answerTo = async (query) => (await ask(`elevation?${query}`)).json();
  equal((await (await ask("tilejson.json")).json()).grid, "EPSG:32616");

  const [printed] = JSON.parse(await hypsoOutput(["elevation", SAMPLE, ...CRS, "--at", "744500,4052500", "--json"]));
  for (const at of ["744500,4052500", "E 744500 N 4052500", "16 north 744500 4052500"]) {
    const { easting, northing, elevation } = await answerTo(`grid&at=${at}`);
    deepEqual([easting, northing], [744500, 4052500], at);
    ok(Math.abs(elevation - printed.elevation) < 0.011, at);
  }
  equal((await answerTo("grid&at=36.6,-84.25")).lat, 36.6);
  deepEqual(Object.keys(await answerTo("at=36.6,-84.25")), ["lat", "lon", "elevation"]);
  match(await (await ask("elevation?grid&at=4052500,744500")).text(), /swapped/);
  match(await (await ask("elevation?grid&at=36 76 N 84 15 W")).text(), /76 minutes/);
});

Deno.test("a server without a grid says so", async () => {
  using handler = await createTileHandler({ layers: [{ type: "terrain", source: SAMPLE }] }, { threads: 1 });
  const response = await handler(new Request("http://localhost/elevation?grid&at=36.6,-84.25"));
  equal(response.status, 400);
  match(await response.text(), /has no grid/);
});
