import { equal, ok } from "node:assert/strict";
import { GroundSearch } from "../../lib/analysis/corridor/GroundSearch.ts";
import { LRUCache } from "../../lib/base/LRUCache.ts";
import { latticeOver } from "../../lib/elevation/lattice.ts";
import { readPosts } from "../../lib/elevation/readPosts.ts";
import { surveysOf } from "../../lib/elevation/surfaces.ts";
import { rasterSource } from "../../lib/formats/heights/rasterSource.ts";
import { WORLD } from "../../lib/geo/bounds.ts";
import { elevationAt, fillVoids, Mosaic, UTMProjection } from "../../mod.ts";
import { near } from "../support/harness.js";
import { eachPixel, gridOf, renderTerrain, terrariumAt } from "../support/terrain.js";

function zone(number) {
  const view = new UTMProjection({ center: "46,18", zone: number, scale: 1e6, width: 10, height: 10 });
  return { name: `UTM ${number}N`, crs: `EPSG:326${number}`, metersPerUnit: 1, ...view.getGCTForProjection() };
}
const [WEST_ZONE, EAST_ZONE] = [zone(33), zone(34)];
/** The tests' metres are counted from here, in the western zone. */
const ORIGIN = { x: 732_000, y: 5_100_000 };
const placeAt = (x, y) => WEST_ZONE.inverse(ORIGIN.x + x, ORIGIN.y + y);
function metersAt({ lat, lon }) {
  const { x, y } = WEST_ZONE.forward(lat, lon);
  return [x - ORIGIN.x, y - ORIGIN.y];
}
const plane = (x, y) => 500 + x / 5 - y / 8;
const even = (meters) => 2 * Math.round(meters / 2);

/** A square raster whose south-western corner is near some of the tests' metres. */
function tile([x, y], size, step, height, system = WEST_ZONE) {
  const { lat, lon } = placeAt(x, y);
  const corner = system.forward(lat, lon);
  const [left, top, side] = [even(corner.x), even(corner.y) + size, size / step];
  const block = Float32Array.from({ length: side * side }, (_, i) => {
    const [east, north] = [left + (i % side + 0.5) * step, top - (Math.floor(i / side) + 0.5) * step];
    return height(
      ...system === WEST_ZONE ? [east - ORIGIN.x, north - ORIGIN.y] : metersAt(system.inverse(east, north)),
    );
  });
  const raster = { width: side, height: side, blockWidth: side, blockHeight: side, readBlock: () => block };
  const transform = [left, step, 0, top, 0, -step];
  return rasterSource({ path: "tile", raster, overviews: [], transform, system }, new LRUCache(1e9));
}

const quarters = (height) => [[-60, -60], [0, -60], [-60, 0], [0, 0]].map((corner) => tile(corner, 60, 2, height));
const westOf = (edge, height) => (x, y) => x < edge ? height(x, y) : NaN;
const eastOf = (edge, height) => (x, y) => x >= edge ? height(x, y) : NaN;
const canopy = () => gridOf([17.9, 45.9, 18.1, 46.1], 1200, () => 900);

/** Ways to store the ground within 60 m of the origin, and the metres by which a plane may be out at their seams. */
const STORAGES = {
  "four tiles": [quarters, 0.005],
  "2 m beside 5 m": [(height) => [tile([-120, -60], 120, 2, height), tile([0, -60], 120, 5, height)], 0.005],
  "tiles with void collars": [
    (height) => [tile([-80, -60], 120, 2, westOf(0, height)), tile([-40, -60], 120, 2, eastOf(0, height))],
    0.005,
  ],
  "two zones cut along one line": [
    (height) => [tile([-80, -60], 120, 2, westOf(0, height)), tile([-40, -70], 140, 2, eastOf(0, height), EAST_ZONE)],
    0.8,
  ],
};

/** A lattice in degrees within 30 m of the origin. */
function windowOf(step = 1e-5) {
  const { lat, lon } = placeAt(0, 0);
  const box = { west: lon - 3e-4, south: lat - 2e-4, east: lon + 3e-4, north: lat + 2e-4 };
  return latticeOver({ west: 0, south: 0, lonStep: 1.4 * step, latStep: step, columns: 1, rows: 1 }, box);
}
const postAt = ({ west, south, lonStep, latStep, rows }, i) => ({
  lat: south + i % rows * latStep,
  lon: west + Math.floor(i / rows) * lonStep,
});
const square = (reach) => ({
  corners: [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([x, y]) => placeAt(x * reach, y * reach)),
});

for (const [name, [store, within]] of Object.entries(STORAGES)) {
  Deno.test(`${name}: a map has no gap, and nothing shows through from below`, async () => {
    for (const below of [[], [canopy()]]) {
      const view = { center: placeAt(0, 0), scale: 2500, size: [200, 200] };
      const picture = await renderTerrain(new Mosaic([...store(() => 100), ...below]), view, { style: "terrarium" });
      eachPixel(picture, (x, y) => near(terrariumAt(picture, x, y), 100, 0.01, `${x},${y}`));
    }
  });

  Deno.test(`${name}: a plane has no gap, and nothing shows through from below`, () => {
    for (const below of [[], [canopy()], [tile([-300, -300], 600, 30, () => 900)]]) {
      const source = new Mosaic([...store(plane), ...below]);
      const lattice = windowOf();
      readPosts(source, lattice).forEach((height, i) => {
        const place = postAt(lattice, i);
        near(height, plane(...metersAt(place)), within, `post at ${metersAt(place)}`);
        near(elevationAt(source, place), height, 0.005);
      });
    }
  });
}

for (const name of Object.keys(STORAGES)) {
  Deno.test(`${name}: a corridor finds a mast beside the seam, and nothing from below`, () => {
    const mast = (x, y) => x === -1 && y === 1 ? 130 : 100;
    for (const below of [[], [canopy()]]) {
      const { top, hasVoid } = new GroundSearch(new Mosaic([...STORAGES[name][0](mast), ...below])).examine([
        square(40),
      ]);
      near(top.elevation, 130, 1e-6);
      equal(hasVoid, false);
    }
  });
}

Deno.test("surveysOf joins the tiles of a survey, among those of another that is as fine", () => {
  const others = [-90, -30, 30].map((y) => tile([100, y], 60, 2, plane, EAST_ZONE));
  const grids = new Mosaic([canopy(), ...others, ...quarters(plane)]).gridsIn(WORLD);
  equal(surveysOf(grids).map(({ grids }) => grids.length).join(), "4,3,1");
});

Deno.test("readPosts reads a grid in degrees onto a projected lattice", () => {
  const [{ projected }] = tile([0, 0], 60, 2, plane).gridsIn(WORLD);
  const source = gridOf([17.9, 45.9, 18.1, 46.1], 1200, (lat, lon) => plane(...metersAt({ lat, lon })));
  readPosts(source, projected.grid, { projected }).forEach((height, i) => {
    near(height, plane(2 * Math.floor(i / 30) + 1, 2 * (i % 30) + 1), 0.005);
  });
});

Deno.test("keepsObstacles keeps a wall's height in every row, and leaves a plane as it is", () => {
  for (const step of [1e-5, 1.7e-5, 6e-5]) {
    const lattice = windowOf(step);
    const wall = new Mosaic([...quarters((x) => x === 1 ? 110 : 100), canopy()]);
    const crests = (options) => {
      const posts = readPosts(wall, lattice, options);
      return Array.from(
        { length: lattice.rows },
        (_, row) => Math.max(...posts.filter((_, i) => i % lattice.rows === row)),
      );
    };
    ok(Math.min(...crests({})) < 109);
    for (const crest of crests({ keepsObstacles: true })) near(crest, 110, 0.003);
    readPosts(new Mosaic(quarters(plane)), lattice, { keepsObstacles: true }).forEach((height, i) => {
      near(height, plane(...metersAt(postAt(lattice, i))), 0.01);
    });
  }
});

Deno.test("a hole that two surveys share stays void, as does a void across a seam", () => {
  const holed = (x, y) => Math.hypot(x, y) < 9 ? NaN : 100;
  const source = new Mosaic([tile([-60, -60], 120, 2, holed), tile([-60, -60], 120, 3, holed, EAST_ZONE)]);
  for (let x = -8; x <= 8; x += 0.5) equal(elevationAt(source, placeAt(x, 0.3)), NaN);
  equal(elevationAt(new Mosaic(quarters((x, y) => x === 1 && y === 5 ? NaN : 100)), placeAt(-0.5, 5)), NaN);
});

Deno.test("fillVoids closes a gap between files in different systems, and adds nothing beyond them", () => {
  const source = new Mosaic([tile([-140, -60], 120, 2, plane), tile([20, -60], 120, 2, plane, EAST_ZONE)]);
  const filled = fillVoids(source);
  equal(elevationAt(source, placeAt(0, 0)), NaN);
  for (let x = -25; x <= 25; x += 2.5) near(elevationAt(filled, placeAt(x, 0)), plane(x, 0), 0.05);
  equal(elevationAt(filled, placeAt(-150, 0)), NaN);
  near(elevationAt(filled, placeAt(-139.5, 0)), plane(-139, 0), 0.005);
});

Deno.test("surveys that are cut along a slanting line leave no void, for a height or a corridor", () => {
  for (const [slant, step] of [[0.3, 2], [1, 2], [-0.6, 5], [2.5, 4]]) {
    const side = (sign) => (x, y) => sign * (x - slant * y - 0.3) > 0 ? 100 : NaN;
    const source = new Mosaic([tile([-60, -60], 120, 2, side(-1)), tile([-60, -70], 140, step, side(1), EAST_ZONE)]);
    equal(readPosts(source, windowOf(5e-6)).filter(Number.isNaN).length, 0, `slant ${slant}`);
    equal(new GroundSearch(source).examine([square(40)]).hasVoid, false, `slant ${slant}`);
  }
});
