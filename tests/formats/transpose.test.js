import { deepEqual } from "node:assert/strict";
import * as fc from "fast-check";
import { transpose } from "../../lib/formats/raster/transpose.ts";
import { forAll } from "../support/harness.js";

const side = fc.integer({ min: 1, max: 40 });

Deno.test("rows become columns, whole or in part, and either way up", async () => {
  const types = fc.constantFrom(Int16Array, Float32Array);
  const spare = fc.constantFrom(0, 3);
  await forAll([types, side, side, spare, spare, fc.constantFrom(1, -1)], (Type, columns, rows, right, below, step) => {
    const [rowLength, columnLength] = [columns + right, rows + below];
    const start = step > 0 ? 0 : columnLength - 1;
    const from = Type.from({ length: rows * rowLength }, (_, i) => i + 1);
    const expected = new Type(columns * columnLength);
    for (let x = 0; x < columns; x++) {
      for (let y = 0; y < rows; y++) expected[x * columnLength + start + y * step] = from[y * rowLength + x];
    }
    const to = new Type(expected.length);
    transpose(from, to, { columns, rows, rowLength, columnLength, start, step });
    deepEqual(to, expected);
  });
});
