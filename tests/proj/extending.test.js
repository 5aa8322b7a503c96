// Projections that a user could write: nothing here is imported from lib/.
import { deepEqual, equal, ok } from "node:assert/strict";
import { Azimuth, Cylindrical, GeoProj, OMGrid, ProjectionWrapper, render } from "../../mod.ts";

const RADIANS = Math.PI / 180;
/** The planet's radius is 100 pixels. */
const VIEW = {
  center: [0, 0],
  width: 700,
  height: 500,
  planetRadius: 1e6,
  pixelsPerMeter: 1,
  scale: 1e4,
  maxScale: 1e9,
};

class Sinusoidal extends GeoProj {
  name = "Sinusoidal";

  project(lat, lon) {
    const metersPerDegree = this.planetRadius * RADIANS;
    return { x: metersPerDegree * (lon - this.center.lon) * Math.cos(lat * RADIANS), y: metersPerDegree * lat };
  }

  unproject(x, y) {
    const metersPerDegree = this.planetRadius * RADIANS;
    const lat = y / metersPerDegree;
    const turn = x / metersPerDegree / Math.cos(lat * RADIANS);
    if (Math.abs(lat) > 90 || Math.abs(turn) > 180) return null;
    return { lat, lon: GeoProj.wrapLongitudeDeg(this.center.lon + turn) };
  }

  domain() {
    return { kind: "sheet", middle: this.center.lon, south: -90, north: 90 };
  }

  crs() {
    return `+proj=sinu +lon_0=${this.center.lon} +R=${this.planetRadius}`;
  }
}

class Stereographic extends Azimuth {
  name = "Stereographic";

  horizon() {
    return 90;
  }

  spread(up) {
    return 2 / (1 + up);
  }

  rise(distance) {
    return distance <= 2 ? 1 - distance * distance / 4 : NaN;
  }

  crs() {
    return `+proj=stere +lat_0=${this.center.lat} +lon_0=${this.center.lon} +R=${this.planetRadius}`;
  }
}

class Equirectangular extends Cylindrical {
  name = "Equirectangular";
  #parallel;

  constructor(options) {
    super(options);
    this.#parallel = options.parallel;
  }

  project(lat, lon) {
    const metersPerDegree = this.planetRadius * RADIANS;
    return { x: metersPerDegree * lon * Math.cos(this.#parallel * RADIANS), y: metersPerDegree * lat };
  }

  unproject(x, y) {
    const metersPerDegree = this.planetRadius * RADIANS;
    return this.ifOnMap(y / metersPerDegree, x / metersPerDegree / Math.cos(this.#parallel * RADIANS));
  }

  crs() {
    return `+proj=eqc +lat_ts=${this.#parallel} +R=${this.planetRadius}`;
  }

  options() {
    return { ...super.options(), parallel: this.#parallel };
  }
}

class Mirrored extends ProjectionWrapper {
  name = "Mirrored";

  clone() {
    return this.cloneWith();
  }

  pixelIn({ x, y }) {
    return { x: this.width - x, y };
  }

  pixelOut(pixel) {
    return this.pixelIn(pixel);
  }
}

function near(actual, expected, tolerance = 1e-9) {
  ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
}

function areaOf(ring) {
  const twice = ring.slice(1).reduce((sum, to, i) => sum + ring[i].x * to.y - to.x * ring[i].y, 0);
  return Math.abs(twice) / 2;
}

const CASES = [
  { map: new Sinusoidal(VIEW), lat: 60, lon: 90, x: 350 + 25 * Math.PI, y: 250 - 100 * Math.PI / 3 },
  { map: new Stereographic(VIEW), lat: 0, lon: 60, x: 350 + 200 / Math.sqrt(3), y: 250 },
  {
    map: new Equirectangular({ ...VIEW, parallel: 60 }),
    lat: 45,
    lon: 90,
    x: 350 + 25 * Math.PI,
    y: 250 - 25 * Math.PI,
  },
  { map: new Mirrored(new Sinusoidal(VIEW)), lat: 0, lon: 90, x: 350 - 50 * Math.PI, y: 250 },
];

for (const { map, lat, lon, x, y } of CASES) {
  Deno.test(`a clone of a user's ${map.name} puts a place where its formula says`, () => {
    const pixel = map.clone().forward(lat, lon);
    near(pixel.x, x);
    near(pixel.y, y);
  });

  Deno.test(`a user's ${map.name} finds the place at a pixel`, () => {
    const place = map.inverse(x, y);
    near(place.lat, lat);
    near(place.lon, lon);
  });

  Deno.test(`a user's ${map.name} has no place off the map`, () => equal(map.inverse(0, 0), null));
}

Deno.test("a box is cut at the edge of a user's equal-area map, and keeps its area", () => {
  const rings = new Sinusoidal(VIEW).forwardRect({ lat: 30, lon: 150 }, { lat: 0, lon: -150 }, { filled: true });
  equal(rings.length, 2);
  near(areaOf(rings[0]) + areaOf(rings[1]), 100 * 100 * (Math.PI / 3) * Math.sin(Math.PI / 6), 2);
});

Deno.test("a user's projection is georeferenced", () => {
  const { crs, transform } = new Sinusoidal(VIEW).georeference();
  equal(crs, "+proj=sinu +lon_0=0 +R=1000000");
  deepEqual(transform.map(Math.round), [-3.5e6, 1e4, 0, 2.5e6, 0, -1e4]);
});

Deno.test("a user's own option tells two views apart", () => {
  const at = (parallel) => new Equirectangular({ ...VIEW, parallel });
  ok(at(60).equals(at(60)));
  ok(!at(60).equals(at(30)));
});

Deno.test("terrain in a user's projection fills its box, to within a post", async () => {
  // Each post stands for a degree around it, so these cover 90° by 60°.
  const data = new Int16Array(90 * 60).fill(5);
  const source = new OMGrid({ west: 0.5, south: 0.5, lonStep: 1, latStep: 1, columns: 90, rows: 60, data });
  const canvas = await render({
    view: new Sinusoidal(VIEW),
    background: "transparent",
    layers: [{ type: "terrain", source }],
  });
  for (let y = 100; y < 300; y++) {
    const lat = (250 - (y + 0.5)) / 100 / RADIANS;
    for (let x = 300; x < 550; x++) {
      const lon = (x + 0.5 - 350) / 100 / RADIANS / Math.cos(lat * RADIANS);
      const degreesOutside = Math.max(-lat, lat - 60, -lon, lon - 90);
      const alpha = canvas.data[4 * (y * 700 + x) + 3];
      if (degreesOutside < 0) equal(alpha, 255);
      if (degreesOutside > 1) equal(alpha, 0);
    }
  }
});
