import { deepEqual, equal, throws } from "node:assert/strict";
import * as fc from "fast-check";
import { fromBase64, packVarints, toBase64, unpackVarints } from "../../lib/base/bytes.ts";
import { nearest } from "../../lib/base/checks.ts";
import { decodeText } from "../../lib/base/decodeText.ts";
import { LRUCache } from "../../lib/base/LRUCache.ts";
import { baseName, folderOf, withExtension, within } from "../../lib/base/paths.ts";
import { formatNumber, groupDigits, parseJSON, parseNumber } from "../../lib/base/text.ts";
import { forAll, savedForms } from "../support/harness.js";

Deno.test("decodeText reads text however it was saved", () => {
  const text = "name;lat\nSão Tomé;0°15'\n\nend\n";
  for (const [form, bytes] of Object.entries(savedForms(text))) equal(decodeText(bytes), text, form);
});

Deno.test("decodeText keeps UTF-8 beside a stray byte, and refuses a code page that it would garble", () => {
  equal(decodeText(Uint8Array.of(...new TextEncoder().encode("Київ, 5"), 0xb0), "a.csv"), "Київ, 5°");
  const moscow = Uint8Array.of(0x61, 0x0d, 0x0a, 0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0);
  throws(() => decodeText(moscow, "a.csv"), /"a.csv": line 2 is in a code page .* save the file as UTF-8/);
  const western = "Pääjärvi, «\u00a0café\u00a0»";
  equal(decodeText(savedForms(western)["Windows-1252"], "a.csv"), western);
});

Deno.test("parseJSON names the file, and refuses deep nesting but not brackets in strings", () => {
  throws(() => parseJSON("{,}", "scene", "a.json"), /scene "a.json": it is not valid JSON/);
  throws(() => parseJSON("[".repeat(1e6), "scene", "a.json"), /nests more than 64/);
  equal(parseJSON(`["\\"${"[".repeat(99)}"]`, "scene", "a.json").length, 1);
});

Deno.test("numbers are read strictly and written plainly", () => {
  deepEqual([" 1.5 ", "−2", "1e3", ".5", "", "0x10", "1,5", "Infinity"].map(parseNumber), [
    1.5,
    -2,
    1000,
    0.5,
    NaN,
    NaN,
    NaN,
    NaN,
  ]);
  deepEqual([formatNumber(-0.001, 2), formatNumber(2.5, 3), groupDigits(-1234567.8912)], [
    "0",
    "2.5",
    "-1,234,567.8912",
  ]);
});

Deno.test("nearest suggests only what is near", () => {
  deepEqual(["mercater", "ortho", "banana"].map((typed) => nearest(typed, ["mercator", "orthographic", "utm"])), [
    "mercator",
    "orthographic",
    undefined,
  ]);
});

Deno.test("varints and base 64 round-trip", async () => {
  await forAll(
    [fc.array(fc.maxSafeNat())],
    (values) => deepEqual(unpackVarints(fromBase64(toBase64(packVarints(values)))), values),
  );
});

Deno.test("paths of both kinds are taken apart", () => {
  deepEqual(["a/b.png", "b.png", "/b", "C:\\maps\\b.png", "a/b/"].map(folderOf), ["a", ".", "/", "C:\\maps", "a"]);
  deepEqual([baseName("a\\b/"), withExtension("a.b/c.PNG", ".pgw"), within("a", "b"), within("a", "C:\\b")], [
    "b",
    "a.b/c.pgw",
    "a/b",
    "C:\\b",
  ]);
});

Deno.test("LRUCache evicts the least lately used, by weight", () => {
  const evicted = [];
  const cache = new LRUCache(10, (value) => evicted.push(value));
  cache.set("a", 1, 4);
  cache.set("b", 2, 4);
  cache.get("a");
  cache.set("c", 3, 4);
  deepEqual([evicted, cache.weight, cache.get("a")], [[2], 8, 1]);
});
