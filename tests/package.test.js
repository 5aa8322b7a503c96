import { deepEqual, ok } from "node:assert/strict";
import { createHash } from "node:crypto";
import config from "../deno.json" with { type: "json" };
import { listFiles } from "../lib/base/files.ts";
import { save } from "./support/cells.js";
import { ROOT, run, testWithFolder } from "./support/harness.js";
import { assertWorks, deno } from "./support/package.js";

testWithFolder("the package works through a jsr: specifier", async (cwd) => {
  const { name, version, exports, imports } = config;
  // Publishing writes the import map into the sources.
  const resolve = (text) =>
    text.replace(
      /(from "|import\(")((?:@[\w-]+\/)?[a-z][\w-]*)(?=["/])/g,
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
