import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { listFiles } from "../../lib/io/files.ts";
import { Network } from "../../lib/io/http/Network.ts";
import { asCommand } from "../../lib/io/runs.ts";
import { faultyServer } from "../support/faultyServer.js";
import { random, ROOT, run, testWithFolder } from "../support/harness.js";

const noise = (length, seed) => Uint8Array.from({ length }, ((next) => () => 256 * next())(random(seed)));
const FILE = noise(600_000, 1);
const OTHER = noise(600_000, 2);
const patience = { backOff: 2, silence: 5000 };

/** A test with a server that has FILE at `url`, and a way to make networks that share a cache. */
function testWithServer(name, body) {
  testWithFolder(name, async (cache) => {
    await using server = await faultyServer({ "/a.tif": FILE });
    const networks = [];
    const connect = (options) => networks[networks.push(new Network({ cache, patience, ...options })) - 1];
    try {
      await body({ server, cache, connect, url: `${server.url}/a.tif` });
    } finally {
      for (const network of networks) network[Symbol.dispose]();
    }
  });
}

function readsRight(source, offset, length, file = FILE) {
  const bytes = source.read(offset, new Uint8Array(length));
  ok(Buffer.from(bytes).equals(file.subarray(offset, offset + length)), `${length} bytes at ${offset} are wrong`);
}

const bytesIn = (log) => log.reduce((sum, { bytes }) => sum + bytes, 0);

testWithServer(
  "a read fetches little, and a warm one only asks whether the file has changed",
  async ({ server, connect, url }) => {
    const source = connect().open(url);
    equal(source.size, FILE.length);
    readsRight(source, 300_000, 100);
    readsRight(source, 599_990, 100);
    readsRight(source, 700_000, 100);
    equal(bytesIn(await server.log()), 2 * 16384 + 10);
    const warm = connect();
    warm.expectOpen(url);
    await warm.settled();
    readsRight(warm.open(url), 300_050, 100);
    deepEqual((await server.log()).map(({ status }) => status), [304]);
    readsRight(connect().open(url, { maxAge: 60 }), 300_050, 100);
    deepEqual(await server.log(), []);
  },
);

testWithServer("hints are merged, and fetched at the same time", async ({ server, connect, url }) => {
  const source = connect().open(url);
  await server.log();
  await server.set({ faults: [{ delay: 400 }] });
  const offsets = [100_000, 101_000, 103_000, 300_000, 500_000];
  for (const offset of offsets) source.expect([{ offset, length: 1000 }]);
  for (const offset of offsets) readsRight(source, offset, 1000);
  const log = await server.log();
  deepEqual(log.map(({ bytes }) => bytes).sort(), [1000, 1000, 4000]);
  equal(log.at(-1).atOnce, 3);
});

testWithServer("failures that pass are tried again, and odd servers give the right bytes", async (t) => {
  const faults = [
    { status: 503, times: 2 },
    { status: 429, after: 1, times: 3 },
    { cut: true, times: 1 },
    { cut: true, after: 1, times: 1 },
    { cut: true, noLength: true, ignoreRange: true, times: 1 },
    { ignoreRange: true },
    { ignoreRange: true, after: 1 },
    { ignoreRange: true, noLength: true },
    { refuseRange: true },
    { refuseRange: true, after: 1 },
    { noLength: true },
    { noTotal: true },
    { noETag: true },
    { noETag: true, headers: { "last-modified": "Mon, 01 Jan 2024 00:00:00 GMT" } },
    { mostBytes: 5000 },
    { gzip: true },
    { gzip: true, ignoreRange: true },
    { gzip: true, after: 1 },
  ];
  const network = t.connect();
  for (const [i, fault] of faults.entries()) {
    await t.server.set({ faults: [fault] });
    try {
      const source = network.open(`${t.url}?${i}`);
      for (const offset of [0, 400_000, 200_000]) readsRight(source, offset, 30_000);
    } catch (cause) {
      throw new Error(JSON.stringify(fault), { cause });
    }
  }
  ok((await t.server.log()).every(({ method }) => method === "GET"));
});

testWithServer("a stalled reply times out, and Retry-After is honoured", async ({ server, connect, url }) => {
  const network = connect({ patience: { backOff: 2, silence: 400 } });
  await server.set({ faults: [{ silent: true, times: 1 }, { stall: true, after: 1, times: 1 }] });
  const source = network.open(url);
  await server.set({ faults: [{ status: 429, headers: { "retry-after": "1" }, times: 1 }] });
  const start = performance.now();
  readsRight(source, 100_000, 10);
  ok(performance.now() - start > 950);
  await server.set({ faults: [{ status: 503, headers: { "retry-after": "3600" } }] });
  throws(() => readsRight(source, 200_000, 10), /a\.tif.*503.*60 minutes/);
});

testWithServer("a failure names the file and its cause, and is not remembered", async ({ server, connect, url }) => {
  const page = "\n<!DOCTYPE html><title>Sign in</title>";
  const causes = [
    [{ status: 500 }, "500 \\(tried 6 times"],
    [{ status: 403 }, "403: access is denied"],
    [{ cut: true }, "tried 6 times"],
    [{ status: 200, body: page }, "web page"],
    [{ redirect: "/a.tif" }, "redirects more than"],
    [{ redirect: "data:,heights" }, "no http"],
  ];
  const network = connect();
  const source = network.open(url);
  for (const [fault, cause] of causes) {
    await server.set({ faults: [fault] });
    const expected = { name: "DataError", path: url, message: new RegExp(`a\\.tif": .*${cause}`) };
    throws(() => network.open(`${url}?new`), expected);
    throws(() => network.bytesIfAny(`${url}?new`), expected);
    throws(() => readsRight(source, 300_000, 10), expected);
  }
  await server.set({ faults: [] });
  readsRight(source, 300_000, 10);
  equal(network.bytes(`${url}?new`).length, FILE.length);
  throws(() => network.open("http://[oops/a.tif"), /not a valid/);
});

testWithServer("two versions of a file are never mixed, and a new job reads the new one", async (t) => {
  const { server, connect, url } = t;
  const [first, second] = await asCommand(() => [connect(), connect()]);
  const source = first.open(url);
  readsRight(source, 100_000, 10);
  await server.set({ files: { "/a.tif": OTHER } });
  throws(() => readsRight(source, 300_000, 10), /has changed/);
  const next = connect().open(url);
  for (const offset of [0, 100_000, 300_000]) readsRight(next, offset, 10, OTHER);
  const sameRun = second.open(url);
  readsRight(sameRun, 100_000, 10);
  throws(() => readsRight(sameRun, 300_000, 10), /has changed/);
  await server.set({ faults: [{ ignoreRange: true }] });
  throws(() => readsRight(source, 500_000, 10), /has changed/);

  await server.set({ faults: [{ noETag: true }] });
  readsRight(connect().open(`${url}?bare`), 0, 10, OTHER);
  await server.set({ files: { "/a.tif": FILE } });
  readsRight(connect().open(`${url}?bare`), 0, 10);
});

testWithServer("offline, the cache answers, and what it lacks is named", async ({ server, connect, url }) => {
  const online = connect();
  readsRight(online.open(url), 100_000, 10);
  equal(online.bytesIfAny(`${server.url}/none.png`), undefined);
  throws(() => online.bytes(`${server.url}/none.png`), /none\.png.*404/);
  await server.log();
  const offline = connect({ offline: true });
  readsRight(offline.open(url), 100_000, 10);
  equal(offline.bytesIfAny(`${server.url}/none.png`), undefined);
  throws(() => readsRight(offline.open(url), 300_000, 10), /a\.tif.*offline.*byte 300000/);
  throws(() => offline.bytesIfAny(`${server.url}/b.png`), /b\.png.*offline/);
  deepEqual(await server.log(), []);
  await server.set({ files: { "/none.png": "here now" } });
  equal(connect().bytesIfAny(`${server.url}/none.png`).length, 8);
});

testWithServer("a job past its limit stops before it fetches, and says how much", async ({ server, connect, url }) => {
  const network = connect({ maxDownload: 100_000 });
  const source = network.open(url);
  await server.log();
  source.expect([{ offset: 100_000, length: 50_000 }]);
  source.expect([{ offset: 300_000, length: 250_000 }]);
  throws(() => readsRight(source, 100_000, 10), /316 kB.*100 kB.*--max-download/);
  deepEqual(await server.log(), []);
  throws(() => network.file(url), /616 kB/);
  await server.set({ faults: [{ noLength: true }] });
  throws(() => network.file(url), /limit is 100 kB/);
});

testWithServer("jobs at the same time share their downloads, and hear of progress", async (t) => {
  const heard = [];
  const networks = [t.connect({ onProgress: (...counts) => heard.push(counts) }), t.connect(), t.connect()];
  const sources = networks.map((network) => network.open(t.url));
  await t.server.set({ faults: [{ delay: 400 }] });
  await t.server.log();
  for (const source of sources) source.expect([{ offset: 100_000, length: 400_000 }]);
  await Promise.all(networks.map((network) => network.settled()));
  for (const source of sources) readsRight(source, 100_000, 400_000);
  equal(bytesIn(await t.server.log()), 400_000);
  heard.length = 0;
  readsRight(sources[0], 520_000, 50_000);
  ok(heard.some(([received, total]) => total - received === 50_000));
  equal(heard.at(-1)[0], heard.at(-1)[1]);
});

testWithServer("keys reach only their own server, and no message or file", async ({ server, connect, cache }) => {
  await using store = await faultyServer({ "/b.tif": FILE });
  await server.set({ faults: [{ redirect: `${store.url}/b.tif?signature=SECRET` }] });
  const url = `${server.url.replace("//", "//me:SECRET@")}/a.tif?key=SECRET`;
  const network = connect();
  const source = network.open(url);
  readsRight(source, 100_000, 10);
  equal(source.name, `${server.url}/a.tif`);
  const [asked] = await server.log();
  deepEqual([asked.query, asked.headers.authorization], ["?key=SECRET", `Basic ${btoa("me:SECRET")}`]);
  ok((await store.log()).every(({ headers }) => !headers.authorization));
  for (const fault of [{ cut: true }, { status: 403 }]) {
    await store.set({ faults: [fault] });
    throws(() => network.file(url), (error) => /a\.tif/.test(error.message) && !Deno.inspect(error).includes("SECRET"));
  }
  await store.set({ faults: [] });
  network.file(url);
  const paths = listFiles(cache);
  ok(paths.length > 2 && paths.every((path) => !(path + Deno.readTextFileSync(path)).includes("SECRET")));
});

testWithServer("a program ends with hints under way, and is told of a missing permission", async (t) => {
  await t.server.set({ faults: [{ silent: true, after: 1 }] });
  const program = `${t.cache}/program.js`;
  Deno.writeTextFileSync(
    program,
    `import { Network } from ${JSON.stringify(`file://${ROOT}/lib/io/http/Network.ts`)};
    const source = new Network({ cache: ${JSON.stringify(t.cache)}, patience: { silence: 1e9 } }).open("${t.url}");
    source.expect([{ offset: 100000, length: 10 }]);
    console.log(source.size);`,
  );
  equal((await run(Deno.execPath(), ["run", "-RW", "--allow-net=127.0.0.1", program])).out, "600000\n");
  ok(/a\.tif.*put --allow-net/.test((await run(Deno.execPath(), ["run", "-RW", program])).err));
});

testWithFolder("a user's test that downloads, and closes nothing, leaks no timer", async (folder) => {
  await using server = await faultyServer({ "/a.tif": FILE });
  const test = `
    import { Network } from "${import.meta.resolve("../../lib/io/http/Network.ts")}";
    Deno.test("downloads", { sanitizeOps: true }, () => {
      new Network({ cache: "cache" }).file("${server.url}/a.tif");
    });`;
  Deno.writeTextFileSync(`${folder}/user.test.js`, test);
  const { code, out } = await run(Deno.execPath(), ["test", "-A", "--no-check", "user.test.js"], { cwd: folder });
  equal(code, 0, out);
});
