import { deepEqual, equal, ok } from "node:assert/strict";
import { cropGrid, elevationAt, fillVoids, Mosaic } from "../../mod.ts";
import { near } from "../support/harness.js";
import {
  eachPixel,
  GLOBES,
  gridOf,
  makeProjection,
  metersPerDegree,
  renderTerrain,
  terrariumAt,
} from "../support/terrain.js";

/** Grey levels are quarter degrees. */
const SLOPE = { style: "slope", ramp: [[0, "black"], [63.75, "white"]] };
const slopeAt = (picture, x, y) => (picture.getPixel(x, y) & 255) / 4;
const degrees = (rise) => Math.atan(rise) * 180 / Math.PI;

for (const name of GLOBES) {
  Deno.test(`${name}: slopes are true at every pixel, enlarged and reduced, up to the edge of the data`, async () => {
    const grid = gridOf([-30.5, 69.75, -29.5, 70.25], 600, (lat, lon) => 9000 * (lon + 30) + 30_000 * (lat - 70));
    for (const [scale, rotationAngle] of [[3e4, 0], [2.5e6, 0.7]]) {
      const view = makeProjection(name, 70.245, -29.51, scale, 300, 300, { rotationAngle });
      const picture = await renderTerrain(grid, view, SLOPE);
      const { east, north } = metersPerDegree(70.1);
      let drawn = 0;
      eachPixel(picture, (x, y) => {
        // A reduced pixel at the edge averages fewer posts, which shifts it a little.
        const isInside = [[4, 4], [4, -4], [-4, 4], [-4, -4]].every(([dx, dy]) => picture.getPixel(x + dx, y + dy));
        if (scale < 1e5 ? picture.getPixel(x, y) : isInside) {
          near(slopeAt(picture, x, y), degrees(Math.hypot(9000 / east, 30_000 / north)), 0.35, `${drawn++}`);
        }
      });
      ok(drawn > 1000);
    }
  });
}

Deno.test("a cone around the pole has one slope all round it", async () => {
  const cone = gridOf([-180, 89, 180, 90], 60, (lat) => (lat - 89) * 30_000);
  const picture = await renderTerrain(cone, makeProjection("Orthographic", 90, 0, 1.5e6, 300, 300), SLOPE);
  eachPixel(
    picture,
    (x, y) => Math.hypot(x - 150, y - 150) < 12 || near(slopeAt(picture, x, y), degrees(30_000 / 111_694), 0.5),
  );
});

Deno.test("light comes from the top left of the picture, however the map is turned", async () => {
  const hill = gridOf([0, 0, 0.1, 0.1], 1200, (lat, lon) => 3000 - 40_000 * Math.hypot(lat - 0.05, lon - 0.05));
  const shades = await Promise.all([0, 130].map(async (rotate) => {
    const picture = await renderTerrain(hill, { center: "0.05,0.05", scale: 2e5, size: [100, 100], rotate }, {
      style: "hillshade",
    });
    return [picture.getPixel(20, 20) & 255, picture.getPixel(80, 80) & 255];
  }));
  ok(shades[0][0] > 220 && shades[0][1] < 120);
  shades[0].forEach((grey, i) => near(shades[1][i], grey, 2));
});

Deno.test("shading shows no seam between cells, zones, levels or sides of the dateline", async () => {
  const plane = (lat, lon) => 5000 * ((lon + 360) % 360 - 180) + 20_000 * (lat - 50);
  const cell = (west, south, perDegree) => gridOf([west, south, west + 0.5, south + 0.5], perDegree, plane);
  const mosaic = new Mosaic([
    cell(179.5, 49.5, 1200),
    cell(-180, 49.5, 1200),
    cell(179.5, 50, 600),
    cell(-180, 50, 120),
  ]);
  const { east, north } = metersPerDegree(50);
  for (const scale of [2e4, 3e5, 9e5]) {
    const picture = await renderTerrain(mosaic, { center: "50,180", scale, size: [300, 300] }, SLOPE);
    eachPixel(
      picture,
      (x, y) =>
        near(slopeAt(picture, x, y), degrees(Math.hypot(5000 / east, 20_000 / north)), 0.35, `1:${scale} ${x},${y}`),
    );
  }
});

Deno.test("a void is transparent, and leaves no pit around it", async () => {
  const holed = gridOf([0, 0, 1, 1], 120, (lat, lon) => Math.hypot(lat - 0.5, lon - 0.5) < 0.1 ? NaN : 700);
  for (const size of [40, 121, 900]) {
    const picture = await renderTerrain(holed, { size, projection: "llxy" }, { style: "terrarium" });
    eachPixel(picture, (x, y) => {
      const radius = Math.hypot(x + 0.5 - size / 2, y + 0.5 - size / 2) / size;
      if (radius < 0.07) equal(picture.getPixel(x, y) >>> 24, 0);
      else if (radius > 0.11 || picture.getPixel(x, y) >>> 24) equal(terrariumAt(picture, x, y), 700);
    });
  }
});

Deno.test("a fitted view is opaque to its edges", async () => {
  const grid = gridOf([6, 59, 7, 60], 1200, (lat) => lat * 10);
  for (const size of [undefined, 33, 100, 257, 511]) {
    for (const style of ["relief", "terrarium"]) {
      ok(
        (await renderTerrain(grid, { size }, { style })).data.every((byte, i) => i % 4 < 3 || byte === 255),
        `${style} ${size}`,
      );
    }
  }
});

Deno.test("fillVoids bridges holes, across cells too, and changes no height", () => {
  const plane = (lat, lon) => 1000 + 300 * lat + 600 * lon;
  const holed = (lat, lon) => Math.hypot(lat - 0.5, lon - 1) < 0.08 ? NaN : plane(lat, lon);
  const source = new Mosaic([gridOf([0, 0, 1, 1], 120, holed), gridOf([1, 0, 2, 1], 120, holed)]);
  const [before, after] = [source, fillVoids(source)].map((each) => cropGrid(each));
  ok(before.data.some(Number.isNaN));
  after.data.forEach((height, i) => {
    if (Number.isNaN(before.data[i])) near(height, plane(i % 121 / 120, Math.floor(i / 121) / 120), 0.01);
    else equal(height, before.data[i]);
  });
  deepEqual([source, fillVoids(source)].map((each) => Math.round(elevationAt(each, { lat: 0.5, lon: 1 }))), [
    NaN,
    1750,
  ]);
  equal(elevationAt(fillVoids(source), { lat: 1.01, lon: 1 }), NaN);
});

Deno.test("grids that share no edge are interpolated across the gap", () => {
  const source = new Mosaic([gridOf([0, 0, 0.9, 1], 10, () => 10), gridOf([1, 0, 2, 1], 10, () => 20)]);
  near(elevationAt(source, { lat: 0.55, lon: 0.925 }), 12.5, 1e-9);
});

Deno.test("fillVoids leaves a void sea void", () => {
  const island = gridOf([0, 0, 1, 1], 120, (lat, lon) => Math.hypot(lat - 0.5, lon - 0.5) < 0.2 ? 100 : NaN);
  equal(elevationAt(fillVoids(island), { lat: 0.5, lon: 0.73 }), NaN);
});

Deno.test("cropping adds no post beyond the data", () => {
  const cell = cropGrid(gridOf([5, 89, 6, 90], 120, () => 1), { sampleFactor: 7 });
  deepEqual([cell.columns, cell.rows, cell.data.every((post) => post === 1)], [18, 18, true]);
  equal(cropGrid(gridOf([-179.5, 0, 179.5, 1], 1, () => 1)).columns, 360);
});

Deno.test("the default ramp draws a sea floor blue, and a deep basin green", async () => {
  for (const [depth, isBlue] of [[-4000, true], [-400, false]]) {
    const [, green, blue] = (await renderTerrain(
      gridOf([0, 0, 1, 1], 20, (_, lon) => lon < 0.5 ? depth : 300),
      { size: "native" },
    )).data;
    equal(blue > green, isBlue);
  }
});
