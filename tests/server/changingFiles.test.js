import { deepEqual, equal, match, notEqual } from "node:assert/strict";
import { createTileHandler, decodeImage } from "../../mod.ts";
import { makeCell, save, saveCell } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";
import { terrariumAt } from "../support/terrain.js";
import { tileAt } from "../support/tiles.js";

const sceneOf = (source) => ({ layers: [{ type: "terrain", source, style: "terrarium" }] });
const get = (handler, path) => handler(new Request(`http://localhost${path}`));

function getTile(handler, lon) {
  const { z, x, y } = tileAt(11, 10.5, lon);
  return get(handler, `/${z}/${x}/${y}.png`);
}

async function heightInTile(handler, lon) {
  return terrariumAt(await decodeImage(await (await getTile(handler, lon)).bytes()), 128, 128);
}

async function heightAt(handler, lon) {
  return (await (await get(handler, `/elevation?lat=10.5&lon=${lon}`)).json()).elevation;
}

function flatTile(height) {
  const bytes = new Uint8Array(2 * 121 * 121);
  return bytes.map((_, i) => i % 2 ? height : 0);
}

const WRITERS = {
  "DTED cell": (folder, lon, height) => saveCell(folder, { lon, height: () => height }),
  "HGT tile": (folder, lon, height) => save(`${folder}/N10E0${lon}.hgt`, flatTile(height)),
};

for (const [kind, write] of Object.entries(WRITERS)) {
  testWithFolder(`a replaced ${kind} gives only new heights`, async (folder) => {
    write(folder, 20, 100);
    using handler = await createTileHandler(sceneOf(folder), { threads: 1 });
    deepEqual([await heightInTile(handler, 20.2), await heightAt(handler, 20.2)], [100, 100]);
    write(folder, 20, 200);
    for (const lon of [20.8, 20.2]) {
      deepEqual([await heightInTile(handler, lon), await heightAt(handler, lon)], [200, 200]);
    }
  });

  testWithFolder(`a ${kind} that was briefly absent is drawn again`, async (folder) => {
    write(folder, 21, 50);
    const path = write(folder, 20, 100);
    using handler = await createTileHandler(sceneOf(folder), { threads: 1, lenient: true });
    Deno.renameSync(path, `${path}.away`);
    deepEqual([await heightInTile(handler, 20.5), await heightAt(handler, 20.5)], [0, null]);
    Deno.renameSync(`${path}.away`, path);
    deepEqual([await heightInTile(handler, 20.5), await heightAt(handler, 20.5)], [100, 100]);
  });
}

testWithFolder("in a large archive, reading a replaced cell renews every answer at once", async (folder) => {
  const flat = makeCell({ lon: 30 });
  for (let i = 0; i < 70; i++) save(`${folder}/${i}/n10e030.dt0`, flat);
  const path = saveCell(folder, { height: () => 100 });
  Deno.utimeSync(path, 1000, 1000);
  using handler = await createTileHandler(sceneOf(folder), { threads: 1 });
  equal(await heightInTile(handler, 20.2), 100);
  saveCell(folder, { height: () => 200 });
  deepEqual([await heightInTile(handler, 20.8), await heightInTile(handler, 20.2)], [200, 200]);
});

testWithFolder("a tile that is being drawn while its cell is replaced has the new heights", async (folder) => {
  saveCell(folder, { height: () => 100 });
  using handler = await createTileHandler(sceneOf(folder), { threads: 1 });
  await heightInTile(handler, 20.2);
  const asked = heightInTile(handler, 20.4);
  saveCell(folder, { height: () => 200 });
  equal(await asked, 200);
});

testWithFolder("a half-written input is an error until it is whole", async (folder) => {
  const path = saveCell(folder, { height: () => 100 });
  using handler = await createTileHandler(sceneOf(path), { threads: 1 });
  const whole = makeCell({ height: () => 200 });
  save(path, whole.subarray(0, 9000));
  const response = await getTile(handler, 20.2);
  equal(response.status, 500);
  match(await response.text(), /"n10.dt0": the file is cut short/);
  save(path, whole);
  equal(await heightInTile(handler, 20.2), 200);
});

testWithFolder("an input that is removed is served as it was read, with a warning", async (folder) => {
  const path = saveCell(folder, { height: () => 100 });
  const warnings = [];
  using handler = await createTileHandler(sceneOf(path), { threads: 1, onWarning: (text) => warnings.push(text) });
  await heightAt(handler, 20.2);
  Deno.removeSync(path);
  equal(await heightAt(handler, 20.2), 100);
  match(warnings.join(), /no such file.*serving what was read before/);
});

testWithFolder("an edited ramp changes the tiles and their ETags", async (folder) => {
  const ramp = save(`${folder}/ramp.txt`, "0 red\n500 red\n");
  const source = saveCell(folder, { height: () => 100 });
  using handler = await createTileHandler({ layers: [{ type: "terrain", source, style: "color", ramp }] }, {
    threads: 1,
  });
  const before = await getTile(handler, 20.5);
  save(ramp, "0 blue\n500 blue\n");
  const after = await getTile(handler, 20.5);
  notEqual(after.headers.get("etag"), before.headers.get("etag"));
  equal((await decodeImage(await after.bytes())).getPixel(9, 9), 0xff0000ff);
});
