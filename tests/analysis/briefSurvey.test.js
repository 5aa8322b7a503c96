import { deepEqual, equal, ok } from "node:assert/strict";
import { surveyRoute } from "../../lib/analysis/clearance/survey.ts";
import { describeClearance, MAX_ROWS } from "../../lib/questions/clearance/words.ts";
import { Mosaic } from "../../mod.ts";
import { random } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

/** Rough hills with spikes, a few voids, and a hollow below sea level. */
function rough(lat, lon) {
  const next = random(Math.round(lat * 7200) * 7919 + Math.round(lon * 7200));
  next();
  const luck = next();
  if (luck < 0.001) return NaN;
  return Math.round(200 + 250 * Math.sin(lon * 40) + 60 * next() + (luck > 0.99 ? 400 * next() : 0));
}

const terrain = new Mosaic([gridOf([9.95, -0.05, 10.45, 0.05], 1200, rough)]);
const track = Array.from({ length: 2000 }, (_, i) => ({
  lat: Math.sin(i / 40) / 300,
  lon: 10 + i / 5000,
  altitude: 800 + 100 * Math.sin(i / 25),
}));
const withGap = [track.slice(0, 703), track.slice(900)];
const withoutAltitudes = [track.map(({ lat, lon }) => ({ lat, lon }))];

const CASES = [
  ["a corridor", [track], { corridor: 300, margin: 50 }],
  ["no corridor", [track], { corridor: 0 }],
  ["a gap and water", withGap, { corridor: 100, waterLevel: 150 }],
  ["no altitudes", withoutAltitudes, { corridor: 100, above: null }],
];

for (const [name, parts, given] of CASES) {
  Deno.test(`a survey in groups says what the whole one does, with ${name}`, () => {
    const options = { above: "sea", margin: 0, homeHeight: 2, ...given };
    const whole = surveyRoute(terrain, { parts }, options);
    const brief = surveyRoute(terrain, { parts }, { ...options, maxGroups: 5 });
    const table = surveyRoute(terrain, { parts }, { ...options, maxGroups: MAX_ROWS });
    deepEqual({ ...brief.summary, legs: [] }, { ...whole.summary, legs: [] });
    deepEqual(describeClearance(table, "m"), describeClearance(whole, "m"));
    ok(brief.slices.length < 0.8 * whole.slices.length);
    const sunken = ({ slices }) => slices.filter(({ highest }) => highest?.elevation < -20).length;
    equal(sunken(brief), sunken(whole));
    brief.summary.legs.forEach(({ highest }, i) => {
      const group = whole.summary.legs.slice(i * brief.legsInGroup, (i + 1) * brief.legsInGroup);
      equal(highest.elevation, Math.max(...group.map((leg) => leg.highest?.elevation ?? -Infinity)));
    });
  });
}
