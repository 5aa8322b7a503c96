import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { render } from "../../mod.ts";
import { freeCorner } from "../../lib/requests/resultMap.ts";
import { writeReport } from "../../lib/requests/writeReport.ts";
import { hypso, hypsoOutput, testWithFolder } from "../support/harness.js";

const SITES = [
  { name: "Ridge", at: "36.586,-84.267", height: 15 },
  { name: "Valley", at: "36.62,-84.17", height: 30 },
  { name: "Mill", at: "36.56,-84.37" },
];
const ASK = ["network", "builtin:sample", "--frequency", 868, ...SITES.flatMap(({ at }) => ["--at", at])];

testWithFolder("a report is the same every time, with a page for each working link", async (cwd) => {
  const ask = (path) => hypsoOutput([...ASK, "--dpi", 36, "--json", "-o", path], { cwd });
  const { links } = JSON.parse(await ask("a.pdf"));
  await ask("b.pdf");
  deepEqual(Deno.readFileSync(`${cwd}/a.pdf`), Deno.readFileSync(`${cwd}/b.pdf`));
  equal(links.filter(({ margin }) => margin >= 0).length, 2);
  const text = new TextDecoder("latin1").decode(Deno.readFileSync(`${cwd}/a.pdf`));
  const titles = [...text.matchAll(/\/Title <feff(\w+)> \/Dest/g)].map(([, hex]) =>
    hex.replace(/.{4}/g, (unit) => String.fromCharCode(parseInt(unit, 16)))
  );
  deepEqual(titles.filter((title) => title.includes("–")), ["Site 1 – Site 2"]);
  equal(text.match(/\/FontFile2/g).length, 1);
});

testWithFolder("a report refuses a size in pixels, and too many pages, and then leaves no file", async (cwd) => {
  const { code, err } = await hypso([...ASK, "--size", 500, "-o", "a.pdf"], { cwd });
  equal(code, 2);
  match(err, /--paper in place of --size/);
  const frame = () => ({ places: [{ lat: 0, lon: 0 }], radius: 1000 });
  const output = { title: "Long", frame, pages: () => Array(2000).fill({}) };
  const report = { type: "network", output, answer: { settings: {} } };
  await rejects(writeReport({ view: {}, layers: [] }, { values: {} }, report, `${cwd}/a.pdf`), /2,001 pages.*2,000/);
  deepEqual([...Deno.readDirSync(cwd)], []);
});

Deno.test("the network layer colours a link by its weaker way", async () => {
  const middleOf = async (sensitivity) => {
    const sites = [SITES[0], { ...SITES[1], sensitivity }];
    const { data, width } = await render({
      view: { center: "36.603,-84.2185", scale: 500_000, size: [101, 101] },
      layers: [{ type: "network", source: "builtin:sample", sites, frequency: 868, sensitivity: -130 }],
    });
    const start = 4 * (50 * width + 50);
    return [...data.subarray(start, start + 3)];
  };
  // Free space takes 110.7 dB of the 30 dBm, so the valley receives -80.7 dBm.
  deepEqual(await middleOf(-130), [0x00, 0x72, 0xb2]);
  const [red, , blue] = await middleOf(-85);
  ok(red > 0xe0 && blue < 0x40, "amber");
});

Deno.test("a legend leaves its usual corner if a site is there, even across the dateline", () => {
  const view = { bbox: [179, 0, -179, 2] };
  equal(freeCorner(view, [{ lat: 0.2, lon: 179.2 }]), "bottom-right");
  equal(freeCorner(view, [{ lat: 0.2, lon: -179.2 }]), "top-right");
  equal(freeCorner(view, [{ lat: 0.2, lon: -179.2 }, { lat: 1.9, lon: -179.2 }]), "bottom-left");
});
