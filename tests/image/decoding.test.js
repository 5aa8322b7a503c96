import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { crc32, deflateSync } from "node:zlib";
import { concatBytes, viewOf } from "../../lib/base/bytes.ts";
import { orientationIn } from "../../lib/image/orientation.ts";
import { Canvas, decodeImage, encodeImage, render } from "../../mod.ts";
import { HAS_PERMISSIONS, testWithFolder } from "../support/harness.js";

const ascii = (text) => new TextEncoder().encode(text);
const word = (value) => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);

function chunk(type, data) {
  const body = concatBytes([ascii(type), data]);
  return concatBytes([word(data.length), body, word(crc32(body))]);
}

/** A grey PNG of 8 × 8 pixels. */
function png(rows, { bits = 8, interlace = 0 } = {}) {
  return concatBytes([
    Uint8Array.of(0x89, ...ascii("PNG\r\n\x1a\n")),
    chunk("IHDR", concatBytes([word(8), word(8), Uint8Array.of(bits, 0, 0, 0, interlace)])),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", new Uint8Array()),
  ]);
}

Deno.test("a PNG with a byte too few is refused", { ignore: !HAS_PERMISSIONS }, async () => {
  // Each row has a byte for its filter, and interlacing makes 15 rows of 8.
  const cases = [[{}, 64 + 8], [{ bits: 16 }, 128 + 8], [{ bits: 1 }, 8 + 8], [{ interlace: 1 }, 64 + 15]];
  for (const [form, length] of cases) {
    equal((await decodeImage(png(new Uint8Array(length), form))).height, 8);
    await rejects(decodeImage(png(new Uint8Array(length - 1), form)), /damaged or cut short/);
  }
});

Deno.test("a PNG with an unknown filter is refused", async () => {
  await rejects(decodeImage(png(new Uint8Array(72).fill(5, 9, 10))), /damaged or cut short/);
});

function exif(orientation, isLittleEndian) {
  const tiff = new Uint8Array(26);
  const view = viewOf(tiff);
  tiff.set(ascii(isLittleEndian ? "II*\0" : "MM\0*"));
  view.setUint32(4, 8, isLittleEndian);
  view.setUint16(8, 1, isLittleEndian);
  view.setUint16(10, 0x0112, isLittleEndian);
  view.setUint16(12, 3, isLittleEndian);
  view.setUint32(14, 1, isLittleEndian);
  view.setUint16(18, orientation, isLittleEndian);
  return concatBytes([ascii("Exif\0\0"), tiff]);
}

/** A JPEG stored as 32 × 16 pixels, white but for a black top left quarter. */
async function jpeg(segment) {
  const canvas = new Canvas(32, 16);
  for (let y = 0; y < 8; y++) for (let x = 0; x < 16; x++) canvas.setPixel(x, y, "black");
  const plain = await encodeImage(canvas, "jpeg");
  return concatBytes([Uint8Array.of(0xff, 0xd8, 0xff, 0xe1, 0, segment.length + 2), segment, plain.subarray(2)]);
}

function darkCorners(canvas) {
  const right = canvas.width - 2;
  const bottom = canvas.height - 2;
  const corners = { nw: [1, 1], ne: [right, 1], se: [right, bottom], sw: [1, bottom] };
  return Object.keys(corners).filter((name) => (canvas.getPixel(...corners[name]) & 255) < 128).join();
}

Deno.test("a JPEG is turned as its EXIF data says", { ignore: !HAS_PERMISSIONS }, async () => {
  const corners = { 1: "nw", 2: "ne", 3: "se", 4: "sw", 5: "nw", 6: "ne", 7: "se", 8: "sw" };
  for (const [orientation, corner] of Object.entries(corners)) {
    for (const isLittleEndian of [true, false]) {
      const canvas = await decodeImage(await jpeg(exif(orientation, isLittleEndian)));
      deepEqual([canvas.width, darkCorners(canvas)], [orientation < 5 ? 32 : 16, corner], orientation);
    }
  }
});

testWithFolder("a world file places a JPEG as it is stored, and a bbox as it is seen", async (folder) => {
  const source = `${folder}/a.jpg`;
  const bbox = [0, 0, 32, 16];
  const view = { projection: "llxy", bbox, size: [32, 16] };
  Deno.writeFileSync(source, await jpeg(exif(3, true)));
  Deno.writeTextFileSync(`${folder}/a.jgw`, "1\n0\n0\n-1\n0.5\n15.5\n");
  equal(darkCorners(await render({ view, layers: [{ type: "image", source }] })), "nw");
  equal(darkCorners(await render({ view, layers: [{ type: "image", source, bbox }] })), "se");
});

Deno.test("damaged EXIF data gives the stated orientation or none", () => {
  const whole = exif(6, true);
  const valueAt = 24;
  for (let at = 0; at < whole.length; at++) {
    ok([6, undefined].includes(orientationIn(whole.subarray(0, at))));
    if (at < valueAt) ok([6, undefined].includes(orientationIn(whole.with(at, 255))));
  }
});
