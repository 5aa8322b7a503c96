import { deepEqual, equal, match } from "node:assert/strict";
import { save } from "../support/cells.js";
import { hypso, testWithFolder } from "../support/harness.js";
import { withPage } from "./withPage.js";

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
