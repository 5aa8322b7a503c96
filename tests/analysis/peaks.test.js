import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { findProminent, findSummits } from "../../lib/analysis/peaks/summits.ts";
import { boxAround, boxesOverlap } from "../../lib/image/geometry.ts";
import { Stage } from "../../lib/scene/Stage.ts";
import { Canvas, OMGrid, openElevation, render } from "../../mod.ts";
import { hypso, random, testWithFolder } from "../support/harness.js";

/** Lowers the water step by step, and walks from the summit until it meets higher ground, a void or the edge. */
function slowProminence(heights, rows, summit) {
  const columns = heights.length / rows;
  for (let level = heights[summit];; level--) {
    const reached = new Set([summit]);
    for (const at of reached) {
      if (heights[at] > heights[summit] || (heights[at] === heights[summit] && at < summit)) {
        return heights[summit] - level;
      }
      for (let i = 0; i < 9; i++) {
        const x = Math.floor(at / rows) + i % 3 - 1;
        const y = at % rows + Math.floor(i / 3) - 1;
        const height = x < 0 || y < 0 || x >= columns || y >= rows ? NaN : heights[x * rows + y];
        if (Number.isNaN(height)) return heights[summit] - level;
        if (height >= level) reached.add(x * rows + y);
      }
    }
  }
}

Deno.test("prominence equals that found by brute force, with ties and voids", () => {
  let summits = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const next = random(seed);
    const rows = 1 + seed % 17;
    const rough = (_, at) => Math.round(12 * next() + 8 * Math.sin(at % rows / 2) * Math.sin(at / rows / 3));
    const heights = Float32Array.from({ length: rows * 19 }, rough).map((z) => next() < seed % 3 / 50 ? NaN : z);
    const expected = [...heights.keys()].filter((index) => !Number.isNaN(heights[index]))
      .map((index) => ({ index, prominence: slowProminence(heights, rows, index) }))
      .filter(({ prominence }) => prominence >= 2);
    deepEqual(findProminent(heights, rows, 2).sort((a, b) => a.index - b.index), expected);
    summits += expected.length;
  }
  ok(summits > 200);
});

const SIDE = 401;
const STEP = 1 / 2000;
const BOX = { west: 10, south: 0, east: 10.2, north: 0.2 };

function ground(height) {
  const data = Float32Array.from({ length: SIDE * SIDE }, (_, at) => height(Math.floor(at / SIDE), at % SIDE));
  return new OMGrid({ west: 10, south: 0, lonStep: STEP, latStep: STEP, columns: SIDE, rows: SIDE, data });
}

const cone = (x, y, atX, atY, top) => Math.max(0, top - 10 * Math.hypot(x - atX, y - atY));
const hills = (x, y) => Math.max(cone(x, y, 101, 103, 900), cone(x, y, 297, 251, 600), cone(x, y, 420, 60, 1200));

async function staged(source, layers, view = {}) {
  const stage = await Stage.load({
    view: { bbox: [10, 0, 10.2, 0.2], size: [400, 400], ...view },
    layers: [{ type: "terrain", source }, ...layers],
  }, {});
  const { width, height } = await stage.showView();
  const [peaks] = [...stage.built.graphic].at(-1);
  return { stage, spots: peaks.spotsNear({ left: 0, top: 0, width, height }) };
}

async function figures(source, layers = [{ type: "peaks" }], view) {
  return (await staged(source, layers, view)).spots.map(({ lettering }) => lettering.text);
}

Deno.test("peaks are the highest posts, and neither noise nor slopes that an edge cuts", async () => {
  const next = random(5);
  deepEqual(await figures(ground((x, y) => hills(x, y) || 8 * next())), ["900", "600"]);
  deepEqual(await figures(ground(hills), undefined, { size: [200, 200] }), ["900", "600"]);
  deepEqual(await figures(ground(hills), undefined, { bbox: [10.06, 0.03, 10.2, 0.17] }), ["600"]);
  deepEqual(await figures(ground(hills), [{ type: "peaks", prominence: "2000ft" }]), ["900"]);
  deepEqual(await figures(ground((x, y) => hills(x, y) - 700)), ["200", "–100"]);
});

Deno.test("a summit in a void, or under a better grid, is no peak", () => {
  const search = { area: BOX, bins: 40, leastProminence: () => 20 };
  const found = (source) => findSummits(source, search).map(({ lat, lon, elevation }) => [lat, lon, elevation]);
  const holed = ground((x, y) => Math.hypot(x - 101, y - 103) < 3 ? NaN : hills(x, y));
  deepEqual(found(holed), [[0.1255, 10.1485, 600]]);
  const data = new Float32Array(9).fill(5);
  const flat = new OMGrid({ west: 10.13, south: 0.11, lonStep: 0.017, latStep: 0.017, columns: 3, rows: 3, data });
  deepEqual(found({ footprints: [BOX], gridsIn: () => [flat, ground(hills)] }), [[0.0515, 10.0505, 900]]);
});

Deno.test("peaks follow the contours' unit", async () => {
  const contours = { type: "contours", interval: "500ft" };
  deepEqual(await figures(ground(hills), [contours, { type: "peaks" }]), ["2953 ft", "1969 ft"]);
  deepEqual(await figures(ground(hills), [contours, { type: "peaks", unit: "m" }]), ["900", "600"]);
  await rejects(figures(ground(hills), [{ type: "peaks", prominence: -1 }]), /prominence/);
});

Deno.test("a peak's figures move aside for a name, and contour labels for them", async () => {
  const name = { type: "text", at: "0.0515,10.0505", x: 10, y: 0, anchor: "left", text: "Hill" };
  const { spots: [moved] } = await staged(ground(hills), [name, { type: "peaks" }]);
  ok(moved.at.x < moved.summit.x);

  const layers = [{ type: "contours", interval: 40 }, { type: "peaks", labelSize: 24 }];
  const { stage, spots } = await staged(ground(hills), layers);
  stage.paint(new Canvas(400, 400));
  const [contours] = [...stage.built.graphic][1];
  const labels = contours.placedLabels({ left: 0, top: 0, width: 400, height: 400 });
  ok(labels.length > 0);
  const taken = spots.map(({ outlines }) => boxAround(outlines));
  ok(!labels.some((label) => taken.some((box) => boxesOverlap(box, boxAround([label])))));
});

Deno.test("any window gets the peaks of the whole picture", async () => {
  const source = ground((x, y) => 300 * Math.sin(x / 7) * Math.sin(y / 9) + x);
  const layers = [{ type: "peaks", source, labelSize: 4 }];
  const scene = { view: { bbox: [10, 0, 10.2, 0.2], size: [600, 600] }, layers };
  const whole = await render(scene);
  ok(whole.data.some(Boolean));
  const stage = await Stage.load(scene, {});
  const joined = new Canvas(600, 600);
  for (const left of [400, 0, 200]) {
    await stage.showView();
    joined.draw(stage.paint(new Canvas(200, 600, { left })));
  }
  ok(joined.data.every((byte, at) => byte === whole.data[at]));
});

testWithFolder("a projected grid's peak is its own post, to a decimetre", async (folder) => {
  const row = (y) => Array.from({ length: 60 }, (_, x) => x === 23 && y === 31 ? 312.7 : 300).join(" ");
  const header = "ncols 60\nnrows 60\nxllcorner 300000\nyllcorner 5000000\ncellsize 1\n";
  Deno.writeTextFileSync(`${folder}/a.asc`, header + Array.from({ length: 60 }, (_, y) => row(y)).join("\n"));
  const source = await openElevation(`${folder}/a.asc`, { sourceCrs: "EPSG:32633" });
  deepEqual(await figures(source, undefined, { bbox: undefined }), ["312.7"]);
});

testWithFolder("--peaks marks pictures and tiles", async (folder) => {
  for (const [name, flags] of [["bare", []], ["marked", ["--peaks"]]]) {
    equal((await hypso(["render", "builtin:sample", "--size", 200, ...flags, "-o", `${folder}/${name}.png`])).code, 0);
    equal((await hypso(["tiles", "builtin:sample", "--zoom", 10, ...flags, "-o", `${folder}/${name}`])).code, 0);
  }
  for (const end of [".png", "/10/272/400.png"]) {
    ok(Deno.readFileSync(`${folder}/bare${end}`).join() !== Deno.readFileSync(`${folder}/marked${end}`).join());
  }
});
