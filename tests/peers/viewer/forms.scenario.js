import { doesNotMatch, equal, match } from "node:assert/strict";
import { hypsoOutput } from "../../support/harness.js";
import { enter, SAMPLE, scenario, textOf, waitForText } from "./support/scenario.js";

const [FROM, TO] = ["36.586,-84.267", "36.6,-84.17"];

scenario("a link's fields give the command's answer, or a reason and none", async ({ page, open, folder, shoot }) => {
  const valueOf = (name) => page.$eval(`#field-${name}`, (field) => field.value);
  async function expectAnswer(...options) {
    const words = ["radio", SAMPLE, "--at", FROM, "--to", TO, "--frequency", "900", ...options, "--json"];
    const { received } = JSON.parse(await hypsoOutput(words));
    await waitForText(
      page,
      "body:not(.old) #answer:not([hidden]) #words",
      new RegExp(` ${Number(received.toFixed(1))} dBm received`),
    );
  }
  async function expectError(name, pattern) {
    await waitForText(page, `#error-of-${name}`, pattern);
    await page.waitForSelector("#answer", { hidden: true });
    equal(await textOf(page, "#error"), "");
  }

  await open(`#tool=link&unit=ft&link.at=${FROM}&link.to=${TO}`);
  await page.waitForSelector("#field-power");
  equal(await valueOf("height"), "32.81");
  equal(await page.$("#field-radius"), null);
  await enter(page, "#field-power", "2,5 mW");
  await expectAnswer("--power", "2.5mW");
  equal(await page.$eval("#words", ({ dataset }) => dataset.verdict), "failed");
  await shoot("forms-link");

  await enter(page, "#field-power", "", "Tab");
  await expectError("power", /^“Power” needs a value/);
  await enter(page, "#field-power", "1000");
  await enter(page, "#field-height", "-10");
  await expectError("height", /^“Transmitter's height” must be 1.65 ft or more/);
  await shoot("forms-error");
  await enter(page, "#field-height", "100");
  await enter(page, "#field-to", "nowhere");
  await expectError("to", /^Cannot read “Receiver”/);
  equal(await valueOf("to"), "nowhere");
  await enter(page, "#field-to", TO);

  const pattern = `${folder}/beam.csv`;
  Deno.writeTextFileSync(pattern, "azimuth,gain\n0,7\n180,3\n");
  await (await page.$("input[name=pattern]")).uploadFile(pattern);
  await expectAnswer("--height", "100ft", "--pattern", pattern);
  match(await textOf(page, "#fields summary"), /1 changed/);

  // An ERP takes the power's place, and a wrong field unfolds itself.
  await page.evaluate(() => location.hash += "&link.erp=5W&link.tilt=100");
  await expectError("tilt", /^“Tilt” must be 90° or less/);
  await page.waitForSelector("#field-tilt", { visible: true });
  await page.waitForSelector("#field-power", { hidden: true });
  await shoot("forms-folded");
  doesNotMatch(await textOf(page, "#fields"), /--[a-z]/);
});
