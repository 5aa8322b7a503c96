import { deepEqual, equal, ok } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Network } from "../../lib/io/http/Network.ts";
import { faultyServer } from "../support/faultyServer.js";
import { random, testWithFolder } from "../support/harness.js";

const noise = (length, seed) => Uint8Array.from({ length }, ((next) => () => 256 * next())(random(seed)));
const FILE = noise(600_000, 1);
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
