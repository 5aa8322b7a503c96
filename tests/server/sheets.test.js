import { deepEqual, equal, match, ok } from "node:assert/strict";
import { runCommandLine } from "../../lib/cli/main.ts";
import { Geodesic } from "../../lib/geo/Geodesic.ts";
import { LastResult } from "../../lib/server/questions/LastResult.ts";
import { createTileHandler } from "../../mod.ts";
import { save } from "../support/cells.js";
import { near, testWithFolder } from "../support/harness.js";
import { startServer } from "../support/tiles.js";

const SAMPLE = "builtin:sample";
const open = () => createTileHandler({ layers: [{ type: "terrain", source: SAMPLE }] }, { threads: 1 });
const get = (handler, path, init) => handler(new Request(`http://localhost:1${path}`, init));
const wordsOf = (query) =>
  [...new URLSearchParams(query)].flatMap(([name, value]) => value ? [`--${name}`, value] : `--${name}`);

const PAPER = "paper=A5&landscape&grid=utm&title=Ridge&declination=2026-06-21&style=hillshade";

async function commandsSheet(folder, words) {
  equal(await runCommandLine([...words, "-o", `${folder}/sheet.pdf`]), 0);
  return Deno.readFileSync(`${folder}/sheet.pdf`);
}

testWithFolder("a sheet of an answer has the bytes of the command's", async (folder) => {
  using handler = await open();
  const seen = `at=36.6,-84.25&radius=2km&notes&${PAPER}&bbox=-84.3,36.58,-84.2,36.62`;
  // This leaves a result for the next sheet to reuse.
  equal((await get(handler, "/sheet/viewshed.json?at=36.6,-84.25&radius=2km&notes&paper=A3")).status, 200);
  const served = await (await get(handler, `/sheet/viewshed.pdf?${seen}`)).bytes();
  deepEqual(served, await commandsSheet(folder, ["viewshed", SAMPLE, ...wordsOf(seen)]));

  const sites = "name,lat,lon\nTop,36.6,-84.25\nFarm,36.62,-84.24\n";
  const body = new FormData();
  body.set("sites", new File([sites], "sites.csv"));
  save(`${folder}/sites.csv`, new TextEncoder().encode(sites));
  const linked = `frequency=868&${PAPER}`;
  equal((await get(handler, "/sheet/network.json?frequency=868&paper=A3", { method: "POST", body })).status, 200);
  deepEqual(
    await (await get(handler, `/sheet/network.pdf?${linked}`, { method: "POST", body })).bytes(),
    await commandsSheet(folder, ["network", SAMPLE, "--sites", `${folder}/sites.csv`, ...wordsOf(linked)]),
  );
});

testWithFolder("a sheet of the view has the look that the server was given", async (folder) => {
  const look = ["--contours", "100", "--ramp", "gray", "--peaks"];
  const query = "paper=A5&center=36.6,-84.25&scale=50000";
  await using server = await startServer([SAMPLE, ...look]);
  const served = await (await fetch(`${server.url}sheet.pdf?${query}`)).bytes();
  deepEqual(served, await commandsSheet(folder, ["render", SAMPLE, ...look, ...wordsOf(query)]));
});

Deno.test("a sheet's outline is its neat line at its scale, and holds the box that it was fitted to", async () => {
  using handler = await open();
  const outlineOf = async (query) => await (await get(handler, `/sheet.json?${query}`)).json();
  const { outline, scale } = await outlineOf("paper=A4&center=36.6,-84.25&scale=25000");
  const [left, right] = [outline[0], outline[outline.length / 4]].map(([lat, lon]) => ({ lat, lon }));
  // A4 is 210 mm wide, and each side has a blank edge and a border of about 14 mm in all.
  near(Geodesic.between(left, right).length / scale * 1000, 182, 6);
  const fitted = await outlineOf("paper=A3&landscape&bbox=-84.3,36.58,-84.2,36.62");
  const [lats, lons] = [0, 1].map((i) => fitted.outline.map((place) => place[i]));
  ok(Math.min(...lons) < -84.3 && Math.max(...lons) > -84.2 && Math.min(...lats) < 36.58 && Math.max(...lats) > 36.62);
  equal(fitted.scale, 25_000);
});

Deno.test("a sheet that is too large, names a file or has no map is refused", async () => {
  using handler = await open();
  const refusals = [
    ["/sheet.pdf?paper=A0", /Unknown paper/],
    ["/sheet.pdf?dpi=1200", /does not take/],
    ["/sheet.pdf?pages&scale=1000", /does not take/],
    ["/sheet.pdf?ramp=colours.txt", /atlas/],
    ["/sheet.pdf?style=terrarium", /encoded heights/],
    ["/sheet.json?declination=1990-01-01", /2025/],
    ["/sheet/viewshed.pdf?at=36.6,-84.25&radius=500km", /limit/],
    ["/sheet/radio.pdf?at=36.6,-84.25&to=36.7,-84.2&frequency=868", /no map/],
  ];
  for (const [path, reason] of refusals) {
    const response = await get(handler, path);
    equal(response.status, 400, path);
    match(await response.text(), reason);
  }
  equal((await get(handler, "/sheet/profile.pdf")).status, 404);
});

Deno.test("a sheet repeats its question only for a change that could alter the result", async () => {
  let runs = 0;
  const run = (_terrain, _settings, { onWarning }) => (onWarning("Steep"), ++runs);
  const question = { name: "sun", options: { at: {}, bbox: {} }, run };
  const last = new LastResult();
  const heard = [];
  async function resultOf(typed, byte = 0) {
    const task = { typed: { at: ["1,2"], ...typed }, uploads: { sites: { bytes: Uint8Array.of(byte) } } };
    return await (await last.reusedBy(question, task)).run({}, {}, { onWarning: (text) => heard.push(text) });
  }
  equal(await resultOf({ paper: ["A4"] }), 1);
  equal(await resultOf({ paper: ["A3"], title: ["Ridge"] }), 1);
  deepEqual(heard, ["Steep", "Steep"]);
  equal(await resultOf({}, 1), 2);
  equal(await resultOf({ at: ["1,3"] }, 1), 3);
  equal(await resultOf({ at: ["1,3"], bbox: ["0,0,1,1"] }, 1), 4);
  equal(await resultOf({ at: ["1,3"], bbox: ["0,0,1,1"], fill: ["sea"] }, 1), 5);
});
