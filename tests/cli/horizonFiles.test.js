import { deepEqual, doesNotMatch, equal, match, ok, throws } from "node:assert/strict";
import { unzipSync } from "fflate";
import { layoutFor } from "../../lib/questions/horizon/layoutFile.ts";
import { hypso, near, testWithFolder } from "../support/harness.js";
import { saveSlope } from "../support/slopeFile.js";

const trueAngle = (azimuth) =>
  Math.atan(Math.tan(10 * Math.PI / 180) * Math.sin(azimuth * Math.PI / 180)) * 180 / Math.PI;
const rowsOf = (text, separator = " ") => text.trim().split("\n").map((line) => line.split(separator));

async function onSlope(cwd, options) {
  await saveSlope(`${cwd}/slope.asc`);
  return await hypso(`horizon slope.asc --at 0,10 --height 0 --step 30 ${options}`.split(" "), { cwd });
}

testWithFolder("PVGIS's list runs clockwise from north, and what it loses is warned of", async (cwd) => {
  const { out, err } = await onSlope(cwd, "--radius 5km --format pvgis -o -");
  equal(rowsOf(out).length, 12);
  rowsOf(out).forEach(([angle], i) => near(Number(angle), Math.max(0, trueAngle(30 * i)), 0.02));
  match(err, /below 0° at \d of 12 azimuths, down to -9\.\d+°/);
  match(err, /edge of the data could hide higher ground at 12 of 12 azimuths/);
});

testWithFolder("PV*SOL's list has south at 0 and east at -90", async (cwd) => {
  await onSlope(cwd, "--radius 2km --format pvsol -o a.hor");
  const rows = rowsOf(await Deno.readTextFile(`${cwd}/a.hor`)).map((row) => row.map(Number));
  deepEqual(rows.map(([azimuth]) => azimuth), Array.from({ length: 12 }, (_, i) => 30 * i - 180));
  for (const [azimuth, angle] of rows) near(angle, Math.max(0, trueAngle(azimuth + 180)), 0.02);
});

testWithFolder("Stellarium's landscape names its list, which keeps negative angles", async (cwd) => {
  const { err } = await onSlope(cwd, "--radius 2km --format stellarium -o Hut,1.zip");
  equal(err, "");
  const files = unzipSync(await Deno.readFile(`${cwd}/Hut,1.zip`));
  const textOf = (name) => new TextDecoder().decode(files[`Hut_1/${name}`]);
  const ini = Object.fromEntries(rowsOf(textOf("landscape.ini"), " = "));
  deepEqual([ini.name, ini.type, ini.latitude, ini.longitude, ini.altitude], [
    '"Hut,1"',
    "polygonal",
    "0",
    "10",
    "1000",
  ]);
  const rows = rowsOf(textOf(ini.polygonal_horizon_list)).map((row) => row.map(Number));
  equal(rows.length, 12);
  for (const [azimuth, angle] of rows) near(angle, trueAngle(azimuth), 0.02);
});

testWithFolder("the table and the JSON hold the same skyline", async (cwd) => {
  const { out } = await onSlope(cwd, "--radius 2.5km --json -o a.csv");
  await onSlope(cwd, "--radius 2.5km -o a.json");
  const printed = JSON.parse(out);
  deepEqual(JSON.parse(await Deno.readTextFile(`${cwd}/a.json`)), printed);
  const [headings, ...rows] = rowsOf(await Deno.readTextFile(`${cwd}/a.csv`), ",");
  deepEqual(headings, ["azimuth", "angle", "distance", "lat", "lon", "elevation", "complete"]);
  equal(rows.length, 12);
  rows.forEach((row, i) => headings.forEach((key, j) => near(+JSON.parse(row[j]), +printed.horizon[i][key], 0.006)));
});

testWithFolder("a .hor is not written without a layout", async (cwd) => {
  const { code, err } = await onSlope(cwd, "-o a.hor");
  equal(code, 2);
  match(err, /add --format pvgis, pvsol or stellarium/);
  ok([...Deno.readDirSync(cwd)].every(({ name }) => name.startsWith("slope")));
});

Deno.test("a layout refuses what it cannot hold", () => {
  throws(() => layoutFor({ format: "pvgis", step: 7 }, "a.txt"), { option: "step" });
  throws(() => layoutFor({ format: "pvsol", step: 7.5 }, "a.hor"), { option: "step" });
  throws(() => layoutFor({ format: "pvsol", step: 1 }, "a.zip"), { option: "format" });
  for (const format of ["pvgis", "pvsol", "stellarium"]) {
    throws(() => layoutFor({ format, step: 1, sector: [90, 270] }, "a.txt"), { option: "sector" });
  }
  for (const step of [0.1, 0.3, 7.5]) equal(layoutFor({ format: "pvgis", step }, "a.txt").program, "PVGIS");
});

testWithFolder("each of several dates has the sun that it has alone", async (cwd) => {
  const sunOf = async (dates) => JSON.parse((await onSlope(cwd, `--radius 2km --json ${dates}`)).out);
  const [winter, summer] = ["--date 2026-12-21", "--date 2026-06-21"];
  const { sun, otherDays } = await sunOf(`${winter} ${summer} ${winter}`);
  deepEqual([sun, ...otherDays], [(await sunOf(winter)).sun, (await sunOf(summer)).sun]);
  const { out, err } = await onSlope(cwd, `--radius 2km ${winter} ${summer}`);
  match(out, /Direct sun on 2026-12-21[^]*Direct sun on 2026-06-21/);
  equal(err, "");
});

testWithFolder("a layout warns only of the azimuths that the summary calls unknown", async (cwd) => {
  // The data end 11 km from the floor of a pit whose walls rise at over 45°, which no mountain beyond could top.
  const rowOf = (row) => Array.from({ length: 21 }, (_, column) => row === 10 && column === 10 ? 0 : 1500).join(" ");
  const header = "ncols 21\nnrows 21\nxllcenter 9.9\nyllcenter -0.1\ncellsize 0.01\n";
  await Deno.writeTextFile(`${cwd}/pit.asc`, header + Array.from({ length: 21 }, (_, row) => rowOf(row)).join("\n"));
  const { out, err } = await hypso("horizon pit.asc --at 0,10 --step 30 --format pvgis -o a.txt".split(" "), { cwd });
  match(out, /no mountain there could top the skyline/);
  doesNotMatch(err, /cannot mark/);
});
