// Has a release write one small file of each kind that users store, into testdata/released/VERSION:
//   deno run -A tests/tools/recordFiles.js [FOLDER]
// FOLDER holds the unpacked release; the default is this tree. The files of a version are never written twice.
import { output, ROOT } from "../support/harness.js";

const SCENE = {
  view: { projection: "utm", size: [160, 100] },
  background: "white",
  layers: [
    { type: "terrain", source: "../../dted", style: "hillshade" },
    { type: "line", from: "36.2,-84.8", to: "36.7,-83.3", lineColor: "red", dash: [4, 2] },
    { type: "text", at: "36.8,-84.3", text: "Stored" },
    { type: "scale-bar" },
  ],
};
const SHARDS = ["shard-1.mbtiles", "shard-2.pmtiles", "shard-3"];

const release = Deno.realPathSync(Deno.args[0] ?? ROOT);
const { version } = JSON.parse(Deno.readTextFileSync(`${release}/deno.json`));
const cwd = `${ROOT}/testdata/released/${version}`;
const hypso = (...args) => output(Deno.execPath(), ["run", "-qA", `${release}/mod.ts`, ...args], { cwd });

Deno.mkdirSync(cwd);
Deno.writeTextFileSync(`${cwd}/scene.json`, `${JSON.stringify(SCENE, null, 2)}\n`);
await hypso("render", "scene.json", "-o", "scene.png");
await hypso("coverage", "../../dted", "--summary", "coverage.dat");
await hypso("extract", "../../dted", "--bbox", "-84.75,36.625,-84.5,36.75", "-o", "extract.tif");

// The sample is small at these zooms, so its tiles are nearly empty and take little room.
const tiles = ["tiles", "builtin:sample", "--zoom", "2-7", "--style", "hillshade"];
await hypso(...tiles, "-o", "whole");
for (const [i, shard] of SHARDS.entries()) await hypso(...tiles, "--shard", `${i + 1}/${SHARDS.length}`, "-o", shard);
