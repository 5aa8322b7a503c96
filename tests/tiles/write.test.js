import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import * as fc from "fast-check";
import { PMTiles, zxyToTileId } from "pmtiles";
import { hasAlpha } from "../../lib/codecs/png/encode.ts";
import { countTiles, tileFromID, tileID, tilesIn } from "../../lib/geo/tileGrid.ts";
import { listFiles } from "../../lib/io/files.ts";
import { Stage } from "../../lib/scene/Stage.ts";
import { writePMTiles } from "../../lib/tiles/pmtiles.ts";
import { TilePainter, worldAt } from "../../lib/tiles/TilePainter.ts";
import { Canvas, decodeImage, mergeTiles, writeTiles } from "../../mod.ts";
import { saveCell } from "../support/cells.js";
import { between, forAll, MOD, near, ROOT, run, testWithFolder } from "../support/harness.js";
import { eachPixel, terrariumAt } from "../support/terrain.js";
import { contentsOf, tileAt } from "../support/tiles.js";

const DTED = `${ROOT}/testdata/dted`;
const SCENE = { layers: [{ type: "terrain", source: DTED }] };
const KINDS = ["", ".mbtiles", ".pmtiles"];

function openPMTiles(path) {
  const bytes = Deno.readFileSync(path);
  return new PMTiles({
    getKey: () => path,
    getBytes: (offset, length) => ({ data: bytes.slice(offset, offset + length).buffer }),
  });
}

Deno.test("tile IDs are those of the pmtiles package", async () => {
  await forAll([fc.integer({ min: 0, max: 24 }), between(0, 0.999), between(0, 0.999)], (z, u, v) => {
    const tile = { z, x: Math.floor(u * 2 ** z), y: Math.floor(v * 2 ** z) };
    deepEqual([tileID(tile), tileFromID(tileID(tile))], [zxyToTileId(z, tile.x, tile.y), tile]);
  });
});

Deno.test("a run of the Hilbert curve is a compact share of the tiles", () => {
  const boxes = [[0.1, 0.2, 0.6, 0.45], [0.5, 0.4, 0.9, 0.5]];
  const all = [...tilesIn(boxes, 7, 0, Infinity)];
  deepEqual([all.length, new Set(all.map(tileID)).size], [countTiles(boxes, 7), 65 * 33 + 52 * 13 - 13 * 7]);
  const share = [...tilesIn(boxes, 7, 1000, 1256)];
  deepEqual(share, all.slice(1000, 1256));
  const span = (axis) =>
    Math.max(...share.map((tile) => tile[axis])) - Math.min(...share.map((tile) => tile[axis])) + 1;
  ok(span("x") * span("y") <= 4 * 256);
});

testWithFolder("hillshade tiles have the bytes of a canvas, with voids or without", async (folder) => {
  const source = saveCell(folder, { height: (_lat, _lon, x, y) => (x * x + 7 * x * y) % 900 });
  const scene = { layers: [{ type: "terrain", source, style: "hillshade" }] };
  for (const tileSize of [256, 512]) {
    const painter = new TilePainter({ scene, tileSize });
    const stage = await painter.stage();
    // The row starts inside the cell, and runs off its eastern edge.
    for (let x = 1138; x <= 1144; x++) {
      const { png } = await painter.paint({ z: 11, x, y: 964 });
      const canvas = new Canvas(tileSize, tileSize, { left: x * tileSize, top: 964 * tileSize });
      deepEqual(png, stage.paint(canvas).toPNG());
      equal(hasAlpha(png), x >= 1143);
    }
  }
});

testWithFolder("tiles hold the heights of their places, on both sides of the dateline", async (folder) => {
  const height = (lat, lon) => 1200 * ((lon + 360) % 360 - 179) + 2400 * (lat + 17);
  for (const lon of [179, -180]) saveCell(`${folder}/dted`, { lat: -17, lon, height });
  const scene = { layers: [{ type: "terrain", source: `${folder}/dted`, style: "terrarium" }] };
  const { written, tileJSON } = await writeTiles(scene, `${folder}/out`, {
    tileSize: 512,
    url: "https://example.org/t",
  });
  deepEqual([tileJSON.minzoom, tileJSON.maxzoom, tileJSON.bounds, tileJSON.encoding, written], [
    7,
    7,
    [-180, -17, 180, -16],
    "terrarium",
    4,
  ]);
  deepEqual(JSON.parse(Deno.readTextFileSync(`${folder}/out/tilejson.json`)).tiles, [
    "https://example.org/t/{z}/{x}/{y}.png",
  ]);
  for (const side of [179.5, -179.5]) {
    const { z, x, y } = tileAt(7, -16.9, side);
    const tile = await decodeImage(`${folder}/out/${z}/${x}/${y}.png`);
    eachPixel(tile, (i, j) => {
      const lat = Math.atan(Math.sinh(Math.PI * (1 - (y + (j + 0.5) / 512) / 64))) * 180 / Math.PI;
      const lon = (x + (i + 0.5) / 512) / 128 * 360 - 180;
      if (Math.abs(lon) > 179 && lat > -17) near(terrariumAt(tile, i, j), height(lat, lon), 0.4);
      else if (Math.abs(lon) < 178.99) equal(tile.getPixel(i, j), 0xff800000);
    }, 7);
  }
});

testWithFolder(
  "four tiles stitched equal one picture, with shading, lines and labels across their edges",
  async (folder) => {
    const corner = tileAt(9, 36.7, -84.5);
    const layers = [...SCENE.layers, { type: "contours", interval: 200, lineWidth: 1, labelSize: 12 }, {
      type: "circle",
      center: "36.5,-84.3",
      radius: "25km",
      dash: [9, 4],
      lineWidth: 3,
    }, { type: "text", at: "36.598,-84.375", text: "On the corner", size: 30 }];
    await writeTiles({ layers }, folder, { zoom: 9 });
    const stage = await Stage.load({ layers }, {});
    await stage.showTiles(worldAt(9, 256));
    const window = { left: corner.x * 256, top: corner.y * 256 };
    const stitched = new Canvas(512, 512, window);
    for (const [x, y] of [[0, 0], [1, 0], [0, 1], [1, 1]].map(([dx, dy]) => [corner.x + dx, corner.y + dy])) {
      stitched.draw(await decodeImage(`${folder}/9/${x}/${y}.png`), x * 256, y * 256);
    }
    deepEqual(stitched.data, stage.paint(new Canvas(512, 512, window)).data);
  },
);

testWithFolder("every kind of output, on any threads, holds the same tiles; a box narrows them", async (folder) => {
  const sets = [];
  for (const [i, kind] of KINDS.entries()) {
    await writeTiles(SCENE, `${folder}/set${kind}`, { zoom: [6, 11], threads: i + 1 });
    sets.push(await contentsOf(`${folder}/set${kind}`));
  }
  ok(sets[0].length > 130);
  deepEqual(sets.slice(1), [sets[0], sets[0]]);
  deepEqual([...Deno.readDirSync(folder)].length, 3);
  const archive = openPMTiles(`${folder}/set.pmtiles`);
  const { minZoom, maxZoom, minLon, maxLat, tileType } = await archive.getHeader();
  deepEqual([minZoom, maxZoom, minLon, maxLat, tileType], [6, 11, -85, 37, 2]);
  for (const name of sets[0].map((entry) => entry.split(" ")[0])) {
    deepEqual(
      new Uint8Array((await archive.getZxy(...name.split("/").map(Number))).data),
      Deno.readFileSync(`${folder}/set/${name}.png`),
    );
  }
  await writeTiles(SCENE, `${folder}/part`, { zoom: 11, bbox: [-84.5, 36.5, -84.49, 36.51] });
  const [only, ...rest] = await contentsOf(`${folder}/part`);
  deepEqual([sets[0].includes(only), rest], [true, []]);
  await rejects(writeTiles(SCENE, `${folder}/none`, { bbox: [0, 0, 1, 1] }), /no data in that box/);
  await rejects(writeTiles(SCENE, `${folder}/set`, { tileSize: 512 }), /another size or encoding/);
});

testWithFolder("a large PMTiles archive has leaf directories, and folds repeats", async (folder) => {
  const entries = Array.from(
    { length: 12_000 },
    (_, i) => ({ tile: tileFromID(1e5 + i + (i >> 8)), png: Uint8Array.of(i >> 9, i >> 1) }),
  );
  writePMTiles(
    `${folder}/a.pmtiles`,
    { minzoom: 9, maxzoom: 9, bounds: [0, 0, 1, 1], center: [0, 0, 9], tileSize: 256 },
    () => entries,
  );
  const archive = openPMTiles(`${folder}/a.pmtiles`);
  const header = await archive.getHeader();
  deepEqual([header.numAddressedTiles, header.numTileEntries, header.leafDirectoryLength > 0], [12_000, 6000, true]);
  for (const { tile: { z, x, y }, png } of entries.filter((_, i) => i % 97 === 0)) {
    deepEqual(new Uint8Array((await archive.getZxy(z, x, y)).data), png);
  }
  equal((await contentsOf(`${folder}/a.pmtiles`)).length, 12_000);
});

testWithFolder("shards are disjoint and balanced, and merge to the whole, but only all of one run", async (folder) => {
  await writeTiles(SCENE, `${folder}/whole.pmtiles`, { zoom: [9, 11] });
  const paths = KINDS.map((kind, i) => `${folder}/shard${i}${kind}`);
  const counts = [];
  for (const [i, path] of paths.entries()) {
    counts.push((await writeTiles(SCENE, path, { zoom: [9, 11], shard: [i + 1, 3] })).written);
  }
  ok(Math.max(...counts) - Math.min(...counts) <= 3);
  deepEqual((await Promise.all(paths.map(contentsOf))).flat().sort(), await contentsOf(`${folder}/whole.pmtiles`));
  await mergeTiles(paths, `${folder}/merged.pmtiles`);
  deepEqual(Deno.readFileSync(`${folder}/merged.pmtiles`), Deno.readFileSync(`${folder}/whole.pmtiles`));
  await rejects(mergeTiles(paths.slice(0, 1), `${folder}/x.mbtiles`), /3 shards without 2, 3/);
  await writeTiles(SCENE, paths[1], { zoom: 9, shard: [2, 3] });
  await rejects(mergeTiles(paths, `${folder}/x.mbtiles`), /shard of another run/);
});

testWithFolder("a write that fails is reported, and leaves no archive", async (folder) => {
  if (Deno.build.os === "windows") return;
  const limited = [
    "-c",
    `trap "" XFSZ; ulimit -f 2000; exec "$@"`,
    "sh",
    Deno.execPath(),
    "run",
    "-qA",
    "--no-code-cache",
    MOD,
  ];
  const { code, err } = await run("sh", [...limited, "tiles", DTED, "--zoom", "8-11", "-o", `${folder}/a.mbtiles`]);
  deepEqual([code, listFiles(folder).some((file) => file.endsWith(".mbtiles"))], [1, false]);
  match(err, /^error: Cannot write ".*a.mbtiles.part"/);
});
