import { doesNotMatch, equal, match, notEqual, ok } from "node:assert/strict";
import { hypsoOutput } from "../../support/harness.js";
import { SAMPLE, scenario, textOf, waitForText } from "./support/scenario.js";

const HILL = "36.6025,-84.1958";
const facingOf = (page) => page.$eval("#panorama", (canvas) => Number(canvas.ariaValueNow));
const wedgeOf = (page) => page.$eval("path.wedge", (path) => path.getAttribute("d"));

scenario("the panorama turns past north and to a named peak, and the map follows", async (tools) => {
  const { page, open, folder, shoot } = tools;
  const names = `${folder}/peaks.csv`;
  Deno.writeTextFileSync(names, "name,lat,lon\n<b>Spur</b>,36.57,-84.2467\nNorth Top,36.626,-84.2725\n");
  const values = { at: HILL, height: "20", radius: "8km", date: "2026-12-21", zone: "America/New_York" };
  await open(
    `#tool=horizon&${Object.entries({ ...values, facing: 5 }).map(([k, v]) => `horizon.${k}=${v}`).join("&")}`,
  );
  await (await page.waitForSelector("input[type=file][name=names]")).uploadFile(names);
  const shown = await waitForText(page, "#words", /<b>Spur<\/b>/);
  const flags = Object.entries({ ...values, names }).flatMap(([key, value]) => [`--${key}`, value]);
  const printed = await hypsoOutput(["horizon", SAMPLE, ...flags]);
  for (const line of printed.trim().split("\n")) ok(shown.includes(line.trim()), `${line} is not in: ${shown}`);

  const wedge = await wedgeOf(page);
  const { x, y } = await (await page.$("#panorama")).boundingBox();
  await page.mouse.move(x + 200, y + 220);
  await page.mouse.down();
  await page.mouse.move(x + 280, y + 220);
  await page.mouse.up();
  equal(await facingOf(page), 355);
  notEqual(await wedgeOf(page), wedge);
  match(await textOf(page, "#panorama-reading"), /^Azimuth 3\d\d°: ground about/);
  await shoot("horizon-north");
  await page.keyboard.press("ArrowRight");
  equal(await facingOf(page), 0);

  await page.select("#peak", await page.$eval("#peak", (menu) => menu.options[1].value));
  equal(await facingOf(page), Number(printed.match(/Spur.* azimuth ([\d.]+)/)[1]));
  equal(await page.$("#pane b, #words b"), null);
  await shoot("horizon");

  const saving = page.waitForResponse((response) => response.url().includes("/horizon.hor?"));
  await page.$$eval("#downloads button", (all) => all.find(({ textContent }) => textContent === "PV*SOL").click());
  const saved = await saving;
  equal(saved.status(), 200);
  doesNotMatch(saved.url(), /date=|zone=/);
}, { isMain: true });

scenario("the tiles follow the time of day, and night is said to be so", async ({ page, open, shoot }) => {
  const waitForTiles = (query) =>
    page.waitForFunction(
      (query) => {
        const tiles = [...document.querySelectorAll("#map .tile")];
        const isShown = ({ dataset, ariaBusy }) =>
          ariaBusy === "false" && decodeURIComponent(dataset.address).endsWith(query);
        return tiles.length > 0 && tiles.every(isShown);
      },
      { polling: 50 },
      query,
    );
  await open(`#tool=sun&sun.at=${HILL}&sun.radius=2km&sun.date=2026-12-21&sun.time=15:00`);
  await waitForTiles("&shadows=true&sun=2026-12-21T15:00-06:00");
  match(await textOf(page, "#day-zone option:checked"), /^UTC-06:00 \(guessed/);
  await page.select("#day-zone", "America/New_York");
  await page.focus("#sun-time");
  await page.keyboard.press("ArrowRight");
  await waitForTiles("&shadows=true&sun=2026-12-21T15:05-05:00");
  const printed = await hypsoOutput(["sun", SAMPLE, "--at", HILL, "--radius=2km", "--date=2026-12-21"]);
  ok((await waitForText(page, "#words", /Direct sun/)).includes(printed.split("\n")[0]));
  await shoot("sun");

  await page.keyboard.press("End");
  await waitForText(page, "#notices", /Night: the sun is \d+/);
  await waitForTiles(".png?partial=true");
  equal(await textOf(page, "#sun-clock"), "23:55 (UTC-05:00)");
});
