// Follows the first task of docs/guides/viewer.md. With SCREENSHOTS=docs, it also makes docs/viewer.png.
import { equal, match } from "node:assert/strict";
import { startServer } from "../support/tiles.js";
import { withPage } from "./withPage.js";

Deno.test("two clicks and two heights give the profile that the viewer's guide shows", async () => {
  await using server = await startServer(["builtin:sample"]);
  await withPage("viewer", server.url, async (page) => {
    await page.getByRole("radio", { name: "Profile" }).check();
    await page.mouse.click(585, 400);
    await page.mouse.click(780, 250);
    for (const [name, height] of [["from-height", "30"], ["to-height", "10"]]) {
      const field = page.locator(`#fields [name="${name}"]`);
      await field.fill(height);
      await field.press("Enter");
    }
    await page.locator("#command", { hasText: /--from-height 30.*--to-height 10/ }).waitFor({ state: "attached" });
    await page.waitForSelector("body:not(.busy)");
    await page.locator("#chart img").evaluate((image) => image.decode());
    equal(await page.locator(".leaflet-marker-icon").count(), 2);
    match(await page.textContent("#words"), /Fresnel/);
  });
});
