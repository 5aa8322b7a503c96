import { equal, ok } from "node:assert/strict";
import { inFolder } from "../../lib/io/cache/cacheFiles.ts";
import { DownloadCache } from "../../lib/io/cache/DownloadCache.ts";
import { clear, storedFiles, trim, writeLimit } from "../../lib/io/cache/upkeep.ts";
import { runtime } from "../../lib/io/runtime.ts";
import { ROOT, testWithFolder } from "../support/harness.js";

const PART = 200_000;
const PARTS = 8;

/** Stores parts and whole files of two versions for ever. Each is filled with a byte that says which it is. */
const WRITER = `
  import { DownloadCache } from "${new URL("../../lib/io/cache/DownloadCache.ts", import.meta.url)}";
  for (let turn = 0;; turn++) {
    const [version, part] = [turn % 2, (turn >> 1) % ${PARTS}];
    const copy = new DownloadCache(Deno.args[0]).version("url", "v" + version);
    copy.write(part * ${PART}, new Uint8Array(${PART}).fill(100 * version + part));
    const whole = copy.startWhole();
    whole.write(new Uint8Array(${PART}).fill(version));
    whole.finish("dem.zip");
    whole[Symbol.dispose]();
    if (turn === 2 * ${PARTS}) console.log("full");
  }`;

testWithFolder(
  "processes share a cache, evict each other's files and are killed, and no wrong byte is read",
  async (folder) => {
    const root = `${folder}/hypso-1`;
    writeLimit(root, 6 * PART);
    const writers = [0, 1, 2].map(() =>
      new Deno.Command(Deno.execPath(), { args: ["eval", WRITER, folder], cwd: ROOT, stdout: "piped" }).spawn()
    );
    const copies = [0, 1].map((version) => new DownloadCache(folder).version("url", `v${version}`));
    const into = new Uint8Array(PART);
    let reads = 0;
    const readAll = () => {
      for (const [version, copy] of copies.entries()) {
        for (let part = 0; part < PARTS; part++) {
          if (!copy.read(part * PART, into)) continue;
          ok(into.every((byte) => byte === 100 * version + part));
          reads++;
        }
      }
    };
    try {
      for (const { stdout } of writers) await stdout[Symbol.asyncIterator]({ preventCancel: true }).next();
      for (let i = 0; i < 20; i++) readAll();
    } finally {
      for (const writer of writers) writer.kill("SIGKILL");
    }
    for (const { signal, code } of await Promise.all(writers.map(({ status }) => status))) {
      ok(signal === "SIGKILL" || Deno.build.os === "windows", `a writer ended by itself, with ${code}`);
    }
    readAll();
    ok(reads > 0);
    for (const { path, kind, bytes } of storedFiles(root)) {
      if (kind === "whole") equal(bytes, PART);
      if (kind === "unfinished") Deno.utimeSync(path, 0, 0);
    }
    trim(root, Infinity);
    equal(storedFiles(root).filter(({ kind }) => kind === "unfinished").length, 0);
    clear(root);
    equal([...Deno.readDirSync(root)].map(({ name }) => name).join(), "limit");
  },
);

testWithFolder("a folder that is removed just as it is made is made again", (folder) => {
  const { mkdirSync } = runtime;
  let calls = 0;
  runtime.mkdirSync = (...parameters) => {
    if (calls++ === 0) throw new Deno.errors.AlreadyExists("File exists");
    mkdirSync(...parameters);
  };
  try {
    ok(inFolder(`${folder}/part`, () => Deno.statSync(`${folder}/part`).isDirectory));
  } finally {
    runtime.mkdirSync = mkdirSync;
  }
});
