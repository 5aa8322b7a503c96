import { deepEqual, equal, match, ok } from "node:assert/strict";
import { createTileHandler, decodeImage } from "../../mod.ts";
import { makeCell, save, saveCell } from "../support/cells.js";
import { bucket } from "../support/copernicus.js";
import { faultyServer } from "../support/faultyServer.js";
import { near, testWithFolder } from "../support/harness.js";
import { tileAt } from "../support/tiles.js";

const open = (source, look = {}, options = {}) =>
  createTileHandler({ layers: [{ type: "terrain", source, ...look }] }, { threads: 1, ...options });
const get = (handler, path) => handler(new Request(`http://localhost:1${path}`));
const json = async (handler, path) => await (await get(handler, path)).json();
const channelsIn = (hex) => hex.slice(1, 7).match(/../g).map((pair) => parseInt(pair, 16));

/** The red, green, blue and alpha that the tiles of a zoom show at a place, and that tile's warnings. */
async function pixelAt(handler, zoom, lat, lon, query) {
  const { x, y } = tileAt(zoom + 8, lat, lon);
  const response = await get(handler, `/${zoom}/${x >> 8}/${y >> 8}.png?${query}`);
  const { data } = await decodeImage(await response.bytes());
  const at = 4 * (256 * (y & 255) + (x & 255));
  return { color: [...data.subarray(at, at + 4)], warnings: JSON.parse(response.headers.get("hypso-warnings")) };
}

Deno.test("a bar has the colour that the tiles give each height, in metres and in feet", async () => {
  using handler = await open("builtin:sample");
  for (const unit of ["m", "ft"]) {
    const { bar, title } = await json(handler, `/key.json?style=color&unit=${unit}`);
    equal(title, `Height (${unit})`);
    for (const [lat, lon] of [[36.5, -84.3], [36.6, -84.25], [36.7, -84.2], [36.55, -84.15]]) {
      const { elevation } = await json(handler, `/elevation?at=${lat},${lon}&unit=${unit}`);
      const keyed = bar.colors[Math.floor((elevation - bar.min) / (bar.max - bar.min) * bar.colors.length)];
      const { color } = await pixelAt(handler, 16, lat, lon, "style=color");
      channelsIn(keyed).forEach((channel, k) => near(channel, color[k], 3, `${elevation} ${unit}`));
    }
  }
});

testWithFolder("a band's swatch has the colour that the tiles give its heights", async (folder) => {
  const heights = [110, 640, 1530];
  heights.forEach((height, i) => saveCell(folder, { lon: 20 + i, height: () => height }));
  using handler = await open(folder);
  for (const [unit, metres] of [["m", 1], ["ft", 0.3048]]) {
    const bands = (await json(handler, `/key.json?style=openmap-colored&unit=${unit}`)).swatches;
    for (const [i, height] of heights.entries()) {
      const band = bands.find(({ name }) => Number(name.replaceAll(",", "").match(/(\d+) \w+$/)[1]) > height / metres);
      const banded = await pixelAt(handler, 9, 10.5, 20.5 + i, "style=openmap-colored");
      deepEqual(channelsIn(band.color), banded.color.slice(0, 3));
    }
  }
  const grey = (await json(handler, "/key.json?style=openmap-meters")).swatches[4];
  equal(grey.name, "100 to 125 m");
  deepEqual(channelsIn(grey.color), (await pixelAt(handler, 9, 10.5, 20.5, "style=openmap-meters")).color.slice(0, 3));
});

Deno.test("each style on offer has a name and a key, and slopes from coarse posts have a caution", async () => {
  using handler = await open("builtin:sample");
  const { styles } = await json(handler, "/map.json");
  deepEqual(styles.filter(({ isOffered }) => !isOffered).map(({ id }) => id), [
    "terrarium",
    "terrain-rgb",
    "openmap-boundary",
  ]);
  for (const { id, name } of styles.filter(({ isOffered }) => isOffered)) {
    const { bar, swatches, notes, cautions } = await json(handler, `/key.json?style=${id}&view=36.6,-84.25,12,800,600`);
    ok(/^[A-Z]/.test(name) && (bar || swatches.length + notes.length > 0), id);
    equal(/posts are up to 92 m apart/.test(cautions[0]), ["slope", "aspect", "avalanche"].includes(id), id);
  }
  const averages = async (zoom) =>
    /averages/.test((await json(handler, `/key.json?style=slope&view=36.6,-84.25,${zoom},800,600`)).cautions);
  deepEqual([await averages(8), await averages(12)], [true, false]);
  for (const query of ["view=1,2", "view=0,0,99,1,1", "unit=yd"]) {
    equal((await get(handler, `/key.json?${query}`)).status, 400, query);
  }
});

testWithFolder("the outlines join the cells of a row, and the land holds Paris", async (folder) => {
  for (const [lat, lon] of [[10, 20], [10, 21], [10, 23], [-34, 151]]) saveCell(folder, { lat, lon });
  using handler = await open(folder);
  deepEqual((await json(handler, "/map.json")).boxes, [[151, -34, 152, -33], [20, 10, 22, 11], [23, 10, 24, 11]]);
  const { rings } = await json(handler, "/land.json");
  const crossingsSouthOf = (lat, lon) =>
    rings.flatMap((ring) =>
      ring.filter((x, i) => i % 2 === 0 && i > 0 && (x > lon) !== (ring[i - 2] > lon) && ring[i + 1] < lat)
    ).length;
  // A ring may run on past the dateline.
  const isLand = (lat, lon) => [-360, 0, 360].some((turn) => crossingsSouthOf(lat, lon + turn) % 2 === 1);
  deepEqual([isLand(48.85, 2.35), isLand(40, -40)], [true, false]);
});

const DAMAGES = {
  records: (cell) => cell.fill(7, 20_000),
  header: (cell) => cell.fill(7, 0, 3000),
  end: (cell) => cell.subarray(0, 20_000),
};

for (const [part, damaged] of Object.entries(DAMAGES)) {
  testWithFolder(`a partial tile shows the cells around one with bad ${part}, and gives the reason`, async (folder) => {
    saveCell(folder, { height: () => 300 });
    saveCell(folder, { lon: 60, height: () => 900 });
    save(`${folder}/e021/n10.dt0`, damaged(makeCell({ lon: 21, height: () => 4000 })));
    using handler = await open(folder);
    const { x, y } = tileAt(5, 10.5, 21.5);
    equal((await get(handler, `/5/${x}/${y}.png`)).status, 500);
    for (const style of ["color", "slope"]) {
      const healthy = await pixelAt(handler, 5, 10.5, 20.5, `style=${style}&partial`);
      const level = channelsIn((await json(handler, "/key.json?style=slope")).bar.colors[0]);
      const expected = style === "slope" ? level : (await pixelAt(handler, 11, 10.5, 20.5, "style=color")).color;
      expected.forEach((channel, k) => near(healthy.color[k], channel, style === "slope" ? 3 : 0));
      match(healthy.warnings[0], /^Cannot read DTED cell "n10.dt0": /);
      equal(healthy.warnings.length, 1);
      equal((await pixelAt(handler, 5, 10.5, 21.85, `style=${style}&partial`)).color[3], 0);
    }
    match((await json(handler, "/key.json?style=slope&view=10.5,21,9,800,600")).cautions[0], /posts are up to/);
    equal((await pixelAt(handler, 5, 10.5, 60.5, "partial")).warnings, null);
  });
}

testWithFolder("the world view of Copernicus downloads no heights, and has the credit", async (cache) => {
  await using mirror = await faultyServer(bucket(30, [[45, 7]], (lat) => 1000 * (lat - 44)));
  using handler = await open("copernicus:30", {}, { mirror: mirror.url, cache });
  const { attribution, center: [, , zoom] } = await json(handler, "/tilejson.json");
  match(attribution, /Copernicus/);
  const { isWorldwide, boxes } = await json(handler, "/map.json");
  deepEqual([isWorldwide, boxes], [true, []]);
  match((await json(handler, `/key.json?style=slope&view=45,7,${zoom},800,600`)).notes[0], /zoom in/);
  equal((await pixelAt(handler, zoom, 45.5, 7.5, "")).color[3], 255);
  deepEqual((await mirror.log()).filter(({ path }) => path.endsWith(".tif")), []);
  const { bar } = await json(handler, "/key.json?view=45.5,7.5,10,800,600");
  const { color } = await pixelAt(handler, 10, 45.5, 7.5, "style=color");
  const keyed = bar.colors[Math.floor((1500 - bar.min) / (bar.max - bar.min) * bar.colors.length)];
  channelsIn(keyed).forEach((channel, k) => near(channel, color[k], 4));
});
