import { deepEqual, doesNotMatch, equal, match, ok } from "node:assert/strict";
import { encodeGeoTIFF } from "../../lib/formats/tiff/encodeGeoTIFF.ts";
import { network, openElevation, radio } from "../../mod.ts";
import { runCommand, tryCommand } from "../cross/command.js";
import { testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

const hills = await openElevation("builtin:sample");
const RIDGE = { name: "Ridge", at: "36.586,-84.267", height: 20 };
const FARM = { name: "Farm", at: "36.59,-84.255", height: 5 };
const ASK = ["network", "builtin:sample", "--frequency", "868", "--at", RIDGE.at, "--at", FARM.at];

Deno.test("a network's sites have the clutter that the single link finds", async () => {
  const { sites } = await network(hills, { sites: [RIDGE, { ...FARM, clutter: "forest" }], frequency: 868 });
  const link = await radio(hills, { at: FARM.at, height: 5, clutter: "forest", to: RIDGE.at, frequency: 868 });
  ok(link.clutter.loss > 10);
  deepEqual(sites.map(({ clutter }) => clutter), [undefined, link.clutter]);
});

Deno.test("a network says what clutter it counts, or that it counts none", async () => {
  match(await runCommand(ASK), /^Buildings and trees are not modelled$/m);
  const text = await runCommand([...ASK, "--clutter", "urban", "--extra-loss", "3"]);
  match(text, /^Clutter at "Site 2": urban, to 15 m; [\d.]+ dB of the path loss\nExtra loss: 3 dB/m);
  doesNotMatch(text, /not modelled/);
});

testWithFolder("a relay among land cover says so, and has the margins of single links", async (folder) => {
  const path = `${folder}/trees.tif`;
  Deno.writeFileSync(path, await encodeGeoTIFF(gridOf([-84.3, 36.55, -84.2, 36.65], 100, () => 10)));
  const ask = [...ASK, "--land-cover", path, "--relay", "Site 1,Site 2", "--radius", "1km", "--sensitivity", "-130"];
  match(await runCommand(ask), /a mast of 10 m in the land cover's clutter/);
  const [{ lat, lon, links }] = JSON.parse(await runCommand([...ask, "--json"])).relays;
  const ends = { at: RIDGE.at, to: { lat, lon }, targetHeight: 10, clutter: "forest", targetClutter: "forest" };
  equal(links[0].margin, (await radio(hills, { ...ends, frequency: 868, sensitivity: -130 })).margin);
});

testWithFolder("a relay beyond the land cover gets a warning, since it looks better than it is", async (folder) => {
  const path = `${folder}/elsewhere.tif`;
  Deno.writeFileSync(path, await encodeGeoTIFF(gridOf([-84.2, 36.55, -84.1, 36.65], 100, () => 10)));
  const { err } = await tryCommand([...ASK, "--land-cover", path, "--relay", "Site 1,Site 2", "--radius", "1km"]);
  match(err, /the land cover has no class at "Relay 1"/);
});

Deno.test("a doubt about a site's antenna is told once, by the site's name", async () => {
  const warnings = [];
  await network(hills, { sites: [RIDGE, { ...FARM, tilt: 5 }], frequency: 868, onWarning: (w) => warnings.push(w) });
  equal(warnings.length, 1, warnings.join("\n"));
  match(warnings[0], /^The "Farm" antenna's tilt is not used/);
});
