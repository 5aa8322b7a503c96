import { deepEqual, equal, ok } from "node:assert/strict";
import config from "../deno.json" with { type: "json" };
import { listFiles } from "../lib/io/files.ts";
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
