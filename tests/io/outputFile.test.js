import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { listFiles } from "../../lib/io/files.ts";
import { OutputFile } from "../../lib/io/OutputFile.ts";
import { save } from "../support/cells.js";
import { testWithFolder } from "../support/harness.js";

testWithFolder("OutputFile leaves the old file, and nothing else, unless it is committed", (folder) => {
  const path = save(`${folder}/out.txt`, "old");
  {
    using output = new OutputFile(path);
    output.write("half");
  }
  deepEqual([Deno.readTextFileSync(path), [...Deno.readDirSync(folder)].length], ["old", 1]);
  OutputFile.save(path, "new");
  equal(Deno.readTextFileSync(path), "new");
  throws(() => OutputFile.save(`${folder}/no/out.txt`, ""), /out.txt": its folder does not exist/);
});

testWithFolder("links are written through, and a loop of them is listed once", (folder) => {
  if (Deno.build.os === "windows") return;
  save(`${folder}/a/real.txt`, "old");
  Deno.symlinkSync(folder, `${folder}/a/loop`);
  deepEqual(listFiles(folder), [`${folder}/a/real.txt`]);
  Deno.symlinkSync(`${folder}/a/real.txt`, `${folder}/link.txt`);
  OutputFile.save(`${folder}/link.txt`, "new");
  ok(Deno.lstatSync(`${folder}/link.txt`).isSymlink);
  equal(Deno.readTextFileSync(`${folder}/a/real.txt`), "new");
});
