import { deepEqual, equal, match, notEqual, ok, rejects } from "node:assert/strict";
import { FEATURE_FORMATS } from "../../lib/formats/features/table.ts";
import { POINT_EXTENSIONS } from "../../lib/questions/elevation/question.ts";
import { createTileHandler, elevation, elevationAt, loadGeoid, openElevation } from "../../mod.ts";
import { tryCommand } from "../cross/command.js";
import { save } from "../support/cells.js";
import { near, testWithFolder } from "../support/harness.js";

const hills = await openElevation("builtin:sample");
const AT = "36.5862,-84.2673";
const serve = () => createTileHandler({ layers: [{ type: "terrain", source: "builtin:sample" }] }, { threads: 1 });

async function get(handler, path) {
  const response = await handler(new Request(`http://localhost${path}`));
  equal(response.status, 200, path);
  return { text: await response.text(), warnings: JSON.parse(response.headers.get("hypso-warnings") ?? "[]") };
}

Deno.test("the library takes places in any form, a unit, a level and a signal", async () => {
  const spot = { lat: 36.6, lon: -84.25, elevation: elevationAt(hills, "36.6,-84.25") };
  const at = ["36°36'N 84°15'W", [36.6, -84.25], { lat: 36.6, lon: -84.25 }, "0,0"];
  deepEqual(await elevation(hills, { at }), [spot, spot, spot, { lat: 0, lon: 0, elevation: null }]);
  const [gps] = await elevation(hills, { at: [36.6, -84.25], unit: "ft", above: "ellipsoid" });
  near(gps.elevation * 0.3048, spot.elevation + (await loadGeoid()).heightAt(36.6, -84.25), 1e-9);
  await rejects(elevation(hills, { at, unit: "cubit" }), { option: "unit" });
  const stop = new AbortController();
  await rejects(elevation(hills, { at, signal: stop.signal, onProgress: () => stop.abort() }), { name: "AbortError" });
});

testWithFolder("a table's own elevation column is kept, and a warning says where each is", async (folder) => {
  const table = save(`${folder}/p.csv`, "lat,lon,Elevation\n36.6,-84.25,7\n");
  const words = ["elevation", "builtin:sample", "--points", table, "-o"];
  const asTable = await tryCommand([...words, `${folder}/a.csv`]);
  match(asTable.err, /The heights are under "elevation_2", since the table has an "elevation" of its own/);
  equal(Deno.readTextFileSync(`${folder}/a.csv`), "lat,lon,Elevation,elevation_2\n36.6,-84.25,7,513\n");
  const asPoints = await tryCommand([...words, `${folder}/a.geojson`]);
  match(asPoints.err, /The heights are under "elevation", and the table's own under "Elevation_2"/);
  const [{ properties }] = JSON.parse(Deno.readTextFileSync(`${folder}/a.geojson`)).features;
  deepEqual([properties.elevation, properties.Elevation_2], [513, "7"]);
});

Deno.test("heights are written as points in every format of features but CSV", () => {
  const extensions = FEATURE_FORMATS.filter(({ write }) => write).map(({ extensions }) => extensions[0]).filter((
    each,
  ) => each !== ".csv");
  deepEqual(POINT_EXTENSIONS.toSorted(), extensions.toSorted());
});

Deno.test("/elevation uses each key, or warns of it", async () => {
  using handler = await serve();
  const plain = await get(handler, `/elevation?at=${AT}`);
  deepEqual(plain.warnings, []);
  const nearest = JSON.parse((await get(handler, `/elevation?at=${AT}&method=nearest`)).text).elevation;
  equal(nearest, elevationAt(hills, AT, "nearest"));
  notEqual(nearest, JSON.parse(plain.text).elevation);
  const unused = {
    "units=ft": /"units": did you mean unit/,
    "at=36.6,-84.25": /at is given 2 times, and only the first/,
    "lat=36.6&lon=-84.25": /lat and lon have no effect with at/,
    "points=p.csv": /does not use "points"/,
    "style=slope": /does not use "style"/,
    "höhe=1": /does not use "höhe"/,
  };
  for (const [query, warning] of Object.entries(unused)) {
    const { text, warnings } = await get(handler, `/elevation?at=${AT}&${query}`);
    equal(text, plain.text);
    match(warnings.join(), warning);
  }
  const many = Array.from({ length: 500 }, (_, i) => `key${i}`).join("&");
  ok((await get(handler, `/elevation?at=${AT}&${many}`)).warnings.join().length < 1000);
});

Deno.test("tiles and their TileJSON warn of keys that they do not use", async () => {
  using handler = await serve();
  for (const route of ["/0/0/0.png", "/tilejson.json"]) {
    const plain = await get(handler, `${route}?style=slope`);
    deepEqual(plain.warnings, []);
    const { text, warnings } = await get(handler, `${route}?style=slope&ramp=viridis&style=aspect`);
    equal(text, plain.text);
    match(warnings.join(), /does not use "ramp".*style is given 2 times/);
  }
});
