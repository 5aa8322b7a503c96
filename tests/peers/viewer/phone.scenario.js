import { ok } from "node:assert/strict";
import { answered, centreOf } from "./support/answers.js";
import { PHONE, scenario } from "./support/scenario.js";

scenario("on a phone, Details opens the drawer at the answer", async ({ page, open }) => {
  await open("#tool=horizon&horizon.at=36.6025,-84.1958&horizon.radius=3km");
  await answered(page);
  await page.tap("#drawer");
  const [[, handle], [, headline]] = [await centreOf(page, "#drawer"), await centreOf(page, "#words p")];
  ok(headline > handle && headline < PHONE.height, `The answer starts at ${headline}`);
}, { viewport: PHONE });
