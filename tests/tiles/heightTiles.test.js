import { deepEqual, equal } from "node:assert/strict";
import { createTileHandler, decodeImage, writeTiles } from "../../mod.ts";
import { saveCell } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";
import { eachPixel } from "../support/terrain.js";
import { tileAt } from "../support/tiles.js";

/** The published formulas, which take no notice of alpha. */
const DECODERS = {
  "terrarium": (pixel) => (pixel & 0xffffff) / 256 - 32768,
  "terrain-rgb": (pixel) => (pixel & 0xffffff) / 10 - 10000,
};

async function heightsIn(png, style) {
  const tile = await decodeImage(png);
  const heights = new Set();
  eachPixel(tile, (x, y) => {
    equal(tile.getPixel(x, y) >>> 24, 255);
    heights.add(DECODERS[style](tile.getPixel(x, y)));
  });
  return [...heights].sort();
}

for (const style of Object.keys(DECODERS)) {
  testWithFolder(`written ${style} tiles are opaque, with 0 m for a void, and empty ones left out`, async (folder) => {
    const source = saveCell(folder, { height: (_lat, lon) => lon < 20.3 ? 700 : NaN });
    const scene = { layers: [{ type: "terrain", source, style }] };
    const { z, x, y } = tileAt(9, 10.5, 20.1);
    await writeTiles(scene, `${folder}/out`, { zoom: z, threads: 1 });
    deepEqual(await heightsIn(`${folder}/out/${z}/${x}/${y}.png`, style), [0, 700]);
    deepEqual(Array.from(Deno.readDirSync(`${folder}/out/${z}`), ({ name }) => name), [String(x)]);
  });

  testWithFolder(`served ${style} tiles are opaque, whatever the background and opacity`, async (folder) => {
    const source = saveCell(folder, { height: () => 700 });
    const scene = { background: "white", layers: [{ type: "terrain", source, opacity: 0.5 }] };
    using handler = await createTileHandler(scene, { threads: 1 });
    const served = async ({ z, x, y }) => {
      const response = await handler(new Request(`http://localhost/${z}/${x}/${y}.png?style=${style}`));
      return await heightsIn(await response.bytes(), style);
    };
    deepEqual(await served(tileAt(6, 10.5, 20.5)), [0, 700]);
    deepEqual(await served(tileAt(6, -40, -100)), [0]);
  });
}
