import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { OutputFile } from "../../lib/io/OutputFile.ts";
import { expandWildcards } from "../../lib/io/wildcards.ts";
import { ArchiveStore } from "../../lib/tiles/ArchiveStore.ts";
import { testWithFolder } from "../support/harness.js";

/** Refuses some renames, as Windows does while the target is open. */
function holdOpen(times) {
  const { renameSync } = Deno;
  Deno.renameSync = (from, to) => {
    if (times-- > 0) throw new Deno.errors.PermissionDenied("Access is denied. (os error 5): rename");
    renameSync(from, to);
  };
  return { [Symbol.dispose]: () => Deno.renameSync = renameSync };
}

testWithFolder("wildcards are expanded in files and folders", (folder) => {
  for (const name of ["a", "b"]) Deno.mkdirSync(`${folder}/${name}`);
  for (const name of ["a/p2.x", "a/p1.x", "a/p10.x", "a/.hidden"]) Deno.writeTextFileSync(`${folder}/${name}`, "");
  const expand = (word) => expandWildcards(`${folder}/${word}`).map((path) => path.slice(folder.length + 1));
  deepEqual(expand("a/p?.x"), ["a/p1.x", "a/p2.x"]);
  deepEqual(expand("*/*"), ["a/p1.x", "a/p10.x", "a/p2.x"]);
  deepEqual(expand("*/p1.x"), ["a/p1.x"]);
  deepEqual(expand("none/*.x"), ["none/*.x"]);
});

testWithFolder("a rename is tried again", (folder) => {
  using _held = holdOpen(2);
  OutputFile.save(`${folder}/a.txt`, "new");
  equal(Deno.readTextFileSync(`${folder}/a.txt`), "new");
});

testWithFolder("an MBTiles file that stays open is explained, and its checkpoint is kept", async (folder) => {
  const open = () => ArchiveStore.create(`${folder}/a.mbtiles`, { resume: true, metadata: {} });
  await rejects(async () => {
    using store = await open();
    store.add([], { done: 7 });
    using _held = holdOpen(Infinity);
    store.finish({ name: "a" });
  }, /another program has it open/);
  using resumed = await open();
  ok(resumed.checkpoint);
  equal(resumed.checkpoint.done, 7);
});
