import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { signedArea } from "../../lib/image/geometry.ts";
import { contours, elevationAt, Mosaic, openElevation, render } from "../../mod.ts";
import { near } from "../support/harness.js";
import { coveredArea, gridOf } from "../support/terrain.js";
import { LEFT, TOP, utmTile } from "../support/utmTile.js";

const cone = (lat, lon) => 1000 - 2000 * Math.hypot(lat, lon);
const linesOf = (source, options) =>
  contours(source, options).features.map(({ properties, geometry }) => ({ ...properties, ...geometry }));

Deno.test("a cone over four cells gives unbroken circles, with the high ground on their left", () => {
  const source = new Mosaic(
    [[-1, -1], [-1, 0], [0, -1], [0, 0]].map(([x, y]) =>
      gridOf([x, y, x + 1, y + 1], 700, (lat, lon) => Math.max(1, cone(lat, lon)))
    ),
  );
  const lines = linesOf(source, { interval: 250 });
  deepEqual(lines.map(({ elevation }) => elevation), [250, 500, 750]);
  for (const { elevation, coordinates } of lines) {
    const radius = (1000 - elevation) / 2000;
    deepEqual(coordinates[0], coordinates.at(-1));
    for (const point of coordinates) near(Math.hypot(...point), radius, 1e-5);
    near(signedArea(coordinates.map(([x, y]) => ({ x, y }))), Math.PI * radius ** 2, 1e-4);
  }
  deepEqual(linesOf(source, { interval: "1000ft", base: 100 }).map(({ elevation }) => elevation), [100, 404.8, 709.6]);
});

Deno.test("a contour stops at a void, and is cut only by the dateline", () => {
  const [open, ...rest] = linesOf(
    gridOf([-0.3, -0.3, 0.3, 0.3], 100, (lat, lon) => lon > 0.2 ? NaN : Math.max(1, cone(lat, lon))),
    { interval: 505 },
  );
  deepEqual([rest, open.coordinates[0][0], open.coordinates.at(-1)[0]], [[], 0.2, 0.2]);
  const [cut] = linesOf(gridOf([179.7, -0.3, 180.3, 0.3], 100, (lat, lon) => Math.max(1, cone(lat, lon - 180))), {
    interval: 505,
  });
  equal(cut.type, "MultiLineString");
  for (const part of cut.coordinates) {
    ok(part.every(([lon]) => Math.abs(lon) <= 180 && Math.sign(lon) === Math.sign(part[0][0])));
  }
});

Deno.test("on real terrain every vertex is on its level, and lines end only at the edge", async () => {
  const hills = await openElevation("builtin:sample");
  const { west, south, east, north } = hills.bounds;
  const isAtEdge = ([lon, lat]) => Math.min(lon - west, east - lon, lat - south, north - lat) < 1e-6;
  for (const { elevation, coordinates } of linesOf(hills, { interval: 200 })) {
    for (const [lon, lat] of coordinates.filter((point) => !isAtEdge(point))) {
      near(elevationAt(hills, { lat, lon }), elevation, 0.02);
    }
    ok(
      String(coordinates[0]) === String(coordinates.at(-1)) ||
        (isAtEdge(coordinates[0]) && isAtEdge(coordinates.at(-1))),
    );
  }
  throws(() => contours(hills, { interval: 0 }), /contour interval/);
});

Deno.test("drawn contours have their width, and index lines twice that", async () => {
  const source = gridOf([-0.5, -0.5, 0.5, 0.5], 200, (lat, lon) => Math.max(5, cone(lat, lon)));
  const inkOf = async (indexEvery) => {
    const layer = {
      type: "contours",
      source,
      interval: 600,
      indexEvery,
      labels: false,
      lineWidth: 1.5,
      lineColor: "black",
    };
    return coveredArea(await render({ view: { projection: "llxy", size: 400 }, layers: [layer] }));
  };
  near(await inkOf(0), 2 * Math.PI * 80 * 1.5, 15);
  near(await inkOf(1), 2 * Math.PI * 80 * 3, 15);
});

Deno.test("drawn contours reach the height of a single post", async () => {
  const source = gridOf([0, 0, 0.1, 0.1], 100, (lat, lon) => Math.hypot(lat - 0.05, lon - 0.05) < 0.001 ? 195 : 120);
  const layers = [{ type: "contours", source, interval: 190, lineColor: "black" }];
  ok(coveredArea(await render({ view: { size: 300 }, layers })) > 10);
});

Deno.test("a projected grid is traced on its own pixels, so a summit of one pixel keeps its contours", () => {
  const isSummit = (x, y) => x === LEFT + 505 && y === TOP - 505;
  const tile = utmTile({ height: (x, y) => isSummit(x, y) ? 1000 : 1 });
  const { features } = contours(tile, { interval: 50 });
  equal(features.length, 19);
  for (const { properties, geometry: { coordinates } } of features) {
    ok(signedArea(coordinates.map(([x, y]) => ({ x, y }))) > 0);
    for (const [lon, lat] of coordinates) near(elevationAt(tile, { lat, lon }), properties.elevation, 1.5);
  }
});
