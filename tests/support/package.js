import { deepEqual, equal, ok } from "node:assert/strict";
import { createHash } from "node:crypto";
import { cpSync } from "node:fs";
import config from "../../deno.json" with { type: "json" };
import { listFiles } from "../../lib/io/files.ts";
import * as testingModule from "../../lib/snapshot/testing.ts";
import * as hypso from "../../mod.ts";
import { save } from "./cells.js";
import { doEveryJob } from "./everyJob.js";
import { output, ROOT } from "./harness.js";
import { zipOf } from "./zip.js";

const { encodeImage, render } = hypso;
const OLDEST_NODE = 24;

/** It needs the sample, the font, the coastlines and every kernel but DTED's. */
const SCENE = {
  view: { bbox: [-90, 28, -75, 38], size: [300, 600] },
  layers: [{ type: "terrain", source: "builtin:sample" }, { type: "coastlines", detail: "110m" }, {
    type: "title",
    text: "Ω",
  }],
};

/** Runs Deno, which must succeed. */
export const deno = (args, options) => output(Deno.execPath(), args, options);

/** Asserts that the library and the command, reached from an empty folder, draw the same bytes as this checkout. */
export async function assertWorks(cwd, { specifier, testing, command, flags = [], env }) {
  const expected = (await render(SCENE)).toPNG();
  save(`${cwd}/scene.json`, JSON.stringify(SCENE));
  await output(command[0], [...command.slice(1), "render", "scene.json", "--threads", 2, "-o", "command.png"], {
    cwd,
    env,
  });
  deepEqual(Deno.readFileSync(`${cwd}/command.png`), expected);
  for (const format of ["jpeg", "webp"]) {
    await output(command[0], [...command.slice(1), "render", "scene.json", "-o", `command.${format}`], { cwd, env });
    deepEqual(Deno.readFileSync(`${cwd}/command.${format}`), await encodeImage(await render(SCENE), format));
  }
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

/** Asserts that Node, in a folder where the package is installed, gives the same answers and files as this checkout. */
export async function assertSameOnNode(cwd) {
  const node = Deno.env.get("NODE_24") ?? "node";
  const version = await output(node, ["-p", "process.versions.node"]);
  ok(parseInt(version) >= OLDEST_NODE, `"${node}" is too old: set NODE_24 to the path of Node ${OLDEST_NODE}`);
  const data = `${cwd}/data`;
  cpSync(`${ROOT}/testdata`, data, { recursive: true });
  save(`${data}/cells.zip`, zipOf({ "w085/n36.dt0": Deno.readFileSync(`${data}/dted/w085/n36.dt0`) }));
  cpSync(`${ROOT}/tests/support/everyJob.js`, `${cwd}/everyJob.js`);
  save(
    `${cwd}/onNode.js`,
    `import * as hypso from "@hypso/hypso";
    import * as testing from "@hypso/hypso/testing";
    import { doEveryJob } from "./everyJob.js";
    console.log(JSON.stringify(await doEveryJob(hypso, testing, ...process.argv.slice(2))));`,
  );
  const expected = await doEveryJob(hypso, testingModule, data, `${cwd}/by-deno`);
  ok(Object.values(expected.heights).every(Number.isFinite) && "/scene.png" in expected);
  for (const [path, [status]] of Object.entries(expected.replies)) equal(status, 200, path);
  deepEqual(JSON.parse(await output(node, ["onNode.js", data, `${cwd}/by-node`], { cwd })), expected);
}

/** Serves this checkout as a JSR package, on the loopback interface. */
export function startRegistry() {
  const { name, version, exports } = config;
  const files = new Map(publishedPaths().map((path) => [path.slice(ROOT.length), Deno.readFileSync(path)]));
  const manifest = Object.fromEntries(
    [...files].map((
      [path, bytes],
    ) => [path, { size: bytes.length, checksum: `sha256-${createHash("sha256").update(bytes).digest("hex")}` }]),
  );
  const registry = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const path = new URL(url).pathname.slice(name.length + 2);
    if (path === "meta.json") return Response.json({ versions: { [version]: {} } });
    if (path === `${version}_meta.json`) return Response.json({ manifest, exports });
    const file = files.get(path.slice(version.length));
    return new Response(file, { status: file ? 200 : 404 });
  });
  return {
    specifier: `jsr:${name}@${version}`,
    env: { JSR_URL: `http://127.0.0.1:${registry.addr.port}` },
    [Symbol.asyncDispose]: () => registry.shutdown(),
  };
}

/** Serves this checkout's files as they are, on the loopback interface. */
export function startFileServer() {
  const paths = new Set(publishedPaths());
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const path = ROOT + new URL(url).pathname;
    return paths.has(path) ? new Response(Deno.readFileSync(path)) : new Response(null, { status: 404 });
  });
  return { url: `http://127.0.0.1:${server.addr.port}`, [Symbol.asyncDispose]: () => server.shutdown() };
}

function publishedPaths() {
  return [`${ROOT}/mod.ts`, ...listFiles(`${ROOT}/lib`)];
}
