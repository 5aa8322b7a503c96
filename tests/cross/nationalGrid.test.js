// Every command, given places in a national grid, answers as it does for the same places in degrees.
import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import {
  clearance,
  createTileHandler,
  elevation,
  loadCrs,
  openElevation,
  profile,
  readRoute,
  render,
  viewshed,
} from "../../mod.ts";
import { save } from "../support/cells.js";
import { near, testWithFolder } from "../support/harness.js";
import { runCommand, tryCommand } from "./command.js";

const SAMPLE = "builtin:sample";
const CRS = "EPSG:32616";
const IN_GRID = ["--crs", CRS];
const A = [744500, 4052500];
const B = [745250.5, 4053100.25];
const grid = await loadCrs(CRS);
const degreesOf = (pair) => Object.values(grid.placeAt(...pair));

/** The words that differ between a call in the grid and one in degrees. */
function placesIn(folder, isInGrid) {
  const [a, b] = isInGrid ? [A, B] : [A, B].map(degreesOf);
  const path = `${folder}/${isInGrid}`;
  Deno.mkdirSync(path);
  save(`${path}/sites.csv`, `name,${isInGrid ? "easting,northing" : "lat,lon"}\nA,${a}\nB,${b}\n`);
  const coordinates = isInGrid ? [a, b] : [a.toReversed(), b.toReversed()];
  save(`${path}/line.geojson`, JSON.stringify({ type: "LineString", coordinates }));
  return { A: String(a), B: String(b), TABLE: `${path}/sites.csv`, LINE: `${path}/line.geojson` };
}

const CALLS = [
  "elevation --at A --at B",
  "elevation --points TABLE",
  "profile --from A --to B --from-height 5",
  "profile LINE",
  "viewshed --at A --radius 500",
  "viewshed --observers TABLE --radius 500",
  "radio --at A --to B --frequency 868",
  "radio --sites TABLE --frequency 868 --radius 500",
  "network --sites TABLE --frequency 868",
  "clearance TABLE --altitude 100 --above ground --home A",
  "horizon --at A --radius 2km --step 90 --names TABLE",
  "sun --at A --radius 300 --date 2026-06-21 --reach 1km --step 60",
];

testWithFolder("each question gives the same answer in a grid, and adds its coordinates to JSON", async (folder) => {
  const [inGrid, inDegrees] = [true, false].map((isInGrid) => placesIn(folder, isInGrid));
  for (const call of CALLS) {
    const [name, ...words] = call.split(" ");
    const run = (places, ...more) =>
      runCommand([name, SAMPLE, ...words.map((word) => places[word] ?? word), "--json", ...more]);
    const checked = (_key, value) => {
      if (typeof value?.lat !== "number") return value;
      const { easting, northing, ...rest } = value;
      const place = grid.placeAt(easting, northing);
      near(place.lat, value.lat, 1e-7, call);
      near(place.lon, value.lon, 1e-7, call);
      return rest;
    };
    deepEqual(JSON.parse(await run(inGrid, ...IN_GRID), checked), JSON.parse(await run(inDegrees)), call);
  }
});

testWithFolder("a map is the same with its centre and its shapes in a grid", async (folder) => {
  const [inGrid, inDegrees] = [true, false].map((isInGrid) => placesIn(folder, isInGrid));
  const draw = async ({ A, LINE, TABLE }, ...more) => {
    const view = ["--center", A, "--scale", "50000", "--size", "160x160"];
    await runCommand(["render", SAMPLE, LINE, TABLE, ...view, "-o", `${folder}/map.png`, ...more]);
    return Deno.readFileSync(`${folder}/map.png`);
  };
  deepEqual(await draw(inGrid, ...IN_GRID), await draw(inDegrees));
  const layers = (at, source, crs) => [
    { type: "terrain", source: SAMPLE },
    { type: "viewshed", at, radius: 500, ...crs },
    { type: "geojson", source, ...crs },
  ];
  const view = { center: inDegrees.A, scale: 50000, size: [120, 120] };
  deepEqual(
    await render({ view, layers: layers(A, inGrid.LINE, { crs: CRS }) }),
    await render({ view, layers: layers(degreesOf(A), inDegrees.LINE) }),
  );
});

testWithFolder("tables give both kinds of coordinates", async (folder) => {
  const { TABLE, LINE } = placesIn(folder, true);
  const lines = async (...words) => (await runCommand([...words, ...IN_GRID])).split("\n");
  equal((await lines("elevation", SAMPLE, "--points", TABLE))[0], "name,easting,northing,lat,lon,elevation");
  const [header, first] = await lines("profile", SAMPLE, LINE);
  equal(header, "distance,lat,lon,easting,northing,elevation");
  A.forEach((value, axis) => near(Number(first.split(",")[3 + axis]), value, 0.002));
  match((await lines("info", LINE)).join(), /Bounds .*36\.58/);
  const box = `${A},${B}`;
  for (
    const words of [
      ["horizon", SAMPLE, "--at", `${A}`, "--radius", "1km", "--step", "90"],
      ["contours", SAMPLE, "--interval", "50", "--bbox", box],
      ["clearance", SAMPLE, LINE, "--altitude", "100", "--above", "ground"],
    ]
  ) {
    await lines(...words, "-o", `${folder}/out.csv`);
    match(Deno.readTextFileSync(`${folder}/out.csv`), /^[^\n]*lat,lon,easting,northing/);
  }
});

Deno.test("typed places are read as people write them, and degrees and MGRS stay what they are", async () => {
  const hills = await openElevation(SAMPLE);
  const read = async (at) => (await elevation(hills, { at: [at], crs: CRS }))[0];
  const expected = await read(B);
  near(expected.easting, B[0], 0.002);
  for (
    const at of [
      "745250.5,4053100.25",
      "745250,5 4053100,25",
      "745250,5; 4053100,25",
      "745'250.5 / 4'053'100.25",
      "745 250.5, 4 053 100.25",
      "745,250.5, 4,053,100.25",
      "N 4053100.25 E 745250.5",
      "745250.5mE 4053100.25mN",
      "(745250.5, 4053100.25, 300)",
      { easting: B[0], northing: B[1] },
    ]
  ) deepEqual(await read(at), expected, at);
  for (const at of ["36.6N 84.25W", "16S GF 45 53", { lat: 36.6, lon: -84.25 }]) {
    equal((await read(at)).lat, (await elevation(hills, { at }))[0].lat);
  }
  for (const at of ["745250,5,4053100", "745 250 4053100", "36 36 -84 15"]) await rejects(read(at), /write an easting/);
});

testWithFolder("a table's columns are found by their usual names", async (folder) => {
  const expected = await runCommand(["elevation", SAMPLE, "--at", `${B}`, ...IN_GRID]);
  const [x, y] = B;
  for (
    const table of [
      `x,y\n${x},${y}`,
      `N,E\n${y},${x}`,
      `Hochwert;Rechtswert\n4.053.100,25;745.250,5`,
      `Easting (m),Northing (m)\n"745,250.5","4,053,100.25"`,
      `position\n"${x},${y}"`,
      `${x} ${y}`,
      `x,y,lat,lon\n1000,2000,${degreesOf(B)}`,
    ]
  ) {
    save(`${folder}/a.csv`, table);
    const out = await runCommand(["elevation", SAMPLE, "--points", `${folder}/a.csv`, ...IN_GRID]);
    ok(out.endsWith(`,${expected}`), `${table} gave ${out}`);
  }
});

testWithFolder("a place and a raster in one system agree, and errors name that system", async (folder) => {
  // Metre posts on an old datum, whose heights count the columns.
  const header = "ncols 3\nnrows 2\nxllcenter 216000\nyllcenter 771000\ncellsize 1\n";
  save(`${folder}/ben.asc`, `${header}0 100 200\n0 100 200\n`);
  const ask = (...words) => tryCommand(["elevation", `${folder}/ben.asc`, "--source-crs", "EPSG:27700", ...words]);
  near(Number((await ask("--at", "216001.25,771000.5", "--crs", "EPSG:27700")).out), 125, 0.5);
  save(`${folder}/xy.csv`, "x,y\n216001,771000\n");
  save(`${folder}/en.csv`, "Easting,Northing\n216001,771000\n");
  for (const words of [["--at", "216001,771000"], ["--points", `${folder}/xy.csv`], ["--points", `${folder}/en.csv`]]) {
    match((await ask(...words)).err, /cannot be degrees; .* give --crs EPSG:27700/);
  }
  match((await ask("--at", "500000,5000000")).err, /cannot be degrees; .* name their system with --crs/);
  match((await ask("--at", "771000,216001", "--crs", "EPSG:27700")).err, /swapped/);
});

testWithFolder("mistakes get a message that names the cause", async (folder) => {
  const said = async (...words) => (await tryCommand(["elevation", SAMPLE, ...words])).err;
  match(await said("--at", "5400000,3500000", "--crs", "EPSG:31467"), /error: .*the two seem swapped/);
  match(await said("--at", `${A}`, "--crs", "EPSG:3794"), /far outside the area of EPSG:3794/);
  match(await said("--at", "36.6,-84.25", ...IN_GRID), /look like degrees/);
  match(await said("--at", "36.6N 84.25W", ...IN_GRID), /--crs has no effect/);
  match(await said("--at", `${A}`, "--crs", "EPSG:4326"), /a system of degrees/);
  match(await said("--at", `${A}`, "--crs", "national"), /not a known system/);
  for (
    const [table, cause] of [
      [`x (ft),y (ft)\n${A}`, /not in the unit of EPSG:32616/],
      [`x,y,crs\n${A},EPSG:32617`, /names EPSG:32617, but --crs is EPSG:32616/],
      [`x;y\n744,500;4052500`, /mark between its thousands/],
    ]
  ) {
    save(`${folder}/a.csv`, table);
    match(await said("--points", `${folder}/a.csv`, ...IN_GRID), cause);
  }
});

testWithFolder("the library takes routes in a grid, and a file's own system comes first", async (folder) => {
  const hills = await openElevation(SAMPLE);
  const inDegrees = [A, B].map(degreesOf);
  deepEqual(profile(hills, [A, B], { crs: grid }), profile(hills, inDegrees));
  const flight = { altitude: 100, above: "ground" };
  deepEqual(await clearance(hills, [A, B], { ...flight, crs: CRS }), await clearance(hills, inDegrees, flight));
  throws(() => viewshed(hills, { at: A, crs: CRS }), /await loadCrs\("EPSG:32616"\)/);

  const { LINE } = placesIn(folder, true);
  const { parts } = await readRoute(LINE, { crs: CRS });
  await rejects(readRoute(LINE), /cannot be degrees/);
  const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::32616" } };
  save(LINE, JSON.stringify({ type: "LineString", crs, coordinates: [A, B] }));
  const warnings = [];
  deepEqual((await readRoute(LINE, { crs: "EPSG:32617", onWarning: (text) => warnings.push(text) })).parts, parts);
  match(warnings[0], /which it states/);
});

Deno.test("a server that is sent an easting and a northing says what it takes", async () => {
  using handler = await createTileHandler({ layers: [{ type: "terrain", source: "builtin:sample" }] }, { threads: 1 });
  for (const route of ["elevation?at=744500,4052500", "profile.json?from=744500,4052500&to=36.6,-84.2"]) {
    const reply = await handler(new Request(`http://localhost/${route}`));
    equal(reply.status, 400);
    match(await reply.text(), /cannot be degrees; a request takes degrees/);
  }
});
