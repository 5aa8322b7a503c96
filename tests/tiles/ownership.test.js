import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { PMTiles } from "pmtiles";
import { createStore } from "../../lib/tiles/stores.ts";
import { decodeImage, mergeTiles, writeTiles } from "../../mod.ts";
import { hypso, MOD, testWithFolder } from "../support/harness.js";
import { contentsOf } from "../support/tiles.js";

const sample = (style) => ({ layers: [{ type: "terrain", source: "builtin:sample", style }] });
const write = (path, options, style = "relief") => writeTiles(sample(style), path, { zoom: [6, 8], ...options });
const hiddenIn = (folder) => Array.from(Deno.readDirSync(folder), ({ name }) => name).filter((name) => name[0] === ".");
const shardOf = (shard, run) => ({ metadata: { shards: [shard], run } });
/** The identities that version 0.1.0 gave to these runs. */
const RELEASED = { relief: "feabb8e", terrarium: "32176336" };

function stop() {
  throw new Error("stopped");
}

async function warningsOf(work) {
  const warnings = [];
  await work((message) => warnings.push(message));
  return warnings.join("\n");
}

for (const kind of ["", ".mbtiles", ".pmtiles"]) {
  testWithFolder(`a second run or merge is refused until the first ends (${kind || "folder"})`, async (folder) => {
    const path = `${folder}/set${kind}`;
    await write(`${folder}/other${kind}`);
    {
      using _first = await createStore(path, { metadata: {} });
      await rejects(write(path), /another run is writing to it/);
      await rejects(write(path, { shard: [1, 2], resume: true }), /another run is writing to it/);
      await rejects(mergeTiles([`${folder}/other${kind}`], path), /another run is writing to it/);
      await write(`${folder}/beside${kind}`, { zoom: 6 });
    }
    await write(path);
    deepEqual(hiddenIn(kind ? folder : path), []);
  });
}

testWithFolder("another process is refused, and holds no lock once it is killed", async (folder) => {
  const args = ["run", "-qA", MOD, "tiles", "builtin:sample", "--zoom", "6-20", "--threads", "1", "-o", folder];
  const child = new Deno.Command(Deno.execPath(), { args, stderr: "piped" }).spawn();
  const reader = child.stderr.getReader();
  try {
    match(new TextDecoder().decode((await reader.read()).value), /^Drawing [\d,]{9,} tiles/);
    await rejects(write(folder), /another run is writing to it/);
  } finally {
    child.kill("SIGKILL");
    await Promise.all([child.status, reader.cancel()]);
  }
  await write(folder);
  deepEqual(hiddenIn(folder), []);
});

testWithFolder("only different shards of one run share a folder at once", async (folder) => {
  using _first = await createStore(folder, shardOf("1/3", "a-b"));
  using _second = await createStore(folder, shardOf("2/3", "elsewhere-b"));
  await rejects(createStore(folder, shardOf("1/3", "a-b")), /the same shard/);
  await rejects(createStore(folder, shardOf("3/3", "a-c")), /other inputs or options/);
  await rejects(createStore(folder, shardOf("3/4", "a-b")), /other inputs or options/);
  await rejects(createStore(folder, { metadata: {} }), /another run/);
});

testWithFolder("every marker of a folder is compared, and a mistaken shard can be mended", async (folder) => {
  const set = `${folder}/set`;
  for (const index of [1, 2]) await write(set, { shard: [index, 3] });
  match(await warningsOf((onWarning) => write(set, { shard: [3, 3], onWarning }, "slope")), /mixture/);
  await rejects(mergeTiles([set], `${folder}/a.pmtiles`), /shard 3\/3 is of another run than shard 2\/3/);
  await write(set, { shard: [3, 3] });
  equal((await mergeTiles([set], `${folder}/a.pmtiles`)).written, (await write(`${folder}/whole`)).written);
});

for (const [name, shards] of [["a whole run", [undefined]], ["a full set of shards", [[1, 2], [2, 2]]]]) {
  testWithFolder(`${name} supersedes older markers`, async (folder) => {
    const set = `${folder}/set`;
    await write(set, { shard: [1, 4] });
    await write(set, { shard: [2, 4] }, "slope");
    await rejects(write(set, { shard: [3, 4], onProgress: stop }), /stopped/);
    for (const shard of shards) await write(set, { shard });
    await mergeTiles([set], `${folder}/merged`);
    await write(`${folder}/whole`);
    deepEqual(await contentsOf(`${folder}/merged`), await contentsOf(`${folder}/whole`));
  });
}

testWithFolder("a shard that another run has written over counts as missing", async (folder) => {
  const set = `${folder}/set`;
  for (const index of [1, 2]) await write(set, { shard: [index, 2] });
  await rejects(write(set, { onProgress: stop }, "slope"), /stopped/);
  await write(set, { shard: [1, 2] });
  await rejects(mergeTiles([set], `${folder}/merged`), /2 shards without 2/);
});

testWithFolder("a stopped merge is to be run again, not resumed", async (folder) => {
  {
    using store = await createStore(folder, { metadata: {} });
    store.add([], { settings: "merge", done: 0, written: 0 });
  }
  await rejects(mergeTiles([folder], `${folder}/a.pmtiles`), /unfinished; run that merge again$/);
  await rejects(write(folder, { resume: true }), /begun by a merge/);
});

for (const [style, warning, redraws] of [["relief", /only the names/, false], ["terrarium", /drawn again/, true]]) {
  testWithFolder(`a ${style} run that the first release began is resumed`, async (folder) => {
    const checkpoint = { settings: RELEASED[style], done: 2, written: 2 };
    Deno.writeTextFileSync(`${folder}/.unfinished`, JSON.stringify(checkpoint));
    await rejects(write(folder, { resume: true }, "slope"), /other inputs or options/);
    match(await warningsOf((onWarning) => write(folder, { resume: true, onWarning }, style)), warning);
    equal((await contentsOf(folder)).filter((tile) => tile.startsWith("6/")).length > 2, redraws);
  });
}

testWithFolder(
  "a shard of the first release merges with a later one of the same run, with a warning",
  async (folder) => {
    const parts = [`${folder}/old`, `${folder}/new.mbtiles`];
    for (const [i, part] of parts.entries()) await write(part, { shard: [i + 1, 2] });
    Deno.writeTextFileSync(`${parts[0]}/.shard-1-of-2`, RELEASED.relief);
    match(await warningsOf((onWarning) => mergeTiles(parts, `${folder}/all`, { onWarning })), /old" .* only the names/);
    Deno.writeTextFileSync(`${parts[0]}/.shard-1-of-2`, RELEASED.terrarium);
    await rejects(mergeTiles(parts, `${folder}/all`), /another run/);
  },
);

testWithFolder("a merge warns of transparent height tiles, and of no others", async (folder) => {
  const merge = (onWarning) => mergeTiles([`${folder}/heights`], `${folder}/a.mbtiles`, { onWarning });
  await write(`${folder}/heights`, { zoom: 6 }, "terrarium");
  equal(await warningsOf(merge), "");
  await write(`${folder}/relief`, { zoom: 7 });
  Deno.renameSync(`${folder}/relief/7`, `${folder}/heights/7`);
  match(await warningsOf(merge), /transparent where there is no data/);
});

for (const [style, color] of [["relief", 0], ["terrarium", 0xff800000], ["terrain-rgb", 0xff000000 + 100_000]]) {
  testWithFolder(`an empty ${style} shard is valid PMTiles, and adds nothing to a merge`, async (folder) => {
    const path = `${folder}/a.pmtiles`;
    equal((await write(path, { zoom: 2, shard: [1, 2] }, style)).written, 0);
    const bytes = Deno.readFileSync(path);
    const getBytes = (offset, length) => ({ data: bytes.slice(offset, offset + length).buffer });
    const { data } = await new PMTiles({ getKey: () => path, getBytes }).getZxy(2, 0, 0);
    equal((await decodeImage(new Uint8Array(data))).getPixel(9, 9), color);
    await write(`${folder}/b.pmtiles`, { zoom: 2, shard: [2, 2] }, style);
    const { written, tileJSON } = await mergeTiles([path, `${folder}/b.pmtiles`], `${folder}/all`);
    equal(written, 1);
    ok(!("placeholder" in tileJSON));
  });
}

testWithFolder("tiles and merge warn of a folder with no address", async (cwd) => {
  match((await hypso(["tiles", "builtin:sample", "--zoom", "2", "-o", "a"], { cwd })).err, /^warning: .*--url/);
  match((await hypso(["merge", "a", "-o", "b"], { cwd })).err, /^warning: .*--url/);
  equal((await hypso(["merge", "a", "-o", "c", "--url", "https://example.org/t"], { cwd })).err, "");
  const { tiles } = JSON.parse(Deno.readTextFileSync(`${cwd}/c/tilejson.json`));
  deepEqual(tiles, ["https://example.org/t/{z}/{x}/{y}.png"]);
});
