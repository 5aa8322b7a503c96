import { deepEqual, equal } from "node:assert/strict";
import { elevationAt, lineOfSight, OMGrid, openElevation, render } from "../../mod.ts";
import { gridOf } from "../support/terrain.js";

const island = (west, meters) =>
  new OMGrid({ west, south: 20, lonStep: 0.01, latStep: 0.01, columns: 3, rows: 3, data: Array(9).fill(meters) });
const sea = await openElevation([island(-40, 50), island(-39.9, -3000)], { fillSea: true });

const PLACES = {
  "the Atlantic": ["30,-40", 0],
  "the Mediterranean": ["35,18", 0],
  "the dateline": ["0,180", 0],
  "the Arctic Ocean": ["89,10", 0],
  "a missing cell in Nevada": ["39,-117", NaN],
  "Chukotka at the dateline": ["67,180", NaN],
  "Saint Helena": ["-15.96,-5.7", NaN],
  "Lake Superior": ["47.6,-87", NaN],
  "the Caspian": ["42,50.5", NaN],
  "the Ross Ice Shelf": ["-80,-175", NaN],
  "a grid's own heights": ["20.01,-39.99", 50],
  "a grid's own depths": ["20.01,-39.89", -3000],
};

for (const [name, [place, expected]] of Object.entries(PLACES)) {
  Deno.test(`with the sea filled, ${name} is ${expected}`, () => equal(elevationAt(sea, place) + 0, expected));
}

Deno.test("a sight line between islands is known once the sea is filled", async () => {
  const islands = [island(-40, 50), island(-39.9, 50)];
  const ends = { from: "20.01,-39.99", to: "20.01,-39.89", fromHeight: 20, toHeight: 20 };
  const verdictWith = async (fillSea) => lineOfSight(await openElevation(islands, { fillSea }), ends).verdict;
  deepEqual([await verdictWith(false), await verdictWith(true)], ["unknown", "visible"]);
});

Deno.test("a scene's fillSea draws the sea around the data", async () => {
  const layers = [{ type: "terrain", source: island(-40, 50), fillSea: true, sea: "#0000ff" }];
  const canvas = await render({ view: { bbox: [-41, 19, -39, 21], size: 40 }, layers });
  equal(canvas.getPixel(3, 3), 0xff0000ff);
});

Deno.test("a void on an island that Natural Earth lacks stays void, and the sea comes with a warning", async () => {
  const heard = [];
  const heightOf = (lat, lon) => {
    const degrees = Math.hypot(lat - 30, lon + 40);
    return degrees < 0.01 || degrees > 0.03 ? NaN : 300;
  };
  const rock = gridOf([-40.1, 29.9, -39.9, 30.1], 1200, heightOf);
  const heights = await openElevation(rock, { fillSea: true, onWarning: (text) => heard.push(text) });
  equal(elevationAt(heights, "30,-40"), NaN);
  equal(heard.length, 0);
  equal(elevationAt(heights, "30.09,-40.09"), 0);
  equal(elevationAt(heights, "31,-40"), 0);
  equal(heard.filter((text) => text.includes("lack some islands")).length, 1);
});
