// Follows the first task of docs/guides/viewer.md. Its picture, guide-chromium.png, is kept as docs/viewer.png.
import { equal, match } from "node:assert/strict";
import { answered, chooseTool, field } from "./support/answers.js";
import { enter, scenario, textOf } from "./support/scenario.js";

scenario("two clicks and three values give the profile that the guide shows", async ({ page, open, shoot }) => {
  await open();
  await page.waitForSelector("#tools input");
  await chooseTool(page, "profile");
  await page.mouse.click(675, 485);
  await page.mouse.click(900, 315);
  for (const [name, value] of [["from-height", "30"], ["to-height", "10"], ["frequency", "900"]]) {
    await enter(page, field(name), value);
  }
  await answered(page, /--from-height 30.*--to-height 10.*--frequency 900/);
  await page.$eval("#chart img", (image) => image.decode());
  equal((await page.$$(".marker")).length, 2);
  match(await textOf(page, "#words"), /Fresnel/);
  await page.waitForFunction(() => !document.querySelector(".leaflet-tile:not(.leaflet-tile-loaded)"));
  await shoot("guide");
});
