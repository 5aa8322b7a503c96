import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { clutterOf, heightGainLoss } from "../../lib/analysis/radio/clutter/heightGain.ts";
import { Terrain } from "../../lib/elevation/Terrain.ts";
import { encodeGeoTIFF } from "../../lib/formats/tiff/encodeGeoTIFF.ts";
import { network, radio } from "../../mod.ts";
import { tryCommand } from "../cross/command.js";
import { save } from "../support/cells.js";
import { faultyServer } from "../support/faultyServer.js";
import { near, testWithFolder } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";

const plain = gridOf([-0.1, -0.1, 0.1, 0.1], 1200, () => 100);
const SITE = { at: "0,0", height: 30, frequency: 1500 };
const LINK = { ...SITE, to: "0,0.045" };
const lossOf = async (options) => (await radio(plain, { ...LINK, ...options })).loss;

/** Trees in the east, and in the west grass to the north of a town. It ends at 0.05° north. */
const patchwork = (lat, lon) => lon > 0.0101 ? 10 : lat > 0.0101 ? 30 : 50;
const coverOf = (codeAt, box = [-0.1, -0.1, 0.1, 0.05]) => encodeGeoTIFF(gridOf(box, 1000, codeAt));

Deno.test("the height-gain correction has NTIA's test values for ITU-R P.2108", () => {
  const cases = [
    [1500, 2, 27, 10, "open", 16.0],
    [1500, 2, 27, 10, "suburban", 20.5],
    [1500, 2, 27, 15, "forest", 24.5],
    [1500, 2, 27, 20, "dense-urban", 27.1],
    [3000, 3, 15, 15, "dense-urban", 29.0],
    [900, 2.3, 30, 10, "open", 13.7],
    [30, 2.1, 24.5, 9.8, "suburban", 5.7],
    [1700, 30, 24.5, 30, "suburban", 0],
  ];
  for (const [megahertz, antenna, street, top, name, loss] of cases) {
    near(heightGainLoss(clutterOf(name, top), antenna, megahertz, street), loss, 0.05, name);
  }
});

Deno.test("each end's loss is added to that of a path to the clutter's top", async () => {
  const classes = {
    water: [10, 16],
    open: [10, 16],
    suburban: [10, 20.5],
    urban: [15, 24.5],
    "dense-urban": [20, 27.1],
  };
  for (const [name, [top, loss]] of Object.entries(classes)) {
    near(await lossOf({ targetClutter: name }) - await lossOf({ targetHeight: top }), loss, 0.05, name);
  }
  const both = await radio(plain, { ...LINK, height: 2, clutter: "suburban", targetClutter: "forest", extraLoss: 3 });
  near(both.loss - await lossOf({ height: 10, targetHeight: 15 }), 20.5 + 24.5 + 3, 0.1);
  near(both.clutter.loss, 20.5, 0.05);
  deepEqual([both.targetClutter.class, both.targetClutter.height, both.extraLoss], ["forest", 15, 3]);
  equal(both.received, 30 - both.loss);
  equal(await lossOf({ clutter: "forest", targetClutter: "none" }), await lossOf({}));
  ok(!("clutter" in await radio(plain, LINK)));
});

Deno.test("clutter is doubted over a surface model, and outside the method's frequencies", async () => {
  const surface = new Terrain(plain, { files: [], decisions: [], isSurfaceModel: true });
  for (const asked of [LINK, { ...SITE, radius: 600 }]) {
    const warningsOf = async (source, options) => {
      const result = await radio(source, { ...asked, ...options });
      return (result.summary ?? result).warnings.join();
    };
    match(await warningsOf(surface, { targetClutter: "forest" }), /already holds trees/);
    match(await warningsOf(plain, { targetClutter: "forest", frequency: 5800 }), /30 MHz to 3 GHz/);
    ok(!/trees|GHz/.test(await warningsOf(surface, { targetClutter: "open", clutter: "forest" })));
  }
  await rejects(lossOf({ clutter: "jungle" }), /clutter "jungle".*forest/);
});

testWithFolder("land cover gives each end the class of its pixel, unless one is named", async (folder) => {
  const landCover = save(`${folder}/cover.tif`, coverOf(patchwork));
  const classAt = async (to, more) => (await radio(plain, { ...LINK, to, landCover, ...more })).targetClutter?.class;
  equal(await lossOf({ landCover, height: 3 }), await lossOf({ clutter: "urban", targetClutter: "forest", height: 3 }));
  // Halfway from 50 to 10 is the code of grass.
  const acrossEdge = await Promise.all(["0,0.01049", "0,0.0105", "0,0.01051"].map((to) => classAt(to)));
  deepEqual(acrossEdge, ["urban", "forest", "forest"]);
  equal(await classAt("0,0.04", { targetClutter: "water" }), "water");
  const outside = await radio(plain, { ...LINK, to: "0.06,0", landCover });
  match(outside.warnings.join(), /no class at the receiver/);
  equal(outside.loss, await lossOf({ to: "0.06,0" }));

  const north = save(`${folder}/north.tif`, coverOf(() => 80, [-0.1, 0.051, 0.1, 0.1]));
  for (const both of [folder, [landCover, north]]) equal(await classAt("0.06,0", { landCover: both }), "water");
});

testWithFolder("a table changes and adds codes, and a code that is in none is refused", async (folder) => {
  const landCover = save(`${folder}/cover.tif`, coverOf((_, lon) => lon > 0.01 ? 41 : 50));
  await rejects(lossOf({ landCover }), /cover\.tif": its code 41 .* clutterTable/);
  const rows = [{ code: 41, clutter: "forest", height: "25m" }, { code: 50, clutter: "suburban" }];
  const file = save(`${folder}/table.csv`, "code,clutter,height\n41,forest,25\n50,suburban,\n");
  for (const clutterTable of [rows, file]) {
    const { clutter, targetClutter } = await radio(plain, { ...LINK, landCover, clutterTable });
    deepEqual([clutter.class, clutter.height, targetClutter.class, targetClutter.height], [
      "suburban",
      10,
      "forest",
      25,
    ]);
  }
  await rejects(lossOf({ landCover: save(`${folder}/blend.tif`, coverOf(() => 12.5)) }), /holds 12.5/);
});

testWithFolder("each post of a map has the loss of a link to it, on any number of threads", async (folder) => {
  const landCover = save(`${folder}/cover.tif`, coverOf(patchwork));
  for (const receiver of [{}, { targetHeight: 112, targetAbove: "sea" }, { targetClutter: "dense-urban" }]) {
    const options = { ...SITE, height: 8, landCover, extraLoss: 4, ...receiver };
    const map = await radio(plain, { ...options, radius: 7000, result: "loss", threads: 1 });
    for (const [lat, lon] of [[0, 0.04], [0.03, -0.02], [-0.03, -0.02], [0.055, 0]]) {
      near(map.valueAt(lat, lon), (await radio(plain, { ...options, to: { lat, lon } })).loss, 0.3, `${lat},${lon}`);
    }
    equal(/no class at [56]% of the receivers/.test(map.summary.warnings.join()), !receiver.targetClutter);
  }
  const [one, two] = await Promise.all(
    [1, 2].map((threads) => radio(plain, { ...SITE, landCover, radius: 5000, threads })),
  );
  deepEqual([...one.data], [...two.data]);
});

testWithFolder("land cover on a server is read by ranges", async (folder) => {
  const bytes = encodeGeoTIFF(gridOf([-0.1, -4, 0.1, 4], 1000, patchwork));
  await using server = await faultyServer({ "/cover.tif": bytes });
  const ground = save(`${folder}/plain.tif`, encodeGeoTIFF(plain));
  const link = ["radio", ground, "--at", "0,0", "--to", "0,0.045", "--frequency", "1500"];
  const { out, err } = await tryCommand([...link, "--land-cover", `${server.url}/cover.tif`, "--cache", `${folder}/c`]);
  match(out + err, /Clutter at the receiver: forest, to 15 m; 24.5 dB of the path loss/);
  const sent = (await server.log()).reduce((sum, request) => sum + request.bytes, 0);
  ok(sent < bytes.length / 2, `${sent} of ${bytes.length} bytes`);
});

testWithFolder("sites have their own clutter, and maps credit WorldCover", async (folder) => {
  const ground = save(`${folder}/plain.tif`, encodeGeoTIFF(plain));
  const cover = save(`${folder}/ESA_WorldCover_10m_2020_v100_N00E000_Map.tif`, coverOf(patchwork));
  const sites = save(`${folder}/sites.csv`, "lat,lon,Clutter\n0,0,Dense urban\n0,0.02,\n");
  const map = ["radio", ground, "--sites", sites, "--radius", "500", "--frequency", "900", "--land-cover", cover];
  for (const output of [`${folder}/map.png`, `${folder}/map.tif`]) {
    const { out, err } = await tryCommand([...map, "-o", output]);
    match(out + err, /Clutter: dense-urban or forest at the transmitters, and the land cover at each receiver/);
    match(Deno.readTextFileSync(output), /ESA WorldCover project 2020/);
  }
});

testWithFolder("a network's site has its clutter whether it sends or receives", async (folder) => {
  const landCover = save(`${folder}/cover.tif`, coverOf(patchwork));
  const sites = save(`${folder}/sites.csv`, "name,lat,lon,clutter\nA,0,0,suburban\nB,0,0.045,\nC,0.06,0,\n");
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const { links } = await network(plain, { sites, landCover, height: 2, frequency: 1500, extraLoss: 3, onWarning });
  const single = await lossOf({ height: 2, clutter: "suburban", targetClutter: "forest", extraLoss: 3 });
  for (const pair of ["AB", "BA"]) near(links.find(({ from, to }) => from + to === pair).loss, single, 1e-6, pair);
  match(warnings.join(), /^Less sure: the land cover has no class at "C"/);
});
