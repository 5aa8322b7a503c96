import { deepEqual, ok } from "node:assert/strict";
import config from "../deno.json" with { type: "json" };
import { createTileHandler } from "../mod.ts";
import { save } from "./support/cells.js";
import { ROOT, run, testWithFolder } from "./support/harness.js";
import { assertWorks, deno, startRegistry } from "./support/package.js";
import { startServer } from "./support/tiles.js";

testWithFolder("the package works through a jsr: specifier", async (cwd) => {
  await using registry = startRegistry();
  const { specifier, env } = registry;
  await assertWorks(cwd, {
    specifier,
    testing: `${specifier}/testing`,
    command: [Deno.execPath(), "run", "-qRW", specifier],
    env,
  });

  // A worker's entry is then an address, and not a file.
  await using server = await startServer([], { mod: specifier, cwd, env });
  using handler = await createTileHandler({ layers: [{ type: "terrain", source: "builtin:sample" }] }, { threads: 1 });
  const url = `${server.url}radio.tif?frequency=900&at=36.6,-84.25&radius=2km`;
  const response = await fetch(url);
  deepEqual([response.status, await response.bytes()], [200, await (await handler(new Request(url))).bytes()]);
});

testWithFolder("the package can be published, without its fixtures, and every export is documented", async () => {
  const { code, err } = await run(Deno.execPath(), ["publish", "--dry-run", "--allow-dirty"], { cwd: ROOT });
  ok(code === 0 && err.includes("kernels.wasm") && !/testdata|tests\//.test(err), err);
  await deno(["doc", "--lint", ...Object.values(config.exports)], { cwd: ROOT });
});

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
