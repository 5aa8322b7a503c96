import { deepEqual, doesNotMatch, equal, match, ok } from "node:assert/strict";
import { encodeGeoTIFF } from "../../lib/formats/tiff/encodeGeoTIFF.ts";
import { network, openElevation, radio } from "../../mod.ts";
import { runCommand, tryCommand } from "../cross/command.js";
import { makeCell, save } from "../support/cells.js";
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

Deno.test("a network counts the links for which the single link has cautions", async () => {
  const sites = [RIDGE, FARM, { name: "Valley", at: "36.62,-84.17", height: 30 }];
  const { links } = await network(hills, { sites, frequency: 868 });
  for (const link of links) {
    const [from, to] = [link.from, link.to].map((name) => sites.find((site) => site.name === name));
    const ends = { at: from.at, height: from.height, to: to.at, targetHeight: to.height };
    equal(link.isLessSure, (await radio(hills, { ...ends, frequency: 868 })).warnings.length > 0);
  }
  const far = ["network", "builtin:sample", "--at", RIDGE.at, "--at", "36.62,-84.17", "--frequency", "30"];
  match(await runCommand(far), /^Less sure: the model has cautions for 2 of 2 links/m);
});

testWithFolder("a map and a link in shadow say that clutter can raise a signal", async (folder) => {
  const ask = ["radio", "builtin:sample", "--frequency", "868", "--at", RIDGE.at, "-o", `${folder}/a.png`];
  for (const job of [["--radius", "1km"], ["--to", "36.56,-84.37"]]) {
    match(await runCommand([...ask, ...job, "--target-clutter", "forest"]), /Clutter can raise a signal/);
    doesNotMatch(await runCommand([...ask, ...job, "--target-clutter", "none"]), /can raise/);
  }
});

testWithFolder("heights given as land cover are named for what they are", async (folder) => {
  const { err } = await tryCommand([...ASK, "--land-cover", save(`${folder}/n10.dt0`, makeCell({}))]);
  match(err, /land cover from ".*n10.dt0": its format is DTED; give a GeoTIFF of classes/);
});

testWithFolder("clutter is doubted over files of SRTM and Copernicus, and over no others", async (folder) => {
  const COLLECTION_SYSTEM = 80 + 149;
  const srtm = makeCell({});
  srtm.set(new TextEncoder().encode("SRTM      "), COLLECTION_SYSTEM);
  const tiff = await encodeGeoTIFF(gridOf([20.4, 10.4, 20.6, 10.6], 100, () => 10));
  const files = [
    ["a/n10.dt0", srtm, true],
    ["b/N10E020.hgt", new Uint8Array(2 * 121 * 121), true],
    ["c/Copernicus_DSM_COG_10_N10_00_E020_00_DEM.tif", tiff, true],
    ["d/n10.dt0", makeCell({}), false],
    ["e/dem.tif", tiff, false],
  ];
  const link = { at: "10.5,20.5", to: "10.52,20.5", frequency: 868, targetClutter: "forest" };
  for (const [name, bytes, isSurface] of files) {
    for (const input of [save(`${folder}/${name}`, bytes), `${folder}/${name[0]}`]) {
      const { warnings } = await radio(await openElevation(input), link);
      equal(/count them twice/.test(warnings.join()), isSurface, input);
    }
  }
});
