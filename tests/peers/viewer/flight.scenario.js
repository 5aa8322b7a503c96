import { deepEqual, equal, match, notEqual } from "node:assert/strict";
import { hypsoOutput, ROOT } from "../../support/harness.js";
import { djiMembers, kmzOf } from "../../support/flightFiles.js";
import { enter, SAMPLE, scenario, textOf, waitForText } from "./support/scenario.js";

const MISSION = `${ROOT}/testdata/mission.waypoints`;
const USUAL = ["--margin", 30, "--corridor", 30];

const valueIn = (page, key) =>
  page.evaluate((key) => new URLSearchParams(location.hash.slice(1)).get(`flight.${key}`), key);
const waitForWords = (page, pattern) => waitForText(page, "body:not(.old) #answer:not([hidden]) #words", pattern);

async function dropOnMap(page, name, text) {
  await page.$eval(
    "#map",
    (map, name, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      map.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    name,
    text,
  );
}

/** The text of the file that the first download saves. */
async function savedRoute(page) {
  return await page.evaluate(() => {
    const { promise, resolve } = Promise.withResolvers();
    URL.createObjectURL = (blob) => (resolve(blob.text()), "#");
    HTMLAnchorElement.prototype.click = () => {};
    document.querySelector("#downloads button").click();
    return promise;
  });
}

async function written(path, words) {
  await hypsoOutput(["clearance", SAMPLE, ...words, ...USUAL, "-o", path]);
  return Deno.readTextFileSync(path);
}

scenario("a mission is checked, corrected and saved as the command does", async ({ page, open, folder, shoot }) => {
  await open("#tool=flight");
  await (await page.waitForSelector("#flight-file")).uploadFile(MISSION);
  const [verdict] = (await hypsoOutput(["clearance", SAMPLE, MISSION, ...USUAL])).split(/\. |\n/);
  match(await waitForWords(page, /^Conflict/), /Not checked/);
  equal(await textOf(page, "#words p"), verdict);
  await shoot("flight-conflict");

  await page.click("#flight-correct");
  await waitForText(page, "body:not(.old) #command", /--follow 30.*--format waypoints/);
  await waitForWords(page, /^Corrected route\. Clear/);
  await shoot("flight-corrected");
  equal(await savedRoute(page), await written(`${folder}/out.waypoints`, [MISSION, "--follow", 30]));

  await enter(page, "#field-margin", "60");
  await waitForWords(page, /^Corrected route\. Conflict/);
  await page.click("#flight-correct");
  await waitForWords(page, /^Corrected route\. Clear.*60 m/);

  await page.reload();
  await waitForText(page, "#flight-status", /mission\.waypoints” is gone/);
  deepEqual(await page.$$eval("#answer, #exports", (all) => all.map(({ hidden }) => hidden)), [true, true]);
}, { isMain: true });

scenario("what one file's altitudes are above is asked, and not kept for the next", async ({ page, open, shoot }) => {
  const table = "name,lat,lon,alt\n<b>A</b>,36.6,-84.17,2000\nB,36.6,-82.9,2000";
  await open("#tool=flight");
  await page.waitForSelector("#flight-open");
  await dropOnMap(page, "<i>one.csv", table);
  await waitForText(page, "#error-of-above", /measured from/);
  await shoot("flight-above");
  await page.select("#field-above", "sea");
  await waitForWords(page, /^Unknown/);
  await shoot("flight-unknown");
  match(await textOf(page, "#flight-details"), /<b>A<\/b> to B/);
  equal(await textOf(page, "#flight-status"), "File: <i>one.csv");
  await dropOnMap(page, "two.csv", table);
  await waitForText(page, "#error-of-above", /measured from/);
});

scenario("a drawn route lives in the address, and is saved as a mission", async ({ page, open, folder, shoot }) => {
  await open("#tool=flight&flight.points=36.6,-84.25_36.58,-84.22");
  await waitForWords(page, /^Unknown: the route has no altitudes/);
  await page.mouse.click(760, 200);
  await waitForText(page, "#flight-status", /3 points/);
  const clicked = await valueIn(page, "points");
  await page.mouse.down();
  await page.mouse.move(790, 230, { steps: 3 });
  await page.mouse.up();
  await page.waitForFunction((before) => !location.hash.includes(before), {}, clicked);
  await page.focus('.marker[title^="Point 1"]');
  await page.keyboard.press("Delete");
  await waitForText(page, "#flight-status", /2 points/);
  const points = (await valueIn(page, "points")).split("_");
  equal(points[0], "36.58,-84.22");
  notEqual(points[1], clicked.split("_")[2]);

  await page.click("#flight-home");
  await page.mouse.click(700, 250);
  await page.waitForSelector('.marker[title^="Home"]');
  await enter(page, "#field-altitude", "120");
  await page.select("#field-above", "ground");
  await page.select("#flight-format", "plan");
  await page.reload();
  await waitForText(page, "body:not(.old) #command", /--format plan/);
  await shoot("flight-drawn");
  Deno.writeTextFileSync(`${folder}/drawn.csv`, ["lat,lon", ...points].join("\n"));
  const words = [`${folder}/drawn.csv`, "--altitude", 120, "--above", "ground", "--home", await valueIn(page, "home")];
  equal(await savedRoute(page), await written(`${folder}/out.plan`, words));
});

scenario("a DJI mission is corrected and saved as one, as the command does", async ({ page, open, folder, shoot }) => {
  const mission = `${folder}/dji.kmz`;
  Deno.writeFileSync(mission, kmzOf(djiMembers()));
  await open("#tool=flight");
  await (await page.waitForSelector("#flight-file")).uploadFile(mission);
  await waitForWords(page, /^Conflict/);
  await page.click("#flight-correct");
  await waitForText(page, "body:not(.old) #command", /--follow 30.*--format dji/);
  await waitForWords(page, /^Corrected route\. Clear/);
  await shoot("flight-dji");
  equal(await savedRoute(page), await written(`${folder}/out.kmz`, [mission, "--follow", 30, "--format", "dji"]));
});
