import { deepEqual, equal, ok } from "node:assert/strict";
import { save, saveCell } from "../../support/cells.js";
import { hypsoOutput } from "../../support/harness.js";
import { startServer } from "../../support/tiles.js";
import { BROWSER_NAMES, browserNamed } from "./support/browsers.js";
import { enter, PHONE, SAMPLE, scenario, waitForText } from "./support/scenario.js";

const VIEW = "36.6,-84.25,12";

const keyOf = (page, key) => page.evaluate((key) => new URLSearchParams(location.hash.slice(1)).get(key), key);
const boxOf = (page, selector) => page.$eval(selector, (element) => element.getBoundingClientRect().toJSON());
const until = (page, condition, ...args) => page.waitForFunction(condition, { polling: 50 }, ...args);
const untilKey = (page, key, value) =>
  until(page, (key, value) => new URLSearchParams(location.hash.slice(1)).get(key) === value, key, value);
const untilDrawn = (page) =>
  until(page, () => document.querySelector(".tile") && !document.querySelector(".tile[aria-busy=true]"));
const goBack = (page) => page.evaluate(() => history.back());

/** The place at a pixel of the page, by Mercator's formulas from the view in the address. */
async function placeAt(page, x, y) {
  const [lat, lon, zoom] = (await keyOf(page, "view")).split(",").map(Number);
  const { left, top, width, height } = await boxOf(page, "#map");
  const radians = 2 * Math.PI / (256 * 2 ** zoom);
  const north = Math.asinh(Math.tan(lat * Math.PI / 180)) - (y - top - height / 2) * radians;
  const degrees = 180 / Math.PI;
  const place = [Math.atan(Math.sinh(north)) * degrees, lon + (x - left - width / 2) * radians * degrees];
  return { place, pixel: radians * degrees };
}

/** Checks that the readout comes to be of the place at a pixel, and has the command's height for it. */
async function assertReads(page, x, y) {
  const { place, pixel } = await placeAt(page, x, y);
  const isNear = (place, slack) =>
    document.querySelector("#readout").ariaBusy === "false" &&
    document.querySelector("#place").textContent.split(", ").every((each, i) => Math.abs(each - place[i]) < slack);
  await until(page, isNear, place, 2 * pixel);
  // Both are read at once, since the map may still be settling.
  const [height, at] = await page.$$eval("#height, #place", (outputs) => outputs.map(({ value }) => value));
  const printed = await hypsoOutput(["elevation", SAMPLE, "--at", at]);
  ok(Math.abs(parseFloat(height) - parseFloat(printed)) <= 0.55, printed);
}

scenario("the readout follows the pointer, and Back undoes a run of moves", async ({ page, open, shoot }) => {
  await open(`#view=${VIEW}`);
  await untilDrawn(page);
  await page.mouse.move(700, 300);
  await assertReads(page, 700, 300);
  await page.mouse.down();
  await page.mouse.move(740, 330, { steps: 2 });
  await page.mouse.up();
  await page.mouse.wheel({ deltaY: -120 });
  await until(page, () => Number(location.hash.match(/view=.*,([\d.]+)/)[1]) > 12);
  await assertReads(page, 740, 330);
  equal(await page.$(".has-crosshair"), null);

  await page.mouse.click(600, 400);
  await waitForText(page, ".spot", /\d m/);
  await shoot("heights");
  const before = await keyOf(page, "view");
  await page.click(".fit");
  await until(page, (before) => !location.hash.includes(before), before);
  await goBack(page);
  await untilKey(page, "view", before);

  // Ten keys at once are a hundred pixels, and one step.
  await enter(page, "#destination", "36.6,-84.25");
  await untilKey(page, "found", "36.6,-84.25");
  const start = await keyOf(page, "view");
  const { pixel } = await placeAt(page, 0, 0);
  await page.$eval("#map", (map) => {
    for (let i = 0; i < 10; i++) map.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
  });
  const hasMoved = (lon, slack) => Math.abs(location.hash.match(/view=.*?,(.*?),/)[1] - lon) < slack;
  await until(page, hasMoved, -84.25 + 100 * pixel, pixel);
  await goBack(page);
  await untilKey(page, "view", start);
});

scenario("a search is exact, and names the cause of a slip", async ({ page, open, shoot }) => {
  await open("#tool=viewshed&view=36.6,-84.25,5");
  await untilDrawn(page);
  await enter(page, "#destination", `36°76'15"N 84°15'W`);
  ok(!(await waitForText(page, "#search-error", /76 minutes/)).includes("\\"));
  await enter(page, "#destination", "36.612346,84.251234");
  await waitForText(page, "#search-error", /lost its minus sign/);
  await shoot("search");
  await page.click("#search-error button");
  await waitForText(page, "#place", /^36.61235, -84.25123$/);
  await page.keyboard.press("Enter");
  await untilKey(page, "viewshed.at", "36.612346,-84.251234");

  // A click that leaves a field applies its value, and keeps the marker.
  await enter(page, "[name=height]", "30", "End");
  await page.mouse.click(500, 200);
  await untilKey(page, "viewshed.height", "30");
  equal(await keyOf(page, "viewshed.at"), "36.612346,-84.251234");

  const { pixel } = await placeAt(page, 0, 0);
  await page.focus(".marker");
  await page.keyboard.press("ArrowRight");
  await untilKey(page, "viewshed.at", `36.61235,${Number((-84.251234 + 10 * pixel).toFixed(5))}`);
  await page.evaluate(() => history.go(-4));
  await untilKey(page, "view", "36.6,-84.25,5");
  await until(page, () => !document.querySelector("#place").textContent.includes("36.61235"));
});

scenario("tiles that failed are marked, and return with the server", async ({ page, open, server, shoot }) => {
  await open(`#view=${VIEW}`);
  await untilDrawn(page);
  await server.stop();
  await page.click(".leaflet-control-zoom-in");
  await page.waitForSelector(".tile.failed");
  await waitForText(page, "#notices", /server/);
  await untilDrawn(page);
  await shoot("stopped");
  server.start();
  await until(page, () => !document.querySelector(".tile.failed, #notices p"));
}, { isMain: true });

scenario("a phone opens a desktop's link, reads a tap and keeps its centre", async ({ page, open, shoot }) => {
  await open(`#tool=profile&profile.from=36.6,-84.37&profile.to=36.62,-84.13&view=${VIEW}`);
  await page.waitForSelector("#chart img");
  const map = await boxOf(page, "#map");
  const markers = await page.$$eval(".marker", (all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  deepEqual(markers.map(({ left, right }) => left > map.left && right < map.right), [true, true]);
  await shoot("phone-link");

  await page.evaluate((view) => location.hash = `view=${view}`, VIEW);
  await waitForText(page, "#tool-name", /Heights/);
  await page.touchscreen.tap(150, 300);
  await assertReads(page, 150, 300);
  await waitForText(page, ".marker", /\d m/);
  await shoot("phone-height");

  await enter(page, "#destination", "36.6,-84.25");
  await untilKey(page, "found", "36.6,-84.25");
  await page.setViewport({ ...PHONE, width: PHONE.height, height: PHONE.width });
  await until(page, () => {
    const [map, ring] = ["#map", "#map path"].map((each) => document.querySelector(each).getBoundingClientRect());
    const apart = (start, end) => Math.abs(map[start] + map[end] - ring[start] - ring[end]) / 2;
    return innerWidth > innerHeight && apart("left", "right") < 2 && apart("top", "bottom") < 2;
  });
}, { viewport: PHONE });

function cellsAtDateline(folder) {
  for (const lon of [179, -180]) saveCell(folder, { lat: -17, lon, height: () => lon > 0 ? 100 : 200 });
  return folder;
}

scenario("the dateline is an ordinary place", async ({ page, open, shoot }) => {
  await open("#tool=profile");
  await untilDrawn(page);
  const { left, top, width, height } = await boxOf(page, "#map");
  const [x, y] = [Math.round(left + width / 2), Math.round(top + height / 2)];
  for (const [offset, words] of [[-60, /^100 m/], [60, /^200 m/]]) {
    await page.mouse.click(x + offset, y);
    await waitForText(page, "#height", words);
  }
  await page.waitForSelector("#chart img");
  await enter(page, "#destination", "-16.5,-179.9");
  await untilKey(page, "found", "-16.5,-179.9");
  const lefts = await page.$$eval(".marker", (all) => all.map((each) => each.getBoundingClientRect().left));
  ok(lefts[0] < lefts[1] && lefts.every((each) => each > left && each < left + width), String(lefts));
  await shoot("dateline");
}, { source: cellsAtDateline });

function fineGrid(folder) {
  const header = "ncols 20\nnrows 20\nxllcorner 10\nyllcorner 45\ncellsize 0.00001\n";
  save(`${folder}/lidar.asc`, header + "123.44 ".repeat(400));
  return `${folder}/lidar.asc`;
}

scenario("fine data has decimetres, and tiles give the reason when it is spoilt", async ({ page, open, folder }) => {
  await open("#heights.at=45.0001,10.0001");
  await waitForText(page, ".marker", /^123\.4 m$/);
  await untilDrawn(page);
  save(`${folder}/lidar.asc`, "ncols 20\nnrows twenty\n");
  await page.click(".leaflet-control-zoom-out");
  await waitForText(page, "#notices", /striped part .*lidar\.asc/);
}, { source: fineGrid });

// Only the command takes a grid, so this has a server of its own.
for (const browser of BROWSER_NAMES) {
  const options = { sanitizeOps: false, sanitizeResources: false };
  Deno.test(`places are typed and shown in the grid of --crs (${browser})`, options, async () => {
    await using server = await startServer([SAMPLE, "--crs", "EPSG:32616"]);
    await using page = await (await browserNamed(browser)).newPage();
    await page.goto(`${server.url}#tool=viewshed&coordinates=grid`);
    await waitForText(page, "#coordinates :checked", /EPSG:32616/);
    await enter(page, "#destination", "744500 4052500");
    await waitForText(page, "#place", /^744500\.0, 4052500\.0$/);
    await enter(page, "[name=at]", "745000,4053000");
    await until(page, () => document.querySelector("[name=at]").value === "745000.0, 4053000.0");
    const printed = await hypsoOutput(["elevation", SAMPLE, "--crs", "EPSG:32616", "--at", "745000,4053000", "--json"]);
    const [{ lat, lon }] = JSON.parse(printed);
    const stored = (await keyOf(page, "viewshed.at")).split(",");
    ok(Math.hypot(stored[0] - lat, stored[1] - lon) < 1e-6, String(stored));
  });
}
