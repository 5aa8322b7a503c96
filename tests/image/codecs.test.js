import { deepEqual, equal, match, ok } from "node:assert/strict";
import { crc32, deflateSync } from "node:zlib";
import { concatBytes } from "../../lib/base/bytes.ts";
import { Canvas, encodeImage } from "../../mod.ts";
import { MOD, ROOT, run, testWithFolder } from "../support/harness.js";

const ascii = (text) => new TextEncoder().encode(text);
const word = (value) => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);

function chunk(type, data) {
  const body = concatBytes([ascii(type), Uint8Array.from(data)]);
  return concatBytes([word(data.length), body, word(crc32(body))]);
}

/** A PNG of 2 × 1 pixels. */
function png({ bits = 8, colorType = 0, interlace = 0, chunks = [], rows }) {
  return concatBytes([
    Uint8Array.of(0x89, ...ascii("PNG\r\n\x1a\n")),
    chunk("IHDR", [...word(2), ...word(1), bits, colorType, 0, 0, interlace]),
    ...chunks,
    chunk("IDAT", deflateSync(Uint8Array.from(rows))),
    chunk("IEND", []),
  ]);
}

/** Runs statements with only some permissions, and the library as `hypso`. */
function runWith(flags, statements, cwd) {
  Deno.writeTextFileSync(`${cwd}/main.js`, `import * as hypso from "file://${MOD}";\n${statements}`);
  return run(Deno.execPath(), ["run", "-q", ...flags, "--config", `${ROOT}/deno.json`, "main.js"], { cwd });
}

async function decodeWithReadAccess(file, cwd) {
  Deno.writeFileSync(`${cwd}/picture`, file);
  const { out, err } = await runWith(["-R"], `console.log((await hypso.decodeImage("picture")).data.join())`, cwd);
  equal(err, "");
  return out.split(",").map(Number);
}

const UNUSUAL_PNGS = {
  "of one bit": [{ bits: 1, rows: [0, 0b01000000] }, [0, 0, 0, 255, 255, 255, 255, 255]],
  "that is interlaced": [{ interlace: 1, rows: [0, 10, 0, 20] }, [10, 10, 10, 255, 20, 20, 20, 255]],
  "with a colour key": [{ chunks: [chunk("tRNS", [0, 20])], rows: [0, 10, 20] }, [10, 10, 10, 255, 0, 0, 0, 0]],
  "with a small palette": [
    { bits: 4, colorType: 3, chunks: [chunk("PLTE", [1, 2, 3, 4, 5, 6])], rows: [0, 0x10] },
    [4, 5, 6, 255, 1, 2, 3, 255],
  ],
};

for (const [name, [form, pixels]] of Object.entries(UNUSUAL_PNGS)) {
  testWithFolder(`a PNG ${name} is read with -R alone`, async (cwd) => {
    deepEqual(await decodeWithReadAccess(png(form), cwd), pixels);
  });
}

testWithFolder("a JPEG is read with -R alone", async (cwd) => {
  const color = [200, 100, 50, 255];
  const canvas = new Canvas(1, 1, { data: Uint8Array.from(color) });
  const pixel = await decodeWithReadAccess(await encodeImage(canvas, "jpeg"), cwd);
  ok(color.every((channel, i) => Math.abs(channel - pixel[i]) <= 2), String(pixel));
});

for (const format of ["jpeg", "webp"]) {
  const write = `await hypso.encodeImage(new hypso.Canvas(8, 8), "${format}")`;

  testWithFolder(`${format} is written with -R alone`, async (cwd) => {
    const { out } = await runWith(["-R"], `console.log((${write}).join())`, cwd);
    equal(out.trim(), (await encodeImage(new Canvas(8, 8), format)).join());
  });

  testWithFolder(`writing ${format} without -R names the flag`, async (cwd) => {
    const { out, err } = await runWith([], `try { ${write} } catch (error) { console.log(error.message) }`, cwd);
    match(out, /^Cannot write .* put --allow-read after/);
    equal(err, "");
  });
}
