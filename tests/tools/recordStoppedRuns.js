// Has an earlier Hypso write a finished shard and two stopped ones, into testdata/stoppedRuns/NAME:
//   deno run -A --config FOLDER/deno.json tests/tools/recordStoppedRuns.js FOLDER NAME
// FOLDER holds that Hypso, and NAME is its commit.
import { pathToFileURL } from "node:url";
import { ROOT } from "../support/harness.js";

const [release, name] = Deno.args;
const { writeTiles } = await import(pathToFileURL(`${Deno.realPathSync(release)}/mod.ts`).href);
const folder = `${ROOT}/testdata/stoppedRuns/${name}`;
const scene = { layers: [{ type: "terrain", source: "builtin:sample", style: "hillshade" }] };
const write = (path, shard, onProgress) =>
  writeTiles(scene, `${folder}/${path}`, { zoom: [2, 7], shard: [shard, 3], threads: 1, onProgress });
const STOP = new Error("stopped");

function stop() {
  throw STOP;
}

Deno.mkdirSync(folder, { recursive: true });
await write("shard-1.pmtiles", 1);
for (const [path, shard] of [["shard-2.pmtiles", 2], ["shard-3", 3]]) {
  await write(path, shard, stop).catch((error) => {
    if (error !== STOP) throw error;
  });
}
