// The rule that an answer, its downloads and its command belong to the values on show.
import { deepEqual, equal, match, notEqual, ok, rejects } from "node:assert/strict";
import { hypsoOutput, near } from "../../support/harness.js";
import {
  addressOf,
  answered,
  centreOf,
  chooseTool,
  download,
  field,
  isShown,
  startTyping,
  valueOf,
} from "./support/answers.js";
import { enter, SAMPLE, scenario, textOf, waitForText } from "./support/scenario.js";

const PROFILE = "#tool=profile&profile.from=36.6,-84.3&profile.to=36.65,-84.2";
const VIEWSHED = "#tool=viewshed&viewshed.at=36.6,-84.25&viewshed.radius=2km";

/** Keeps the replies to some requests from the page until `release()` is called in it, even if they are given up. */
function holdReplies(page, part) {
  return page.evaluate((part) => {
    const realFetch = fetch;
    const held = new Promise((resolve) => globalThis.release = resolve);
    globalThis.fetch = async (address, request) => {
      if (!address.includes(part)) return realFetch(address, request);
      globalThis.heldSignal = request.signal;
      const response = await realFetch(address, { ...request, signal: undefined });
      const body = await response.text();
      await held;
      return new Response(body, response);
    };
  }, part);
}

scenario("a click straight after typing takes the new value, and wipes nothing", async ({ page, open }) => {
  await open(PROFILE);
  await answered(page);
  await startTyping(page, field("from-height"), "30");
  ok(await isShown(page, "#old"));
  const { name, text } = await download(page, "JSON");
  equal(name, "profile-36.6N-84.3W-to-36.65N-84.2W.json");
  const options = ["--from", "36.6,-84.3", "--to", "36.65,-84.2", "--from-height", 30, "--to-height", 2, "--json"];
  deepEqual(JSON.parse(text), JSON.parse(await hypsoOutput(["profile", SAMPLE, ...options])));

  await startTyping(page, field("to"), "36.66N 84.2W");
  await page.click("#copy");
  await waitForText(page, "#copy", /Copied/);
  await page.focus("#destination");
  await page.keyboard.down("Control");
  await page.keyboard.press("v");
  await page.keyboard.up("Control");
  equal(await valueOf(page, "#destination"), await answered(page, /--to 36.66,-84.2 /));

  await startTyping(page, field("to-height"), "15");
  await page.mouse.click(500, 150);
  await answered(page, /--from 36.6,-84.3 --to 36.66,-84.2 .*--to-height 15/);
}, { isMain: true });

scenario("a bad value takes the answer away, and no late reply brings one back", async ({ page, open }) => {
  await open(VIEWSHED);
  await answered(page);
  for (const [name, bad, good] of [["radius", "9000", "2"], ["at", "<b>home</b>", "36.6,-84.25"]]) {
    await enter(page, field(name), bad);
    await page.waitForSelector(`${field(name)}[aria-invalid="true"]`);
    ok(!await isShown(page, "#answer, #exports, .leaflet-image-layer, #question b"));
    await enter(page, field(name), good);
    await answered(page);
  }
  await enter(page, "#destination", "<b>home</b>");
  await waitForText(page, "#search-error", /<b>home<\/b>/);

  await holdReplies(page, "radius=4km");
  await enter(page, field("radius"), "4");
  ok(await isShown(page, "#progress") && await isShown(page, "#old"));
  await enter(page, field("radius"), "1");
  await answered(page, /--radius 1km/);
  ok(await page.evaluate(() => heldSignal.aborted));

  await enter(page, field("radius"), "4");
  await page.click("#cancel");
  await page.evaluate(() => release());
  // A reply that is asked for after the late ones also comes after them.
  await page.evaluate(async () => await (await fetch("viewshed.json?at=36.6,-84.25&radius=1km")).text());
  equal(await textOf(page, "#prompt"), "Cancelled");
  ok(!await isShown(page, "#answer, #exports, .leaflet-image-layer"));
  await page.keyboard.press("Enter");
  await answered(page, /--radius 4km/);
  equal(await textOf(page, "#error"), "");
});

scenario(
  "a stopped server gets a notice, and the answer comes by itself when it returns",
  async ({ page, open, server }) => {
    await open(VIEWSHED);
    await answered(page);
    await server.stop();
    await rejects(download(page, "PNG"), /No PNG file was saved.*does not answer/);
    await waitForText(page, "#notices", /server has stopped/);
    await enter(page, field("radius"), "1");
    await page.waitForSelector("#answer[hidden]");
    server.start();
    await answered(page, /--radius 1km/);
    for (const box of ["#notices", "#error", "#download-error"]) equal(await textOf(page, box), "", box);
  },
  { isMain: true },
);

scenario("feet reach a download, and a short window still shows the answer's gist", async ({ page, open }) => {
  await open(`${PROFILE}&unit=ft`);
  await answered(page);
  match((await download(page, "CSV")).text.split("\n")[0], /ft|feet/);
  await page.click("#fields summary");
  await page.setViewport({ width: 1200, height: 420 });
  await page.waitForSelector("#gist", { visible: true });
  equal(await textOf(page, "#gist"), await textOf(page, "#words p"));
});

scenario("a server that returns with other data gets a notice", async ({ page, open, server }) => {
  await open(PROFILE);
  await answered(page);
  await server.stop();
  await enter(page, field("to-height"), "9");
  await waitForText(page, "#notices", /server has stopped/);
  await page.evaluate(() => {
    const realFetch = fetch;
    globalThis.fetch = async (address, request) => {
      const response = await realFetch(address, request);
      return address === "tilejson.json" ? Response.json({ ...await response.json(), bounds: [1, 2, 3, 4] }) : response;
    };
  });
  server.start();
  await waitForText(page, "#notices", /other data/);
});

scenario("each tool keeps its own values, through reloading and going back", async ({ page, open }) => {
  await open("#tool=radio&at=36.6,-84.25&radius=2km&height=30.48&view=36.6,-84.25,12&unit=ft");
  const command = await answered(page);
  const released = ["height 30.48", "target-height 2", "frequency 900", "power 1W", "sensitivity -100"];
  for (const option of released) match(command.replaceAll("=", " "), new RegExp(`--${option} `));
  await chooseTool(page, "viewshed");
  await enter(page, field("height"), "6");
  await answered(page, /^hypso viewshed .*--height 6ft/);
  const words = await textOf(page, "#words");

  const [x, y] = await centreOf(page, ".marker");
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 60, y, { steps: 4 });
  await page.mouse.up();
  await answered(page, /--at [\d.]+,-84.2[23]/);
  notEqual(await textOf(page, "#words"), words);
  await page.evaluate(() => history.back());
  await answered(page, /--at 36.6,-84.25 /);
  equal(await textOf(page, "#words"), words);
  near((await centreOf(page, ".marker"))[0], x, 1);

  await page.select("#coordinates", "mgrs");
  await page.reload();
  await answered(page);
  equal(await valueOf(page, field("height")), "6");
  await page.waitForFunction((at) => /^16S ?GF/.test(document.querySelector(at).value), {}, field("at"));
  near((await centreOf(page, ".marker"))[0], (await centreOf(page, "#map"))[0], 1.5);
  await chooseTool(page, "radio");
  equal(await valueOf(page, field("height")), "100");
  equal((await addressOf(page))["radio.height"], "30.48");
});

scenario("pointing at the chart, or its keys, mark the place on the map", async ({ page, open, shoot }) => {
  await open(PROFILE);
  await answered(page);
  await page.$eval("#chart img", (image) => image.decode());
  await page.mouse.move(...await centreOf(page, "#chart img"));
  match(await textOf(page, "#chart .cursor"), /^At [45]\.\d\d km: ground \d+ m$/);
  await shoot("chart");
  await page.focus("#chart .frame");
  for (const [key, marker] of [["Home", ".marker:nth-of-type(1)"], ["End", ".marker:nth-of-type(2)"]]) {
    await page.keyboard.press(key);
    const [pointed, end] = [await centreOf(page, ".pointed"), await centreOf(page, marker)];
    for (const axis of [0, 1]) near(pointed[axis], end[axis], 2);
  }
  await page.focus("#destination");
  ok(!await isShown(page, ".pointed"));
});
