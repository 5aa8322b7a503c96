import { deepEqual, equal, ok } from "node:assert/strict";
import { DownloadCache } from "../../lib/io/cache/DownloadCache.ts";
import { clear, storedFiles, writeLimit } from "../../lib/io/cache/upkeep.ts";
import { listFiles } from "../../lib/io/files.ts";
import { testWithFolder } from "../support/harness.js";

const URL = "http://127.0.0.1/dem.tif?key=SECRET";
const BYTES = Uint8Array.from({ length: 1_300_000 }, (_, i) => i * i % 251);
const range = (offset, length) => ({ offset, length });
const age = (path, seconds) => Deno.utimeSync(path, 0, new Date(Date.now() - 1000 * seconds));

function read(copy, offset, length) {
  const into = new Uint8Array(length);
  return copy.read(offset, into) ? into : undefined;
}

function storeWhole(copy, bytes, name) {
  using writer = copy.startWhole();
  writer.write(bytes.subarray(0, 10));
  writer.write(bytes.subarray(10));
  return writer.finish(name);
}

testWithFolder("ranges read back across parts that meet or overlap, and only in their own version", (folder) => {
  const copy = new DownloadCache(folder).version(URL, "a");
  for (const [from, to] of [[0, 100], [100, 40_000], [30_000, 1_200_001], [1_250_000, 1_300_000]]) {
    copy.write(from, BYTES.subarray(from, to));
  }
  const other = new DownloadCache(folder);
  for (const [from, to] of [[0, 1], [99, 101], [16_483, 16_485], [5, 1_200_001], [1_299_999, 1_300_000]]) {
    deepEqual(read(other.version(URL, "a"), from, to - from), BYTES.subarray(from, to));
  }
  equal(read(copy, 1_200_000, 2), undefined);
  deepEqual(copy.missing(range(50, 1_300_000)), [range(1_200_001, 49_999), range(1_300_000, 50)]);
  equal(read(other.version(URL, "b"), 0, 1), undefined);
  equal(read(other.version(`${URL}2`, "a"), 0, 1), undefined);
});

testWithFolder("a damaged part, whole file or record is as good as missing", (folder) => {
  const cache = new DownloadCache(folder);
  const copy = cache.version(URL, "a");
  const bytes = BYTES.subarray(0, 40_000);
  const flip = (at) => (stored) => stored.with(at, stored.at(at) ^ 1);
  for (const damage of [flip(3), flip(-2), (stored) => stored.subarray(0, -3), (stored) => stored.fill(0), () => []]) {
    copy.write(0, bytes);
    equal(storeWhole(copy, bytes, "N45E007.hgt"), copy.wholePath());
    cache.remember(URL, { size: 5 });
    deepEqual(cache.recall(URL), { size: 5 });
    for (const path of listFiles(folder)) Deno.writeFileSync(path, new Uint8Array(damage(Deno.readFileSync(path))));
    deepEqual([read(copy, 0, 40_000), copy.wholePath(), cache.recall(URL)], [undefined, undefined, undefined]);
    deepEqual(copy.missing(range(0, 9)), [range(0, 9)]);
  }
  copy.write(0, bytes);
  const part = listFiles(folder).find((path) => path.endsWith(".part"));
  Deno.renameSync(part, part.replace(".0.", ".7."));
  equal(read(copy, 7, 1), undefined);
});

testWithFolder("a claim keeps others from a range until it ends or its owner dies", (folder) => {
  const [mine, theirs] = [0, 1].map(() => new DownloadCache(folder).version(URL, "a"));
  {
    using _claim = mine.claim(range(10, 10));
    equal(theirs.claim(range(10, 10)), undefined);
    deepEqual(theirs.unclaimed(range(0, 30)), [range(0, 10), range(20, 10)]);
  }
  deepEqual(theirs.unclaimed(range(0, 30)), [range(0, 30)]);
  using _dead = mine.claim(range(10, 10));
  age(listFiles(folder)[0], 5);
  using taken = theirs.claim(range(10, 10));
  ok(taken);
});

testWithFolder("what was used least lately goes first", (folder) => {
  writeLimit(`${folder}/hypso-1`, 350_000);
  const copyOf = (name) => new DownloadCache(folder).version(URL + name, "a");
  for (const name of "abc") {
    copyOf(name).write(0, BYTES.subarray(0, 100_000));
    for (const { path, used } of storedFiles(`${folder}/hypso-1`)) age(path, (Date.now() - used) / 1000 + 10);
  }
  ok(read(copyOf("a"), 0, 1));
  storeWhole(copyOf("d"), BYTES.subarray(0, 100_000));
  deepEqual([..."abc"].map((name) => read(copyOf(name), 0, 1) !== undefined), [true, false, true]);
  ok(copyOf("d").wholePath());
});

testWithFolder("no key is stored, and clearing leaves all that is not Hypso's", (folder) => {
  const cache = new DownloadCache(folder);
  cache.remember(URL, {});
  cache.version(URL, "SECRET").write(0, BYTES.subarray(0, 9));
  storeWhole(cache.version(URL, "SECRET"), BYTES.subarray(0, 99), "../../a.zip");
  for (const path of listFiles(folder)) ok(!(path + Deno.readTextFileSync(path)).includes("SECRET"));
  const [{ urlFolder }] = storedFiles(`${folder}/hypso-1`);
  const others = [`${folder}/record`, `${folder}/hypso-1/notes.txt`, `${urlFolder}/dem.tif`];
  for (const path of others) Deno.writeTextFileSync(path, "mine");
  equal(clear(`${folder}/hypso-1`).length, 3);
  deepEqual(listFiles(folder).sort(), others.sort());
});
