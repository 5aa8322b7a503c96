// The page as a whole: by mouse, by keyboard and on a phone, and from an installed package.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { elevationAt, openElevation } from "../../../mod.ts";
import { MOD, near, output } from "../../support/harness.js";
import { startRegistry } from "../../support/package.js";
import { startServer } from "../../support/tiles.js";
import { addressOf, answered, centreOf, chooseTool, download, field, isShown, startTyping } from "./support/answers.js";
import { BROWSER_NAMES, browserNamed } from "./support/browsers.js";
import { DESKTOP, enter, PHONE, SAMPLE, scenario, textOf, waitForText } from "./support/scenario.js";

/** Asserts that the command on show, run in a shell, writes the picture that the page downloads, and tries each format. */
async function assertDownloads(page, cwd) {
  const command = await answered(page);
  await output("sh", ["-c", `hypso() { "${Deno.execPath()}" run -qRW "${MOD}" "$@"; }; ${command}`], { cwd });
  deepEqual((await download(page, "PNG")).bytes, Deno.readFileSync(`${cwd}/${command.match(/-o (\S+)/)[1]}`));
  for (const label of await page.$$eval("#downloads button", (all) => all.map((button) => button.textContent))) {
    ok((await download(page, label)).bytes.length > 50, `${command}: ${label}`);
  }
}

async function clickEachTool(page, folder) {
  await page.waitForSelector("#tools input");
  await chooseTool(page, "profile");
  await page.mouse.click(700, 250);
  match(await textOf(page, "#prompt"), /ends/);
  await page.mouse.click(860, 330);
  await enter(page, field("frequency"), "900");
  await answered(page, /--frequency 900/);
  match(await textOf(page, "#words"), /Fresnel/);
  equal(await page.$eval("#chart img", (image) => image.decode().then(() => image.naturalHeight)), 260);
  await assertDownloads(page, folder);

  await chooseTool(page, "viewshed");
  ok(!await isShown(page, "#chart"));
  await enter(page, field("radius"), "2");
  await page.mouse.click(780, 350);
  await answered(page);
  // The overlay is a square around the observer.
  const [x, y] = await centreOf(page, ".leaflet-image-layer");
  near(x, 780, 4);
  near(y, 350, 4);
  ok(await isShown(page, "#legend .swatch"));
  await assertDownloads(page, folder);

  await chooseTool(page, "radio");
  await enter(page, field("radius"), "1");
  await enter(page, field("power"), "5W");
  await page.mouse.click(780, 350);
  match(await answered(page), /^hypso radio (?=.*--radius 1km)(?=.*--power 5W)/);
  match(await textOf(page, "#legend"), /dBm/);
  await assertDownloads(page, folder);
}

scenario("each tool answers clicks as its command does", async ({ page, open, folder }) => {
  await open();
  await clickEachTool(page, folder);
}, { isMain: true });

Deno.test("each tool works from a jsr: specifier, with the permissions -RN", {
  sanitizeOps: false,
  sanitizeResources: false,
}, async () => {
  await using cleanUp = new AsyncDisposableStack();
  const folder = cleanUp.adopt(Deno.makeTempDirSync(), (path) => Deno.removeSync(path, { recursive: true }));
  const { specifier, env } = cleanUp.use(startRegistry());
  const server = cleanUp.use(await startServer([SAMPLE], { mod: specifier, env, cwd: folder }));
  const page = cleanUp.adopt(await (await browserNamed(BROWSER_NAMES[0])).newPage(), (page) => page.close());
  await page.setViewport(DESKTOP);
  await page.goto(server.url);
  await clickEachTool(page, folder);
});

scenario("the keyboard alone chooses a tool, and places and moves its markers", async ({ page, open }) => {
  async function tabTo(selector) {
    for (let presses = 0; !await page.$(`${selector}:focus`); presses++) {
      ok(presses < 20, `Tab does not reach ${selector}`);
      await page.keyboard.press("Tab");
    }
  }
  await open();
  await page.waitForSelector("#tools input");
  await tabTo("#tools input");
  await page.keyboard.press("ArrowRight");
  await tabTo("#map");
  ok(await isShown(page, "#crosshair"));
  await page.keyboard.press("Enter");
  const { view } = await addressOf(page);
  await page.keyboard.press("ArrowRight");
  await page.waitForFunction((view) => !location.hash.includes(view), {}, view);
  await page.keyboard.press("Enter");
  const command = await answered(page);
  const before = await addressOf(page);
  await tabTo(".marker");
  await page.keyboard.press("ArrowUp");
  await answered(page, new RegExp(`^(?!${RegExp.escape(command)})hypso`));
  const after = await addressOf(page);
  ok(parseFloat(after["profile.from"]) > parseFloat(before["profile.from"]));
  equal(after["profile.to"], before["profile.to"]);
  await tabTo(field("to"));
  await startTyping(page, field("to"), "36.55N 84.2W");
  await page.keyboard.press("Enter");
  await answered(page, /--to 36.55,-84.2 /);
}, { isMain: true });

scenario("the map pans, gives the height under the pointer and changes style", async ({ page, open }) => {
  const hills = await openElevation(SAMPLE);
  async function lonAt(x, y) {
    await page.mouse.move(x, y);
    await waitForText(page, "#place", /\d/);
    // Both are read at once, since the map may still be gliding.
    const [height, place] = await page.$$eval("#height, #place", (outputs) => outputs.map(({ value }) => value));
    const [lat, lon] = place.split(",").map(Number);
    near(parseFloat(height), elevationAt(hills, { lat, lon }), 1);
    return lon;
  }
  await open();
  await page.waitForFunction(() => document.querySelectorAll(".leaflet-tile-loaded").length >= 4);
  const before = await lonAt(800, 400);
  await page.mouse.down();
  await page.mouse.move(680, 400, { steps: 5 });
  await page.mouse.up();
  await page.mouse.move(800, 400);
  await page.waitForFunction((lon) => document.querySelector("#place").value.split(",")[1] > lon + 0.04, {}, before);
  await lonAt(800, 400);
  const restyled = page.waitForResponse((response) => /\d\.png.*style=hillshade/.test(response.url()));
  await page.select("#style", "hillshade");
  equal((await restyled).status(), 200);
});

scenario("a searched place's height is given in the chosen forms", async ({ page, open }) => {
  await open();
  await page.waitForSelector("#tools input");
  await page.select("#unit", "ft");
  await page.select("#coordinates", "mgrs");
  await enter(page, "#destination", "36 36 N 84 15 W");
  const metres = elevationAt(await openElevation(SAMPLE), { lat: 36.6, lon: -84.25 });
  await waitForText(page, "#height", new RegExp(`^${Math.round(metres / 0.3048)} ft`));
  match(await textOf(page, "#place"), /^16S GF/);
});

scenario("on a phone, taps make a profile, and the map keeps most of the screen", async ({ page, open, shoot }) => {
  const heightOf = (selector) => page.$eval(selector, (element) => element.clientHeight);
  await open("#tool=profile");
  await waitForText(page, "#prompt", /starts/);
  ok(await heightOf("#map") > 0.75 * PHONE.height);
  await page.touchscreen.tap(120, 260);
  await waitForText(page, "#prompt", /ends/);
  await page.touchscreen.tap(250, 330);
  await answered(page);
  await page.$eval("#chart img", (image) => image.decode());
  match(await textOf(page, "#summary"), new RegExp(RegExp.escape(await textOf(page, "#words p"))));
  ok(await heightOf("#map") > 0.5 * PHONE.height);
  await page.tap("#chart img");
  ok(await isShown(page, ".pointed"));
  await shoot("phone");
  await page.tap("#drawer");
  ok(await heightOf("#panel") > 0.3 * PHONE.height);
  const size = await page.$eval("html", ({ scrollWidth, scrollHeight }) => [scrollWidth, scrollHeight]);
  deepEqual(size, [PHONE.width, PHONE.height]);
  await shoot("phone-drawer");
}, { isMain: true, viewport: PHONE });
