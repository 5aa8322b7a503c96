import { equal, match, ok } from "node:assert/strict";
import { answered, centreOf } from "./support/answers.js";
import { PHONE, scenario, textOf, waitForText } from "./support/scenario.js";

scenario("on a phone, Details opens the drawer at the answer", async ({ page, open }) => {
  await open("#tool=horizon&horizon.at=36.6025,-84.1958&horizon.radius=3km");
  await answered(page);
  await page.tap("#drawer");
  const [[, handle], [, headline]] = [await centreOf(page, "#drawer"), await centreOf(page, "#words p")];
  ok(headline > handle && headline < PHONE.height, `The answer starts at ${headline}`);
}, { viewport: PHONE });

scenario("on a phone, prompts say Tap, and a search's ring stays with its tool", async ({ page, open, browser }) => {
  await open("#view=36.6,-84.25,12&found=36.6,-84.25");
  await page.waitForSelector("#map path.found");
  await page.$eval('#tools [value="viewshed"]', (choice) => choice.click());
  // Firefox is set up with a mouse, whatever the size of its screen.
  match(await waitForText(page, "#prompt", /observer/), browser === "firefox" ? /^Click where/ : /^Tap where/);
  await page.waitForSelector("#map path.found", { hidden: true });

  await page.$eval("#print", (button) => button.click());
  equal(await page.$eval('#sheet [name="landscape"]', (menu) => menu.selectedOptions[0].text), "Portrait");
}, { viewport: PHONE });

scenario("a tap on a link reads the height there, and not at the searched place", async ({ page, open, folder }) => {
  await open("#tool=network&network.frequency=868&view=36.6,-84.25,11&found=36.62,-84.27");
  Deno.writeTextFileSync(`${folder}/sites.csv`, "name,lat,lon\nA,36.58,-84.29\nB,36.6,-84.21\n");
  await (await page.waitForSelector(".network input[type=file]")).uploadFile(`${folder}/sites.csv`);
  await waitForText(page, "body:not(.old) #words p", /2 sites/);
  await waitForText(page, "#place", /36\.62/);
  await page.waitForSelector("#chart img");
  await page.touchscreen.tap(...await centreOf(page, "#map path.leaflet-interactive"));
  await waitForText(page, "#place", /36\.5[89]/);
  match(await textOf(page, "#height"), /\d m/);
}, { viewport: PHONE });
