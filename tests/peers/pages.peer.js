// Needs Debian's gdal-bin and poppler-utils.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { renderToFile } from "../../mod.ts";
import { tryCommand } from "../cross/command.js";
import { save } from "../support/cells.js";
import { near, output, testWithFolder } from "../support/harness.js";

/** Pairs of longitude and latitude, in two zones of UTM on either side of the dateline. */
const STOPS = [[179.93, -17], [179.97, -16.98], [-179.99, -16.97], [-179.95, -16.99], [-179.92, -17]];

testWithFolder("GDAL finds each label of each page where the page has printed it", async (folder) => {
  const points = STOPS.map(([lon, lat]) => ({ lat, lon }));
  const labels = points.map((at, i) => ({ type: "text", at, text: `Stop${i}`, anchor: "center", size: 4 }));
  const view = { pages: true, paper: "A5", scale: 50_000, dpi: 36 };
  await renderToFile({ view, layers: [{ type: "poly", points }, ...labels] }, `${folder}/a.pdf`);
  const peer = (line, stdin) => output(line.split(" ")[0], line.split(" ").slice(1), { cwd: folder, stdin });
  const pages = (await peer("pdftotext -bbox a.pdf -")).split("<page ").slice(1);
  match(await peer("pdftotext a.pdf -"), /Index of 4 pages at 1:50,000[^]*Page 1 of 4[^]*Page 4 of 4/);
  const found = new Set();
  const zones = new Set();
  for (const [i, page] of pages.entries()) {
    const name = `PDF:${i + 1}:a.pdf`;
    const { size, geoTransform, coordinateSystem } = JSON.parse(await peer(`gdalinfo -json ${name}`));
    const pixelsPerPoint = size[0] / Number(page.match(/width="([\d.]+)"/)[1]);
    const metersPerPoint = geoTransform[1] * pixelsPerPoint;
    if (i > 0) near(metersPerPoint * 72 / 0.0254, 50_000, 50);
    zones.add(coordinateSystem.wkt.match(/UTM zone (\d+)S/)[1]);
    const words = [...page.matchAll(/xMin="(\S+)" yMin="(\S+)" xMax="(\S+)" yMax="(\S+)">Stop(\d)/g)];
    ok(words.length > 0);
    const asked = words.map((word) => STOPS[word[5]].join(" ")).join("\n");
    const pixels = (await peer(`gdaltransform -i -t_srs EPSG:4326 ${name}`, `${asked}\n`)).trim().split("\n");
    equal(pixels.length, words.length);
    words.forEach(([, left, top, right, bottom, stop], k) => {
      const [x, y] = pixels[k].split(" ").map((pixel) => pixel / pixelsPerPoint);
      near(Math.hypot(x - left / 2 - right / 2, y - top / 2 - bottom / 2), 0, 0.6, `stop ${stop} on page ${i}`);
      if (i > 0) found.add(stop);
    });
  }
  equal(found.size, STOPS.length);
  deepEqual([...zones].sort(), ["1", "60"]);
});

testWithFolder("a report's own pages are numbered on from those of its map", async (folder) => {
  const sites = save(`${folder}/sites.csv`, "name,lat,lon\nA,36.55,-84.3\nB,36.56,-84.2\n");
  const options = "--frequency 433MHz --pages --paper A5 --scale 60000 --dpi 36".split(" ");
  await tryCommand(["network", "builtin:sample", "--sites", sites, ...options, "-o", `${folder}/a.pdf`]);
  const text = await output("pdftotext", [`${folder}/a.pdf`, "-"]);
  const numbers = [...text.matchAll(/Page (\d+) of/g)].map(([, number]) => Number(number));
  match(text, /Index of 2 pages/);
  ok(numbers.length > 2);
  deepEqual(numbers, numbers.map((_, i) => i + 1));
});
