import { deepEqual, match, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import config from "../../deno.json" with { type: "json" };
import { createTileHandler } from "../../mod.ts";
import { save } from "../support/cells.js";
import { output, ROOT, run, testWithFolder } from "../support/harness.js";
import { assertSameOnNode, assertWorks, deno, startFileServer, startRegistry } from "../support/package.js";
import { startServer } from "../support/tiles.js";

/** Copies what a clone would hold into a folder. */
function copyProject(folder) {
  for (const name of ["mod.ts", "deno.json", "deno.lock", "README.md", "LICENSE", "lib"]) {
    cpSync(`${ROOT}/${name}`, `${folder}/${name}`, { recursive: true });
  }
  return folder;
}

testWithFolder("the package works from a git clone, and once installed", async (folder) => {
  const origin = copyProject(`${folder}/origin`);
  for (
    const args of [["init", "-q"], ["add", "."], [
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.org",
      "commit",
      "-qm",
      "All",
    ]]
  ) {
    await output("git", args, { cwd: origin });
  }
  await output("git", ["clone", "-q", `file://${origin}`, "clone"], { cwd: folder });
  const command = [Deno.execPath(), "run", "-qRW", "--no-config", `${folder}/clone/mod.ts`];
  await assertWorks(`${folder}/empty`, {
    specifier: "../clone/mod.ts",
    testing: "../clone/lib/snapshot/testing.ts",
    command,
    flags: ["--no-config"],
  });
  const [, install] = Deno.readTextFileSync(`${folder}/clone/README.md`).match(/^deno install (.*)$/m);
  await deno(["install", "--root", folder, ...install.split(" ")], { cwd: `${folder}/clone` });
  const env = {
    PATH: `${Deno.execPath().replace(/[\\/][^\\/]*$/, "")}${Deno.build.os === "windows" ? ";" : ":"}${
      Deno.env.get("PATH")
    }`,
  };
  await assertWorks(`${folder}/other`, {
    command: [`${folder}/bin/hypso${Deno.build.os === "windows" ? ".cmd" : ""}`],
    env,
  });
});

testWithFolder("the package works from its tarball, on Deno and on Node, with exact versions", async (folder) => {
  const pack = ["run", "-A", `${ROOT}/tests/tools/pack.js`, `${folder}/hypso.tgz`, "--allow-dirty"];
  await deno(pack, { cwd: copyProject(`${folder}/source`) });
  const cwd = `${folder}/app`;
  save(`${cwd}/package.json`, `{"type":"module"}`);
  await output(
    Deno.build.os === "windows" ? "npm.cmd" : "npm",
    ["install", "--no-audit", "--no-fund", "../hypso.tgz"],
    { cwd },
  );
  const command = [Deno.execPath(), "run", "-qRW", "node_modules/@hypso/hypso/mod.js"];
  await assertWorks(cwd, { specifier: "@hypso/hypso", testing: "@hypso/hypso/testing", command });

  const { dependencies } = JSON.parse(Deno.readTextFileSync(`${cwd}/node_modules/@hypso/hypso/package.json`));
  ok("valibot" in dependencies);
  for (const [name, version] of Object.entries(dependencies)) match(version, /^\d+\.\d+\.\d+$/, name);
  await assertSameOnNode(cwd);
});

testWithFolder("the package works through an HTTP URL, with no configuration", async (cwd) => {
  await using server = startFileServer();
  const flags = ["--no-config", `--allow-import=${new URL(server.url).host}`];
  const specifier = `${server.url}/mod.ts`;
  // An earlier run may have left other files in Deno's cache under the same port.
  const command = [Deno.execPath(), "run", "-qRW", `--reload=${server.url}`, ...flags, specifier];
  await assertWorks(cwd, { specifier, testing: `${server.url}/lib/snapshot/testing.ts`, command, flags });
});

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
