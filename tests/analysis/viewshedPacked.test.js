// What is made from a packed result must equal what is made from a value and a status for each post.
import { deepEqual, equal, ok } from "node:assert/strict";
import { lazyPolygonsWhere, polygonsWhere } from "../../lib/analysis/polygons.ts";
import { UNKNOWN } from "../../lib/analysis/resultStatus.ts";
import { castViewshed } from "../../lib/analysis/viewshed/castViewshed.ts";
import { imageOfClasses } from "../../lib/drawing/overlays/valueClasses.ts";
import { viewshedClasses } from "../../lib/drawing/overlays/viewshed.ts";
import { Canvas } from "../../lib/image/Canvas.ts";
import { resize, shrink } from "../../lib/image/resample.ts";
import { savePolygons } from "../../lib/questions/savePolygons.ts";
import { castOnThread } from "../../lib/questions/viewshed/castWork.ts";
import { writePolygons } from "../../lib/questions/viewshed/outputs.ts";
import { Viewshed } from "../../lib/questions/viewshed/Viewshed.ts";
import { OMGrid, openElevation, render, viewshed, writeFeatures } from "../../mod.ts";
import { near, random, testWithFolder } from "../support/harness.js";

const RESULTS = ["visible", "count", "least-height"];
const SIDE = 121;
const next = random(3);
const holed = new OMGrid({
  west: 10,
  south: 40,
  lonStep: 0.001,
  latStep: 0.001,
  columns: SIDE,
  rows: SIDE,
  data: Float32Array.from({ length: SIDE * SIDE }, (_, post) => post % 997 === 500 ? NaN : Math.round(20 * next())),
});

function packed(result, options) {
  return viewshed(holed, { at: ["40.05,10.05", "40.07,10.065"], height: 120, radius: "4km", result, ...options });
}

/** Reading `data` unpacks a result for good. */
function plain(result, options) {
  const seen = packed(result, options);
  ok(seen.data.includes(NaN) && seen.status.includes(UNKNOWN));
  return seen;
}

/** A result that fails the test if it is unpacked. */
function sealed(result) {
  const seen = packed(result);
  for (const key of ["data", "status"]) {
    Object.defineProperty(seen, key, { get: () => ok(false, `${key} was read`) });
  }
  return seen;
}

for (const result of RESULTS) {
  Deno.test(`a map is drawn without unpacking, and is the same: ${result}`, async () => {
    const looks = [
      [50, {}],
      [200, { hiddenColor: "#00f8" }],
      ...result === "least-height" ? [] : [[50, { mask: true }]],
    ];
    for (const [width, look] of looks) {
      const draw = (grid) =>
        render({
          view: { size: [width, width], projection: "utm" },
          layers: [{ type: "viewshed", grid, radius: "4km", ...look }],
        });
      const lean = await draw(sealed(result));
      ok(lean.data.some((byte) => byte > 0));
      deepEqual(lean.data, (await draw(plain(result))).data);
    }
  });

  Deno.test(`a picture shrinks by columns as it does whole: ${result}`, () => {
    const classes = viewshedClasses(plain(result), {});
    const whole = imageOfClasses(plain(result), classes).whole();
    for (const [width, height] of [[1, 1], [37, 23], [whole.width, whole.height - 1]]) {
      const lean = shrink(imageOfClasses(sealed(result), classes), width, height);
      deepEqual(lean.data, resize(whole, width, height, "smooth").data);
    }
  });
}

Deno.test("a smooth resize gives each pixel the mean over its area, with colour counted by alpha", () => {
  const picture = new Canvas(7, 5);
  for (let i = 0; i < 35; i++) picture.setPixel(i % 7, Math.floor(i / 7), [0, 0x80ff4000, 0xff0080ff][i * i % 11 % 3]);
  for (const [width, height] of [[3, 2], [9, 4]]) {
    const { data } = resize(picture, width, height, "smooth");
    for (let pixel = 0; pixel < width * height; pixel++) {
      // Cut into 7 × 5 pieces, a new pixel has each of them wholly in one old pixel.
      const sums = [0, 0, 0, 0];
      for (let piece = 0; piece < 35; piece++) {
        const x = Math.floor((pixel % width * 7 + piece % 7) / width);
        const y = Math.floor((Math.floor(pixel / width) * 5 + Math.floor(piece / 7)) / height);
        const [red, green, blue, alpha] = picture.data.subarray(4 * (y * 7 + x));
        [red, green, blue, 1].forEach((value, channel) => sums[channel] += value * alpha);
      }
      sums.forEach((sum, channel) => near(data[4 * pixel + channel], sum / (channel < 3 ? sums[3] : 35) || 0, 0.5));
    }
  }
});

Deno.test("counts pass the most that a byte holds", () => {
  const seen = viewshed(holed, { at: Array(130).fill("40.05,10.05"), height: 500, radius: 200, result: "count" });
  deepEqual(seen.summary.counts.map(({ count }) => count), [130]);
  equal(seen.valueAt("40.051,10.05"), 130);
});

for (const result of ["visible", "count"]) {
  testWithFolder(`GeoJSON is written without unpacking, and holds the features: ${result}`, async (folder) => {
    await writePolygons({ result: sealed(result) }, `${folder}/a.geojson`);
    const features = plain(result).toFeatures();
    ok(features.some(({ geometry }) => geometry.coordinates.some((rings) => rings.length > 1)));
    equal(Deno.readTextFileSync(`${folder}/a.geojson`), `${JSON.stringify({ type: "FeatureCollection", features })}\n`);
  });
}

testWithFolder(
  "KML that is written a ring at a time is that of any features, for none, one or many",
  async (folder) => {
    const seen = plain("visible");
    const tests = [() => false, () => true, (value) => value > 0];
    const featuresBy = (trace) =>
      tests.map((holds) => (
        {
          properties: { name: "<A>", fill: "#f00" },
          geometry: { type: "MultiPolygon", coordinates: trace(seen, holds) },
        }
      ));
    deepEqual(featuresBy(lazyPolygonsWhere).map(({ geometry }) => Math.min(2, geometry.coordinates.length)), [0, 1, 2]);
    await savePolygons(`${folder}/lean.kml`, featuresBy(lazyPolygonsWhere), {}, "Seen");
    await writeFeatures(featuresBy(polygonsWhere), `${folder}/plain.kml`, { name: "Seen" });
    equal(Deno.readTextFileSync(`${folder}/lean.kml`), Deno.readTextFileSync(`${folder}/plain.kml`));
  },
);

const CAST = {
  observers: [{ at: { lat: 36.586, lon: -84.267 } }, { at: { lat: 36.6, lon: -84.25 }, name: "B" }],
  radius: 2000,
  innerRadius: 0,
  height: 30,
  above: "ground",
  targetHeight: 0,
  targetAbove: "ground",
  hasTarget: false,
  refraction: "optical",
  result: "least-height",
};

testWithFolder("a viewshed from another thread is the same, and tells of its progress", async () => {
  const terrain = await openElevation("builtin:sample");
  const castBy = async (cast) => {
    const heard = [];
    const hear = (...said) => heard.push(said);
    const { posts, parts, summary } = await cast({ ...CAST, onWarning: hear, onProgress: hear });
    const { data, status } = new Viewshed(posts, parts, summary, "ground");
    return { data: data.join(), status, summary, heard };
  };
  const here = await castBy((options) => castViewshed(terrain, options));
  ok(here.heard.length >= 2);
  deepEqual(await castBy((options) => castOnThread(terrain.recipe, options)), here);
});

testWithFolder("a thread that fails gives nothing, so that the caller meets the error itself", async () => {
  const { recipe } = await openElevation("builtin:sample");
  equal(await castOnThread(recipe, { ...CAST, innerRadius: 3000 }), undefined);
});
