import { deepEqual, equal, match, rejects } from "node:assert/strict";
import { elevationAt, openElevation, radio } from "../../mod.ts";
import { save } from "../support/cells.js";
import { hypso, near, testWithFolder } from "../support/harness.js";
import { LEFT, TOP, UTM, utmTile } from "../support/utmTile.js";
import { zipOf } from "../support/zip.js";

const IN_WEST = "10.05,20.05";
const IN_EAST = "10.05,20.15";

/** A tenth of a degree of 16-bit samples, as a BIL file. */
function saveWhole(stem, side, valueAt) {
  const step = 0.1 / side;
  const layout = `nrows ${side}\nncols ${side}\nnbits 16\npixeltype signedint\nbyteorder I\n`;
  save(`${stem}.hdr`, `${layout}ulxmap ${20 + step / 2}\nulymap ${10.1 - step / 2}\nxdim ${step}\nydim ${step}\n`);
  save(`${stem}.bil`, new Uint8Array(Int16Array.from({ length: side * side }, (_, i) => valueAt(i)).buffer));
}

function levelGrid(west, height, { south = 10, step = 0.05 } = {}) {
  return `ncols 2\nnrows 2\nxllcorner ${west}\nyllcorner ${south}\ncellsize ${step}\n${`${height} `.repeat(4)}`;
}

async function read(input, options) {
  const warnings = [];
  const terrain = await openElevation(input, { ...options, onWarning: (text) => warnings.push(text) });
  return { terrain, warnings };
}

for (
  const [name, ground, valueAt, height, warning] of [
    ["classes far from the ground are left out", 1000.5, () => 42, 1000.5, /fine.bil.*classes.*left out/],
    ["classes near the ground get a warning", 5.5, () => 42, 42, /fine.bil.*move it out/],
    ["flat ground that agrees stays", 43.5, () => 42, 42],
    ["the sea over its floor stays", -3000.5, () => 0, 0],
  ]
) {
  testWithFolder(`in a folder, ${name}`, async (folder) => {
    saveWhole(`${folder}/fine`, 20, valueAt);
    save(`${folder}/ground.asc`, levelGrid(20, ground));
    const { terrain, warnings } = await read(folder);
    equal(elevationAt(terrain, IN_WEST), height);
    const findings = warnings.filter((text) => text.includes("whole numbers"));
    equal(findings.length, warning ? 1 : 0);
    if (warning) match(findings[0], warning);
  });
}

testWithFolder("a tile in feet is noticed, and can be named inside its archive", async (folder) => {
  const bytes = (text) => new TextEncoder().encode(text);
  const files = { "t/a.asc": bytes(levelGrid(20, 304.8)), "t/b.asc": bytes(levelGrid(20.1, 1000)) };
  const zip = save(`${folder}/t.zip`, await zipOf(files));
  match((await hypso(["info", zip])).err, /--source-unit \S+b\.asc=ft/);
  equal((await hypso(["info", zip, "--source-unit", "b.asc=ft"])).err, "");
  for (const at of [IN_WEST, IN_EAST]) {
    match((await hypso(["elevation", zip, "--at", at, "--source-unit", "b.asc=ft"])).out, /304\.8/);
  }
  await rejects(read({ path: zip, files: { "c.asc": { sourceUnit: "ft" } } }), /"c.asc": it is not an input/);
});

testWithFolder("the same warning about many tiles is said once", async (folder) => {
  for (const i of [0, 1, 2]) save(`${folder}/${i}.asc`, levelGrid(6e6 + 20 * i, 100, { south: 2e6, step: 10 }));
  const { warnings } = await read(folder, { sourceCrs: "EPSG:2227" });
  equal(warnings.length, 1);
  match(warnings[0], /not laid out in metres.*the same for 2 more files/);
});

Deno.test("a radio map is known up to the edge of a survey", async () => {
  const at = UTM.inverse(LEFT + 300, TOP - 400);
  const map = await radio(utmTile({ height: () => 500 }), { at, height: 10, frequency: 868, radius: 900, threads: 1 });
  near(map.summary.area.covered, 1, 0.1);
  deepEqual(map.summary.area.unknown, 0);
});
