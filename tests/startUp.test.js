import { deepEqual, equal, ok } from "node:assert/strict";
import { hypsoOutput, MOD, output, ROOT, run, testWithFolder } from "./support/harness.js";
import { CLI, preloads } from "./tools/preloads.js";

const INSTALLED = ["--unstable-lazy-dynamic-imports", `${ROOT}/lib/cli/hypso.ts`];
const CELL = `${ROOT}/testdata/dted/w085/n36.dt0`;
const HEIGHT = ["elevation", CELL, "--at", "36.6,-84.25"];
const MAP = ["render", CELL, "--size", "64x64", "-o", "map.png"];

/** The most modules that each job may execute. "Start-up" in docs/contributing/architecture.md says how to stay within them. */
const BUDGETS = { height: 113, map: 212, library: 316 };
/** A module that a list lacks costs little, so only this share must be there. */
const LEAST_PRELOADED = 0.9;

/** The files, ours and those of packages, that `deno run` executes. */
async function modulesOf(args, cwd) {
  const preload = ["--preload", `${ROOT}/tests/support/listModules.js`];
  const { code, err } = await run(Deno.execPath(), ["run", "-qA", ...preload, ...args], { cwd });
  equal(code, 0, err);
  return JSON.parse(err.trim().split("\n").at(-1));
}

function assertWithin(budget, modules, needed) {
  ok(modules.some((url) => url.endsWith(needed)), `${needed} was not counted`);
  ok(modules.length <= budget, `${modules.length} modules exceed the budget of ${budget}:\n${modules.join("\n")}`);
}

for (const [name, entry] of Object.entries({ "the installed command": INSTALLED, "mod.ts": [MOD] })) {
  testWithFolder(`one height from ${name} keeps to its budget of modules`, async (folder) => {
    assertWithin(BUDGETS.height, await modulesOf([...entry, ...HEIGHT], folder), "/DTEDCell.ts");
  });

  testWithFolder(`a small map from ${name} keeps to its budget of modules`, async (folder) => {
    assertWithin(BUDGETS.map, await modulesOf([...entry, ...MAP], folder), "/OMTerrain.ts");
  });
}

testWithFolder("one height from a GeoTIFF loads nothing that draws", async (folder) => {
  await hypsoOutput(["extract", CELL, "-o", `${folder}/cell.tif`]);
  const modules = await modulesOf([MOD, "elevation", "cell.tif", "--at", "36.6,-84.25"], folder);
  ok(modules.some((url) => url.endsWith("/readGeoTIFF.ts")));
  deepEqual(modules.filter((url) => /\/lib\/(image|proj|graphics|drawing)\//.test(url)), []);
});

testWithFolder("importing mod.ts keeps to its budget of modules", async (folder) => {
  Deno.writeTextFileSync(`${folder}/program.js`, `import "${import.meta.resolve("../mod.ts")}";`);
  const modules = await modulesOf(["--config", `${ROOT}/deno.json`, "program.js"], folder);
  assertWithin(BUDGETS.library, modules, "/Canvas.ts");
});

testWithFolder("mod.ts runs a command with no permission to read the package", async (folder) => {
  const args = ["run", "-q", "--no-prompt", MOD, "elevation", "builtin:sample", "--at", "36.6,-84.25"];
  equal(await output(Deno.execPath(), args, { cwd: folder }), "513\n");
});

testWithFolder("each list of preloads has most of what its job loads, and nothing else", () => {
  for (const { file, specifiers } of preloads()) {
    const text = Deno.readTextFileSync(new URL(file, CLI));
    const listed = Array.from(text.matchAll(/^import "(.*)";/gm), ([, specifier]) => specifier);
    deepEqual(
      listed.filter((specifier) => !specifiers.includes(specifier)),
      [],
      `${file} is stale: run deno task preloads`,
    );
    ok(listed.length >= LEAST_PRELOADED * specifiers.length, `${file} is stale: run deno task preloads`);
  }
});
