import { deepEqual, equal, ok } from "node:assert/strict";
import config from "../deno.json" with { type: "json" };
import { listFiles } from "../lib/io/files.ts";
import { save } from "./support/cells.js";
import { ROOT, run, testWithFolder } from "./support/harness.js";
import plugin from "./tools/lintPlugin.js";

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
      await run(Deno.execPath(), ["run", "-q", "--no-config", "main.js"], { cwd }),
    ),
    [0, "", ""],
  );
});

testWithFolder("the library needs no import map, and one file states each package's exact version", () => {
  const IMPORT = /^(?:import [^"]*|export .* from |\} from )"([^.][^"]*)"|\bimport\("([^.][^"]*)"/gm;
  const pins = new Map();
  for (const path of listFiles(`${ROOT}/lib`).filter((path) => path.endsWith(".ts"))) {
    for (const [, atOnce, onDemand] of Deno.readTextFileSync(path).matchAll(IMPORT)) {
      const specifier = atOnce ?? onDemand;
      if (specifier.startsWith("node:")) continue;
      const [, name, version] = specifier.match(/^npm:(.+)@(\d+\.\d+\.\d+)(\/|$)/) ?? [];
      ok(name, `${path} imports "${specifier}": write npm:NAME@X.Y.Z`);
      deepEqual({ version, path }, pins.get(name) ?? { version, path });
      pins.set(name, { version, path });
    }
  }
  ok(pins.size > 5);
  equal(config.imports, undefined);
  for (const specifier of Object.values(config.scopes["./tests/"])) {
    const [, name, version] = specifier.match(/^npm:\/?(.+)@([\d.]+)/) ?? [];
    if (pins.has(name)) equal(version, pins.get(name).version, `the tests' ${name}`);
  }
});

Deno.test("the lint rule keeps Deno's own interface to the command line and the adapter", () => {
  const faults = (file, code) => Deno.lint.runPlugin(plugin, file, code).length;
  for (const code of ["Deno.statSync(a)", "const { args } = Deno", "globalThis.Deno.exit()", "let a: Deno.FsFile"]) {
    equal(faults("lib/tiles/a.ts", code), 1, code);
    for (const file of ["lib/cli/a.ts", "lib/io/runtime.ts", "tests/a.ts"]) equal(faults(file, code), 0, code);
  }
});

testWithFolder("a program's own server answers a question with no notice from Deno", async (cwd) => {
  save(
    `${cwd}/main.js`,
    `import { createTileHandler } from "${new URL("../mod.ts", import.meta.url)}";
    using handler = await createTileHandler({ layers: [{ type: "terrain", source: "builtin:sample" }] }, { threads: 1 });
    await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, handler);
    const response = await fetch("http://127.0.0.1:" + server.addr.port + "/profile.json?from=36.6,-84.25&to=36.61,-84.25");
    await response.json();
    console.log(response.status);`,
  );
  const { out, err } = await run(Deno.execPath(), ["run", "-qN", "--no-config", "main.js"], { cwd });
  deepEqual([out, err], ["200\n", ""]);
});
