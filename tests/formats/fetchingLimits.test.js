import { deepEqual, fail, match, ok, rejects, throws } from "node:assert/strict";
import { Buckets } from "../../lib/formats/copernicus/Buckets.ts";
import { mosaicRaster } from "../../lib/formats/vrt/mosaicRaster.ts";
import { createTileHandler, openElevation } from "../../mod.ts";
import { save } from "../support/cells.js";
import { bucket, tileName } from "../support/copernicus.js";
import { faultyServer } from "../support/faultyServer.js";
import { testWithFolder } from "../support/harness.js";

testWithFolder("each request to a server has its own allowance of downloads", async (folder) => {
  const small = [20, 22, 24, 26].map((lon) => [10, lon]);
  const files = bucket(90, [...small, [10, 28, 600, 600]], (lat, lon) => 100 * lat + lon);
  await using server = await faultyServer(files);
  // A small cell has 58 kB of posts.
  const reading = { mirror: server.url, cache: folder, maxDownload: 100_000 };
  const scene = { layers: [{ type: "terrain", source: "copernicus:90", ...reading }] };
  using handler = await createTileHandler(scene, { threads: 1, onWarning() {} });
  const ask = async (lon) => await (await handler(new Request(`http://localhost/elevation?at=10.5,${lon}.5`))).text();
  for (const [, lon] of small) match(await ask(lon), new RegExp(`"elevation":${1050 + lon}.5`));
  match(await ask(28), /the limit is 100 kB/);
});

Deno.test("the public files of Copernicus are trusted for a day, and a mirror's are not", () => {
  const agesWith = (given) => {
    const ages = [];
    const note = (_url, freshness) => void ages.push(freshness?.maxAge);
    const network = {
      expectWhole: note,
      expectOpen: note,
      bytes: (...asked) => note(...asked) ?? new TextEncoder().encode(`${tileName(90, 10, 20)}\r\n`),
      open: (...asked) => note(...asked) ?? fail("opened"),
    };
    const buckets = new Buckets(90, network, undefined, { given });
    buckets.expect([{ lat: 10, lon: 20 }]);
    throws(() => buckets.open({ lat: 10, lon: 20 }), /opened/);
    return ages;
  };
  deepEqual(agesWith({}), Array(4).fill(86_400));
  deepEqual(agesWith({ mirror: "http://127.0.0.1" }), Array(4).fill(undefined));
});

Deno.test("a VRT passes hints to the blocks of its sources that lie under them", () => {
  const hints = [];
  const raster = { width: 1000, height: 1000, blockWidth: 100, blockHeight: 100, expectBlocks: (b) => hints.push(b) };
  const layerAt = (x, isRemote) => ({
    source: { to: { x, y: 0, width: 1000, height: 1000 } },
    isRemote,
    open: () => raster,
  });
  const vrt = { width: 3000, height: 1000 };
  const mosaic = mosaicRaster(vrt, [0, 1000, 2000].map((x) => layerAt(x, true)));
  // Columns 768 to 1279, and rows 256 to 511.
  mosaic.expectBlocks({ left: 3, top: 1, right: 4, bottom: 1 });
  deepEqual(hints, [{ left: 7, top: 2, right: 9, bottom: 5 }, { left: 0, top: 2, right: 2, bottom: 5 }]);
  ok(!mosaicRaster(vrt, [layerAt(0, false)]).expectBlocks);
});

testWithFolder("a folder of gridded text under another name says how to have it read", async (folder) => {
  save(`${folder}/dem.txt`, "10 46 1\n11 46 2\n10 47 3\n11 47 4\n");
  await rejects(openElevation(folder), /\.txt or \.csv files, rename those to \.xyz/);
});
