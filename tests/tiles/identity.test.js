import { equal, notEqual, rejects } from "node:assert/strict";
import { digestFiles } from "../../lib/tiles/fileDigests.ts";
import { Canvas, mergeTiles, openElevation, writeTiles } from "../../mod.ts";
import { saveCell } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";

const point = (lon) => JSON.stringify({ type: "Point", coordinates: [lon, 10.5] });
const picture = (color) => {
  const canvas = new Canvas(2, 2);
  canvas.clear(color);
  return canvas.toPNG();
};

/** Saves inputs of every kind in a folder, and gives their scene. */
function saveInputs(folder) {
  saveCell(`${folder}/dted`, { height: () => 100 });
  Deno.writeTextFileSync(`${folder}/ramp.txt`, "0 red\n900 blue\n");
  Deno.writeTextFileSync(`${folder}/a.geojson`, point(20.5));
  Deno.writeFileSync(`${folder}/a.png`, picture(0xff102030));
  Deno.writeTextFileSync(`${folder}/a.pgw`, "0.1\n0\n0\n-0.1\n20.5\n10.5\n");
  return {
    layers: [
      { type: "terrain", source: `${folder}/dted`, ramp: `${folder}/ramp.txt` },
      { type: "group", layers: [{ type: "geojson", source: `${folder}/a.geojson` }] },
      { type: "image", source: `${folder}/a.png` },
    ],
  };
}

function stop() {
  throw new Error("stopped");
}

const raiseOnePost = (at) => saveCell(`${at}/dted`, { height: (_lat, _lon, x, y) => x === 7 && y === 9 ? 101 : 100 });

const EDITS = {
  "one post of a cell": raiseOnePost,
  "a ramp": (at) => Deno.writeTextFileSync(`${at}/ramp.txt`, "0 red\n800 blue\n"),
  "GeoJSON in a group": (at) => Deno.writeTextFileSync(`${at}/a.geojson`, point(20.6)),
  "a picture": (at) => Deno.writeFileSync(`${at}/a.png`, picture(0xff102031)),
  "a world file": (at) => Deno.writeTextFileSync(`${at}/a.pgw`, "0.1\n0\n0\n-0.1\n20.4\n10.5\n"),
};

for (const [name, edit] of Object.entries(EDITS)) {
  testWithFolder(`a change to ${name} stops both a merge and a resumption`, async (folder) => {
    const scene = saveInputs(folder);
    const parts = [`${folder}/1.mbtiles`, `${folder}/2.pmtiles`];
    await writeTiles(scene, parts[0], { zoom: 3, shard: [1, 2] });
    await rejects(writeTiles(scene, `${folder}/set`, { zoom: 3, onProgress: stop }), /stopped/);
    edit(folder);
    await writeTiles(scene, parts[1], { zoom: 3, shard: [2, 2] });
    await rejects(mergeTiles(parts, `${folder}/all`), /another run/);
    await rejects(writeTiles(scene, `${folder}/set`, { zoom: 3, resume: true }), /an input has changed/);
  });
}

testWithFolder("copies of the inputs are one run, whatever logs and outputs lie among them", async (folder) => {
  const scenes = [saveInputs(`${folder}/here`), saveInputs(`${folder}/far/away`)];
  const parts = [`${folder}/far/away/dted/1.mbtiles`, `${folder}/2`];
  Deno.writeTextFileSync(`${folder}/here/dted/job.out`, "Started\n");
  for (const [i, scene] of scenes.entries()) await writeTiles(scene, parts[i], { zoom: 3, shard: [i + 1, 2] });
  const whole = await writeTiles(scenes[0], `${folder}/whole`, { zoom: 3 });
  equal((await mergeTiles(parts, `${folder}/all`)).written, whole.written);
});

testWithFolder("heights that are already open are told apart", async (folder) => {
  const write = async (index, metres) => {
    const source = await openElevation(saveCell(folder, { height: () => metres }));
    await writeTiles({ layers: [{ type: "terrain", source }] }, `${folder}/${index}`, { zoom: 3, shard: [index, 2] });
  };
  const merge = () => mergeTiles([`${folder}/1`, `${folder}/2`], `${folder}/all`);
  await write(1, 100);
  await write(2, 200);
  await rejects(merge(), /another run/);
  await write(2, 100);
  equal((await merge()).written, 1);
});

testWithFolder("past the budget, a large file is sampled at its start, middle and end", (folder) => {
  const size = 100_000;
  const digestWith = (changed, budget) => {
    const bytes = new Uint8Array(size);
    bytes[changed] = 1;
    Deno.writeFileSync(`${folder}/a`, bytes);
    return digestFiles([`${folder}/a`], budget)[0];
  };
  for (const at of [0, size / 2, size - 1]) notEqual(digestWith(at, 1), digestWith(-1, 1));
  equal(digestWith(size / 4, 1), digestWith(-1, 1));
  notEqual(digestWith(size / 4, size), digestWith(-1, size));
});
