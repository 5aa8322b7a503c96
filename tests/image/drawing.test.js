import { deepEqual, equal, ok, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { parseColor } from "../../lib/image/color.ts";
import { textBox, textRings } from "../../lib/image/font.ts";
import { boxPath, circlePath, signedArea } from "../../lib/image/geometry.ts";
import { Canvas } from "../../mod.ts";
import { between, forAll, near } from "../support/harness.js";
import { coveredArea, eachPixel } from "../support/terrain.js";

const point = (min, max) => fc.record({ x: between(min, max), y: between(min, max) });
const square = (left, top, side) => boxPath({ left, top, width: side, height: side });

function inked(draw) {
  const canvas = new Canvas(100, 100);
  draw(canvas);
  return coveredArea(canvas);
}

Deno.test("a fill covers exactly its area", async () => {
  await forAll([point(0, 100), point(0, 100), point(0, 100)], (...triangle) => {
    near(inked((canvas) => canvas.fill([triangle], "black")), Math.abs(signedArea(triangle)), 0.6);
  });
  const canvas = new Canvas(3, 1);
  canvas.fill([boxPath({ left: 0.75, top: -5, width: 1.75, height: 10 })], "black");
  deepEqual([3, 7, 11].map((i) => canvas.data[i]), [64, 255, 128]);
});

Deno.test("a ring within a ring is a hole by the even-odd rule, whichever way it winds", () => {
  for (const hole of [square(20, 20, 10), square(20, 20, 10).toReversed()]) {
    equal(inked((canvas) => canvas.fill([square(10, 10, 40), hole], "black")), 1500);
  }
  equal(inked((canvas) => canvas.fill([square(10, 10, 40), square(20, 20, 10)], "black", "nonzero")), 1600);
});

Deno.test("caps, joins and dashes cover what geometry says", () => {
  const stroked = (path, style) => inked((canvas) => canvas.stroke([path], "black", { width: 10, ...style }));
  const line = [{ x: 20, y: 50 }, { x: 80, y: 50 }];
  near(stroked(line, { cap: "butt" }), 600, 0.1);
  near(stroked(line, { cap: "square" }), 700, 0.1);
  near(stroked(line, { cap: "round" }), 600 + 25 * Math.PI, 1);
  near(stroked(line, { dash: [15, 5] }), 450, 0.1);
  near(stroked(square(20, 20, 50), { join: "miter" }), 2000, 0.1);
  near(stroked(square(20, 20, 50), { join: "bevel" }), 1950, 0.2);
  near(stroked(square(20, 20, 50), { join: "round" }), 1900 + 25 * Math.PI, 1);
  near(stroked(circlePath({ x: 50, y: 50 }, 30), {}), 600 * Math.PI, 5);
});

Deno.test("a translucent line that crosses itself is laid once", () => {
  const canvas = new Canvas(40, 40);
  canvas.stroke([[{ x: 0, y: 0 }, { x: 40, y: 40 }, { x: 40, y: 0 }, { x: 0, y: 40 }]], "#ff000080", { width: 6 });
  equal(canvas.getPixel(20, 20), 0x80ff0000);
});

Deno.test("alpha follows Porter and Duff's over", () => {
  const canvas = new Canvas(1, 1);
  canvas.clear("#0000ff80");
  canvas.fill([square(0, 0, 1)], "#ff000080");
  equal(canvas.getPixel(0, 0), 0xc0aa0055);
});

Deno.test("any window gets the pixels of the whole", async () => {
  const window = fc.record({ left: fc.nat(50), top: fc.nat(50) });
  await forAll(
    [fc.array(point(-60, 160), { minLength: 3, maxLength: 9 }), window, fc.constantFrom([], [7, 3])],
    (path, corner, dash) => {
      const [whole, part] = [new Canvas(80, 80), new Canvas(30, 30, corner)];
      for (const canvas of [whole, part]) {
        canvas.fill([path], "#2080c0a0");
        canvas.stroke([[...path, path[0]]], "#c02020c0", { width: 3, dash, join: "miter" });
      }
      eachPixel(
        part,
        (x, y) => equal(part.getPixel(x + part.left, y + part.top), whole.getPixel(x + part.left, y + part.top)),
      );
    },
    60,
  );
});

Deno.test("a dashed line a billion pixels long is cut only where it shows", () => {
  near(
    inked((canvas) => canvas.stroke([[{ x: -1e9, y: 50 }, { x: 1e9, y: 50 }]], "black", { width: 2, dash: [5, 5] })),
    100,
    0.1,
  );
});

Deno.test("text has Latin, Greek and Cyrillic letters, and sits on its anchor", () => {
  const at = { x: 50, y: 50 };
  const outline = (text) => JSON.stringify(textRings(text, at, 20, "left"));
  equal(new Set([..."gßŁΩЖї°′", "字"].map(outline)).size, 9);
  equal(outline("e\u0301"), outline("é"));
  const [left, right] = ["top-left", "bottom-right"].map((anchor) => textBox("Hill", at, 20, anchor));
  near(left.left, 50, 1e-9);
  near(right.left + right.width, 50, 1e-9);
  near(right.top + right.height, 50, 0.5);
  ok(textBox("AV", at, 20, "left").width < textBox("A", at, 20, "left").width + textBox("V", at, 20, "left").width);
});

Deno.test("colours are read as CSS writes them", () => {
  const colors = ["SteelBlue", "#f80", "ff880080", "rgb(255, 136, 0)", "rgba(100% 0 0 / 0.5)", "none", -1].map(
    parseColor,
  );
  deepEqual(colors, [0xff4682b4, 0xffff8800, 0x80ff8800, 0xffff8800, 0x80ff0000, 0, 0xffffffff]);
  throws(() => parseColor("bleu"), /did you mean "blue"/);
  for (const bad of ["#12345", "rgb(300, 0, 0)", "rgb(1, 2)", 1.5, ""]) {
    throws(() => parseColor(bad), /Cannot read colour/);
  }
});

Deno.test("a canvas refuses an impossible size or buffer", () => {
  throws(() => new Canvas(0, 5), /width 0/);
  throws(() => new Canvas(60_000, 60_000), /the limit is 268,435,456/);
  throws(() => new Canvas(2, 2, { data: new Uint8Array(15) }), /15 bytes: 2 x 2 pixels need 16/);
});
