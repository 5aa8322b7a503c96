import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { DTEDError, DTEDFrame } from "../../mod.ts";
import { join, makeParts, makeRecord, patch } from "../support/cells.js";
import { random } from "../support/harness.js";

const height = (_lat, _lon, x, y) => x === 5 && y === 6 ? NaN : (x * 37 + y * 11) % 900 - 150 | 2;
const parts = (options) => makeParts({ height, ...options });
const label = (text) => patch(new Uint8Array(80).fill(32), 0, text);
const columnOf = (x) => Array.from({ length: 121 }, (_, y) => height(0, 0, x, y));

/** Asserts that a file gives the usual posts wherever `isStored`, voids elsewhere, and just the warnings expected. */
function assertReads(bytes, { warnings = [], isStored = () => true, lenient } = {}) {
  const frame = DTEDFrame.parse(bytes, { lenient });
  frame.getElevations().forEach((column, x) =>
    deepEqual([...column], columnOf(x).map((z, y) => isStored(x, y) ? z : NaN), `column ${x}`)
  );
  equal(frame.warnings.length, warnings.length, frame.warnings.join());
  warnings.forEach((pattern, i) => match(frame.warnings[i], pattern));
  return frame;
}

/** The usual cell with some text in its headers replaced. */
function edited(...edits) {
  const { headers, records } = parts();
  for (const [offset, text] of edits) patch(headers, offset, text);
  return join(headers, records);
}

Deno.test("tape labels and trailers are passed over", () => {
  assertReads(join(label("VOL1"), label("HDR1"), label("HDR2"), edited(), label("EOF1"), label("UTL1")));
});

Deno.test("two's complement heights are read, with one warning", () => {
  const { headers, records } = parts({ word: (z) => z === -1 ? 0x8001 : z & 0xffff });
  assertReads(join(headers, records), { warnings: [/two's complement/] });
});

Deno.test("negative zero is zero", () => {
  const { headers, records } = makeParts({ word: () => 0x8000 });
  ok(Object.is(DTEDFrame.parse(join(headers, records)).interpElevationAt(10.3, 20.3), 0));
});

Deno.test("an origin is read when swapped, as west zero, and as FalconView writes it", () => {
  deepEqual(assertReads(edited([4, "0100000N0200000E"])).uhl.origin, { lat: 10, lon: 20 });
  deepEqual(assertReads(edited([4, "0000000W"], [80 + 194, "0000000.0E"])).uhl.origin, { lat: 10, lon: 0 });
  const falconView = edited([4, "    0200000E        0100000N        03000300        "], [80 + 562, "01210121"]);
  deepEqual(assertReads(falconView).bounds, { west: 20, south: 10, east: 21, north: 11 });
});

Deno.test("partial, scattered and unordered columns go by their numbers", () => {
  const { headers, records } = parts();
  const some = (isStored, warning) =>
    assertReads(join(headers, records.filter((_, x) => isStored(x)), label("EOF1")), { isStored, warnings: [warning] });
  some((x) => x >= 30 && x < 50, /20 of its 121 columns/);
  some((x) => x % 7 === 0, /18 of its 121/);
  assertReads(join(headers, records.toReversed()));
  patch(headers, 80 + 289, "40");
  some((x) => x < 50, /50 of its 121/);
});

Deno.test("short columns start at their own first row", () => {
  const records = Array.from(
    { length: 121 },
    (_, x) => makeRecord(x, columnOf(x).slice(x % 9, 100), { firstRow: x % 9 }),
  );
  assertReads(join(parts().headers, records), { isStored: (x, y) => y >= x % 9 && y < 100 });
});

Deno.test("a file cut short is an error naming the column, unless reading is lenient", () => {
  for (
    const [extra, isStored] of [[0, (x) => x < 40], [8 + 2 * 50, (x, y) => x < 40 || (x === 40 && y < 50)], [
      3,
      (x) => x < 40,
    ]]
  ) {
    const bytes = edited().subarray(0, 3428 + 40 * 254 + extra);
    throws(
      () => DTEDFrame.parse(bytes, { name: "n10.dt0" }),
      /"n10.dt0": the file is cut short at column 40 of 121.*--lenient/,
    );
    assertReads(bytes, { lenient: true, isStored, warnings: [/cut short at column 40/] });
  }
  throws(() => DTEDFrame.parse(edited().subarray(0, 3428), { lenient: true }), /before column 0/);
  throws(() => DTEDFrame.parse(edited().subarray(0, 999)), /within its headers/);
});

Deno.test("a wrong checksum is an error, but no checksums at all is a warning", () => {
  const { headers, records } = parts();
  records[12].fill(0, -4);
  throws(
    () => DTEDFrame.parse(join(headers, records)),
    (error) => error.column === 12 && /checksum 0, but/.test(error.message),
  );
  assertReads(join(headers, records), { lenient: true, warnings: [/column 12 has checksum/] });
  for (const filler of [0, 32]) {
    assertReads(join(headers, records.map((record) => record.fill(filler, -4))), { warnings: [/no checksums/] });
  }
  throws(() => DTEDFrame.parse(join(headers, records.map((record) => record.fill(0)))), /checksum|cut short|blank/);
});

Deno.test("a missing sentinel is a warning", () => {
  const { headers, records } = parts();
  records[3][0] = 0;
  assertReads(join(headers, records), { warnings: [/column 3 does not start/] });
});

Deno.test("junk in descriptive fields is no value, and no error", () => {
  const { uhl, dsi, acc } = assertReads(
    edited([28, "00NA"], [80 + 87, "\0\0"], [80 + 102, "\0".repeat(8)], [80 + 159, "0000"], [728 + 3, "  NA\0\0\0\0"], [
      728 + 55,
      "10",
    ]),
  );
  deepEqual([uhl.absoluteVerticalAccuracy, dsi.edition, dsi.producer, dsi.compilationDate], [null, null, "", null]);
  deepEqual([acc.absoluteHorizontal, acc.absoluteVertical, acc.subregions], [null, null, []]);
});

Deno.test("another datum is a warning, and a lying label is ignored", () => {
  assertReads(edited([80 + 144, "WGS72"]), { warnings: [/WGS 72/] });
  assertReads(edited([80 + 144, "WGS  "]), { warnings: [/taken as WGS 84/] });
  equal(assertReads(edited([80 + 59, "DTED2"])).level, 0);
});

Deno.test("what places a post must be right", () => {
  for (
    const [edit, cause] of [[[12, "0950000N"], /latitude/], [[4, "0200000X"], /longitude/], [[20, "0000"], /spacing/], [
      [47, "9999"],
      /columns/,
    ], [[51, "abcd"], /rows/]]
  ) {
    throws(() => DTEDFrame.parse(edited(edit)), cause);
  }
  throws(() => DTEDFrame.parse(new Uint8Array(0)), /empty/);
  throws(() => DTEDFrame.parse(patch(new Uint8Array(5000), 0, "<!DOCTYPE html>")), /web page/);
});

Deno.test("a header's claims cause no large allocation", () => {
  const { headers } = parts();
  patch(patch(patch(headers, 20, "00010001"), 47, "99999999"), 80 + 289, "01");
  const before = Deno.memoryUsage().external;
  const frame = DTEDFrame.parse(join(headers, makeRecord(5000, [1, 2, 3])));
  ok(Deno.memoryUsage().external - before < 16e6);
  equal(frame.elevationAt(10 + 2 / 36000, 20 + 5000 / 36000), 3);
});

Deno.test("every mutation gives a result or a DTEDError", () => {
  const [next, original] = [random(5), edited()];
  const below = (limit) => Math.floor(next() * limit);
  const outcomes = { read: 0, refused: 0 };
  for (let round = 0; round < 3000; round++) {
    const bytes = original.slice(0, next() < 0.3 ? below(original.length) : undefined);
    for (let n = below(6); n >= 0; n--) {
      const at = [below(56), below(3428), 3428 + 254 * below(121) + below(8), below(bytes.length)][below(4)];
      bytes[at] = [below(256), 48 + below(10), 0, 255][below(4)];
    }
    try {
      const frame = DTEDFrame.parse(bytes, { lenient: round % 2 === 0 });
      ok(!(Math.abs(frame.interpElevationAt(frame.bounds.south, frame.bounds.west)) > 32767));
      outcomes.read++;
    } catch (error) {
      ok(error instanceof DTEDError, `round ${round}: ${error.stack}`);
      outcomes.refused++;
    }
  }
  ok(outcomes.read > 500 && outcomes.refused > 500, JSON.stringify(outcomes));
});

Deno.test("a download that stopped, or lost a byte, is an error; read leniently, the rest is void", () => {
  const start = 3428 + 40 * 254;
  for (
    const bytes of [
      edited().fill(0, start),
      join(edited().subarray(0, start), edited().subarray(start + 1), label("EOF1")),
    ]
  ) {
    throws(() => DTEDFrame.parse(bytes), /column 40 is blank or out of step/);
    assertReads(bytes, { lenient: true, isStored: (x) => x < 40, warnings: [/column 40/] });
  }
});
