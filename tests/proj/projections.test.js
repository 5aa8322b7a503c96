import { deepEqual, equal, notEqual, ok, throws } from "node:assert/strict";
import proj4 from "proj4";
import { meshOf, placeInCell } from "../../lib/proj/mesh.ts";
import {
  AspectRatioProjection,
  Canvas,
  Datum,
  DatumShiftProjection,
  GeoProj,
  Length,
  LLXY,
  OptionError,
  RotatedProjection,
} from "../../mod.ts";
import { between, forAll, near } from "../support/harness.js";
import { coveredArea, eachPixel, GLOBES, makeProjection } from "../support/terrain.js";

const RADIANS = Math.PI / 180;
const WRAPPERS = {
  plain: (inner) => inner,
  stretched: (inner) => new AspectRatioProjection(inner, { width: 500, height: 200 }),
  shifted: (inner) => new DatumShiftProjection(inner, Datum.ED50),
  rotated: (inner) => (inner.setRotationAngle(0.5), new RotatedProjection(inner)),
};
const views = [between(-75, 75), between(-180, 180), between(4, 7.3).map((power) => 10 ** power)];

for (const name of GLOBES) {
  Deno.test(`${name}: inverse undoes forward, in every wrapper`, async () => {
    for (const wrap of Object.values(WRAPPERS)) {
      await forAll([...views, between(0, 400), between(0, 200)], (lat, lon, scale, x, y) => {
        const projection = wrap(makeProjection(name, lat, lon, scale));
        const place = projection.inverse(x, y);
        const back = place ? projection.forward(place.lat, place.lon) : { x, y };
        near(Math.hypot(back.x - x, back.y - y), 0, 0.003);
      }, 60);
    }
  });

  Deno.test(`${name}: proj4 puts places where the georeference says`, async () => {
    for (const wrap of [WRAPPERS.plain, WRAPPERS.stretched, WRAPPERS.rotated]) {
      await forAll([between(-70, 70), between(-170, 170), between(0, 400), between(0, 200)], (lat, lon, i, j) => {
        const projection = wrap(makeProjection(name, lat, lon, 1e6));
        const { crs, transform: t } = projection.georeference();
        const place = projection.inverse(i, j);
        const [x, y] = proj4(crs).forward([place.lon, place.lat]);
        const tolerance = Math.hypot(t[1], t[2]) * 1e-4;
        near(Math.hypot(x - t[0] - i * t[1] - j * t[2], y - t[3] - i * t[4] - j * t[5]), 0, tolerance, crs);
        near(projection.getGCTForProjection().forward(place.lat, place.lon).x, x, tolerance);
      }, 30);
    }
  });

  Deno.test(`${name}: the visible bounds hold every pixel, and little more`, async () => {
    await forAll([between(-90, 90), ...views.slice(1)], (lat, lon, scale) => {
      const projection = makeProjection(name, lat, lon, scale);
      const { west, south, east, north } = projection.visibleBounds;
      const span = east > west ? east - west : east - west + 360;
      const lats = [];
      eachPixel({ width: 401, height: 301 }, (x, y) => {
        const place = projection.inverse(x, y);
        if (!place) return;
        lats.push(place.lat);
        ok(
          place.lat >= south - 1e-3 && place.lat <= north + 1e-3 && (place.lon - west + 720.001) % 360 <= span + 0.002,
        );
      }, 20);
      ok(north - south < 1.15 * (Math.max(...lats) - Math.min(...lats)));
    }, 40);
  });

  Deno.test(`${name}: the mesh covers the map once, within 0.05 px`, async () => {
    await forAll([between(-90, 90), between(-180, 180), between(5, 8.3)], (lat, lon, power) => {
      const projection = makeProjection(name, lat, lon, 10 ** power, 258, 258);
      const counts = new Uint8Array(258 * 258);
      for (const cell of meshOf(projection, { left: 0, top: 0, width: 258, height: 258 })) {
        eachPixel(cell, (x, y) => counts[(cell.top + y) * 258 + cell.left + x]++);
        eachPixel(cell, (x, y) => {
          const [guess, truth] = [placeInCell(cell, x, y), projection.inverse(cell.left + x + 0.5, cell.top + y + 0.5)];
          const [a, b] = [guess, truth].map((place) => projection.forward(place.lat, place.lon));
          near(Math.hypot(a.x - b.x, a.y - b.y), 0, 0.05);
        }, Math.ceil(cell.width / 7));
      }
      eachPixel(projection, (x, y) => equal(counts[y * 258 + x], +!!projection.inverse(x + 0.5, y + 0.5)), 5);
    }, 12);
  });

  Deno.test(`${name}: getScale fits a box, and a clone is equal but apart`, () => {
    const projection = makeProjection(name, 60, 178, 1e6);
    const copy = projection.clone();
    ok(copy.equals(projection));
    equal(copy.hashCode(), projection.hashCode());
    copy.setScale(projection.getScale({ lat: 64, lon: 177 }, { lat: 56, lon: 179 }));
    near(Math.max(copy.forward(56, 178).y - 150, 150 - copy.forward(64, 178).y), 150, name === "CADRG" ? 3 : 1);
    ok(!copy.equals(projection));
    equal(projection.scale, 1e6);
  });

  Deno.test(`${name}: no place gives a NaN pixel, and bad numbers are named`, () => {
    const projection = makeProjection(name, 40, 10, 5e7);
    for (const lat of [-90, -40, 0, 90, 95]) {
      for (const lon of [-170, -81, 10, 99, 180, 1e6]) {
        ok(Object.values(projection.forward(lat, lon)).every(Number.isFinite), `${lat},${lon}`);
      }
    }
    throws(() => projection.forward(NaN, 0), /latitude NaN/);
    throws(() => projection.inverse(0, Infinity), /y Infinity/);
    throws(() => makeProjection(name, 0, NaN, 1e6), /centre longitude NaN/);
    throws(() => makeProjection(name, 0, 0, 0), /scale 0/);
    throws(() => makeProjection(name, 0, 0, 1e6, 0), OptionError);
  });
}

Deno.test("a scale means 3272 pixels to the metre", () => {
  near(makeProjection("Mercator", 0, 0, 1e6).forward(0, 1).x - 200, 6378137 * RADIANS * 3272 / 1e6, 1e-9);
  near(makeProjection("LLXY", 0, 0, 1e6).xPixConstant, 131125, 0.01);
});

Deno.test("a unit of a plane is 1e8 pixels over the scale", () => {
  deepEqual(makeProjection("Cartesian", 4.5e6, 3e5, 1e10).forward(4.5e6 + 100, 3e5 + 300), { x: 203, y: 149 });
});

Deno.test("a scale follows the planet's radius and the screen's pixels", () => {
  const mars = makeProjection("Orthographic", 0, 0, 1e8, 400, 300, {
    planetRadius: 3e6,
    pixelsPerMeter: 1000,
    maxScale: Infinity,
  });
  near(mars.forward(0, 90).x, 230, 1e-9);
});

Deno.test("CADRG has the ARC system's pixel constants", () => {
  const chart = makeProjection("CADRG", 40, 0, 1e6);
  deepEqual([chart.zone, chart.xPixConstant, chart.yPixConstant], [2, 201728, 66816]);
  deepEqual([makeProjection("CADRG", -77, 0, 1e6).zone, chart.isPlotable(81, 0)], [8, false]);
});

Deno.test("a new view's scale, size and centre are held within their limits", () => {
  const map = makeProjection("Mercator", 90, 190, 1e12, 1000, 3);
  near(map.scale, 2 * Math.PI * 6378137 * 3272 / 1000, 1e-3);
  near(map.center.lat, 89.427, 0.001);
  deepEqual([map.center.lon, map.height], [-170, 10]);
});

Deno.test("a scale that is too small is raised", () => {
  const map = makeProjection("Mercator", 0, 0, 1e6);
  map.setScale(1);
  equal(map.scale, 62);
});

Deno.test("LLXY keeps its view between the poles", () => {
  const flat = makeProjection("LLXY", 89, 0, 2e7);
  near(flat.upperLeft.lat, 90, 1e-9);
});

Deno.test("a view converted to LLXY keeps its scale", () => {
  const map = makeProjection("Mercator", 0, 0, 62);
  equal(LLXY.convertProjection(map).scale, 62);
});

Deno.test("a longitude in radians wraps", () => {
  near(GeoProj.wrapLongitude(4), 4 - 2 * Math.PI, 1e-12);
});

Deno.test("the unit of a planet's coordinates is the degree", () => {
  const map = makeProjection("Mercator", 0, 0, 1e6);
  equal(map.ucuom, Length.DECIMAL_DEGREE);
});

Deno.test("pan goes to the edge of the view by default", () => {
  const map = makeProjection("Mercator", 60, 179, 2e7);
  const top = map.inverse(200, 0).lat;
  map.panN();
  near(map.center.lat, top, 1e-9);
});

Deno.test("a pan east keeps its latitude, and crosses the dateline", () => {
  const map = makeProjection("Mercator", 60, 179, 2e7);
  map.panE(1);
  near(map.center.lat, 60, 1e-9);
  near(map.center.lon, -179, 1e-9);
});

Deno.test("pan follows a rhumb line", () => {
  const map = makeProjection("Mercator", 60, -179, 2e7);
  const before = map.clone();
  map.panSW(3);
  const { x, y } = before.forward(map.center.lat, map.center.lon);
  near(200 - x, y - 150, 1e-6);
});

Deno.test("a globe that is smaller than its view still pans", () => {
  const globe = makeProjection("Orthographic", 0, 0, 1e9);
  globe.panE();
  ok(globe.center.lon > 45);
});

Deno.test("a pan stops at the pole", () => {
  const globe = makeProjection("Orthographic", 0, 0, 1e9);
  globe.panN(200);
  equal(globe.center.lat, 90);
});

Deno.test("every setting is in the ID", () => {
  const utm = (more) => makeProjection("UTMProjection", 50, 9, 1e6, 400, 300, more).projectionID;
  equal(new Set([{}, { zone: 33 }, { northern: false }, { ellipsoid: "Airy" }, { rotationAngle: 1 }].map(utm)).size, 5);
  const inner = makeProjection("LLXY", 50, 9, 1e6);
  notEqual(
    new DatumShiftProjection(inner, Datum.ED50).projectionID,
    new DatumShiftProjection(inner, Datum.WGS_72).projectionID,
  );
});

Deno.test("Lambert agrees with proj4 in the south, and with one parallel", () => {
  for (const parallels of [[-18, -36], [45, 45]]) {
    const cone = {
      parallels,
      centralMeridian: 134,
      referenceLat: parallels[0] / 2,
      falseEasting: 1e5,
      falseNorthing: 2e5,
      ellipsoid: "Clarke 1866",
    };
    const projection = makeProjection("LambertConformal", parallels[0], 134, 1e7, 400, 300, cone);
    const [x, y] = proj4(projection.georeference().crs).forward([150, parallels[1]]);
    const ours = projection.getGCTForProjection().forward(parallels[1], 150);
    near(Math.hypot(ours.x - x, ours.y - y), 0, 0.001);
  }
});

Deno.test("Lambert refuses opposite parallels", () => {
  throws(
    () => makeProjection("LambertConformal", 0, 0, 1e6, 400, 300, { parallels: [30, -30] }),
    /parallels 30 and -30/,
  );
});

Deno.test("a datum shift moves places as proj4 does", () => {
  const map = new DatumShiftProjection(
    makeProjection("UTMProjection", 60, 10, 1e4, 400, 300, { ellipsoid: "International" }),
    Datum.ED50,
  );
  const { crs, transform: t } = map.georeference();
  const [[x, y], pixel] = [proj4("WGS84", crs, [10, 60]), map.forward(60, 10)];
  near(Math.hypot(t[0] + pixel.x * t[1] - x, t[3] + pixel.y * t[5] - y), 0, 0.01);
  ok(Math.hypot(pixel.x - 200, pixel.y - 150) > 20);
});

Deno.test("off a globe there is no place", () => {
  const globe = makeProjection("Orthographic", 0, 0, 1e12);
  equal(globe.inverse(0, 0), null);
});

Deno.test("a hidden place goes on the rim of a globe", () => {
  const globe = makeProjection("Orthographic", 0, 0, 1e12);
  near(globe.forward(0, 120).x, 350, 1e-9);
});

Deno.test("forwardRaw tells which places a globe hides", () => {
  const globe = makeProjection("Orthographic", 0, 0, 1e12);
  const { x, visible } = globe.forwardRaw([0, 30 * RADIANS, 0, 120 * RADIANS]);
  near(x[0], 275, 1e-9);
  deepEqual(visible, [true, false]);
});

Deno.test("the background of a globe is a disc", () => {
  const globe = makeProjection("Orthographic", 0, 0, 1e12);
  const canvas = new Canvas(400, 300);
  globe.drawBackground(canvas, "blue");
  near(coveredArea(canvas) / (Math.PI * 150 ** 2), 1, 0.002);
});

Deno.test("inverseShape breaks a path where it leaves a globe", () => {
  const globe = makeProjection("Orthographic", 0, 0, 1e12);
  equal(globe.inverseShape([[{ x: 200, y: 150 }, { x: 0, y: 0 }, { x: 210, y: 150 }]]).length, 2);
});

Deno.test("a clone equals its original after the same changes", () => {
  const original = makeProjection("Mercator", 70, 20, 1e12);
  const copy = original.clone();
  for (const each of [original, copy]) {
    each.setSize(100, 100);
    each.setCenter("28N 16W");
  }
  ok(copy.equals(original));
});

Deno.test("a centre may be typed", () => {
  const map = makeProjection("Mercator", 70, 20, 1e6);
  map.setCenter("28N 16W");
  deepEqual(map.center, { lat: 28, lon: -16 });
});

Deno.test("a centre with its longitude first is refused", () => {
  throws(() => makeProjection("Mercator", -122, 37, 1e6), /order may be swapped/);
});

Deno.test("the bounds of a view of the world start at 180° W", () => {
  deepEqual(makeProjection("LLXY", 0, 20, 1e12, 800, 400).visibleBounds.west, -180);
});
