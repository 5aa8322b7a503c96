import { deepEqual, equal, match, ok } from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { listFiles } from "../../lib/io/files.ts";
import { checkFiles, writeDTED, writeTiles } from "../../mod.ts";
import { makeCell, save, saveCell } from "../support/cells.js";
import { hypso, testWithFolder } from "../support/harness.js";

const RELIEF = { layers: [{ type: "terrain", source: "builtin:sample" }] };

function flip(path, at) {
  const bytes = Deno.readFileSync(path);
  bytes[at < 0 ? bytes.length + at : at] ^= 16;
  Deno.writeFileSync(path, bytes);
}

/** Asserts that exactly some files under an input are damaged, each with its cause. */
async function assertDamage(input, causes) {
  const { damaged } = await checkFiles(input);
  const found = Object.fromEntries(damaged.map(({ path, cause }) => [path.slice(input.length + 1), cause]));
  deepEqual(Object.keys(found).sort(), Object.keys(causes).sort());
  for (const [name, cause] of Object.entries(causes)) match(found[name], cause);
}

testWithFolder("a check lists every damaged file of a folder, with its cause", async (folder) => {
  saveCell(folder, { lat: 1, lon: 1 });
  Deno.copyFileSync("testdata/world.tif", `${folder}/good.tif`);
  save(`${folder}/notes.txt`, "Sound so far");
  const shares = [];
  const sound = await checkFiles(folder, { onProgress: (done, total) => shares.push(done / total) });
  deepEqual([sound.files, sound.damaged, sound.skipped], [2, [], [`${folder}/notes.txt`]]);
  deepEqual([shares.at(-1), shares], [1, shares.toSorted((a, b) => a - b)]);

  flip(saveCell(folder, { lat: 2, lon: 1 }), -20);
  Deno.truncateSync(saveCell(folder, { lat: 3, lon: 1 }), 9000);
  save(`${folder}/e002/n04.dt0`, makeCell({ lat: 4, lon: 1 }));
  save(`${folder}/e001/n05.dt1`, makeCell({ lat: 5, lon: 1 }));
  save(`${folder}/N06E001.hgt`, new Uint8Array(100));
  save(`${folder}/cut.tif`, Deno.readFileSync("testdata/world.tif").subarray(0, -100));
  save(`${folder}/short.asc`, "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n");
  save(`${folder}/cut.zip`, "PK");
  await assertDamage(folder, {
    "e001/n02.dt0": /^column 120 has checksum/,
    "e001/n03.dt0": /cut short/,
    "e002/n04.dt0": /belongs at e001\/n04.dt0/,
    "e001/n05.dt1": /named as level 1/,
    "N06E001.hgt": /not the size/,
    "cut.tif": /damaged|cut short/,
    "short.asc": /./,
    "cut.zip": /cut short/,
  });
});

testWithFolder("a check reads on in a damaged pack, and passes no empty folder", async (folder) => {
  await assertDamage(folder, { "": /no elevation files/ });
  const pack = `${folder}/pack.zip`;
  await writeDTED("testdata/dted", pack, { level: 0 });
  await assertDamage(pack, {});
  flip(pack, 1000);
  flip(pack, -1000);
  await assertDamage(pack, { "w084/n36.dt0": /damaged/, "w085/n36.dt0": /damaged/ });
});

testWithFolder("a check finds tiles that do not decode or are missing", async (folder) => {
  const [tree, database, archive] = ["tiles", "a.mbtiles", "a.pmtiles"].map((name) => `${folder}/${name}`);
  for (const path of [tree, database, archive]) await writeTiles(RELIEF, path, { zoom: [9, 10], threads: 1 });
  await assertDamage(folder, {});

  const bySize = listFiles(`${tree}/10`).sort((a, b) => Deno.statSync(b).size - Deno.statSync(a).size);
  const [lost, flipped, cut] = bySize.map((path) => path.slice(tree.length + 1));
  Deno.removeSync(`${tree}/${lost}`);
  flip(`${tree}/${flipped}`, 200);
  Deno.truncateSync(`${tree}/${cut}`, 100);
  await assertDamage(tree, { [lost]: /missing/, [flipped]: /checksum/, [cut]: /cut short/ });

  const [z, x, y] = lost.match(/\d+/g).map(Number);
  const rows = new DatabaseSync(database);
  rows.prepare("DELETE FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?").run(z, x, 1023 - y);
  rows.close();
  await assertDamage(database, { [`${z}/${x}/${y}`]: /missing/ });

  flip(archive, -100);
  equal((await checkFiles(archive)).damaged.length, 1);
  Deno.truncateSync(archive, 5000);
  await assertDamage(archive, { "": /not a whole/ });
});

testWithFolder("another program's set may be deeper in some places, but may have no holes", async (folder) => {
  const tree = `${folder}/tiles`;
  const { tileJSON: { bounds } } = await writeTiles(RELIEF, tree, { zoom: [10, 12], threads: 1 });
  // The sample fills columns 1087 to 1091 of zoom 12, and rows 1598 to 1602.
  for (const column of [1090, 1091]) Deno.removeSync(`${tree}/12/${column}`, { recursive: true });
  ok((await checkFiles(tree)).damaged.length > 0);

  save(`${tree}/tilejson.json`, JSON.stringify({ name: "Theirs", bounds, minzoom: 10, maxzoom: 12 }));
  await assertDamage(tree, {});
  match((await checkFiles(tree)).warnings[0].cause, /deeper in some places/);

  for (const lost of ["12/1088/1600.png", "11/544/799.png"]) Deno.removeSync(`${tree}/${lost}`);
  await assertDamage(tree, { "12/1088/1600.png": /missing/, "11/544/799.png": /missing/ });
});

testWithFolder("info names every damaged cell, and says when it read only headers", async (cwd) => {
  const cells = [1, 2, 3].map((lat) => saveCell(`${cwd}/in`, { lat, lon: 1 }));
  for (const path of cells.slice(0, 2)) flip(path, 9000);
  const info = (...words) => hypso(["info", ...words], { cwd });
  match((await info("in")).out, /only names and headers; add --check/);
  const checked = await info("in", "--check", "--json");
  deepEqual([checked.code, JSON.parse(checked.out).damaged.length], [1, 2]);
  const each = await info(...cells);
  ok(each.code === 1 && each.out.includes("n03.dt0"));
  match(each.err, /^error: .*n01.dt0.*\nerror: .*n02.dt0.*\n$/);
});
