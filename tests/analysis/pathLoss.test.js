import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { CAUTIONS, cautionsOf } from "../../lib/analysis/itm/cautions.ts";
import { CLIMATE_NAMES } from "../../lib/analysis/itm/climates.ts";
import { diffractionLine } from "../../lib/analysis/itm/diffraction.ts";
import { geometryOf, horizonPointsOf } from "../../lib/analysis/itm/geometry.ts";
import { lossOver } from "../../lib/analysis/itm/loss.ts";
import { mediumOf } from "../../lib/analysis/itm/medium.ts";
import { Profile } from "../../lib/analysis/itm/Profile.ts";
import { modelLosses } from "../../lib/analysis/radio/kernels/mod.ts";
import { withCrestLoss } from "../../lib/analysis/radio/knifeEdges.ts";
import { lossesAlong } from "../../lib/analysis/radio/rayWork.ts";
import { quickCubeRoot, quickExp, quickLog } from "../../lib/math/quick.ts";
import { pathLoss } from "../../mod.ts";
import { near, random } from "../support/harness.js";

const waves = (last) =>
  Float64Array.from({ length: last + 1 }, (_, i) => 300 + 20 * Math.sin(i / 23) + 5 * Math.cos(i / 7));

function geometryFor(medium, heights, step, fromHeight, toHeight) {
  const profile = new Profile(heights, step);
  const span = { last: heights.length - 1, fromHeight, toHeight };
  return geometryOf(medium, profile, { ...span, ...horizonPointsOf(medium, profile, span) });
}

/** A random walk, from a plain to mountains. */
function terrain(next, last) {
  const steepness = 40 * next() ** 3;
  let height = 1000;
  return Float64Array.from({ length: last + 1 }, () => height += steepness * (next() - 0.5));
}

// What NTIA's reference gives: Δh, both effective heights, both horizons in metres and in milliradians, the
// diffraction line in dB and dB/km, the median loss, and the loss for 90% of the time, 70% of places and 80% confidence.
const REFERENCE = [
  [103, 45, 40, 60, "line-of-sight", [69.18, 45, 40, 25130, 23568, -3.135, -2.928, 16.65, 0.2651, 94.43, 104.65]],
  [101, 30, 12, 150, "line-of-sight", [70.79, 31.7, 12, 3960, 4950, -3.055, 6.046, 25.98, 0.3113, 111.07, 122.13]],
  [333, 13, 2, 900, "diffraction", [73.68, 13.69, 2.98, 3690, 1620, 1.434, 2.6, 24.83, 0.4028, 157.59, 171.51]],
  [999, 13, 2, 900, "troposcatter", [43.76, 13.69, 15.32, 3690, 7020, 1.434, 3.64, 25.01, 0.4206, 189.39, 208.83]],
];
const LAST_DIGITS = [0.01, 0.01, 0.01, 1, 1, 0.001, 0.001, 0.01, 0.0001, 0.01, 0.01];

for (const [last, fromHeight, toHeight, frequency, mode, expected] of REFERENCE) {
  Deno.test(`${last} steps at ${frequency} MHz give NTIA's figures`, () => {
    const options = { heights: waves(last), step: 90, fromHeight, toHeight, frequency };
    const medium = mediumOf({ frequency });
    const geometry = geometryFor(medium, options.heights, 90, fromHeight, toHeight);
    const ofEnds = (key, factor = 1) => [geometry.from[key] * factor, geometry.to[key] * factor];
    const { intercept, slope } = diffractionLine(medium, geometry);
    const losses = [{}, { time: 90, location: 70, situation: 80 }].map((more) =>
      pathLoss({ ...options, ...more }).loss
    );
    const ends = [...ofEnds("effectiveHeight"), ...ofEnds("horizonDistance"), ...ofEnds("horizonAngle", 1000)];
    [geometry.irregularity, ...ends, intercept, 1000 * slope, ...losses]
      .forEach((value, i) => near(value, expected[i], LAST_DIGITS[i] * 0.51, `figure ${i}`));
    equal(pathLoss(options).mode, mode);
  });
}

Deno.test("tall masts a short way apart lose what free space does", () => {
  const { loss } = pathLoss({ heights: Array(51).fill(0), step: 100, fromHeight: 500, toHeight: 500, frequency: 3000 });
  near(loss, 20 * Math.log10(4 * Math.PI * 5000 / (299.792458 / 3000)), 0.05);
});

Deno.test("a path loses the same in both directions", () => {
  const next = random(3);
  for (let round = 0; round < 100; round++) {
    const heights = terrain(next, 20 + Math.floor(1500 * next()));
    const common = { step: 90, frequency: 20 * 1000 ** next() };
    const [a, b] = [1 + 99 * next(), 1 + 99 * next()];
    const back = pathLoss({ ...common, heights: heights.toReversed(), fromHeight: b, toHeight: a });
    near(pathLoss({ ...common, heights, fromHeight: a, toHeight: b }).loss, back.loss, 1e-5);
  }
});

Deno.test("a higher percentage means more loss, in every climate", () => {
  for (const climate of CLIMATE_NAMES) {
    for (const key of ["time", "location", "situation"]) {
      const options = { heights: waves(700), step: 90, fromHeight: 20, toHeight: 5, frequency: 400, climate };
      const losses = [1, 10, 50, 90, 99].map((percent) => pathLoss({ ...options, [key]: percent }).loss);
      ok(losses.every((loss, i) => i === 0 || loss > losses[i - 1]), `${climate} ${key} ${losses}`);
    }
  }
});

const USUAL = { heights: waves(100), step: 90, fromHeight: 10, toHeight: 10, frequency: 100 };

Deno.test("an input outside the model's range is refused with the range", () => {
  throws(() => pathLoss({ ...USUAL, frequency: 10 }), /20 .*20,?000/);
  throws(() => pathLoss({ ...USUAL, toHeight: 0 }), /0\.5 .*3,?000/);
  throws(() => pathLoss({ ...USUAL, refractivity: 200 }), /250 .*400/);
  throws(() => pathLoss({ ...USUAL, time: 100 }), /above 0 and below 100/);
  throws(() => pathLoss({ ...USUAL, heights: Array(99).fill(8000) }), /150 to 400/);
});

Deno.test("a void makes the loss unknown", () => {
  for (const gap of [NaN, null, -32767]) {
    const { loss, mode } = pathLoss({ ...USUAL, heights: [...USUAL.heights].with(50, gap) });
    deepEqual([loss, mode], [NaN, "unknown"]);
  }
});

Deno.test("where the model has no value, the loss is unknown and not that of free space", () => {
  const heights = Array.from({ length: 41 }, (_, i) => i > 0 && i < 40 ? 400 : 0);
  const { loss, warnings } = pathLoss({ ...USUAL, heights, frequency: 20, permittivity: 81, conductivity: 5 });
  equal(loss, NaN);
  match(warnings.at(-1), /no value/);
});

/** The kernel's loss and cautions at the end of a ray, where it shares nothing, are those of a geometry. */
function checkKernel(medium, ray, geometry) {
  const { losses: [loss], cautions: [flags] } = modelLosses(medium, ray, Int32Array.of(ray.heights.length - 1));
  const expected = lossOver(medium, geometry);
  equal(flags, cautionsOf(medium, geometry) | (Number.isNaN(expected.loss) ? CAUTIONS.noValue.flag : 0));
  if (Number.isNaN(expected.loss) || flags & CAUTIONS.thinAir.flag) equal(loss, NaN);
  else near(loss, expected.loss, 0.02);
  return expected.mode;
}

Deno.test("the kernel gives the plain model's losses and cautions", () => {
  const next = random(9);
  const modes = new Set();
  for (let round = 0; round < 60; round++) {
    const medium = mediumOf({
      frequency: 20 * 1000 ** next(),
      polarization: round % 2 ? "vertical" : "horizontal",
      climate: CLIMATE_NAMES[round % CLIMATE_NAMES.length],
      ...round % 3 === 0 && { permittivity: 81, conductivity: 5 },
      ...round % 5 < 2 && { time: 1 + 98 * next(), location: 1 + 98 * next(), situation: 1 + 98 * next() },
    });
    for (let path = 0; path < 30; path++) {
      const lift = path % 10 ? 0 : 8000 * next();
      const heights = terrain(next, 6 + Math.floor(1500 * next() ** 3)).map((height) => height + lift);
      const ends = { fromHeight: 0.5 * 4000 ** next(), toHeight: 0.5 * 100 ** next(), isAloft: false };
      const geometry = geometryFor(medium, heights, 90, ends.fromHeight, ends.toHeight);
      modes.add(checkKernel(medium, { heights, step: 90, ends }, geometry));
    }
  }
  ok(["line-of-sight", "diffraction", "troposcatter"].every((mode) => modes.has(mode)));
});

Deno.test("the kernel gives a crest the loss of a knife edge", () => {
  const medium = mediumOf({ frequency: 900 });
  const grounds = new Float64Array(101);
  const heights = grounds.with(50, 40);
  const approaches = grounds.with(1, NaN).with(51, 40);
  const crests = new Uint8Array(101).with(50, 1);
  const ends = { fromHeight: 10, toHeight: 10, isAloft: false };
  const span = { ...ends, last: 100, fromHorizon: 50, toHorizon: 50 };
  const plain = geometryFor(medium, heights, 30, 10, 10);
  const geometry = withCrestLoss(plain, 900, new Profile(heights, 30), span, crests);
  ok(lossOver(medium, geometry).loss > lossOver(medium, plain).loss + 1);
  checkKernel(medium, { heights, step: 30, ends, obstacles: { grounds, approaches, crests } }, geometry);
});

Deno.test("a ray's shared work gives each point nearly the loss of its own path", () => {
  const next = random(4);
  const errors = [];
  for (let round = 0; round < 10; round++) {
    const heights = terrain(next, 400);
    const ends = { fromHeight: 30, toHeight: 2 };
    const ray = { heights, step: 90, ends: { ...ends, isAloft: false } };
    const points = Int32Array.from({ length: 40 }, (_, i) => 400 - 9 * i);
    const { losses } = lossesAlong(mediumOf({ frequency: 450 }), ray, points);
    points.forEach((last, i) => {
      errors.push(
        Math.abs(
          losses[i] - pathLoss({ ...ends, heights: heights.subarray(0, last + 1), step: 90, frequency: 450 }).loss,
        ),
      );
    });
  }
  errors.sort((a, b) => a - b);
  ok(errors[200] < 0.15 && errors[380] < 1, `${errors[200]} and ${errors[380]} dB`);
});

Deno.test("the quick functions agree with the engine's to 11 digits", () => {
  const next = random(2);
  for (let round = 0; round < 5000; round++) {
    const power = 200 * (next() - 0.5) * next();
    near(quickExp(power) / Math.exp(power), 1, 1e-11);
    near(quickLog(Math.exp(power)), power, 1e-11);
    near(quickCubeRoot(Math.exp(3 * power / 2)) / Math.exp(power / 2), 1, 1e-11);
  }
});
