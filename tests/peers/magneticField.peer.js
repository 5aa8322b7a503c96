// Needs Debian's poppler-utils.
import { equal, ok } from "node:assert/strict";
import geomagnetism from "npm:geomagnetism@0.2.0";
import { magneticFieldAt } from "../../lib/geo/magneticField.ts";
import { renderToFile } from "../../mod.ts";
import { near, run, testWithFolder } from "../support/harness.js";

Deno.test("the field agrees with the geomagnetism package all over the Earth", () => {
  for (const year of [2025, 2027, 2029]) {
    const model = geomagnetism.model(new Date(Date.UTC(year, 0, 1)));
    for (let lat = -89; lat < 90; lat += 8) {
      for (let lon = -180; lon <= 180; lon += 15) {
        const [ours, theirs] = [magneticFieldAt({ lat, lon }, year), model.point([lat, lon])];
        near(ours.declination, theirs.decl, 0.001);
        near(ours.intensity, theirs.h, 0.01);
      }
    }
  }
});

testWithFolder("each page of a set has its own magnetic north, and the index has none", async (folder) => {
  const view = { pages: true, bbox: [-88, 36.5, -85, 36.6], scale: 1e6, paper: "A5", dpi: 36 };
  await renderToFile({ view: { ...view, declination: "2026-01-01" }, layers: [] }, `${folder}/set.pdf`);
  const { out } = await run("pdftotext", ["set.pdf", "-"], { cwd: folder });
  const [index, ...pages] = out.split("\f").slice(0, -1).map((text) => text.match(/MN (\d+)°(\d+)′ W of TN/));
  equal(index, null);
  ok(pages.length >= 3);
  const model = geomagnetism.model(new Date("2026-01-01"));
  const west = pages.map(([, degrees, minutes]) => Number(degrees) + minutes / 60);
  // The pages run eastwards from one end of the box to the other.
  ok(west.every((angle, i) => i === 0 || angle > west[i - 1]));
  near((west[0] + west.at(-1)) / 2, -model.point([36.55, -86.5]).decl, 0.05);
});
