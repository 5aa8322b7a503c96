import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import {
  createTileHandler,
  elevationAt,
  elevationsAt,
  lineOfSight,
  OMGrid,
  OMTerrain,
  openElevation,
  render,
  viewshed,
} from "../../mod.ts";
import { tryCommand } from "../cross/command.js";
import { near, testWithFolder } from "../support/harness.js";

const hills = await openElevation("builtin:sample");
const SIGHT = { at: "36.586,-84.267", height: 30, radius: 2000 };
const QUERY = "at=36.586,-84.267&radius=2km";
const terrain = { type: "terrain", source: "builtin:sample" };

async function get(path) {
  using handler = await createTileHandler({ layers: [terrain] }, { threads: 1 });
  return await handler(new Request(`http://localhost${path}`));
}

testWithFolder("each front end names a bad option in its own spelling", async () => {
  throws(() => viewshed(hills, { ...SIGHT, targetHeight: "tall" }), {
    option: "targetHeight",
    message: /^Cannot read targetHeight "tall": write metres/,
  });
  const words = ["viewshed", "builtin:sample", "--at", SIGHT.at, "--radius", "900", "--target-height", "tall"];
  match((await tryCommand(words)).err, /Cannot read --target-height "tall"/);
  const response = await get(`/viewshed.json?${QUERY}&target-height=tall`);
  match(await response.text(), /^Cannot read target-height "tall"/);
  equal(response.headers.get("hypso-option"), "target-height");
  equal((await get(`/viewshed.json?${QUERY}&inner-radius=3km`)).headers.get("hypso-option"), "inner-radius");
  throws(() => viewshed(hills, { ...SIGHT, at: "5,5" }), /open sea needs fillSea/);
});

Deno.test("a server answers with an option that has no effect, and says so", async () => {
  const response = await get(`/viewshed.geojson?${QUERY}&scale-bar`);
  equal(response.status, 200);
  match(JSON.parse(response.headers.get("hypso-warnings")).join(), /does not use scale-bar, which is for a map/);
});

Deno.test("a server describes only the options that are safe", async () => {
  const { questions } = await (await get("/questions.json")).json();
  const { options, outputs } = questions.find(({ name }) => name === "viewshed");
  const { kind, unit, range, limit, isCommon } = options.find(({ name }) => name === "radius");
  deepEqual([kind, unit, range, limit, isCommon], ["length", "m", [1, 500_000], 200_000, true]);
  ok(!options.some(({ name }) => ["observers", "output", "paper"].includes(name)));
  equal(outputs.find(({ extension }) => extension === ".tif").mediaType, "image/tiff");
});

Deno.test("a layer reports a key that has no effect", async () => {
  const heard = [];
  const layers = [terrain, { type: "viewshed", ...SIGHT, result: "count", visibleColor: "red", sourceUnit: "ft" }];
  await render({ view: { size: 32 }, layers }, { onWarning: (message) => heard.push(message) });
  match(heard.join(), /visibleColor has no effect without result visible/);
  match(heard.join(), /sourceUnit/);
});

Deno.test("the library takes the forms that flags do, and stops at a signal", () => {
  const typed = viewshed(hills, {
    at: "36.586N 84.267W",
    height: "30m",
    radius: "2km",
    sector: "10,100",
    refraction: "3/4",
  });
  deepEqual([...typed.data], [...viewshed(hills, { ...SIGHT, sector: [10, 100], refraction: "radio" }).data]);
  throws(() => viewshed(hills, { ...SIGHT, signal: AbortSignal.abort() }), { name: "AbortError" });
  const stop = new AbortController();
  throws(() => viewshed(hills, { ...SIGHT, signal: stop.signal, onProgress: () => stop.abort() }), {
    name: "AbortError",
  });
});

Deno.test("a result is read at a place in any form", () => {
  const seen = viewshed(hills, SIGHT);
  for (const place of [SIGHT.at, [36.586, -84.267], { lat: 36.586, lon: -84.267 }]) {
    deepEqual([seen.valueAt(place), seen.statusAt(place)], [1, "known"]);
  }
});

Deno.test("each count of observers has its polygons, and their areas add up", () => {
  const seen = viewshed(hills, { ...SIGHT, at: [SIGHT.at, "36.59,-84.26"], result: "count" });
  const properties = seen.toFeatures().map((feature) => feature.properties);
  deepEqual(properties.map(({ count }) => count), [1, 2]);
  near(properties[0].seenKm2 + properties[1].seenKm2, seen.summary.area.seen, 1e-9);
});

Deno.test("least heights above the sea, with no target, give the areas of the ground that is seen", () => {
  const least = viewshed(hills, { ...SIGHT, result: "least-height", targetAbove: "sea" });
  deepEqual(least.summary.area, viewshed(hills, SIGHT).summary.area);
  ok(least.valueAt(SIGHT.at) > 900);
});

Deno.test("a viewshed as a layer tints what is seen, and leaves the rest clear", async () => {
  const seen = viewshed(hills, SIGHT);
  const { data } = await render({ view: { size: "native" }, layers: [seen] });
  const alphas = data.filter((_, i) => i % 4 === 3);
  ok(alphas.every((alpha) => alpha < 128));
  equal(alphas.filter((alpha) => alpha > 50).length, seen.data.filter((value) => value === 1).length);
});

Deno.test("a server gives a height and a profile from the same terrain", async () => {
  const level = (height) =>
    new OMGrid({ west: 0, south: 0, lonStep: 0.1, latStep: 0.1, columns: 2, rows: 2, data: Array(4).fill(height) });
  const [low, high] = [100, 200].map((height) => ({ type: "terrain", source: level(height) }));
  for (const top of [high, { type: "group", layers: [high] }, new OMTerrain(high.source)]) {
    using handler = await createTileHandler({ layers: [low, top] }, { threads: 1 });
    const ask = async (path) => await (await handler(new Request(`http://localhost${path}`))).json();
    equal((await ask("/elevation?at=0.05,0.05")).elevation, 200);
    near((await ask("/profile.json?from=0.05,0.05&to=0.06,0.06")).points[0].elevation, 200, 1e-6);
  }
});

Deno.test("a server describes elevation, and answers at the route that it describes", async () => {
  const { questions } = await (await get("/questions.json")).json();
  const { options, outputs } = questions.find(({ name }) => name === "elevation");
  deepEqual(options.map(({ name }) => name), ["at", "above", "unit", "method", "mgrs"]);
  deepEqual(outputs.map(({ extension }) => extension), [".json"]);
  equal((await (await get(`/elevation.json?at=${SIGHT.at}&method=nearest`)).json()).elevation, 981);
});

Deno.test("a plain look-up never gives metres above the sea for another unit or reference", () => {
  for (const options of [{ unit: "ft" }, { above: "ellipsoid" }]) {
    throws(() => elevationsAt(hills, [SIGHT.at], options), /metres above sea level.*call elevation\(/);
    throws(() => elevationAt(hills, SIGHT.at, options), /no options: call elevation\(/);
  }
});

Deno.test("a promise for heights and a controller for a signal are named as such", () => {
  throws(() => viewshed(Promise.resolve(hills), SIGHT), /Cannot use a promise as heights/);
  throws(() => viewshed(hills, { ...SIGHT, signal: new AbortController() }), { name: "OptionError", option: "signal" });
});

testWithFolder("a height that could be for either end is offered both", async () => {
  throws(() => lineOfSight(hills, { from: SIGHT.at, to: "36.6,-84.2", height: 30 }), /"fromHeight" or "toHeight"/);
  match(await (await get("/radio.json?to-height=30")).text(), /did you mean height or target-height/);
  match((await tryCommand(["radio", "builtin:sample", "--to-height", "30"])).err, /--height or --target-height/);
});
