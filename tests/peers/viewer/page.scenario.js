import { equal } from "node:assert/strict";
import { hypsoOutput } from "../../support/harness.js";
import { SAMPLE, scenario } from "./support/scenario.js";

scenario("the page shows tiles, and can ask what a command answers", async ({ page, open }) => {
  await open();
  await page.waitForSelector(".leaflet-tile-loaded");
  const served = await page.evaluate(async () => {
    const response = await fetch("profile.csv?from=36.5,-84.3&to=36.7,-84.2", { method: "POST", body: new FormData() });
    return await response.text();
  });
  equal(served, await hypsoOutput(["profile", SAMPLE, "--from", "36.5,-84.3", "--to", "36.7,-84.2"]));
});
