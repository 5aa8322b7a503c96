import { deepEqual, equal, notEqual, ok, rejects, throws } from "node:assert/strict";
import { LatticeProjection } from "../../lib/drawing/relief/LatticeProjection.ts";
import * as hypso from "../../mod.ts";
import { between, forAll, near } from "../support/harness.js";
import { GLOBES, makeProjection } from "../support/terrain.js";

const RADIANS = Math.PI / 180;
const TOKYO = { lat: 35, lon: 139 };

for (const name of GLOBES) {
  Deno.test(`${name}: wherever the view is moved, its bounds are on the Earth`, async () => {
    await forAll([between(-90, 90), between(-180, 180), between(0, 8)], (lat, lon, power) => {
      const map = makeProjection(name, 40, -75, 10 ** power);
      map.setCenter({ lat, lon });
      const { west, south, east, north } = map.visibleBounds;
      ok(-90 <= south && south <= north && north <= 90 && Math.abs(west) <= 180 && Math.abs(east) <= 180);
    }, 25);
  });
}

Deno.test("UTM holds a far centre at the edge of its map, and pans back", () => {
  const map = makeProjection("UTMProjection", 0, -75, 5e6);
  map.setCenter([0, 40]);
  near(map.center.lon, 0, 1e-5);
  ok(map.isPlotable(map.center.lat, map.center.lon));
  map.panW();
  ok(map.center.lon < -0.1);
});

Deno.test("UTM goes to a far centre once it has that zone, in either order", () => {
  const centerFirst = makeProjection("UTMProjection", 40, -75, 5e6);
  const zoneFirst = centerFirst.clone();
  centerFirst.setCenter(TOKYO);
  centerFirst.setZone(54);
  zoneFirst.setZone(54);
  zoneFirst.setCenter(TOKYO);
  deepEqual([centerFirst.center, zoneFirst.center], [TOKYO, TOKYO]);
});

Deno.test("a scene is refused if its place is beyond the reach of its UTM zone", async () => {
  for (const where of [{ center: TOKYO, scale: 5e6 }, { bbox: [138, 34, 140, 36] }]) {
    const view = { projection: "utm", zone: 18, size: [50, 50], ...where };
    await rejects(async () => await hypso.render({ view, layers: [] }), /UTM zone 18.*zone 54/);
  }
});

Deno.test("the planet's radius and the screen's pixels move places only where the manual says", () => {
  const movedBy = (setter) =>
    GLOBES.filter((name) => {
      const map = makeProjection(name, 40, -75, 1e6);
      const before = map.forward(41, -74).x;
      map[setter](setter === "setPlanetRadius" ? 3e6 : 2000);
      return map.forward(41, -74).x !== before;
    });
  deepEqual(movedBy("setPlanetRadius"), ["LLXY", "Mercator", "Orthographic", "Gnomonic"]);
  deepEqual(movedBy("setPixelsPerMeter"), GLOBES.filter((name) => name !== "CADRG"));
});

const BOXES = {
  small: [{ lat: 40.01, lon: -75.01 }, { lat: 40, lon: -75 }],
  wide: [{ lat: 62, lon: 0 }, { lat: 58, lon: 30 }],
  tall: [{ lat: 30, lon: 10 }, { lat: 10, lon: 11 }],
};

for (const [name, [northWest, southEast]] of Object.entries(BOXES)) {
  Deno.test(`CADRG: a ${name} box just fits at one scale, whatever the scale was`, () => {
    const charts = [1e3, 1e6, 5e7, 2e8].map((scale) => makeProjection("CADRG", 0, 0, scale));
    const scales = charts.map((chart) => chart.getScale(northWest, southEast));
    equal(new Set(scales).size, 1);
    const fitsAt = (scale) => {
      const chart = makeProjection("CADRG", (northWest.lat + southEast.lat) / 2, 0, scale);
      return (southEast.lon - northWest.lon) / 360 * chart.xPixConstant <= 400 + 1e-6 &&
        (northWest.lat - southEast.lat) / 90 * chart.yPixConstant <= 300 + 1e-6;
    };
    deepEqual([fitsAt(scales[0]), fitsAt(scales[0] * 0.9999)], [true, false]);
    equal(new hypso.RotatedProjection(charts[3]).getScale(northWest, southEast).toFixed(0), scales[0].toFixed(0));
  });
}

for (const name of [...GLOBES, "Cartesian"]) {
  Deno.test(`${name}: getScale for a part of the view is that of a view of that size`, () => {
    const viewOf = (width, height) =>
      makeProjection(name, 20, 10, 1e6, width, height, name === "LambertConformal" ? { parallels: [15, 25] } : {});
    const part = viewOf(800, 600).getScale(...BOXES.tall, { x: 300, y: 350 }, { x: 100, y: 200 });
    near(part / viewOf(200, 150).getScale(...BOXES.tall), 1, 1e-6);
  });
}

Deno.test("getScale between pixels of one row fits the width", () => {
  const plane = makeProjection("Cartesian", 0, 0, 1e6);
  const corner = { x: 0, y: 0 };
  near(plane.getScale(...BOXES.tall, corner, { x: 100, y: 0 }), 1e6, 1e-3);
});

Deno.test("getScale for a part of the view needs two different pixels", () => {
  const plane = makeProjection("Cartesian", 0, 0, 1e6);
  const corner = { x: 0, y: 0 };
  throws(() => plane.getScale(...BOXES.tall, corner), /give two corners/);
  throws(() => plane.getScale(...BOXES.tall, corner, corner), /two corners that differ/);
});

Deno.test("forwardPoly moves no place that is merely near 90°", () => {
  const almost = Math.PI / 2 + 5e-8;
  const map = makeProjection("Mercator", 0, 90, 100);
  near(map.forwardPoly([0, almost, 1e-6, almost])[0][0].x, map.forward(0, almost / RADIANS).x, 1e-6);
  const pole = makeProjection("Orthographic", 90, 0, 1000);
  const short = Math.PI / 2 - 9e-8;
  near(pole.forwardPoly([short, 0, short - 1e-6, 0])[0][0].y, pole.forward(short / RADIANS, 0).y, 1e-6);
});

Deno.test("the poles and the dateline in 32 bits are the poles and the dateline", () => {
  const world = makeProjection("LLXY", 0, 0, 1e12, 400, 300);
  const corners = new Float32Array([Math.PI / 2, -Math.PI, -Math.PI / 2, Math.PI]);
  const { x } = world.forwardRaw(corners);
  deepEqual([...x].map((value) => Math.round(value) + 0), [0, 400]);
  deepEqual(world.forwardRaw(new Float32Array([Math.PI / 2, 0, -Math.PI / 2, 0])).visible, [true, true]);
  equal(world.forwardPoly(corners, { lineType: "latLon" }).length, 1);
});

Deno.test("unlike in OpenMap, wrapping leaves π as it is", () => {
  equal(hypso.GeoProj.wrapLongitude(Math.PI), Math.PI);
});

Deno.test("unlike in OpenMap, LLXY can plot a longitude past 180°", () => {
  ok(makeProjection("LLXY", 0, 0, 1e6).isPlotable(0, 200));
});

Deno.test("unlike in OpenMap, forwardRaw takes radians on a plane too", () => {
  near(makeProjection("Cartesian", 0, 0, 1e8).forwardRaw([0, 1]).x[0], 200 + 1 / RADIANS, 1e-9);
});

const WRAPPERS = [
  (inner) => inner,
  (inner) => new hypso.AspectRatioProjection(inner, { width: 500, height: 200 }),
  (inner) => new hypso.DatumShiftProjection(new hypso.RotatedProjection(inner), hypso.Datum.ED50),
];

function describe(map) {
  const circle = map.forwardCircle({ lat: 41, lon: -74 }, 50, { unit: hypso.Length.KM, segments: 4 });
  const { constructor, projectionID, minScale, maxScale, ucuom } = map;
  return { constructor, projectionID, minScale, maxScale, ucuom, circle, place: map.georeference() };
}

for (const name of [...GLOBES, "Cartesian"]) {
  Deno.test(`${name}: a clone has every setting, and keeps it when the original changes`, () => {
    for (const wrap of WRAPPERS) {
      const inner = makeProjection(name, 10, -70, 1e6);
      inner.setUcuom(hypso.Length.FEET);
      inner.setPlanetRadius?.(3e6);
      inner.setPixelsPerMeter?.(2000);
      inner.setZone?.(17);
      inner.setNorthern?.(false);
      inner.setEllipsoid?.("Airy");
      const map = wrap(inner);
      map.setCenter([40, -75]);
      map.setSize(321, 123);
      map.setRotationAngle(0.3);
      map.setMinScale(2e6);
      map.setMaxScale(Infinity);
      const before = describe(map);
      const copy = map.clone();
      map.panE(3);
      map.setSize(50, 50);
      map.setRotationAngle(1);
      deepEqual(describe(copy), before);
    }
  });
}

Deno.test("a clone of a subclass has its class, its fields and its later settings", () => {
  class Home extends hypso.UTMProjection {
    label = "home";
    constructor() {
      super({ center: [40, -75], scale: 1e6, width: 100, height: 100 });
    }
  }
  class Frame extends hypso.RotatedProjection {}
  const map = new Frame(new Home());
  map.inner.label = "away";
  map.inner.setZone(17);
  map.setSize(200, 50);
  deepEqual(describe(map.clone()), describe(map));
  equal(map.clone().inner.label, "away");
});

Deno.test("a clone of a native view keeps a pan", () => {
  const map = new LatticeProjection({ west: -75, south: 40, lonStep: 0.1, latStep: 0.1, columns: 9, rows: 9 }, true);
  map.panE(1);
  deepEqual(map.clone().forward(40, -75), map.forward(40, -75));
});

Deno.test("projections that draw differently have different IDs", () => {
  const chart = (more) => makeProjection("CADRG", 0, 0, 1e8, 400, 300, more);
  notEqual(chart({ maxScale: Infinity }).projectionID, chart().projectionID);
  const plane = makeProjection("Cartesian", 0, 0, 1e8);
  const inFeet = plane.clone();
  inFeet.setUcuom(hypso.Length.FEET);
  ok(!inFeet.equals(plane));
});
