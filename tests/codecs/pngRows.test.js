import { deepEqual } from "node:assert/strict";
import { crc32, deflateSync } from "node:zlib";
import { concatBytes, viewOf } from "../../lib/base/bytes.ts";
import { filteredRows, pixelsOfRows } from "../../lib/codecs/png/rows.ts";
import { loadPNGDecoders } from "../../lib/image/imagescript.ts";
import { HAS_PERMISSIONS, random } from "../support/harness.js";

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10);
const FILTER_COUNT = 5;

function word(value) {
  const bytes = new Uint8Array(4);
  viewOf(bytes).setUint32(0, value);
  return bytes;
}

function chunk(type, ...parts) {
  const body = concatBytes([new TextEncoder().encode(type), ...parts]);
  return concatBytes([word(body.length - 4), body, word(crc32(body))]);
}

Deno.test("rows of any filter give the pixels that another decoder finds", { ignore: !HAS_PERMISSIONS }, async () => {
  const { any: otherDecoder } = await loadPNGDecoders();
  const next = random();
  const height = 11;
  for (const [colorType, channels] of [[0, 1], [4, 2], [2, 3], [6, 4]]) {
    for (let firstFilter = 0; firstFilter < FILTER_COUNT; firstFilter++) {
      // Small values make the ties that Paeth's filter must break in order.
      for (const [width, range] of [[1, 256], [37, 256], [37, 3]]) {
        const rowBytes = 1 + width * channels;
        const rows = Uint8Array.from({ length: height * rowBytes }, () => range * next());
        for (let y = 0; y < height; y++) rows[y * rowBytes] = (firstFilter + y) % FILTER_COUNT;
        const header = chunk("IHDR", word(width), word(height), Uint8Array.of(8, colorType, 0, 0, 0));
        const png = concatBytes([SIGNATURE, header, chunk("IDAT", deflateSync(rows)), chunk("IEND")]);
        deepEqual([...pixelsOfRows(png, filteredRows(png)).data], [...otherDecoder(png).data]);
      }
    }
  }
});
