import { deepEqual } from "node:assert/strict";
import { save } from "./support/cells.js";
import { ROOT, run, testWithFolder } from "./support/harness.js";

testWithFolder("importing the library needs no permission, and starts nothing", async (cwd) => {
  save(
    `${cwd}/main.js`,
    `globalThis.Worker = globalThis.fetch = globalThis.setTimeout = undefined; await import("${new URL(
      "../mod.ts",
      import.meta.url,
    )}");`,
  );
  deepEqual(
    (({ code, out, err }) => [code, out, err])(
      await run(Deno.execPath(), ["run", "-q", "--config", `${ROOT}/deno.json`, "main.js"], { cwd }),
    ),
    [0, "", ""],
  );
});
