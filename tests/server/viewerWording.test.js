import { deepEqual, doesNotMatch, equal, match, ok, throws } from "node:assert/strict";
import { LRUCache } from "../../lib/base/LRUCache.ts";
import { layOut } from "../../lib/analysis/viewshed/layout.ts";
import { Terrain } from "../../lib/elevation/Terrain.ts";
import { rasterSource } from "../../lib/formats/heights/rasterSource.ts";
import { firstRadius } from "../../lib/server/viewer/form/defaults.js";
import { createTileHandler, Length, lineOfSight, openElevation } from "../../mod.ts";
import { near } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";
import { LEFT, rasterOf, saddle, TOP, UTM } from "../support/utmTile.js";

const SAMPLE = "builtin:sample";
const open = (source = SAMPLE) => createTileHandler({ layers: [{ type: "terrain", source }] }, { threads: 1 });
const get = (handler, path, init) => handler(new Request(`http://localhost:1${path}`, init));
const json = async (handler, path, init) => await (await get(handler, path, init)).json();

const SIGHT = "/view/profile?from=36.5,-84.3&to=36.7,-84.2";
const SEEN = "/view/viewshed?at=36.6,-84.25";
const LINK = "/view/radio?at=36.6,-84.25&to=36.7,-84.2&frequency=868";

/** A square kilometre of posts a metre apart. */
function lidar() {
  const system = { name: "UTM 33N", crs: "EPSG:32633", metersPerUnit: 1, ...UTM };
  const raster = rasterOf(1000, 1, LEFT, saddle);
  return rasterSource(
    { path: "tile", raster, overviews: [], transform: [LEFT, 1, 0, TOP, 0, -1], system },
    new LRUCache(1e9),
  );
}

Deno.test("a view's refusal names the field at fault, by its label and in its unit", async () => {
  using handler = await open();
  const cases = [
    [`${SEEN}&radius=1km&height=-10ft&unit=ft`, "height", "“Eye height” must be 0 ft or more."],
    [`${SEEN}&radius=1km&inner-radius=2km`, "inner-radius", "“Inner radius” must be 1 km or less."],
    [`${SEEN}&radius=1km&water-level=10km&unit=ft`, "water-level", "“Water level” must be 29527.55 ft or less."],
    [`${SEEN}&radius=1km&height=10&above=sea`, "height", /^“Eye height” is under the ground, which is [\d.]+ m above/],
    [`${SEEN}&radius=-1`, "radius", /^“Radius” must be 0.075 km or more, since/],
    [`${SEEN}&radius=500km`, "radius", "“Radius” must be 200 km or less."],
    [`${SEEN}&radius=9000km`, "radius", "“Radius” must be 200 km or less."],
    ["/view/viewshed?at=10,10&radius=1km", "at", /^“Observer” is outside the data\. .* “Fill the sea”\.$/],
    ["/view/viewshed?at=36.6,-84.42&radius=5km", "at", /^“Observer” is outside the data/],
    ["/view/radio?at=10,10&radius=1km&frequency=900", "at", /^“Transmitter” is outside the data/],
    ["/view/horizon?at=10,10&radius=1km", "at", /^“Observer” is outside the data/],
    ["/view/sun?at=10,10&radius=1km&date=2025-06-21", "at", /^“Centre” is outside the data/],
    [`${SIGHT}&to-height=-1`, "to-height", "“Height at the end” must be 0 m or more."],
    [`${SIGHT}&step=0.01`, "step", /give a longer step/],
    ["/view/profile?from=10,10&to=10.1,10&to-height=2", "from", /^“From” is outside the data/],
    ["/view/profile?from=36.5,-84.3&to=36.5,-85&to-height=2", "to", /^“To” is outside the data/],
    [`${LINK}&height=-10ft&unit=ft`, "height", "“Height” must be 1.65 ft or more."],
    ["/view/horizon?at=36.6,-84.25&radius=1km&height=-1", "height", "“Eye height” must be 0 m or more."],
    [`${LINK}&height=0`, "height", "“Height” must be 0.5 m or more."],
    [`${LINK}&target-height=4km`, "target-height", "“Receiver's height” must be 3000 m or less."],
    [`${LINK}&frequency=1`, "frequency", "“Frequency” must be 20 MHz or more."],
    [`${LINK}&power=-5W`, "power", /^Cannot read “Power” "-5W"/],
    [`${LINK}&bearing=10`, "beam-width", /a bearing alone/],
    [`${LINK}&target-beam-width=10`, "target-bearing", /a beam width alone/],
    [`${LINK}&time=100`, "time", /below 100/],
    ["/view/radio?at=36.6,-84.25&to=36.5,-85&frequency=868", "to", /^“Receiver” is outside the data/],
  ];
  for (const [path, option, expected] of cases) {
    const response = await get(handler, path);
    const message = (await response.text()).trim();
    (typeof expected === "string" ? equal : match)(message, expected);
    equal(response.headers.get("hypso-option"), option, path);
    equal(response.status, /outside|under the ground/.test(message) ? 422 : 400, path);
  }
  equal((await get(handler, `${SEEN}&radius=0.075km`)).status, 200);
});

Deno.test("a view's warnings and advice name fields, and not flags", async () => {
  using handler = await open();
  const { warnings } = await json(handler, `${SEEN}&radius=30km`);
  match(warnings.join(), /or “Fill the sea” if it is open sea/);
  const { words } = await json(
    handler,
    "/view/profile?from=36.6,-84.25&to=36.6,-85&from-height=2km&to-height=2km&to-above=sea",
  );
  match(words[0], /^Unknown.*“Fill the sea”/);
  doesNotMatch(words.join(), /--/);
});

Deno.test("the first radius is answered on lidar, on one cell and on the whole world", async () => {
  const world = gridOf([-180, -90, 180, 90], 4, () => 100);
  for (const [source, expected] of [[lidar(), 500], [SAMPLE, 10_000], [world, 200_000]]) {
    using handler = await open(source);
    const tileSet = await json(handler, "/tilejson.json");
    const [lon, lat] = tileSet.center;
    equal(firstRadius(tileSet), expected);
    for (const question of ["viewshed?", "radio?frequency=900&"]) {
      const response = await get(handler, `/view/${question}at=${lat},${lon}&radius=${expected}`);
      equal(response.status, 200, await response.text());
    }
  }
});

Deno.test("the radius that a refusal suggests is accepted", async () => {
  // Posts grow more slowly than the radius's square once the range has passed the edge of a survey.
  const system = { name: "UTM 33N", crs: "EPSG:32633", metersPerUnit: 1, ...UTM };
  const raster = {
    width: 14_000,
    height: 14_000,
    blockWidth: 256,
    blockHeight: 256,
    readBlock: () => new Float32Array(256 * 256),
  };
  const survey = rasterSource(
    { path: "survey", raster, overviews: [], transform: [LEFT, 1, 0, TOP, 0, -1], system },
    new LRUCache(1e8),
  );
  const terrain = Terrain.from(survey);
  using handler = await open(survey);
  const [lon, lat] = (await json(handler, "/tilejson.json")).center;
  const postsAt = (radius) => layOut(terrain, [{ lat, lon }], Length.parse(radius)).posts;

  let suggested;
  throws(() => postsAt("50km"), ({ message }) => Boolean([, suggested] = message.match(/or about (.*)$/)));
  ok(postsAt(suggested) > 150e6);
  for (const radius of ["10km", "500km", "9000km"]) {
    const message = await (await get(handler, `/view/viewshed?at=${lat},${lon}&radius=${radius}`)).text();
    const posts = postsAt(message.match(/must be (.*) or less/)[1]);
    ok(posts > 48e6 && posts <= 50e6, message);
  }
});

Deno.test("a hidden line marks its obstructions, and its chart is tied to the map", async () => {
  using handler = await open();
  const sight = lineOfSight(await openElevation(SAMPLE), { from: "36.5,-84.3", to: "36.7,-84.2", toHeight: 2 });
  const { features, plot } = await json(handler, `${SIGHT}&to-height=2&size=600x260`);
  const positions = [sight.firstObstruction, sight.leastClearance].map(({ lat, lon }) => [lon, lat]);
  deepEqual(features.features.slice(1).map(({ geometry }) => geometry.coordinates), positions);
  near(plot.places.at(-1)[2], sight.points.at(-1).distance, 0.1);
  equal((await json(handler, `${SIGHT}&from-height=2km&to-height=2km`)).features, undefined);

  const link = await json(handler, `${LINK}&size=600x260`);
  equal(link.data.margin, (await json(handler, LINK.replace("/view/radio", "/radio.json"))).margin);
  ok(link.features && link.plot);
});

Deno.test("a viewshed's sector has its edges on the map", async () => {
  using handler = await open();
  const { features } = await json(handler, `${SEEN}&radius=1km&sector=0,90`);
  const [[northLon, northLat], [eastLon, eastLat]] = features.features[0].geometry.coordinates.map((edge) =>
    edge.at(-1)
  );
  near(northLon, -84.25, 1e-9);
  near(northLat, 36.6 + 1 / 110.97, 1e-5);
  near(eastLon, -84.25 + 1 / 89.48, 1e-5);
  near(eastLat, 36.6, 1e-5);
});

Deno.test("a radio map's legend has keys for no signal and for unknown ground", async () => {
  using handler = await open();
  const { legend } = await json(handler, "/view/radio?at=36.6,-84.25&frequency=868&radius=1km");
  deepEqual(legend.slice(-2).map(({ name }) => name), ["Not received", "Unknown"]);
});

Deno.test("an uploaded pattern counts, and a bad one is blamed", async () => {
  using handler = await open();
  const upload = (part, text) => {
    const body = new FormData();
    body.set(part, new File([text], "beam.csv"));
    return { method: "POST", body };
  };
  const plain = await json(handler, LINK);
  for (const part of ["pattern", "target-pattern"]) {
    const { data } = await json(handler, LINK, upload(part, "azimuth,gain\n0,7\n180,7\n"));
    near(data.margin - plain.data.margin, 7, 1e-6);
    const refusal = await get(handler, LINK, upload(part, "nothing"));
    equal(refusal.headers.get("hypso-option"), part, await refusal.text());
  }
});
