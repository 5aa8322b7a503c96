import { deepEqual, equal, match, ok } from "node:assert/strict";
import { keyOfStyle, styleNamed, STYLES } from "../../lib/drawing/relief/styles.ts";
import { fillVoids } from "../../lib/elevation/fillVoids.ts";
import { Stage } from "../../lib/scene/Stage.ts";
import { Canvas, createTileHandler, decodeImage, Mosaic } from "../../mod.ts";
import { near } from "../support/harness.js";
import { eachPixel, metersPerDegree } from "../support/terrain.js";
import { LEFT, TOP, utmTile } from "../support/utmTile.js";

const rise = (degrees) => Math.tan(degrees * Math.PI / 180);
const CLASSES = keyOfStyle("avalanche").classes;
const hueOf = (color) => {
  const channels = [16, 8, 0].map((shift) => color >> shift & 255);
  return channels.map((each) => each / Math.max(...channels));
};

/** The name of the class whose hue a pixel has, whatever its shade. */
function classAt(canvas, x, y) {
  const pixel = canvas.getPixel(x, y);
  const isAlike = ({ color }) =>
    hueOf(parseInt(color.slice(1), 16)).every((share, i) => Math.abs(share - hueOf(pixel)[i]) < 0.02);
  return pixel >>> 24 === 0 ? "clear" : CLASSES.find(isAlike).name;
}

function countsOf(canvas) {
  const counts = {};
  eachPixel(canvas, (x, y) => {
    const name = classAt(canvas, x, y);
    counts[name] = (counts[name] ?? 0) + 1;
  });
  return counts;
}

/** A square of posts about 10 m apart. `height` takes the column and the row. */
function postsOf(side, height, { west = 15, south = 0, lonStep = 9e-5, latStep = 9e-5 } = {}) {
  const data = Float32Array.from({ length: side * side }, (_, i) => height(Math.floor(i / side), i % side));
  const grid = { west, south, lonStep, latStep, columns: side, rows: side };
  const column = (index) => data.subarray(index * side, (index + 1) * side);
  const posts = { ...grid, column };
  const footprint = { west, south, east: west + (side - 1) * lonStep, north: south + (side - 1) * latStep };
  return { footprints: [footprint], gridsIn: () => [posts] };
}

async function draw(source, view, look = {}) {
  const warnings = [];
  const layers = [{ type: "terrain", source, style: "avalanche", ...look }];
  const stage = await Stage.load({ view, layers }, { onWarning: (text) => warnings.push(text) });
  const { width, height } = await stage.showView();
  const slopes = new Float32Array(256 * 256);
  stage.built.terrains[0].readValues(
    { left: 0, top: 0, width: Math.min(256, width), height: Math.min(256, height) },
    slopes,
  );
  return { stage, warnings, slopeAt: (x, y) => slopes[y * 256 + x], canvas: stage.paint(new Canvas(width, height)) };
}

const EDGES = [29.9, 30.1, 34.9, 35.1, 39.9, 40.1, 44.9, 45.1];
const nameOf = (degrees) => CLASSES.findLast(({ from }) => degrees >= from).name;

Deno.test("planes at 78° N get their class in any view, whatever the z factor", async () => {
  const { east, north } = metersPerDegree(78);
  const views = [{ size: "native" }, { size: 12 }, { size: 60, projection: "utm", rotate: 30 }, { size: 30 }];
  for (const [i, degrees] of EDGES.entries()) {
    const plane = (x, y) => 500 + rise(degrees) * (0.6 * x * 4e-4 * east + 0.8 * y * 9e-5 * north);
    const source = postsOf(40, plane, { south: 78, lonStep: 4e-4 });
    const { canvas, slopeAt } = await draw(source, views[i % views.length], { zFactor: i % 2 ? 0.2 : 5 });
    deepEqual(Object.keys(countsOf(canvas)).filter((name) => name !== "clear"), [nameOf(degrees)]);
    near(slopeAt(canvas.width >> 1, canvas.height >> 1), degrees, 0.01);
  }
});

Deno.test("planes in UTM get their class, across the border of two tiles and in shadow", async () => {
  for (const degrees of EDGES) {
    // The scale of UTM 100 km from its meridian.
    const height = (x, y) => 2000 + rise(degrees) * (0.8 * (x - LEFT) + 0.6 * (y - TOP)) / 0.99972;
    const source = new Mosaic([utmTile({ height }), utmTile({ height, left: LEFT + 1000 })]);
    const { canvas, slopeAt } = await draw(source, { size: 40 }, { shadows: degrees > 44, azimuth: 53, altitude: 10 });
    deepEqual(Object.keys(countsOf(canvas)).filter((name) => name !== "clear"), [nameOf(degrees)]);
    near(slopeAt(20, 10), degrees, 0.002);
  }
});

Deno.test("a plane keeps its slope in the row at either pole, or half a step from it", async () => {
  const latStep = 1e-3;
  for (const [pole, gap] of [[90, 0], [-90, 0], [90, latStep / 2], [-90, latStep / 2]]) {
    const south = pole > 0 ? 90 - gap - 39 * latStep : gap - 90;
    const fromPole = (y) => Math.abs(pole - south - y * latStep) * metersPerDegree(89.99).north;
    const plane = (x, y) => 500 + rise(20) * fromPole(y) * Math.sin((x - 20) * Math.PI / 180);
    const source = postsOf(40, plane, { west: 0, south, lonStep: 1, latStep });
    const center = { lat: pole - Math.sign(pole) * (gap + latStep / 4), lon: 20 };
    const { slopeAt } = await draw(source, { projection: "orthographic", center, scale: 2000, size: [11, 11] });
    near(slopeAt(5, 5), 20, 0.02);
  }
});

Deno.test("in an overlay, ground beyond the data is unknown, near it and far from it, but space is clear", async () => {
  const layers = [{ type: "terrain", source: postsOf(40, () => 100), style: "avalanche" }];
  async function classesAt(view, columns) {
    const stage = await Stage.load({ view: { ...view, size: [900, 20] }, layers, overlay: true }, {});
    await stage.showView();
    const canvas = stage.paint(new Canvas(900, 20));
    return columns.map((x) => classAt(canvas, x, 10));
  }
  const unknown = "Slope unknown";
  const center = { lat: 0.0018, lon: 15.0018 };
  deepEqual(await classesAt({ center, scale: 50000 }, [5, 400, 450, 895]), [unknown, unknown, "clear", unknown]);
  deepEqual(await classesAt({ center: { lat: 40, lon: 40 }, scale: 50000 }, [450]), [unknown]);
  deepEqual(await classesAt({ center, scale: 2e8, projection: "orthographic" }, [5, 430]), ["clear", unknown]);
});

Deno.test("a small cliff shows at every zoom", async () => {
  const source = postsOf(600, (x, y) => x === 301 && y === 417 ? 160 : 100);
  for (const size of [10, 17, 50, 299]) {
    const counts = countsOf((await draw(source, { size })).canvas);
    ok(counts["45° or more"] >= 1 && counts["45° or more"] <= 9, `${size}: ${JSON.stringify(counts)}`);
  }
});

Deno.test("each post has Horn's slope, across the borders of blocks", async () => {
  const height = (x, y) => Math.fround(500 + 40 * Math.sin(x / 4) * Math.cos(y / 5));
  const { canvas } = await draw(postsOf(270, height), { size: "native" });
  const { east, north } = metersPerDegree(0);
  for (let x = 250; x < 262; x++) {
    for (let y = 1; y < 269; y++) {
      const horn = (at) => (at(-1) + 2 * at(0) + at(1)) / 8 / 9e-5;
      const across = horn((i) => height(x + 1, y + i) - height(x - 1, y + i)) / east;
      const up = horn((i) => height(x + i, y + 1) - height(x + i, y - 1)) / north;
      equal(classAt(canvas, x, 269 - y), nameOf(Math.atan(Math.hypot(across, up)) * 180 / Math.PI));
    }
  }
});

Deno.test("a void is never gentle, even when it is filled or smaller than a pixel", async () => {
  const holed = postsOf(60, (x, y) => x === 31 && y === 31 ? NaN : 100);
  for (const source of [holed, fillVoids(holed)]) {
    for (const size of ["native", 10]) {
      const counts = countsOf((await draw(source, { size })).canvas);
      ok(counts["Slope unknown"] >= 1 && counts["Slope unknown"] <= 4 && counts["Under 30°"] > 20, `${size}`);
    }
    ok(Number.isNaN((await draw(source, { size: "native" })).slopeAt(31, 28)));
  }
  const mended = new Mosaic([holed, postsOf(30, () => 100, { lonStep: 2e-4, latStep: 2e-4 })]);
  equal(countsOf((await draw(mended, { size: 10 })).canvas)["Slope unknown"], undefined);
});

Deno.test("the sea is water, and low or level land is not", async () => {
  const { canvas } = await draw(postsOf(60, (x) => [0, 0.5, -3][Math.floor(x / 20)]), { size: "native" });
  deepEqual([10, 30, 50].map((x) => classAt(canvas, x, 30)), ["Sea", "Under 30°", "Under 30°"]);
});

Deno.test("coarse posts get a caution in every style of slopes, as a warning and as a sheet's note", async () => {
  const spaced = (step) => postsOf(20, (x) => 100 + x, { lonStep: step, latStep: step });
  for (const style of ["avalanche", "slope", "aspect"]) {
    const { stage, warnings } = await draw(spaced(1 / 1200), { size: 20 }, { style });
    match(warnings.join(), /posts are up to 93 m apart/);
    equal(stage.built.notes({})[0], warnings[0]);
    deepEqual((await draw(spaced(9e-5), { size: 20 }, { style })).warnings, []);
  }
  match((await draw(spaced(1 / 3600), { size: 20 })).warnings.join(), /31 m apart, too coarse/);
  match(
    (await draw(postsOf(50, (x) => x), { size: 10 }, { style: "slope" })).warnings.join(),
    /averages several posts/,
  );
});

Deno.test("every style has a name of its own, and a key is plain data", async () => {
  equal(new Set(STYLES.map((style) => styleNamed(style).name)).size, STYLES.length);
  deepEqual(CLASSES.map(({ from }) => from), [0, 30, 35, 40, 45, undefined, undefined]);
  const slope = keyOfStyle("slope");
  deepEqual([slope.unit, slope.min, slope.max, slope.stops[1]], ["°", 0, 60, { value: 5, color: "#d9f0a3" }]);
  equal(keyOfStyle("hillshade"), undefined);
  const { stage } = await draw(postsOf(9, (x) => x), { size: 10 }, { style: "color", ramp: "gray", range: [0, 304.8] });
  const { unit, stops } = stage.built.terrains[0].key("ft");
  deepEqual([unit, Math.round(stops[1].value), stops[1].color], ["ft", 1000, "#ffffff"]);
});

Deno.test("an overlay has the classes and the voids alone, and can be seen through", async () => {
  const height = (x, y) => x === 5 && y === 5 ? NaN : Math.max(0, x - 20) * 10 * rise(37);
  const layers = [{ type: "terrain", source: postsOf(40, height), style: "avalanche" }];
  const stage = await Stage.load({ view: { size: "native" }, layers, overlay: true }, {});
  await stage.showView();
  const canvas = stage.paint(new Canvas(40, 40));
  deepEqual([5, 10, 30].map((x) => classAt(canvas, x, 34)), ["Slope unknown", "clear", "35° to 40°"]);
  equal(canvas.getPixel(30, 34) >>> 24, 153);
  equal(stage.built.terrains[0].key().classes[1].color, "#f46f2499");
  ok(!stage.built.keys.some(({ name }) => ["Sea", "Under 30°"].includes(name)));
});

Deno.test("served tiles meet with no seam, and come with the caution", async () => {
  // The meridian 0° is the border of tiles at every zoom.
  const step = 1 / 1200;
  const { east } = metersPerDegree(0);
  const source = postsOf(60, (x) => 100 + x * step * east * rise(30.2), {
    west: -30 * step,
    lonStep: step,
    latStep: step,
  });
  const warnings = [];
  const handler = await createTileHandler({ layers: [{ type: "terrain", source }] }, {
    onWarning: (text) => warnings.push(text),
  });
  for (const [tile, x] of [["8/127/127", 255], ["8/128/127", 0], ["13/4095/4095", 255], ["13/4096/4095", 0]]) {
    const response = await handler(new Request(`http://localhost/${tile}.png?style=avalanche`));
    equal(classAt(await decodeImage(await response.bytes()), x, 252), "30° to 35°", tile);
  }
  match(warnings.join(), /too coarse/);
});
