import { deepEqual, equal, match, ok } from "node:assert/strict";
import { sampleScene } from "../../lib/cli/commands/render.ts";
import { decodeImage, openElevation, render, VERSION } from "../../mod.ts";
import { makeCell, save, saveCell } from "../support/cells.js";
import { hypso, hypsoOutput, near, ROOT, testWithFolder } from "../support/harness.js";

const DTED = `${ROOT}/testdata/dted`;
const slope = (_lat, _lon, x, y) => x === 0 && y === 0 ? NaN : 10 * x - y;

function saveDamagedCell(folder) {
  const bytes = makeCell();
  bytes[20_000]++;
  return save(`${folder}/damaged.dt0`, bytes);
}

/** Asserts that a command fails with a short message and no stack trace. */
async function assertRefuses(args, code, pattern, options) {
  const result = await hypso(args, options);
  match(result.err, pattern);
  deepEqual([result.code, result.out], [code, ""], args.join(" "));
  ok(result.err.trim().split("\n").length <= 2, result.err);
}

const samplePNG = async () => (await render(sampleScene())).toPNG();

testWithFolder("with no input, render draws the sample to map.png", async (cwd) => {
  await hypso(["render"], { cwd, flags: ["-RW"] });
  deepEqual(Deno.readFileSync(`${cwd}/map.png`), await samplePNG());
  equal([...Deno.readDirSync(cwd)].length, 1);
});

testWithFolder("drawing the sample to standard output needs no permission", async () => {
  deepEqual((await hypso(["render", "-o", "-"], { flags: [] })).bytes, await samplePNG());
});

testWithFolder("permission to write the one output is enough", async (cwd) => {
  await hypso(["render", "-o", "only.png"], { cwd, flags: ["--allow-write=only.png"] });
  deepEqual(Deno.readFileSync(`${cwd}/only.png`), await samplePNG());
});

testWithFolder("a missing permission is named by its flag", async (cwd) => {
  await assertRefuses(["render"], 1, /map.png.*--allow-write/, { cwd, flags: [] });
  await assertRefuses(["info", DTED], 1, /--allow-read/, { flags: [] });
  await assertRefuses(["serve"], 1, /--allow-net/, { flags: ["-R"] });
});

testWithFolder("options make the scene that the library would draw, and override a scene file", async (folder) => {
  const view = { projection: "utm", center: "36.5,-84.5", scale: 1e6, size: [200, 150] };
  const layers = [{ type: "terrain", source: DTED, style: "hillshade", azimuth: -45, zFactor: 2 }, {
    type: "graticule",
  }, { type: "title", text: "-5" }];
  const expected = (await render({ view, background: "teal", layers })).toPNG();
  const options =
    "--projection UTM --centre 36.5,-84.5 --scale 1:1,000,000 --size=200x150 --style hillshade --azimuth -45 --z-factor 2 --graticule --title -5 --background teal -o -"
      .split(" ");
  const scene = save(
    `${folder}/scene.txt`,
    JSON.stringify({ view: { bbox: [0, 0, 1, 1] }, layers: [{ type: "terrain", source: DTED, style: "slope" }] }),
  );
  for (const input of [DTED, scene]) deepEqual((await hypso(["render", input, ...options])).bytes, expected);
});

testWithFolder("bad input fails with its cause, and leaves an earlier output alone", async (folder) => {
  const out = save(`${folder}/out.png`, "earlier");
  const cases = [
    [[`${folder}/none.dt1`], 1, /none.dt1": there is no such file/],
    [[save(`${folder}/empty.dt1`, "")], 1, /empty.dt1": the file is empty/],
    [[save(`${folder}/a.zip`, "PK\x03\x04")], 1, /a.zip".*cut short/],
    [[saveDamagedCell(folder)], 1, /damaged.dt0": column 65 has checksum.*--lenient/],
    [
      [save(`${folder}/scene.json`, `{"veiw":{},"layers":[]}`)],
      1,
      /scene.json": veiw is not a known key; did you mean "view"/,
    ],
    [["--projecton", "utm"], 2, /did you mean --projection/],
    [["--style", "hilshade"], 2, /did you mean "hillshade"/],
    [["--ramp", "viridus"], 2, /did you mean "viridis"/],
    [["--size", "big"], 2, /--size "big"/],
    [["--size", "99999x5"], 2, /width 99999/],
    [["--center", "-122,37"], 2, /order may be swapped/],
    [["--bbox", "1,2,3,4", "--scale", "5"], 2, /one or the other/],
    [["--scale"], 2, /--scale needs a value/],
  ];
  await Promise.all(cases.map(([args, code, pattern]) => assertRefuses(["render", "-o", out, ...args], code, pattern)));
  await assertRefuses(["rendr"], 2, /did you mean "render"/);
  await assertRefuses(["render", "-o", `${folder}/a.gif`], 2, /a.gif/);
  equal(Deno.readTextFileSync(out), "earlier");
  ok(![...Deno.readDirSync(folder)].some(({ name }) => name.endsWith(".part")));
});

testWithFolder("--lenient draws a damaged cell, with one warning", async (folder) => {
  const lenient = await hypso(["render", saveDamagedCell(folder), "--lenient", "-o", `${folder}/out.png`]);
  deepEqual([lenient.code, lenient.err.match(/warning/g).length], [0, 1]);
});

testWithFolder("--version prints the version", async () => {
  equal(await hypsoOutput(["--version"]), `hypso ${VERSION}\n`);
});

testWithFolder("info describes a cell and a folder", async (folder) => {
  const path = saveCell(folder, { lat: 59, lon: -1, height: slope });
  const { level, bounds, columns, rows, min, max, voids, dsi, warnings } = JSON.parse(
    await hypsoOutput(["info", path, "--json"]),
  );
  deepEqual([level, bounds, columns, rows, min, max, voids, dsi.producer, warnings], [
    0,
    { west: -1, south: 59, east: 0, north: 60 },
    61,
    121,
    -120,
    600,
    1,
    "HYPSO",
    [],
  ]);
  match(await hypsoOutput(["info", path, folder]), /Heights +-120 to 600 m[^]*DTED cells +1 at level 0/);
});

testWithFolder("elevation answers places", async (folder) => {
  saveCell(folder, { lat: -1, lon: -65, height: slope });
  const places = ["-0.5,-64.504", "-1,-65", "5,5"].flatMap((place) => ["--at", place]);
  equal(await hypsoOutput(["elevation", folder, ...places]), "535.2\nvoid\nvoid\n");
  equal(await hypsoOutput(["elevation", folder, "--at", "0.5S 64.504W", "--method", "nearest"]), "540\n");
});

testWithFolder("elevation adds a column to a table", async (folder) => {
  saveCell(folder, { lat: -1, lon: -65, height: slope });
  const stdin = `Lon (°W);Note;Lat (°S)\r\n64,504;a, b;0,5\r\n3;=x;3\r\n`;
  equal(
    await hypsoOutput(["elevation", folder, "--points", "-"], { stdin }),
    `Lon (°W),Note,Lat (°S),elevation\n64.504,"a, b",0.5,535.2\n3,"'=x",3,\n`,
  );
});

testWithFolder("elevation names the line of a bad row", async (folder) => {
  saveCell(folder, { lat: -1, lon: -65, height: slope });
  await assertRefuses(
    ["elevation", folder, "--points", save(`${folder}/p.csv`, "lat,lon\n1,2\nx,3")],
    1,
    /p.csv": line 3/,
  );
});

testWithFolder("elevation needs places or a table", async (folder) => {
  await assertRefuses(["elevation", folder], 2, /needs --at LAT,LON, or --points CSV/);
});

testWithFolder("extract crops and thins to a GeoTIFF", async (cwd) => {
  await hypsoOutput(["extract", DTED, "--bbox", "-84.5,36.25,-83.5,36.75", "--sample-factor", 3, "-o", "a.tif"], {
    cwd,
  });
  const extract = await openElevation(`${cwd}/a.tif`);
  deepEqual([extract.bounds, extract.gridsIn(extract.bounds)[0].columns], [{
    west: -84.5,
    south: 36.25,
    east: -83.5,
    north: 36.75,
  }, 41]);
});

testWithFolder("coverage lists cells, and writes a summary and a map", async (cwd) => {
  const { levels } = JSON.parse(
    await hypsoOutput(["coverage", DTED, "--json", "--summary", "c.dat", "-o", "c.png", "--size", "300x200"], { cwd }),
  );
  deepEqual(levels[0].cells, [{ lat: 36, lon: -85 }, { lat: 36, lon: -84 }]);
  match(await hypsoOutput(["coverage", "c.dat"], { cwd }), /^Level 0 +2 cells, within -85,36,-83,37/);
  const [red, green] = (await decodeImage(`${cwd}/c.png`)).data.subarray(4 * (90 * 300 + 95));
  ok(red > green + 40);
});

testWithFolder("contours prints GeoJSON", async () => {
  const { features } = JSON.parse(await hypsoOutput(["contours", DTED, "--interval", "1km"]));
  deepEqual([...new Set(features.map(({ properties }) => properties.elevation))].slice(-3), [0, 1000, 2000]);
});

/** Saves a flat cell with a wall along 0.5° E, and returns the arguments for a line across that. */
function saveWall(folder) {
  saveCell(folder, { lat: 0, lon: 0, height: (_lat, _lon, x) => x === 60 ? 500 : 0 });
  return [".", "--from", "0.5,0.4", "--to", "0.5,0.6"];
}

testWithFolder("profile prints the same CSV for two places as for a GeoJSON line", async (cwd) => {
  save(`${cwd}/line.geojson`, `{"type":"LineString","coordinates":[[0.4,0.5],[0.6,0.5]]}`);
  const ends = saveWall(cwd);
  const csv = await hypsoOutput(["profile", ...ends], { cwd });
  match(csv, /^distance,lat,lon,elevation\n0,0.5,0.4,0\n[^]*\n22263.06,0.5,0.6,0\n$/);
  equal(await hypsoOutput(["profile", ".", "line.geojson"], { cwd }), csv);
});

testWithFolder("profile gives the clearance of a ray, and a verdict", async (cwd) => {
  const ends = saveWall(cwd);
  const sight = await hypso([
    "profile",
    ...ends,
    "--from-height",
    "2000ft",
    "--to-height",
    600,
    "--frequency",
    "2.4GHz",
  ], { cwd });
  match(sight.out, /^distance,lat,lon,elevation,ray,clearance,fresnel_radius\n0,0.5,0.4,0,609.6,609.6,0\n/);
  match(sight.err, /^Visible.*\nLeast clearance: .*\nFirst Fresnel zone: clear/);
});

testWithFolder("profile draws a chart, and prints its verdict", async (cwd) => {
  const ends = saveWall(cwd);
  match(await hypsoOutput(["profile", ...ends, "--to-height", 5, "-o", "p.png"], { cwd }), /^Hidden/);
  equal((await decodeImage(`${cwd}/p.png`)).height, 480);
});

testWithFolder("viewshed writes a mask and its world file", async (cwd) => {
  saveWall(cwd);
  await hypsoOutput([
    "viewshed",
    ".",
    "--at",
    "0.5,0.45",
    "--height",
    100,
    "--radius",
    "10km",
    "--mask",
    "--georef",
    "-o",
    "v.png",
  ], { cwd });
  const mask = await decodeImage(`${cwd}/v.png`);
  deepEqual([[11, 11], [20, 11], [0, 0]].map(([x, y]) => mask.getPixel(x, y)), [0xffffffff, 0xff000000, 0]);
  near(+Deno.readTextFileSync(`${cwd}/v.pgw`).split("\n")[4], 0.45 - 11 / 120, 1e-9);
});

testWithFolder("viewshed refuses an observer outside the data", async (cwd) => {
  saveWall(cwd);
  await assertRefuses(["viewshed", ".", "--at", "5,5", "--radius", 100], 1, /outside the data/, { cwd });
});

testWithFolder("an output never replaces an input or a cell", async (cwd) => {
  await hypsoOutput(["extract", DTED, "-o", `${cwd}/a.tif`]);
  const before = Deno.readFileSync(`${cwd}/a.tif`);
  await assertRefuses(["extract", "a.tif", "--sample-factor", "4", "-o", "./a.tif"], 2, /also an input/, { cwd });
  await assertRefuses(["elevation", "a.tif", "--at", "36.5,-84.5", "-o", "n36.DT1"], 2, /named like a cell/, { cwd });
  await assertRefuses(["render", "a.tif", "map.png"], 2, /say -o map.png/, { cwd });
  deepEqual([Deno.readFileSync(`${cwd}/a.tif`), [...Deno.readDirSync(cwd)].length], [before, 1]);
});

testWithFolder("what an earlier run left beside an output is pointed out", async (cwd) => {
  const warningOf = async (...args) => (await hypso(args, { cwd })).err;
  equal(await warningOf("render", DTED, "--size", "50", "--georef"), "");
  match(await warningOf("render", "--size", "50"), /"map.png.aux.xml" is from an earlier file.*"map.pgw" is from/s);
  equal(await warningOf("tiles", DTED, "--zoom", "5-6", "--url", "https://example.org/set", "-o", "set"), "");
  match(await warningOf("tiles", DTED, "--zoom", "5", "-o", "set"), /holds tiles of other zooms/);
});

testWithFolder(
  "--lenient passes over a bad row of points",
  async (cwd) => {
    saveCell(`${cwd}/dted`, { lat: 0, lon: 0, height: () => 7 });
    save(`${cwd}/a.csv`, "name,lat,lon\nA,0.5,0.5\nB,,\nC,0.25,0.5\n");
    await assertRefuses(["elevation", "dted", "--points", "a.csv"], 1, /line 3: .*--lenient/, { cwd });
    const { out, err } = await hypso(["elevation", "dted", "--points", "a.csv", "--lenient"], { cwd });
    equal(out, "name,lat,lon,elevation\nA,0.5,0.5,7\nB,,,\nC,0.25,0.5,7\n");
    match(err, /line 3: the latitude is missing/);
  },
);

testWithFolder("a place outside the data is pointed out", async (cwd) => {
  saveCell(`${cwd}/dted`, { lat: 0, lon: 0, height: () => 7 });
  match((await hypso(["elevation", "dted", "--at", "5,0.5"], { cwd })).err, /5,0.5 is outside the data/);
});

testWithFolder("a slip of a sign or of the order is named, if it explains a place outside the data", async (cwd) => {
  saveCell(`${cwd}/dted`, { lat: 36, lon: -85, height: () => 7 });
  for (
    const [at, cause] of [
      ["36.5,84.5", "the longitude may have lost its minus sign"],
      ["-36.5,-84.5", "the latitude may have a minus sign too many"],
      ["-36.5,84.5", "both signs may be wrong"],
      ["-84.5,36.5", "the two may be swapped"],
    ]
  ) {
    const words = new RegExp(`outside the data, but 36.5,-84.5 is inside, so ${cause}`);
    match((await hypso(["elevation", "dted", "--at", at], { cwd })).err, words);
    await assertRefuses(["viewshed", "dted", "--at", at, "--radius", 100], 1, words, { cwd });
    await assertRefuses(["profile", "dted", "--from", at, "--to", `${at}1`], 1, words, { cwd });
  }
});
