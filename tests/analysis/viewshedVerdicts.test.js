// Verdicts pass over hidden bands, and whole heights are held in 16 bits. Neither may change a post's answer.
import { deepEqual, equal, ok } from "node:assert/strict";
import { OMGrid, openElevation, viewshed } from "../../mod.ts";
import { saveCell } from "../support/cells.js";
import { random, testWithFolder } from "../support/harness.js";

const SIDE = 301;
const LATTICE = { west: 10, south: 45, lonStep: 1 / 1200, latStep: 1 / 1200, columns: SIDE, rows: SIDE };
const SIGHT = { at: "45.1251,10.1247", height: 15, radius: 9000 };

/** Whole heights: hills, with lone masts and voids among them. */
function hills() {
  const next = random();
  return Float32Array.from({ length: SIDE * SIDE }, (_, post) => {
    const hill = 80 * Math.sin(Math.floor(post / SIDE) / 9) * Math.cos(post % SIDE / 13);
    if (next() < 0.0003) return NaN;
    return Math.round(200 + hill + (next() < 0.001 ? 900 * next() : 0));
  });
}

const whole = new OMGrid({ ...LATTICE, data: hills() });
/** The same, but for a corner that is in the window and out of range. */
const fractional = new OMGrid({ ...LATTICE, data: hills().with(285 * SIDE + 245, 200.5) });

for (const [name, ground] of Object.entries({ whole, fractional })) {
  Deno.test(`a target is seen wherever it reaches the least height: ${name} heights`, () => {
    const targets = [[0, "ground"], [120, "ground"], [500, "sea"]];
    for (const range of [{}, { sector: [20, 250], innerRadius: 3000 }]) {
      for (const [targetHeight, targetAbove] of targets) {
        const options = { ...SIGHT, ...range, targetHeight, targetAbove };
        const seen = viewshed(ground, options);
        const least = viewshed(ground, { ...options, result: "least-height" });
        deepEqual(seen.summary.area, least.summary.area);
        ok(seen.summary.area.seen > 0 && seen.summary.area.hidden > 0);
        const isWrong = (height, post) =>
          Math.abs(height - targetHeight) > 0.001 && seen.data[post] !== Number(height < targetHeight);
        equal(least.data.findIndex(isWrong), -1);
      }
    }
  });
}

Deno.test("whole heights give the least heights that floats do", () => {
  const [first, second] = [whole, fractional].map((ground) => viewshed(ground, { ...SIGHT, result: "least-height" }));
  deepEqual([...first.data], [...second.data]);
  deepEqual(first.status, second.status);
});

Deno.test("parts of columns are the same before the posts are spread as after, and then follow changes", () => {
  const seen = viewshed(whole, SIGHT);
  const parts = () => Array.from({ length: seen.columns }, (_, x) => [...seen.columnPart(x, x % 90, 100)]);
  const before = parts();
  deepEqual(Object.keys(seen).filter((key) => ["data", "status"].includes(key)), ["data", "status"]);
  equal(seen.data, seen.data);
  deepEqual(parts(), before);
  seen.data[0] = 7;
  equal(seen.columnPart(0, 0, 1)[0], 7);
});

testWithFolder("a wide window of DTED, which is read past the cache, gives what its columns do", async (folder) => {
  // The cells meet on the dateline and disagree there. They have a sea floor, and the range runs north of them.
  for (const [lon, lift] of [[179, 0], [-180, 30]]) {
    const height = (_lat, _lon, x, y) => (x * 7 + y * 13) % 1999 === 0 ? NaN : lift + (x * y >> 8) % 900 - 600;
    saveCell(folder, { lat: 10, lon, level: 1, height });
  }
  const cells = await openElevation(folder);
  const byColumns = (cell) => ({ ...cell, column: (x) => cell.column(x) });
  const plain = {
    footprints: cells.footprints,
    gridsIn: (area) => cells.gridsIn(area).map(byColumns),
  };
  const options = { at: "10.9,179.9", height: 900, radius: "70km", result: "least-height" };
  const [direct, cached] = [cells, plain].map((source) => viewshed(source, options));
  ok(direct.data.length > 2e6);
  deepEqual(direct.summary, cached.summary);
  equal(direct.summary.waterLevel, 0);
  const { data } = cached;
  equal(direct.data.findIndex((value, post) => !Object.is(value, data[post])), -1);
});
