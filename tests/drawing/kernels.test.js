// Each kernel's work is held against a plain reference in double precision.
import { deepEqual, equal, ok } from "node:assert/strict";
import { ColorRamp, OMGrid } from "../../mod.ts";
import { near, random } from "../support/harness.js";
import { eachPixel, gridOf, makeProjection, metersPerDegree, renderTerrain, terrariumAt } from "../support/terrain.js";

const RADIANS = Math.PI / 180;
const next = random(3);
const rough = gridOf(
  [10, 59, 10.25, 59.25],
  1200,
  (lat, lon) => Math.round(500 + 400 * Math.sin(lat * 300) * Math.cos(lon * 170) + 40 * next()),
);
const native = (look, grid = rough) => renderTerrain(grid, { size: "native" }, look);
const postAt = (x, y) => rough.get(x, rough.rows - 1 - y);
const inner = (visit) => eachPixel({ width: 299, height: 299 }, (x, y) => visit(x + 1, y + 1), 2);

/** Horn's rise per metre, eastward and northward. */
function horn(x, y, zFactor = 1) {
  const { east, north } = metersPerDegree(59.25 - y / 1200);
  const side = (dx, dy) =>
    postAt(x + dx - dy, y + dy - dx) + 2 * postAt(x + dx, y + dy) + postAt(x + dx + dy, y + dy + dx);
  return [(side(1, 0) - side(-1, 0)) / east, (side(0, -1) - side(0, 1)) / north].map((rise) => rise * 150 * zFactor);
}

function light([p, q], azimuth, altitude) {
  const toward = p * Math.sin(azimuth * RADIANS) + q * Math.cos(azimuth * RADIANS);
  return Math.max(0, (Math.sin(altitude * RADIANS) - Math.cos(altitude * RADIANS) * toward) / Math.hypot(1, p, q));
}

Deno.test("hillshade is gdaldem's formula, with true spacing on each row", async () => {
  for (const look of [{}, { azimuth: 100, altitude: 20, zFactor: 2.5 }]) {
    const picture = await native({ style: "hillshade", ...look });
    inner((x, y) =>
      near(
        picture.getPixel(x, y) & 255,
        1 + 254 * light(horn(x, y, look.zFactor), look.azimuth ?? 315, look.altitude ?? 45),
        0.51,
      )
    );
  }
});

Deno.test("multidirectional light is gdaldem's blend of four", async () => {
  const picture = await native({ style: "hillshade", multidirectional: true });
  inner((x, y) => {
    const slope = horn(x, y);
    const sum = [225, 270, 315, 360].reduce(
      (total, azimuth) => total + Math.cos(Math.atan2(...slope) - azimuth * RADIANS) ** 2 * light(slope, azimuth, 45),
      0,
    );
    near(picture.getPixel(x, y) & 255, 1 + 127 * sum, 0.51);
  });
});

Deno.test("slope is degrees, and aspect the bearing downhill", async () => {
  const [slope, aspect] = [
    await native({ style: "slope", ramp: [[0, "black"], [63.75, "white"]] }),
    await native({ style: "aspect", ramp: [[0, "black"], [360, "white"]] }),
  ];
  inner((x, y) => {
    const [p, q] = horn(x, y);
    near((slope.getPixel(x, y) & 255) / 4, Math.min(63.75, Math.atan(Math.hypot(p, q)) / RADIANS), 0.15);
    if (Math.abs(p) > 1e-3) {
      near((aspect.getPixel(x, y) & 255) * 360 / 255, (Math.atan2(-p, -q) / RADIANS + 360) % 360, 0.85);
    }
  });
});

Deno.test("whole metres get exactly the ramp's colours, hard steps too", async () => {
  const ramp = new ColorRamp([[200, "#102030"], [500, "#ff8000"], [500, "#0000ff80"], [803, "white"]]);
  const picture = await native({ style: "color", ramp });
  inner((x, y) => equal(picture.getPixel(x, y), ramp.colorAt(postAt(x, y))));
  deepEqual([0, 350, 500, 501, 9e3].map((z) => ramp.colorAt(z)), [
    0xff102030,
    0xff885018,
    0xffff8000,
    0x800101ff,
    0xffffffff,
  ]);
});

Deno.test("encodings hold each height, and a void is transparent over the code for 0 m", async () => {
  const heights = [0, -431.5, 3107.2, 3107.1, 8848.86, NaN];
  const grid = new OMGrid({ west: 0, south: 0, lonStep: 0.01, latStep: 0.01, columns: 6, rows: 1, data: heights });
  const [terrarium, mapbox] = [
    await native({ style: "terrarium" }, grid),
    await native({ style: "terrain-rgb" }, grid),
  ];
  heights.slice(0, 5).forEach((z, x) => {
    near(terrariumAt(terrarium, x, 0), z, 1 / 400);
    near((mapbox.getPixel(x, 0) & 0xffffff) / 10 - 10_000, z, 0.05);
  });
  deepEqual([terrarium.getPixel(5, 0), mapbox.getPixel(5, 0), mapbox.getPixel(2, 0)], [
    0x00800000,
    0x000186a0,
    0xff020000,
  ]);
});

Deno.test("enlarged heights are Catmull-Rom's, held within the nearest four posts", async () => {
  const view = makeProjection("UTMProjection", 59.1, 10.1, 40_000, 300, 280);
  const picture = await renderTerrain(rough, view, { style: "terrarium" });
  const weights = (
    t,
  ) => [-t * (1 - t) ** 2 / 2, 1 - t * t * (5 - 3 * t) / 2, t * (1 + 4 * t - 3 * t * t) / 2, -t * t * (1 - t) / 2];
  eachPixel(picture, (x, y) => {
    const { lat, lon } = view.inverse(x + 0.5, y + 0.5);
    const [u, v] = [(lon - 10) * 1200, (lat - 59) * 1200];
    const post = (i, j) => rough.get(Math.floor(u) + i - 1, Math.floor(v) + j - 1);
    const cubic = weights(u % 1).reduce(
      (sum, a, i) => sum + a * weights(v % 1).reduce((line, b, j) => line + b * post(i, j), 0),
      0,
    );
    const four = [post(1, 1), post(1, 2), post(2, 1), post(2, 2)];
    // Right on a line of posts, the mesh may put a pixel in the square next door.
    if ([u, v].every((t) => t % 1 > 0.01 && t % 1 < 0.99)) {
      near(terrariumAt(picture, x, y), Math.min(Math.max(cubic, Math.min(...four)), Math.max(...four)), 0.3);
    }
  }, 3);
});

Deno.test("reduced heights are averages, so fine detail does not sparkle", async () => {
  const stripes = gridOf([0, 0, 1, 1], 1200, (lat, lon) => Math.round((lat + lon) * 1200) % 2 * 1000);
  for (const size of [37, 100, 333]) {
    const picture = await renderTerrain(stripes, { size, projection: "llxy" }, { style: "terrarium" });
    eachPixel({ width: size - 4, height: size - 4 }, (x, y) => near(terrariumAt(picture, x + 2, y + 2), 500, 25));
  }
});

Deno.test("sea is water, but land that passes through 0 on its way below sea level is not", async () => {
  const noise = random(9);
  const grid = gridOf(
    [0, 0, 1, 1],
    120,
    (_, lon) => lon < 0.2 ? 0 : lon < 0.4 ? 50 : Math.round((0.7 - lon) * 20 + 3 * noise() - 1.5),
  );
  const picture = await native({ sea: "blue" }, grid);
  eachPixel(
    picture,
    (x, y) =>
      ok(
        (picture.getPixel(x, y) === 0xff0000ff) === (x < 24) || (x > 70 && x < 82 && grid.get(x, 120 - y) === 0),
        `${x},${y}`,
      ),
  );
  ok((await native({ sea: false }, grid)).getPixel(5, 5) !== (await native({}, grid)).getPixel(5, 5));
});

Deno.test("OpenMap's views follow its formulas", async () => {
  const [meters, colored, slope] = await Promise.all(
    ["meters", "colored", "slope"].map((view) => native({ style: `openmap-${view}` })),
  );
  inner((x, y) => {
    const [z, rise] = [postAt(x, y), postAt(x + 1, y + 1) - postAt(x - 1, y - 1)];
    equal(meters.getPixel(x, y) & 255, 6 + 21 * (Math.floor(z / 25) % 10));
    equal(slope.getPixel(x, y) & 255, Math.min(215, Math.max(1, Math.floor(107 + rise / Math.sqrt(0.4)))));
    if (z > 490 && z < 609) equal(colored.getPixel(x, y), 0xffb39e4d - 0x010101 * (rise > 0 ? 0 : rise ? 12 : 6));
  });
  const boundary = await native({ style: "openmap-boundary" });
  deepEqual([5, 199, 200].map((x) => boundary.getPixel(x, 5) & 255), [7, 12, 1]);
});
