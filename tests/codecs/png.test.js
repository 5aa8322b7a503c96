import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { crc32, inflateSync } from "node:zlib";
import * as fc from "fast-check";
import { unzlibSync } from "fflate";
import { deflateMemory } from "../../lib/codecs/png/encode.ts";
import { findCodeLengths } from "../../lib/codecs/png/kernels/kernels.wasm";
import { Canvas, decodeImage, encodeImage } from "../../mod.ts";
import { join } from "../support/cells.js";
import { forAll, near, random, testWithFolder } from "../support/harness.js";

/** A plain PNG decoder, which checks every checksum, and that two inflaters agree. */
function decode(png) {
  const view = new DataView(png.buffer);
  const parts = [];
  for (let at = 8; at < png.length; at += 12 + view.getUint32(at)) {
    const chunk = png.subarray(at + 4, at + 8 + view.getUint32(at));
    equal(crc32(chunk), view.getUint32(at + 4 + chunk.length));
    if (chunk[1] === 0x44) parts.push(chunk.subarray(4));
  }
  const filtered = new Uint8Array(inflateSync(join(parts)));
  deepEqual(unzlibSync(join(parts)), filtered);
  const [width, height, channels] = [view.getUint32(16), view.getUint32(20), { 0: 1, 4: 2, 2: 3, 6: 4 }[png[25]]];
  const stride = width * channels;
  const raw = new Uint8Array(height * stride);
  for (let i = 0; i < raw.length; i++) {
    const [y, x] = [Math.floor(i / stride), i % stride];
    const a = x < channels ? 0 : raw[i - channels],
      b = y ? raw[i - stride] : 0,
      c = y && x >= channels ? raw[i - stride - channels] : 0;
    const [pa, pb, pc] = [Math.abs(b - c), Math.abs(a - c), Math.abs(a + b - 2 * c)];
    raw[i] = filtered[i + y + 1] + (filtered[y * (stride + 1)] === 1 || (pa <= pb && pa <= pc) ? a : pb <= pc ? b : c);
  }
  const picks = [[0, 0, 0], [0, 0, 0, 1], [0, 1, 2], [0, 1, 2, 3]][channels - 1];
  return {
    channels,
    data: new Uint8ClampedArray(width * height * 4).map((_, i) => raw[(i >> 2) * channels + picks[i & 3]] ?? 255),
  };
}

const FILLS = {
  flat: (next) => ((value) => () => value)(next() * 256),
  noisy: (next) => () => next() * 256,
  skewed: (next) => () => Math.floor(-Math.log2(next() + 1e-12)),
  sparse: (next) => () => next() < 0.01 ? next() * 256 : 0,
  repeating: (next) =>
    ((tile) => (i) => tile[i % tile.length])(Array.from({ length: 4 * Math.ceil(next() * 300) }, () => next() * 256)),
};

function pictureOf(width, height, channels, value) {
  const canvas = new Canvas(width, height);
  canvas.data.forEach((_, i, data) =>
    data[i] = i % 4 === 3 ? (channels % 2 ? 255 : value(i) % 255) : channels < 3 && i % 4 ? data[i - 1] : value(i)
  );
  return canvas;
}

for (const [kind, fill] of Object.entries(FILLS)) {
  Deno.test(`${kind} pictures round-trip through independent decoders`, async () => {
    const size = fc.oneof(
      fc.tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 300 })),
      fc.tuple(fc.integer({ min: 500, max: 700 }), fc.integer({ min: 1, max: 70 })),
    );
    await forAll([size, fc.integer({ min: 1, max: 4 }), fc.nat()], ([width, height], channels, seed) => {
      const canvas = pictureOf(width, height, channels, fill(random(seed)));
      deepEqual(decode(canvas.toPNG()).data, canvas.data);
    }, 25);
  });
}

Deno.test("chunks on both sides of the length from which the CRC folds have the right one", () => {
  for (let width = 2200; width < 2440; width += 3) {
    const canvas = pictureOf(width, 1, 1, FILLS.noisy(random(width)));
    deepEqual(decode(canvas.toPNG()).data, canvas.data);
  }
});

Deno.test("one pixel decides the channels, wherever it is", async () => {
  for (const [color, channels] of [["#777", 1], ["#7778", 2], ["#778", 3], ["#7788", 4]]) {
    for (const [width, height] of [[1, 1], [7, 3], [3, 600]]) {
      const canvas = new Canvas(width, height);
      canvas.clear("#111");
      canvas.setPixel(width - 1, height - 1, color);
      deepEqual(decode(canvas.toPNG()), { channels, data: canvas.data });
      deepEqual((await decodeImage(canvas.toPNG())).data, canvas.data);
    }
  }
});

Deno.test("the bytes do not depend on what was encoded before", () => {
  const canvas = pictureOf(33, 9, 3, FILLS.sparse(random(1)));
  const first = canvas.toPNG();
  pictureOf(300, 300, 4, FILLS.noisy(random(2))).toPNG();
  deepEqual(canvas.toPNG(), first);
});

Deno.test("flat areas and long repeats take little room", () => {
  ok(pictureOf(256, 256, 3, () => 90).toPNG().length < 1200);
  const next = random(3);
  const half = Array.from({ length: 4000 * 20 }, () => next() * 256);
  const twice = pictureOf(2000, 20, 3, (i) => half[Math.floor(i / 8000) * 4000 + i % 4000]);
  ok(twice.toPNG().length < 0.55 * 2000 * 20 * 3);
});

Deno.test("Huffman codes are complete and at most 14 bits, even for Fibonacci counts", () => {
  const counts = new Uint32Array(40).fill(1);
  for (let i = 2; i < counts.length; i++) counts[i] = counts[i - 1] + counts[i - 2];
  const lengths = deflateMemory.scoped(() => {
    const [countsAt, lengthsAt] = [deflateMemory.allocate(counts.byteLength), deflateMemory.allocate(counts.length)];
    new Uint32Array(deflateMemory.buffer, countsAt).set(counts);
    findCodeLengths(countsAt, counts.length, lengthsAt);
    return new Uint8Array(deflateMemory.buffer, lengthsAt, counts.length).slice();
  });
  ok(Math.max(...lengths) <= 14);
  equal(lengths.reduce((sum, length) => sum + 2 ** -length, 0), 1);
});

Deno.test("a damaged, foreign or oversized picture is refused", async () => {
  const png = new Canvas(50, 50).toPNG();
  await rejects(decodeImage(png.slice(0, 60)), /damaged or cut short/);
  await rejects(decodeImage(new Uint8Array(9)), /not a PNG, JPEG or TIFF/);
  new DataView(png.buffer).setBigUint64(16, 60_000n << 32n | 60_000n);
  await rejects(decodeImage(png), /60000 x 60000 in memory: the limit/);
});

testWithFolder("JPEG goes on white, and WebP is written", async () => {
  const canvas = new Canvas(32, 16);
  canvas.fill([[{ x: 0, y: 0 }, { x: 16, y: 0 }, { x: 16, y: 16 }, { x: 0, y: 16 }]], "#c04020");
  const back = await decodeImage(await encodeImage(canvas, "jpeg"));
  [0xc0, 0x40, 0x20].forEach((channel, i) => near(back.data[i], channel, 4));
  near(back.data[31 * 4], 255, 2);
  equal(new TextDecoder().decode((await encodeImage(canvas, "webp")).subarray(8, 12)), "WEBP");
});
