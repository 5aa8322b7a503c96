// Needs Chromium on the PATH, or named by CHROMIUM.
import { deepEqual, ok } from "node:assert/strict";
import main from "maplibre-gl/dist/maplibre-gl.mjs" with { type: "text" };
import shared from "maplibre-gl/dist/maplibre-gl-shared.mjs" with { type: "text" };
import worker from "maplibre-gl/dist/maplibre-gl-worker.mjs" with { type: "text" };
import { chromium } from "playwright-core";
import { saveCell } from "../support/cells.js";
import { hypsoOutput, near, output, testWithFolder } from "../support/harness.js";
import { startServer } from "../support/tiles.js";

const MAPLIBRE = { "/maplibre-gl.mjs": main, "/maplibre-gl-shared.mjs": shared, "/maplibre-gl-worker.mjs": worker };
const FLAGS = ["--enable-unsafe-swiftshader", "--disable-quic", "--disable-background-networking"];
const TYPES = { mjs: "text/javascript", json: "application/json", png: "image/png" };
const PAGE = `<!doctype html><div id="map" style="width: 64px; height: 64px"></div>`;
const ZOOM = 9;

/** A plane over the cell at 10°N 20°E, from below the sea up. Its posts are whole metres, so it is stored exactly. */
const plane = (lat, lon) => -400 + 1200 * (lat - 10) + 2400 * (lon - 20);
/** A pixel, in degrees. The plane climbs 6.6 m in one, so a shift by a tenth of a pixel fails. */
const PIXEL = 360 / 256 / 2 ** ZOOM;
const TOLERANCE = 0.15;
const STEP = 3 * PIXEL;
/** Where two tiles meet. In the last half of a pixel, MapLibre's query gives that pixel's height. */
const SEAM = 360 * 285 / 2 ** ZOOM - 180;

const INSIDE = [
  [10.5, 20.5],
  [10.05, 20.05],
  [10.3, SEAM - PIXEL],
  [10.3, SEAM + PIXEL],
  [10.5, 20 + STEP],
  [10.5, 21 - STEP],
  [10 + STEP, 20.7],
  [11 - STEP, 20.7],
  [11 - STEP, 21 - STEP],
];
const OUTSIDE = [[10.5, 19.99], [10.5, 21.01], [9.99, 20.7], [11.01, 20.7]];
/** Across the eastern edge, where a transparent pixel would dig a pit 10 km deep or more. */
const BRINK = [0, 1, 2].map((pixels) => [10.5, 21 + pixels * PIXEL]);

/** Serves an empty page, MapLibre, and the files of a folder. */
function serveSite(folder) {
  return Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url);
    if (pathname === "/") return new Response(PAGE, { headers: { "content-type": "text/html" } });
    const headers = { "content-type": TYPES[pathname.split(".").at(-1)] };
    if (pathname in MAPLIBRE) return new Response(MAPLIBRE[pathname], { headers });
    return await Deno.readFile(folder + pathname).then(
      (bytes) => new Response(bytes, { headers }),
      () => new Response(null, { status: 404 }),
    );
  });
}

/** Runs in the page. MapLibre is told only the address of the TileJSON. */
async function readHeights({ url, places, zoom }) {
  const maplibre = await import("/maplibre-gl.mjs");
  const style = { version: 8, sources: { dem: { type: "raster-dem", url } }, layers: [], terrain: { source: "dem" } };
  const map = new maplibre.Map({ container: "map", style, center: places[0].toReversed(), zoom, fadeDuration: 0 });
  const errors = [];
  map.on("error", ({ error }) => errors.push(error.message));
  await map.once("idle");
  const heights = [];
  for (const [lat, lon] of places) {
    await map.jumpTo({ center: [lon, lat] }).once("idle");
    heights.push(map.queryTerrainElevation([lon, lat]));
  }
  map.remove();
  return { heights, errors };
}

async function checkHeights(page, url) {
  const places = [...INSIDE, ...BRINK, ...OUTSIDE];
  const { heights, errors } = await page.evaluate(readHeights, { url, places, zoom: ZOOM + 2 });
  deepEqual(errors, []);
  const heightAt = (place) => heights[places.indexOf(place)] ?? NaN;
  for (const place of INSIDE) near(heightAt(place), plane(...place), TOLERANCE, `at ${place},`);
  for (const place of OUTSIDE) near(heightAt(place), 0, TOLERANCE, `at ${place},`);
  for (const place of BRINK) {
    const height = heightAt(place);
    ok(height >= -TOLERANCE && height <= plane(...place) + TOLERANCE, `${height} at ${place}`);
  }
}

testWithFolder("MapLibre reads the heights of our tiles, and 0 m beyond the data", async (cwd, t) => {
  const cell = saveCell(cwd, { lat: 10, lon: 20, height: plane });
  await using site = serveSite(cwd);
  const origin = `http://127.0.0.1:${site.addr.port}`;
  await using server = await startServer([cell, "--cors", origin]);
  const executablePath = Deno.env.get("CHROMIUM") ?? (await output("which", ["chromium"])).trim();
  await using browser = await chromium.launch({ executablePath, args: FLAGS });
  const page = await browser.newPage();
  await page.goto(origin);

  for (const style of ["terrarium", "terrain-rgb"]) {
    for (const size of [256, 512]) {
      await t.step(`${style}, written at ${size} pixels`, async () => {
        const name = `${style}-${size}`;
        const options = ["--style", style, "--tile-size", size, "--zoom", `0-${ZOOM}`, "--url", `${origin}/${name}`];
        await hypsoOutput(["tiles", cell, ...options, "-o", name], { cwd });
        await checkHeights(page, `${origin}/${name}/tilejson.json`);
      });
    }
    await t.step(
      `${style}, served`,
      () => checkHeights(page, new URL(`tilejson.json?style=${style}`, server.url).href),
    );
  }
});
