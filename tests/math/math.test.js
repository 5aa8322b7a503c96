import { deepEqual, equal, ok } from "node:assert/strict";
import { hashBytes } from "../../lib/base/bytes.ts";
import * as math from "../../lib/math/mod.ts";
import { random } from "../support/harness.js";

const ulpsApart = (a, b) => Math.abs(Number(new BigInt64Array(Float64Array.of(a, b).buffer).reduce((x, y) => x - y)));

/** Each function's arguments from three numbers between -1 and 1, and the hash of its results' bits. */
const CASES = {
  sin: [(a, b, c) => [a * b * b * b * c * 1000], 0xc2f9d475],
  cos: [(a, b, c) => [a * b * b * b * c * 1000], 0xbec2f2d5],
  tan: [(a) => [a * 7], 0xb85f06cc],
  asin: [(a) => [a], 0xd7c2426a],
  acos: [(a) => [a], 0xfdff0a4e],
  atan: [(a, b) => [a / b], 0x99253746],
  atan2: [(a, b) => [a, b], 0x1da77fa9],
  exp: [(a, b) => [a * b * b * 700], 0x53600df],
  log: [(a, b, c) => [Math.abs(a / b / c)], 0xd8272239],
  sinh: [(a) => [a * 5], 0xae01e491],
  pow: [(a, b, c) => [Math.abs(a / b), c * 20], 0x6d65f9eb],
};

for (const [name, [argumentsOf, hash]] of Object.entries(CASES)) {
  const next = random(7);
  const inputs = Array.from({ length: 20_000 }, () => argumentsOf(2 * next() - 1, 2 * next() - 1, 2 * next() - 1));
  Deno.test(`${name} is within 2 ulp of the engine's`, () => {
    for (const input of inputs) ok(ulpsApart(math[name](...input), Math[name](...input)) <= 2, `${name}(${input})`);
  });
  Deno.test(`${name} gives the same bits everywhere`, () => {
    equal(hashBytes(new Uint8Array(Float64Array.from(inputs, (input) => math[name](...input)).buffer)), hash, name);
  });
}

Deno.test("special values are those of the engine", () => {
  const special = [0, -0, 1, -1, Infinity, -Infinity, NaN];
  for (const name of ["sin", "cos", "tan", "atan", "exp", "log", "sinh"]) {
    for (const x of special.filter((value) => Math.abs(value) !== 1)) {
      equal(math[name](x), Math[name](x), `${name}(${x})`);
    }
  }
  for (const y of special) for (const x of special) equal(math.atan2(y, x), Math.atan2(y, x), `atan2(${y}, ${x})`);
  deepEqual([math.pow(2, 10), math.pow(10, 5), math.pow(0, 2), math.pow(5, 0), math.log(1)], [1024, 1e5, 0, 1, 0]);
  deepEqual([math.sin(Math.PI), math.cos(Math.PI / 2)], [1.2246467991473532e-16, 6.123233995736766e-17]);
  ok(ulpsApart(math.log(5e-324), -744.4400719213812) <= 1);
  deepEqual([math.asin(1 + 1e-15), math.acos(-1 - 1e-15)], [Math.PI / 2, Math.PI]);
});

Deno.test("round steps and their multiples have no binary noise", () => {
  deepEqual([0.3, 1, 19.9, 5000].map(math.roundStep), [0.2, 1, 10, 5000]);
  deepEqual(math.multiplesIn(-0.1, 0.35, 0.1), [-0.1, 0, 0.1, 0.2, 0.3]);
});
