import { equal, ok } from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { ROOT, run, testWithFolder } from "../support/harness.js";

for (const flags of [["--", "-u"], ["--update-snapshots"]]) {
  testWithFolder(`deno test ${flags.join(" ")} writes a first golden image, and its folder`, async (folder) => {
    Deno.writeTextFileSync(
      `${folder}/a.test.js`,
      `import { assertSnapshot } from "${pathToFileURL(`${ROOT}/lib/snapshot/testing.ts`)}";
      import { Canvas } from "${pathToFileURL(`${ROOT}/lib/image/Canvas.ts`)}";
      Deno.test("a", () => assertSnapshot(new Canvas(2, 2), "new/folder/a.png"));`,
    );
    const words = ["test", "-RW", "--no-check", "-c", `${ROOT}/deno.json`, "a.test.js", ...flags];
    equal((await run(Deno.execPath(), words, { cwd: folder })).code, 0);
    ok(Deno.statSync(`${folder}/new/folder/a.png`).isFile);
  });
}
