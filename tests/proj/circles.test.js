import { deepEqual, equal, ok, throws } from "node:assert/strict";
import * as d3 from "d3-geo";
import { ringsContain } from "../../lib/image/geometry.ts";
import { Ellipsoid, Length, OMCircle, RotatedProjection } from "../../mod.ts";
import { near } from "../support/harness.js";
import { makeProjection } from "../support/terrain.js";

const RADIANS = Math.PI / 180;
const MOON = 1_737_400;
const ORIGIN = { lat: 0, lon: 0 };

/** The radians from the origin to the first point of a circle. */
function arcOf(projection, [[{ x, y }]]) {
  const { lat, lon } = projection.inverse(x, y);
  return d3.geoDistance([0, 0], [lon, lat]);
}

const moonWith = (name, more) => makeProjection(name, 0, 0, 5e6, 400, 300, more);
const MOONS = {
  ...Object.fromEntries(
    ["Mercator", "LLXY", "CADRG", "Orthographic", "Gnomonic"].map((name) => [
      name,
      moonWith(name, { planetRadius: MOON }),
    ]),
  ),
  UTM: moonWith("UTMProjection", { ellipsoid: new Ellipsoid("Moon", MOON, 830) }),
  Lambert: moonWith("LambertConformal", { ellipsoid: new Ellipsoid("Moon", MOON, 830) }),
  wrapped: new RotatedProjection(moonWith("Mercator", { planetRadius: MOON, rotationAngle: 1 })),
};

for (const [name, moon] of Object.entries(MOONS)) {
  Deno.test(`${name}: a radius is a length on the map's planet, or an angle`, () => {
    near(arcOf(moon, moon.forwardCircle(ORIGIN, 100, { unit: Length.KM })) * MOON, 100_000, 0.01);
    near(arcOf(moon, moon.forwardCircle(ORIGIN, 2)), 2 * RADIANS, 1e-9);
    near(arcOf(moon, moon.forwardCircle(ORIGIN, 0.03, { unit: Length.RADIAN })), 0.03, 1e-9);
  });
}

Deno.test("a circle graphic keeps an angle as an angle on another planet", () => {
  for (const [radius, arc] of [["2deg", 2 * RADIANS], ["0.03 rad", 0.03], ["100km", 1e5 / MOON], [1e5, 1e5 / MOON]]) {
    const circle = new OMCircle({ center: ORIGIN, radius });
    circle.generate(MOONS.Mercator);
    near(arcOf(MOONS.Mercator, circle.figure.lines), arc, 1e-9, radius);
  }
});

const PLANES = {
  "metres": { ucuom: Length.METER, y: 0, unit: Length.KM, expected: 2000 },
  "feet": { ucuom: Length.FEET, y: 0, unit: Length.METER, expected: 2 / 0.3048 },
  "a radius with no unit": { ucuom: Length.METER, y: 0, expected: 2 },
  "no unit, at a possible latitude": { y: 40, unit: Length.KM, expected: 2000 / 6378137 / RADIANS },
  "no unit, at a northing": { y: 4.5e6, unit: Length.KM, expected: 2000 },
};

for (const [name, { ucuom, y, unit, expected }] of Object.entries(PLANES)) {
  Deno.test(`a circle on a plane: ${name}`, () => {
    const plane = makeProjection("Cartesian", y, 0, 1e8);
    plane.setUcuom(ucuom);
    near(150 - plane.forwardCircle(plane.center, 2, { unit })[0][0].y, expected, 1e-6);
  });
}

/** Whether a place is in a pie, by spherical trigonometry; undefined within 3° of an edge. */
function pieHolds({ center, radius, start, extent }, { lat, lon }) {
  const [turn, height] = d3.geoRotation([-center.lon, 90 - center.lat])([lon, lat]);
  const arc = 90 - height;
  const azimuth = 180 - turn;
  const swept = (Math.sign(extent) * (azimuth - start) + 1080) % 360;
  const toSide = Math.min(swept, 360 - swept, Math.abs(swept - Math.abs(extent))) * Math.sin(arc * RADIANS);
  if (toSide < 3 || Math.abs(arc - radius) < 3) return undefined;
  return arc < radius && swept < Math.abs(extent);
}

function checkPie(map, pie) {
  const rings = map.forwardArc(pie.center, pie.radius, { ...pie, closure: "pie", filled: true });
  let checked = 0;
  for (let i = 0; i < 40; i++) {
    const pixel = { x: 3.1 + i * 9.9, y: 2.3 + i * 113 % 295 };
    const place = map.inverse(pixel.x, pixel.y);
    const expected = place ? pieHolds(pie, place) : undefined;
    if (expected === undefined) continue;
    equal(ringsContain(rings, pixel), expected, JSON.stringify({ pie, place }));
    checked++;
  }
  ok(checked > 5);
}

for (const name of ["Orthographic", "LLXY"]) {
  Deno.test(`${name}: large pies fill their own side`, () => {
    const map = makeProjection(name, -60, 58, 1e12);
    for (const [lat, lon] of [[89.999, -180], [90, 0], [-90, 30], [0, 0], [35, 139]]) {
      for (const radius of [89.5, 90, 135, 179.9, 180]) {
        for (const [start, extent] of [[90, 7.6], [0, 180], [33, -250], [200, 0.001], [10, 360]]) {
          checkPie(map, { center: { lat, lon }, radius, start, extent });
        }
      }
    }
  });
}

Deno.test("a short chord of a circle near a hemisphere cuts off a sliver, not the world", () => {
  const map = makeProjection("LLXY", 0, 0, 1e12);
  const rings = map.forwardArc({ lat: 20, lon: 10 }, 89.5, { start: 80, extent: 20, closure: "chord", filled: true });
  deepEqual([map.forward(20, 10), map.forward(-20, -170)].map((pixel) => ringsContain(rings, pixel)), [false, false]);
});

Deno.test("segments below 1 are automatic", () => {
  const map = makeProjection("Mercator", 40, -75, 5e7);
  for (const segments of [-1, 0, 0.5]) {
    deepEqual(map.forwardLine(map.center, ORIGIN, { segments }), map.forwardLine(map.center, ORIGIN));
    deepEqual(map.forwardCircle(map.center, 5, { segments }), map.forwardCircle(map.center, 5));
  }
  throws(() => map.forwardCircle(map.center, 5, { segments: NaN }), /segments NaN/);
});

Deno.test("an arc's angles are degrees, whatever the unit of its radius", () => {
  const map = makeProjection("Orthographic", 0, 0, 1e7);
  const end = map.forwardArc(ORIGIN, 0.01, { unit: Length.RADIAN, extent: 90 })[0].at(-1);
  near(end.y, 150, 1e-6);
});
