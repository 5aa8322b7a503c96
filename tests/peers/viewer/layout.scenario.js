// What stays in sight, and what holds still.
import { deepEqual, equal, ok } from "node:assert/strict";
import { near } from "../../support/harness.js";
import { answered, centreOf, chooseTool, field, isShown } from "./support/answers.js";
import { scenario, waitForText } from "./support/scenario.js";

const LINK = "#tool=link&link.at=36.56,-84.37&link.to=36.53,-84.15";

/** Whether every element that a selector finds is the uppermost thing at its own middle. */
const areUncovered = (selector) =>
  [...document.querySelectorAll(selector)].every((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });

/** The texts of those visible labels that touch another label, or one of some other things. */
function crowded(page, labels, others = labels) {
  return page.evaluate(
    (labels, others) => {
      const shown = (selector) =>
        [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility({ visibilityProperty: true }));
      const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      const touches = (a, b) => a !== b && meet(a.getBoundingClientRect(), b.getBoundingClientRect());
      return shown(labels).filter((a) => shown(`${labels}, ${others}`).some((b) => touches(a, b))).map((a) =>
        a.textContent
      );
    },
    labels,
    others,
  );
}

const nextFrame = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

scenario("a long answer leaves the settings in sight, and its labels apart", async ({ page, open, shoot }) => {
  await open(`${LINK}&view=36.55,-84.26,9`);
  await answered(page);
  ok(await page.$eval("#panel", (panel) => panel.scrollHeight > panel.clientHeight + 100));
  ok(await page.evaluate(areUncovered, "#style, #print, #unit, #coordinates"));
  equal((await page.$$(".shape-name")).length, 2);
  deepEqual(await crowded(page, ".shape-name", ".pin"), []);
  await shoot("settings");
});

scenario("a chart neither moves the ground nor pushes the key over a marker", async ({ page, open }) => {
  await open("#tool=profile&view=36.6,-84.25,12&viewshed.at=36.62,-84.25&viewshed.radius=1km");
  await waitForText(page, "#key", /Height/);
  await page.mouse.click(600, 250);
  await page.mouse.click(1000, 460);
  await page.waitForSelector("#chart img");
  await page.waitForFunction(areUncovered, {}, ".marker .pin");
  await page.waitForSelector("#key:not([open])");
  await chooseTool(page, "viewshed");
  await answered(page, /viewshed/);
  await chooseTool(page, "profile");
  await answered(page, /profile/);
  await nextFrame(page);
  near((await centreOf(page, ".marker"))[1], 250, 1.5);
  await chooseTool(page, "viewshed");
  await answered(page, /viewshed/);
  // At zoom 12, 0.02° of latitude here is 72.6 pixels.
  near((await centreOf(page, ".marker"))[1], (await centreOf(page, "#map"))[1] - 72.6, 1.5);
});

scenario("a link that is pasted into the tab shows its markers", async ({ page, open }) => {
  await open();
  await page.waitForSelector("#tools input");
  await page.evaluate((hash) => location.hash = hash, `${LINK}&view=36.55,-84.26,13`);
  await answered(page);
  equal((await page.$$(".marker .pin")).length, 2);
  await page.waitForFunction(areUncovered, {}, ".marker .pin");
});

scenario("margins keep clear of the sites' markers and names", async ({ page, open, folder, shoot }) => {
  const path = `${folder}/sites.csv`;
  // The second site stands halfway between the others.
  Deno.writeTextFileSync(path, "name,lat,lon,height AGL\nA,36.6,-84.39,900\nB,36.6,-84.25,900\nC,36.6,-84.11,900\n");
  await open("#tool=network&view=36.6,-84.25,12");
  await waitForText(page, "#key", /Height/);
  deepEqual(await crowded(page, "#activity", "#key"), []);
  await (await page.waitForSelector(".network input[type=file]")).uploadFile(path);
  await answered(page);
  await nextFrame(page);
  ok(await isShown(page, ".network-margin span"));
  deepEqual(await crowded(page, ".network-margin span", ".pin, .caption"), []);
  await shoot("margins");
});

scenario("the page says that an .az is read without its .el", async ({ page, open, folder }) => {
  const path = `${folder}/yagi.az`;
  Deno.writeTextFileSync(path, "0\n0 1\n90 0.5\n180 0.1\n270 0.5\n");
  await open(LINK);
  await (await page.waitForSelector(field("pattern"))).uploadFile(path);
  await waitForText(page, "#warnings", /"yagi.az" is read alone/);
});
