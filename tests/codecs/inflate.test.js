import { deepEqual, ok, throws } from "node:assert/strict";
import { constants, deflateSync, inflateSync } from "node:zlib";
import { zlibSync } from "fflate";
import { inflate } from "../../lib/codecs/tiff/inflate.ts";
import { random } from "../support/harness.js";

const next = random();
const below = (limit) => Math.floor(next() * limit);
const bytesOf = (length, byteAt) => Uint8Array.from({ length }, (_, i) => byteAt(i));

/** Copies of every length from every distance, among noise. */
function echoes(length) {
  const bytes = bytesOf(length, () => below(256));
  for (let at = 1; at < length; at += below(4)) {
    const distance = 1 + below(Math.min(at, 2 ** below(16)));
    for (let left = below(2 ** below(10)); left > 0 && at < length; left--, at++) bytes[at] = bytes[at - distance];
  }
  return bytes;
}

const SAMPLES = {
  "nothing": new Uint8Array(0),
  "one byte": Uint8Array.of(7),
  "one value": new Uint8Array(70_000).fill(9),
  "noise": bytesOf(70_000, () => below(256)),
  "rare values, which get the longest codes": bytesOf(200_000, () => -Math.log2(next())),
  "echoes": echoes(200_000),
};
const SETTINGS = [
  ...[0, 1, 6, 9].map((level) => ({ level })),
  ...["Z_FIXED", "Z_HUFFMAN_ONLY", "Z_RLE"].map((name) => ({ strategy: constants[name] })),
  { memLevel: 1 },
];

for (const [name, bytes] of Object.entries(SAMPLES)) {
  Deno.test(`inflate reads ${name}, as zlib and fflate pack it`, () => {
    for (const coded of [...SETTINGS.map((settings) => deflateSync(bytes, settings)), zlibSync(bytes)]) {
      deepEqual(inflate(coded, bytes.length), bytes);
      if (bytes.length > 0) throws(() => inflate(coded, bytes.length - 1), /more than a block/);
      throws(() => inflate(coded.subarray(0, -1), bytes.length), /its Deflate/);
    }
  });
}

Deno.test("a changed stream is refused, unless zlib reads the same from it", () => {
  const bytes = echoes(3000);
  const streams = SETTINGS.map((settings) => deflateSync(bytes, settings));
  let refusals = 0;
  for (let round = 0; round < 20_000; round++) {
    const coded = Uint8Array.from(streams[round % streams.length]);
    // The tables are at the start.
    for (let changes = 1 + below(3); changes > 0; changes--) {
      coded[below(next() < 0.5 ? 60 : coded.length)] = below(256);
    }
    let unpacked;
    try {
      unpacked = inflate(coded, bytes.length);
    } catch (error) {
      ok(/its Deflate/.test(error.message), error.message);
      refusals++;
      continue;
    }
    deepEqual(unpacked, new Uint8Array(inflateSync(coded)));
  }
  ok(refusals > 19_000);
});
