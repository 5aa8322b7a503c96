import { deepEqual, equal, ok, throws } from "node:assert/strict";
import * as d3 from "d3-geo";
import * as fc from "fast-check";
import { distanceToPaths, ringsContain } from "../../lib/image/geometry.ts";
import { Canvas, Length } from "../../mod.ts";
import { between, forAll, near, random } from "../support/harness.js";
import { coveredArea, eachPixel, GLOBES, makeProjection } from "../support/terrain.js";

const toPlace = ([lon, lat]) => ({ lat, lon });
const anywhere = [between(-90, 90), between(-180, 180)];
const wide = (name, lat, lon) => makeProjection(name, lat, lon, 1e9, 300, 200);

/** A star of great circles around a place, clockwise, as d3 wants it. */
function starAround(lat, lon, radius, seed) {
  const [next, turn] = [random(seed), d3.geoRotation([-lon, -lat + 90]).invert];
  const ring = Array.from({ length: 9 }, (_, i) => turn([-40 * i, 90 - radius * (0.4 + 0.6 * next())]));
  return [...ring, ring[0]];
}

/** Asserts that rings hold just the pixels whose places pass a test, but for those at an edge. */
function assertFills(projection, rings, holds) {
  eachPixel(projection, (x, y) => {
    const pixel = { x: x + 0.37, y: y + 0.61 };
    const place = projection.inverse(pixel.x, pixel.y);
    if (ringsContain(rings, pixel) !== (place !== null && holds([place.lon, place.lat]))) {
      ok(distanceToPaths(rings, pixel) < 0.3, `pixel ${x},${y}`);
    }
  }, 11);
}

for (const name of GLOBES) {
  Deno.test(`${name}: a polygon with a hole fills what d3 says it holds, wound either way`, async () => {
    await forAll(
      [...anywhere, ...anywhere, between(5, 70), fc.nat(), fc.boolean()],
      (lat, lon, atLat, atLon, radius, seed, isReversed) => {
        const [outer, hole] = [
          starAround(atLat, atLon, radius, seed),
          starAround(atLat, atLon, radius / 4, seed + 1).reverse(),
        ];
        const projection = wide(name, lat, lon);
        const shape = [isReversed ? outer.toReversed() : outer, hole].map((ring) => ring.map(toPlace));
        const rings = projection.forwardShape(shape, { lineType: "greatCircle", filled: true });
        assertFills(
          projection,
          rings,
          (point) => d3.geoContains({ type: "Polygon", coordinates: [outer, hole] }, point),
        );
      },
      25,
    );
  });

  Deno.test(`${name}: a circle of any size fills the places within its radius`, async () => {
    await forAll([...anywhere, ...anywhere, between(1, 175)], (lat, lon, atLat, atLon, radius) => {
      const projection = wide(name, lat, lon);
      const rings = projection.forwardCircle({ lat: atLat, lon: atLon }, radius, { filled: true });
      assertFills(projection, rings, (point) => d3.geoDistance(point, [atLon, atLat]) < radius * Math.PI / 180);
    }, 25);
  });

  Deno.test(`${name}: boxes over the dateline, the poles and the whole world fill their places`, () => {
    for (
      const [west, south, east, north] of [[160, -30, -150, 20], [-180, -90, 180, -60], [-180, 0, 180, 90], [
        -180,
        -90,
        180,
        90,
      ], [-100, 40, 120, 90]]
    ) {
      for (const [lat, lon] of [[0, 0], [0, 180], [90, 0], [-70, 100], [35, -170]]) {
        const projection = wide(name, lat, lon);
        const rings = projection.forwardRect({ lat: north, lon: west }, { lat: south, lon: east }, { filled: true });
        assertFills(
          projection,
          rings,
          ([x, y]) => y > south && y < north && (west < east ? x > west && x < east : x > west || x < east),
        );
      }
    }
  });

  Deno.test(`${name}: a great circle is within a quarter pixel, at any scale`, async () => {
    await forAll(
      [between(-60, 60), between(-180, 180), between(0, 360), between(3.5, 8)],
      (lat, lon, azimuth, power) => {
        const projection = makeProjection(name, lat, lon, 10 ** power);
        const along = (degrees) => d3.geoRotation([-lon, -lat, azimuth]).invert([degrees, 0]);
        const paths = projection.forwardLine(toPlace(along(-17)), toPlace(along(12)));
        for (let step = -20; step <= 20; step++) {
          const [x, y] = along(Math.min(12, step * 10 ** power / 4e7));
          const pixel = projection.forward(y, x);
          if (step * 10 ** power / 4e7 > -17 && pixel.x > 0 && pixel.x < 400 && pixel.y > 0 && pixel.y < 300) {
            near(distanceToPaths(paths, pixel), 0, 0.25);
          }
        }
      },
      30,
    );
  });
}

Deno.test("clipped areas are those of d3", async () => {
  for (
    const [name, make, angle] of [["Orthographic", d3.geoOrthographic, 90], ["Gnomonic", d3.geoGnomonic, 80], [
      "LLXY",
      d3.geoEquirectangular,
      null,
    ]]
  ) {
    await forAll([...anywhere, ...anywhere, fc.nat()], (lat, lon, atLat, atLon, seed) => {
      const ring = starAround(atLat, atLon, 70, seed);
      const projection = makeProjection(name, lat, lon, 1e12, 300, 300);
      const canvas = new Canvas(300, 300);
      canvas.fill(projection.forwardLLPoly(ring.map(toPlace), { filled: true }), "black");
      const oracle = make().rotate([-lon, -projection.center.lat]).scale(6378137 * 3272 / projection.scale).precision(
        0.01,
      );
      const area = d3.geoPath(angle ? oracle.clipAngle(angle) : oracle).area({ type: "Polygon", coordinates: [ring] });
      near(coveredArea(canvas), area, 30 + area * 0.003, name);
    }, 25);
  }
});

Deno.test("each line type takes its own course", () => {
  const map = makeProjection("Mercator", 50, -40, 1e8);
  const ends = [{ lat: 40, lon: -74 }, { lat: 60, lon: 5 }];
  const chord = [ends.map(({ lat, lon }) => map.forward(lat, lon))];
  const bow = (lineType) =>
    Math.max(...map.forwardLine(...ends, { lineType })[0].map((point) => distanceToPaths(chord, point)));
  deepEqual(map.forwardLine(...ends, { lineType: "straight" }), chord);
  ok(bow("rhumb") < 1e-6 && bow("latLon") > 3 && bow("greatCircle") > 30);
  equal(map.forwardLine(...ends, { segments: 7 })[0].length, 8);
  deepEqual(
    map.forwardPoly([0.5, -1, 0.75, 0], { lineType: "straight" })[0][1],
    map.forward(0.75 / (Math.PI / 180), 0),
  );
});

Deno.test("a line over the cut comes in two parts that end on its two sides", () => {
  const [east, west] = makeProjection("LLXY", 0, 0, 1e12).forwardLine({ lat: 0, lon: 170 }, { lat: 20, lon: -170 }, {
    lineType: "rhumb",
  });
  near(Math.abs(east.at(-1).x - 200), 200, 1e-3);
  near(Math.abs(west[0].x - 200), 200, 1e-3);
  const ends = [east[0], east.at(-1), west[0], west.at(-1)].filter(({ x }) => Math.abs(x - 200) > 199);
  near(ends[0].y, ends[1].y, 1e-6);
});

Deno.test("arcs run clockwise from north, and close as chords or pies", () => {
  const map = makeProjection("Orthographic", 0, 0, 1e6);
  const arc = (options) => map.forwardArc(map.center, 30, { unit: Length.KM, start: 0, extent: 90, ...options });
  const radius = 30_000 * 3272 / 1e6;
  const [open] = arc({});
  near(Math.hypot(open[0].x - 200, open[0].y - 150 + radius), 0, 0.01);
  near(Math.hypot(open.at(-1).x - 200 - radius, open.at(-1).y - 150), 0, 0.01);
  for (const [closure, share] of [["pie", Math.PI / 4], ["chord", Math.PI / 4 - 0.5]]) {
    const canvas = new Canvas(400, 300);
    canvas.fill(arc({ closure, filled: true }), "black");
    near(coveredArea(canvas), share * radius ** 2, 15);
  }
  equal(map.forwardCircle(map.center, 0.1, { segments: 64 })[0].length, 65);
});

Deno.test("forwardRaster warps a picture between its corners, over the dateline too", () => {
  const image = new Canvas(2, 2);
  ["red", "lime", "blue", "white"].forEach((color, i) => image.setPixel(i & 1, i >> 1, color));
  for (const name of GLOBES) {
    const map = makeProjection(name, 50, 180, 3e7);
    const warped = map.forwardRaster({ lat: 56, lon: 170 }, { lat: 44, lon: -170 }, image, "fast");
    const colorAt = ([lat, lon]) => warped.getPixel(map.forward(lat, lon).x, map.forward(lat, lon).y);
    deepEqual([[55, 171], [51, -179], [45, 179], [49, -171], [57, 180]].map(colorAt), [
      0xffff0000,
      0xff00ff00,
      0xff0000ff,
      0xffffffff,
      0,
    ], name);
  }
});

Deno.test("bad geometry is refused, and degenerate geometry ends", () => {
  const map = wide("Orthographic", 0, 0);
  throws(() => map.forwardLLPoly([0, 0, NaN, 1]), /latitude NaN/);
  throws(() => map.forwardLLPoly([0, 0, 1]), /one is left over/);
  throws(() => map.forwardCircle(map.center, -1), /radius -1/);
  throws(() => map.forwardLine(map.center, map.center, { lineType: "rumb" }), /did you mean "rhumb"/);
  for (const name of GLOBES) {
    for (const places of [[0, 0, 0, 180], [90, 0, -90, 0], [90, 0, 90, 180], [80, 0, 80, 180], [1, 1, 1, 1]]) {
      for (const lineType of ["straight", "rhumb", "greatCircle", "latLon"]) {
        const points = [false, true].flatMap((filled) => wide(name, 30, 0).forwardLLPoly(places, { lineType, filled }))
          .flat();
        ok(
          points.length < 20_000 && points.every(({ x, y }) => Number.isFinite(x + y)),
          `${name} ${places} ${lineType}`,
        );
      }
    }
  }
});
