// Each folder of testdata/stoppedRuns holds shards of an earlier Hypso, from tests/tools/recordStoppedRuns.js.
import { deepEqual, equal, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import { mergeTiles, writeTiles } from "../../mod.ts";
import { ROOT, testWithFolder } from "../support/harness.js";
import { contentsOf } from "../support/tiles.js";

const SCENE = { layers: [{ type: "terrain", source: "builtin:sample", style: "hillshade" }] };
const SHARDS = ["shard-1.pmtiles", "shard-2.pmtiles", "shard-3"];
const placesOf = (tiles) => tiles.map((tile) => tile.split(" ")[0]);

for (const commit of ["a77a98f", "8e0fdea"]) {
  testWithFolder(`shards that ${commit} began are resumed under a name, and merge with its own`, async (folder) => {
    cpSync(`${ROOT}/testdata/stoppedRuns/${commit}`, folder, { recursive: true });
    const paths = SHARDS.map((name) => `${folder}/${name}`);
    for (const shard of [2, 3]) {
      const progress = [];
      const options = { zoom: [2, 7], shard: [shard, 3], resume: true, name: "Hills" };
      await writeTiles(SCENE, paths[shard - 1], { ...options, onProgress: (done) => progress.push(done) });
      // Each was stopped after its first zoom, which has one tile.
      equal(progress[0], 2, "it began again");
    }
    const { tileJSON } = await mergeTiles(paths, `${folder}/all.pmtiles`);
    equal(tileJSON.name, "Hills");
    const merged = await contentsOf(`${folder}/all.pmtiles`);
    deepEqual(placesOf(merged), placesOf(await contentsOf(`${ROOT}/testdata/released/0.1.0/whole`)));
    for (const tile of await contentsOf(paths[0])) ok(merged.includes(tile), tile);
  });
}
