import { equal } from "node:assert/strict";
import { radioClasses } from "../../lib/drawing/overlays/radio.ts";
import { BETWEEN_STRIPES } from "../../lib/drawing/overlays/refine.ts";
import { DOUBTFUL, imageOfClasses } from "../../lib/drawing/overlays/valueClasses.ts";
import { OMGrid } from "../../mod.ts";

Deno.test("each value of a radio map, an unknown one too, has the colour of the class that holds it", () => {
  const data = Float32Array.from([DOUBTFUL, BETWEEN_STRIPES, ...Array.from({ length: 800 }, (_, i) => i / 2 - 150)]);
  const grid = new OMGrid({ west: 0, south: 0, lonStep: 0.01, latStep: 0.01, columns: data.length / 2, rows: 2, data });
  for (const result of ["power", "loss", "field", "best-site"]) {
    const needs = result === "field" ? { neededField: 31.5 } : {};
    const summary = { result, sensitivity: -97, ...needs, area: { unknown: 1 }, sites: [{}, {}] };
    const classes = radioClasses({ summary }, "smooth");
    const image = imageOfClasses(grid, classes).whole();
    data.forEach((value, post) => {
      const expected = classes.find(({ holds }) => holds(value))?.color ?? 0;
      equal(image.getPixel(post >> 1, 1 - post % 2), expected >>> 0, `${result} at ${value}`);
    });
  }
});
