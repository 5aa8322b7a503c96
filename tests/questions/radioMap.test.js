import { deepEqual, doesNotMatch, equal, match, ok } from "node:assert/strict";
import { beamBearing } from "../../lib/analysis/radio/antenna.ts";
import { BETWEEN_STRIPES, refine } from "../../lib/drawing/overlays/refine.ts";
import { ResultGrid } from "../../lib/drawing/overlays/ResultGrid.ts";
import { DOUBTFUL } from "../../lib/drawing/overlays/valueClasses.ts";
import { linkCaptions } from "../../lib/questions/radio/words.ts";
import { openElevation, radio } from "../../mod.ts";
import { near } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

const hills = await openElevation("builtin:sample");
const at = "36.586,-84.267";
const MAP = { frequency: 868, power: "25mW", radius: 2000, threads: 1 };

/** A row of posts a degree apart, twice over, in which NaN is unknown. */
function rowOf(values) {
  const data = Float32Array.from(values.flatMap((value) => [value, value]));
  const status = Uint8Array.from(data, (value) => Number.isNaN(value) ? 1 : 2);
  return new ResultGrid({ west: 0, south: 0, lonStep: 1, latStep: 1, columns: values.length, rows: 2, data, status });
}

Deno.test("the classes of a map's polygons add up to its covered area", async () => {
  const map = await radio(hills, { ...MAP, at });
  const classes = map.toFeatures().map(({ properties }) => properties);
  near(classes.reduce((sum, { areaKm2 }) => sum + areaKm2, 0), map.summary.area.covered, 1e-9);
  deepEqual([classes.at(-1).name, classes.at(-1).min, classes.at(-1).max], ["-100 to -90 dBm", -100, -90]);
});

Deno.test("each site has its own polygons, even where colours come round again", async () => {
  const sites = Array.from({ length: 9 }, (_, i) => ({ at: [36.5 + i / 50, -84.25] }));
  const map = await radio(hills, { ...MAP, radius: 500, sites, result: "best-site" });
  const features = map.toFeatures();
  deepEqual(features.map(({ properties }) => properties.site), [1, 2, 3, 4, 5, 6, 7, 8, 9]);
  features.forEach(({ properties }, i) => near(properties.areaKm2, map.summary.sites[i].covered, 1e-9));
});

Deno.test("smoothing interpolates signals, but invents no site and no signal on unknown ground", () => {
  const signal = refine(rowOf([-80, -100, NaN, NaN]), false);
  deepEqual([0, 0.25, 1, 1.25].map((lon) => signal.valueAt(0.5, lon)), [-80, -85, -100, -100]);
  const beyond = signal.data.subarray(Math.ceil(1.6 / signal.lonStep) * signal.rows);
  deepEqual(new Set(beyond), new Set([DOUBTFUL, BETWEEN_STRIPES]));
  deepEqual(new Set(refine(rowOf([1, 3]), true).data), new Set([1, 3]));
});

Deno.test("a map knows where each beam points", async () => {
  const sites = [{ at, bearing: -90, beamWidth: 60 }, { at }];
  const { summary } = await radio(hills, { ...MAP, radius: 500, sites });
  deepEqual(summary.sites.map(({ bearing }) => bearing), [270, undefined]);
  equal(beamBearing({ bearing: 20 }, { pattern: [[0, -9], [90, 6], [180, -9]] }), 110);
  equal(beamBearing({}, { pattern: [[0, 6], [10, 6], [180, -9], [350, 6]] }), 0);
  equal(beamBearing({ bearing: 20 }, { pattern: [[0, 6], [180, 5]] }), undefined);
});

Deno.test("a blocked link's chart states no share below zero", async () => {
  const link = await radio(hills, { at, to: "36.62,-84.12", frequency: 868 });
  ok(link.sight.fresnel.share < -1);
  const captions = linkCaptions(link).join("\n");
  match(captions, /Fresnel zone: obstructed, since the ground blocks the line itself/);
  doesNotMatch(captions, /%/);
});

Deno.test("posts where the heights end are known, and those behind a void are not", async () => {
  const unknownOver = async (heightAt) => {
    const ground = gridOf([-0.05, -0.05, 0.01, 0.05], 1200, heightAt);
    return (await radio(ground, { ...MAP, at: [0.0003, 0.0001], radius: 3000 })).summary.area.unknown;
  };
  equal(await unknownOver(() => 100), 0);
  equal(await unknownOver((lat) => lat > 0.027 || lat < -0.026 ? NaN : 100), 0);
  ok(await unknownOver((_, lon) => Math.abs(lon + 0.01) < 0.0005 ? NaN : 100) > 5);
});

Deno.test("where a map is far from its post's link, it agrees with a link that ends close by", async () => {
  const options = { at, frequency: 868, height: 20 };
  const map = await radio(hills, { ...options, radius: 3000, result: "loss", threads: 1 });
  const lossTo = async (column, row) =>
    (await radio(hills, { ...options, to: [map.south + row * map.latStep, map.west + column * map.lonStep] })).loss;
  const shifts = [-0.6, -0.3, 0, 0.3, 0.6];
  let outliers = 0;
  for (let column = 0; column < map.columns; column += 4) {
    for (let row = 0; row < map.rows; row += 4) {
      const loss = map.get(column, row);
      if (Number.isNaN(loss) || Math.abs(loss - await lossTo(column, row)) < 10) continue;
      const around = await Promise.all(shifts.flatMap((x) => shifts.map((y) => lossTo(column + x, row + y))));
      ok(loss > Math.min(...around) - 3 && loss < Math.max(...around) + 3, `${loss} dB at ${column}, ${row}`);
      outliers++;
    }
  }
  ok(outliers > 3);
});

Deno.test("a map over ground below sea level speaks of the signal, and not of sight", async () => {
  const warnings = [];
  const ground = gridOf([0, 0, 0.06, 0.06], 1000, () => -20);
  await radio(ground, { ...MAP, at: "0.03,0.03", onWarning: (text) => warnings.push(text) });
  match(warnings.join("\n"), /^The signal passes below sea level.*waterLevel$/m);
});
