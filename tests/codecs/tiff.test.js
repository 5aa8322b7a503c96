import { deepEqual, ok, rejects } from "node:assert/strict";
import { DataError, decodeImage, encodeGeoTIFF } from "../../mod.ts";
import { random } from "../support/harness.js";
import { gridOf } from "../support/terrain.js";
import { cacheOf, placedGeoTIFF } from "../support/tiff.js";

const GREY = { 256: [2], 257: [1], 258: [8], 262: [1] };

/** A TIFF of one strip, whose tags are all 32-bit numbers. */
function tiffOf(someTags, strip) {
  const tags = Object.entries({ ...GREY, 273: [8], 279: [strip.length], ...someTags });
  const view = new DataView(new ArrayBuffer(1024));
  const bytes = new Uint8Array(view.buffer);
  bytes.set([77, 77, 0, 42, 0, 0, 0, 64, ...strip]);
  view.setUint16(64, tags.length);
  tags.forEach(([tag, values], i) => {
    const at = 66 + 12 * i;
    const list = values.length > 1 ? 256 + 64 * i : at + 8;
    view.setUint32(at, tag << 16 | 4);
    view.setUint32(at + 4, values.length);
    view.setUint32(at + 8, list);
    values.forEach((value, j) => view.setUint32(list + 4 * j, value));
  });
  return bytes;
}

const lzwOf = (...codes) =>
  codes.map((code) => code.toString(2).padStart(9, "0")).join("").match(/.{1,8}/g)
    .map((bits) => parseInt(bits.padEnd(8, "0"), 2));

const PICTURES = {
  "white as zero": [{ 262: [0] }, [0, 55], [255, 255, 255, 255, 200, 200, 200, 255]],
  "a palette": [{ 258: [1], 262: [3], 320: [65535, 0, 0, 32896, 0, 65535] }, [64], [255, 0, 0, 255, 0, 128, 255, 255]],
  "16 bits": [{ 258: [16] }, [255, 255, 128, 128], [255, 255, 255, 255, 128, 128, 128, 255]],
  "CMYK": [{ 262: [5], 277: [4] }, [255, 0, 0, 0, 0, 0, 0, 255], [0, 255, 255, 255, 0, 0, 0, 255]],
  "LZW": [{ 259: [5] }, lzwOf(256, 7, 9, 257), [7, 7, 7, 255, 9, 9, 9, 255]],
};
for (const [name, [tags, strip, colors]] of Object.entries(PICTURES)) {
  Deno.test(`a TIFF picture with ${name} has its colours`, async () => {
    deepEqual([...(await decodeImage(tiffOf(tags, strip))).data], colors);
  });
}

Deno.test("LZW with an unknown code, or too few or too many bytes, is damaged", async () => {
  for (const codes of [[256, 7, 300, 257], [256, 7, 257], [256, 7, 258, 257]]) {
    await rejects(decodeImage(tiffOf({ 259: [5] }, lzwOf(...codes))), /damaged.*block 0/);
  }
});

Deno.test("a GeoTIFF with changed bytes gives heights or a DataError", async () => {
  const good = encodeGeoTIFF(gridOf([0, 0, 1, 1], 4, (lat) => 100 * lat));
  const next = random(3);
  let refused = 0;
  for (let i = 0; i < 1500; i++) {
    const bytes = good.map((byte) => next() < 0.005 ? next() * 256 : byte);
    try {
      (await placedGeoTIFF("a.tif", cacheOf(bytes))).raster.readBlock(0, 0);
    } catch (error) {
      ok(error instanceof DataError, error.stack);
      refused++;
    }
  }
  ok(refused > 100 && refused < 1400);
});
