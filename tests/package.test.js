import { deepEqual, equal, ok } from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync } from "node:fs";
import config from "../deno.json" with { type: "json" };
import { listFiles } from "../lib/base/files.ts";
import { render } from "../mod.ts";
import { save } from "./support/cells.js";
import { output, ROOT, run, testWithFolder } from "./support/harness.js";

/** It needs the sample, the font, the coastlines and every kernel but DTED's. */
const SCENE = {
  view: { bbox: [-90, 28, -75, 38], size: [300, 600] },
  layers: [{ type: "terrain", source: "builtin:sample" }, { type: "coastlines", detail: "110m" }, {
    type: "title",
    text: "Ω",
  }],
};
const deno = (args, options) => output(Deno.execPath(), args, options);

/** Asserts that the library and the command, reached from an empty folder, draw the same bytes as this checkout. */
async function assertWorks(cwd, { specifier, testing, command, flags = [], env }) {
  const expected = (await render(SCENE)).toPNG();
  save(`${cwd}/scene.json`, JSON.stringify(SCENE));
  await output(command[0], [...command.slice(1), "render", "scene.json", "--threads", 2, "-o", "command.png"], {
    cwd,
    env,
  });
  deepEqual(Deno.readFileSync(`${cwd}/command.png`), expected);
  if (!specifier) return;
  save(
    `${cwd}/main.js`,
    `import { render } from "${specifier}";
    import { assertSnapshot } from "${testing}";
    await assertSnapshot(await render(${JSON.stringify(SCENE)}), Uint8Array.of(${expected}));
    console.log("same");`,
  );
  equal(await deno(["run", "-q", ...flags, "main.js"], { cwd, env }), "same\n");
}

/** Copies what a clone would hold into a folder. */
function copyProject(folder) {
  for (const name of ["mod.ts", "deno.json", "deno.lock", "README.md", "LICENSE", "lib"]) {
    cpSync(`${ROOT}/${name}`, `${folder}/${name}`, { recursive: true });
  }
  return folder;
}

testWithFolder("the package works through a jsr: specifier", async (cwd) => {
  const { name, version, exports, imports } = config;
  // Publishing writes the import map into the sources.
  const resolve = (text) =>
    text.replace(
      /(from "|import\(")([a-z][\w-]*)(?=["/])/g,
      (all, lead, bare) => imports[bare] ? lead + imports[bare] : all,
    );
  const files = new Map([`${ROOT}/mod.ts`, ...listFiles(`${ROOT}/lib`)].map((path) => {
    return [
      path.slice(ROOT.length),
      path.endsWith(".ts") ? new TextEncoder().encode(resolve(Deno.readTextFileSync(path))) : Deno.readFileSync(path),
    ];
  }));
  const manifest = Object.fromEntries(
    [...files].map((
      [path, bytes],
    ) => [path, { size: bytes.length, checksum: `sha256-${createHash("sha256").update(bytes).digest("hex")}` }]),
  );
  await using registry = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const path = new URL(url).pathname.slice(name.length + 2);
    if (path === "meta.json") return Response.json({ versions: { [version]: {} } });
    if (path === `${version}_meta.json`) return Response.json({ manifest, exports });
    const file = files.get(path.slice(version.length));
    return new Response(file, { status: file ? 200 : 404 });
  });
  const [specifier, env] = [`jsr:${name}@${version}`, { JSR_URL: `http://127.0.0.1:${registry.addr.port}` }];
  await assertWorks(cwd, {
    specifier,
    testing: `${specifier}/testing`,
    command: [Deno.execPath(), "run", "-qRW", specifier],
    env,
  });
});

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
  const [mod, flags] = [`${folder}/clone/mod.ts`, ["--config", `${folder}/clone/deno.json`]];
  const command = [Deno.execPath(), "run", "-qRW", mod];
  await assertWorks(`${folder}/empty`, {
    specifier: "../clone/mod.ts",
    testing: "../clone/lib/snapshot/testing.ts",
    command,
    flags,
  });
  await deno(["install", "-g", "-RWN", "--root", folder, "--name", "hypso", "--config", "deno.json", "mod.ts"], {
    cwd: `${folder}/clone`,
  });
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

testWithFolder("the package works from the tarball of deno pack", async (folder) => {
  await deno(["pack", "--allow-dirty", "--output", `${folder}/hypso.tgz`], { cwd: copyProject(`${folder}/source`) });
  const cwd = `${folder}/app`;
  save(`${cwd}/package.json`, `{"type":"module"}`);
  await output(
    Deno.build.os === "windows" ? "npm.cmd" : "npm",
    ["install", "--no-audit", "--no-fund", "../hypso.tgz"],
    { cwd },
  );
  const command = [Deno.execPath(), "run", "-qRW", "node_modules/@hypso/hypso/mod.js"];
  await assertWorks(cwd, { specifier: "@hypso/hypso", testing: "@hypso/hypso/testing", command });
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
