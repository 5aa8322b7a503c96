import { deepEqual, equal, match, ok } from "node:assert/strict";
import { Skyline } from "../../lib/analysis/horizon/Skyline.ts";
import { Marcher, SLICES_PER_ROW } from "../../lib/analysis/panorama/Marcher.ts";
import { readRings } from "../../lib/analysis/panorama/readRings.ts";
import { LAND, UNKNOWN, WATER } from "../../lib/analysis/panorama/Sightings.ts";
import { paintGround } from "../../lib/drawing/panorama/ground.ts";
import { Terrain } from "../../lib/elevation/Terrain.ts";
import { random } from "../support/harness.js";
import { gridOf, metersPerDegree } from "../support/terrain.js";
import { LEFT, TOP, utmTile } from "../support/utmTile.js";

const DEGREES = 180 / Math.PI;

/** Ground around a place, whose heights are `height(east, north)` in metres from it. */
function groundAround({ lat, lon }, height, reach = 0.25) {
  const { east, north } = metersPerDegree(lat);
  const box = [lon - reach, lat - reach, lon + reach, Math.min(90, lat + reach)];
  return Terrain.from(gridOf(box, 1200, (y, x) => height((x - lon) * east, (y - lat) * north)));
}

function viewOf({ observer, radius, drop, water }, more) {
  const scale = { degreesPerPixel: 0.5, verticalDegreesPerPixel: 0.5, width: 720, height: 80 };
  return { observer, radius, drop, water, firstAzimuth: 0, topAngle: 20, ...scale, ...more };
}

const angleOfSlice = (view, slice) =>
  view.topAngle - (view.height - slice / SLICES_PER_ROW) * view.verticalDegreesPerPixel;

/** The spans at an azimuth, each with the angle of its top. */
function spansOf(terrain, view) {
  const marcher = new Marcher(view, readRings(terrain, view));
  return (azimuth) => {
    const { count, end, kind, distance, hidden, eastSlope, northSlope } = marcher.look(azimuth);
    return Array.from({ length: count }, (_, i) => ({
      angle: angleOfSlice(view, end[i]),
      kind: kind[i],
      distance: distance[i],
      hidden: hidden[i],
      slope: [eastSlope[i], northSlope[i]],
    }));
  };
}

function roughHills() {
  const next = random(3);
  return (x, y) => 500 + Math.hypot(x, y) / 25 * (1 + Math.sin(x / 900) * Math.cos(y / 1300)) + 25 * next();
}

const PLACES = { "the equator": [0, 10], "70° north": [70.0002, 10.0003], "the antimeridian": [-17, 179.99] };
for (const [name, [lat, lon]] of Object.entries(PLACES)) {
  Deno.test(`a panorama's skyline is within a pixel of the exact one at ${name}`, () => {
    const terrain = groundAround({ lat, lon }, roughHills());
    const skyline = new Skyline(terrain, { at: { lat, lon }, height: 30, radius: lat === 70.0002 ? 9000 : 25_000 });
    for (const pixel of [1, 0.1, 0.01]) {
      const view = viewOf(skyline, { verticalDegreesPerPixel: pixel, height: 20 / pixel });
      const spansAt = spansOf(terrain, view);
      for (let azimuth = 0; azimuth < 360; azimuth += 7.5) {
        const error = (spansAt(azimuth).at(-1).angle - skyline.skylineAt(azimuth).angle) / pixel;
        ok(Math.abs(error) < 1, `${error} pixels of ${pixel}° at ${azimuth}°`);
      }
    }
  });
}

const HERE = { lat: 0, lon: 10 };
const lookOver = (terrain, more) => new Skyline(terrain, { at: HERE, height: 20, radius: 25_000, ...more });

Deno.test("a summit of one post is not lost among coarser posts", () => {
  const { north } = metersPerDegree(0);
  const distance = 251 / 1200 * north;
  const terrain = groundAround(HERE, (x, y) => Math.hypot(x, y - distance) < 20 ? 3000 : 0);
  const view = viewOf(lookOver(terrain), { degreesPerPixel: 2, verticalDegreesPerPixel: 1, width: 180 });
  ok(readRings(terrain, view).length > 1);
  const spansAt = spansOf(terrain, view);
  const withinColumn = Array.from({ length: 41 }, (_, i) => (i - 20) / 20);
  const angle = Math.max(...withinColumn.map((azimuth) => spansAt(azimuth).at(-1).angle));
  ok(Math.abs(angle - Math.atan(2980 / distance - view.drop * distance) * DEGREES) < 0.5, `${angle}°`);
});

Deno.test("the sea's horizon dips as geometry says", () => {
  const terrain = groundAround(HERE, () => 0);
  const view = viewOf(lookOver(terrain), { topAngle: 0, verticalDegreesPerPixel: 0.004 });
  const spans = spansOf(terrain, view)(123);
  ok(spans.every(({ kind }) => kind === WATER));
  ok(Math.abs(spans.at(-1).angle + Math.sqrt(2 * 20 * (6 / 7) / 6_371_000) * DEGREES) < 0.001);
});

Deno.test("a lake and a flooded sea floor are water, and their banks are not", () => {
  for (const [bed, level] of [[(r) => Math.max(300, r / 5), 300], [(r) => r / 2 - 750, 0]]) {
    const terrain = groundAround(HERE, (x, y) => bed(Math.hypot(x, y)), 0.05);
    const skyline = lookOver(terrain, { radius: 4000 });
    equal(skyline.observer.ground, level);
    for (const { kind, distance } of spansOf(terrain, viewOf(skyline))(40)) {
      if (Math.abs(distance - 1500) > 130) equal(kind, distance < 1500 ? WATER : LAND, `at ${distance} m`);
    }
  }
});

Deno.test("a plane has its own slope everywhere, and hides nothing", () => {
  const terrain = groundAround(HERE, (x, y) => 1000 + 0.2 * x - 0.1 * y, 0.05);
  const spans = spansOf(terrain, viewOf(lookOver(terrain, { radius: 4000 })))(70);
  ok(spans.length > 50);
  for (const { slope: [east, north], kind, distance, hidden } of spans) {
    ok(kind === LAND && Math.hypot(east - 0.2, north + 0.1) < 1e-4);
    equal(hidden, 0, `at ${distance} m`);
  }
});

Deno.test("a ridge hides the ground as far as its shadow from the eye reaches", () => {
  const row = metersPerDegree(0).north / 1200;
  const terrain = groundAround(HERE, (_, y) => Math.abs(y - 10 * row) < 1 ? 100 : 0, 0.05);
  const skyline = lookOver(terrain, { height: 200, radius: 4000, refraction: "flat" });
  const hiding = spansOf(terrain, viewOf(skyline))(0).filter(({ hidden }) => hidden > 0);
  equal(hiding.length, 1);
  ok(Math.abs(hiding[0].hidden - 10 * row) < row, `${hiding[0].hidden} m`);
});

Deno.test("voids and what lies beyond the data are neither ground nor sea, and are warned of", async () => {
  const terrain = groundAround(HERE, (x, y) => Math.hypot(x, y - 2000) < 500 ? NaN : 0, 0.05);
  const view = viewOf(lookOver(terrain, { height: 500 }), { verticalDegreesPerPixel: 0.25, topAngle: 1 });
  for (const { kind, distance } of spansOf(terrain, view)(0)) {
    if (Math.abs(distance - 2000) < 500 || distance > 5600) equal(kind, UNKNOWN);
    if (distance > 2800 && distance < 5400) equal(kind, WATER);
  }
  const warnings = [];
  const running = { onWarning: (warning) => warnings.push(warning) };
  const canvas = await paintGround(terrain, view, running);
  const reds = Array.from({ length: 6 }, (_, x) => canvas.getPixel(x, 16) >> 16 & 255);
  equal(new Set(reds).size, 2);
  await paintGround(terrain, { ...view, radius: 1000 }, running);
  equal(warnings.length, 1);
  match(warnings[0], /striped grey/);
});

Deno.test("the slope that faces the light is the brighter", async () => {
  const terrain = groundAround(HERE, (x, y) => 100 + Math.hypot(x, y) / 3, 0.05);
  const view = viewOf(lookOver(terrain, { radius: 4000 }), { degreesPerPixel: 5, width: 72 });
  const canvas = await paintGround(terrain, { ...view, light: { azimuth: 90, altitude: 20 } });
  const [east, west] = [18, 54].map((x) => canvas.getPixel(x, 20) >> 8 & 255);
  ok(west > east + 40, `${west} and ${east}`);
});

Deno.test("a panorama's bytes do not depend on threads", async () => {
  const terrain = groundAround(HERE, roughHills(), 0.1);
  const view = viewOf(lookOver(terrain));
  const [one, three] = [
    await paintGround(terrain, view, { threads: 1 }),
    await paintGround(terrain, view, { threads: 3 }),
  ];
  deepEqual(one.data, three.data);
});

Deno.test("a projected grid's skyline is right from just above rough ground", () => {
  const next = random(5);
  const terrain = Terrain.from(utmTile({ height: (x, y) => 500 + (x - LEFT + TOP - y) / 20 + 8 * next() }));
  const { west, south, east, north } = terrain.bounds;
  const skyline = new Skyline(terrain, {
    at: { lat: (south + north) / 2, lon: (west + east) / 2 },
    height: 0.5,
    radius: 400,
  });
  const view = viewOf(skyline, { topAngle: 60, verticalDegreesPerPixel: 0.2, height: 500 });
  const spansAt = spansOf(terrain, view);
  for (let azimuth = 0; azimuth < 360; azimuth += 15) {
    const error = spansAt(azimuth).at(-1).angle - skyline.skylineAt(azimuth).angle;
    ok(Math.abs(error) < 0.2, `${error}° at ${azimuth}°`);
  }
});
