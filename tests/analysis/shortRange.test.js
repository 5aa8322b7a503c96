import { deepEqual, ok } from "node:assert/strict";
import { lossAlong } from "../../lib/analysis/radio/link.ts";
import { lossesAlong } from "../../lib/analysis/radio/rayWork.ts";
import { mediumOf } from "../../lib/analysis/itm/medium.ts";
import { Mosaic, pathLoss, radio } from "../../mod.ts";
import { freeSpaceLoss } from "../cross/arithmetic.js";
import { near, random } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

const LIGHT_SPEED = 299.792458;
const METERS_PER_DEGREE = 111_319.49;

function heightsOf(groundAt, distance, steps = 20) {
  return Array.from({ length: steps + 1 }, (_, i) => groundAt(distance * i / steps));
}

/** Seeded frequencies, masts and hills over the whole of their ranges. */
function* trials(count) {
  const next = random(11);
  const between = (least, most) => least * (most / least) ** next();
  for (let i = 0; i < count; i++) {
    const [top, middle, width] = [between(2, 200), between(100, 900), between(30, 300)];
    yield {
      medium: { frequency: between(20, 20_000), polarization: i % 2 ? "vertical" : "horizontal" },
      masts: { fromHeight: between(0.5, 300), toHeight: between(0.5, 30) },
      hill: (x) => top * Math.exp(-(((x - middle) / width) ** 2)),
    };
  }
}

function knifeEdge(rise, before, after, frequency) {
  return 12.95 + 20 * Math.log10(rise * Math.sqrt(2 * frequency / LIGHT_SPEED * (1 / before + 1 / after)));
}

Deno.test("the loss has no step at 500 m or 1 km, and is Longley-Rice's from there on", () => {
  for (const { medium, masts, hill } of trials(200)) {
    for (const [ground, time] of [[() => 0, 50], [hill, 50], [hill, 95]]) {
      const options = { ...medium, time, situation: time };
      const lossAt = (distance) => lossAlong(options, heightsOf(ground, distance), distance, masts).loss;
      near(lossAt(499.999), lossAt(500.001), 0.02);
      near(lossAt(999.999), lossAt(1000), 0.02);
      near(lossAt(1000), pathLoss({ ...options, ...masts, heights: heightsOf(ground, 1000), step: 50 }).loss, 0);
    }
  }
});

Deno.test("on level ground the loss grows smoothly with the distance", () => {
  for (const { medium, masts } of trials(200)) {
    const lossAt = (distance) => lossAlong(medium, heightsOf(() => 0, distance), distance, masts).loss;
    for (let distance = 200; distance < 1200; distance += 20) {
      const growth = lossAt(distance + 20) - lossAt(distance);
      ok(growth > -0.2 && growth < 1.8, `${growth} dB at ${distance} m: ${JSON.stringify([medium, masts])}`);
    }
  }
});

Deno.test("low antennas on level ground lose what two rays do", () => {
  for (const [frequency, fromHeight, toHeight, distance] of [[150, 2, 2, 400], [450, 3, 1.5, 300], [900, 2, 1, 500]]) {
    const phaseOf = (rise) => 2 * Math.PI * frequency / LIGHT_SPEED * Math.hypot(distance, rise);
    const lag = phaseOf(fromHeight + toHeight) - phaseOf(fromHeight - toHeight);
    const sine = Math.sin(Math.atan2(fromHeight + toHeight, distance));
    const root = Math.sqrt(14 + sine * sine);
    const reflected = (sine - root) / (sine + root);
    const field = Math.hypot(1 + reflected * Math.cos(lag), reflected * Math.sin(lag));
    const medium = { frequency, polarization: "horizontal" };
    const { loss } = lossAlong(medium, heightsOf(() => 0, distance), distance, { fromHeight, toHeight });
    near(loss, freeSpaceLoss(distance, frequency) - 20 * Math.log10(field), 0.1);
  }
});

Deno.test("one wall costs what a knife edge does, and a second adds its loss beyond grazing", () => {
  const excessOver = (heights) =>
    lossAlong({ frequency: 2400 }, heights, 400, { fromHeight: 10, toHeight: 10 }).loss - freeSpaceLoss(400, 2400);
  const main = knifeEdge(30, 100, 300, 2400);
  near(excessOver([0, 40, 0, 0, 0]), main, 0.2);
  near(excessOver([0, 40, 0, 30, 0]), main + knifeEdge(10, 200, 100, 2400) - 6.03, 0.3);
});

Deno.test("a map's ray has the losses of its links up to 1 km", () => {
  for (const { medium, masts, hill } of trials(40)) {
    const heights = heightsOf(hill, 1000);
    const points = Int32Array.from({ length: 20 }, (_, i) => i + 1);
    const ray = { heights: Float64Array.from(heights), step: 50, ends: { ...masts, isAloft: false } };
    lossesAlong(mediumOf(medium), ray, points).losses.forEach((loss, i) =>
      near(loss, lossAlong(medium, heights.slice(0, i + 2), 50 * (i + 1), masts).loss, 0.1)
    );
  }
});

Deno.test("a lone wall of lidar in mid-path costs a knife edge's loss, and the link says that it is obstructed", async () => {
  const plain = gridOf([-0.1, -0.1, 0.1, 0.1], 1200, () => 0);
  const wall = gridOf([0.0125, -0.001, 0.0145, 0.001], 1e5, (_, lon) => Math.abs(lon - 0.0135) < 5e-6 ? 40 : 0);
  const options = { at: "0,0", to: "0,0.027", height: 10, targetHeight: 2, frequency: 2400 };
  const link = await radio(new Mosaic([plain, wall]), options);
  const half = 0.0135 * METERS_PER_DEGREE;
  near(link.loss - link.freeSpaceLoss, knifeEdge(34, half, half, 2400), 0.3);
  deepEqual([link.mode, link.path], ["line-of-sight", "obstructed"]);
  deepEqual((await radio(plain, options)).path, "clear");
});
