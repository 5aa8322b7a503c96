import { deepEqual, equal, match, ok } from "node:assert/strict";
import { hypsoOutput } from "../../support/harness.js";
import { enter, PHONE, SAMPLE, scenario, textOf, waitForText } from "./support/scenario.js";

const ADDRESS = "#tool=network&network.frequency=868&network.power=25mW&network.gain=3&network.sensitivity=-130";
const FLAGS = "--frequency 868 --power 25mW --gain 3 --sensitivity -130".split(" ");
const MARKUP = "<img src=x onerror=alert(1)>";
const SITES = `name,lat,lon,height,power,owner
Ridge,36.586,-84.267,15,,Ann
"Valley, ""low""",36.62,-84.17,30,,
=1+1,36.485,-84.231,10,,
Farm,36.53,-84.15,8,5W,
Mill,36.56,-84.37,10,,
`;

const press = (page, text) =>
  page.$$eval(".network button", (all, text) => all.find((each) => each.textContent.startsWith(text)).click(), text);
const namesOn = (page) => page.$$eval(".sites .site input:first-child", (all) => all.map(({ value }) => value));
const answered = (page, words) => waitForText(page, "body:not(.old) #words p", words);

async function load(page, path, text) {
  Deno.writeTextFileSync(path, text);
  await (await page.waitForSelector(".network input[type=file]")).uploadFile(path);
}

scenario(
  "a table's links and relay are the command's, and its names stay text",
  async ({ page, open, folder, shoot }) => {
    const path = `${folder}/mesh.csv`;
    await open(ADDRESS);
    await load(page, path, SITES.replace(",30,", ",tall,"));
    await waitForText(page, ".network .error", /"mesh.csv": line 3/);
    await load(page, path, SITES);
    await waitForText(page, ".network .caution", /Not used in "mesh.csv": "owner"/);
    const relayFlags = ["--relay", "Ridge,Mill"];
    const printed = await hypsoOutput(["network", SAMPLE, "--sites", path, ...FLAGS, ...relayFlags]);
    equal(await answered(page, /sites/), printed.split("\n")[0]);
    match(await textOf(page, "#tool-answer"), /One-way \(2\)/);

    await press(page, "Ridge – Valley");
    await page.waitForSelector("#chart img");
    match(await textOf(page, ".link-detail table"), /Margin39\.2 dB39\.2 dB/);
    await shoot("network-link");

    await press(page, "Find a relay to join the groups");
    const place = await waitForText(page, ".relays li .hint", /,/);
    ok(printed.includes(`Relay 1: ${place.replace(" ", "")},`));
    await page.$eval(".relays", (relays) => relays.scrollIntoView());
    await shoot("network-relay");
    await press(page, "Add as site");
    await answered(page, /All 6 sites reach each other/);

    await enter(page, ".sites .site input", MARKUP);
    await answered(page, /<img src=x/);
    await page.reload();
    await answered(page, /All 6 sites/);
    deepEqual(await namesOn(page), [MARKUP, 'Valley, "low"', "=1+1", "Farm", "Mill", "Relay 1"]);
    equal(await page.$("img[src=x]"), null);
    await page.evaluate(() => history.back());
    await answered(page, /: Ridge, /);
  },
  { isMain: true },
);

scenario(
  "sites are placed, corrected and removed, and long lists stay in the tab",
  async ({ page, open, folder, shoot }) => {
    await open(ADDRESS);
    await waitForText(page, "#prompt", /(Click|Tap) the map/);
    const { x, y, width, height } = await (await page.$("#map")).boundingBox();
    const [middle, level] = [x + width / 2, y + height / 2];
    for (const offset of [-50, 50]) await page.mouse.click(middle + offset, level);
    await answered(page, /2 sites/);
    await page.waitForSelector("#chart img");
    await shoot("network-phone");

    const mast = ".sites .site input:nth-child(2)";
    await enter(page, mast, "high");
    await page.waitForSelector("#answer[hidden]");
    await enter(page, mast, "9000");
    await waitForText(page, ".sites .error", /from 0.5 to 3000 m/);
    await enter(page, mast, "30");
    await press(page, "⋯");
    const power = '[aria-label="Power of Site 1"]';
    await enter(page, power, "5");
    await waitForText(page, ".sites li:first-child .error", /^Cannot use power "5": give its unit/);
    await enter(page, power, "5W");
    await answered(page, /2 sites/);
    const before = await textOf(page, ".link-detail table");
    await page.focus(".marker");
    await page.keyboard.press("ArrowUp");
    await page.waitForFunction(
      (before) => document.querySelector(".link-detail table")?.textContent !== before,
      {},
      before,
    );
    await page.keyboard.press("Delete");
    await waitForText(page, "#prompt", /second site/);

    await load(page, `${folder}/long.csv`, `name,lat,lon,notes\nA,36.6,-84.2,${"long ".repeat(2000)}\nB,36.5,-84.2,\n`);
    await waitForText(page, ".network .caution", /too long for a link/);
    await page.reload();
    await answered(page, /2 sites/);
    deepEqual(await namesOn(page), ["A", "B"]);
  },
  { viewport: PHONE },
);
