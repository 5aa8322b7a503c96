import { deepEqual, equal, ok } from "node:assert/strict";
import { outlineOf, placeLabels } from "../../lib/drawing/contours/labels.ts";
import { PAPER } from "../../lib/drawing/contours/OMContours.ts";
import { distanceToPaths, ringsContain } from "../../lib/image/geometry.ts";
import { PointCanvas } from "../../lib/image/PointCanvas.ts";
import { Stage } from "../../lib/scene/Stage.ts";
import { Canvas, Length, OMGrid, render } from "../../mod.ts";
import { near } from "../support/harness.js";

const SIDE = 600;
const STEP = 1e-4;
const INK = { color: "#000", width: 0.2 };

/** A cone in the middle of a square view, falling so many metres in a point. A steep one is void beyond its top. */
function cone(fall) {
  const posts = SIDE + 21;
  const height = (_, at) => fall * (500 - Math.hypot(Math.floor(at / posts) - 310, at % posts - 310));
  const data = Float32Array.from({ length: posts * posts }, height).map((z) => z < fall * 500 - 1000 ? NaN : z);
  const corner = -310 * STEP;
  return new OMGrid({ west: corner, south: corner, lonStep: STEP, latStep: STEP, columns: posts, rows: posts, data });
}

/** What the contours of a cone put on a sheet. */
async function drawn(fall, interval, isClear) {
  const view = { bbox: [-0.03, -0.03, 0.03, 0.03], size: [SIDE, SIDE] };
  const projection = await (await Stage.load({ view, layers: [] }, {})).showView();
  const labelling = { interval, indexEvery: 5, unit: Length.METER, size: 6 };
  const place = isClear && ((candidates) => placeLabels(candidates, PAPER.labelSpacing(6), isClear));
  const contours = new PAPER.Lines({ source: cone(fall), projection, labelling, placeLabels: place });
  const printing = { width: SIDE, height: SIDE, pixelsPerPoint: 1, origin: { x: 0, y: 0 } };
  const canvas = new PointCanvas(new Canvas(SIDE, SIDE), printing);
  const paths = [];
  const texts = [];
  canvas.stroke = (some) => paths.push(...some);
  contours.paint(canvas, INK, (spot) => texts.push({ text: spot.text, at: spot, angle: Math.atan2(spot.dy, spot.dx) }));
  return { paths, texts, outlines: contours.labelsNear(canvas).map(outlineOf) };
}

const radiusOf = ({ x, y }) => Math.hypot(x - SIDE / 2, y - SIDE / 2);

Deno.test("a cone's contours on a sheet are circles, and meet exactly between squares", async () => {
  const { paths } = await drawn(2, 40);
  const loose = new Set();
  for (const path of paths.filter(([first]) => radiusOf(first) < 290 && radiusOf(first) > 10)) {
    const radius = 20 * Math.round(radiusOf(path[0]) / 20) - 0.1;
    for (const point of path) near(radiusOf(point), radius, 0.1);
    for (const { x, y } of [path[0], path.at(-1)]) {
      const key = `${x.toFixed(9)},${y.toFixed(9)}`;
      if (!loose.delete(key)) loose.add(key);
    }
  }
  ok(paths.length > 40);
  deepEqual([...loose], []);
});

Deno.test("no contour drops out where there are two in a point", async () => {
  const { paths } = await drawn(20, 10);
  const close = paths.filter(([first]) => Math.abs(radiusOf(first) - 35) < 6);
  for (let radius = 30; radius < 40; radius += 0.5) {
    near(distanceToPaths(close, { x: 300 + 0.6 * radius, y: 300 - 0.8 * radius }), 0, 0.1);
  }
});

Deno.test("labels are upright text that gives the level and breaks the lines", async () => {
  const { paths, texts, outlines } = await drawn(2, 10, (outline) => outline.every(({ x }) => x > 100));
  ok(texts.length > 10);
  for (const { text, at, angle } of texts) {
    near(Number(text), 2 * (500 - radiusOf(at)), 3);
    ok(Math.abs(angle) <= Math.PI / 2 && at.x > 100);
    ok(distanceToPaths(paths, at) > 2.8);
  }
  equal(outlines.length, texts.length);
  ok(outlines.every((outline, i) => ringsContain([outline], texts[i].at)));
});

Deno.test("no label lies on two index lines", async () => {
  equal((await drawn(20, 10, () => true)).texts.length, 0);
});

Deno.test("a sheet's contours have their weight in points, and a note of the interval", async () => {
  const view = { paper: "A5", dpi: 144, center: "0,0", scale: 20_000 };
  const layer = { type: "contours", source: cone(2), indexEvery: 0, lineColor: "#000" };
  const stage = await Stage.load({ view, layers: [{ ...layer, interval: "100ft" }] }, {});
  deepEqual(stage.built.notes({}), ["Contour interval 100 ft"]);
  async function inkOf(keys) {
    const { data } = await render({ view, layers: [{ ...layer, interval: 100, ...keys }] });
    return data.reduce((sum, byte) => sum + 255 - byte, 0);
  }
  const bare = await inkOf({ lineWidth: 0 });
  near((await inkOf({}) - bare) / (await inkOf({ lineWidth: 1 }) - bare), 0.22, 0.02);
});
