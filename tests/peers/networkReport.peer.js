// Needs Debian's poppler-utils.
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { encodeGeoTIFF } from "../../lib/formats/tiff/encodeGeoTIFF.ts";
import { hypsoOutput, output, run, testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

const NAMES = ["Crête (1) \\", "Долина ) Tj", "山 <b>"];
const SITES = `name,lat,lon,height,power
${NAMES[0]},36.586,-84.267,15,1W
${NAMES[1]},36.62,-84.17,30,25mW
${NAMES[2]},36.485,-84.231,10,1W
`;

testWithFolder("Poppler finds a report's names, margins and aims on the right pages", async (cwd) => {
  Deno.writeTextFileSync(`${cwd}/sites.csv`, SITES);
  const ask = "network builtin:sample --sites sites.csv --frequency 868 --sensitivity -130 --dpi 50 --json -o a.pdf";
  const { links } = JSON.parse(await hypsoOutput(ask.split(" "), { cwd }));
  const pages = (await output("pdftotext", ["-layout", "a.pdf", "-"], { cwd })).split("\f").slice(0, -1);
  for (const name of NAMES) {
    ok(pages[0].includes(name), `${name} is on the map`);
    const row = pages[1].split("\n").find((line) => line.trim().startsWith(name) && /\d$/.test(line));
    const margins = links.filter(({ from }) => from === name).map(({ margin }) => Math.floor(margin));
    deepEqual(row.trim().slice(name.length).trim().split(/\s+/).map(Number), margins);
  }
  for (const [one, other] of [[0, 1], [0, 2], [1, 2]].map((pair) => pair.map((i) => NAMES[i]))) {
    const page = pages.find((text) => text.includes(`${one} – ${other}`));
    const [out, back] = [[one, other], [other, one]].map(([a, b]) => links.find((l) => l.from === a && l.to === b));
    match(page, new RegExp(`Azimuth to aim at +${out.azimuth.toFixed(1)}° +${back.azimuth.toFixed(1)}°`));
    match(page, new RegExp(`Angle to aim at +${out.angle.toFixed(2)}° +${back.angle.toFixed(2)}°`));
    match(page, new RegExp(`Margin received +${back.margin.toFixed(1)} dB +${out.margin.toFixed(1)} dB`));
    match(page, /Distance \(km\)/);
  }
  const { code, err } = await run("pdftoppm", ["-r", 20, "a.pdf", "page"], { cwd });
  deepEqual([code, err], [0, ""]);
  equal([...Deno.readDirSync(cwd)].filter(({ name }) => name.startsWith("page")).length, pages.length);
});

testWithFolder("a report names its pattern and land cover, and gives each end's clutter", async (cwd) => {
  const sites = "name,lat,lon,height,pattern\nA,36.586,-84.267,20,yagi.csv\nB,36.62,-84.17,12,\n";
  Deno.writeTextFileSync(`${cwd}/sites.csv`, sites);
  Deno.writeTextFileSync(`${cwd}/yagi.csv`, "azimuth,gain (dB)\n0,9\n90,6\n180,-5\n270,6\n");
  Deno.writeFileSync(`${cwd}/trees.tif`, await encodeGeoTIFF(gridOf([-84.3, 36.55, -84.1, 36.65], 100, () => 10)));
  const ask = "network builtin:sample --sites sites.csv --frequency 868 --sensitivity -140 --land-cover trees.tif";
  await hypsoOutput([...ask.split(" "), "--dpi", 36, "-o", "a.pdf"], { cwd });
  const text = await output("pdftotext", ["-layout", "a.pdf", "-"], { cwd });
  match(text, /Pattern yagi\.csv/);
  match(text, /Land cover +trees\.tif/);
  match(text, /Clutter +forest, to 15 m; no loss.* forest, to 15 m; [\d.]+ dB/);
  ok(!/^ *Look /m.test(text), "only what changes a result is listed");
});
