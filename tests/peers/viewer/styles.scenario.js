import { deepEqual, equal, match, ok } from "node:assert/strict";
import { makeCell, save, saveCell } from "../../support/cells.js";
import { bucket } from "../../support/copernicus.js";
import { faultyServer } from "../../support/faultyServer.js";
import { hypsoOutput, near } from "../../support/harness.js";
import { answered, catchSavedFiles, valueOf } from "./support/answers.js";
import { enter, PHONE, SAMPLE, scenario, textOf, waitForText } from "./support/scenario.js";

const tilesDrawn = (page) =>
  page.waitForFunction(() => document.querySelector(".tile") && !document.querySelector('.tile[aria-busy="true"]'));
const namesInMenu = (page) => page.$$eval("#style option", (options) => options.map(({ text }) => text));

scenario(
  "each style has a name and a key, and an encoding opens only by its address",
  async ({ page, open, shoot }) => {
    await open("#unit=ft");
    await waitForText(page, "#key", /Shaded relief.*Height \(ft\).*3,000/);
    const offered = await namesInMenu(page);
    await tilesDrawn(page);
    await shoot("key");
    await page.select("#style", "avalanche");
    await waitForText(page, "#key", /35° to 40°.*posts are up to 92 m apart/);
    await tilesDrawn(page);
    await shoot("key-avalanche");
    await open("#style=terrarium");
    await page.waitForSelector('.tile[data-address*="terrarium"]');
    equal(await valueOf(page, "#style"), "terrarium");
    equal((await namesInMenu(page)).length, offered.length + 1);
  },
);

scenario("a sheet is outlined on the map, and is the command's", async ({ page, open, folder, shoot }) => {
  await open("#tool=viewshed&viewshed.at=36.6,-84.25&viewshed.radius=2km&view=36.6,-84.25,13");
  const command = await answered(page);
  await page.click("#print");
  await waitForText(page, "#sheet-status", /^The scale is/);
  await page.select('#sheet [name="paper"]', "A5");
  await page.select('#sheet [name="grid"]', "utm");
  await page.select('#sheet [name="scale"]', "50000");
  await enter(page, '#sheet [name="title"]', "Lookout", "Tab");
  await waitForText(page, "#sheet-status", /1:50,000/);
  ok(await page.$eval("path.sheet", (outline) => outline.getBBox().width > 100));
  await shoot("print");
  await catchSavedFiles(page);
  const sent = page.waitForRequest((request) => request.url().includes(".pdf"));
  await page.click("#save-sheet");
  // The map's centre is true to a pixel.
  const center = new URL((await sent).url()).searchParams.get("center");
  center.split(",").forEach((degrees, i) => near(Number(degrees), [36.6, -84.25][i], 2e-4));
  await waitForText(page, "#sheet-status", /^Downloaded/);
  const served = await page.evaluate(async () => new Uint8Array(await saved.blob.arrayBuffer()).toBase64());
  const asked = command.split(" ").slice(3, -2);
  const sheet =
    `--paper A5 --landscape --grid utm --center ${center} --scale 50000 --title Lookout --style relief --notes --legend`;
  await hypsoOutput(["viewshed", SAMPLE, ...asked, ...sheet.split(" "), "-o", `${folder}/sheet.pdf`]);
  ok(served === Deno.readFileSync(`${folder}/sheet.pdf`).toBase64());
  await page.setViewport({ ...PHONE, hasTouch: false });
  await shoot("print-phone");
  await page.keyboard.press("Escape");
  await page.waitForSelector("path.sheet", { hidden: true });
}, { isMain: true });

function scatteredCells(folder) {
  for (const [lat, lon] of [[36, -85], [46, 7], [46, 9], [-34, 18]]) {
    saveCell(folder, {
      lat,
      lon,
      height: (x) => 9 * x,
    });
  }
  save(`${folder}/e008/n46.dt0`, makeCell({ lat: 46, lon: 8 }).fill(7, 4000));
  return folder;
}

scenario("scattered cells are outlines on a coast, and a damaged one has its reason", async ({ page, open, shoot }) => {
  await open();
  await page.waitForSelector(".coasts canvas");
  await page.waitForSelector(".outlines canvas");
  await waitForText(page, "#notices", /Cannot read DTED cell "n46.dt0"/);
  await tilesDrawn(page);
  equal(await page.$(".tile.failed"), null);
  await shoot("scattered");
  await open("#view=46.5,8.5,8");
  await page.waitForSelector(".coasts", { hidden: true });
  await tilesDrawn(page);
  await shoot("damaged");
}, { source: scatteredCells });

let mirror;

async function withMirror(cache, cleanUp) {
  mirror = cleanUp.use(await faultyServer(bucket(30, [[45, 7]], (lat) => 1000 * (lat - 44))));
  return { mirror: mirror.url, cache };
}

scenario("Copernicus opens on the world, with its credit, and downloads no heights", async ({ page, open, shoot }) => {
  await open();
  await waitForText(page, "#key", /zoom in/);
  match(await textOf(page, ".leaflet-control-attribution"), /Copernicus/);
  await tilesDrawn(page);
  await shoot("copernicus");
  await open("#view=45.5,7.5,4");
  await page.hover("#map");
  await page.select("#style", "color");
  await waitForText(page, "#key", /Height colours.*zoom in/);
  await tilesDrawn(page);
  deepEqual((await mirror.log()).filter(({ path }) => path.endsWith(".tif")), []);
  await open("#view=45.5,7.5,10");
  await waitForText(page, "#key", /Height \(m\)/);
  await page.hover("#map");
  await waitForText(page, "#height", /^1,?(49|50)\d/);
}, { source: "copernicus:30", options: withMirror });
