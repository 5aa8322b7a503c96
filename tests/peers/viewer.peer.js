import { deepEqual, equal, match, notEqual, ok } from "node:assert/strict";
import { elevationAt, openElevation } from "../../mod.ts";
import { hypsoOutput, MOD, near, output, ROOT, testWithFolder } from "../support/harness.js";
import { deno, startRegistry } from "../support/package.js";
import { startServer } from "../support/tiles.js";
import { withPage } from "./withPage.js";

const SAMPLE = "builtin:sample";
const PLACE = "36.6,-84.25";

const stateOf = (page) => Object.fromEntries(new URLSearchParams(new URL(page.url()).hash.slice(1)));
const choose = (page, name) => page.getByRole("radio", { name }).check();
const field = (page, name) => page.locator(`#fields [name="${name}"]`);

/** Does something that asks a question, and waits until the answer is on show. */
async function answered(page, act) {
  await Promise.all([page.waitForResponse(/\/view\//), act()]);
  await page.waitForSelector("body:not(.busy)");
  await page.waitForTimeout(100);
}

async function enter(input, text) {
  await input.fill(text);
  await input.press("Enter");
}

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

async function downloaded(page, format) {
  const download = page.waitForEvent("download");
  await page.getByRole("link", { name: format, exact: true }).click();
  return Deno.readFileSync(await (await download).path());
}

/** Asserts that the command on show, run in a shell, writes the picture that the page downloads. */
async function assertCommandMakesDownload(page, cwd) {
  const command = await page.textContent("#command");
  await output("sh", ["-c", `hypso() { "${Deno.execPath()}" run -qRW "${MOD}" "$@"; }; ${command}`], { cwd });
  deepEqual(await downloaded(page, "PNG"), Deno.readFileSync(`${cwd}/${command.match(/-o (\S+)/)[1]}`));
}

async function driveEachTool(page, folder) {
  await page.mouse.click(600, 250);
  match(await page.textContent("#status"), /ends/);
  await answered(page, () => page.mouse.click(760, 330));
  const { from, to } = stateOf(page);
  const options = ["--from-height", 2, "--to-height", 2, "--frequency", 900, "--json"];
  const expected = await hypsoOutput(["profile", SAMPLE, "--from", from, "--to", to, ...options]);
  deepEqual(JSON.parse(new TextDecoder().decode(await downloaded(page, "JSON"))), JSON.parse(expected));
  match(await page.textContent("#words"), /Fresnel/);
  equal(await page.locator("#chart img").evaluate((image) => image.naturalHeight), 260);
  await assertCommandMakesDownload(page, folder);

  await choose(page, "Viewshed");
  ok(await page.isHidden("#chart"));
  await answered(page, () => page.mouse.click(680, 350));
  // The overlay is a square around the observer.
  const [x, y] = await centreOf(page.locator(".leaflet-image-layer"));
  near(x, 680, 4);
  near(y, 350, 4);
  ok(await page.locator("#legend .swatch").count() >= 1);
  await assertCommandMakesDownload(page, folder);

  await answered(page, () => choose(page, "Radio"));
  await answered(page, () => enter(field(page, "radius"), "3"));
  await answered(page, () => enter(field(page, "power"), "5"));
  match(await page.textContent("#command"), /^hypso radio .*--radius 3km.*--power 5W/);
  match(await page.textContent("#legend"), /dBm/);
  await assertCommandMakesDownload(page, folder);
}

testWithFolder("each tool answers clicks as its command does, with nothing from another server", async (folder) => {
  await using server = await startServer([SAMPLE]);
  await withPage("tools", server.url, async (page, requests) => {
    await driveEachTool(page, folder);
    for (const tool of ["Viewshed", "Profile", "Radio"]) {
      await answered(page, () => choose(page, tool));
      for (const format of await page.locator("#downloads a").allTextContents()) {
        ok((await downloaded(page, format)).length > 50, `${tool} ${format}`);
      }
    }
    await page.click("#copy");
    equal(await page.evaluate(() => navigator.clipboard.readText()), await page.textContent("#command"));
    deepEqual(requests.filter((url) => !url.startsWith(server.url) && !/^(data|blob):/.test(url)), []);
  }, { permissions: ["clipboard-read", "clipboard-write"] });
});

testWithFolder("each tool works from a jsr: specifier, with the permissions -RN", async (folder) => {
  await using registry = startRegistry();
  const { specifier, env } = registry;
  await using server = await startServer([SAMPLE], { mod: specifier, env, cwd: folder });
  await withPage("installed", server.url, (page) => driveEachTool(page, folder));
});

testWithFolder("the address keeps a dragged marker, the units and the view, for reloading and going back", async () => {
  await using server = await startServer([SAMPLE]);
  await withPage("address", `${server.url}#tool=viewshed&at=${PLACE}&radius=2km&height=30.48`, async (page) => {
    await page.waitForSelector("#exports");
    const words = await page.textContent("#words");
    const [x, y] = await centreOf(page.locator(".marker"));
    await answered(page, async () => {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + 60, y, { steps: 4 });
      await page.mouse.up();
    });
    ok(Number(stateOf(page).at.split(",")[1]) > -84.24);
    notEqual(await page.textContent("#words"), words);
    await answered(page, () => page.goBack());
    equal(await page.textContent("#words"), words);
    near((await centreOf(page.locator(".marker")))[0], x, 1);

    await answered(page, () => page.selectOption("#unit", "ft"));
    await page.selectOption("#coordinates", "mgrs");
    await enter(page.locator("#destination"), `36°36'N 84°15'W`);
    const metres = elevationAt(await openElevation(SAMPLE), { lat: 36.6, lon: -84.25 });
    await page.waitForSelector(`#height:text-is("${Math.round(metres / 0.3048)} ft")`);
    match(await page.textContent("#place"), /^16S GF/);
    await answered(page, () => page.reload());
    equal(await field(page, "height").inputValue(), "100");
    match(await field(page, "at").inputValue(), /^16S ?GF/);
    near((await centreOf(page.locator(".marker")))[0], (await centreOf(page.locator("#map")))[0], 1.5);
  });
});

testWithFolder("errors are shown as text, and a question that is replaced is given up", async () => {
  await using server = await startServer([SAMPLE]);
  await withPage("errors", `${server.url}#tool=viewshed&at=${PLACE}&radius=2km`, async (page, _, errors) => {
    await answered(page, () => enter(field(page, "radius"), "9000"));
    match(await page.textContent("#error"), /radius/);
    equal(await page.locator(".leaflet-image-layer, #exports:visible").count(), 0);
    await enter(page.locator("#destination"), "<b>home</b>");
    match(await page.locator("#search-error:visible").textContent(), /Cannot read place "<b>home<\/b>"/);
    equal(errors.splice(0).length, 2);

    await page.route(/radius=4km/, () => {});
    await enter(field(page, "radius"), "4");
    equal(await page.textContent(".busy #status"), "Working…");
    const givenUp = page.waitForEvent("requestfailed", (request) => /radius=4km/.test(request.url()));
    await answered(page, () => enter(field(page, "radius"), "1"));
    await givenUp;
    match(await page.textContent("#command"), /--radius 1km/);
    equal(await page.textContent("#error"), "");

    await server.stop();
    await enter(field(page, "radius"), "2");
    match(await page.locator("#error:visible").textContent(), /server does not answer/);
  });
});

testWithFolder("the keyboard alone places and moves markers", async () => {
  await using server = await startServer([SAMPLE]);
  await withPage("keyboard", server.url, async (page) => {
    const tabTo = async (selector) => {
      for (let i = 0; i < 20 && !await page.locator(`${selector}:focus`).count(); i++) await page.keyboard.press("Tab");
    };
    await tabTo("#map");
    ok(await page.isVisible("#crosshair"));
    await page.keyboard.press("Enter");
    await page.keyboard.press("Shift+ArrowRight");
    await page.waitForTimeout(600);
    await answered(page, () => page.keyboard.press("Enter"));
    const before = stateOf(page);
    await tabTo(".marker");
    await answered(page, () => page.keyboard.press("ArrowUp"));
    ok(parseFloat(stateOf(page).from) > parseFloat(before.from));
    equal(stateOf(page).to, before.to);
    await tabTo('[name="to"]');
    await page.keyboard.type("36.55N 84.2W");
    await answered(page, () => page.keyboard.press("Enter"));
    equal(stateOf(page).to, "36.55,-84.2");
  });
});

testWithFolder("on a phone, taps make a profile and nothing is wider than the screen", async () => {
  await using server = await startServer([SAMPLE]);
  await withPage("phone", server.url, async (page) => {
    await page.touchscreen.tap(120, 260);
    await page.waitForTimeout(400);
    await answered(page, () => page.touchscreen.tap(250, 330));
    ok(await page.isVisible("#chart img"));
    equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }, { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });
});

testWithFolder("the viewer's script has the types that it states", async () => {
  await deno(["check", "-c", "tests/tools/deno.viewer.json", "lib/server/viewer/main.js"], { cwd: ROOT });
});
