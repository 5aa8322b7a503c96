import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { Chart } from "../../lib/drawing/charts/Chart.ts";
import { keyRows } from "../../lib/drawing/charts/clearanceChart.ts";
import { CONFLICT_LOOKS, LEG_LOOKS } from "../../lib/drawing/overlays/clearanceLook.ts";
import { placeNumbers } from "../../lib/drawing/overlays/numberPlaces.ts";
import { boxAround, boxesOverlap, growBox } from "../../lib/image/geometry.ts";
import { clearance, decodeImage, openElevation, readRoute } from "../../mod.ts";
import { hypsoOutput, random, ROOT, testWithFolder } from "../support/harness.js";

const MISSION = ["clearance", "builtin:sample", `${ROOT}/testdata/mission.waypoints`];
const ROUTE = `${ROOT}/testdata/route.gpx`;
const WATCHED = ["clearance", "builtin:sample", ROUTE, "--above", "sea", "--home", "36.6,-84.17"];

async function pixelsOfColor(path, color) {
  const { data } = await decodeImage(path);
  const wanted = color.match(/\w\w/g).map((hex) => parseInt(hex, 16));
  let count = 0;
  for (let i = 0; i < data.length; i += 4) count += wanted.every((value, k) => Math.abs(data[i + k] - value) < 30);
  return count;
}

Deno.test("a chart's axis goes below the sea only for heights that do", () => {
  const ends = [{ lat: 0, lon: 0 }, { lat: 0, lon: 1 }];
  const chartOf = (heights) => new Chart({ heading: "", captions: [], heights, length: 1, ends });
  const coast = chartOf([3, 900]);
  equal(coast.pixelOf(0, 0).y, coast.plot.bottom);
  const basin = chartOf([-3, 900]);
  equal(basin.pixelOf(0, -3).y, basin.plot.bottom);
  ok(basin.pixelOf(0, 0).y < basin.plot.bottom);
});

Deno.test("a key that is wider than its chart takes more rows", () => {
  const entries = Array.from({ length: 9 }, () => ({ color: "red", name: "Over the ceiling" }));
  equal(keyRows(entries, 2000).length, 1);
  deepEqual(keyRows(entries, 460).map((row) => row.length), [3, 3, 3]);
});

Deno.test("waypoints' numbers keep off one another and off every dot, and stay in view", () => {
  const next = random(7);
  const marks = Array.from(
    { length: 60 },
    (_, i) => ({ at: { x: 300 * next(), y: 300 * next() }, text: `${i}`, lines: [] }),
  );
  const placed = placeNumbers(marks, { view: { left: 0, top: 0, width: 300, height: 300 }, size: 13 });
  const boxes = placed.map(({ outline }) => growBox(boxAround([outline]), -1));
  ok(boxes.length > 45, `${boxes.length}`);
  for (const box of boxes) {
    equal(boxes.filter((other) => boxesOverlap(box, other)).length, 1);
    ok(!marks.some(({ at }) => boxesOverlap(box, { left: at.x - 3, top: at.y - 3, width: 6, height: 6 })));
    ok(box.left >= 0 && box.top >= 0 && box.left + box.width <= 300 && box.top + box.height <= 300);
  }
});

Deno.test("in a row of close waypoints, each number is nearest to its own", () => {
  const marks = Array.from({ length: 12 }, (_, i) => ({ at: { x: 100, y: 30 + 9 * i }, text: `${i}`, lines: [] }));
  const placed = placeNumbers(marks, { view: { left: 0, top: 0, width: 200, height: 200 }, size: 13 });
  ok(placed.length > 5);
  for (const { lettering, at } of placed) {
    equal(Math.min(11, Math.max(0, Math.round((at.y - 30) / 9))), Number(lettering.text));
  }
});

Deno.test("waypoints in one place share a label, which keeps off their leg", () => {
  const at = { x: 50, y: 50 };
  const marks = ["2", "6"].map((text) => ({ at, text, lines: [[at, { x: 50, y: 0 }]] }));
  const placed = placeNumbers(marks, { view: { left: 0, top: 0, width: 100, height: 100 }, size: 13 });
  deepEqual(placed.map(({ lettering, at }) => [lettering.text, at.x > 60]), [["2, 6", true]]);
});

testWithFolder("a mission's chart and map show its way home, and the ceiling only if there is one", async (cwd) => {
  // A swatch in the key has fewer pixels than this.
  const isDrawn = async (color) => await pixelsOfColor(`${cwd}/x.png`, color) > 200;
  for (const kind of [[], ["--map", "--size", 500]]) {
    await hypsoOutput([...MISSION, ...kind, "-o", "x.png"], { cwd });
    deepEqual([await isDrawn(LEG_LOOKS.return.color), await isDrawn(CONFLICT_LOOKS.ceiling.color)], [true, false]);
    await hypsoOutput([...MISSION, ...kind, "--ceiling", 100, "-o", "x.png"], { cwd });
    ok(await isDrawn(CONFLICT_LOOKS.ceiling.color));
  }
});

testWithFolder("lost sight and conflicts are in files for maps, which still read back as the route", async (cwd) => {
  const check = [...WATCHED, "--ceiling", 500, "--margin", 100];
  const { home, conflicts } = JSON.parse(await hypsoOutput([...check, "--json"]));
  // The waypoints are after 0, 7.31, 16.12 and 24.87 km, and sight is lost after 13.2 and 19.2 km.
  deepEqual(home.hidden.map(({ waypoints }) => waypoints), [[2, 4], [3, 4]]);
  for (const path of ["x.geojson", "x.kml"]) {
    await hypsoOutput([...check, "-o", path], { cwd });
    deepEqual((await readRoute(`${cwd}/${path}`)).parts.map((part) => part.length), [4]);
  }
  const [, ...found] = JSON.parse(Deno.readTextFileSync(`${cwd}/x.geojson`)).features;
  deepEqual(
    found.map(({ properties: { kind, fromWaypoint, toWaypoint } }) => [kind, fromWaypoint, toWaypoint]),
    [...conflicts.map(({ kind, waypoints }) => [kind, ...waypoints]), ["hidden", 2, 4], ["hidden", 3, 4]],
  );
  match(Deno.readTextFileSync(`${cwd}/x.kml`), /Over the ceiling[^]*Out of sight/);
});

testWithFolder("looking from home reports progress, and stops when it is told to", async () => {
  const hills = await openElevation("builtin:sample");
  const route = await readRoute(ROUTE);
  let reportsWithoutHome = 0;
  await clearance(hills, route, { above: "sea", onProgress: () => reportsWithoutHome++ });
  const stopper = new AbortController();
  let reports = 0;
  const onProgress = () => ++reports > reportsWithoutHome + 100 && stopper.abort();
  const options = { above: "sea", home: "36.6,-84.17", signal: stopper.signal, onProgress };
  await rejects(clearance(hills, route, options), { name: "AbortError" });
});
