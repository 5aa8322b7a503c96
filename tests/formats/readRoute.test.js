import { deepEqual, rejects } from "node:assert/strict";
import { readRoute } from "../../mod.ts";
import { testWithFolder } from "../support/harness.js";

testWithFolder("a GeoJSON route keeps its altitudes, and is chosen by name or number", async (folder) => {
  const path = `${folder}/routes.geojson`;
  const line = (properties, coordinates) => ({
    type: "Feature",
    properties,
    geometry: { type: "LineString", coordinates },
  });
  const features = [line({ name: "Out", above: "ground" }, [[1, 2, 30], [3, 4, 50]]), line({}, [[5, 6], [7, 8]])];
  Deno.writeTextFileSync(path, JSON.stringify({ type: "FeatureCollection", features }));
  await rejects(readRoute(path), /1 {2}"Out", 2 points\n {2}2 {2}\(no name\)/);
  deepEqual(await readRoute(path, { route: "out" }), {
    name: "Out",
    above: "ground",
    parts: [[{ lat: 2, lon: 1, altitude: 30 }, { lat: 4, lon: 3, altitude: 50 }]],
  });
  deepEqual(await readRoute(path, { route: 2 }), { parts: [[{ lat: 6, lon: 5 }, { lat: 8, lon: 7 }]] });
});
