// What other programs need of a tile set.
import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { existsSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { PMTiles } from "pmtiles";
import { tileFromID, tileID } from "../../lib/geo/tileGrid.ts";
import { writePMTiles } from "../../lib/tiles/pmtiles.ts";
import { elevationAt, mergeTiles, openElevation, writeTiles } from "../../mod.ts";
import { saveCell } from "../support/cells.js";
import { random, ROOT, testWithFolder } from "../support/harness.js";

const TERRAIN = { type: "terrain", source: "builtin:sample" };

function open(path) {
  const bytes = Deno.readFileSync(path);
  const getBytes = (offset, length) => ({ data: bytes.slice(offset, offset + length).buffer });
  return { bytes, archive: new PMTiles({ getKey: () => path, getBytes }) };
}

testWithFolder("PMTiles are gzipped, and their header has only zooms that hold tiles", async (folder) => {
  // One tile holds the sample up to zoom 5, and that is the second shard's.
  await writeTiles({ layers: [TERRAIN] }, `${folder}/a.pmtiles`, { zoom: [0, 7], shard: [1, 2] });
  const { bytes, archive } = open(`${folder}/a.pmtiles`);
  const header = await archive.getHeader();
  deepEqual([header.internalCompression, header.minZoom, header.maxZoom], [2, 6, 7]);
  ok(header.centerZoom >= 6 && header.centerZoom <= 7);
  const section = (offset, length) => gunzipSync(bytes.subarray(offset, offset + length));
  equal(section(header.rootDirectoryOffset, header.rootDirectoryLength)[0], header.numTileEntries);
  equal(JSON.parse(section(header.jsonMetadataOffset, header.jsonMetadataLength)).minzoom, 0);
});

testWithFolder("the root of PMTiles ends within 16 kB, however scattered the tiles", async (folder) => {
  const next = random();
  for (const count of [800, 801]) {
    let id = tileID({ z: 24, x: 0, y: 0 });
    const tiles = Array.from({ length: count }, () => {
      id += Math.ceil(next() * 2 ** 38);
      return { tile: tileFromID(id), png: new Uint8Array(Math.ceil(next() * 2000)) };
    });
    writePMTiles(`${folder}/a.pmtiles`, { bounds: [0, 0, 1, 1], center: [0, 0, 9] }, () => tiles);
    const { archive } = open(`${folder}/a.pmtiles`);
    const header = await archive.getHeader();
    ok(header.rootDirectoryOffset + header.rootDirectoryLength <= 16_384);
    const { tile: { z, x, y }, png } = tiles.at(-1);
    equal((await archive.getZxy(z, x, y)).data.byteLength, png.length);
  }
});

testWithFolder("a set is called by its name, its title or its input, and a merge keeps that", async (folder) => {
  const path = `${folder}/a.pmtiles`;
  const storedName = async (file) => (await open(file).archive.getMetadata()).name;
  const nameOf = async (layers, options) => {
    await writeTiles({ layers }, path, { zoom: 2, ...options });
    return await storedName(path);
  };
  const titled = [TERRAIN, { type: "title", text: "Hills" }];
  equal(await nameOf([{ type: "terrain", source: `${ROOT}/testdata/dted/` }]), "dted");
  equal(await nameOf([{ type: "point", at: "10,20" }]), "Map near 10, 20");
  equal(await nameOf(titled), "Hills");
  equal(await nameOf(titled, { name: "Åsen <2>" }), "Åsen <2>");
  await rejects(nameOf(titled, { name: " " }), /empty name/);
  await mergeTiles([path], `${folder}/b.pmtiles`);
  equal(await storedName(`${folder}/b.pmtiles`), "Åsen <2>");
  await mergeTiles([path], `${folder}/b.pmtiles`, { name: "Other" });
  equal(await storedName(`${folder}/b.pmtiles`), "Other");
});

testWithFolder("named height tiles are still known to hold 0 m for no height", async (folder) => {
  const source = saveCell(folder, { height: (_lat, _lon, x) => x < 60 ? -32767 : 500 });
  const scene = { layers: [{ type: "terrain", source, style: "terrarium" }] };
  await writeTiles(scene, `${folder}/a.pmtiles`, { zoom: 6, name: "Mine" });
  const warnings = [];
  elevationAt(await openElevation(`${folder}/a.pmtiles`, { onWarning: (text) => warnings.push(text) }), "10.5,20.2");
  match(warnings.join(), /Hypso wrote 0 m/);
});

testWithFolder("a file's name never becomes a folder, but a folder that has one is still written", async (folder) => {
  const write = (name) => writeTiles({ layers: [TERRAIN] }, `${folder}/${name}`, { zoom: 2 });
  for (const name of ["x.sqlite", "x.SQLITE3", "x.sqlitedb", "x.db", "x.kmz", "x.tar.gz", "x.pmtile", "x.mptiles"]) {
    await rejects(write(name), /name a folder, or a file that ends in \.mbtiles/);
    ok(!existsSync(`${folder}/${name}`));
  }
  Deno.mkdirSync(`${folder}/old.sqlite`);
  for (const name of ["old.sqlite", "relief.v2"]) equal((await write(name)).written, 1);
});
