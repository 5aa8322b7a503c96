import { deepEqual, equal, match, ok } from "node:assert/strict";
import { elevationAt, openElevation } from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypso, near, testWithFolder } from "../support/harness.js";
import { startServer } from "../support/tiles.js";
import { withPage } from "./withPage.js";

testWithFolder("the viewer loads, pans, reads a height and changes style, all from its own server", async () => {
  await using server = await startServer([]);
  const hills = await openElevation("builtin:sample");
  await withPage("viewer", server.url, async (page, requests) => {
    const readAt = async (x, y) => {
      const before = await page.textContent("#place");
      await page.mouse.move(x, y);
      await page.waitForFunction((text) => document.querySelector("#place").value !== text, before);
      await page.waitForTimeout(300);
      const [lat, lon] = (await page.textContent("#place")).split(",").map(Number);
      near(parseFloat(await page.textContent("#height")), elevationAt(hills, { lat, lon }), 1);
      return lon;
    };
    ok(await page.locator("img.leaflet-tile-loaded").count() >= 4);
    const before = await readAt(700, 350);
    await page.mouse.down();
    await page.mouse.move(600, 350, { steps: 5 });
    await page.waitForTimeout(200);
    await page.mouse.up();
    ok(await readAt(700, 350) > before + 0.05);
    const restyled = page.waitForResponse(/style=hillshade/);
    await page.selectOption("#style", "hillshade");
    equal((await restyled).status(), 200);
    await page.selectOption("#style", "relief");
    await page.waitForTimeout(800);
    deepEqual(requests.filter((url) => !url.startsWith(server.url)), []);
  });
});

testWithFolder(
  "the report shows three pictures side by side, and a name of special characters as text",
  async (folder) => {
    const name = `<img src=x onerror=alert(1)> & "a" 'b'`;
    const scene = (azimuth) =>
      JSON.stringify({
        view: { size: 280 },
        layers: [{ type: "terrain", source: "builtin:sample" }, {
          type: "text",
          text: "N",
          x: azimuth,
          y: 99,
          size: 60,
        }],
      });
    save(`${folder}/${name}.json`, scene(90));
    await hypso(["snapshot", folder, "--update"]);
    save(`${folder}/${name}.json`, scene(120));
    equal((await hypso(["snapshot", folder, "--report", `${folder}/report.html`])).code, 1);
    await withPage("report", `file://${folder}/report.html`, async (page, requests) => {
      equal(await page.textContent("h2"), name);
      match(await page.textContent("section p"), /pixels differ/);
      const images = await page.$$eval(
        "img",
        (all) => all.map((image) => [image.alt, image.naturalWidth, image.y === all[0].y]),
      );
      deepEqual(images, [["Expected", 280, true], ["Actual", 280, true], ["Difference", 280, true]]);
      equal(
        requests.filter((url) => !url.startsWith("data:")).length,
        1,
      );
    });
  },
);
